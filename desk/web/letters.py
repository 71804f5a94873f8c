"""What leaves a claim's page: its letters, its case file and the claimant's link."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from typing import Annotated

from fastapi import APIRouter, Path, Query, Response

from desk.case_file.binding import case_pdf
from desk.http.links import make_link
from desk.letters import issuing
from desk.letters.compose import TITLES, fitting_kind
from desk.letters.issuing import LetterFormat, LetterOffice
from desk.letters.occasions import Occasion, choose, occasions, particulars_of
from desk.web.access import Handler, SignedForm, Visit
from desk.web.rendering import redirect, redirect_with_secret
from desk.web.snapshot import Key, Snapshot, existing
from desk.wording.speech import Speech
from store import letters
from store.access import links
from store.tables.letters import IssuedLetter

router = APIRouter(prefix="/claims/{key}")
_IN_ENGLISH = {"request": "Request letter", "refusal": "Refusal letter", "act": "Insurance act"}


@dataclass(frozen=True)
class OutgoingPanel:
    titles: dict[str, str]
    unissued: list[Occasion]
    issued: Sequence[IssuedLetter]
    refusal_due: date | None
    link_until: date | None
    shown_number = staticmethod(issuing.shown_number)


def offered(snapshot: Snapshot, say: Speech) -> dict[str, str]:
    """None while the result is out of date."""
    kind = fitting_kind(snapshot.result) if snapshot.result and snapshot.claim.status == "done" else None
    if kind is None:
        return {}
    draft = say(" (проект)", " (draft)") if kind != "request" and not snapshot.claim.closed_at else ""
    return {kind: say(TITLES[kind], _IN_ENGLISH[kind]) + draft}


def panel(visit: Visit, snapshot: Snapshot) -> OutgoingPanel:
    key = snapshot.claim.key
    with visit.store.reading() as session:
        issued, live = letters.issued(session, key), links.live(session, key)
        unissued = [one for one in occasions(session, snapshot.claim) if all(one.version != x.version for x in issued)]
        refusals = (
            particulars_of(session, key, one, visit.intake.catalog) for one in unissued if one.kind == "refusal"
        )
        due = next((one.result.deadlines.notify_refusal_by for one in refusals), None)
    titles = {kind: visit.say(title, _IN_ENGLISH[kind]) for kind, title in TITLES.items()}
    return OutgoingPanel(titles, unissued, issued, due, max((link.last_day for link in live), default=None))


@router.get("/letters/{kind}")
def letter(
    key: Key,
    kind: str,
    visit: Handler,
    form: Annotated[LetterFormat, Query(alias="format")] = "docx",
    version: int | None = None,
) -> Response:
    with visit.store.reading() as session:
        claim = existing(session, key)
        occasion = choose(session, claim, kind, version)
    office = LetterOffice(visit.store, visit.intake.catalog, visit.request.base_url)
    if occasion.is_draft:
        return office.draft(claim, occasion, form, visit.name).as_answer()
    issued = office.issue(key, kind, occasion.version, visit.name)
    return issuing.download(visit.store, claim, issued.number, form, visit.name).as_answer()


@router.get("/issued/{number}.{form}")
def issued_letter(
    key: Key, number: Annotated[int, Path(ge=1, lt=2**31)], form: LetterFormat, visit: Handler
) -> Response:
    with visit.store.reading() as session:
        claim = existing(session, key)
    return issuing.download(visit.store, claim, number, form, visit.name).as_answer()


@router.get("/case.pdf")
def case_file(key: Key, visit: Handler) -> Response:
    with visit.store.reading() as session:
        existing(session, key)
    return case_pdf(visit.intake, key, visit.name).as_answer()


@router.post("/link")
def link(key: Key, visit: Handler, form: SignedForm) -> Response:
    back = f"/claims/{key}#outgoing"
    with visit.store.writing() as session:
        existing(session, key)
        if "revoke" in form:
            links.revoke(session, key, visit.name)
            return redirect(back)
        return redirect_with_secret(visit, back, make_link(session, key, visit.name, visit.request.base_url).url)
