"""What is left of an erasure, and what stands in the way of one."""

from datetime import datetime

from sqlalchemy import ForeignKey, Index
from sqlalchemy.orm import Mapped, mapped_column

from store.tables.base import Base, now
from store.tables.claims import File


class Erasure(Base):
    __tablename__ = "erasures"

    claim_key: Mapped[int] = mapped_column(ForeignKey("claims.key"), primary_key=True)
    id_digest: Mapped[str] = mapped_column(index=True)
    """A keyed hash of the id that the claim had, by which the batch knows its folder."""
    actor: Mapped[str]
    at: Mapped[datetime] = mapped_column(default=now, index=True)
    stage: Mapped[str] = mapped_column(index=True)
    """`removing` opens the append-only tables, and is never committed; then `removed`, and at last `overwritten`."""


class DiscardedOriginal(Base):
    """Noted in the erasure's transaction and deleted after it, so that a kill in between leaves no file behind."""

    __tablename__ = "discarded_originals"

    sha256: Mapped[str] = mapped_column(primary_key=True)


class LegalHold(Base):
    __tablename__ = "legal_holds"

    claim_key: Mapped[int] = mapped_column(ForeignKey("claims.key"), primary_key=True)
    actor: Mapped[str]
    at: Mapped[datetime] = mapped_column(default=now)
    why: Mapped[str]


# By this an erasure learns whether another claim holds a file.
Index("ix_files_sha256", File.sha256)
