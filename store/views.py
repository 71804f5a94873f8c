"""Records who saw a claim."""

from datetime import timedelta

from sqlalchemy import select

from store import audit
from store.database import Store
from store.tables.base import now
from store.tables.claims import AuditEntry

_ONE_SITTING = timedelta(minutes=10)


def record(store: Store, actor: str, claim_key: int) -> None:
    """One entry for a sitting: every action reloads the claim and its page images."""
    recent = select(AuditEntry.key).filter_by(claim_key=claim_key, actor=actor, what="viewed")
    with store.reading() as session:
        if session.scalar(recent.where(AuditEntry.at > now() - _ONE_SITTING).limit(1)):
            return
    with store.writing() as session:
        audit.record(session, actor, "viewed", claim_key)
