"""The webhook's outbox. A report is stored in the transaction of what it reports, so a kill loses neither."""

from collections.abc import Sequence
from typing import Any

from sqlalchemy import select
from sqlalchemy.orm import Session

from store import audit
from store.tables.base import now
from store.tables.claims import Claim
from store.tables.webhooks import Announcement

WAITING = Announcement.due_at.is_not(None)
ABANDONED = Announcement.due_at.is_(None) & Announcement.delivered_at.is_(None)


def add(session: Session, claim_key: int, event: str, **details: Any) -> None:
    session.add(Announcement(claim_key=claim_key, event=event, details=details))


def listed(session: Session, claim_id: str | None) -> Sequence[tuple[Announcement, str]]:
    """Oldest first, each with its claim's id: that claim's reports, or else all that are undelivered."""
    chosen = Announcement.delivered_at.is_(None) if claim_id is None else Claim.id == claim_id
    wanted = select(Announcement, Claim.id).join(Claim).where(chosen).order_by(Announcement.key)
    return session.execute(wanted).all()


def send_again(session: Session, number: int | None, actor: str) -> int:
    """The report with that number, or else all that were given up. Says how many."""
    chosen = session.scalars(
        select(Announcement).where(ABANDONED if number is None else Announcement.key == number)
    ).all()
    for announcement in chosen:
        announcement.attempts, announcement.due_at, announcement.delivered_at = 0, now(), None
        audit.record(session, actor, "webhook_repeated", announcement.claim_key, number=announcement.key)
    return len(chosen)
