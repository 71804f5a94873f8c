"""Signatures, payments and bank registers. Only `entry_particulars` and a check's note name anybody's affairs."""

from datetime import date, datetime
from typing import Any

from sqlalchemy import ForeignKey, UniqueConstraint, exists
from sqlalchemy.orm import Mapped, mapped_column, relationship

from store.tables.base import Base, now


class Signature(Base):
    """Append-only."""

    __tablename__ = "signatures"
    __table_args__ = (UniqueConstraint("claim_key", "version", "actor"),)

    key: Mapped[int] = mapped_column(primary_key=True)
    claim_key: Mapped[int] = mapped_column(ForeignKey("claims.key"))
    version: Mapped[int]
    actor: Mapped[str]
    at: Mapped[datetime] = mapped_column(default=now)


class SignOff(Base):
    """A version that has all its signatures. Append-only, and all that is needed to stop a second payment."""

    __tablename__ = "sign_offs"

    key: Mapped[int] = mapped_column(primary_key=True)
    claim_key: Mapped[int] = mapped_column(ForeignKey("claims.key"), index=True)
    version: Mapped[int]
    outcome: Mapped[str]
    at: Mapped[datetime] = mapped_column(default=now)
    signed_on: Mapped[date]
    signed_by: Mapped[str]
    first_signed_by: Mapped[str | None]
    """Where two signed."""
    product: Mapped[str | None]
    risk: Mapped[str | None]
    policy: Mapped[dict[str, Any]]
    """Keyed hashes of its number and its first day."""
    covers: Mapped[dict[str, Any]]


class LedgerEntry(Base):
    """One payee's part of a payment, or the reversal of one. Append-only."""

    __tablename__ = "entries"

    key: Mapped[int] = mapped_column(primary_key=True)
    sign_off_key: Mapped[int] = mapped_column(ForeignKey("sign_offs.key"), index=True)
    role: Mapped[str]
    amount: Mapped[str]
    """Negative in a reversal."""
    share: Mapped[str | None]
    actor: Mapped[str]
    at: Mapped[datetime] = mapped_column(default=now)
    reverses: Mapped[int | None] = mapped_column(ForeignKey("entries.key"), unique=True)
    sent_before: Mapped[bool] = mapped_column(default=False)
    """Approved before there was a ledger, so it went to the bank by other means."""

    particulars: Mapped["EntryParticulars | None"] = relationship()


class EntryParticulars(Base):
    """What an erasure removes from the ledger."""

    __tablename__ = "entry_particulars"

    entry_key: Mapped[int] = mapped_column(ForeignKey("entries.key"), primary_key=True)
    claim_key: Mapped[int] = mapped_column(ForeignKey("claims.key"), index=True)
    policy_number: Mapped[str | None]
    payee: Mapped[str | None]
    account: Mapped[str | None]
    bik: Mapped[str | None]
    why: Mapped[str | None]
    """Of a reversal."""


class BankRegister(Base):
    """Its key is its number. It is written out from its entries at each download, so no file holds their names."""

    __tablename__ = "bank_registers"

    key: Mapped[int] = mapped_column(primary_key=True, autoincrement=False)
    made_at: Mapped[datetime] = mapped_column(default=now)
    made_by: Mapped[str]
    first_day: Mapped[date]
    last_day: Mapped[date]
    payments: Mapped[int]
    total: Mapped[str]


class RegisterLine(Base):
    """Append-only."""

    __tablename__ = "register_lines"

    entry_key: Mapped[int] = mapped_column(ForeignKey("entries.key"), primary_key=True)
    register_key: Mapped[int] = mapped_column(ForeignKey("bank_registers.key"), index=True)


class SpotCheck(Base):
    """An automatic payment that was drawn for a person to look at."""

    __tablename__ = "spot_checks"

    key: Mapped[int] = mapped_column(primary_key=True)
    claim_key: Mapped[int] = mapped_column(ForeignKey("claims.key"), index=True)
    version: Mapped[int]
    drawn_on: Mapped[date]
    checked_by: Mapped[str | None] = mapped_column(index=True)
    checked_at: Mapped[datetime | None]
    wrong: Mapped[bool | None]
    note: Mapped[str | None]


_REVERSAL = Base.metadata.tables["entries"].alias("reversal")
REVERSED = exists().where(_REVERSAL.c.reverses == LedgerEntry.key)
LIVE = LedgerEntry.reverses.is_(None) & ~REVERSED
"""Of an entry: a payment that has not been reversed."""
STANDING = exists().where(LedgerEntry.sign_off_key == SignOff.key, LIVE)
"""Of a sign-off: some of its money is still paid."""
