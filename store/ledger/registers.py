"""Numbered registers of payments for the bank. An entry goes into one only."""

from collections.abc import Sequence
from datetime import date

from sqlalchemy import func, select
from sqlalchemy.orm import Session

from store import audit, claims, clock
from store.ledger import entries
from store.ledger.entries import Entry
from store.tables.ledger import LIVE, BankRegister, LedgerEntry, RegisterLine, SignOff

_UNSENT = LIVE & ~LedgerEntry.sent_before & RegisterLine.entry_key.is_(None)


class UnknownRegister(LookupError):
    pass


def waiting(session: Session, first_day: date | None = None, last_day: date | None = None) -> list[Entry]:
    """The payments signed off on these days that are in no register yet."""
    period = SignOff.signed_on.between(first_day or date.min, last_day or date.max)
    return entries.listed(session, _UNSENT, claims.NOT_ERASED, period)


def erased_unsent(session: Session) -> list[Entry]:
    """Payments that no register can take, because their claims were erased first."""
    return entries.listed(session, _UNSENT, ~claims.NOT_ERASED)


def make(
    session: Session, actor: str, first_day: date | None = None, last_day: date | None = None
) -> BankRegister | None:
    """None when nothing waits."""
    entries.hold(session)
    if not (payments := waiting(session, first_day, last_day)):
        return None
    register = BankRegister(
        # Counted here, because a sequence would leave gaps that an auditor asks about.
        key=(session.scalar(select(func.max(BankRegister.key))) or 0) + 1,
        made_by=actor,
        first_day=first_day or clock.local(payments[0].at).date(),
        last_day=last_day or clock.local(payments[-1].at).date(),
        payments=len(payments),
        total=str(sum(entry.amount for entry in payments)),
    )
    session.add(register)
    session.flush()
    session.add_all(RegisterLine(entry_key=entry.number, register_key=register.key) for entry in payments)
    audit.record(session, actor, "register_made", number=register.key, payments=len(payments))
    return register


def listed(session: Session) -> Sequence[BankRegister]:
    """Newest first."""
    return session.scalars(select(BankRegister).order_by(BankRegister.key.desc())).all()


def find(session: Session, number: int) -> tuple[BankRegister, list[Entry]]:
    if (register := session.get(BankRegister, number)) is None:
        raise UnknownRegister(number)
    return register, entries.listed(session, RegisterLine.register_key == number)
