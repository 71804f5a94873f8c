"""Finds words struck through by a line too short, slanted or unsteady to be taken for a rule."""

from collections.abc import Iterator

import cv2
import numpy as np

from extractors.preparing.phrases import Phrase
from extractors.preparing.pixels import Pixels, Rect, quantile

_PALEST_LINE = 185
_LEAST_CROSSED = 0.25
"""The share of a line's length that has ink above it, and the share that has ink below."""
_SMALLEST_LETTER = 11
"""Smaller print runs together by itself."""
_TIP = 2
_LEVEL, _AS_DARK = 0.15, 0.72


def take_off_strikes(marked: Pixels, grey: Pixels, phrases: list[Phrase]) -> list[Rect]:
    """Gives what is struck out on `marked`. Erases the lines' ends from `grey`, where they would tie two words."""
    strikes = []
    for phrase in phrases:
        for rect in _unbroken_words(marked, phrase):
            if lettered := _struck_columns(rect.of(marked), phrase.letter):
                rect.of(grey)[:, : lettered[0]] = rect.of(grey)[:, lettered[1] :] = 255
                strikes.append(rect)
    return strikes


def _unbroken_words(marked: Pixels, phrase: Phrase) -> Iterator[Rect]:
    """Those with no white between their letters."""
    middle = phrase.rect.grown(0, -0.22 * phrase.rect.height)
    inked = middle.of(marked).min(axis=0, initial=255) < _PALEST_LINE
    runs = np.flatnonzero(np.diff(inked, prepend=False, append=False)).reshape(-1, 2)
    space = round(0.25 * phrase.letter)
    for start, end in runs[runs[:, 1] - runs[:, 0] > 1.5 * phrase.letter].tolist():
        is_whole = not (inked[max(0, start - space) : start].any() or inked[end : end + space].any())
        if is_whole or end - start > 5 * phrase.letter:
            yield phrase.rect._replace(left=middle.left + start, right=middle.left + end)


def _struck_columns(word: Pixels, letter: float) -> tuple[int, int] | None:
    """Where the letters begin and end, if a line runs through them."""
    height, width = word.shape
    if letter < _SMALLEST_LETTER or not 8 <= height <= 3 * letter:
        return None
    is_long = width > 5 * letter
    # A hand wavers along a long word. Over a short one, such slack would find a way through any letters that touch.
    near = cv2.erode(word, np.ones((2 + is_long * (1 + width // 120), 1), np.uint8))
    columns = np.arange(_TIP, width - _TIP)
    ends = np.arange(1, height - 1, 1 + height // 32)
    tracks = ends[:, None, None] + ((ends - ends[:, None])[..., None] * columns + width // 2) // width
    tracks = tracks.reshape(-1, len(columns))
    shades = near[tracks, columns]
    best = (shades.astype(np.float32) ** 3).sum(axis=1).argmin()
    ink = word[:, columns] < _PALEST_LINE + 15
    offsets, clear = np.arange(height)[:, None] - tracks[best], max(3, 0.27 * letter)
    above, below = (ink & (offsets < -clear)).any(axis=0), (ink & (offsets >= clear)).any(axis=0)
    bare = ~above & ~below
    if min(above.mean(), below.mean()) < _LEAST_CROSSED or bare.sum() < max(3, 0.05 * width):
        return None
    # The bars of «444» make a line too, but a low one.
    rise, drop = -offsets[ink].min(), offsets[ink].max()
    if rise > 2.5 * drop:
        return None
    # Letters that merely touch are paler where they do. A line is as dark all along as where it shows bare.
    # Over two letters there is little to go by, and «не» has bars of its own that darken the line.
    tolerance = 0.42 if width < 3.3 * letter else 0.18
    line = quantile(shades[best][bare], 0.5)
    if line > _PALEST_LINE or quantile(shades[best], 0.97 if is_long else 1) > line + tolerance * (255 - line):
        return None
    lettered = columns[~bare]
    # Blurred letters offer some pale or slanting way through. A line that ends with them is print: level, and as dark.
    overhangs = lettered[0] > columns[0] + 1 or lettered[-1] < columns[-1] - 1
    darkness = (255 - int(shades[best].max())) / (255 - quantile(word[word < _PALEST_LINE], 0.1))
    is_print = abs(tracks[best][-1] - tracks[best][0]) <= _LEVEL * width and darkness >= _AS_DARK
    if not (is_print or overhangs or (is_long and darkness >= _AS_DARK / 2)):
        return None
    return max(0, int(lettered[0]) - _TIP), int(lettered[-1]) + 1 + _TIP
