"""Words a failure twice: in full for the operator's store, and with nothing of the claim for Prefect and the logs."""

import traceback
from pathlib import Path

from sqlalchemy.exc import DBAPIError

from extractors.reading import PageNotRead
from flows.errors import SetupError
from rules.model.errors import InputError
from store.errors import StoreError


class ClaimFailed(Exception):
    """All that Prefect learns of a failure."""


def explain(error: BaseException) -> str:
    if isinstance(error, InputError | PageNotRead | SetupError | StoreError):
        return str(error)
    if isinstance(error, DBAPIError):
        return f"the database failed: {error.orig}"
    if isinstance(error, OSError) and error.strerror:
        return f"{error.filename}: {error.strerror}" if error.filename else error.strerror
    return f"internal error: {anonymous(error)}"


def anonymous(error: BaseException) -> str:
    """The class and the place. The message may quote a name or a page."""
    frames = traceback.extract_tb(error.__traceback__)[-3:]
    places = " < ".join(f"{Path(frame.filename).name}:{frame.lineno}" for frame in reversed(frames))
    return f"{type(error).__name__} at {places}"
