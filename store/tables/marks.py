"""Keyed hashes by which claims find each other."""

from typing import Any

from sqlalchemy import ForeignKey, Index
from sqlalchemy.orm import Mapped, mapped_column

from store.tables.base import Base


class HashKey(Base):
    """One row. It is in the database, so that a backup or a move cannot part it from the hashes made with it."""

    __tablename__ = "hash_key"

    secret: Mapped[str] = mapped_column(primary_key=True)


class StoredMark(Base):
    """Something that a claim holds: a person, an account, a file, a paper or a document's number."""

    __tablename__ = "marks"
    __table_args__ = (Index(None, "digest", "key"),)

    key: Mapped[int] = mapped_column(primary_key=True)
    """Says which of two claims had it first."""
    claim_key: Mapped[int] = mapped_column(ForeignKey("claims.key"), index=True)
    sign_off_key: Mapped[int | None] = mapped_column(ForeignKey("sign_offs.key"))
    """Set on the marks that say whose policy a payment was on. Only they outlive an erasure."""
    digest: Mapped[str]
    details: Mapped[dict[str, Any]]
    """See `store.matching.marks`."""
