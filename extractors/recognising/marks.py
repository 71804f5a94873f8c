"""Ties underlining, striking out, ticks and rings to the words that they mark."""

import re
from dataclasses import dataclass
from itertools import pairwise

from extractors.page import Word
from extractors.preparing.boxes import Checkbox
from extractors.preparing.layout import Marks
from extractors.preparing.pixels import Outline, Rect

# The private-use codes are Wingdings' boxes and ticks, as Word saves them.
_TICKED = "☑☒✓✔✗✘⊠■▣●◉\uf0fe\uf0fd\uf0fc\uf0fb\uf078"
_EMPTY = "☐□◻❑○◯\uf0a8\uf06f\uf071"
_TYPED_CHECK = re.compile(rf"(?P<ticked>[{_TICKED}]|\[[xXхХvV+]\]|\([XХV+]\))|[{_EMPTY}]|\[_?\]")


@dataclass
class Placed:
    word: Word
    rect: Rect


def apply_marks(rows: list[list[Placed]], marks: Marks) -> None:
    words = [placed for row in rows for placed in row]
    for stroke in marks.strokes:
        _apply_stroke(stroke, words)
    for strike in marks.strikes:
        for placed in words:
            placed.word.struck |= placed.rect.share_inside(strike) > 0.7
    for ring in marks.rings:
        # The loops of a signature are rings too, around nothing legible.
        inside = [placed.word for placed in words if placed.rect.share_inside(ring) > 0.7 and _is_legible(placed.word)]
        if inside:
            inside[0].ticked = True
    for row in rows:
        level = [check for check in marks.checks if any(_are_level(check.rect, placed.rect) for placed in row)]
        _apply_checks(row, level + _typed_checks(row))


def _is_legible(word: Word) -> bool:
    return word.confidence > 0.7 and (word.text.isdigit() or len(word.text) > 1)


def _are_level(mark: Rect, word: Rect) -> bool:
    return mark.top - 0.1 * word.height < (word.top + word.bottom) / 2 < mark.bottom + 0.25 * word.height


def _apply_stroke(stroke: Outline, words: list[Placed]) -> None:
    line = stroke.rect
    above, crossed = [], []
    for placed in words:
        rect = placed.rect
        if rect.top > line.bottom or rect.bottom + rect.height < line.top:
            continue
        shared = (min(rect.right, line.right) - max(rect.left, line.left)) / max(1, rect.width)
        if shared < 0.55:
            continue
        x, y = stroke.points.reshape(-1, 2).T
        beside = y[(x >= rect.left) & (x <= rect.right)]
        depth = (float(beside.mean() if len(beside) else y.mean()) - rect.top) / max(1, rect.height)
        if 0.25 < depth < 0.66 and shared > 0.75 and len(placed.word.text) >= 2:
            crossed.append(placed)
        elif 0.72 <= depth < 1.65:
            above.append(placed)
    for placed in crossed:
        placed.word.struck = True
    # A blank to fill in is longer than what is written on it; underlining ends with its words.
    if above and not crossed:
        left, right = min(placed.rect.left for placed in above), max(placed.rect.right for placed in above)
        if line.width - (right - left) < 3 * max(placed.rect.height for placed in above):
            for placed in above:
                placed.word.underlined = True


def _typed_checks(row: list[Placed]) -> list[Checkbox]:
    """Boxes and ticks that are characters. They are taken out of the words, as drawn ones are."""
    checks = []
    for placed in list(row):
        if found := _TYPED_CHECK.match(placed.word.text):
            rect, rest = placed.rect, placed.word.text[found.end() :]
            checks.append(Checkbox(rect._replace(right=rect.left + 1) if rest else rect, ticked=bool(found["ticked"])))
            placed.word.text = rest
        elif found := _TYPED_CHECK.fullmatch(placed.word.text[-1:]):
            checks.append(Checkbox(placed.rect._replace(left=placed.rect.right - 1), ticked=bool(found["ticked"])))
            placed.word.text = placed.word.text[:-1]
        if not placed.word.text:
            row.remove(placed)
    return checks


def _apply_checks(row: list[Placed], checks: list[Checkbox]) -> None:
    if not row or not checks:
        return
    checks = sorted(checks, key=lambda check: check.rect.left)
    edges = [(check.rect.left + check.rect.right) / 2 for check in checks]
    groups = [
        [placed for placed in row if start <= (placed.rect.left + placed.rect.right) / 2 < end]
        for start, end in zip([float("-inf"), *edges], [*edges, float("inf")], strict=True)
    ]
    # In "да ☐ нет ☒" each box follows its words, and nothing follows the last.
    trailing = not groups[-1] or groups[-1][0].rect.left - checks[-1].rect.right > 6 * checks[-1].rect.height
    for check, group in zip(checks, groups[:-1] if trailing else groups[1:], strict=True):
        if check.ticked and group:
            _first_of_alternative(group, trailing).word.ticked = True


def _first_of_alternative(group: list[Placed], trailing: bool) -> Placed:
    first = group[0]
    if trailing:
        for before, placed in pairwise(group):
            if before.word.text.endswith((":", "?")) or placed.rect.left - before.rect.right > 3 * placed.rect.height:
                first = placed
    return first
