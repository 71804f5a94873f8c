"""What a handler does to a claim. Each action is stored as an event, and the claim is decided again at once."""

import logging
from collections.abc import Callable, Sequence
from typing import Literal, TypeAlias

from fastapi import APIRouter, Response
from sqlalchemy import select

from desk.http.dependencies import uploads_of
from desk.web.access import Form, Handler, SignedForm, Visit
from desk.web.claim.page import Unsaved, find_sheet, pictures_of, show_claim
from desk.web.errors import malformed
from desk.web.forms import facts
from desk.web.rendering import redirect
from desk.web.snapshot import Key, Seen, existing, load, whole_number
from flows.failures import anonymous
from rules.model.errors import BadValue
from rules.model.handling import Ruling, SetAmount, Waiver
from rules.model.result import Result
from rules.model.value_parsing import parse_money, parse_text
from rules.model.vocabulary import KINDS, Kind
from store import actions, audit, claims, listing
from store.actions import Action, FixAmount, Rule, SetBoundary, SetKind, TurnPage, Undo, Waive
from store.errors import Conflict
from store.tables.claims import ResultVersion

router = APIRouter(prefix="/claims/{key}")
_log = logging.getLogger(__name__)
_LONGEST_REASON = 2000
_Turn: TypeAlias = Literal[0, 90, 180, 270]
_TURNS: tuple[_Turn, ...] = (0, 90, 180, 270)
_QUARTERS = {"right": 1, "over": 2, "left": 3}


@router.post("/facts")
def save_facts(key: Key, visit: Handler, form: SignedForm) -> Response:
    entries = facts.read_entries(form, _seen_result(visit, key, form), visit.say)
    if entries.faulty:
        error = visit.say(
            "Ничего не сохранено: исправьте отмеченные поля.", "Nothing is saved: mend the marked fields."
        )
        return _turn_back(visit, key, form, error, entries)
    if not entries.actions:
        return redirect(f"/claims/{key}?done=nothing")
    return _store(visit, key, form, entries.actions, entries)


@router.post("/ruling")
def rule(key: Key, visit: Handler, form: SignedForm) -> Response:
    def ruling() -> Action:
        reasons = {reason.key: reason for reason in _seen_result(visit, key, form).reasons}
        reason, verdict = reasons.get(form.get("about", "")), form.get("verdict")
        if reason and verdict == "clear" and "ruling" in reason.ways_out:
            return Rule(ruling=Ruling(question=reason.key, verdict="clear", why=_why(form)))
        if reason and verdict == "refuse" and reason.effect == "review":
            return Rule(ruling=Ruling(question=reason.key, verdict="refuse", why=_why(form)))
        raise malformed()

    return _act(visit, key, form, ruling)


@router.post("/waiver")
def waive(key: Key, visit: Handler, form: SignedForm) -> Response:
    return _act(visit, key, form, lambda: Waive(waiver=Waiver(kind=_kind(form, "about"), why=_why(form))))


@router.post("/amount")
def set_amount(key: Key, visit: Handler, form: SignedForm) -> Response:
    def amount() -> Action:
        return FixAmount(amount=SetAmount(amount=parse_money(form.get("amount", "")), why=_why(form)))

    return _act(visit, key, form, amount)


@router.post("/pages/{page}")
def edit_page(key: Key, page: str, visit: Handler, form: SignedForm) -> Response:
    sheet, what = find_sheet(visit, load(visit.store, key), page), form.get("do", "")
    action: Action
    if what in _QUARTERS:
        quarters = pictures_of(visit).turn(visit.intake, sheet) // 90 + _QUARTERS[what]
        action = TurnPage(page=sheet.ref, turn=_TURNS[quarters % 4])
    elif what in ("split", "join"):
        action = SetBoundary(page=sheet.ref, starts_document=what == "split")
    elif what == "kind":
        action = SetKind(pages=[sheet.ref], kind=_kind(form, "kind"))
    else:
        raise malformed()
    return _store(visit, key, form, [action], then=f"&page={page}")


@router.post("/undo")
def undo(key: Key, visit: Handler, form: SignedForm) -> Response:
    event, snapshot = whole_number(form, "event"), load(visit.store, key)
    if Seen.of(form).is_current(snapshot.claim) and event not in (one.key for one, _ in snapshot.in_force):
        raise malformed()
    return _store(visit, key, form, [Undo(event=event)])


@router.post("/close")
def close(key: Key, visit: Handler, form: SignedForm) -> Response:
    seen = Seen.of(form)
    try:
        with visit.store.writing() as session:
            existing(session, key)
            actions.close(session, key, seen.revision, seen.version, visit.name)
    except Conflict:
        return show_claim(visit, key, Unsaved(conflict=True, form=form), 409)
    except ValueError:
        raise malformed() from None
    return redirect(f"/claims/{key}?done=closed")


@router.post("/take")
def take(key: Key, visit: Handler, form: SignedForm) -> Response:
    try:
        with visit.store.writing() as session:
            existing(session, key)
            listing.take(session, key, visit.name, seen_holder=form.get("holder") or None, release="release" in form)
    except Conflict:
        return show_claim(visit, key, Unsaved(conflict=True), 409)
    return redirect(f"/claims/{key}")


@router.post("/retry")
def retry(key: Key, visit: Handler, _: SignedForm) -> Response:
    with visit.store.writing() as session:
        existing(session, key)
        claims.ask_again(claims.lock(session, key))
        audit.record(session, visit.name, "retried", key)
    uploads_of(visit.request).submit(key)
    return redirect(f"/claims/{key}")


def decide_now(visit: Visit, key: int) -> None:
    """So that the next page shows the new result. If that fails, the flow tries again and reports why."""
    try:
        visit.intake.decide(key, urgent=True)
    except Exception as error:
        _log.warning("Claim %d was not decided at the desk and goes to the flow: %s", key, anonymous(error))
        uploads_of(visit.request).submit(key)


def _act(visit: Visit, key: int, form: Form, make: Callable[[], Action]) -> Response:
    try:
        action = make()
    except BadValue as error:
        return _turn_back(visit, key, form, visit.say.error(error))
    return _store(visit, key, form, [action])


def _store(
    visit: Visit,
    key: int,
    form: Form,
    new: Sequence[Action],
    entries: facts.Entries | None = None,
    then: str = "",
) -> Response:
    seen = Seen.of(form)
    try:
        with visit.store.writing() as session:
            existing(session, key)
            claim = seen.lock(session, key)
            actions.record(session, key, seen.revision, visit.name, new)
            claim.taken_by = claim.taken_by or visit.name
    except Conflict:
        unsaved = Unsaved(conflict=True, form=form, entries=entries or facts.Entries(), actions=new)
        return show_claim(visit, key, unsaved, 409)
    decide_now(visit, key)
    return redirect(f"/claims/{key}?done=saved{then}")


def _turn_back(visit: Visit, key: int, form: Form, error: str, entries: facts.Entries | None = None) -> Response:
    # The page comes back with the claim's present revision, so a colleague's change must be pointed out now.
    with visit.store.reading() as session:
        conflict = not Seen.of(form).is_current(existing(session, key))
    return show_claim(visit, key, Unsaved(error, conflict, form, entries or facts.Entries()), 422)


def _seen_result(visit: Visit, key: int, form: Form) -> Result:
    with visit.store.reading() as session:
        existing(session, key)
        stored = session.scalar(select(ResultVersion.result).filter_by(claim_key=key, version=Seen.of(form).version))
    if stored is None:
        raise malformed()
    return Result.model_validate(stored)


def _why(form: Form) -> str:
    why = form.get("why", "").strip()
    if not 0 < len(why) <= _LONGEST_REASON:
        raise BadValue(
            f"give a reason, of up to {_LONGEST_REASON} characters.",
            f"укажите обоснование, до {_LONGEST_REASON} знаков.",
        )
    return parse_text(why)


def _kind(form: Form, name: str) -> Kind:
    if (kind := form.get(name, "")) not in KINDS:
        raise malformed()
    return Kind(kind)
