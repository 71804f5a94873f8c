"""Points Prefect at a server: the operator's standing one, or one of our own for as long as the command runs.

Prefect reads its settings on import, so this comes first and imports none of it.
"""

import logging
import os
import secrets
import subprocess
import sys
import threading
from http import HTTPStatus
from pathlib import Path
from typing import Self

from flows.errors import SetupError
from flows.sockets import listening_socket

_PRIVATE = {
    "DO_NOT_TRACK": "1",
    "PREFECT_SERVER_ANALYTICS_ENABLED": "false",
    "PREFECT_CLOUD_ENABLE_ORCHESTRATION_TELEMETRY": "false",
    "PREFECT_RESULTS_PERSIST_BY_DEFAULT": "false",
    "PREFECT_LOGGING_LOG_PRINTS": "false",
    "PREFECT_SERVER_EPHEMERAL_ENABLED": "false",
    # A `rules.py` or a `flows` folder in the working directory must not replace ours in a child process.
    "PYTHONSAFEPATH": "1",
}
_EMBEDDED = {
    "PREFECT_UI_ENABLED": "false",
    "PREFECT_SERVER_REGISTER_BLOCKS_ON_START": "false",
    # These serve automations and the event feed, and fight flow runs for SQLite's one write lock.
    "PREFECT_SERVER_SERVICES_EVENT_PERSISTER_ENABLED": "false",
    "PREFECT_SERVER_SERVICES_TRIGGERS_ENABLED": "false",
    "PREFECT_SERVER_SERVICES_TASK_RUN_RECORDER_BATCH_SIZE": "200",
    "PREFECT_CLIENT_SERVER_VERSION_CHECK_ENABLED": "false",
}


def _configure(home: Path, quiet: bool) -> None:
    os.environ.update(_PRIVATE)
    (home / "prefect").mkdir(parents=True, exist_ok=True)
    os.environ.setdefault("PREFECT_HOME", str(home / "prefect"))
    if quiet:
        os.environ.setdefault("PREFECT_LOGGING_HANDLERS_CONSOLE_LEVEL", "CRITICAL")
        os.environ.setdefault("PREFECT_INTERNAL_LOGGING_LEVEL", "CRITICAL")
        # Prefect's log shipper would print a traceback for each batch that a stopping server misses.
        logging.raiseExceptions = False


def standing_server() -> str | None:
    return os.environ.get("PREFECT_API_URL") or None


class Orchestrator:
    """Starts at once and in the background: `wait` is the first moment that a flow can run."""

    def __init__(self, home: Path, *, full: bool = False, quiet: bool = True) -> None:
        """`full` adds the services that schedules need; `quiet` keeps Prefect's log off the terminal."""
        _configure(home, quiet)
        self._log = home / "prefect" / "server.log"
        self._server: subprocess.Popen[bytes] | None = None
        self._ready = False
        self._lock = threading.Lock()
        if not standing_server():
            self._server = self._start(home / "prefect", full)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *error: object) -> None:
        if self._server:
            if self._ready and error[0] is None:
                _flush_prefect()
            self._server.communicate()
            del os.environ["PREFECT_API_URL"]

    def wait(self) -> None:
        with self._lock:
            if self._ready:
                return
            if self._server is None:
                _check_standing_server()
            elif not (self._server.stdout and self._server.stdout.readline()):
                raise SetupError(f"Prefect's server did not start. Its log is {self._log}.")
            self._ready = True

    def _start(self, home: Path, full: bool) -> subprocess.Popen[bytes]:
        with listening_socket("127.0.0.1", 0) as listener, self._log.open("wb") as log:
            # Other users of the machine can reach a loopback port, and Prefect's API can run code.
            password = f"claim-intake:{secrets.token_urlsafe()}"
            os.environ.update(
                _EMBEDDED,
                PREFECT_HOME=str(home),
                PREFECT_API_URL=f"http://127.0.0.1:{listener.getsockname()[1]}/api",
                PREFECT_API_AUTH_STRING=password,
                PREFECT_SERVER_API_AUTH_STRING=password,
            )
            direct = os.getenv("no_proxy") or os.getenv("NO_PROXY")
            os.environ["no_proxy"] = f"{direct},127.0.0.1" if direct else "127.0.0.1"
            return subprocess.Popen(
                [sys.executable, "-m", "flows.prefect.server", str(listener.fileno()), *(["full"] if full else [])],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=log,
                pass_fds=[listener.fileno()],
                start_new_session=True,
            )


def _check_standing_server() -> None:
    from prefect.client.orchestration import get_client
    from prefect.exceptions import PrefectHTTPStatusError

    server = f"Prefect's server at {standing_server()}"
    with get_client(sync_client=True) as client:
        try:
            # Not its health check, which answers whatever the password.
            client.hello()
        except Exception as error:
            if isinstance(error, PrefectHTTPStatusError) and error.response.status_code == HTTPStatus.UNAUTHORIZED:
                raise SetupError(f"{server} refuses the password (401). Check PREFECT_API_AUTH_STRING.") from None
            raise SetupError(f"{server} does not answer. Check PREFECT_API_URL.") from None


def _flush_prefect() -> None:
    """Task states and logs travel in the background; they must arrive before the server goes."""
    if "prefect" not in sys.modules:
        return
    from prefect.events.worker import EventsWorker
    from prefect.logging.handlers import APILogWorker

    APILogWorker.drain_all(timeout=5)
    EventsWorker.drain_all(timeout=5)
