"""The marks that a claim leaves for others to find it by: its insured, files, papers, numbers and accounts."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any, Literal

from pydantic import BaseModel
from sqlalchemy import insert, select
from sqlalchemy.orm import Session

from rules.model.evidence import Document, PageRef
from rules.model.manifest import Manifest
from rules.model.matches import SHARED_KINDS
from rules.model.vocabulary import KINDS, Kind
from store import claims
from store.matching.subject import Hasher, subject_of, words_of
from store.tables.marks import StoredMark

# In the Bank of Russia's chart of accounts: people's current accounts and deposits. Others are a lender's or a firm's.
_PERSONAL_ACCOUNTS = ("408", "423", "426")
# These hashes are only compared within a pair of papers, so they can be short.
_SHORT = 8


@dataclass(frozen=True)
class Imprint:
    """The numbers printed on a paper, which stay the same however it is scanned or photographed."""

    numbers: frozenset[str] = frozenset()
    legible: frozenset[str] = frozenset()
    """Those that were surely read right."""
    own_number: str | None = None
    """The number in its title."""
    serials: frozenset[str] = frozenset()
    """Numbers that no other paper in the country has."""


class PaperMark(BaseModel):
    what: Literal["file", "paper", "number", "account"]
    kind: Kind
    pages: list[PageRef]
    person: str | None = None
    spell: tuple[date, date] | None = None
    facts: dict[str, str] = {}
    numbers: set[str] = set()
    legible: set[str] = set()
    own_number: str | None = None


def leave(
    session: Session, key: int, manifest: Manifest, documents: Sequence[Document], imprints: Mapping[int, Imprint]
) -> None:
    """Makes the claim's marks those of these documents. `imprints` go by a document's index."""
    hashed = Hasher(session)
    subject = subject_of(hashed, manifest, documents)
    wanted: dict[tuple[str, str], dict[str, Any]] = {
        (digest, ""): {"subject": subject.model_dump()} for digest in subject.insured
    }
    contents = {file.name: file.sha256 for file in claims.files_of(session, key)}
    for index, document in enumerate(documents):
        if document.pages and not document.unfilled:
            for digest, mark in _marks(hashed, document, imprints.get(index, Imprint()), contents):
                details = mark.model_dump(mode="json", exclude_defaults=True)
                wanted[digest, _place(details)] = details
    # A mark that stays keeps its row, whose key says which claim had it first.
    for stored in session.scalars(select(StoredMark).filter_by(claim_key=key, sign_off_key=None)).all():
        if (kept := wanted.pop((stored.digest, _place(stored.details)), None)) is None:
            session.delete(stored)
        else:
            stored.details = kept
    if new := [{"claim_key": key, "digest": digest, "details": details} for (digest, _), details in wanted.items()]:
        session.execute(insert(StoredMark), new)


def _place(details: dict[str, Any]) -> str:
    return repr(details["pages"][0]) if "pages" in details else ""


def _marks(
    hashed: Hasher, document: Document, imprint: Imprint, contents: Mapping[str, str]
) -> Iterator[tuple[str, PaperMark]]:
    kind, sure = document.kind, {name: fact.value for name, fact in document.facts.items() if fact.sure}
    name = document.facts.get("person")
    person = hashed("person", *words_of(str(name.value))) if name else None

    def mark(what: str, **details: object) -> PaperMark:
        return PaperMark.model_validate(
            {"what": what, "kind": kind, "pages": document.pages, "person": person, **details}
        )

    if (account := document.facts.get("account")) and str(account.value).startswith(_PERSONAL_ACCOUNTS):
        yield hashed("account", account.value), mark("account")
    if kind in SHARED_KINDS:
        return
    first = document.pages[0]
    for file, sha256 in contents.items():
        if f"{first.file}/".startswith(f"{file}/"):
            yield hashed("file", sha256, first.file.removeprefix(file), first.page), mark("file")
    # A doubtful reading counts too: a slip of OCR hardly ever gives another claim's number.
    for number in [document.facts["number"].value] if "number" in document.facts else imprint.serials:
        spell = (sure["start"], sure["end"]) if {"start", "end"} <= sure.keys() else None
        yield hashed("number", kind, number), mark("number", spell=spell)
    specs = KINDS[kind].facts
    said = {name: value for name, value in sure.items() if name not in ("person", "stamps") and not specs[name].hint}
    paper = mark(
        "paper",
        facts={name: hashed(name, value)[:_SHORT] for name, value in said.items()},
        numbers={hashed(number)[:_SHORT] for number in imprint.numbers},
        legible={hashed(number)[:_SHORT] for number in imprint.legible},
        own_number=imprint.own_number and hashed(imprint.own_number)[:_SHORT],
    )
    # A copy is found by its name, or by its own number where the name was changed.
    if person:
        yield hashed("paper", kind, person), paper
    if imprint.own_number:
        yield hashed("paper", kind, imprint.own_number, max(_days(said), default=None)), paper


def _days(facts: Mapping[str, object]) -> Iterator[date]:
    return (value for value in facts.values() if isinstance(value, date))
