"""Signing a result off, and reading the ledger."""

from typing import Annotated

from fastapi import Query, Request, Response
from pydantic import BaseModel, ConfigDict, Field, ValidationError
from starlette.concurrency import run_in_threadpool

from desk.api import bodies
from desk.api.addressing import LARGEST_KEY, ClaimId, Paging, api_router
from desk.api.answers import PaymentLine, PaymentList, Signed
from desk.api.callers import MayRead, MaySign, record_call
from desk.http.dependencies import StoreDep, intake_of
from desk.http.errors import Rejected
from flows.steps.intake import Intake
from flows.steps.sign_off import sign_off
from store import claims
from store.ledger import entries
from store.tables.ledger import LedgerEntry

router = api_router("/api", "Payments")


class _Seen(BaseModel):
    model_config = ConfigDict(extra="forbid", title="Seen")

    version: int = Field(strict=True, ge=0, le=LARGEST_KEY, description="Of the result that the caller saw.")


@router.post(
    "/claims/{id:path}/sign-off",
    openapi_extra=bodies.json_body(_Seen),
    responses={202: {"model": Signed, "description": "The first of two signatures is stored; nothing is paid yet."}},
)
async def sign_off_claim(request: Request, response: Response, caller: MaySign, id: ClaimId) -> Signed:
    """Approves a `pay` or confirms a `refuse`, once however often it is called.

    409 if that version is no longer the right answer, or cannot be signed.
    """
    try:
        seen = _Seen.model_validate_json(await request.body())
    except ValidationError:
        cause = 'send {"version": n}, with the version of the result that you saw'
        raise Rejected(422, "bad_parameter", "version", cause, 'нужно тело {"version": n}') from None
    signed = await run_in_threadpool(_sign, intake_of(request), id, seen.version, caller)
    response.status_code = 200 if signed.signed_off else 202
    return signed


@router.get("/payments")
def list_payments(caller: MayRead, store: StoreDep, paging: Annotated[Paging, Query()]) -> PaymentList:
    """An entry for each payee, oldest first, a page at a time. A reversal is an entry with a negative amount."""
    with store.reading() as session:
        found = entries.listed(session, LedgerEntry.key > paging.after, limit=paging.limit + 1)
    page = [PaymentLine.model_validate(entry) for entry in found[: paging.limit]]
    record_call(store, caller, "payments_listed", None, **paging.model_dump(), shown=len(page))
    return PaymentList(payments=page, next=page[-1].entry if len(found) > len(page) else None)


def _sign(intake: Intake, claim_id: str, version: int, caller: str) -> Signed:
    with intake.store.reading() as session:
        key = claims.find(session, claim_id).key
    return Signed(claim=claim_id, version=version, signed_off=sign_off(intake, key, version, caller))
