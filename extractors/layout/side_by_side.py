"""Parts the papers that share one scan, side by side or one above the other."""

from collections.abc import Callable, Iterator
from itertools import accumulate, groupby
from statistics import fmean, median
from typing import NamedTuple

from extractors.page import Page, Word
from rules.model.evidence import Box

_ACROSS, _DOWN = 0, 1
_NARROWEST_BAND = {_ACROSS: 2.0, _DOWN: 2.5}
"""In heights of a word."""
_BANDS_TRIED = 3
_FEWEST_WORDS = 12


class _Band(NamedTuple):
    """A strip with no words in it, from edge to edge of the page."""

    width: float
    axis: int
    middle: float


def papers_on(page: Page, opens_a_paper: Callable[[Page], bool]) -> list[Page]:
    """The page itself, or its parts in reading order. Boxes stay those of the whole page."""
    if page.stated:
        return [page]
    for band in _bands(page):
        first, second = _part(page, band, beyond=False), _part(page, band, beyond=True)
        if _is_fold(band, first, second) or (opens_a_paper(second) and opens_a_paper(first)):
            return [*papers_on(first, opens_a_paper), *papers_on(second, opens_a_paper)]
    return [page]


def _bands(page: Page) -> Iterator[_Band]:
    # The edge of a sheet leaves scraps in the very place that is sought.
    boxes = [word.box for word in page.words if len(word.text) > 1 and word.confidence >= 0.5]
    if len(boxes) < 2 * _FEWEST_WORDS:
        return
    height = median(box[3] - box[1] for box in boxes)
    for axis, unit in ((_ACROSS, height / page.aspect), (_DOWN, height)):
        starts, ends = zip(*sorted((box[axis], box[axis + 2]) for box in boxes), strict=True)
        gaps = list(zip(accumulate(ends, max), starts[1:], strict=False))[_FEWEST_WORDS - 1 : 1 - _FEWEST_WORDS]
        bands = [_Band(start - end, axis, (start + end) / 2) for end, start in gaps]
        wide = (band for band in bands if band.width >= _NARROWEST_BAND[axis] * unit)
        yield from sorted(wide, reverse=True)[:_BANDS_TRIED]


def _part(page: Page, band: _Band, beyond: bool) -> Page:
    def holds(box: Box) -> bool:
        return (_centre(box, band.axis) > band.middle) == beyond

    rows = sorted(_rows([word for word in page.words if holds(word.box)]), key=_level)
    changes = {
        "words": [word.model_copy(update={"line": line}) for line, row in enumerate(rows) for word in row],
        "handwriting": [box for box in page.handwriting if holds(box)],
    }
    # A page keeps no note of where its stamps are.
    return page.model_copy(update=changes | ({"stamps": 0, "stamps_sure": False} if page.stamps else {}))


def _is_fold(band: _Band, first: Page, second: Page) -> bool:
    """Two upright pages on a wide one. Unlike a table's columns, each has running text and rows of its own."""
    if band.axis != _ACROSS or first.aspect < 1.2 or abs(band.middle - 0.5) > band.width / 2 + 0.02:
        return False
    left, right = _rows(first.words), _rows(second.words)
    if min(sum(len(row) >= 5 for row in rows) for rows in (left, right)) < 4:
        return False
    slack = 0.3 * median(word.box[3] - word.box[1] for word in first.words)
    levels = [_level(row) for row in right]
    shared = sum(any(abs(_level(row) - level) < slack for level in levels) for row in left)
    return shared < 0.5 * min(len(left), len(right))


def _rows(words: list[Word]) -> list[list[Word]]:
    return [list(row) for _, row in groupby(words, key=lambda word: word.line)]


def _level(row: list[Word]) -> float:
    return fmean(_centre(word.box, _DOWN) for word in row)


def _centre(box: Box, axis: int) -> float:
    return (box[axis] + box[axis + 2]) / 2
