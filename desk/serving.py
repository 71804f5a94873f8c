"""The life of `claim-intake serve`: take the port, start everything, and stop it in order."""

import errno
import logging
import os
import signal
import socket
from collections.abc import Callable
from contextlib import closing, suppress

import uvicorn

from desk import web
from desk.app import create_app
from flows.jobs.uploads import Uploads
from flows.prefect.runners import open_runner
from flows.sockets import listening_socket
from flows.steps.intake import Intake
from flows.webhook import delivering
from store.database import Store

_GRACE_SECONDS = 5


class CannotListen(Exception):
    def __init__(self, cause: str, ru: str) -> None:
        super().__init__(cause)
        self.ru = ru


def listen(host: str, port: int) -> socket.socket:
    try:
        return listening_socket(host, port)
    except OSError as error:
        if error.errno == errno.EADDRINUSE:
            raise CannotListen(
                f"port {port} on {host} is in use. Stop what is using it, or choose another with --port.",
                f"порт {port} на {host} занят. Освободите его или укажите другой через --port.",
            ) from None
        why = os.strerror(error.errno) if error.errno and error.errno > 0 else "no such address"
        raise CannotListen(
            f"cannot listen on {host}, port {port}: {why}", f"не удаётся открыть порт {port} на {host}: {why}"
        ) from None


def serve(
    listener: socket.socket, on_start: Callable[[str, str | None], None], *, claimants_only: bool = False
) -> None:
    """Returns on Ctrl-C or SIGTERM. `on_start` gets the address and, on a first start, what to do next."""
    # Uvicorn stops on either signal and then raises it again, which must unwind the stack rather than kill us.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with suppress(KeyboardInterrupt), closing(Store()) as store, Intake(store) as intake:
        store.originals.tidy()
        uploads = Uploads(intake, open_runner)
        # There is no access log: paths and queries hold claims' ids, people's names and claimants' links.
        config = uvicorn.Config(
            create_app(intake, uploads, claimants_only=claimants_only),
            access_log=False,
            log_config=None,
            server_header=False,
            ws="none",
            timeout_graceful_shutdown=_GRACE_SECONDS,
        )
        config.load()
        with uploads, delivering(store, intake.settings):
            on_start(_address(listener), web.first_start_hint(store))
            try:
                uvicorn.Server(config).run([listener])
            finally:
                # Flows in flight now lose their readers and their Prefect, which is no news to the operator.
                logging.disable()


def _address(listener: socket.socket) -> str:
    host, port = listener.getsockname()[:2]
    return f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"
