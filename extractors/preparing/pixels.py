"""The few types and measures that every step of preparation shares."""

from dataclasses import dataclass
from typing import Any, NamedTuple, TypeAlias

import cv2
import numpy as np
from numpy.typing import NDArray

from rules.model.evidence import Box

Pixels: TypeAlias = NDArray[Any]
"""Rows of 8-bit grey or RGB. A mask has 255 for ink and 0 for paper."""


class Rect(NamedTuple):
    """In pixels; `right` and `bottom` lie just outside."""

    left: int
    top: int
    right: int
    bottom: int

    @property
    def width(self) -> int:
        return self.right - self.left

    @property
    def height(self) -> int:
        return self.bottom - self.top

    def grown(self, across: float, down: float) -> "Rect":
        x, y = round(across), round(down)
        return Rect(max(0, self.left - x), max(0, self.top - y), self.right + x, self.bottom + y)

    def joined(self, other: "Rect") -> "Rect":
        return Rect(
            min(self.left, other.left),
            min(self.top, other.top),
            max(self.right, other.right),
            max(self.bottom, other.bottom),
        )

    def share_inside(self, other: "Rect") -> float:
        across = min(self.right, other.right) - max(self.left, other.left)
        down = min(self.bottom, other.bottom) - max(self.top, other.top)
        return max(0, across) * max(0, down) / max(1, self.width * self.height)

    def of(self, image: Pixels) -> Pixels:
        return image[max(0, self.top) : max(0, self.bottom), max(0, self.left) : max(0, self.right)]

    def box(self, image: Pixels) -> Box:
        return self.share_of(image.shape[1], image.shape[0])

    def share_of(self, width: int, height: int) -> Box:
        left, top, right, bottom = (
            round(min(1.0, max(0.0, edge / side)), 4) for edge, side in zip(self, (width, height) * 2, strict=True)
        )
        return left, top, right, bottom


@dataclass(frozen=True)
class Blots:
    """The connected pieces of a mask. Piece `i` has the label `i + 1`."""

    labels: Pixels
    left: Pixels
    top: Pixels
    width: Pixels
    height: Pixels
    area: Pixels

    def rect(self, index: int) -> Rect:
        left, top = int(self.left[index]), int(self.top[index])
        return Rect(left, top, left + int(self.width[index]), top + int(self.height[index]))

    def shape(self, index: int) -> Pixels:
        """The piece alone, as booleans the size of its rectangle."""
        shape: Pixels = self.rect(index).of(self.labels) == index + 1
        return shape


def find_blots(mask: Pixels) -> Blots:
    # OpenCV's own statistics visit every pixel of the paper too, and take four times as long.
    count, labels = cv2.connectedComponents(mask, connectivity=8)
    inked = np.flatnonzero(mask > 0)
    pieces: Pixels = labels.ravel()[inked] - 1
    edges = []
    for position in reversed(np.divmod(inked, mask.shape[1])):
        low, high = np.full(count - 1, max(mask.shape)), np.zeros(count - 1, int)
        np.minimum.at(low, pieces, position)
        np.maximum.at(high, pieces, position)
        edges.append((low, high - low + 1))
    (left, width), (top, height) = edges
    return Blots(labels, left, top, width, height, np.bincount(pieces, minlength=count - 1))


class Outline(NamedTuple):
    """The edge of a piece of ink, or of a hole in one."""

    points: Pixels
    rect: Rect
    is_hole: bool

    def fill(self) -> float:
        """How much of its rectangle it takes, dents aside: near 1 for a box, and 0.79 for an oval."""
        return cv2.contourArea(cv2.convexHull(self.points)) / max(1, (self.rect.width - 1) * (self.rect.height - 1))


def find_outlines(mask: Pixels, smallest: float) -> list[Outline]:
    contours, hierarchy = cv2.findContours(mask, cv2.RETR_CCOMP, cv2.CHAIN_APPROX_SIMPLE)
    outlines = []
    for points, parent in zip(contours, hierarchy[0, :, 3].tolist() if contours else (), strict=True):
        left, top, width, height = cv2.boundingRect(points)
        if width >= smallest or height >= smallest:
            outlines.append(Outline(points, Rect(left, top, left + width, top + height), parent >= 0))
    return outlines


def quantile(values: Pixels, share: float) -> float:
    """The nearest of the values. NumPy's own interpolates, and takes twenty times as long over a few."""
    rank = round(share * (values.size - 1))
    return float(np.partition(values, rank, axis=None)[rank])


def kernel(width: float, height: float) -> Pixels:
    """Sides are odd, so that opening and closing shift nothing."""
    return np.ones((int(height) | 1, int(width) | 1), np.uint8)


def to_grey(image: Pixels) -> Pixels:
    return image if image.ndim == 2 else cv2.cvtColor(image, cv2.COLOR_RGB2GRAY)


def resized(image: Pixels, scale: float) -> Pixels:
    # Area averaging is slow except by whole factors, so halve first and interpolate the rest.
    size = max(1, round(image.shape[1] * scale)), max(1, round(image.shape[0] * scale))
    while image.shape[1] >= 2 * size[0] and image.shape[0] >= 2 * size[1]:
        even = image[: image.shape[0] // 2 * 2, : image.shape[1] // 2 * 2]
        image = cv2.resize(even, None, fx=0.5, fy=0.5, interpolation=cv2.INTER_AREA)
    if abs(size[0] - image.shape[1]) <= 2 and abs(size[1] - image.shape[0]) <= 2:
        return image
    return cv2.resize(image, size, interpolation=cv2.INTER_CUBIC if scale > 1 else cv2.INTER_LINEAR)


def turned(image: Pixels, turn: int) -> Pixels:
    codes = {90: cv2.ROTATE_90_CLOCKWISE, 180: cv2.ROTATE_180, 270: cv2.ROTATE_90_COUNTERCLOCKWISE}
    return cv2.rotate(image, codes[turn]) if turn else image
