"""Takes a slanted watermark off a page. Its letters would join the print, and its rows would pass for the page's."""

from math import cos, radians, sin

import cv2
import numpy as np

from extractors.preparing.pixels import Pixels, kernel, quantile

_COARSE = 4
_BIN = 2
"""In coarse pixels, a millimetre."""
_LEAST_SLANT = 10
_SHORTEST = 50
"""In bins. The text of a stamp or a signature is shorter."""
_SHARP = 1.5
"""Against the usual direction. Round stamps and signatures pile up much the same along any."""
_DEGREES = np.arange(-90, 90, 1.5)


def without_watermark(grey: Pixels) -> Pixels:
    """The same array if there is none. Only what is as pale as the watermark goes, and only along its rows."""
    darkest = cv2.erode(grey, kernel(3, 3))[::_COARSE, ::_COARSE].copy()
    inked = darkest[darkest < 215]
    if len(inked) < 500:
        return grey
    black = quantile(inked, 0.05)
    dark = (darkest < black + 0.3 * (255 - black)).astype(np.uint8)
    pale = (darkest < 215) & (cv2.dilate(dark, kernel(5, 5)) == 0)
    # The grain of embossed paper may lie in slanted rows too, but as lone specks.
    pale &= cv2.boxFilter(pale.astype(np.uint8), -1, (5, 5), normalize=False) >= 8
    if np.count_nonzero(pale) < 400:
        return grey
    sharpness = _sharpness(pale)
    degrees = float(_DEGREES[sharpness.argmax()])
    if _is_square(degrees) or sharpness.max() < _SHARP * np.median(sharpness):
        return grey
    if _is_square(degrees - _DEGREES[_sharpness(dark).argmax()]) or (rows := _long_rows(pale, degrees)) is None:
        return grey
    shade = quantile(darkest[pale & rows], 0.08)
    knee = shade - 0.3 * (shade - black)
    cleared = cv2.LUT(grey, np.interp(np.arange(256), [0, knee, shade], [0, knee, 255]).astype(np.uint8))
    within = cv2.resize(rows.astype(np.uint8), grey.shape[::-1], interpolation=cv2.INTER_NEAREST)
    return cv2.copyTo(cleared, within, grey.copy())


def _is_square(degrees: float) -> bool:
    return abs((degrees + 45) % 90 - 45) < _LEAST_SLANT


def _bins(y: Pixels, x: Pixels, degrees: float, shape: tuple[int, ...]) -> Pixels:
    """How far each point lies across the direction."""
    angle = radians(degrees)
    bins: Pixels = (y * (cos(angle) / _BIN) - x * (sin(angle) / _BIN) + sum(shape) / _BIN).astype(int)
    return bins


def _sharpness(mask: Pixels) -> Pixels:
    """How sharply the ink piles up along each direction."""
    y, x = np.nonzero(mask)
    step = len(y) // 1000 + 1
    y, x = y[::step], x[::step]
    piles = (np.bincount(_bins(y, x, degrees, mask.shape)) for degrees in _DEGREES)
    return np.array([pile @ pile for pile in piles])


def _long_rows(pale: Pixels, degrees: float) -> Pixels | None:
    """A mask of the bands across the page that hold the rows. None unless one is long and narrow, as lettering is."""
    y, x = np.nonzero(pale)
    across, along = _bins(y, x, degrees, pale.shape), _bins(y, x, degrees + 90, pale.shape)
    pile = np.bincount(across, minlength=sum(pale.shape) + 1)
    bands = np.flatnonzero(np.diff(pile > 0.2 * pile.max(), prepend=False, append=False)).reshape(-1, 2)
    lengths = [len(np.unique(along[(across >= start) & (across < end)])) for start, end in bands]
    if not any(
        length >= max(_SHORTEST, 3 * (end - start)) and end - start >= 2
        for (start, end), length in zip(bands, lengths, strict=True)
    ):
        return None
    held = np.convolve(pile > 0.05 * pile.max(), np.ones(7), "same") > 0
    every_y, every_x = np.arange(pale.shape[0])[:, None], np.arange(pale.shape[1])
    rows: Pixels = held[_bins(every_y, every_x, degrees, pale.shape)]
    return rows
