"""Lines of words as rows of cells, with each wrapped cell put together again."""

import re
from itertools import groupby, pairwise
from statistics import median
from typing import TypeAlias

from extractors.candidates.names import is_given_name
from extractors.language.declension import patronymic
from extractors.layout.boxes import enclose, share_column
from extractors.page import Word

Row: TypeAlias = list[list[Word]]

_CELL_GAP = 2.4
"""In characters' widths, as are the next three."""
_GUTTER = 1.0
_ALIGNED = 0.5
_SHORTEST_LABEL = 5
_WIDER_THAN_A_SPACE = 1.6
_LINES_AROUND = 2
_WIDE_TABLE = 4
_INITIALS = re.compile(r"[А-Я]\.[А-Я]\.")
_UNIT = re.compile(r"(?:года?|г|руб[а-я]*|коп[а-я]*|включительно)\b[.,]?")
_DATE_LIKE = re.compile(r"\d\d[.,]\d\d")


def rows_of(words: list[Word]) -> list[Row]:
    letter = median(letter_width(word) for word in words) if words else 0.0
    lines = [_cells(list(line), letter) for _, line in groupby(words, key=lambda word: word.line)]
    lines = [standing for line in _part_at_columns(lines, letter) if (standing := _without_struck(line))]
    _part_initials_from_boxes(lines)
    return _rejoin_wrapped(_rejoin_names(_raise_labels(lines, letter)))


def letter_width(word: Word) -> float:
    return (word.box[2] - word.box[0]) / len(word.text)


def _cells(line: list[Word], letter: float) -> Row:
    cells = [[line[0]]]
    gaps = [word.box[0] - before.box[2] for before, word in pairwise(line)]
    justified = len(gaps) > 3 and max(gaps) < min(6 * letter, 1.6 * median(gaps)) and _is_prose(line)
    for before, word in pairwise(line):
        boxed = len(before.text) == len(word.text) == 1
        own = min(letter_width(before), letter_width(word))
        widest = _CELL_GAP * max(letter, min(own, 2 * letter)) * (1.6 if boxed else 1)
        if word.box[0] - before.box[2] > widest and not justified:
            cells.append([])
        cells[-1].append(word)
    return cells


def _part_at_columns(lines: list[Row], letter: float) -> list[Row]:
    """A full cell nearly touches the next, but the lines around show where the next column begins."""
    parted = []
    for number, line in enumerate(lines):
        around = lines[max(0, number - _LINES_AROUND) : number] + lines[number + 1 : number + 1 + _LINES_AROUND]
        edges = [cell[0].box[0] for other in around for cell in other[1:]]
        parted.append([part for cell in line for part in _parts(cell, edges, letter)])
    return parted


def _parts(cell: list[Word], edges: list[float], letter: float) -> Row:
    gaps = [word.box[0] - before.box[2] for before, word in pairwise(cell)]
    parts = [cell[:1]]
    for index, (gap, word) in enumerate(zip(gaps, cell[1:], strict=True)):
        at_edge = gap > _GUTTER * letter and any(abs(word.box[0] - edge) < _ALIGNED * letter for edge in edges)
        if at_edge and gap > _WIDER_THAN_A_SPACE * median(gaps[:index] + gaps[index + 1 :] or [gap]):
            parts.append([])
        parts[-1].append(word)
    return parts


def _raise_labels(lines: list[Row], letter: float) -> list[Row]:
    """A label may stand level with the last line of its wrapped value, and so in the middle of it in the text."""
    rows: list[Row] = []
    for line in lines:
        opening = rows[-1][0] if rows and len(rows[-1]) == 1 else None
        labelled = _label_and_rest(opening, line, letter) if opening else None
        if opening and labelled and not (len(rows) > 1 and _homes(rows[-1], rows[-2])):
            rows[-1] = [labelled[0], opening + labelled[1]]
        else:
            rows.append(line)
    return rows


def _label_and_rest(opening: list[Word], line: Row, letter: float) -> Row | None:
    """The line, parted where it goes on in lower case right under a value's first line."""
    left, top, right, bottom = enclose([word.box for word in opening])
    parts = [part for cell in line for part in _parts(cell, [left], letter)]
    if len(parts) != 2 or left - parts[0][0].box[0] < _SHORTEST_LABEL * letter:
        return None
    rest, box = parts[1][0], enclose([word.box for word in parts[1]])
    under = abs(box[0] - left) < _ALIGNED * letter and box[1] - bottom < bottom - top
    # A line wraps only when the next word does not fit on it.
    full = right + rest.box[2] - rest.box[0] >= box[2] and len(opening) > 2
    return parts if under and full and rest.text[0].islower() and not parts[0][0].text[0].islower() else None


def _without_struck(line: Row) -> Row:
    """Struck words are not said. They go after the cells are found, so that a correction stays in its cell."""
    return [standing for cell in line if (standing := [word for word in cell if not word.struck])]


def _is_prose(line: list[Word]) -> bool:
    return 2 * sum(word.text[0].islower() for word in line) >= len(line)


def _part_initials_from_boxes(lines: list[Row]) -> None:
    """«Ф», «И» and «О» down the margin label three rows of letter boxes, and are no letters of the name."""
    for index in range(len(lines) - 2):
        trio = lines[index : index + 3]
        if [line[0][0].text.rstrip(".") for line in trio] == ["Ф", "И", "О"]:
            for line in trio:
                line[:1] = [cell for cell in (line[0][:1], line[0][1:]) if cell]


def _rejoin_names(lines: list[Row]) -> list[Row]:
    """Where people have a column each and the parts of a name a row each, makes each name one cell."""
    rows: list[Row] = []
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


def _rejoin_wrapped(lines: list[Row]) -> list[Row]:
    """Moves the second line of a table's cell up into its cell, so that a wrapped label or value reads as one."""
    rows: list[Row] = []
    for line in lines:
        if rows and (homes := _homes(line, rows[-1])):
            for cell, home in zip(line, homes, strict=True):
                home += cell
        else:
            rows.append(line)
    return rows


def _homes(line: Row, row: Row) -> Row:
    if len(row) < 2 or len(line) > len(row):
        return []
    if any(len(cell) == 1 and cell[0].text in ("да", "нет") for cell in line):
        return []
    if line[0][0].text[0].isupper() and any(_INITIALS.fullmatch(word.text) for cell in line[1:] for word in cell):
        return []  # A signature under the table.
    # Under values a bracket opens a caption. Under the heads of a wide table it only goes on with the head.
    heads = len(row) >= _WIDE_TABLE and not any(char.isdecimal() for cell in row for word in cell for char in word.text)
    heads = heads and not all(cell[0].text.startswith("(") for cell in line[:2])
    lower = [cell[0].text[0].islower() or _ends_a_name(cell) for cell in line]
    boxes = [enclose([word.box for word in cell]) for cell in row]
    indented = line[0][0].box[0] > boxes[0][2]
    if len(line) == len(row) and not all(lower):
        return []
    if not (indented or lower[0] or (len(row) > 4 and len(line) <= len(row) // 2)):
        return []
    homes, height = [], max(word.box[3] - word.box[1] for cell in line for word in cell)
    for cell in line:
        box = enclose([word.box for word in cell])
        above = [index for index, other in enumerate(boxes) if share_column(box, other)]
        if len(above) != 1 or box[1] - boxes[above[0]][3] > 0.9 * height:
            return []
        if cell[0].text.startswith("(") and not heads:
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
