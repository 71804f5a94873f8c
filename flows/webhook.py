"""Reports each new result to the operator's address: signed, at least once, and with nothing medical in it.

What is still to report is in the store, so retries outlive a restart and any process may make them.
"""

import hashlib
import hmac
import logging
import threading
import time
from collections.abc import Iterator
from concurrent.futures import Future
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from decimal import Decimal
from typing import TYPE_CHECKING, Literal

from pydantic import BaseModel, Field
from sqlalchemy import delete, select

from flows.failures import anonymous
from flows.settings import FlowSettings
from rules.model.result import Outcome
from store import audit
from store.database import Store
from store.tables.base import now
from store.tables.claims import Claim
from store.tables.webhooks import Announcement

if TYPE_CHECKING:
    import httpx2

_log = logging.getLogger(__name__)
_TIMEOUT_SECONDS = 5
_POLL_SECONDS = 0.5
_FIRST_PAUSE_SECONDS = 2
_LONGEST_PAUSE_SECONDS = 3600
# About three days.
_MOST_ATTEMPTS = 80
# Keeps other processes off a report while it is being sent, and frees it if this one dies.
_RESERVED = timedelta(seconds=3 * _TIMEOUT_SECONDS)


class Webhook(BaseModel):
    """All that leaves the machine. The rest of the result is behind the API's token."""

    event: Literal["result"] = "result"
    claim: str
    version: int = Field(description="Reports may repeat or come out of order: keep a claim's highest version.")
    outcome: Outcome
    amount: Decimal | None
    decided_at: datetime


@dataclass(frozen=True)
class _Report:
    result_key: int
    claim_key: int
    version: int
    attempt: int
    body: bytes


class _NoAnswer(Exception):
    pass


def deliver_due(store: Store, settings: FlowSettings, stop: threading.Event | None = None) -> bool:
    """Tries each report that is due, once. Stops and returns False when the address does not answer."""
    if settings.webhook_url is None or settings.webhook_secret is None or not _any_due(store):
        return True
    import httpx2

    url, secret, began = str(settings.webhook_url), settings.webhook_secret.get_secret_value(), now()
    # No proxy from the environment: reports go to the operator's address and nowhere else.
    with httpx2.Client(timeout=_TIMEOUT_SECONDS, follow_redirects=False, transport=httpx2.HTTPTransport()) as client:
        failing_for = 0.0
        while not (stop and stop.is_set()) and (report := _reserve(store, began)):
            sent_at = time.monotonic()
            try:
                status = _post(client, url, secret, report.body)
            except _NoAnswer as error:
                _put_off(store, report, str(error))
                return False
            if 200 <= status < 300:
                _forget(store, report, "webhook_delivered")
                continue
            _put_off(store, report, f"status {status}")
            # A gateway that is slow to say that its backend is down is a dead address too.
            failing_for += time.monotonic() - sent_at
            if failing_for > _TIMEOUT_SECONDS:
                return False
    return True


@contextmanager
def delivering(store: Store, settings: FlowSettings) -> Iterator[None]:
    """Delivers in the background for as long as the block lasts."""
    stop = threading.Event()
    thread = threading.Thread(target=_keep_delivering, args=(store, settings, stop), name="webhook", daemon=True)
    thread.start()
    try:
        yield
    finally:
        stop.set()
        thread.join(_POLL_SECONDS)


def _keep_delivering(store: Store, settings: FlowSettings, stop: threading.Event) -> None:
    pause = 0.0
    while settings.webhook_url and not stop.wait(pause):
        try:
            answers = deliver_due(store, settings, stop)
        except Exception as error:
            _log.error("The webhook is waiting: %s", anonymous(error))
            answers = False
        pause = _POLL_SECONDS if answers else _FIRST_PAUSE_SECONDS


def _any_due(store: Store) -> bool:
    with store.reading() as session:
        return session.scalar(select(Announcement.key).where(Announcement.due_at <= now()).limit(1)) is not None


def _reserve(store: Store, due_by: datetime) -> _Report | None:
    due = select(Announcement).where(Announcement.due_at <= due_by).order_by(Announcement.due_at).limit(1)
    with store.writing() as session:
        announcement = session.scalar(due.with_for_update(skip_locked=True))
        if announcement is None:
            return None
        announcement.attempts += 1
        announcement.due_at = now() + _RESERVED
        claim_id, at = session.get_one(Claim, announcement.claim_key).id, announcement.at
        body = Webhook(claim=claim_id, decided_at=at.replace(tzinfo=UTC, microsecond=0), **announcement.details)
        sent = body.model_dump_json().encode()
        return _Report(announcement.key, announcement.claim_key, body.version, announcement.attempts, sent)


def _post(client: "httpx2.Client", url: str, secret: str, body: bytes) -> int:
    timestamp = str(int(time.time()))
    digest = hmac.new(secret.encode(), f"{timestamp}.".encode() + body, hashlib.sha256).hexdigest()
    headers = {
        "Content-Type": "application/json",
        "User-Agent": "claim-intake",
        "Claim-Intake-Timestamp": timestamp,
        "Claim-Intake-Signature": f"sha256={digest}",
    }
    status: Future[int] = Future()

    def send() -> None:
        try:
            with client.stream("POST", url, content=body, headers=headers) as response:
                status.set_result(response.status_code)
        except Exception as error:
            if not status.done():
                # The class alone: the message may quote the address, and that may hold a password.
                status.set_exception(_NoAnswer(type(error).__name__))

    # httpx2 times each step alone, which bounds neither a name look-up nor an answer that trickles.
    threading.Thread(target=send, name="webhook-request", daemon=True).start()
    try:
        return status.result(_TIMEOUT_SECONDS)
    except TimeoutError:
        raise _NoAnswer("timeout") from None


def _put_off(store: Store, report: _Report, cause: str) -> None:
    if report.attempt >= _MOST_ATTEMPTS:
        _log.error("The webhook gave up on claim %d after %d attempts: %s", report.claim_key, report.attempt, cause)
        _forget(store, report, "webhook_abandoned")
        return
    pause = min(_FIRST_PAUSE_SECONDS * 2 ** (report.attempt - 1), _LONGEST_PAUSE_SECONDS)
    _log.warning("The webhook failed for claim %d (%s) and is due again in %d s.", report.claim_key, cause, pause)
    with store.writing() as session:
        if announcement := session.get(Announcement, report.result_key):
            announcement.due_at = now() + timedelta(seconds=pause)


def _forget(store: Store, report: _Report, what: str) -> None:
    with store.writing() as session:
        session.execute(delete(Announcement).filter_by(key=report.result_key))
        audit.record(session, audit.SYSTEM, what, report.claim_key, version=report.version)
