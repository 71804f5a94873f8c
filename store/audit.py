"""Who saw and who changed what. The database refuses to change or delete an entry."""

from collections.abc import Sequence
from typing import Any

from sqlalchemy import select
from sqlalchemy.orm import Session

from store.tables.claims import AuditEntry

SYSTEM = "(system)"


def record(session: Session, actor: str, what: str, claim_key: int | None = None, **details: Any) -> None:
    session.add(AuditEntry(claim_key=claim_key, actor=actor, what=what, details=details))


def trail(session: Session, claim_key: int) -> Sequence[AuditEntry]:
    return session.scalars(select(AuditEntry).where(AuditEntry.claim_key == claim_key).order_by(AuditEntry.key)).all()
