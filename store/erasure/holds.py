"""Legal holds: a claim in dispute outlives its retention period, and cannot be erased."""

from sqlalchemy.orm import Session

from store import audit, claims
from store.errors import Conflict
from store.tables.erasure import LegalHold


class OnHold(Conflict):
    """The claim is under a legal hold."""


def of(session: Session, claim_key: int) -> LegalHold | None:
    return session.get(LegalHold, claim_key)


def place(session: Session, claim_key: int, actor: str, why: str) -> None:
    claims.lock(session, claim_key)
    session.merge(LegalHold(claim_key=claim_key, actor=actor, why=why))
    audit.record(session, actor, "hold_placed", claim_key, why=why)


def lift(session: Session, claim_key: int, actor: str) -> None:
    if hold := of(session, claim_key):
        session.delete(hold)
        audit.record(session, actor, "hold_lifted", claim_key)
