"""Sorts an upright page's ink into phrases to read and marks to interpret."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import reduce

import cv2
import numpy as np

from extractors.preparing.borders import Stamp
from extractors.preparing.boxes import (
    Checkbox,
    erase_frame,
    erase_ring,
    find_checks,
    find_combs,
    find_rings,
    with_dashed_combs,
    with_faint_combs,
)
from extractors.preparing.colour import coloured_ink
from extractors.preparing.light import ink_mask
from extractors.preparing.phrases import Phrase, find_phrases
from extractors.preparing.pixels import Blots, Outline, Pixels, Rect, find_blots, find_outlines, kernel, to_grey
from extractors.preparing.ruling import erase_ruling, find_ruling
from extractors.preparing.stamps import Stamps, find_stamps
from extractors.preparing.strikes import take_off_strikes
from extractors.preparing.upright import Upright


@dataclass(frozen=True)
class Marks:
    strokes: list[Outline]
    checks: list[Checkbox]
    rings: list[Rect]
    strikes: Sequence[Rect] = ()
    """Words struck out by a line that is none of the `strokes`."""


@dataclass(frozen=True)
class Layout:
    grey: Pixels
    """With rules, boxes and stamps taken off."""
    blots: Blots
    letter: float
    phrases: list[Phrase]
    marks: Marks
    stamps: Stamps
    tinted: Pixels | None
    """Like the stamps, at half the size of `grey`."""
    enlargement: float


def lay_out(page: Upright) -> Layout:
    grey = page.grey.copy()
    height, width = grey.shape
    half = cv2.resize(
        grey[: height // 2 * 2, : width // 2 * 2], (width // 2, height // 2), interpolation=cv2.INTER_AREA
    )
    tinted = None if page.colour is None else coloured_ink(page.colour)
    stamps = find_stamps(half, tinted)
    for stamp in stamps.found:
        if stamp.certain:
            _fade(stamp, grey, page.colour)
    mask = ink_mask(grey)
    outlines = find_outlines(mask, 2)
    letter = _letter_height(outlines)
    marks, combs, walls = _take_off_marks(grey, mask, outlines, letter)
    blots = find_blots(mask)
    phrases = find_phrases(blots, letter, walls, combs)
    marks = replace(marks, strikes=take_off_strikes(page.grey, grey, phrases))
    return Layout(grey, blots, letter, phrases, marks, stamps, tinted, page.enlargement)


def find_marks(mask: Pixels, outlines: list[Outline], letter: float) -> Marks:
    """For a page that will not be read by OCR, so that nothing need be erased."""
    rings = [ring.rect for ring in find_rings(outlines, letter)]
    return Marks(find_ruling(mask, outlines, letter).strokes, find_checks(mask, outlines, letter), rings)


def _take_off_marks(
    grey: Pixels, mask: Pixels, outlines: list[Outline], letter: float
) -> tuple[Marks, list[Rect], Pixels]:
    """Erases in place. Also gives the rows of letter boxes, and the mask of upright rules."""
    cells = with_dashed_combs(with_faint_combs(find_combs(outlines, letter), grey, letter), outlines, letter)
    outlines = [outline for outline in outlines if max(outline.rect.width, outline.rect.height) >= letter]
    combs = [reduce(Rect.joined, comb) for comb in cells]
    checks = [
        check
        for check in find_checks(mask, outlines, letter)
        if not any(check.rect.share_inside(comb) > 0.5 for comb in combs)
    ]
    # An oval with nothing in it is a large О.
    rings = [ring for ring in find_rings(outlines, letter) if _core(ring.rect).of(mask).mean() > 20]
    for ring in rings:
        erase_ring(ring, grey, mask)
    for check in checks:
        check.rect.grown(1, 1).of(grey)[:] = 255
        check.rect.of(mask)[:] = 0
    ruling = find_ruling(mask, outlines, letter)
    erase_ruling(ruling, grey, mask)
    for comb in cells:
        for cell in comb:
            erase_frame(cell, 4, grey, mask)
    return Marks(ruling.strokes, checks, [ring.rect for ring in rings]), combs, ruling.upright


def _core(rect: Rect) -> Rect:
    return rect.grown(-0.25 * rect.width, -0.25 * rect.height)


def _letter_height(outlines: list[Outline]) -> float:
    rects = [outline.rect for outline in outlines if not outline.is_hole]
    heights = [rect.height for rect in rects if 7 <= rect.height <= 90 and 5 <= rect.width <= 8 * rect.height]
    return float(np.median(heights)) if len(heights) >= 5 else 16.0


def _fade(stamp: Stamp, grey: Pixels, colour: Pixels | None) -> None:
    """Takes the stamp off and leaves the darker print under it. A frame's own text stays if it covers nothing."""
    small = stamp.rect.grown(5, 5)
    patch = Rect(*(2 * edge for edge in small)).of(grey)
    border = ((stamp.border - small[:2]) * 2).astype(np.int32)
    area = cv2.polylines(np.zeros_like(patch), [border], True, [255], 15)
    whole = cv2.fillConvexPoly(area.copy(), border, [255])
    ink = cv2.erode(patch, kernel(7, 7))[
        np.minimum(border[:, 1], len(patch) - 1), border[:, 0].clip(0, patch.shape[1] - 1)
    ]
    level = float(np.percentile(ink, 30))
    plain = patch
    if stamp.coloured and colour is not None:
        # Coloured ink is nearly white in its own channel. Colour is known only coarsely, so it scales the sharp grey.
        tile = cv2.resize(small.of(colour), patch.shape[::-1]).astype(np.float32)
        kept = (255 - tile.max(axis=2) + 4) / (255 - to_grey(tile) + 4)
        own = np.percentile(kept[(whole > 0) & (patch < 200)], 35) if (patch[whole > 0] < 200).any() else 0.5
        blackness = ((kept - own - 0.08) / max(0.05, 0.85 - own - 0.08)).clip(0, 1)
        is_print = cv2.dilate(((blackness > 0.5) & (patch < 150)).astype(np.uint8), kernel(3, 3)) > 0
        plain = np.where(is_print, patch, 255).astype(np.uint8)
    elif level > 70:
        is_print = cv2.dilate((patch < level - 35).astype(np.uint8), kernel(3, 3)) > 0
        plain = np.where(is_print, patch, 255).astype(np.uint8)
    # Print that a frame covers runs on outside it.
    covers_print = stamp.coloured and all((plain[part] < 150).sum() > 60 for part in (whole > 0, whole == 0))
    faded = whole if stamp.shape != "frame" or covers_print else area
    patch[faded > 0] = plain[faded > 0]
