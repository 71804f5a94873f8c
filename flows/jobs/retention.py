"""Erases the claims that were closed longer ago than the insurer keeps them."""

from collections.abc import Iterator, Sequence
from datetime import timedelta

from pydantic import Field
from pydantic_settings import BaseSettings, SettingsConfigDict
from sqlalchemy import select

from flows.steps.erasure import forget
from store import audit
from store.database import Store
from store.erasure.traces import remove_traces
from store.errors import Conflict, UnknownClaim
from store.tables.base import now
from store.tables.claims import Claim
from store.tables.erasure import LegalHold


class RetentionSettings(BaseSettings):
    model_config = SettingsConfigDict(env_prefix="CLAIM_INTAKE_", env_ignore_empty=True)

    retention_days: int | None = Field(
        default=None, ge=1, le=36500, description="The batch erases a claim this long after it closed. Unset: never."
    )


def expired(store: Store, days: int) -> Sequence[Claim]:
    """Without those under a legal hold."""
    old = select(Claim).where(Claim.status == "done", Claim.closed_at < now() - timedelta(days))
    with store.reading() as session:
        return session.scalars(old.where(Claim.key.not_in(select(LegalHold.claim_key))).order_by(Claim.key)).all()


def erase_expired(store: Store, days: int | None) -> Iterator[str]:
    """Gives each id once it is erased. Also finishes the erasures that were left for the night."""
    for claim in expired(store, days) if days else ():
        try:
            forget(store, claim.key, audit.SYSTEM, claim.revision)
        except (Conflict, UnknownClaim):
            continue  # It was held, reopened or erased since the list was made.
        yield claim.id
    remove_traces(store, whatever_its_size=True)
