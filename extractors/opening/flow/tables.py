"""Sets tables."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import accumulate, groupby
from typing import TypeAlias

from extractors.opening.flow.blocks import Block, TableCell, TextTable
from extractors.opening.typeset import CELL_GAP, Line, line_end, set_row, shifted

SetBlocks: TypeAlias = Callable[[Sequence[Block], int], list[Line]]
_Placed: TypeAlias = list[tuple[int, list[Line]]]

_NARROWEST_CELL, _WIDEST_CELL = 12, 56
_FEWEST_LETTER_BOXES = 4


def set_cells(table: TextTable, width: int, set_blocks: SetBlocks) -> Iterator[Line]:
    rows = _by_widths(table, width, set_blocks) if table.widths else _by_text(table, width, set_blocks)
    for row in rows:
        yield from set_row(_letter_boxes_joined([cell for cell in row if cell[1]]))


def _by_widths(table: TextTable, width: int, set_blocks: SetBlocks) -> Iterator[_Placed]:
    stated = [0, *accumulate(table.widths)]
    for row in filter(None, table.rows):
        count = row[-1].column + row[-1].span
        placed = []
        for cell in row:
            left, right = (
                int(width * stated[edge] // stated[-1]) if count < len(stated) else width * edge // count
                for edge in (cell.column, cell.column + cell.span)
            )
            placed.append((left, set_blocks(cell.blocks, max(right - left - 2, _NARROWEST_CELL))))
        yield placed


def _by_text(table: TextTable, width: int, set_blocks: SetBlocks) -> Iterator[_Placed]:
    """A cell's text may run on over the empty cells after it, and the last cell's to the edge of the page."""
    rows = [cells for row in table.rows if (cells := [cell for cell in row if cell.blocks])]
    inner = [[_flush_left(set_blocks(cell.blocks, _WIDEST_CELL)) for cell in row[:-1]] for row in rows]
    before: defaultdict[int, list[tuple[TableCell, int]]] = defaultdict(list)
    for row, texts in zip(rows, inner, strict=True):
        for cell, lines, following in zip(row, texts, row[1:], strict=False):
            before[following.column].append((cell, max(map(line_end, lines), default=-CELL_GAP) + CELL_GAP))
    starts: dict[int, int] = {}
    start = 0
    for column in sorted({cell.column for row in rows for cell in row}):
        start = starts[column] = max([start, *(starts.get(cell.column, 0) + size for cell, size in before[column])])
    for row, texts in zip(rows, inner, strict=True):
        last = set_blocks(row[-1].blocks, max(width - starts[row[-1].column], _WIDEST_CELL))
        texts.append(_flush_left(last) if texts else last)
        yield [(starts[cell.column], lines) for cell, lines in zip(row, texts, strict=True)]


def _flush_left(lines: list[Line]) -> list[Line]:
    return [shifted(line, -line[0][0]) for line in lines]


def _letter_boxes_joined(row: _Placed) -> _Placed:
    """Forms give each digit of a number a cell. A row that numbers a table's columns looks alike, and stays."""
    joined: _Placed = []
    for is_box, group in groupby(row, lambda cell: [len(word.text) for line in cell[1] for _, word in line] == [1]):
        cells = list(group)
        text = "".join(lines[0][0][1].text for _, lines in cells)
        if is_box and len(cells) >= _FEWEST_LETTER_BOXES and text not in "123456789":
            cells = [(cells[0][0], [[(0, replace(cells[0][1][0][0][1], text=text))]])]
        joined += cells
    return joined
