"""A photo or scan as a flat, evenly lit, upright page.

The geometry depends on the pixels and the turn alone, so a picture made later matches the boxes read earlier.
"""

from dataclasses import dataclass

import cv2
import numpy as np

from extractors.preparing.blocks import bands_inverted, without_pictures
from extractors.preparing.colour import without_cast
from extractors.preparing.light import (
    deepened,
    even_light,
    ink_mask,
    is_negative,
    sharpened,
    without_mottling,
    without_pattern,
)
from extractors.preparing.pixels import Pixels, kernel, resized, to_grey, turned
from extractors.preparing.sheet import LONG_SIDE, find_corners, flat_sheet
from extractors.preparing.slant import Slant, find_letters, find_slant
from extractors.preparing.watermark import without_watermark


@dataclass(frozen=True)
class Upright:
    grey: Pixels
    colour: Pixels | None
    """At half the size of `grey`; None for a page with no colour."""
    enlargement: float
    """Pixels of `grey` to one of the file's, along a line."""


class UprightPage:
    def __init__(self, image: Pixels) -> None:
        self._image = image
        grey = to_grey(image)
        if is_negative(grey):
            image = grey = cv2.bitwise_not(grey)
        self._corners = find_corners(image)
        sample = grey[::7, ::7]
        bilevel = bool(((sample > 40) & (sample < 215)).sum() < 0.2 * (sample <= 40).sum())
        self._lit = even_light(bands_inverted(flat_sheet(grey, self._corners)))
        area = grey.size if self._corners is None else cv2.contourArea(self._corners)
        self.enlargement = float(self._lit.size / area) ** 0.5
        plain = without_pattern(without_pictures(self._lit, bilevel))
        unmarked = without_watermark(plain)
        self._grey = without_mottling(deepened(sharpened(unmarked, self.enlargement)))
        self._colour = None
        if image.ndim == 3 and np.ptp(image[::5, ::5].transpose(2, 0, 1).copy(), axis=0).max() > 12:
            self._colour = without_cast(even_light(flat_sheet(image, self._corners, LONG_SIDE // 2), coarseness=4))
        # Scaling gives a fax shades of grey, but leaves its paper whiter than a scanner ever sees it.
        may_be_fax = bilevel or (self._colour is None and bool((sample == 255).mean() > 0.8))
        self.may_lack_pale_ink = may_be_fax or unmarked is not plain
        self.letters = find_letters(ink_mask(resized(self._grey, 0.5)))
        self._slants: dict[bool, Slant] = {}
        self._brightness = float(np.percentile(sample, 90))

    def is_bare(self) -> bool:
        """Paper with no more on it than specks, punched holes and the other side showing through."""
        height, width = self._lit.shape
        middle = self._lit[height // 16 : height - height // 16, width // 12 : width - width // 12]
        inked = np.count_nonzero(cv2.blur(middle, (3, 3)) < 185) / middle.size
        # A page of text far out of focus has no ink as dark as that, but is mottled all over.
        mottled = np.count_nonzero(cv2.blur(middle, (7, 7)) < 222) / middle.size
        return bool(self._brightness > 90 and inked < 0.0006 and mottled < 0.02)

    def crispness(self) -> float:
        """How much of its whole depth the edge of a stroke falls within three pixels: near 1 when in focus."""
        height, width = self._lit.shape
        middle = self._lit[height // 16 : height - height // 16, width // 12 : width - width // 12]
        near, far = (cv2.morphologyEx(middle, cv2.MORPH_GRADIENT, kernel(side, side)) for side in (3, 15))
        steepest, depth = cv2.dilate(near, kernel(15, 15))[::8, ::8], far[::8, ::8]
        strokes = depth > max(20, depth.max() // 3)
        return float(np.median(steepest[strokes] / depth[strokes])) if strokes.any() else 0.0

    def beyond(self, turn: int) -> Pixels:
        """A mask, at half the size of the upright page, of the corners that levelling added to it."""
        return _placed(np.zeros_like(self._grey[::2, ::2]), turn, self._slant(turn))

    def upright(self, turn: int) -> Upright:
        slant = self._slant(turn)
        colour = None if self._colour is None else _placed(self._colour, turn, slant)
        grey = _placed(self._grey, turn, slant)
        if colour is not None:
            colour = cv2.resize(colour, (grey.shape[1] // 2, grey.shape[0] // 2), interpolation=cv2.INTER_NEAREST)
        return Upright(grey, colour, self.enlargement)

    def picture(self, turn: int) -> Pixels:
        """In the page's own light and colours."""
        return _placed(flat_sheet(self._image, self._corners), turn, self._slant(turn))

    def _slant(self, turn: int) -> Slant:
        if (sideways := turn % 180 == 90) not in self._slants:
            self._slants[sideways] = find_slant(self.letters, sideways)
        return self._slants[sideways]


def _placed(image: Pixels, turn: int, slant: Slant) -> Pixels:
    return turned(slant.undo(turned(image, turn % 180)), turn - turn % 180)
