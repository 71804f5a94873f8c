"""What a handler settles on a claim. Each action is stored as an event, and the claim is decided again at once."""

from collections.abc import Callable
from decimal import Decimal

from fastapi import APIRouter, Response

from desk.http.dependencies import uploads_of
from desk.web.access import Form, Handler, SignedForm, Visit
from desk.web.claim.page import Unsaved
from desk.web.claim.saving import attempt, kind_in, reason_in, save_actions, seen_result, turn_back
from desk.web.errors import malformed
from desk.web.forms import facts
from desk.web.rendering import redirect
from desk.web.snapshot import Key, Seen, existing, load, whole_number
from rules.model.errors import BadValue
from rules.model.handling import Ruling, SetAmount, Waiver
from rules.model.value_parsing import parse_money
from store import audit, claims
from store.actions import Action, FixAmount, Rule, Undo, Waive
from store.queue import listing

router = APIRouter(prefix="/claims/{key}")


@router.post("/facts")
def save_facts(key: Key, visit: Handler, form: SignedForm) -> Response:
    entries = facts.read_entries(form, seen_result(visit, key, form), visit.say)
    if entries.faulty:
        error = BadValue("nothing is saved: mend the marked fields.", "ничего не сохранено: исправьте отмеченные поля.")
        return turn_back(visit, key, Unsaved(form, entries), error)
    return save_actions(visit, key, Unsaved(form, entries), entries.actions)


@router.post("/ruling")
def rule(key: Key, visit: Handler, form: SignedForm) -> Response:
    def ruling() -> Action:
        reasons = {reason.key: reason for reason in seen_result(visit, key, form).reasons}
        reason, verdict = reasons.get(form.get("about", "")), form.get("verdict")
        if reason and verdict == "clear" and "ruling" in reason.ways_out:
            return Rule(ruling=Ruling(question=reason.key, verdict="clear", why=reason_in(form), basis=reason.basis))
        if reason and verdict == "refuse" and reason.effect == "review":
            return Rule(ruling=Ruling(question=reason.key, verdict="refuse", why=reason_in(form), basis=reason.basis))
        raise malformed()

    return _act(visit, key, form, ruling)


@router.post("/waiver")
def waive(key: Key, visit: Handler, form: SignedForm) -> Response:
    return _act(visit, key, form, lambda: Waive(waiver=Waiver(kind=kind_in(form, "about"), why=reason_in(form))))


@router.post("/amount")
def set_amount(key: Key, visit: Handler, form: SignedForm) -> Response:
    def amount() -> Action:
        basis = seen_result(visit, key, form).amount_basis
        return FixAmount(amount=SetAmount(amount=_amount_in(form), why=reason_in(form), basis=basis))

    return _act(visit, key, form, amount)


@router.post("/undo")
def undo(key: Key, visit: Handler, form: SignedForm) -> Response:
    event, snapshot = whole_number(form, "event"), load(visit.store, key)
    if Seen.of(form).is_current(snapshot.claim) and event not in (one.key for one, _ in snapshot.in_force):
        raise malformed()
    return save_actions(visit, key, Unsaved(form), [Undo(event=event)])


@router.post("/take")
def take(key: Key, visit: Handler, form: SignedForm) -> Response:
    def change_hands() -> str:
        with visit.store.writing() as session:
            existing(session, key)
            listing.take(session, key, visit.name, seen_holder=form.get("holder") or None, release="release" in form)
        return ""

    return attempt(visit, key, Unsaved(form), change_hands)


@router.post("/retry")
def retry(key: Key, visit: Handler, _: SignedForm) -> Response:
    with visit.store.writing() as session:
        existing(session, key)
        claims.ask_again(claims.lock(session, key))
        audit.record(session, visit.name, "retried", key)
    uploads_of(visit.request).submit(key)
    return redirect(f"/claims/{key}")


def _act(visit: Visit, key: int, form: Form, make: Callable[[], Action]) -> Response:
    try:
        action = make()
    except BadValue as error:
        return turn_back(visit, key, Unsaved(form), error)
    return save_actions(visit, key, Unsaved(form), [action])


def _amount_in(form: Form) -> Decimal:
    try:
        return parse_money(form.get("amount", ""))
    except BadValue as error:
        raise BadValue(str(error), error.ru, "amount") from None
