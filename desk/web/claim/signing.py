"""Signing a result off, checking a payment that was drawn by lot, and reversing one."""

from fastapi import APIRouter, Response
from sqlalchemy.orm import Session

from desk.web.access import Admin, Handler, SignedForm
from desk.web.claim.page import Unsaved
from desk.web.claim.saving import attempt, check_seen, reason_in, save
from desk.web.errors import malformed
from desk.web.snapshot import Key, Seen, whole_number
from flows.steps.sign_off import reverse, sign_off
from rules.model.errors import BadValue
from store.ledger import entries, spot_checks
from store.ledger.signing import CannotSign
from store.tables.claims import Claim

router = APIRouter(prefix="/claims/{key}")


@router.post("/close")
def close(key: Key, visit: Handler, form: SignedForm) -> Response:
    def sign() -> str:
        check_seen(visit, key, form)
        seen = Seen.of(form)
        try:
            return "closed" if sign_off(visit.intake, key, seen.version, visit.name, seen.revision) else "signed"
        except CannotSign as refusal:
            if refusal.code == "outdated":
                raise
            raise BadValue(f"{refusal.cause}.", f"{refusal.cause_ru}.") from None

    return attempt(visit, key, Unsaved(form), sign)


@router.post("/spot-check")
def record_spot_check(key: Key, visit: Handler, form: SignedForm) -> Response:
    def record(session: Session, _: Claim) -> None:
        wrong = "wrong" in form
        note = reason_in(form) if wrong or form.get("why", "").strip() else ""
        spot_checks.record(session, key, visit.name, wrong=wrong, note=note)

    return save(visit, key, Unsaved(form), record)


@router.post("/reversal")
def reverse_payment(key: Key, visit: Admin, form: SignedForm) -> Response:
    def undo() -> str:
        check_seen(visit, key, form)
        number = whole_number(form, "entry")
        with visit.store.reading() as session:
            if number not in (entry.number for entry in entries.of_claim(session, key)):
                raise malformed()
        reverse(visit.intake, number, visit.name, reason_in(form))
        return "reversed"

    return attempt(visit, key, Unsaved(form), undo)
