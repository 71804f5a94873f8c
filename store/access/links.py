"""Claimants' links. Only a hash is kept; a secret is 160 random bits, so a slow hash would add nothing."""

import base64
import hashlib
import secrets
from collections.abc import Sequence
from datetime import timedelta

from sqlalchemy import Select, select
from sqlalchemy.orm import Session

from store import audit, clock
from store.tables.base import now
from store.tables.links import ClaimantLink

CLAIMANT = "(claimant)"
"""Whoever holds a link, as the audit trail names them."""

_HOUR = timedelta(hours=1)


def create(session: Session, claim_key: int, days: int, actor: str) -> tuple[ClaimantLink, str]:
    """The link and its secret, which works to the end of its last day. Earlier links stay live."""
    # Letters of one case and few digits, since it may be typed in from a printed letter.
    secret = base64.b32encode(secrets.token_bytes(20)).decode().lower()
    last_day = clock.today() + timedelta(days=days)
    link = ClaimantLink(
        claim_key=claim_key, secret_hash=_hash(secret), expires_at=clock.start_of(last_day + timedelta(days=1))
    )
    session.add(link)
    session.flush()
    audit.record(session, actor, "link_created", claim_key, until=last_day.isoformat())
    return link, secret


def opened_by(session: Session, secret: str, *, lock: bool = False) -> ClaimantLink | None:
    """None alike for a link that is unknown, expired or revoked."""
    wanted = _live().filter_by(secret_hash=_hash(secret))
    return session.scalar(wanted.with_for_update() if lock else wanted)


def live(session: Session, claim_key: int) -> Sequence[ClaimantLink]:
    return session.scalars(_live().filter_by(claim_key=claim_key).order_by(ClaimantLink.key)).all()


def revoke(session: Session, claim_key: int, actor: str) -> int:
    """Every live link of the claim. Says how many."""
    revoked = live(session, claim_key)
    for link in revoked:
        link.revoked_at = now()
    if revoked:
        audit.record(session, actor, "links_revoked", claim_key)
    return len(revoked)


def count_upload(link: ClaimantLink) -> int:
    """Counts an attempt, and says which of this hour's it is."""
    if now() - link.hour_began_at >= _HOUR:
        link.hour_began_at, link.uploads_in_hour = now(), 0
    link.uploads_in_hour += 1
    return link.uploads_in_hour


def _live() -> Select[ClaimantLink]:
    return select(ClaimantLink).where(ClaimantLink.revoked_at.is_(None), ClaimantLink.expires_at > now())


def _hash(secret: str) -> str:
    return hashlib.sha256(secret.lower().encode(errors="replace")).hexdigest()
