"""The page on which a form's fields are shown."""

from collections.abc import Iterable, Mapping, Sequence
from datetime import date

from extractors.opening.typeset import COLUMNS, TextPage, TextRun, set_paragraph, set_table
from extractors.page import StatedDocument
from rules.model.vocabulary import Kind


def stated(kind: Kind, facts: Mapping[str, str | None], doubtful: Iterable[str] = ()) -> StatedDocument:
    known = {name: value for name, value in facts.items() if value}
    return StatedDocument(kind=kind, facts=known, doubtful=[name for name in doubtful if name in known])


def form_page(title: str, rows: Iterable[Sequence[str | None]], document: StatedDocument) -> TextPage:
    """A row with a label and no value is left out."""
    heading = set_paragraph([TextRun(f"{title}\n")], COLUMNS, "center")
    return TextPage(heading + set_table([cell or "" for cell in row] for row in rows if any(row[1:])), document)


def shown(day: date | None) -> str:
    return f"{day:%d.%m.%Y}" if day else ""
