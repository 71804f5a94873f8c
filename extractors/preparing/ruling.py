"""Finds ruled and drawn lines, and takes them off the page without cutting the letters that cross them."""

from dataclasses import dataclass

import cv2
import numpy as np

from extractors.preparing.pixels import Outline, Pixels, Rect, find_outlines, kernel

_SHORTEST_RULE = 3.0
"""In letter heights; a dash is shorter."""
_BESIDE = 5
_WRITTEN, _TAILS = 0.15, 0.12
"""The share of ink that a stretch of text has at least, and that the tails of its letters under it have at most."""


@dataclass(frozen=True)
class RuledLines:
    level: Pixels
    upright: Pixels
    strokes: list[Outline]
    """The level lines that are no part of a table: underlining, striking out, and blanks to fill in."""


def find_ruling(mask: Pixels, outlines: list[Outline], letter: float) -> RuledLines:
    level, upright = np.zeros_like(mask), np.zeros_like(mask)
    for outline in outlines:
        rect = outline.rect
        if outline.is_hole or max(rect.width, rect.height) < _SHORTEST_RULE * letter:
            continue
        if rect.width < 5 * letter and 0.4 * rect.width < rect.height < 5 * letter:
            continue  # a letter of a heading
        ink = rect.of(mask)
        lines = _level_lines(outline, ink, letter)
        rect.of(level)[:] |= lines
        if rect.height > 1.4 * letter:
            rect.of(upright)[:] |= _upright_lines(ink, lines, letter)
    # The tail of a letter breaks the line that it crosses.
    mended = cv2.morphologyEx(level, cv2.MORPH_CLOSE, kernel(0.9 * letter, 3))
    strokes = [
        line
        for line in find_outlines(mended, 2 * letter)
        if not line.is_hole and not line.rect.grown(3, 3).of(upright).any()
    ]
    strokes += [line for line in outlines if _is_short_stroke(line, letter)]
    unruled = cv2.subtract(mask, level)
    strokes += [line for outline in outlines if (line := _fused_underline(outline, unruled, letter))]
    return RuledLines(level, upright, strokes)


def _fused_underline(word: Outline, mask: Pixels, letter: float) -> Outline | None:
    """Blur joins an underline to its letters. Unlike their joined feet, it lies lower than the words beside."""
    rect = word.rect
    if word.is_hole or rect.width < 2 * letter or not letter < rect.height < 2.3 * letter:
        return None
    foot = rect._replace(top=rect.bottom - round(0.45 * letter))
    rows = np.flatnonzero((cv2.dilate(foot.of(mask), kernel(1, 3)) > 0).mean(axis=1) > 0.95)
    if not len(rows):
        return None
    line = rect._replace(top=foot.top + round(rows.mean()), bottom=foot.top + int(rows[-1]) + 1)
    reach, text = round(_BESIDE * letter), (line.top - round(1.1 * letter), line.top - round(0.4 * letter))
    sides = [(rect.left - reach, rect.left), (rect.right, rect.right + reach)]
    written = [(left, right) for left, right in sides if _inked(Rect(left, text[0], right, text[1]), mask) > _WRITTEN]
    if not written or any(
        _inked(Rect(left, line.top - 1, right, line.top + 1), mask) > _TAILS for left, right in written
    ):
        return None
    ends = np.array([[(line.left, line.top)], [(line.right - 1, line.top)]], np.int32)
    return word._replace(points=ends, rect=line)


def _inked(rect: Rect, mask: Pixels) -> float:
    return np.count_nonzero(rect.of(mask)) / (rect.width * rect.height)


def _is_short_stroke(outline: Outline, letter: float) -> bool:
    """The line under «да» is too short for a rule. A dash is like it, but has no word over it."""
    width, height = outline.rect.width, outline.rect.height
    return not outline.is_hole and 1.1 * letter < width < _SHORTEST_RULE * letter and height <= max(4, 0.25 * letter)


def _opened(mask: Pixels, width: float, height: float) -> Pixels:
    return cv2.morphologyEx(mask, cv2.MORPH_OPEN, kernel(width, height), borderValue=[0])


def _level_lines(outline: Outline, ink: Pixels, letter: float) -> Pixels:
    if outline.rect.height < 3 * letter:
        own = cv2.drawContours(np.zeros_like(ink), [outline.points - outline.rect[:2]], 0, [255], cv2.FILLED) & ink
        thickness = len(own) - own.argmax(axis=0) - own[::-1].argmax(axis=0)
        thin = max(6, 0.42 * letter)
        if (thickness <= thin).mean() > 0.7:
            # Mostly a bare line, so it may waver or slope, as one drawn by hand does.
            bare = own * (thickness <= thin).astype(np.uint8)
            track = _opened(cv2.dilate(bare, kernel(1, 5)), 0.8 * letter, 1)
            return cv2.bitwise_or(bare & track, _straight(own, letter))
        ink = own
    return _straight(ink, letter)


def _straight(ink: Pixels, letter: float) -> Pixels:
    lines = _opened(ink, _SHORTEST_RULE * letter, 1)
    # Blurred words and filled bars also hold long runs, but thick ones.
    lines = cv2.subtract(lines, cv2.dilate(_opened(lines, 1, max(7, 0.55 * letter)), kernel(1, 3)))
    for line in find_outlines(lines, 1):
        if not line.is_hole and line.rect.width < 20 * letter and _is_serifs(line.rect, ink, letter):
            line.rect.of(lines)[:] = 0
    return lines


def _is_serifs(run: Rect, ink: Pixels, letter: float) -> bool:
    """The feet or heads of letters that run together, which stems meet all along from one side, or a blurred word."""
    above, below = (
        Rect(run.left, row, run.right, row + 1).of(ink).any(axis=0) for row in (run.top - 2, run.bottom + 1)
    )
    met = np.flatnonzero(above | below)
    longest_bare = np.diff(met, prepend=0, append=run.width).max()
    is_smudge = len(met) > 0.68 * run.width
    return bool(longest_bare < 1.1 * letter and (is_smudge or min(above.mean(), below.mean()) < 0.25))


def _upright_lines(ink: Pixels, level: Pixels, letter: float) -> Pixels:
    """Long ones, and short ones that run from one level line to another, unlike the stem of a letter."""
    stems = _opened(ink, 1, 1.3 * letter)
    lines = np.zeros_like(ink)
    for stem in find_outlines(stems, 1):
        left, top, right, bottom = stem.rect
        ends = Rect(left - 4, top - 2, right + 4, top + 4), Rect(left - 4, bottom - 4, right + 4, bottom + 2)
        is_long = stem.rect.height >= _SHORTEST_RULE * letter
        if is_long or (stem.rect.width < 0.5 * letter and all(end.of(level).any() for end in ends)):
            stem.rect.of(lines)[:] |= stem.rect.of(stems)
    return lines


def erase_ruling(ruling: RuledLines, grey: Pixels, mask: Pixels) -> None:
    ruled = cv2.dilate(cv2.max(ruling.level, ruling.upright).max(axis=1, keepdims=True), kernel(1, 25)).ravel() > 0
    for top, bottom in np.flatnonzero(np.diff(ruled, prepend=False, append=False)).reshape(-1, 2):
        _erase(ruling.level[top:bottom], ruling.upright[top:bottom], grey[top:bottom], mask[top:bottom])


def _erase(level: Pixels, upright: Pixels, grey: Pixels, mask: Pixels) -> None:
    lines: Pixels = cv2.bitwise_or(cv2.dilate(level, kernel(7, 3)), cv2.dilate(upright, kernel(3, 7)))
    rest = cv2.subtract(mask, lines)
    # Ink on both sides of a level line is a letter passing through it.
    spared = cv2.morphologyEx(rest, cv2.MORPH_CLOSE, kernel(1, 9))
    # A letter that stands on the line keeps its foot.
    feet = cv2.subtract(cv2.dilate(rest, kernel(1, 3)), cv2.bitwise_or(level, upright))
    lines = cv2.subtract(lines, cv2.bitwise_and(cv2.bitwise_or(spared, feet), mask))
    grey |= lines
    cv2.subtract(mask, lines, mask)
