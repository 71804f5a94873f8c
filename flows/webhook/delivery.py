"""Sends what is due. It waits in the store, so retries outlive a restart and any process may make them."""

import logging
import random
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import datetime, timedelta

from sqlalchemy import select, update

from flows.failures import anonymous
from flows.settings import FlowSettings
from flows.webhook.bodies import body_of
from flows.webhook.request import NotDelivered, post
from store import audit
from store.database import Store
from store.tables.base import now
from store.tables.claims import Claim
from store.tables.webhooks import Announcement

_log = logging.getLogger(__name__)
_TIMEOUT_SECONDS = 5
_POLL_SECONDS = 0.5
_FIRST_PAUSE_SECONDS = 2
_LONGEST_PAUSE_SECONDS = 3600
# So that the reports of one outage do not all come back in the same second.
_JITTER = 0.25
_LONGEST_RETRY_AFTER_SECONDS = 24 * 3600
# About three days.
_MOST_ATTEMPTS = 80
# Keeps other processes off a report while it is being sent, and frees it if this one dies.
_RESERVED = timedelta(seconds=3 * _TIMEOUT_SECONDS)


@dataclass(frozen=True)
class _Report:
    announcement: Announcement
    body: bytes

    @property
    def message_id(self) -> str:
        """The same at every attempt. The time keeps it apart from a report of a store that was restored."""
        return f"msg_{self.announcement.key}_{self.announcement.at:%Y%m%d%H%M%S%f}"


def deliver_due(store: Store, settings: FlowSettings, stop: threading.Event | None = None) -> bool:
    """Tries each due report once. Stops and returns False when the address does not answer, or asks to wait."""
    if settings.webhook_url is None or settings.webhook_secret is None or not _any_due(store):
        return True
    import httpx2

    began = now()
    # No proxy from the environment: reports go to the operator's address and nowhere else.
    with httpx2.Client(timeout=_TIMEOUT_SECONDS, follow_redirects=False, transport=httpx2.HTTPTransport()) as client:
        failing_for = 0.0
        while not (stop and stop.is_set()) and (report := _reserve(store, began)):
            sent_at = time.monotonic()
            try:
                receipt = post(client, settings, report.message_id, report.body, _TIMEOUT_SECONDS)
            except NotDelivered as error:
                _put_off(store, report, str(error))
                return False
            if 200 <= receipt.status < 300:
                _finish(store, report, delivered=True)
                continue
            _put_off(store, report, f"status {receipt.status}")
            if receipt.retry_after:
                _hold_all(store, min(receipt.retry_after, _LONGEST_RETRY_AFTER_SECONDS))
                return False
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
        return _Report(announcement, body_of(announcement, session.get_one(Claim, announcement.claim_key).id))


def _put_off(store: Store, report: _Report, cause: str) -> None:
    claim_key, attempts = report.announcement.claim_key, report.announcement.attempts
    if attempts >= _MOST_ATTEMPTS:
        _log.error("The webhook gave up on claim %d after %d attempts: %s", claim_key, attempts, cause)
        _finish(store, report, delivered=False)
        return
    pause = min(_FIRST_PAUSE_SECONDS * 2 ** (attempts - 1), _LONGEST_PAUSE_SECONDS)
    due_at = now() + timedelta(seconds=pause * random.uniform(1 - _JITTER, 1 + _JITTER))
    _log.warning("The webhook failed for claim %d (%s) and is due again in about %d s.", claim_key, cause, pause)
    with store.writing() as session:
        session.execute(update(Announcement).filter_by(key=report.announcement.key).values(due_at=due_at))


def _hold_all(store: Store, seconds: float) -> None:
    until = now() + timedelta(seconds=seconds)
    with store.writing() as session:
        session.execute(update(Announcement).where(Announcement.due_at < until).values(due_at=until))


def _finish(store: Store, report: _Report, *, delivered: bool) -> None:
    sent, what = report.announcement, "webhook_delivered" if delivered else "webhook_abandoned"
    with store.writing() as session:
        done = update(Announcement).values(due_at=None, delivered_at=now() if delivered else None)
        session.execute(done.filter_by(key=sent.key))
        audit.record(session, audit.SYSTEM, what, sent.claim_key, event=sent.event, version=sent.details.get("version"))
