"""Finds stamps by their borders: round, oval, rectangular or triangular, in colour or not.

Likely borders are proposed here and judged in `borders`. Sizes are in pixels of a page at about 100 dpi.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from math import hypot

import cv2
import numpy as np

from extractors.preparing.borders import LARGEST_ROUND, LONGEST, SMALLEST, Judge, Stamp, oval
from extractors.preparing.pixels import Outline, Pixels, Rect, find_blots, find_outlines, kernel, resized

# By the darkest pixel nearby, the level under which a pixel is ink. Stamps are often far paler than print.
_INK_LIMITS = np.minimum(0.4 * np.arange(256) + 153, 225).astype(np.uint8)


@dataclass(frozen=True)
class Stamps:
    found: list[Stamp]
    stray_colour: bool
    """A patch of coloured ink with no border, such as a corner stamp or a very faint one."""


def find_stamps(grey: Pixels, tinted: Pixels | None) -> Stamps:
    """`grey` is evenly lit; `tinted` is the mask of its coloured ink."""
    ink = cv2.compare(grey, cv2.LUT(cv2.erode(grey, kernel(3, 3)), _INK_LIMITS), cv2.CMP_LT)
    outlines = find_outlines(ink, 3)
    judge = Judge(grey, ink, tinted, outlines)
    large = [outline for outline in outlines if _is_large(outline)]
    # A fax breaks a pale border into dots.
    mended = find_outlines(cv2.morphologyEx(ink, cv2.MORPH_CLOSE, kernel(5, 5)), SMALLEST)
    mended = [outline for outline in mended if outline.is_hole and _is_large(outline)]
    found: list[Stamp] = []
    for border in _circles(ink, large + mended, tinted):
        if not _is_ring_of(found, border):
            _keep(found, judge.judge("round", border))
    for outline in large + mended:
        if not _is_ring_of(found, outline.points):
            _keep(found, judge.fit(outline))
    if tinted is None:
        return Stamps(found, stray_colour=False)
    # A frame that a round stamp overlaps is still spanned by what remains of its patch.
    for patch in _patches(tinted, [stamp for stamp in found if stamp.shape == "round" and stamp.certain]):
        _keep(found, judge.fit(patch))
    return Stamps(found, any(_is_like_stamp(patch, ink, tinted) for patch in _patches(tinted, found)))


def _is_large(outline: Outline) -> bool:
    left, top, right, bottom = outline.rect
    width, height = right - left, bottom - top
    return width >= 14 and height >= 14 and (width >= 30 or height >= 30)


def _is_ring_of(found: list[Stamp], points: Pixels) -> bool:
    """What lies within a certain stamp, about its centre, would only be merged with it."""
    left, top, width, height = cv2.boundingRect(points.astype(np.float32))
    rect = Rect(left, top, left + width, top + height)
    return any(
        rect.joined(outer := stamp.rect.grown(1, 1)) == outer
        and hypot(left + rect.right - outer.left - outer.right, top + rect.bottom - outer.top - outer.bottom)
        < 0.4 * outer.width
        for stamp in found
        if stamp.certain and stamp.shape == "round"
    )


def _circles(ink: Pixels, large: list[Outline], tinted: Pixels | None) -> Iterator[Pixels]:
    """Votes come only from long curved strokes and from colour, which keeps the search quick and the text out of it."""
    curves = np.zeros_like(ink)
    cv2.drawContours(curves, [outline.points for outline in large], -1, [255], 2)
    for straight in (kernel(45, 1), kernel(1, 45)):
        curves = cv2.subtract(curves, cv2.morphologyEx(curves, cv2.MORPH_OPEN, straight))
    if tinted is not None:
        curves |= tinted
    curves &= ink
    if cv2.countNonZero(curves) < 2 * SMALLEST:
        return
    small = cv2.GaussianBlur(resized(curves, 0.5), (3, 3), 0)
    circles = cv2.HoughCircles(
        small, cv2.HOUGH_GRADIENT, 1, 8, param1=80, param2=16, minRadius=SMALLEST // 4, maxRadius=LARGEST_ROUND // 4
    )
    if circles is None:
        return
    points = cv2.findNonZero(curves).reshape(-1, 2).astype(np.float32)
    for x, y, radius in circles[0, :10] * 2:
        yield oval(((x, y), (2 * radius, 2 * radius), 0))
        # Photos are never quite square-on, so the oval that the ink near the circle makes is tried too.
        near = points[np.abs(np.hypot(*(points - (x, y)).T) - radius) < 2 + 0.05 * radius]
        if len(near) > 3 * radius:
            yield oval(cv2.fitEllipse(near))


def _patches(tinted: Pixels, stamps: list[Stamp]) -> list[Outline]:
    """Coloured ink outside these stamps."""
    rest = tinted.copy()
    for stamp in stamps:
        cv2.fillConvexPoly(rest, stamp.border.astype(np.int32), [0])
        cv2.polylines(rest, [stamp.border.astype(np.int32)], True, [0], 13)
    joined = cv2.morphologyEx(rest, cv2.MORPH_CLOSE, kernel(11, 11))
    return [patch for patch in find_outlines(joined, SMALLEST) if not patch.is_hole]


def _is_like_stamp(patch: Outline, ink: Pixels, tinted: Pixels) -> bool:
    """A smudge, or several rows of small letters. A signature is a few thin strokes, and a filled blank is one row."""
    rect = patch.rect
    if rect.height < 32 or rect.width > LONGEST:
        return False
    if min(rect.width, rect.height) >= SMALLEST and cv2.erode(rect.of(tinted), kernel(7, 7)).mean() > 0.04 * 255:
        return True
    blots = find_blots(rect.of(ink) & rect.of(tinted))
    small = np.maximum(blots.width, blots.height) < 20
    return bool((small & (blots.area >= 5)).sum() >= 14 and blots.area[small].sum() > 0.3 * blots.area.sum())


def _keep(found: list[Stamp], stamp: Stamp | None) -> None:
    """The rings and double frames of one stamp count once."""
    if stamp is None:
        return
    for other in list(found):
        small, big = sorted((stamp, other), key=lambda each: each.rect.width * each.rect.height)
        shared = small.rect.share_inside(big.rect)
        offset = np.hypot(*(stamp.border.mean(axis=0) - other.border.mean(axis=0)))
        concentric = shared > 0.8 and offset < 0.25 * max(big.rect.width, big.rect.height)
        if concentric or (shared > 0.5 and not (stamp.certain and other.certain)):
            found[:] = [each for each in found if each is not other]
            stamp = big if big.certain or not small.certain else small
    found.append(stamp)
