"""Turns a stored result into a letter's files: a draft before the sign-off, and otherwise numbered and kept."""

from dataclasses import replace
from typing import Literal, TypeAlias

from sqlalchemy.orm import Session

from desk.http.downloads import MadeFile, id_in_name
from desk.http.errors import Rejected
from desk.http.links import make_link
from desk.letters.as_docx import DOCX_TYPE, as_docx
from desk.letters.as_pdf import PDF_TYPE, as_pdf
from desk.letters.compose import TITLES, compose
from desk.letters.letterhead import load_letterhead
from desk.letters.occasions import NoSuchLetter, Occasion, choose, particulars_of
from desk.letters.particulars import Particulars
from desk.letters.settings import LetterSettings
from desk.letters.sheet import OfficeSheet, Passage, QrCode, SheetPart
from rules.loading.catalog import Catalog
from store import audit, claims, letters
from store.access import links
from store.database import Store
from store.tables.claims import Claim
from store.tables.letters import IssuedLetter

LetterFormat: TypeAlias = Literal["docx", "pdf"]

_MEDIA_TYPES = {"docx": DOCX_TYPE, "pdf": PDF_TYPE}


def shown_number(number: int) -> str:
    return f"{LetterSettings().letter_prefix}{number}"


def download(store: Store, claim: Claim, number: int, form: LetterFormat, actor: str) -> MadeFile:
    """A kept letter, byte for byte. Raises Rejected."""
    with store.writing() as session:
        if (letter := letters.find(session, claim.key, number)) is None:
            raise Rejected(404, "unknown_letter", "number", "the claim has no such letter", "такого письма в деле нет")
        name = f"{TITLES[letter.kind]} {id_in_name(claim.id)} № {number}.{form}"
        audit.record(session, actor, "letter_downloaded", claim.key, file=name, version=letter.version)
        return MadeFile(name, getattr(letter, form), _MEDIA_TYPES[form])


class LetterOffice:
    def __init__(self, store: Store, catalog: Catalog, address: object) -> None:
        """`address` is the server's, for the link that a request prints."""
        self._store, self._catalog, self._address = store, catalog, address
        self._letterhead = load_letterhead(LetterSettings().letterhead)

    def draft(self, claim: Claim, occasion: Occasion, form: LetterFormat, actor: str) -> MadeFile:
        """It is marked, has no number, and is not kept."""
        name = f"{TITLES[occasion.kind]} {id_in_name(claim.id)} (проект).{form}"
        with self._store.writing() as session:
            particulars = particulars_of(session, claim.key, occasion, self._catalog, actor)
            audit.record(session, actor, "letter_downloaded", claim.key, file=name, version=occasion.version)
        content = (as_docx if form == "docx" else as_pdf)(compose(particulars), self._letterhead)
        return MadeFile(name, content, _MEDIA_TYPES[form])

    def issue(self, claim_key: int, kind: str | None, version: int | None, actor: str) -> IssuedLetter:
        """The letter kept for that version, unless a new one would have fewer blanks or a link that still works.

        Raises NoSuchLetter, for a result that is yet to be signed too.
        """
        with self._store.writing() as session:
            occasion = choose(session, claims.lock(session, claim_key), kind, version)
            if occasion.is_draft:
                raise NoSuchLetter
            particulars = particulars_of(session, claim_key, occasion, self._catalog, actor)
            blanks = compose(replace(particulars, number="0")).blanks
            live = {None, *(link.key for link in links.live(session, claim_key))}
            for kept in reversed(letters.issued(session, claim_key)):
                if kept.version == occasion.version and kept.blanks <= blanks and kept.link_key in live:
                    return kept
            letter = IssuedLetter(
                number=letters.next_number(session),
                claim_key=claim_key,
                kind=occasion.kind,
                version=occasion.version,
                issued_by=actor,
                blanks=blanks,
            )
            self._print(session, letter, replace(particulars, number=shown_number(letter.number)))
            session.add(letter)
            audit.record(session, actor, "letter_issued", claim_key, file=TITLES[letter.kind], number=letter.number)
            return letter

    def _print(self, session: Session, letter: IssuedLetter, particulars: Particulars) -> None:
        if letter.kind == "request":
            link = make_link(session, letter.claim_key, letter.issued_by, self._address)
            letter.link_key, particulars = link.key, replace(particulars, link=link)
        sheet = compose(particulars)
        letter.docx, letter.pdf = as_docx(sheet, self._letterhead), as_pdf(sheet, self._letterhead)
        if particulars.link:
            letter.pdf_without_link = as_pdf(_without_link(sheet), self._letterhead)


def _without_link(sheet: OfficeSheet) -> OfficeSheet:
    note = "В этой копии ссылка и QR-код скрыты."
    parts: list[SheetPart] = [
        Passage(f"{part.text} {note}", "body") if isinstance(part, QrCode) else part for part in sheet.parts
    ]
    return replace(sheet, parts=parts)
