"""The claim's page, and all that is only looked at: page images, originals, the status."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import takewhile
from pathlib import PurePosixPath
from typing import Any

from fastapi import APIRouter, Response
from fastapi.responses import FileResponse

from desk.web import letters
from desk.web.access import Form, Viewer, Visit
from desk.web.claim.pictures import Pictures, ShownPage, sheets_of
from desk.web.errors import not_found
from desk.web.forms import facts, manifest_form
from desk.web.rendering import PRIVATE, redirect, render
from desk.web.snapshot import Key, Snapshot, existing, load, page_id
from desk.wording import journal
from rules.model.evidence import Document, PageRef
from rules.model.result import Result
from rules.model.vocabulary import KINDS
from store import audit, listing, views
from store.actions import Action
from store.tables.claims import AuditEntry, File

router = APIRouter(prefix="/claims/{key}")
_NOT_CHANGES = ("viewed", "file_downloaded", "letter_downloaded", "result_read", "versions_read", "webhook_delivered")
_CHANGES_SHOWN_IN_A_CONFLICT = 10


@dataclass(frozen=True)
class Unsaved:
    """What a handler sent and we did not store, to be shown again."""

    error: str | None = None
    conflict: bool = False
    form: Form = field(default_factory=Form)
    entries: facts.Entries = field(default_factory=facts.Entries)
    actions: Sequence[Action] = ()


@router.get("")
def claim_page(key: Key, visit: Viewer) -> Response:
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
    sheet = find_sheet(visit, load(visit.store, key), page)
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


def find_sheet(visit: Visit, snapshot: Snapshot, page: str) -> ShownPage:
    for sheet in sheets_of(visit.intake, snapshot):
        if sheet.id == page:
            return sheet
    raise not_found()


def show_claim(visit: Visit, key: int, unsaved: Unsaved | None = None, status: int = 200) -> Response:
    snapshot, unsaved, say = load(visit.store, key), unsaved or Unsaved(), visit.say
    context = claim_context(visit, snapshot)
    with visit.store.reading() as session:
        trail = audit.trail(session, key)[::-1]
    result = snapshot.result
    # A page that holds unsaved entries must not refresh itself.
    watching = snapshot.claim.status == "processing" and not unsaved.form
    laid_out = facts.lay_out(result, unsaved.entries) if result else []
    return render(
        visit,
        "claim/page.html",
        status,
        **context,
        watching=watching,
        editable=visit.may("handler") and result is not None and not watching,
        papers=laid_out,
        reasons=[one for one in result.reasons if not facts.is_said_by_its_field(one, result)] if result else [],
        letters=letters.offered(snapshot, say) if visit.may("handler") else {},
        terms=manifest_form.stated_terms(snapshot.manifest, context["product"], say),
        trail=trail,
        changes=_changes_since(trail, unsaved.form.get("version")),
        history=journal,
        explains_fields=facts.explains_fields,
        unsaved=unsaved,
        error=unsaved.error,
    )


def claim_context(visit: Visit, snapshot: Snapshot) -> dict[str, Any]:
    """What the heading and the page viewer need. Records the view."""
    claim, result = snapshot.claim, snapshot.result
    views.record(visit.store, visit.name, claim.key)
    product = visit.intake.catalog.products.get(claim.product or snapshot.manifest.product or "")
    return {
        "snapshot": snapshot,
        "claim": claim,
        "result": result,
        "base": f"/claims/{claim.key}",
        "state": claim.outcome if claim.status == "done" else claim.status,
        "product": product,
        "risk": product.risks.get(claim.risk or "") if product else None,
        "sheets": sheets_of(visit.intake, snapshot),
        "owners": _owners(result),
        "page_id": lambda file, page: page_id(PageRef(file=file, page=page)),
        "KINDS": KINDS,
    }


def _changes_since(trail: Sequence[AuditEntry], version: str | None) -> list[AuditEntry]:
    """Newest first, back to the result that the handler saw."""
    later = takewhile(lambda entry: entry.what != "decided" or str(entry.details["version"]) != version, trail)
    return [entry for entry in later if entry.what not in _NOT_CHANGES][:_CHANGES_SHOWN_IN_A_CONFLICT]


def _owners(result: Result | None) -> dict[PageRef, Document]:
    return {page: document for document in result.documents for page in document.pages} if result else {}
