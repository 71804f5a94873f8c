"""The numbers of a form's rows and columns, which look like small values."""

import re

from extractors.layout.paper import Paper

_OPENS_ROW = re.compile(r"(?<![^\n])(\d\d?)(?:(?P<stop>[.)])[ \t]|\t)(?=\W{0,2}[а-я])")
_NEIGHBOURING = 2
"""OCR may lose a row's number, so the next one read can be two away."""


def numbering(paper: Paper) -> set[int]:
    """Where such numbers start."""
    return _of_rows(paper) | _of_columns(paper)


def _of_rows(paper: Paper) -> set[int]:
    found = list(_OPENS_ROW.finditer(paper.plain))
    return {
        own.start()
        for index, own in enumerate(found)
        if own["stop"]
        or any(0 < int(own[1]) - int(other[1]) <= _NEIGHBOURING for other in found[:index])
        or any(0 < int(other[1]) - int(own[1]) <= _NEIGHBOURING for other in found[index + 1 :])
    }


def _of_columns(paper: Paper) -> set[int]:
    starts: set[int] = set()
    for number in {cell.row for cell in paper.cells}:
        row = paper.row(number)
        counts = all(paper.plain[cell.start : cell.end] == str(place) for place, cell in enumerate(row, 1))
        under_heads = any(len(paper.row(number - back)) >= len(row) for back in (1, 2, 3))
        if counts and len(row) > 1 and under_heads:
            starts |= {cell.start for cell in row}
    return starts
