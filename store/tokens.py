"""API tokens. Only a hash is kept; a token is 256 random bits, so a slow hash would add nothing."""

import hashlib
import secrets
from collections.abc import Sequence

from sqlalchemy import select
from sqlalchemy.orm import Session

from store import audit
from store.tables.base import now
from store.tables.tokens import ApiToken

_PREFIX = "cit_"


def create(session: Session, name: str, actor: str) -> str:
    """A name may have several live tokens, so that one can be replaced without a pause."""
    secret = _PREFIX + secrets.token_urlsafe(32)
    session.add(ApiToken(name=name, secret_hash=_hash(secret)))
    audit.record(session, actor, "token_created", name=name)
    return secret


def owner(session: Session, secret: str) -> str | None:
    """The name of the live token that has this secret."""
    return session.scalar(select(ApiToken.name).filter_by(secret_hash=_hash(secret), revoked_at=None))


def listed(session: Session) -> Sequence[ApiToken]:
    return session.scalars(select(ApiToken).order_by(ApiToken.key)).all()


def revoke(session: Session, name: str, actor: str, number: int | None = None) -> int:
    """Every live token of that name, or the one with that number. Says how many."""
    live = session.scalars(select(ApiToken).filter_by(name=name, revoked_at=None))
    chosen = [token for token in live if number in (None, token.key)]
    for token in chosen:
        token.revoked_at = now()
        audit.record(session, actor, "token_revoked", name=name, number=token.key)
    return len(chosen)


def _hash(secret: str) -> str:
    return hashlib.sha256(secret.encode()).hexdigest()
