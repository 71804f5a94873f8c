"""What a claim rests on: its originals, its journal, and the whole case as one PDF."""

from typing import Annotated

from fastapi import Path, Request, Response
from fastapi.responses import FileResponse
from pydantic import BaseModel, Field

from desk.api.addressing import LARGEST_KEY, ClaimId, api_router
from desk.api.answers import Moment
from desk.api.callers import MayRead, record_call
from desk.case_file.binding import case_pdf
from desk.http.dependencies import StoreDep, intake_of
from desk.http.downloads import saved_as
from desk.http.errors import Rejected
from desk.wording import journal
from desk.wording.speech import Speech
from store import claims

router = api_router("/api/claims", "Records")


class OriginalLine(BaseModel):
    number: int = Field(validation_alias="key")
    name: str
    sha256: str
    size: int
    origin: str = Field(description="`folder`, `api`, `desk` or `link`.")
    added_at: Moment


class OriginalList(BaseModel):
    originals: list[OriginalLine] = Field(description="In the order they came, without those set aside or replaced.")


class JournalEntry(BaseModel):
    at: Moment
    actor: str
    text: str = Field(description="In Russian. The wording may change between releases.")
    text_en: str


class Journal(BaseModel):
    journal: list[JournalEntry] = Field(description="Oldest first.")


@router.get("/{id:path}/case.pdf", response_class=Response)
def read_case_file(request: Request, caller: MayRead, store: StoreDep, id: ClaimId) -> Response:
    """The whole case as one searchable PDF. 409 unless the status is `done`."""
    with store.reading() as session:
        key = claims.find(session, id).key
    return case_pdf(intake_of(request), key, caller).as_answer()


@router.get("/{id:path}/originals")
def list_originals(caller: MayRead, store: StoreDep, id: ClaimId) -> OriginalList:
    """The files that count in the claim."""
    with store.reading() as session:
        key = claims.find(session, id).key
        lines = [OriginalLine.model_validate(file, from_attributes=True) for file in claims.files_of(session, key)]
    record_call(store, caller, "originals_listed", key)
    return OriginalList(originals=lines)


@router.get("/{id:path}/originals/{number}", response_class=Response)
def read_original(
    caller: MayRead, store: StoreDep, id: ClaimId, number: Annotated[int, Path(ge=1, le=LARGEST_KEY)]
) -> Response:
    """Byte for byte as it came."""
    with store.reading() as session:
        key = claims.find(session, id).key
        file = next((file for file in claims.files_of(session, key) if file.key == number), None)
    if file is None:
        raise Rejected(404, "unknown_file", "number", "the claim has no such file", "такого файла в деле нет")
    record_call(store, caller, "file_downloaded", key, file=file.name)
    headers = saved_as(file.name.rpartition("/")[2])
    return FileResponse(store.originals.path(file.sha256), media_type="application/octet-stream", headers=headers)


@router.get("/{id:path}/journal")
def read_journal(request: Request, caller: MayRead, store: StoreDep, id: ClaimId) -> Journal:
    """Who saw and who changed what."""
    with store.reading() as session:
        key = claims.find(session, id).key
        russian, english = (
            journal.lines(session, key, Speech(one), intake_of(request).catalog) for one in ("ru", "en")
        )
    record_call(store, caller, "journal_read", key)
    pairs = zip(russian, english, strict=True)
    return Journal(journal=[JournalEntry(at=ru.at, actor=en.actor, text=ru.text, text_en=en.text) for ru, en in pairs])
