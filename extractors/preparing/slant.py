"""Finds which way the rows of text run, and the warp that levels them."""

from dataclasses import dataclass

import cv2
import numpy as np

from extractors.preparing.pixels import Pixels, find_blots

_MOST_POINTS = 1500
_ROW = np.array([[1, 2, 3, 2, 1]], np.float32)


@dataclass(frozen=True)
class Letters:
    """Where the letter-sized blots of a page are, as offsets from its centre in shares of its long side."""

    centres: Pixels
    size: float
    sideways: bool


def find_letters(mask: Pixels) -> Letters:
    """`mask` is at about 100 dpi."""
    blots = find_blots(mask)
    thickness, length = np.minimum(blots.width, blots.height), np.maximum(blots.width, blots.height)
    plausible = (thickness >= 3) & (thickness <= 50) & (length >= 4) & (length <= 120) & (blots.area >= 6)
    if not plausible.any():
        return Letters(np.zeros((0, 2)), 0.0, False)
    centres = np.column_stack([blots.left + blots.width / 2, blots.top + blots.height / 2])[plausible]
    centres = (centres - np.array(mask.shape[::-1]) / 2) / max(mask.shape)
    size = float(np.median(thickness[plausible]))
    # Letters lie nearer their neighbours in a row than those above, so smearing along rows merges more of them.
    reach = max(3, round(size * 0.7))
    along, across = (
        cv2.connectedComponents(cv2.dilate(mask, np.ones(shape, np.uint8)))[0] for shape in ((1, reach), (reach, 1))
    )
    return Letters(centres[:: len(centres) // _MOST_POINTS + 1], size / max(mask.shape), across < along)


@dataclass(frozen=True)
class Slant:
    degrees: float = 0.0
    """Clockwise from level, in the middle of the page."""
    fan: float = 0.0
    """How much the rows converge, as they do in a photo taken from one side."""

    def undo(self, image: Pixels) -> Pixels:
        """The canvas grows, so no corner is lost."""
        if abs(self.degrees) < 0.1 and not self.fan:
            return image
        height, width = image.shape[:2]
        turn = np.vstack([cv2.getRotationMatrix2D((0, 0), self.degrees, 1), (0, 0, 1)])
        fan = np.array([(1, 0, 0), (0, 1, 0), (self.fan / max(width, height), 0, 1)])
        matrix = fan @ turn @ np.array([(1, 0, -width / 2), (0, 1, -height / 2), (0, 0, 1)])
        frame = np.array([[(0, 0), (width, 0), (width, height), (0, height)]], np.float64)
        corners = cv2.perspectiveTransform(frame, matrix)[0]
        (left, top), (right, bottom) = corners.min(axis=0), corners.max(axis=0)
        matrix = np.array([(1, 0, -left), (0, 1, -top), (0, 0, 1)]) @ matrix
        size, white = (round(right - left), round(bottom - top)), (255, 255, 255)
        if self.fan:
            return cv2.warpPerspective(image, matrix, size, borderValue=white)
        return cv2.warpAffine(image, matrix[:2], size, borderValue=white)


def find_slant(letters: Letters, sideways: bool) -> Slant:
    """The one at which letters pile up into the sharpest rows, once a sideways page is turned clockwise."""
    if len(letters.centres) < 8:
        return Slant()
    x, y = letters.centres.T
    if sideways:
        x, y = -y, x

    points = np.array([x, y], np.float32)

    def sharpness(slants: list[Slant]) -> Pixels:
        angles = np.radians([slant.degrees for slant in slants], dtype=np.float32)
        cos, sin, fan = np.cos(angles), np.sin(angles), np.array([slant.fan for slant in slants], np.float32)
        down = np.column_stack([-sin, cos]) * (5 / letters.size) @ points
        down /= 1 + np.column_stack([fan * cos, fan * sin]) @ points
        bins = (down - down.min(axis=1, keepdims=True)).astype(np.int32) + 2
        length = int(bins.max()) + 3
        piles = np.bincount((bins + length * np.arange(len(slants))[:, None]).ravel(), minlength=length * len(slants))
        rows = cv2.filter2D(piles.reshape(-1, length).astype(np.float32), -1, _ROW, borderType=cv2.BORDER_CONSTANT)
        sums: Pixels = np.einsum("ij,ij->i", rows, rows)
        return sums

    def best_near(slants: list[Slant], reach: float, step: float) -> Slant:
        offsets = sorted(np.arange(-reach, reach + step / 2, step).tolist(), key=abs)
        tried = [Slant(slant.degrees + offset, slant.fan) for slant in slants for offset in offsets]
        return tried[sharpness(tried).argmax()]

    def gain(slant: Slant, over: Slant) -> float:
        return float(np.divide(*sharpness([slant, over])))

    plain = best_near([best_near([Slant()], 44, 0.5)], 0.4, 0.05)
    if len(x) >= 150:
        # Text in the top half alone shows a fan as a slope, so each fan is tried at the slope that makes up for it.
        fans = [
            Slant(plain.degrees - float(np.degrees(fan * y.mean())), fan)
            for fan in np.arange(-0.46, 0.47, 0.02).tolist()
        ]
        fanned = best_near([best_near(fans, 0.25, 0.25)], 0.2, 0.05)
        if gain(fanned, plain) > 1.06:
            around = (Slant(fanned.degrees, fanned.fan + step) for step in np.arange(-0.1, 0.101, 0.01).tolist())
            return best_near([best_near([slant], 3, 0.2) for slant in around], 0.1, 0.05)
    return plain if gain(plain, Slant()) > 1.01 else Slant()
