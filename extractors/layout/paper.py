"""One document's text, with the way back from any stretch of it to words, cells and boxes."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Mapping, Sequence
from datetime import date
from math import prod

from extractors.candidates.pipeline import analyse_twins
from extractors.language.text import Mention
from extractors.layout.boxes import enclose, share_column
from extractors.layout.legibility import word_slip
from extractors.layout.page_text import Cell, PageText, Spot
from extractors.learning.model import ReaderModel, shipped_model
from extractors.page import Word
from extractors.proposals import Proposal
from rules.model.evidence import Box
from rules.model.value_parsing import Value

_ROWS_BETWEEN_PAGES = 10
_GUESSED = 0.08
_IN_DOUBT = 0.4
_TELLING = re.compile(r"^(?:нет?|без)\W?$|\d\d", re.IGNORECASE)


class Paper:
    def __init__(
        self, sheets: Sequence[PageText], *, model: ReaderModel | None = None, insured: str | None = None
    ) -> None:
        self.sheets = sheets
        self.model = model or shipped_model()
        self.insured = insured
        """Whose row to read in a paper about several people. It bears on nothing else."""
        self.known_people: Sequence[str] = ()
        """Whom the claim's other papers are about. Given only when this one leaves its subject in doubt."""
        self.seconded: Mapping[str, Value] = {}
        """The values that a language model located by itself. Where the scorer chooses the same, two readers agree."""
        self.spots: list[Spot] = []
        self.cells: list[Cell] = []
        self._page_starts: list[int] = []
        self._rows: dict[int, list[Cell]] = {}
        self._struck = [[word for word in sheet.page.words if word.struck] for sheet in sheets]
        shift = first_row = 0
        for sheet in sheets:
            self._page_starts.append(shift)
            self.spots += [Spot(start + shift, end + shift, word) for start, end, word in sheet.spots]
            self.cells += [
                Cell(start + shift, end + shift, box, row + first_row) for start, end, box, row in sheet.cells
            ]
            shift += len(sheet.plain)
            first_row = self.cells[-1].row + _ROWS_BETWEEN_PAGES if self.cells else 0
        for cell in self.cells:
            self._rows.setdefault(cell.row, []).append(cell)
        self.text = analyse_twins("".join(sheet.printed for sheet in sheets), "".join(sheet.plain for sheet in sheets))
        self.printed, self.plain = self.text.printed, self.text.plain

    def found(self, mention: Mention[Value], fit: float) -> Proposal:
        slip = self.slip(mention.start, mention.end)
        if mention.guessed and slip:
            slip = 1 - (1 - slip) * (1 - _GUESSED)
        if mention.others and isinstance(mention.value, date):  # The day or the month may come first.
            slip = max(slip, _IN_DOUBT)
        return Proposal(mention.value, mention.start, mention.end, fit, slip, mention.others)

    def says(self, value: Value, span: tuple[int, int], fit: float) -> Proposal:
        """A value that a wording gives, such as «впервые»."""
        return self.found(Mention(*span, value), fit)

    def slip(self, start: int, end: int) -> float:
        page = self.sheets[self.page_at(start)].page
        slip = 1 - prod(1 - word_slip(word, page) for word in self.words(start, end))
        # On a scan the stroke may be a streak, or somebody else's pen.
        altered = page.method == "ocr" and any(_TELLING.search(word.text) for word in self.struck_beside(start))
        return max(slip, _IN_DOUBT) if altered else slip

    def struck_beside(self, position: int) -> list[Word]:
        """The words struck out of the line, which the text leaves out."""
        struck = self._struck[self.page_at(position)]
        return [word for word in struck for own in self.words(position, position + 1) if word.line == own.line]

    def page_at(self, position: int) -> int:
        return max(0, bisect_right(self._page_starts, position) - 1)

    def page_start(self, position: int) -> int:
        return self._page_starts[self.page_at(position)]

    def page_end(self, position: int) -> int:
        index = self.page_at(position)
        return self._page_starts[index] + len(self.sheets[index].plain)

    def words(self, start: int, end: int) -> list[Word]:
        first = bisect_right(self.spots, start, key=lambda spot: spot.end)
        return [spot.word for spot in self.spots[first : bisect_left(self.spots, end, key=lambda spot: spot.start)]]

    def box(self, start: int, end: int) -> Box:
        words = self.words(start, min(end, self.page_end(start)))
        return enclose([word.box for word in words]) if words else self.cell_at(start).box

    def cell_at(self, position: int) -> Cell:
        return self.cells[max(0, bisect_right(self.cells, position, key=lambda cell: cell.start) - 1)]

    def row(self, number: int) -> list[Cell]:
        return self._rows.get(number, [])

    def in_column(self, box: Box, row: int) -> list[Cell]:
        return [cell for cell in self.row(row) if share_column(cell.box, box)]

    def facing(self, cell: Cell, row: int) -> list[Cell]:
        """The cells of another row in this one's column. Rows of as many cells pair off, however each is aligned."""
        own, other = self.row(cell.row), self.row(row)
        return [other[own.index(cell)]] if len(own) == len(other) > 1 else self.in_column(cell.box, row)

    def line_end(self, position: int) -> int:
        end = self.plain.find("\n", position)
        return len(self.plain) if end < 0 else end

    def quote(self, start: int, end: int) -> str:
        return " ".join(self.printed[start:end].split())
