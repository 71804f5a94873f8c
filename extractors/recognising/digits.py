"""Checks digits against their shapes where both of Tesseract's models make the same mistake."""

import numpy as np

from extractors.preparing.pixels import Pixels, Rect


def ones_restored(text: str, grey: Pixels) -> str:
    """A sans-serif 1 is often read as 4, and alone as 41 or Я."""
    if "4" not in text and text != "Я":
        return text
    ink = grey < 190
    edges = np.flatnonzero(np.diff(ink.any(axis=0), prepend=False, append=False))
    glyphs = [ink[:, left:right] for left, right in edges.reshape(-1, 2)]
    if len(glyphs) == 1 and text in ("4", "41", "Я"):
        return "1" if _is_one(glyphs[0]) else text
    if len(glyphs) != len(text):
        return text
    return "".join("1" if sign == "4" and _is_one(glyph) else sign for sign, glyph in zip(text, glyphs, strict=True))


def has_minus(ink: Pixels, start: int, end: int) -> bool:
    """Whether the number between these columns of a line begins with a dash, which OCR may drop or misread."""
    if len(glyphs := _glyphs(ink, start, end)) < 2:
        return False
    dash, digit, size = glyphs[0], glyphs[1], glyphs[1].height
    is_flat = dash.height <= 0.3 * size and max(1.4 * dash.height, 0.22 * size) <= dash.width <= 1.6 * size
    # A dash between two dates is as near the first as the second.
    clearance = digit.left - dash.right + size // 5
    stands_clear = not ink[:, max(0, dash.left - clearance) : dash.left].any()
    return is_flat and stands_clear and 0.3 < ((dash.top + dash.bottom) / 2 - digit.top) / size < 0.8


def end_before_footnote(grey: Pixels, start: int, end: int) -> int | None:
    """Where the number between these columns ends, if a footnote's raised digits follow it."""
    glyphs = _glyphs((grey < 90).astype(np.uint8), start, end)
    tallest = max((glyph.height for glyph in glyphs), default=0)
    while glyphs and glyphs[-1].height < 0.45 * tallest:
        glyphs.pop()
    for digit, *marks in (glyphs[-2:], glyphs[-3:]) if len(glyphs) >= 2 else ():
        if all(_is_raised(mark, digit, grey) for mark in marks):
            return digit.right
    return None


def _is_raised(mark: Rect, digit: Rect, grey: Pixels) -> bool:
    """Quotes are smaller and higher still, and the top of a broken digit has a pale stem under it."""
    size = digit.height
    return (
        0.45 * size <= mark.height <= 0.85 * size
        and 0.25 * size <= digit.bottom - mark.bottom <= 0.8 * size
        and mark.top <= digit.top + 0.1 * size
        and mark.width < 0.95 * mark.height
        and not (Rect(mark.left + 1, mark.bottom + 2, mark.right, digit.bottom).of(grey) < 190).any()
    )


def _glyphs(ink: Pixels, start: int, end: int) -> list[Rect]:
    """The pieces of a line that blank columns part."""
    edges = np.flatnonzero(np.diff(ink[:, start:end].any(axis=0), prepend=False, append=False)) + start
    glyphs = []
    for left, right in edges.reshape(-1, 2).tolist():
        runs = np.flatnonzero(np.diff(ink[:, left:right].any(axis=1), prepend=False, append=False)).reshape(-1, 2)
        heights = runs[:, 1] - runs[:, 0]
        own = runs[heights > 0.25 * heights.max()]  # without a speck over or under it
        glyphs.append(Rect(left, int(own[0, 0]), right, int(own[-1, 1])))
    return glyphs


def _is_one(glyph: Pixels) -> bool:
    """A flag above and a bare stem below. A 4 that has lost its hairlines has no flag either."""
    rows = np.flatnonzero(glyph.any(axis=1))
    glyph = glyph[rows[0] : rows[-1] + 1]
    height, width = glyph.shape
    flag, stem = (
        glyph[round(top * height) : round(end * height)].any(axis=0).sum() for top, end in ((0, 0.42), (0.58, 0.82))
    )
    return bool(height >= 10 and width < 0.65 * height and stem < 0.4 * height and flag >= stem + 0.12 * height)
