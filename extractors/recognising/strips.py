"""A phrase as the narrow image that Tesseract is given."""

from dataclasses import dataclass
from functools import cache

import cv2
import numpy as np
from PIL import Image

from extractors.preparing.layout import Layout
from extractors.preparing.phrases import Phrase
from extractors.preparing.pixels import Pixels, Rect, kernel, quantile

_LEAST_RISE = 0.6
"""In letters, from one end of a phrase to the other."""


@dataclass(frozen=True)
class Strip:
    """The phrase alone on white, level, with its wide gaps closed up."""

    phrase: Phrase
    grey: Pixels
    ink: Pixels
    columns: Pixels
    """The page's column for each of the strip's."""
    stroke: float
    """The mean width of its strokes."""

    def image(self, squeeze: float) -> Image.Image:
        return Image.fromarray(cv2.resize(self.grey, (max(1, round(self.grey.shape[1] * squeeze)), len(self.grey))))

    def word_image(self, left: int, right: int, stretch: float, margin: float) -> Image.Image:
        """For reading raw: cut to the ink of the word and its surroundings, with `margin` in heights of that ink."""
        around = round(2 * self.phrase.letter)
        rows = np.flatnonzero(self.ink[:, max(0, left - around) : right + around].any(axis=1))
        top, bottom = (max(0, rows[0] - 1), rows[-1] + 2) if len(rows) else (0, len(self.grey))
        word = self.grey[top:bottom, max(0, left - 2) : right + 2]
        pad = max(1, round(margin * len(word)))
        # Given room at the ends, Tesseract reads something into it.
        side = max(2, round(0.08 * len(word)))
        word = cv2.copyMakeBorder(word, pad, pad, side, side, cv2.BORDER_CONSTANT, value=[255])
        scale = 48 / len(word)
        size = max(8, round(word.shape[1] * scale * stretch)), 48
        return Image.fromarray(cv2.resize(word, size, interpolation=cv2.INTER_CUBIC if scale > 1 else cv2.INTER_AREA))

    def place(self, left: int, right: int, layout: Layout) -> Rect:
        """Where these columns' ink is on the page."""
        start, end = int(self.columns[left]), int(self.columns[right - 1]) + 1
        blots, members = layout.blots, np.array(self.phrase.blots)
        own = members[(blots.left[members] < end) & (blots.left[members] + blots.width[members] > start)]
        if not len(own):
            return Rect(start, self.phrase.rect.top, end, self.phrase.rect.bottom)
        top, bottom = int(blots.top[own].min()), int((blots.top[own] + blots.height[own]).max())
        if bottom - top < 0.7 * self.phrase.letter:
            top, bottom = self.phrase.rect.top, self.phrase.rect.bottom
        return Rect(start, top, end, bottom)


def cut_strip(phrase: Phrase, layout: Layout) -> Strip:
    # A word of small letters needs the room that tall ones would take, or it is read as capitals.
    lacking = 2.15 * min(phrase.letter, layout.letter) - phrase.rect.height
    place = phrase.rect.grown(0.5 * phrase.letter, max(4, 0.25 * phrase.letter, lacking / 2))
    own = np.zeros(len(layout.blots.area) + 1, np.uint8)
    own[np.array(phrase.blots) + 1] = 255
    labels = place.of(layout.blots.labels)
    ink = own.take(labels)
    # Pale pixels near a letter are its thin strokes, which the mask missed.
    near: Pixels = cv2.dilate(ink, kernel(11, 9))
    near[(labels > 0) & (ink == 0)] = 0
    grey = cv2.bitwise_or(place.of(layout.grey), cv2.bitwise_not(near))
    darkest = quantile(grey[ink > 0], 0.1)
    stroke = _stroke_width(ink)
    grey = cv2.LUT(grey, _levels(min(darkest, 200), stroke < 0.24 * phrase.letter))
    if abs(slope := _slope(phrase, layout)) * phrase.rect.width > _LEAST_RISE * phrase.letter:
        grey, ink = _levelled(grey, ink, slope, phrase.rect.top - place.top)
    kept = _kept_columns(ink.max(axis=0), phrase)
    return Strip(phrase, np.ascontiguousarray(grey[:, kept]), ink[:, kept], kept + place.left, stroke)


def _slope(phrase: Phrase, layout: Layout) -> float:
    """Of the line that its letters stand on: a paper may lie askew to another beside it, and a photo's may curl."""
    if len(phrase.blots) < 12 or phrase.rect.height < 2.2 * phrase.letter:
        return 0.0
    blots, members = layout.blots, np.array(phrase.blots)
    letters = members[blots.height[members] > 0.6 * phrase.letter]
    x, y, half = blots.left[letters], blots.top[letters] + blots.height[letters], len(letters) // 2
    # The median of far pairs, which the tails of letters do not sway.
    return quantile((y[-half:] - y[:half]) / np.maximum(1, x[-half:] - x[:half]), 0.5) if half >= 4 else 0.0


def _levelled(grey: Pixels, ink: Pixels, slope: float, margin: int) -> tuple[Pixels, Pixels]:
    """Slides each column up or down, so that all keep their places along the line."""
    size = grey.shape[1], len(grey)
    shear = np.array([(1, 0, 0), (-slope, 1, slope * size[0] / 2)])
    ink = cv2.warpAffine(ink, shear, size, flags=cv2.INTER_NEAREST)
    _, top, _, height = cv2.boundingRect(ink)
    rows = slice(max(0, top - margin), top + height + margin)
    return cv2.warpAffine(grey, shear, size, flags=cv2.INTER_CUBIC, borderValue=[255])[rows], ink[rows]


@cache
def _levels(darkest: float, is_thin: bool) -> Pixels:
    # Darkens hairlines, without which 8 is read as $ and 4 as 1.
    levels: Pixels = 255 * np.interp(np.arange(256), [darkest, 245], [0, 1]) ** (2.6 if is_thin else 1)
    return levels.astype(np.uint8)


def _stroke_width(ink: Pixels) -> float:
    return cv2.countNonZero(ink) / max(1, int(np.count_nonzero(ink[:, 1:] > ink[:, :-1])))


def _kept_columns(inked: Pixels, phrase: Phrase) -> Pixels:
    """Blank columns take as long to read as letters, and spaced-out letters would be read as separate words."""
    filled = np.flatnonzero(inked)
    steps = np.diff(filled) - 1
    starts, gaps = filled[:-1][steps > 0] + 1, steps[steps > 0]
    keep = np.ones(len(inked), bool)
    space = max(4, round(0.9 * phrase.letter))
    spaced = len(gaps) >= 4 and quantile(gaps, 0.25) > 0.42 * phrase.letter
    within_word = 1.9 * float(np.median(gaps)) if len(gaps) and (phrase.boxed or spaced) else 0
    narrow = max(2, round(0.16 * phrase.letter))
    for start, gap in zip(starts.tolist(), gaps.tolist(), strict=True):
        width = narrow if gap < within_word else space
        if gap > width:
            keep[start + width // 2 : start + gap - (width - width // 2)] = False
    return np.flatnonzero(keep)
