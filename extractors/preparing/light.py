"""Evens out shadows and tinted paper, and tells ink from paper."""

import cv2
import numpy as np

from extractors.preparing.pixels import Pixels, find_blots, kernel, resized

# By the darkest pixel nearby, the level under which a pixel is ink. Pale print has paler hairlines still, and what
# is nowhere darker than 190 is show-through, a crease or the paper's own pattern.
_INK_LIMITS = np.interp(np.arange(256), [0, 30, 90, 190, 191], [148, 165, 208, 218, 0]).astype(np.uint8)


def is_negative(grey: Pixels) -> bool:
    """Light print on a dark ground, as on a screen in dark mode. A sheet on a dark table still has dark print."""
    if np.median(grey[::16, ::16]) > 110:
        return False
    small = resized(grey, min(1, 1000 / max(grey.shape)))
    ground = cv2.medianBlur(small, 21)
    lighter, darker = (np.count_nonzero(cv2.subtract(*pair) > 50) for pair in ((small, ground), (ground, small)))
    return bool(lighter > 100 + 2 * darker)


def even_light(image: Pixels, coarseness: int = 8) -> Pixels:
    """Divides each channel by the paper's own colour at that spot, so that paper is white and ink keeps its hue."""
    small = resized(image, 1 / coarseness)
    paper = cv2.blur(cv2.morphologyEx(small, cv2.MORPH_CLOSE, kernel(7, 7)), (3, 3))
    # The floor keeps the noise of a black border from being raised into print.
    paper = cv2.resize(np.maximum(paper, 40), image.shape[1::-1], interpolation=cv2.INTER_LINEAR)
    return cv2.divide(image, paper, scale=255)


def without_pattern(grey: Pixels) -> Pixels:
    """Where fine pale lines leave no clear paper, as on a certificate, their shade becomes the paper's."""
    clearest = cv2.dilate(cv2.erode(grey, kernel(13, 13))[::8, ::8], kernel(11, 11))
    patterned = (clearest < 218) & (clearest > 130)
    if patterned.mean() < 0.02:
        return grey
    shade = cv2.erode(np.where(patterned, clearest, 255).astype(np.uint8), kernel(21, 21))
    return cv2.divide(grey, cv2.resize(cv2.blur(shade, (5, 5)), grey.shape[::-1]), scale=255)


def without_mottling(grey: Pixels) -> Pixels:
    """A photo breaks a pattern into thousands of pale specks, in no rows. They go, if there is dark print."""
    pale = (grey < 200) & (cv2.erode(grey, kernel(9, 9)) > 100)
    if np.count_nonzero(pale) < 0.003 * grey.size or np.count_nonzero(grey < 70) < 0.003 * grey.size:
        return grey
    specks = find_blots(pale.astype(np.uint8))
    tops = specks.top[specks.area < 12]
    if len(tops) < 4000 or len(np.unique(tops)) < 0.5 * len(grey):
        return grey
    return cv2.LUT(grey, np.interp(np.arange(256), [0, 60, 150], [0, 70, 255]).astype(np.uint8))


def deepened(grey: Pixels) -> Pixels:
    """Makes the darkest print of a pale page black."""
    counts = np.bincount(cv2.erode(grey, kernel(3, 3))[::4, ::4].ravel(), minlength=256)
    paper = int(counts[200:].argmax()) + 200
    marked = counts[: paper - 28].cumsum()
    if marked[-1] < 0.002 * counts.sum():
        return grey
    darkest = int(np.searchsorted(marked, 0.25 * marked[-1]))
    if darkest < 70:
        return grey
    return cv2.LUT(grey, np.interp(np.arange(256), [0, darkest, paper - 4], [0, 60, 255]).astype(np.uint8))


def sharpened(grey: Pixels, enlargement: float) -> Pixels:
    """Parts the letters of a small picture, which enlarging has run together."""
    if enlargement < 1.5:
        return grey
    return cv2.addWeighted(grey, 1.8, cv2.GaussianBlur(grey, (0, 0), 0.8 * enlargement), -0.8, 0)


def ink_mask(grey: Pixels) -> Pixels:
    """Ink is judged against the darkest ink near it, so pale captions survive beside bold print."""
    darkest = cv2.erode(cv2.erode(grey, kernel(3, 3))[::3, ::3], kernel(5, 5))
    limit = cv2.resize(cv2.LUT(darkest, _INK_LIMITS), grey.shape[::-1], interpolation=cv2.INTER_NEAREST)
    return cv2.compare(grey, limit, cv2.CMP_LT)
