"""Work in hand: cached pages, the processes that hold claims, results to print, and running totals."""

from datetime import datetime

from sqlalchemy import Double, ForeignKey
from sqlalchemy.orm import Mapped, mapped_column

from store.tables.base import Base


class CacheEntry(Base):
    """Read pages and the language model's replies. Losing one costs only the time to make it again."""

    __tablename__ = "cache"

    key: Mapped[str] = mapped_column(primary_key=True)
    packed: Mapped[bytes]
    source: Mapped[str | None] = mapped_column(index=True)
    """The SHA-256 of the one file that it was made from. An entry without one goes with any erasure."""


class Holder(Base):
    __tablename__ = "holders"

    name: Mapped[str] = mapped_column(primary_key=True)
    expires_at: Mapped[datetime]


class UnprintedResult(Base):
    """A claim that a folder job took in, until its result has been printed."""

    __tablename__ = "unprinted_results"

    claim_key: Mapped[int] = mapped_column(ForeignKey("claims.key"), primary_key=True)


class Tally(Base):
    """A number that all processes keep together."""

    __tablename__ = "tallies"

    name: Mapped[str] = mapped_column(primary_key=True)
    label: Mapped[str] = mapped_column(primary_key=True)
    value: Mapped[float] = mapped_column(Double)
