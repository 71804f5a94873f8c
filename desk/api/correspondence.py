"""What goes out to a claimant: links and letters."""

from datetime import date
from typing import Annotated, Literal

from fastapi import Path, Query, Request, Response
from pydantic import BaseModel, Field

from desk.api.addressing import LARGEST_KEY, ClaimId, api_router
from desk.api.answers import Moment
from desk.api.callers import MayRead, MayWrite
from desk.http.dependencies import StoreDep, intake_of
from desk.http.links import make_link
from desk.letters import issuing
from store import claims, letters
from store.access import links
from store.tables.letters import IssuedLetter

router = api_router("/api/claims", "Links and letters")


class LinkMade(BaseModel):
    url: str = Field(description="Given this once: only its hash is stored.")
    last_day: date


class LetterLine(BaseModel):
    number: int
    kind: str = Field(description="`request`, `refusal` or `act`.")
    version: int = Field(description="Of the result that it was made from.")
    issued_at: Moment
    issued_by: str
    blanks: int = Field(description="Places left to fill in by hand. With 0 it is ready to send.")


class LetterList(BaseModel):
    letters: list[LetterLine] = Field(description="Oldest first.")


@router.post("/{id:path}/link", status_code=201)
def create_link(request: Request, caller: MayWrite, store: StoreDep, id: ClaimId) -> LinkMade:
    """The claimant's page. A `GET` of it needs no token, and a multipart `POST` of `files` to it adds them."""
    with store.writing() as session:
        link = make_link(session, claims.find(session, id).key, caller, request.base_url)
    return LinkMade(url=link.url, last_day=link.last_day)


@router.delete("/{id:path}/link", status_code=204)
def revoke_links(caller: MayWrite, store: StoreDep, id: ClaimId) -> None:
    """Every link of the claim stops working, those printed in letters too."""
    with store.writing() as session:
        links.revoke(session, claims.find(session, id).key, caller)


@router.post("/{id:path}/letters")
def issue_letter(
    request: Request,
    caller: MayWrite,
    store: StoreDep,
    id: ClaimId,
    kind: Annotated[
        Literal["request", "refusal", "act"] | None, Query(description="Left out: the one that fits.")
    ] = None,
    version: Annotated[int | None, Query(description="An earlier signed payment's, for its act.")] = None,
) -> LetterLine:
    """Numbers and keeps the letter. An act or a refusal needs a sign-off. Asking again gives the same letter."""
    with store.reading() as session:
        key = claims.find(session, id).key
    office = issuing.LetterOffice(store, intake_of(request).catalog, request.base_url)
    return _line(office.issue(key, kind, version, caller))


@router.get("/{id:path}/letters")
def list_letters(caller: MayRead, store: StoreDep, id: ClaimId) -> LetterList:
    """Those issued, by the API or on the desk."""
    with store.reading() as session:
        return LetterList(letters=list(map(_line, letters.issued(session, claims.find(session, id).key))))


@router.get("/{id:path}/letters/{number}.{format}", response_class=Response)
def read_letter(
    caller: MayRead,
    store: StoreDep,
    id: ClaimId,
    number: Annotated[int, Path(ge=1, le=LARGEST_KEY)],
    format: issuing.LetterFormat,
) -> Response:
    """The file as it was issued."""
    with store.reading() as session:
        claim = claims.find(session, id)
    return issuing.download(store, claim, number, format, caller).as_answer()


def _line(letter: IssuedLetter) -> LetterLine:
    return LetterLine.model_validate(letter, from_attributes=True)
