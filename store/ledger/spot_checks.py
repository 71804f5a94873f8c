"""Automatic payments drawn by lot for a person to look at. A check does not hold the payment up."""

import secrets
from dataclasses import dataclass
from datetime import date

from sqlalchemy import func, select
from sqlalchemy.orm import Session

from store import audit, claims, clock
from store.errors import Conflict
from store.tables.base import now
from store.tables.claims import Claim
from store.tables.ledger import Signature, SpotCheck

AWAITED = Claim.key.in_(select(SpotCheck.claim_key).filter_by(checked_by=None))


@dataclass(frozen=True)
class Counts:
    drawn: int
    checked: int
    wrong: int


def draw(session: Session, claim: Claim, percent: float) -> None:
    if not claim.handled and secrets.SystemRandom().random() * 100 < percent:
        session.add(SpotCheck(claim_key=claim.key, version=claim.version, drawn_on=clock.today()))
        audit.record(session, audit.SYSTEM, "spot_check_drawn", claim.key, version=claim.version)


def waiting(session: Session, claim_key: int) -> SpotCheck | None:
    return session.scalar(select(SpotCheck).filter_by(claim_key=claim_key, checked_by=None).order_by(SpotCheck.key))


def record(session: Session, claim_key: int, actor: str, *, wrong: bool, note: str) -> None:
    """Raises Conflict if no check waits, or if the actor signed that payment."""
    claims.lock(session, claim_key)
    check = waiting(session, claim_key)
    signed = select(Signature).filter_by(claim_key=claim_key, actor=actor)
    if check is None or session.scalar(signed.filter_by(version=check.version)):
        raise Conflict
    check.checked_by, check.checked_at, check.wrong, check.note = actor, now(), wrong, note
    audit.record(session, actor, "spot_checked", claim_key, version=check.version, wrong=wrong, note=note)


def counts(session: Session, first_day: date) -> Counts:
    """Of the payments drawn since that day."""
    figures = select(func.count(), func.count(SpotCheck.checked_by), func.count().filter(SpotCheck.wrong.is_(True)))
    return Counts(*session.execute(figures.where(SpotCheck.drawn_on >= first_day)).one())
