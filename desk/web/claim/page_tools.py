"""Turning a page, and saying which paper it belongs to."""

from typing import Literal

from fastapi import APIRouter, Response

from desk.web.access import Handler, SignedForm
from desk.web.claim.page import Unsaved, pictures_of, show_claim
from desk.web.claim.pictures import find_sheet, sheets_of
from desk.web.claim.saving import kind_in, save_actions, seen_result
from desk.web.errors import malformed
from desk.web.forms import placing
from desk.web.snapshot import Key, Seen, load, whole_number
from store.actions import Action, TurnPage

router = APIRouter(prefix="/claims/{key}")
_TURNS: tuple[Literal[0, 90, 180, 270], ...] = (0, 90, 180, 270)
_QUARTERS = {"right": 1, "over": 2, "left": 3}


@router.post("/pages/{page}")
def edit_page(key: Key, page: str, visit: Handler, form: SignedForm) -> Response:
    snapshot, what = load(visit.store, key), form.get("do", "")
    if snapshot.result is None or not Seen.of(form).is_current(snapshot.claim):
        return show_claim(visit, key, Unsaved(form, conflict=True), 409)
    sheets = sheets_of(visit.intake, snapshot)
    sheet = find_sheet(sheets, page)
    action: Action | None
    if what in _QUARTERS:
        quarters = pictures_of(visit).turn(visit.intake, sheet) // 90 + _QUARTERS[what]
        action = TurnPage(page=sheet.ref, turn=_TURNS[quarters % 4])
    elif what == "split":
        action = placing.split(sheet.ref, snapshot.result)
    elif what == "join":
        action = placing.join(sheet.ref, [one.ref for one in sheets], snapshot.result)
    elif what == "kind":
        action = placing.name(sheet.ref, kind_in(form, "kind"), snapshot.result)
    else:
        raise malformed()
    return save_actions(visit, key, Unsaved(form), [action] if action else [], f"saved&page={page}")


@router.post("/answer")
def say_what_it_is(key: Key, visit: Handler, form: SignedForm) -> Response:
    """Whether a page that is not accounted for is the paper sought. No `kind` says that it is something else."""
    seen = seen_result(visit, key, form)
    asked = [reason for reason in seen.reasons if reason.key == form.get("about")]
    strays, number = placing.strays(asked[0], seen) if asked else [], whole_number(form, "stray")
    if number >= len(strays):
        raise malformed()
    kind = kind_in(form, "kind") if form.get("kind") else None
    return save_actions(visit, key, Unsaved(form), [placing.answer(strays[number], kind, seen)])
