"""The routes that insurers' systems call."""

import unicodedata
from typing import Annotated
from urllib.parse import quote

from fastapi import APIRouter, Depends, Path, Query, Request, Response
from fastapi.responses import JSONResponse
from pydantic import BaseModel, ConfigDict, Field
from sqlalchemy import select
from starlette.concurrency import run_in_threadpool

from desk.api import bodies
from desk.api.answers import Accepted, ClaimLine, ClaimList, ClaimState, Health, Status, Version, Versions
from desk.api.callers import Caller
from desk.http import filing
from desk.http.dependencies import StoreDep, uploads_of
from desk.http.errors import Error, Rejected
from desk.http.receiving import SentManifest, receive
from rules.model.result import Outcome
from store import audit, claims, results
from store.database import Store
from store.tables.claims import Claim

router = APIRouter(generate_unique_id_function=lambda route: route.name)
_claims = APIRouter(
    prefix="/api/claims",
    tags=["Claims"],
    responses={"4XX": {"model": Error, "description": "Rejected; nothing was changed."}},
)
_LARGEST_KEY = 2**31 - 1


def _claim_id(id: Annotated[str, Path(description="The claim's id, percent-encoded.")]) -> str:
    return unicodedata.normalize("NFC", id)


_ClaimId = Annotated[str, Depends(_claim_id)]


class _Listing(BaseModel):
    # A misspelt filter must not silently list everything.
    model_config = ConfigDict(extra="forbid")

    outcome: Outcome | None = Field(default=None, description="Only claims that are `done` with this outcome.")
    status: Status | None = None
    limit: int = Field(default=100, ge=1, le=1000)
    after: int = Field(default=0, ge=0, le=_LARGEST_KEY, description="The `next` of the page before.")


@router.api_route("/healthz", methods=["HEAD"], include_in_schema=False)
@router.get("/healthz", tags=["Server"])
async def check_health(request: Request) -> Health:
    """Needs no token."""
    return Health(ready=uploads_of(request).ready.is_set())


@_claims.post("", status_code=202, openapi_extra=bodies.NEW_CLAIM)
async def upload_claim(request: Request, response: Response, caller: Caller) -> Accepted:
    """Stores the files and starts the intake. Sending the same upload again makes no second claim."""
    return _accepted(await _file(request, caller, None), response)


@_claims.get("")
def list_claims(caller: Caller, store: StoreDep, listing: Annotated[_Listing, Query()]) -> ClaimList:
    """Oldest first, a page at a time."""
    wanted = select(Claim).where(Claim.key > listing.after).order_by(Claim.key).limit(listing.limit + 1)
    if listing.outcome:
        wanted = wanted.filter_by(outcome=listing.outcome, status="done")
    if listing.status:
        wanted = wanted.filter_by(status=listing.status)
    with store.reading() as session:
        found = session.scalars(wanted).all()
    page = found[: listing.limit]
    _audit(store, caller, "claims_listed", None, **listing.model_dump(exclude_none=True), shown=len(page))
    lines = [ClaimLine.model_validate(claim) for claim in page]
    return ClaimList(claims=lines, next=page[-1].key if len(found) > len(page) else None)


@_claims.post("/{id:path}/files", status_code=202, openapi_extra=bodies.MORE_FILES)
async def add_files(request: Request, response: Response, caller: Caller, store: StoreDep, id: _ClaimId) -> Accepted:
    """The claim is decided again. Only new pages are read, and a file that it already has changes nothing."""
    await run_in_threadpool(_check_exists, store, id)
    return _accepted(await _file(request, caller, id), response)


@_claims.put("/{id:path}/manifest", status_code=202, openapi_extra=bodies.MANIFEST)
async def replace_manifest(
    request: Request, response: Response, caller: Caller, store: StoreDep, id: _ClaimId
) -> Accepted:
    """The body is the whole new manifest, JSON or YAML. The claim is decided again from the pages already read."""
    await run_in_threadpool(_check_exists, store, id)
    sent = SentManifest("manifest", await request.body())
    return _accepted(await run_in_threadpool(filing.replace_manifest, request, id, sent, actor=caller), response)


@_claims.get("/{id:path}/versions", response_model=Versions)
def list_versions(request: Request, caller: Caller, store: StoreDep, id: _ClaimId) -> Versions | Response:
    """Every result that the claim has had."""
    # Routes match the decoded path, in which an id that ends in `%2Fversions` looks like this address.
    if not request.scope["raw_path"].endswith(b"/versions"):
        return JSONResponse(read_claim(caller, store, f"{id}/versions").model_dump(mode="json"))
    with store.reading() as session:
        claim = claims.find(session, id)
        versions = [Version.model_validate(version) for version in results.versions(session, claim.key)]
    if versions:
        _audit(store, caller, "versions_read", claim.key, version=claim.version)
    return Versions(claim=claim.id, versions=versions)


@_claims.get("/{id:path}")
def read_claim(caller: Caller, store: StoreDep, id: _ClaimId) -> ClaimState:
    """The status is `processing` from any 202 that changed the claim until its new result is stored."""
    with store.reading() as session:
        claim = claims.find(session, id)
        state = ClaimState.model_validate(claim)
        if claim.status == "done":
            state.result = results.latest(session, claim)
    # Polling a claim that is still in work shows nothing of it, and would flood the trail.
    if claim.status != "processing":
        _audit(store, caller, "result_read", claim.key, version=claim.version)
    return state


router.include_router(_claims)


async def _file(request: Request, caller: str, claim_id: str | None) -> filing.Filed:
    async with receive(request) as received:
        for name in received.fields:
            cause = "is not a field of an upload; those are `manifest` and `files`"
            raise Rejected(422, "unknown_field", name, cause, "неизвестное поле; допустимы manifest и files")
        return await filing.file_upload(request, received, actor=caller, origin="api", claim_id=claim_id)


def _accepted(filed: filing.Filed, response: Response) -> Accepted:
    response.headers["Location"] = f"/api/claims/{quote(filed.id, safe='')}"
    return Accepted(claim=filed.id)


def _check_exists(store: Store, claim_id: str) -> None:
    """Spares the caller sending a body for nothing."""
    with store.reading() as session:
        claims.find(session, claim_id)


def _audit(store: Store, caller: str, what: str, claim_key: int | None, **details: object) -> None:
    with store.writing() as session:
        audit.record(session, caller, what, claim_key, **details)
