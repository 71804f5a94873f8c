"""Why a question to the model got no usable answer."""

import re
from contextlib import suppress
from datetime import UTC, datetime
from email.utils import parsedate_to_datetime
from enum import StrEnum


class Failure(StrEnum):
    UNREACHABLE = "unreachable"
    TIMEOUT = "timeout"
    RATE_LIMITED = "rate_limited"
    SERVER_ERROR = "server_error"
    UNAUTHORISED = "unauthorised"
    NOT_FOUND = "not_found"
    REJECTED = "rejected"
    REFUSAL = "refusal"
    CUT_OFF = "cut_off"
    PROMPT_CUT = "prompt_cut"
    INVALID_REPLY = "invalid_reply"
    PAUSED = "paused"
    CALL_LIMIT = "call_limit"
    NO_PICTURE = "no_picture"


OUTAGES = frozenset(
    {
        Failure.UNREACHABLE,
        Failure.TIMEOUT,
        Failure.RATE_LIMITED,
        Failure.SERVER_ERROR,
        Failure.UNAUTHORISED,
        Failure.NOT_FOUND,
    }
)
"""Any other question would fail the same way."""

PASSING = frozenset({Failure.UNREACHABLE, Failure.RATE_LIMITED, Failure.SERVER_ERROR, Failure.INVALID_REPLY})
"""The same request may succeed at the next try."""

TOO_LONG = frozenset({Failure.CUT_OFF, Failure.PROMPT_CUT, Failure.REJECTED})
"""A shorter text may succeed. Servers reject an overlong prompt with a plain 400."""


class NoAnswer(Exception):
    """Carries the code alone, since a server's own message may repeat the page."""

    def __init__(self, failure: Failure, retry_after: float | None = None) -> None:
        super().__init__(failure.value)
        self.failure = failure
        self.retry_after = retry_after


def retry_after(header: str) -> float | None:
    """The seconds that a `Retry-After` asks for, as a number or as a date."""
    if re.fullmatch(r"[0-9]+(\.[0-9]+)?", header.strip()):
        return float(header)
    with suppress(TypeError, ValueError):
        return max((parsedate_to_datetime(header) - datetime.now(UTC)).total_seconds(), 0)
    return None
