"""Sending claims in and reading their results."""

from typing import Annotated
from urllib.parse import quote

from fastapi import Query, Request, Response
from pydantic import Field
from sqlalchemy import select
from starlette.concurrency import run_in_threadpool

from desk.api import bodies
from desk.api.addressing import ClaimId, Paging, api_router
from desk.api.answers import Accepted, ClaimLine, ClaimList, ClaimState, Status, Version, Versions
from desk.api.callers import MayRead, MayWrite, record_call
from desk.http import filing
from desk.http.dependencies import StoreDep
from desk.http.errors import Rejected
from desk.http.receiving import SentManifest, receive
from rules.model.result import Outcome
from store import claims, results
from store.database import Store
from store.tables.claims import Claim

router = api_router("/api/claims", "Claims")


class _Listing(Paging):
    outcome: Outcome | None = Field(default=None, description="Only claims that are `done` with this outcome.")
    status: Status | None = None
    policy: str | None = Field(default=None, pattern=r"^[^\x00]+$", description="The policy's number, exactly.")
    signed_off: bool | None = Field(default=None, description="Whether the latest result has all its signatures.")


@router.post("", status_code=202, openapi_extra=bodies.NEW_CLAIM)
async def upload_claim(request: Request, response: Response, caller: MayWrite) -> Accepted:
    """Stores the files and starts the intake. Sending the same upload again makes no second claim."""
    return _accepted(await _file(request, caller, None), response)


@router.get("")
def list_claims(caller: MayRead, store: StoreDep, listing: Annotated[_Listing, Query()]) -> ClaimList:
    """Oldest first, a page at a time."""
    wanted = select(Claim).where(claims.NOT_ERASED, Claim.key > listing.after)
    if listing.outcome:
        wanted = wanted.filter_by(outcome=listing.outcome, status="done")
    if listing.status:
        wanted = wanted.filter_by(status=listing.status)
    if listing.policy:
        wanted = wanted.filter_by(policy_number=listing.policy)
    if listing.signed_off is not None:
        wanted = wanted.where(Claim.closed_at.is_not(None) if listing.signed_off else Claim.closed_at.is_(None))
    with store.reading() as session:
        found = session.scalars(wanted.order_by(Claim.key).limit(listing.limit + 1)).all()
    page = found[: listing.limit]
    # An entry that belongs to no claim could not be erased with it, so it does not get the policy's number.
    filters = listing.model_dump(exclude_none=True) | ({"policy": True} if listing.policy else {})
    record_call(store, caller, "claims_listed", None, **filters, shown=len(page))
    lines = [ClaimLine.model_validate(claim) for claim in page]
    return ClaimList(claims=lines, next=page[-1].key if len(found) > len(page) else None)


@router.post("/{id:path}/files", status_code=202, openapi_extra=bodies.MORE_FILES)
async def add_files(request: Request, response: Response, caller: MayWrite, store: StoreDep, id: ClaimId) -> Accepted:
    """The claim is decided again. Only new pages are read, and a file that it already has changes nothing."""
    await run_in_threadpool(_check_exists, store, id)
    return _accepted(await _file(request, caller, id), response)


@router.put("/{id:path}/manifest", status_code=202, openapi_extra=bodies.MANIFEST)
async def replace_manifest(
    request: Request, response: Response, caller: MayWrite, store: StoreDep, id: ClaimId
) -> Accepted:
    """The body is the whole new manifest, JSON or YAML. The claim is decided again from the pages already read."""
    await run_in_threadpool(_check_exists, store, id)
    sent = SentManifest("manifest", await request.body())
    return _accepted(await run_in_threadpool(filing.replace_manifest, request, id, sent, actor=caller), response)


@router.get("/{id:path}/versions")
def list_versions(caller: MayRead, store: StoreDep, id: ClaimId) -> Versions:
    """Every result that the claim has had."""
    with store.reading() as session:
        claim = claims.find(session, id)
        versions = [Version.model_validate(version) for version in results.versions(session, claim.key)]
    if versions:
        record_call(store, caller, "versions_read", claim.key, version=claim.version)
    return Versions(claim=claim.id, versions=versions)


@router.get("/{id:path}")
def read_claim(caller: MayRead, store: StoreDep, id: ClaimId) -> ClaimState:
    """The status is `processing` from any 202 that changed the claim until its new result is stored."""
    with store.reading() as session:
        claim = claims.find(session, id)
        state = ClaimState.model_validate(claim)
        if claim.status == "done":
            state.result = results.latest(session, claim)
    # Polling a claim that is still in work shows nothing of it, and would flood the trail.
    if claim.status != "processing":
        record_call(store, caller, "result_read", claim.key, version=claim.version)
    return state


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
