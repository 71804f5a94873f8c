"""Judges whether an outline on the page is the border of a stamp.

Sizes are in pixels of a page at about 100 dpi, where a millimetre is 4.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal, TypeAlias

import cv2
import numpy as np

from extractors.preparing.pixels import Outline, Pixels, Rect, kernel

SMALLEST, LARGEST_ROUND, LONGEST = 56, 300, 460
_LEAST_TILT = 0.6
"""Degrees against the page's rows. Print is never tilted so much, and a hand nearly always is."""
_POINTS = 120

Shape: TypeAlias = Literal["round", "frame", "triangle"]


@dataclass(frozen=True)
class Stamp:
    shape: Shape
    border: Pixels
    """Points evenly along it."""
    coloured: bool
    certain: bool
    may_be_print: bool = False
    """A sound frame, but level and black, as a printed box is."""

    @cached_property
    def rect(self) -> Rect:
        left, top, width, height = cv2.boundingRect(self.border.astype(np.int32))
        return Rect(left, top, left + width, top + height)

    def holds(self, x: float, y: float) -> bool:
        near = self.rect.left - 3 <= x <= self.rect.right + 3 and self.rect.top - 3 <= y <= self.rect.bottom + 3
        return near and cv2.pointPolygonTest(self.border.astype(np.float32), (x, y), True) > -3


def oval(ellipse: "cv2.typing.RotatedRect") -> Pixels:
    (x, y), (width, height), degrees = ellipse
    steps = np.linspace(0, 2 * np.pi, _POINTS, endpoint=False)
    along = width / 2 * np.cos(steps) + 1j * height / 2 * np.sin(steps)
    points = along * np.exp(1j * np.radians(degrees)) + complex(x, y)
    return np.column_stack([points.real, points.imag])


def _polygon(corners: Pixels) -> Pixels:
    steps = np.linspace(0, 1, _POINTS // len(corners), endpoint=False)[None, :, None]
    points: Pixels = corners[:, None] + (np.roll(corners, -1, axis=0) - corners)[:, None] * steps
    return points.reshape(-1, 2)


def _at(image: Pixels, points: Pixels) -> Pixels:
    nearest = (points + 0.5).astype(int)
    values: Pixels = image.take(np.ravel_multi_index((nearest[..., 1], nearest[..., 0]), image.shape, mode="clip"))
    return values


def _share(mask: Pixels, points: Pixels) -> Pixels:
    """Of each row of points, how much lies on the mask."""
    shares: Pixels = (_at(mask, points) > 0).mean(axis=-1)
    return shares


def _offset(border: Pixels, shape: Shape, *steps: float) -> Pixels:
    """Copies of the border, moved outwards by each step."""
    ways = border - border.mean(axis=0)
    if shape != "round":
        along = np.roll(border, -1, axis=0) - border
        square = along[:, ::-1] * (1, -1)
        ways = square * np.sign((square * ways).sum(axis=1))[:, None]
    moved: Pixels = border + ways / np.maximum(1e-6, np.hypot(*ways.T))[:, None] * np.array(steps)[:, None, None]
    return moved


class Judge:
    def __init__(self, grey: Pixels, ink: Pixels, tinted: Pixels | None, outlines: list[Outline]) -> None:
        self._ink = ink
        self._near_ink = cv2.dilate(ink, kernel(3, 3))
        self._darkest = cv2.erode(grey, kernel(5, 5))
        self._near_tint = None if tinted is None else cv2.dilate(tinted, kernel(5, 5))
        self._pieces = np.array([outline.rect for outline in outlines]).reshape(-1, 4)

    def fit(self, outline: Outline) -> Stamp | None:
        hull = cv2.convexHull(outline.points)
        box = cv2.minAreaRect(hull)
        short, long = sorted(box[1])
        if short < 28 or not SMALLEST <= long <= LONGEST or long > 7 * short:
            return None
        fill = cv2.contourArea(hull) / (short * long)
        if fill > 0.87:
            tilt = abs((box[2] + 45) % 90 - 45)
            return self.judge("frame", _polygon(cv2.boxPoints(box)), tilt) if long >= 70 else None
        if short < SMALLEST or long > LARGEST_ROUND:
            return None
        if fill > 0.72 and len(hull) >= 12:
            return self.judge("round", oval(cv2.fitEllipse(hull)))
        area, corners = cv2.minEnclosingTriangle(hull.astype(np.float32))
        is_triangle = cv2.contourArea(hull) > 0.88 * area and long < 1.4 * short
        return self.judge("triangle", _polygon(corners.reshape(3, 2))) if is_triangle else None

    def judge(self, shape: Shape, border: Pixels, tilt: float = 90) -> Stamp | None:
        if not np.isfinite(border).all() or not SMALLEST <= np.ptp(border, axis=0).max() <= 1.1 * LONGEST:
            return None
        nearby = _offset(border, shape, 0, -1.5, 1.5, -3)
        covers = _share(self._near_ink, nearby)
        cover, border = float(covers.max()), nearby[covers.argmax()]
        coloured = self._near_tint is not None and float(_share(self._near_tint, border)) > 0.5
        if cover < (0.6 if coloured else 0.75) or (shape == "frame" and self._is_table(border, coloured, tilt)):
            return None
        centre = border.mean(axis=0)
        inside = _share(self._ink, centre + (border - centre) * np.arange(0.1, 0.9, 0.06)[:, None, None]).mean()
        # A border stands clear of ink on one side at least, unlike any line drawn through a paragraph or a portrait.
        clearance = cover - _share(self._near_ink, _offset(border, shape, -9, -6, 6, 9, 13)).min()
        if inside < 0.012 or clearance < 0.4:
            return None
        certain = cover >= (0.7 if coloured else 0.85) and 0.05 < inside < 0.6 and self._holds_lettering(border)
        if shape == "frame" and coloured:
            # The edge of a block of coloured text is inked too, but not unbrokenly on every side.
            unbroken = (_at(self._ink, _offset(border, shape, -1, 0, 1)) > 0).any(axis=0)
            certain = certain and unbroken.mean() > 0.75 and unbroken.reshape(4, -1).mean(axis=1).min() > 0.5
        if certain and shape == "frame" and tilt < _LEAST_TILT and not coloured and not self._is_pale(border):
            return Stamp(shape, border, coloured, certain=False, may_be_print=True)
        return Stamp(shape, border, coloured, bool(certain))

    def _holds_lettering(self, border: Pixels) -> bool:
        inside = (self._pieces[:, :2] > border.min(axis=0)) & (self._pieces[:, 2:] < border.max(axis=0))
        return bool(inside.all(axis=1).sum() >= 5)

    def _is_table(self, border: Pixels, coloured: bool, tilt: float) -> bool:
        if coloured and tilt > 2:
            return False
        corners = border[:: _POINTS // 4]
        # The sides of a cell run on past its corners.
        ways = np.vstack([corners - np.roll(corners, shift, axis=0) for shift in (1, -1)])
        ways /= np.hypot(*ways.T)[:, None]
        beyond = np.vstack([corners, corners])[:, None] + ways[:, None] * np.arange(5, 19)[:, None]
        if (_share(self._near_ink, beyond) > 0.95).sum() >= 2:
            return True
        # The outer frame of a small table is crossed from side to side. So is a stamp set on a ruled line.
        if tilt > 2:
            return False
        steps = np.linspace(0, 1, 100)
        grid = (
            corners[0] + (corners[1] - corners[0]) * steps[:, None, None] + (corners[3] - corners[0]) * steps[:, None]
        )
        inked = _at(self._near_ink, grid) > 0
        if coloured and self._near_tint is not None:
            inked &= _at(self._near_tint, grid) > 0
        return bool(inked[20:80].all(axis=1).any() or inked[:, 20:80].all(axis=0).any())

    def _is_pale(self, border: Pixels) -> bool:
        """Thick, yet lighter than the page's print: a colour scanned in grey. A thin black line is also light."""
        darkness = np.median(_at(self._darkest, border))
        thickness = _share(self._ink, _offset(border, "frame", *range(-5, 6))).sum()
        return bool(thickness > 2.2 and darkness > np.percentile(self._darkest[self._ink > 0], 40) + 25)
