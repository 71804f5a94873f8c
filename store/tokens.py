"""API tokens. Only a hash is kept; a token is 256 random bits, so a slow hash would add nothing."""

import hashlib
import secrets
from collections.abc import Collection, Sequence
from typing import Literal, TypeAlias, get_args

from sqlalchemy import select
from sqlalchemy.orm import Session

from store import audit
from store.tables.base import now
from store.tables.tokens import ApiToken

Scope: TypeAlias = Literal["read", "write", "sign", "erase", "metrics"]
SCOPES: tuple[Scope, ...] = get_args(Scope)
USUAL_SCOPES: tuple[Scope, ...] = ("read", "write")
ACTOR_PREFIX = "token:"
"""Before a token's name, wherever it stands for who did something."""
_PREFIX = "cit_"


def create(session: Session, name: str, actor: str, scopes: Collection[str] = USUAL_SCOPES) -> str:
    """A name may have several live tokens, so that one can be replaced without a pause."""
    secret = _PREFIX + secrets.token_urlsafe(32)
    granted = [scope for scope in SCOPES if scope in scopes]
    session.add(ApiToken(name=name, secret_hash=_hash(secret), scopes=" ".join(granted), created_by=actor))
    audit.record(session, actor, "token_created", name=name, scopes=granted)
    return secret


def live(session: Session, secret: str) -> ApiToken | None:
    return session.scalar(select(ApiToken).filter_by(secret_hash=_hash(secret), revoked_at=None))


def owner(session: Session, secret: str) -> str | None:
    """The name of the live token that has this secret."""
    token = live(session, secret)
    return token.name if token else None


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
