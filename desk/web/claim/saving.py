"""How every form on a claim is saved: on the state that its page showed, or else not at all and with nothing lost."""

import logging
from collections.abc import Callable, Sequence
from dataclasses import replace

from fastapi import Response
from sqlalchemy import select
from sqlalchemy.orm import Session

from desk.http.dependencies import uploads_of
from desk.web.access import Form, Visit
from desk.web.claim.page import Unsaved, show_claim
from desk.web.errors import malformed
from desk.web.rendering import redirect
from desk.web.snapshot import Seen, existing
from flows.failures import anonymous
from rules.model.errors import BadValue
from rules.model.result import Result
from rules.model.value_parsing import parse_text
from rules.model.vocabulary import KINDS, Kind
from store import actions
from store.actions import Action
from store.errors import Conflict
from store.tables.claims import Claim, ResultVersion

_log = logging.getLogger(__name__)
_LONGEST_REASON = 2000


def change(visit: Visit, key: int, form: Form, do: Callable[[Session, Claim], object]) -> None:
    """Raises Conflict. A claim that `do` reopens becomes the handler's if it was free, and is decided again."""
    with visit.store.writing() as session:
        existing(session, key)
        claim = Seen.of(form).lock(session, key)
        was_read, revision = claim.status == "done", claim.revision
        do(session, claim)
        if reopened := claim.status == "processing" and claim.revision != revision:
            claim.handled, claim.taken_by = True, claim.taken_by or visit.name
    if reopened and not (was_read and _decide_now(visit, key)):
        uploads_of(visit.request).submit(key)


def attempt(visit: Visit, key: int, unsaved: Unsaved, do: Callable[[], str]) -> Response:
    """`do` names the news for the next page. If it raises Conflict or BadValue, `unsaved` comes back on this one."""
    try:
        return redirect(f"/claims/{key}?done={do()}")
    except Conflict:
        return show_claim(visit, key, replace(unsaved, conflict=True), 409)
    except BadValue as error:
        return turn_back(visit, key, unsaved, error)


def save(
    visit: Visit, key: int, unsaved: Unsaved, do: Callable[[Session, Claim], object], done: str = "saved"
) -> Response:
    def changed() -> str:
        change(visit, key, unsaved.form, do)
        return done

    return attempt(visit, key, unsaved, changed)


def check_seen(visit: Visit, key: int, form: Form) -> None:
    """Raises Conflict. For work that has a transaction of its own."""
    with visit.store.reading() as session:
        if not Seen.of(form).is_current(existing(session, key)):
            raise Conflict


def save_actions(visit: Visit, key: int, unsaved: Unsaved, new: Sequence[Action], done: str = "saved") -> Response:
    def record(session: Session, claim: Claim) -> None:
        if new:
            actions.record(session, key, claim.revision, visit.name, new)

    return save(visit, key, replace(unsaved, actions=new), record, done if new else "nothing")


def turn_back(visit: Visit, key: int, unsaved: Unsaved, error: BadValue) -> Response:
    # The page comes back with the claim's present revision, so a colleague's change must be pointed out now.
    with visit.store.reading() as session:
        conflict = not Seen.of(unsaved.form).is_current(existing(session, key))
    return show_claim(visit, key, replace(unsaved, error=error, conflict=conflict), 422)


def seen_result(visit: Visit, key: int, form: Form) -> Result:
    with visit.store.reading() as session:
        existing(session, key)
        stored = session.scalar(select(ResultVersion.result).filter_by(claim_key=key, version=Seen.of(form).version))
    if stored is None:
        raise malformed()
    return Result.model_validate(stored)


def reason_in(form: Form) -> str:
    why = form.get("why", "").strip()
    if not 0 < len(why) <= _LONGEST_REASON:
        raise BadValue(
            f"give a reason, of up to {_LONGEST_REASON} characters.",
            f"укажите обоснование, до {_LONGEST_REASON} знаков.",
            "why",
        )
    return parse_text(why)


def kind_in(form: Form, name: str) -> Kind:
    if (kind := form.get(name, "")) not in KINDS:
        raise malformed()
    return Kind(kind)


def _decide_now(visit: Visit, key: int) -> bool:
    """So that the next page shows the new result. If that fails, the flow tries again and reports why."""
    try:
        visit.intake.decide(key, urgent=True)
    except Exception as error:
        _log.warning("Claim %d was not decided at the desk and goes to the flow: %s", key, anonymous(error))
        return False
    return True
