"""The stretches of text that may say what a value is: its clause, label, column head, caption and neighbours."""

import re
from collections.abc import Sequence
from itertools import pairwise
from typing import Any, TypeAlias

from extractors.language.text import Mention, within
from extractors.layout.boxes import enclose
from extractors.layout.page_text import Cell
from extractors.layout.paper import Paper

Zones: TypeAlias = dict[str, tuple[int, int]]
OWN_ZONES = ("caption", "lead", "label", "head", "above", "entry", "tail")
"""What is said of this value and of no other, the most telling first."""

_WORD = re.compile(r"[а-я]{3,}")
_CLAUSE_BREAK = re.compile(r"[,;]|\s(?:и|а|но)\s")
_ASIDE = re.compile(r"\([^()]*\)")
_TRAILER = re.compile(
    r"[\s)]*(?:(?:г(?:ода?)?|руб[а-я]*|коп[а-я]*|₽)\b\.?|\d\d коп[а-я]*\.?|,? ?(?:в|около) \d\d?[:.]\d\d)*"
)
_NEXT_HEAD = re.compile(r"(?<= )[А-Я](?=[а-я ])")
_FARTHEST = 320
_TABLE_ROWS = 14
_SMALL_PRINT = 0.85


def surroundings(paper: Paper, start: int, end: int, peers: Sequence[Mention[Any]]) -> Zones:
    """`peers` are the paper's values of the same sort: what stands beyond one of them is said of that one."""
    cell, last_cell = paper.cell_at(start), paper.cell_at(end - 1)
    opening, closing = paper.text.sentence(start)[0], max(end, paper.text.sentence(end - 1)[1])
    in_table = len(paper.row(cell.row)) > 1
    floor = max(opening, cell.start if in_table else _after_caption(paper, cell), start - _FARTHEST)
    ceiling = min(closing, max(last_cell.end, end) if in_table else closing, end + _FARTHEST)
    zones = {}
    if under := [other for other in paper.facing(last_cell, last_cell.row + 1) if _may_be_caption(paper, other)]:
        nearest = _nearest(paper, under, start, end)
        is_caption = is_small_print(paper, nearest) and not within(peers, nearest.start, nearest.end)
        zones["caption" if is_caption else "under"] = nearest[:2]
        ceiling = min(ceiling, max(end, nearest.start)) if is_caption else ceiling
    zones["lead"] = _lead_start(paper, floor, start, peers), start
    zones["tail"] = _tail(paper, end, ceiling, peers)
    zones["before"] = max(opening, start - _FARTHEST), zones["lead"][0]
    zones["after"] = zones["tail"][1], min(closing, end + _FARTHEST)
    if in_table:
        zones |= _in_table(paper, cell, peers, bare=not _WORD.search(paper.plain, *zones["lead"]))
    named = any(_WORD.search(paper.plain, *zones[zone]) for zone in OWN_ZONES[:4] if zone in zones)
    if above := paper.in_column(cell.box, cell.row - 1) or paper.row(cell.row - 1)[:1]:
        over = above[0].start, above[-1].end
        free = not (named or within(peers, *over) or is_small_print(paper, above[0]))
        zones["above" if free else "over"] = max(over[0], over[1] - _FARTHEST // 2), over[1]
    return {zone: span for zone, span in zones.items() if span[0] < span[1]}


def is_small_print(paper: Paper, cell: Cell) -> bool:
    """A caption under a line: in brackets, or in lower case and smaller than the line."""
    text, above = paper.printed[cell.start : cell.end], paper.row(cell.row - 1)
    if not above or not _may_be_caption(paper, cell):
        return False
    if text.startswith("(") or (text.endswith(")") and "(" not in text):
        return not _WORD.search(text.rpartition(")")[2]) or ")" not in text
    over = max(above, key=lambda other: other.end - other.start)
    own, other = ((one.box[2] - one.box[0]) / max(1, one.end - one.start) for one in (cell, over))
    # Under bare values, a row of as many cells in lower case is their captions. A lone one needs a value under it too.
    row, below = paper.row(cell.row), paper.row(cell.row + 1)
    values = above if len(row) > 1 else [*above, *(below or [cell])]
    in_step = len(row) == len(above) and all(_is_bare(paper, one) for one in values)
    return (own < _SMALL_PRINT * other or (in_step and _may_be_caption(paper, row[0]))) and not text.endswith(".")


def part_over(paper: Paper, head: Cell, cell: Cell) -> tuple[int, int]:
    """The heads of narrow columns run together into one cell, in which each still begins with a capital."""
    if len(paper.in_column(head.box, cell.row)) < 2:
        return head[:2]
    capitals = [match.start() for match in _NEXT_HEAD.finditer(paper.printed, head.start + 1, head.end)]

    def overlap(span: tuple[int, int]) -> float:
        words = paper.words(*span)
        own = enclose([word.box for word in words if word.line == words[0].line] or [head.box])
        return min(own[2], cell.box[2]) - max(own[0], cell.box[0])

    return max(pairwise([head.start, *capitals, head.end]), key=overlap)


def _is_bare(paper: Paper, cell: Cell) -> bool:
    return not _WORD.search(_text(paper, cell).replace("руб", ""))


def _may_be_caption(paper: Paper, cell: Cell) -> bool:
    text = paper.printed[cell.start : cell.end]
    return (text.startswith("(") or text[0].islower()) and not text.endswith(":")


def _nearest(paper: Paper, cells: Sequence[Cell], start: int, end: int) -> Cell:
    box = paper.box(start, end)
    return min(cells, key=lambda cell: abs(cell.box[0] + cell.box[2] - box[0] - box[2]))


def _after_caption(paper: Paper, cell: Cell) -> int:
    """The caption of the line above is no part of this line's sentence."""
    above = paper.row(cell.row - 1)
    is_aside = len(paper.row(cell.row - 2)) == 1 and not re.search(r"\d", _text(paper, paper.row(cell.row - 2)[0]))
    return cell.start if above and is_small_print(paper, above[-1]) and not is_aside else 0


def _text(paper: Paper, cell: Cell) -> str:
    return paper.plain[cell.start : cell.end]


def _lead_start(paper: Paper, floor: int, start: int, peers: Sequence[Mention[Any]]) -> int:
    outside = _ASIDE.sub(lambda aside: " " * len(aside[0]), paper.plain[floor:start])
    floor += outside.rfind(";") + 1
    earlier = [peer for peer in within(peers, floor - _FARTHEST, start) if floor < peer.end <= start]
    if not earlier:
        return floor
    floor = _past_trailer(paper, earlier[-1].end, start)
    return pause.end() if (pause := _CLAUSE_BREAK.search(paper.plain, floor, start)) else floor


def _tail(paper: Paper, end: int, ceiling: int, peers: Sequence[Mention[Any]]) -> tuple[int, int]:
    start = _past_trailer(paper, end, ceiling)
    later = within(peers, start, ceiling)
    if pause := _CLAUSE_BREAK.search(paper.plain, start + 1, later[0].start if later else ceiling):
        return start, pause.start()
    return start, start if later else ceiling


def _past_trailer(paper: Paper, end: int, ceiling: int) -> int:
    return trailer.end() if (trailer := _TRAILER.match(paper.plain, end, ceiling)) else end


def _in_table(paper: Paper, cell: Cell, peers: Sequence[Mention[Any]], *, bare: bool) -> Zones:
    row = paper.row(cell.row)
    place, zones = row.index(cell), {}
    left = [other for other in row[:place] if _WORD.search(_text(paper, other))]
    if left:
        is_label = not within(peers, left[-1].start, cell.start) and (bare or len(row) - len(left) < 3)
        zones["label" if is_label else "left"] = left[-1][:2]
        zones["row"] = row[0].start, left[-1].start
    if right := [other for other in row[place + 1 :] if _WORD.search(_text(paper, other))]:
        zones["entry" if bare and not left else "right"] = right[0][:2]
        zones["rest"] = right[0].end, right[-1].end
    if head := _head(paper, cell, peers):
        # In a table of labels and values, the cell above is another label's value.
        is_form = bool(left) and len([other for other in row if len(_text(paper, other)) > 3]) == 2
        zones["top" if is_form else "head"] = part_over(paper, head, cell)
    return zones


def _head(paper: Paper, cell: Cell, peers: Sequence[Mention[Any]]) -> Cell | None:
    for number in range(cell.row - 1, cell.row - _TABLE_ROWS, -1):
        row, above = paper.row(number), paper.facing(cell, number)
        if not row or (len(row) < 2 and len(paper.row(number - 1)) < 2):
            break
        if above and len(row) > 1 and not within(peers, row[0].start, row[-1].end):
            head = _nearest(paper, above, cell.start, cell.end)
            if re.search("[а-я]", _text(paper, head)) and not _text(paper, head).startswith("("):
                return head
    return None
