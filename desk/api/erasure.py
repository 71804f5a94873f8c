"""Erasing a claim."""

from fastapi import Response

from desk.api.addressing import ClaimId, api_router
from desk.api.callers import MayErase
from desk.http.dependencies import StoreDep
from desk.http.errors import Rejected
from flows.steps.erasure import erase
from store import claims
from store.erasure.holds import OnHold
from store.erasure.rows import was_erased
from store.erasure.traces import remove_traces
from store.errors import UnknownClaim

router = api_router("/api/claims", "Claims")


@router.delete("/{id:path}", status_code=204, response_class=Response)
def erase_claim(caller: MayErase, store: StoreDep, id: ClaimId) -> None:
    """Removes the claim's files and personal data for good. A repeat is 204 too; a claim under a legal hold is 409."""
    try:
        with store.reading() as session:
            key = claims.find(session, id).key
        erase(store, key, caller)
    except OnHold:
        raise Rejected(409, "legal_hold", None, "the claim is under a legal hold", "стирать дело запрещено") from None
    except UnknownClaim:
        with store.reading() as session:
            if not was_erased(session, id):
                raise
        remove_traces(store)
