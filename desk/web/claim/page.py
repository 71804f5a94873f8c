"""The claim's page, and all that is only looked at: page images, originals, the status."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import takewhile
from pathlib import PurePosixPath
from typing import Any

from fastapi import APIRouter, Response
from fastapi.responses import FileResponse
from sqlalchemy import select
from sqlalchemy.orm import Session

from desk.web import letters, register
from desk.web.access import Form, Viewer, Visit
from desk.web.claim.lapsing import has_lapsed
from desk.web.claim.payments import ledger_state
from desk.web.claim.pictures import Pictures, find_sheet, sheets_of
from desk.web.errors import not_found
from desk.web.forms import facts, placing
from desk.web.forms.offers import offers
from desk.web.rendering import PRIVATE, redirect, render
from desk.web.snapshot import Key, Snapshot, existing, load, page_id
from desk.wording import journal
from desk.wording.corrections import action_in_words
from desk.wording.events import LOOKS
from desk.wording.manifest_fields import RISKS, flatten
from rules.model.errors import BadValue
from rules.model.evidence import PageRef
from rules.model.result import Result
from rules.model.vocabulary import KINDS
from store import audit, claims
from store.access import views
from store.actions import Action
from store.erasure import holds
from store.queue import listing
from store.tables.claims import Claim, File

router = APIRouter(prefix="/claims/{key}")
_CHANGES_SHOWN_IN_A_CONFLICT = 10


@dataclass(frozen=True)
class Unsaved:
    """What a handler sent and we did not store, to be shown again."""

    form: Form = field(default_factory=Form)
    entries: facts.Entries = field(default_factory=facts.Entries)
    actions: Sequence[Action] = ()
    error: BadValue | None = None
    conflict: bool = False


@router.get("")
def claim_page(key: Key, visit: Viewer) -> Response:
    with visit.store.reading() as session:
        claim = session.get(Claim, key)
        if claim and claim.status == "erased":
            trail = journal.lines(session, key, visit.say, visit.intake.catalog)[::-1]
            return render(visit, "claim/erased.html", trail=trail)
    return show_claim(visit, key)


@router.get("/status")
def status(key: Key, visit: Viewer) -> dict[str, str]:
    with visit.store.reading() as session:
        return {"status": existing(session, key).status}


@router.get("/next")
def next_claim(key: Key, visit: Viewer) -> Response:
    with visit.store.reading() as session:
        following = listing.next_for(session, visit.name, existing(session, key))
    return redirect(f"/claims/{following}" if following else "/")


@router.get("/pages/{page}")
def page_image(key: Key, page: str, visit: Viewer) -> Response:
    sheet = find_sheet(sheets_of(visit.intake, load(visit.store, key)), page)
    views.record(visit.store, visit.name, key)
    return Response(pictures_of(visit).jpeg(visit.intake, sheet), media_type="image/jpeg", headers=PRIVATE)


@router.get("/files/{file_key}")
def original(key: Key, file_key: Key, visit: Viewer) -> Response:
    with visit.store.writing() as session:
        file = session.get(File, file_key)
        if file is None or file.claim_key != key:
            raise not_found()
        audit.record(session, visit.name, "file_downloaded", key, file=file.name)
    # Whatever the file says it is, the browser may only save it.
    headers = PRIVATE | {"X-Content-Type-Options": "nosniff", "Content-Security-Policy": "default-src 'none'; sandbox"}
    path, name = visit.store.originals.path(file.sha256), PurePosixPath(file.name).name
    return FileResponse(path, media_type="application/octet-stream", filename=name or "file", headers=headers)


def pictures_of(visit: Visit) -> Pictures:
    pictures: Pictures = visit.request.app.state.desk_pictures
    return pictures


def show_claim(visit: Visit, key: int, unsaved: Unsaved | None = None, status: int = 200) -> Response:
    snapshot, unsaved, say = load(visit.store, key), unsaved or Unsaved(), visit.say
    with visit.store.reading() as session:
        set_aside = claims.files_set_aside(session, key)
        hold = holds.of(session, key)
        other_claims = _other_claims(session, snapshot.result)
    result = snapshot.result
    # A page that holds unsaved entries must not refresh itself.
    watching = snapshot.claim.status == "processing" and not unsaved.form
    stated = flatten(snapshot.manifest.model_copy(update={"policy": snapshot.policy}))
    return render(
        visit,
        "claim/page.html",
        status,
        **claim_context(visit, snapshot, unsaved.form),
        watching=watching,
        editable=visit.may("handler") and result is not None and not watching,
        papers=facts.lay_out(result, unsaved.entries) if result else [],
        reasons=[one for one in result.reasons if not facts.is_said_by_its_field(one, result)] if result else [],
        letters=letters.offered(snapshot, say) if visit.may("handler") else {},
        stated={path: value for path, value in stated.items() if not path.startswith(RISKS)},
        set_aside=set_aside,
        hold=hold,
        outgoing=letters.panel(visit, snapshot),
        register=register.panel(visit, snapshot),
        ledger=ledger_state(visit, snapshot),
        other_claims=other_claims,
        unsaved=unsaved,
        entered=[action_in_words(action, result, say) for action in unsaved.actions],
        error=unsaved.error and say.error(unsaved.error),
        error_field=unsaved.error and unsaved.error.field,
        explains_fields=facts.explains_fields,
        has_lapsed=has_lapsed,
        offers=offers,
        strays=placing.strays,
    )


def claim_context(visit: Visit, snapshot: Snapshot, sent: Form) -> dict[str, Any]:
    """What the heading, the page viewer and the notice of a conflict need. Records the view."""
    claim, result = snapshot.claim, snapshot.result
    views.record(visit.store, visit.name, claim.key)
    with visit.store.reading() as session:
        trail = journal.lines(session, claim.key, visit.say, visit.intake.catalog)[::-1]
    fields = visit.fields(claim.product or snapshot.manifest.product)
    return {
        "snapshot": snapshot,
        "claim": claim,
        "result": result,
        "base": f"/claims/{claim.key}",
        "state": claim.outcome if claim.status == "done" else claim.status,
        "fields": fields,
        "product": fields.product,
        "risk": fields.product.risks.get(claim.risk or "") if fields.product else None,
        "sheets": sheets_of(visit.intake, snapshot),
        "owners": placing.owners(result),
        "trail": trail,
        "changes": _changes_since(trail, sent.get("version", "")),
        "page_id": lambda file, page: page_id(PageRef(file=file, page=page)),
        "KINDS": KINDS,
    }


def _other_claims(session: Session, result: Result | None) -> dict[str, int]:
    """The keys of the claims that a result refers to."""
    if result is None:
        return {}
    ids = {reason.other_claim for reason in result.reasons} | {step.other_claim for step in result.steps}
    ids |= {fact.claim for fact in result.carried}
    return {row.id: row.key for row in session.execute(select(Claim.id, Claim.key).where(Claim.id.in_(ids - {None})))}


def _changes_since(trail: Sequence[journal.JournalLine], version: str) -> list[journal.JournalLine]:
    """Newest first, back to the result that the handler saw."""
    later = takewhile(lambda line: line.what != "decided" or str(line.version) != version, trail)
    return [line for line in later if line.what not in LOOKS][:_CHANGES_SHOWN_IN_A_CONFLICT]
