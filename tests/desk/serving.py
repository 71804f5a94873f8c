"""The real `claim-intake serve`, as a process of its own on a free loopback port."""

import re
import signal
import subprocess
import time
from functools import cached_property
from pathlib import Path
from urllib.parse import quote

import httpx2

from store import tokens
from store.database import Store
from store.settings import StoreSettings
from tests.commands import COMMAND, Installation
from tests.services import PATIENCE_SECONDS, wait_until


def claim_path(claim_id):
    return f"/api/claims/{quote(claim_id, safe='')}"


def parts_of(folder):
    """A claim folder as the multipart form of an upload."""
    paths = sorted(path for path in Path(folder).iterdir() if path.is_file())
    return [("manifest" if path.name == "claim.json" else "files", (path.name, path.read_bytes())) for path in paths]


class Server:
    """`settings` are environment variables."""

    def __init__(self, home, **settings):
        self.home = home
        self.env = Installation(home, **settings).environment
        self._log = home.with_name(f"{home.name}-{time.monotonic_ns()}.log")
        with self._log.open("wb") as log:
            self.process = subprocess.Popen(
                [COMMAND, "serve", "--port", "0"], env=self.env, stdout=log, stderr=log, start_new_session=True
            )
        self.url = wait_until(self._address, "the server's address")

    def __enter__(self):
        return self

    def __exit__(self, *error):
        self.stop()

    def _address(self):
        assert self.process.poll() is None, self.log()
        found = re.search(r"(http://\S+)/docs", self.log())
        return found and found[1]

    def log(self):
        """All that it has printed, on either stream."""
        return self._log.read_text()

    @cached_property
    def store(self):
        return Store(StoreSettings(home=self.home, database_url=None, originals_url=None))

    @cached_property
    def api(self):
        """An HTTP client with the token named `tests`."""
        with self.store.writing() as session:
            headers = {"Authorization": f"Bearer {tokens.create(session, 'tests', 'tests')}"}
        return httpx2.Client(base_url=self.url, headers=headers, timeout=PATIENCE_SECONDS, trust_env=False)

    def command(self, *arguments, input=None):
        """Runs another `claim-intake` command on the same data folder."""
        return subprocess.run([COMMAND, *arguments], env=self.env, input=input, capture_output=True, text=True)

    def upload(self, folder):
        """Sends a claim folder by the API and gives the claim's id."""
        response = self.api.post("/api/claims", files=parts_of(folder))
        assert response.status_code == 202, response.text
        return response.json()["claim"]

    def result(self, claim_id):
        """Waits until the claim is done."""

        def settled():
            assert self.process.poll() is None, self.log()
            state = self.api.get(claim_path(claim_id)).raise_for_status().json()
            return state["status"] != "processing" and state

        state = wait_until(settled, "a result")
        assert state["status"] == "done", state
        return state["result"]

    def stop(self, how=signal.SIGTERM):
        """Gives the exit status."""
        self.process.send_signal(how)
        try:
            return self.process.wait(60)
        finally:
            self.process.kill()
            if "api" in vars(self):
                self.api.close()
            if "store" in vars(self):
                self.store.close()
