"""The main loop of one of the pool's processes."""

import os
import shutil
import signal
import threading
import time
import traceback
from contextlib import suppress
from multiprocessing.connection import Connection
from pathlib import Path

from extractors.pool import ReaderFailed, Request


def serve(descriptor: int, parent: int, scratch: str) -> None:
    threading.Thread(target=_watch, args=[parent, scratch], daemon=True).start()
    from extractors.recognising.reader import PageReader

    reader = PageReader()
    pipe = Connection(descriptor)
    with suppress(EOFError, OSError):
        while True:
            request: Request = pipe.recv()
            answer: object
            try:
                turn = None if request.turn is None else request.turn % 360
                if request.action == "read":
                    answer = reader.read(request.address, turn)
                else:
                    answer = reader.picture(request.address, turn or 0)
            except ReaderFailed as failure:
                answer = ReaderFailed(str(failure))
            except Exception as error:
                answer = ReaderFailed(_describe(error))
            pipe.send(answer)
    _leave(scratch)


def _describe(error: Exception) -> str:
    """Leaves out the error's own message, which may quote the page."""
    if isinstance(error, OSError) and error.strerror:
        return f"reading a page failed: {error.strerror}"
    place = traceback.extract_tb(error.__traceback__)[-1]
    return f"reading a page failed: {type(error).__name__} at {Path(place.filename).name}:{place.lineno}"


def _watch(parent: int, scratch: str) -> None:
    """A parent that is killed outright cannot stop us, and a busy reader would not see its pipe close."""
    while os.getppid() == parent:
        time.sleep(0.25)
    _leave(scratch)


def _leave(scratch: str) -> None:
    shutil.rmtree(scratch, ignore_errors=True)
    # The pool made this process the leader of a group, which holds only it and its `tesseract`.
    os.killpg(os.getpid(), signal.SIGKILL)
