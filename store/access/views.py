"""Records who saw a claim or a list of claims."""

from datetime import timedelta
from typing import Any

from sqlalchemy import select

from store import audit
from store.database import Store
from store.queue.listing import Filter, Listing
from store.tables.base import now
from store.tables.claims import AuditEntry

_ONE_SITTING = timedelta(minutes=10)
_ENTRIES_BACK = 200


def record(store: Store, actor: str, claim_key: int) -> None:
    _once_a_sitting(store, actor, "viewed", claim_key)


def record_listing(store: Store, actor: str, wanted: Filter, found: Listing) -> None:
    """A search is kept as the claims that it showed. Its words are a name, which no erasure could find again."""
    if wanted.search:
        _once_a_sitting(store, actor, "searched", None, found=found.total, shown=[one.key for one in found.claims])
    else:
        _once_a_sitting(store, actor, "queue_viewed", None, view=wanted.view)


def _once_a_sitting(store: Store, actor: str, what: str, claim_key: int | None, **details: Any) -> None:
    """Every action reloads its page and the page's images."""
    latest = select(AuditEntry).filter_by(claim_key=claim_key).order_by(AuditEntry.key.desc()).limit(_ENTRIES_BACK)
    with store.reading() as session:
        recent = [one for one in session.scalars(latest) if one.at > now() - _ONE_SITTING]
    if not any((one.actor, one.what, one.details) == (actor, what, details) for one in recent):
        with store.writing() as session:
            audit.record(session, actor, what, claim_key, **details)
