"""Who is calling the API."""

from typing import Annotated

from fastapi import Depends
from fastapi.security import HTTPAuthorizationCredentials, HTTPBearer

from desk.http.dependencies import StoreDep
from desk.http.errors import Rejected
from store import tokens

_BEARER = HTTPBearer(auto_error=False, scheme_name="Token", description="From `claim-intake token create NAME`.")


def _caller(store: StoreDep, credentials: Annotated[HTTPAuthorizationCredentials | None, Depends(_BEARER)]) -> str:
    if credentials is None:
        cause = "send `Authorization: Bearer TOKEN`, with a token from `claim-intake token create NAME`"
        raise _unauthorized(cause, "нужен заголовок Authorization: Bearer ТОКЕН")
    with store.reading() as session:
        name = tokens.owner(session, credentials.credentials.strip())
    if name is None:
        raise _unauthorized("the token is unknown or revoked", "токен неизвестен или отозван")
    return f"token:{name}"


def _unauthorized(cause: str, cause_ru: str) -> Rejected:
    return Rejected(401, "unauthorized", "Authorization", cause, cause_ru, {"WWW-Authenticate": "Bearer"})


Caller = Annotated[str, Depends(_caller)]
"""As the audit trail names it."""
