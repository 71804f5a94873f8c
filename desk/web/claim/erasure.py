"""An admin's erasure of a claim, and the legal hold that forbids it."""

from fastapi import APIRouter, Response
from sqlalchemy.orm import Session

from desk.web.access import Admin, SignedForm
from desk.web.claim.page import Unsaved
from desk.web.claim.saving import attempt, reason_in, save
from desk.web.snapshot import Key, Seen, existing
from flows.steps.erasure import forget
from rules.model.errors import BadValue
from store.erasure import holds
from store.erasure.traces import remove_traces
from store.tables.claims import Claim

router = APIRouter(prefix="/claims/{key}")


@router.post("/hold")
def place_or_lift_hold(key: Key, visit: Admin, form: SignedForm) -> Response:
    def hold(session: Session, _: Claim) -> None:
        if "lift" in form:
            holds.lift(session, key, visit.name)
        else:
            holds.place(session, key, visit.name, reason_in(form))

    return save(visit, key, Unsaved(form), hold)


@router.post("/erasure")
def erase_claim(key: Key, visit: Admin, form: SignedForm) -> Response:
    def erase() -> str:
        with visit.store.reading() as session:
            if form.get("id", "").strip() != existing(session, key).id:
                raise BadValue("this is not the claim's id.", "это не номер этого дела.", "id")
        forget(visit.store, key, visit.name, Seen.of(form).revision)
        remove_traces(visit.store)
        return ""

    return attempt(visit, key, Unsaved(form), erase)
