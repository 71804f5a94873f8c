"""The webhook's outbox. A report is stored in the transaction of what it reports, so a kill loses neither."""

from collections.abc import Sequence
from typing import Any

from sqlalchemy import select
from sqlalchemy.orm import Session

from store import audit
from store.tables.base import now
from store.tables.webhooks import Announcement

WAITING = Announcement.due_at.is_not(None)
ABANDONED = Announcement.due_at.is_(None) & Announcement.delivered_at.is_(None)


def add(session: Session, claim_key: int, event: str, **details: Any) -> None:
    session.add(Announcement(claim_key=claim_key, event=event, details=details))


def of_claim(session: Session, claim_key: int) -> Sequence[Announcement]:
    """Oldest first."""
    return session.scalars(select(Announcement).filter_by(claim_key=claim_key).order_by(Announcement.key)).all()


def send_again(session: Session, announcement: Announcement, actor: str) -> None:
    announcement.attempts, announcement.due_at, announcement.delivered_at = 0, now(), None
    audit.record(session, actor, "webhook_repeated", announcement.claim_key, number=announcement.key)
