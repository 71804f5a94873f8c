"""Tells handwriting from print that was merely hard to read."""

import cv2
import numpy as np

from extractors.preparing.layout import Layout
from extractors.preparing.pixels import Pixels, Rect
from extractors.recognising.readings import PhraseReading

_SHEARS = (0.0, 0.1, -0.1, 0.2, 0.3, 0.45, -0.25)


def handwritten_words(words: list[PhraseReading], layout: Layout) -> list[bool]:
    """For the words of one phrase. A word is by hand if it is coloured or leans, and its like nearby read badly."""
    if all(word.confidence >= 0.8 for word in words):
        return [False] * len(words)
    unusual = [_is_unusual(word, layout) for word in words]
    marked = [False] * len(words)
    start = 0
    for end in range(len(words) + 1):
        if end < len(words) and unusual[end]:
            continue
        run = words[start:end]
        widths = [word.right - word.left for word in run]
        if sum(widths) > 1.5 * layout.letter and np.average([w.confidence for w in run], weights=widths) < 0.78:
            marked[start:end] = [True] * len(run)
        start = end + 1
    return marked


def _is_unusual(word: PhraseReading, layout: Layout) -> bool:
    ink = word.strip.ink[:, word.left : word.right]
    if word.strip.stroke > 0.5 * word.strip.phrase.letter:
        return False  # a blur or a blot: no pen is so thick
    if layout.tinted is not None:
        place = word.strip.place(word.left, word.right, layout)
        tinted = Rect(*(edge // 2 for edge in place)).of(layout.tinted)
        if 4 * np.count_nonzero(tinted) > 0.7 * np.count_nonzero(ink):
            return True
    return abs(_lean(ink)) >= 0.2 or word.strip.phrase.letter > 2.2 * layout.letter


def _lean(ink: Pixels) -> float:
    """The shear at which the strokes stand straightest."""
    rows, columns = np.nonzero(ink)
    if not len(rows):
        return 0.0

    def straightness(shear: float) -> int:
        moved = columns + shear * rows
        counts = np.bincount((moved - moved.min() + 0.5).astype(int))
        return int(counts @ counts)

    best = max(_SHEARS, key=straightness)
    return best if straightness(best) > 1.08 * straightness(0) else 0.0


def scrawls(layout: Layout) -> list[Rect]:
    """Strokes too tall for any phrase, as in a signature."""
    blots, letter = layout.blots, layout.letter
    large = (blots.height > 5 * letter) & (blots.height < 14 * letter) & (blots.width > 3 * letter)
    thin = blots.area < 0.2 * blots.width * blots.height
    found = []
    for index in np.flatnonzero(large & thin & (blots.width < 40 * letter)).tolist():
        # A frame or a ring is crossed twice by any row; a scrawl more often.
        shape = blots.shape(index).astype(np.uint8)
        if np.count_nonzero(cv2.subtract(shape[:, 1:], shape[:, :-1])) > 2.6 * len(shape):
            found.append(blots.rect(index))
    return found
