"""Says why a photo should be taken again. A page that reads well is never called blurred."""

import numpy as np

from extractors.page import Flaw, Page
from extractors.preparing.layout import Layout
from extractors.preparing.phrases import Phrase
from extractors.preparing.pixels import Pixels, Rect
from extractors.preparing.upright import UprightPage

_SMALLEST_LETTER = 6.0
"""The height of a small letter in the file as it came, in pixels."""
_TINY_SHEET = 2.6
"""The enlargement of a sheet that came at under 80 dpi."""
_CRISP = 0.6


def find_flaws(page: Page, sheet: UprightPage, layout: Layout | None) -> list[Flaw]:
    """`layout` is None where no letters were found."""
    clear = [word for word in page.words if word.confidence >= 0.75]
    reads_badly = bool(page.problem) or len(clear) < 0.6 * len(page.words)
    flaws: list[Flaw] = []
    has_small_print = layout and layout.letter < _SMALLEST_LETTER * sheet.enlargement
    if (has_small_print and not page.problem) or (reads_badly and sheet.enlargement > _TINY_SHEET):
        flaws.append("too_small")
    elif reads_badly and sheet.crispness() < _CRISP:
        flaws.append("blurred")
    if layout and not reads_badly and _runs_off(page, layout, sheet.beyond(page.turn)):
        flaws.append("cut_off")
    return flaws


def _runs_off(page: Page, layout: Layout, beyond: Pixels) -> bool:
    """Several lines end at a side of the picture, or one is sliced along its length."""
    height, width = layout.grey.shape

    def touches(rect: Rect) -> bool:
        near = rect.grown(3, 3)
        is_outside = min(rect.left, rect.top) < 3 or near.right > width or near.bottom > height
        return is_outside or bool(Rect(*(edge // 2 for edge in near)).of(beyond).any())

    def is_sliced(phrase: Phrase) -> bool:
        cut = [rect for index in phrase.blots if touches(rect := layout.blots.rect(index))]
        return sum(rect.height > 0.45 * layout.letter and rect.width < 2 * layout.letter for rect in cut) >= 12

    words = [word for word in page.words if len(word.text) >= 3 and word.confidence >= 0.4]
    rects = (np.array([word.box for word in words]).reshape(-1, 4) * (width, height, width, height)).round().astype(int)
    lines = {word.line for word, rect in zip(words, rects.tolist(), strict=True) if touches(Rect(*rect))}
    return len(lines) >= 2 or any(touches(phrase.rect) and is_sliced(phrase) for phrase in layout.phrases)
