"""Sets the text of office files, mail and XML on a grid, so that its words have places like those of any other page."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from itertools import groupby
from typing import TypeAlias

from extractors.page import StatedDocument

COLUMNS, ROWS = 110, 80
CELL_GAP = 4
FOOTNOTE_MARK = re.compile(r"\d\d?(?:,\d\d?)*\)?|\(\d\d?\)")
"""When raised. It is left out, since beside a sum or a date it would read as one more digit."""
_RAISED_DIGITS = re.compile("(?<!м)[⁰¹²³⁴-⁹]+")
_LONGEST_WORD = 200
_PIECES = re.compile(rf"\n|\t|_+|[^\s_]{{1,{_LONGEST_WORD}}}|\s")
_STRUCK_BY_SIGNS = re.compile("((?:.[\u0335\u0336])+)")
_UNSEEN_SIGNS = dict.fromkeys([*range(9), *range(14, 28), *map(ord, "\xad\u200b\u200c\u200d\u2060\ufeff\u0335\u0336")])


@dataclass(frozen=True)
class TextRun:
    text: str
    underlined: bool = False
    struck: bool = False
    raised: bool = False


Line: TypeAlias = list[tuple[int, TextRun]]
"""Words, each with the column that it starts in."""


@dataclass
class TextPage:
    lines: list[Line] = field(default_factory=list)
    stated: StatedDocument | None = None
    has_pictures: bool = False
    is_electronic: bool = False
    cover_letter: bool = False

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
            gap = CELL_GAP if word.text[0] == "\t" else min(len(word.text), CELL_GAP)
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
    for run in _as_seen(runs):
        for piece in _PIECES.findall(run.text):
            is_text = not piece.isspace() and piece[0] != "_"
            if is_text and open_word and run.struck and not words[-1].struck:
                # The word goes on after letters that were crossed out of it.
                words.insert(-1, replace(run, text=piece))
            elif is_text and open_word and run.struck == words[-1].struck and len(words[-1].text) < _LONGEST_WORD:
                last = words.pop()
                style = run if len(piece) > len(last.text) else last
                words.append(replace(style, text=last.text + piece))
            elif is_text or piece[0] in "\n\t_":
                words.append(TextRun(piece, run.underlined, run.struck))
            open_word = is_text
    return words


def _as_seen(runs: Iterable[TextRun]) -> Iterator[TextRun]:
    for is_raised, group in groupby((run for run in runs if run.text), lambda run: run.raised):
        alike = list(group)
        if is_raised and FOOTNOTE_MARK.fullmatch("".join(run.text for run in alike).strip()):
            alike = [TextRun(" " * any(sign.isspace() for run in alike for sign in run.text))]
        elif is_raised:
            alike = [TextRun(" "), *alike, TextRun(" ")]
        for run in alike:
            for index, text in enumerate(_STRUCK_BY_SIGNS.split(unicodedata.normalize("NFC", run.text))):
                seen = without_raised_digits(text).translate(_UNSEEN_SIGNS)
                yield TextRun(seen, run.underlined, run.struck or index % 2 == 1)


def without_raised_digits(text: str) -> str:
    return _RAISED_DIGITS.sub("", text)


def set_row(cells: Iterable[tuple[int, list[Line]]]) -> list[Line]:
    """Cells side by side, each at its column or as far right of it as keeps it clear of the last."""
    lines: list[Line] = []
    for column, cell in cells:
        start = max([column, *(line_end(line) + CELL_GAP for line in lines if line)])
        lines += [[] for _ in range(len(cell) - len(lines))]
        for line, addition in zip(lines, cell, strict=False):
            line += shifted(addition, start)
    return lines


def set_table(rows: Iterable[Iterable[str]]) -> list[Line]:
    lines = []
    for row in map(list, rows):
        width = COLUMNS // max(1, len(row))
        lines += set_row(
            (index * width, set_paragraph([TextRun(cell)], width - CELL_GAP)) for index, cell in enumerate(row)
        )
    return lines
