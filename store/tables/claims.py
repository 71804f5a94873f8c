"""Claims, with their files, results and handlers' actions."""

from datetime import date, datetime
from typing import Any

from sqlalchemy import BigInteger, ForeignKey, Index, UniqueConstraint, false
from sqlalchemy.orm import Mapped, mapped_column

from store import clock
from store.tables.base import Base, now


class Claim(Base):
    __tablename__ = "claims"
    __table_args__ = (
        Index(None, "status"),
        # The queue and the overview read only these two, never the wide rows.
        Index("ix_claims_queue", "closed_at", "outcome", "status", "deadline", "created_on", "product", "taken_by"),
        Index("ix_claims_overview", "created_on", "outcome", "handled", "first_review_code"),
        # SQLite scans this in a search. PostgreSQL's usual kind of index would refuse a long text.
        Index(None, "search_text", postgresql_using="hash"),
        Index(None, "outcome", "key"),
        Index(None, "policy_number", postgresql_using="hash"),
    )

    key: Mapped[int] = mapped_column(primary_key=True)
    """What Prefect and the logs know a claim by, since an id may be a folder named after a person."""
    id: Mapped[str] = mapped_column(unique=True)
    manifest: Mapped[dict[str, Any]]
    origin: Mapped[str]
    """`folder`, `api` or `desk`."""
    created_at: Mapped[datetime] = mapped_column(default=now)
    created_on: Mapped[date] = mapped_column(default=clock.today)
    """The local day, which deadlines count from."""
    uploaded_on: Mapped[date]
    """The day the latest file arrived."""
    late_paper_on: Mapped[date | None]
    """The day of the latest file that the manifest's `received_on` cannot have known about."""
    received_on: Mapped[date | None]
    """As the rules are told it: the manifest's day or `uploaded_on`, unless a later paper came."""
    revision: Mapped[int] = mapped_column(default=0)
    """Rises with every change of files, manifest or handlers' actions, and with every signature."""

    status: Mapped[str] = mapped_column(default="processing")
    """`processing`, `done` or `failed`."""
    urgent: Mapped[bool] = mapped_column(default=True)
    """Somebody is waiting for the result. False when the latest change came from a folder."""
    error: Mapped[str | None]
    holder: Mapped[str | None]
    """The process that is working on it: see `store.work.leases`."""

    taken_by: Mapped[str | None]
    closed_at: Mapped[datetime | None]
    closed_by: Mapped[str | None]
    first_signed_by: Mapped[str | None]
    """Set while the latest result has one signature and waits for a second."""

    # Copied from the latest result, so that lists of claims read one narrow table.
    version: Mapped[int] = mapped_column(default=0)
    outcome: Mapped[str | None]
    product: Mapped[str | None]
    risk: Mapped[str | None]
    amount: Mapped[str | None]
    deadline: Mapped[date | None]
    reason_code: Mapped[str | None]
    reason: Mapped[str | None]
    reason_en: Mapped[str | None]
    first_review_code: Mapped[str | None]
    """Why it first went to a handler. It stays after the handler has cleared the claim."""
    insured: Mapped[str | None]
    policy_number: Mapped[str | None]
    search_text: Mapped[str] = mapped_column(default="")
    handled: Mapped[bool] = mapped_column(default=False)
    """A handler had to settle something, so the result is not straight-through."""


class File(Base):
    __tablename__ = "files"

    key: Mapped[int] = mapped_column(primary_key=True)
    claim_key: Mapped[int] = mapped_column(ForeignKey("claims.key"), index=True)
    name: Mapped[str]
    sha256: Mapped[str]
    size: Mapped[int] = mapped_column(BigInteger)
    origin: Mapped[str]
    added_at: Mapped[datetime] = mapped_column(default=now)
    revision: Mapped[int]
    """The claim's revision that brought it."""
    withdrawn_at: Mapped[datetime | None]
    """Set when it left the claim's folder or was replaced there. The original stays."""
    set_aside_why: Mapped[str | None]
    """Set while a handler keeps it out of the claim."""
    late: Mapped[bool] = mapped_column(default=False, server_default=false())
    """The manifest's `received_on` cannot have known about it."""
    will_not_open: Mapped[bool] = mapped_column(default=False, server_default=false())


class Folder(Base):
    """How a claim folder looked when it was last taken in."""

    __tablename__ = "folders"

    path: Mapped[str] = mapped_column(primary_key=True)
    claim_key: Mapped[int] = mapped_column(ForeignKey("claims.key"), index=True)
    stamp: Mapped[str]
    digest: Mapped[str]
    """Of the manifest that it held."""


class ResultVersion(Base):
    __tablename__ = "results"
    __table_args__ = (UniqueConstraint("claim_key", "version"),)

    key: Mapped[int] = mapped_column(primary_key=True)
    claim_key: Mapped[int] = mapped_column(ForeignKey("claims.key"))
    version: Mapped[int]
    created_at: Mapped[datetime] = mapped_column(default=now)
    manifest: Mapped[dict[str, Any]]
    result: Mapped[dict[str, Any]]


class Event(Base):
    """A handler's action. Append-only."""

    __tablename__ = "events"

    key: Mapped[int] = mapped_column(primary_key=True)
    claim_key: Mapped[int] = mapped_column(ForeignKey("claims.key"), index=True)
    revision: Mapped[int]
    actor: Mapped[str]
    at: Mapped[datetime] = mapped_column(default=now)
    action: Mapped[dict[str, Any]]


class AuditEntry(Base):
    """Append-only."""

    __tablename__ = "audit"

    key: Mapped[int] = mapped_column(primary_key=True)
    claim_key: Mapped[int | None] = mapped_column(ForeignKey("claims.key"), index=True)
    actor: Mapped[str]
    at: Mapped[datetime] = mapped_column(default=now)
    what: Mapped[str]
    details: Mapped[dict[str, Any]]
