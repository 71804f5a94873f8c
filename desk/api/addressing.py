"""How a route names a claim, or a page of a list."""

import re
import unicodedata
from typing import Annotated, Any

from fastapi import APIRouter, Depends, Path
from fastapi.routing import APIRoute
from pydantic import BaseModel, ConfigDict, Field
from starlette.routing import Match
from starlette.types import Scope

from desk.http.errors import Error

_ID = "{id:path}"
LARGEST_KEY = 2**31 - 1


def _claim_id(id: Annotated[str, Path(description="The claim's id, percent-encoded.")]) -> str:
    return unicodedata.normalize("NFC", id)


ClaimId = Annotated[str, Depends(_claim_id)]


class Paging(BaseModel):
    # A misspelt filter must not silently list everything.
    model_config = ConfigDict(extra="forbid")

    limit: int = Field(default=100, ge=1, le=1000)
    after: int = Field(default=0, ge=0, le=LARGEST_KEY, description="The `next` of the page before.")


class _ClaimRoute(APIRoute):
    """Routes match the decoded path, in which the id `a%2Fversions` looks like the versions of `a`."""

    def matches(self, scope: Scope) -> tuple[Match, Scope]:
        _, _, suffix = self.path.partition(_ID)
        as_sent = re.sub(r"\\{.*?\\}", ".+", re.escape(suffix)) + "$"
        if not re.search(as_sent.encode(), scope["raw_path"]):
            return Match.NONE, {}
        return super().matches(scope)


def api_router(prefix: str, tag: str) -> APIRouter:
    """List it in `desk.api.routes`. Under `/api/claims`, write a claim's id as `{id:path}` and take a `ClaimId`."""
    rejected: dict[int | str, Any] = {"4XX": {"model": Error, "description": "Rejected; nothing was changed."}}
    return APIRouter(prefix=prefix, tags=[tag], responses=rejected, route_class=_ClaimRoute)
