"""The process behind `flows.prefect.orchestrator`: Prefect's API on a socket that the parent opened.

Prefect's own temporary server would start only after Prefect is imported, outlive a killed parent,
and print tracebacks when stopped.
"""

import gc
import os
import signal
import socket
import sys
import threading
import time
from pathlib import Path
from typing import Any

from filelock import FileLock

_GRACE_SECONDS = 3


def _stop_with_parent() -> None:
    """Standard input closes when the parent is done with us, or dead."""
    os.read(sys.stdin.fileno(), 1)
    os.kill(os.getpid(), signal.SIGTERM)
    time.sleep(_GRACE_SECONDS)
    os._exit(1)


def _queue_for_the_write_lock() -> None:
    """Prefect 3.9 reads before it writes, which SQLite fails at once if another wrote; the client then waits 2 s."""
    from sqlalchemy import Engine, event

    @event.listens_for(Engine, "before_cursor_execute", retval=True)
    def begin_at_once(connection: Any, cursor: Any, statement: str, parameters: Any, *_: Any) -> tuple[str, Any]:
        return "BEGIN IMMEDIATE" if statement == "BEGIN DEFERRED" else statement, parameters


def _serve(listener: socket.socket, home: Path, *, full: bool) -> None:
    threading.Thread(target=_stop_with_parent, daemon=True).start()
    # Start-up builds objects that live for ever; searching them for garbage takes a quarter of its time.
    gc.disable()
    import uvicorn
    from prefect.server.api.server import create_app

    # Processes that start together must not both migrate Prefect's database.
    starting = FileLock(home / "starting.lock")
    starting.acquire()
    whole = home / "database-is-whole"
    if not whole.exists():
        for half_made in home.glob("prefect.db*"):
            half_made.unlink()

    class Server(uvicorn.Server):
        async def startup(self, sockets: list[socket.socket] | None = None) -> None:
            await super().startup(sockets)
            gc.freeze()
            gc.enable()
            if self.started:
                whole.touch()
                print("ready", flush=True)
            starting.release()

    if not full:
        _queue_for_the_write_lock()
    app = create_app(ephemeral=not full, final=True)
    Server(uvicorn.Config(app, log_level="error", lifespan="on", timeout_graceful_shutdown=1)).run([listener])


if __name__ == "__main__":
    _serve(socket.socket(fileno=int(sys.argv[1])), Path(os.environ["PREFECT_HOME"]), full="full" in sys.argv[2:])
