"""The words that belong to one date and to no other, for a paper whose labels we have never met."""

import re
from datetime import date

from extractors.language.text import Mention, within
from extractors.layout.page_text import Cell
from extractors.layout.paper import Paper

_WORD = re.compile(r"[а-я]{3,}")
_CLAUSE_BREAK = re.compile(r"[,;()]|\s(?:и|а|но)\s")
_YEAR_WORD = re.compile(r"(?:\s?г(?:ода)?\b\.?)?")
_REFERENCE = re.compile(r"(?:№|\bот\s\d|\d\d\.\d\d\.).*")
_LISTED_ASIDE = re.compile(r"\([^()]*,[^()]*\)")
_FARTHEST = 90
_TABLE_ROWS = 8


def words_about(paper: Paper, day: Mention[date]) -> str:
    """Its clause; or, where it stands alone in a cell, its label, its column's head, its caption or its entry.

    A bar stands in the place of the date.
    """
    cell = paper.cell_at(day.start)
    start, end = paper.text.sentence(day.start)
    if len(paper.row(cell.row)) > 1:
        start, end = max(start, cell.start), min(end, max(cell.end, day.end))
    lead = _lead(paper, day, max(start, day.start - _FARTHEST))
    neighbours = [] if _WORD.search(lead) else _neighbours(paper, cell)
    named = [_REFERENCE.sub("", paper.plain[other.start : other.end]) for other in neighbours]
    return " ".join([*named, lead, "|", _tail(paper, day, min(end, day.end + _FARTHEST))])


def _lead(paper: Paper, day: Mention[date], start: int) -> str:
    if earlier := within(paper.text.dates, start - len("двадцать первого сентября 2025"), day.start):
        start = max(start, earlier[-1].end)
        if start == earlier[-1].end and (pause := _CLAUSE_BREAK.search(paper.plain, start, day.start)):
            start = pause.end()
    lead = paper.plain[start : day.start].rpartition(";")[2]
    return _LISTED_ASIDE.sub("", re.sub(r"^\s*года\b", "", lead))


def _tail(paper: Paper, day: Mention[date], end: int) -> str:
    start = year.end() if (year := _YEAR_WORD.match(paper.plain, day.end)) else day.end
    later = within(paper.text.dates, day.end, end)
    if pause := _CLAUSE_BREAK.search(paper.plain, start, later[0].start if later else end):
        return paper.plain[start : pause.start()]
    return "" if later else paper.plain[start:end]


def _neighbours(paper: Paper, cell: Cell) -> list[Cell]:
    row = paper.row(cell.row)
    place = row.index(cell)
    is_entry = not _WORD.search(paper.plain, row[0].start, cell.start)
    beside = row[place + 1 : place + 2] if is_entry else row[max(0, place - 1) : place]
    captions = [under for under in paper.facing(cell, cell.row + 1) if _is_caption(paper, under)]
    others = (*beside, *(captions or _head(paper, cell)))
    return [other for other in others if not _holds_date(paper, other) or (is_entry and other in beside)]


def _head(paper: Paper, cell: Cell) -> list[Cell]:
    columns = len(paper.row(cell.row))
    for number in range(cell.row - 1, cell.row - _TABLE_ROWS, -1):
        row, above = paper.row(number), paper.facing(cell, number)
        if columns < 2 or len(row) < 2 or len(above) != 1:
            break
        if not _holds_date(paper, above[0]):
            # In a table of labels and values, the cell above is another label's value.
            first = paper.row(cell.row)[0]
            numbered = paper.plain[first.start : first.end].strip(".)").isdecimal()
            is_form = columns - numbered == 2 and _WORD.search(paper.plain, first.start, cell.start)
            return [] if is_form or any(_holds_date(paper, other) for other in row) else above
    return []


def _is_caption(paper: Paper, cell: Cell) -> bool:
    text = paper.printed[cell.start : cell.end].lstrip("(")
    own_row = paper.row(cell.row)
    return text[:1].islower() and not text.endswith((":", ".")) and not paper.printed[own_row[0].start].isupper()


def _holds_date(paper: Paper, cell: Cell) -> bool:
    return bool(within(paper.text.dates, cell.start, cell.end))
