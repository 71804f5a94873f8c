"""Kills the server, the batch and a worker again and again, then checks that nothing was lost or done twice.

python -m tests.soak --kills 200
"""

import argparse
import json
import shutil
import subprocess
import tempfile
import threading
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from decimal import Decimal
from itertools import cycle
from pathlib import Path
from random import Random

import httpx2
from sqlalchemy import select, text

from fixtures.quick import digital_claim
from store import claims, tokens
from store.tables.claims import Claim, File
from tests import services
from tests.commands import COMMAND, Installation
from tests.desk.serving import claim_path, parts_of

_VICTIMS = ("server", "batch", "server", "server", "worker", "server", "server", "batch", "server", "server")


class Insurer:
    """A client that remembers what the server has promised it. Each event is sent under two ids."""

    def __init__(self, folder, api, rng):
        self.folder, self.api, self.rng = folder, api, rng
        self.due, self.unsent, self.accepted, self.signed, self.doomed, self.erased = {}, [], set(), set(), set(), set()
        self.cut_short = Counter()

    def prepare_event(self):
        event = f"e{len(self.due)}"
        first, second = self.folder / f"{event}-a", self.folder / f"{event}-b"
        self.due[event] = Decimal(digital_claim(first, seed=len(self.due))["expected"]["amount"])
        manifest = shutil.copytree(first, second) / "claim.json"
        manifest.write_text(manifest.read_text().replace(first.name, second.name))
        self.unsent += [first.name, second.name]

    def waiting_calls(self):
        calls = [("upload", claim) for claim in self.unsent] + [("erase", claim) for claim in self.doomed - self.erased]
        listed = self.api.get("/api/claims", params={"outcome": "pay", "limit": 1000}).raise_for_status().json()
        payable = {line["claim"] for line in listed["claims"]} & self.accepted
        return sorted(calls + [("sign", claim) for claim in payable - self.signed - self.doomed])

    def work(self, calling):
        """Until there is nothing to do, or the server dies."""
        call = "listing"
        try:
            while calls := self.waiting_calls():
                call, claim = self.rng.choice(calls)
                calling.set()
                getattr(self, call)(claim)
                call = "listing"
        except httpx2.TransportError:
            self.cut_short[call] += 1
        calling.set()

    def upload(self, claim):
        answer = self.api.post("/api/claims", files=parts_of(self.folder / claim))
        assert answer.status_code == 202, answer.text
        self.unsent.remove(claim)
        self.accepted.add(claim)

    def sign(self, claim):
        version = self.api.get(claim_path(claim)).json()["version"]
        answer = self.api.post(f"{claim_path(claim)}/sign-off", json={"version": version})
        assert answer.status_code in (200, 409), answer.text
        if answer.status_code == 200:
            self.signed.add(claim)
            if len(self.signed) % 2:
                self.doomed.add(claim)
        else:
            time.sleep(0.2)

    def erase(self, claim):
        answer = self.api.delete(claim_path(claim))
        assert answer.status_code == 204, answer.text
        self.erased.add(claim)


class Soak:
    def __init__(self, folder, prefect_url, seed):
        self.folder, self.rng, self.inbox = folder, Random(seed), folder / "inbox"
        self.inbox.mkdir()
        self.home = Installation(folder / "home", PREFECT_API_URL=prefect_url, CLAIM_INTAKE_LEASE_SECONDS="4")
        with self.home.session() as session:
            token = tokens.create(session, "soak", "soak", tokens.SCOPES)
        port = services.free_port()
        self.url = f"http://127.0.0.1:{port}"
        api = httpx2.Client(
            base_url=self.url, headers={"Authorization": f"Bearer {token}"}, timeout=120, trust_env=False
        )
        self.insurer = Insurer(folder / "sent", api, Random(seed))
        pool = {"CLAIM_INTAKE_WORK_POOL": f"soak-{port}"}
        self.commands = {
            "server": (["serve", "--port", str(port)], {}),
            "batch": (["batch", self.inbox, "--json"], pool),
            "worker": (["worker", "--limit", "1"], pool),
        }
        self.running, self.kills = {}, Counter()

    def start(self, name):
        if name not in self.running or self.running[name].poll() is not None:
            arguments, settings = self.commands[name]
            with (self.folder / f"{name}.out").open("ab") as out, (self.folder / f"{name}.log").open("ab") as log:
                self.running[name] = subprocess.Popen(
                    [COMMAND, *arguments], env=self.home.environment | settings, stdout=out, stderr=log
                )

    def kill(self, name):
        self.kills[name] += self.running[name].poll() is None
        services.kill_with_children(self.running[name])

    def round(self, victim):
        if victim == "batch" and self.running["batch"].poll() is not None:
            number = len(list(self.inbox.iterdir()))
            digital_claim(self.inbox / f"night-{number}", seed=10_000 + number)
        for name in self.commands:
            self.start(name)
        if victim != "server":
            # The server lives through these rounds, which is when it gets to decide its claims.
            time.sleep(self.rng.uniform(0, 8))
            self.kill(victim)
            return
        if not self.insurer.unsent:
            self.insurer.prepare_event()
        services.wait_until(lambda: services.answers(f"{self.url}/healthz"), "the server")
        with ThreadPoolExecutor(1) as thread:
            working = thread.submit(self.insurer.work, calling := threading.Event())
            calling.wait(services.PATIENCE_SECONDS)
            time.sleep(self.rng.expovariate(1 / 0.15))
            self.kill("server")
            working.result()

    def settle(self):
        for name in ("server", "worker"):
            self.start(name)
        services.wait_until(lambda: services.answers(f"{self.url}/healthz"), "the server")
        for _ in range(2):
            self.running["batch"].wait(services.PATIENCE_SECONDS)
            self.start("batch")

        def all_done():
            self.insurer.work(threading.Event())
            busy = self.insurer.api.get("/api/claims", params={"status": "processing"}).json()["claims"]
            return not busy and not self.insurer.waiting_calls()

        self.running["batch"].wait(services.PATIENCE_SECONDS)
        services.wait_until(all_done, "every claim's result")

    def check(self):
        insurer, nightly = self.insurer, {folder.name: folder for folder in self.inbox.iterdir()}
        kept = {claim: insurer.folder / claim for claim in insurer.accepted - insurer.erased} | nightly
        with self.home.session() as session:
            assert session.scalar(text("PRAGMA integrity_check")) == "ok"
            stored = dict(session.execute(select(Claim.id, Claim.status).where(claims.NOT_ERASED)).all())
            files = Counter(session.execute(select(Claim.id, File.name).join(File)).all())
            contents = set(session.scalars(select(File.sha256)))
        assert stored == dict.fromkeys(kept, "done")
        assert files == Counter((claim, path.name) for claim, folder in kept.items() for path in folder.glob("*.pdf"))
        assert {path.name for path in self.home.home.glob("originals/*/*")} >= contents
        printed = (self.folder / "batch.out").read_text().splitlines()
        assert {json.loads(line)["claim"] for line in printed} == nightly.keys()
        payments = insurer.api.get("/api/payments", params={"limit": 1000}).json()["payments"]
        assert Counter(Decimal(payment["amount"]) for payment in payments) == Counter(insurer.due.values())
        return {"events paid once": len(payments), "erased": len(insurer.erased), "batch claims": len(nightly)}


def soak(folder, prefect_url, kills, seed=0):
    """Raises AssertionError, or gives the run's counts."""
    run = Soak(folder, prefect_url, seed)
    with ExitStack() as ending:
        ending.callback(lambda: [services.kill_with_children(process) for process in run.running.values()])
        run.start("batch")
        for victim in cycle(_VICTIMS):
            if run.kills.total() >= kills:
                break
            run.round(victim)
        run.settle()
        return {"kills": dict(run.kills), "calls cut short": dict(run.insurer.cut_short)} | run.check()


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--kills", type=int, default=200)
    parser.add_argument("--seed", type=int, default=0)
    options = parser.parse_args()
    folder = Path(tempfile.mkdtemp(prefix="soak-"))
    print(f"Working in {folder}, which stays if the run fails.", flush=True)
    with services.prefect_server(folder) as prefect_url:
        print(json.dumps(soak(folder, prefect_url, options.kills, options.seed)))
    shutil.rmtree(folder)


if __name__ == "__main__":
    main()
