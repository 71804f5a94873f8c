"""A page's words as text in reading order: a line break between rows, a tab between cells."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise
from statistics import median
from typing import NamedTuple

from extractors.candidates.names import is_given_name, looks_like_surname
from extractors.language.declension import patronymic
from extractors.language.morphology import can_be, is_word
from extractors.language.spelling import fold, rejoin, twins
from extractors.layout.legibility import better_reading
from extractors.page import Page, Word
from rules.model.evidence import Box

_CELL_GAP = 2.4
"""In characters' widths."""
_RULING = "_|¦‘'`‚~=\\{}"
_DEBRIS_CONFIDENCE = 0.5
_SHORTEST_SPACED_WORD = 4
_LEADER = re.compile(r"[.…·]{4,}|…+|_{2,}")
_SPECK = re.compile(r"^[:;](?=\d)")
_INITIALS = re.compile(r"[А-Я]\.[А-Я]\.")
_UNIT = re.compile(r"(?:года?|г|руб[а-я]*|коп[а-я]*|включительно)\b[.,]?")
_DATE_LIKE = re.compile(r"\d\d[.,]\d\d")


class Spot(NamedTuple):
    """Where a word is in the text."""

    start: int
    end: int
    word: Word


class Cell(NamedTuple):
    start: int
    end: int
    box: Box
    row: int


@dataclass(frozen=True)
class PageText:
    page: Page
    printed: str
    plain: str
    spots: list[Spot]
    cells: list[Cell]


def lay_out(page: Page) -> PageText:
    words = [word for word in page.words if _is_text(word)]
    letter = median(_letter_width(word) for word in words) if words else 0.0
    lines = [_cells(list(line), letter) for _, line in groupby(words, key=lambda word: word.line)]
    lines = [standing for line in lines if (standing := _without_struck(line))]
    _part_initials_from_boxes(lines)
    rows = _rejoin_wrapped(_rejoin_names(lines))
    printed: list[str] = []
    plain: list[str] = []
    spots, cells, position = [], [], 0
    for number, row in enumerate(rows):
        for cell in row:
            start = position
            ending = "\n" if cell is row[-1] else "\t"
            for word, separator in zip(cell, [*_separators(cell), ending], strict=True):
                shown, folded = twins(_cleaned(word))
                spots.append(Spot(position, position + len(shown), word))
                printed.append(shown + separator)
                plain.append(folded + separator)
                position += len(shown) + len(separator)
            cells.append(Cell(start, position - 1, enclose([word.box for word in cell]), number))
    return PageText(page, "".join(printed), rejoin("".join(plain)), spots, cells)


def enclose(boxes: Sequence[Box]) -> Box:
    left, top, right, bottom = zip(*boxes, strict=True)
    return min(left), min(top), max(right), max(bottom)


def share_column(first: Box, second: Box) -> bool:
    return min(first[2], second[2]) > max(first[0], second[0])


def _cleaned(word: Word) -> str:
    return _SPECK.sub("", _LEADER.sub(" ", better_reading(word)).strip(_RULING + " ")) or word.text


def _is_text(word: Word) -> bool:
    """Rules, signatures and stamps leave marks that OCR takes for punctuation."""
    if word.in_stamp and word.confidence < _DEBRIS_CONFIDENCE and not any(char.isdecimal() for char in word.text):
        return False
    if any(char.isalnum() for char in word.text) or (word.text == "|" and word.second == "I"):
        return True
    return bool(_LEADER.sub("", word.text).strip(_RULING + " ")) and (
        word.confidence >= _DEBRIS_CONFIDENCE or word.text in "№%‰?—-"
    )


def _letter_width(word: Word) -> float:
    return (word.box[2] - word.box[0]) / len(word.text)


def _cells(line: list[Word], letter: float) -> list[list[Word]]:
    cells = [[line[0]]]
    gaps = [word.box[0] - before.box[2] for before, word in pairwise(line)]
    justified = len(gaps) > 3 and max(gaps) < min(6 * letter, 1.6 * median(gaps)) and _is_prose(line)
    for before, word in pairwise(line):
        boxed = len(before.text) == len(word.text) == 1
        own = min(_letter_width(before), _letter_width(word))
        widest = _CELL_GAP * max(letter, min(own, 2 * letter)) * (1.6 if boxed else 1)
        if word.box[0] - before.box[2] > widest and not justified:
            cells.append([])
        cells[-1].append(word)
    return cells


def _without_struck(line: list[list[Word]]) -> list[list[Word]]:
    """Struck words are not said. They go after the cells are found, so that a correction stays in its cell."""
    return [standing for cell in line if (standing := [word for word in cell if not word.struck])]


def _is_prose(line: list[Word]) -> bool:
    return 2 * sum(word.text[0].islower() for word in line) >= len(line)


def _part_initials_from_boxes(lines: list[list[list[Word]]]) -> None:
    """«Ф», «И» and «О» down the margin label three rows of letter boxes, and are no letters of the name."""
    for index in range(len(lines) - 2):
        trio = lines[index : index + 3]
        if [line[0][0].text.rstrip(".") for line in trio] == ["Ф", "И", "О"]:
            for line in trio:
                line[:1] = [cell for cell in (line[0][:1], line[0][1:]) if cell]


def _rejoin_names(lines: list[list[list[Word]]]) -> list[list[list[Word]]]:
    """Where people have a column each and the parts of a name a row each, makes each name one cell."""
    rows: list[list[list[Word]]] = []
    for line in lines:
        if (
            rows
            and 2 < len(line) == len(rows[-1])
            and rows[-1][0][0].text.lower().startswith("фамилия")
            and line[0][0].text.lower().startswith(("имя", "отчество"))
            and all(is_given_name(cell[0].text) or patronymic(cell[0].text) for cell in line[1:])
        ):
            rows[-1] = [above + cell for above, cell in zip(rows[-1], line, strict=True)]
        else:
            rows.append(line)
    return rows


def _rejoin_wrapped(lines: list[list[list[Word]]]) -> list[list[list[Word]]]:
    """Moves the second line of a table's cell up into its cell, so that a wrapped label or value reads as one."""
    rows: list[list[list[Word]]] = []
    for line in lines:
        if rows and (homes := _homes(line, rows[-1])):
            for cell, home in zip(line, homes, strict=True):
                home += cell
        else:
            rows.append(line)
    return rows


def _homes(line: list[list[Word]], row: list[list[Word]]) -> list[list[Word]]:
    if len(row) < 2 or len(line) > len(row):
        return []
    if any(len(cell) == 1 and cell[0].text in ("да", "нет") for cell in line):
        return []
    if line[0][0].text[0].isupper() and any(_INITIALS.fullmatch(word.text) for cell in line[1:] for word in cell):
        return []  # A signature under the table.
    lower = [cell[0].text[0].islower() or _ends_a_name(cell) for cell in line]
    boxes = [enclose([word.box for word in cell]) for cell in row]
    indented = line[0][0].box[0] > boxes[0][2]
    if len(line) == len(row) and not all(lower):
        return []
    if not (indented or lower[0] or (len(row) > 4 and len(line) <= len(row) // 2)):
        return []
    homes = []
    for cell in line:
        box = enclose([word.box for word in cell])
        above = [index for index, other in enumerate(boxes) if share_column(box, other)]
        if len(above) != 1 or cell[0].text.startswith("(") or box[1] - boxes[above[0]][3] > 0.9 * (box[3] - box[1]):
            return []
        if any(_DATE_LIKE.search(word.text) for word in cell) or (indented and len(row) < 4 and not lower[0]):
            return []
        if len(line) == len(row) and _is_bare_value(row[above[0]]) and not _UNIT.fullmatch(cell[0].text):
            return []  # Captions under their values.
        homes.append(row[above[0]])
    return homes


def _is_bare_value(cell: list[Word]) -> bool:
    text = " ".join(word.text for word in cell)
    return bool(re.search(r"\d\d", text)) and not re.search(r"[А-Яа-я]{2}", _UNIT.sub("", text))


def _ends_a_name(cell: list[Word]) -> bool:
    first_words = [word.text.strip(",.") for word in cell[:2]]
    return bool(patronymic(first_words[0]) or (is_given_name(first_words[0]) and patronymic(first_words[-1])))


def _separators(cell: list[Word]) -> list[str]:
    """A space after each word but the last; none between spaced-out letters or characters in boxes."""
    separators = [" "] * (len(cell) - 1)
    for index, (before, word) in enumerate(pairwise(cell)):
        if _is_one_name(before.text, word.text.rstrip(".,;")):
            separators[index] = ""
    position = 0
    for short, group in groupby(cell, key=_is_fragment):
        run = list(group)
        if short and len(run) >= _SHORTEST_SPACED_WORD and sum(len(word.text) == 1 for word in run) > 0.45 * len(run):
            gaps = [word.box[0] - before.box[2] for before, word in pairwise(run)]
            widest = 1.7 * median(gaps) + 0.3 * _letter_width(run[0])
            for index, (before, word) in enumerate(pairwise(run)):
                changes_kind = before.text.isalpha() != word.text.isalpha() and len(before.text + word.text) > 2
                if gaps[index] <= widest and not changes_kind and "№" not in (before.text, word.text):
                    separators[position + index] = ""
        position += len(run)
    return separators


def _is_one_name(head: str, tail: str) -> bool:
    """A white streak down a fax cuts «Васильевна» in two, and so does a wide gap between letter boxes."""
    if not (head[0].isupper() and (head + tail).isalpha() and (tail.islower() or (head + tail).isupper())):
        return False
    whole = fold(head + tail)
    if len(whole) < 5 or (is_word(fold(head)) and is_word(fold(tail))):
        return False
    if not is_word(whole):  # The dictionary lacks many surnames, but knows how they end.
        is_ending = len(head) > 3 and 1 < len(tail) < 5 and not (is_word(fold(head)) or is_word(fold(tail)))
        return is_ending and tail.islower() and looks_like_surname(whole) and not looks_like_surname(head)
    return any(can_be(whole, part) for part in ("Surn", "Name", "Patr"))


def _is_fragment(word: Word) -> bool:
    return len(word.text) == 1 or (len(word.text) <= 3 and word.text.isupper() and word.text.isalpha())
