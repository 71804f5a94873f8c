"""Issued letters and the sequence of their numbers."""

from collections.abc import Sequence

from sqlalchemy import select
from sqlalchemy.orm import Session

from store.statements import insert_if_absent
from store.tables.letters import IssuedLetter, LetterCounter


def next_number(session: Session) -> int:
    """Other issuers wait until this transaction ends, so the sequence has no gaps."""
    insert_if_absent(session, LetterCounter, key=1, last_number=0)
    counter = session.get_one(LetterCounter, 1, with_for_update=True, populate_existing=True)
    counter.last_number += 1
    return counter.last_number


def issued(session: Session, claim_key: int) -> Sequence[IssuedLetter]:
    """Oldest first."""
    return session.scalars(select(IssuedLetter).filter_by(claim_key=claim_key).order_by(IssuedLetter.number)).all()


def find(session: Session, claim_key: int, number: int) -> IssuedLetter | None:
    return session.scalar(select(IssuedLetter).filter_by(claim_key=claim_key, number=number))
