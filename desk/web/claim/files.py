"""A file that does not belong in its claim: set aside, moved to a claim of its own, or brought back."""

from collections.abc import Sequence

from fastapi import APIRouter, Response
from sqlalchemy.orm import Session

from desk.http.dependencies import uploads_of
from desk.web.access import Handler, SignedForm
from desk.web.claim.page import Unsaved
from desk.web.claim.saving import reason_in, save
from desk.web.errors import not_found
from desk.web.snapshot import Key
from rules.model.manifest import Manifest
from store import audit, claims
from store.originals import Upload
from store.tables.claims import Claim, File

router = APIRouter(prefix="/claims/{key}/files/{file_key}")


@router.post("/aside")
def set_aside(key: Key, file_key: Key, visit: Handler, form: SignedForm) -> Response:
    made = []

    def take_out(session: Session, claim: Claim) -> None:
        file, why = _among(claims.files_of(session, key), file_key), reason_in(form)
        if "move" in form:
            own = _claim_of_its_own(session, claim, file, visit.name)
            audit.record(session, visit.name, "file_moved", key, file=file.name, other_claim=own.id, why=why)
            made.append(own.key)
        else:
            audit.record(session, visit.name, "file_set_aside", key, file=file.name, why=why)
        claims.set_aside(session, claim, file, why)

    response = save(visit, key, Unsaved(form), take_out, "moved" if "move" in form else "saved")
    for own_key in made:
        uploads_of(visit.request).submit(own_key)
    return response


@router.post("/back")
def bring_back(key: Key, file_key: Key, visit: Handler, form: SignedForm) -> Response:
    def put_in(session: Session, claim: Claim) -> None:
        file = _among(claims.files_set_aside(session, key), file_key)
        audit.record(session, visit.name, "file_brought_back", key, file=file.name)
        claims.bring_back(session, claim, file)

    return save(visit, key, Unsaved(form), put_in)


def _among(files: Sequence[File], file_key: int) -> File:
    for file in files:
        if file.key == file_key:
            return file
    raise not_found()


def _claim_of_its_own(session: Session, source: Claim, file: File, actor: str) -> Claim:
    """Its deadlines count from the day when the file first came."""
    came_on = claims.arrivals(source, [file])[file.name]
    own = claims.find_or_create(session, Manifest(id=f"c-{file.sha256[:12]}-{file.key}", received_on=came_on), "desk")
    audit.record(session, actor, "split_off", own.key, source=source.key)
    claims.add_files(session, own, [Upload(file.name, file.sha256, file.size)], "desk", actor)
    return own
