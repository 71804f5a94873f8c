"""Who is calling the API, and whether their token allows it."""

from dataclasses import dataclass
from typing import Annotated

from fastapi import Depends
from fastapi.security import HTTPAuthorizationCredentials, HTTPBearer

from desk.http.dependencies import StoreDep
from desk.http.errors import Rejected
from store import audit, tokens
from store.database import Store

_BEARER = HTTPBearer(auto_error=False, scheme_name="Token", description="From `claim-intake token create NAME`.")
_Credentials = Annotated[HTTPAuthorizationCredentials | None, Depends(_BEARER)]


@dataclass(frozen=True)
class NeedsScope:
    """A route's dependency. It gives the caller as the audit trail names it."""

    scope: tokens.Scope

    def __call__(self, store: StoreDep, credentials: _Credentials) -> str:
        if credentials is None:
            cause = "send `Authorization: Bearer TOKEN`, with a token from `claim-intake token create NAME`"
            raise _unauthorized(cause, "нужен заголовок Authorization: Bearer ТОКЕН")
        with store.reading() as session:
            token = tokens.live(session, credentials.credentials.strip())
        if token is None:
            raise _unauthorized("the token is unknown or revoked", "токен неизвестен или отозван")
        if self.scope not in token.scopes.split():
            cause = f"this needs a token made with `--scope {self.scope}`"
            raise Rejected(403, "missing_scope", "Authorization", cause, f"у токена нет права {self.scope}")
        return tokens.ACTOR_PREFIX + token.name


def _unauthorized(cause: str, cause_ru: str) -> Rejected:
    return Rejected(401, "unauthorized", "Authorization", cause, cause_ru, {"WWW-Authenticate": "Bearer"})


def record_call(store: Store, caller: str, what: str, claim_key: int | None, **details: object) -> None:
    """Enters a call that only read something in the audit trail."""
    with store.writing() as session:
        audit.record(session, caller, what, claim_key, **details)


MayRead = Annotated[str, Depends(NeedsScope("read"))]
MayWrite = Annotated[str, Depends(NeedsScope("write"))]
MaySign = Annotated[str, Depends(NeedsScope("sign"))]
MayErase = Annotated[str, Depends(NeedsScope("erase"))]
MayScrape = Annotated[str, Depends(NeedsScope("metrics"))]
