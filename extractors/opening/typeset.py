"""Sets the text of DOCX and XML files on a grid, so that its words have places like those of any other page."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import TypeAlias

from extractors.page import StatedDocument

COLUMNS, ROWS = 110, 80
_CELL_GAP = 4


@dataclass(frozen=True)
class TextRun:
    text: str
    underlined: bool = False
    struck: bool = False


Line: TypeAlias = list[tuple[int, TextRun]]
"""Words, each with the column that it starts in."""


@dataclass
class TextPage:
    lines: list[Line] = field(default_factory=list)
    stated: StatedDocument | None = None
    has_pictures: bool = False
    is_electronic: bool = False

    @property
    def size(self) -> tuple[int, int]:
        """In columns and rows."""
        return max([COLUMNS, *map(line_end, self.lines)]), max(ROWS, len(self.lines))


def line_end(line: Line) -> int:
    return line[-1][0] + len(line[-1][1].text) if line else 0


def shifted(line: Line, columns: int) -> Line:
    return [(column + columns, word) for column, word in line]


def set_paragraph(runs: Iterable[TextRun], width: int, align: str = "left") -> list[Line]:
    lines: list[Line] = [[]]
    gap = 0
    for word in _words(runs):
        if word.text == "\n":
            lines.append([])
        elif word.text[0] in "\t_":
            gap = _CELL_GAP if word.text[0] == "\t" else min(len(word.text), _CELL_GAP)
        else:
            column = line_end(lines[-1]) + max(gap, bool(lines[-1]))
            if lines[-1] and column + len(word.text) > width:
                lines.append([])
                column = 0
            lines[-1].append((column, word))
            gap = 0
    share = {"center": 0.5, "right": 1, "end": 1}.get(align, 0)
    return [shifted(line, int(max(0, width - line_end(line)) * share)) for line in lines]


def _words(runs: Iterable[TextRun]) -> list[TextRun]:
    """An editor cuts words into runs wherever it likes. Underscores are a blank to fill in, and no part of a word."""
    words: list[TextRun] = []
    open_word = False
    for run in runs:
        for piece in re.findall(r"\n|\t|_+|[^\s_]+|\s", run.text):
            is_text = not piece.isspace() and piece[0] != "_"
            if is_text and open_word:
                last = words.pop()
                style = run if len(piece) > len(last.text) else last
                words.append(replace(style, text=last.text + piece))
            elif is_text or piece[0] in "\n\t_":
                words.append(replace(run, text=piece))
            open_word = is_text
    return words


def set_row(cells: Iterable[tuple[int, list[Line]]]) -> list[Line]:
    """Cells side by side, each at its column or as far right of it as keeps it clear of the last."""
    lines: list[Line] = []
    for column, cell in cells:
        start = max([column, *(line_end(line) + _CELL_GAP for line in lines if line)])
        lines += [[] for _ in range(len(cell) - len(lines))]
        for line, addition in zip(lines, cell, strict=False):
            line += shifted(addition, start)
    return lines


def set_table(rows: Iterable[Iterable[str]]) -> list[Line]:
    lines = []
    for row in map(list, rows):
        width = COLUMNS // max(1, len(row))
        lines += set_row(
            (index * width, set_paragraph([TextRun(cell)], width - _CELL_GAP)) for index, cell in enumerate(row)
        )
    return lines
