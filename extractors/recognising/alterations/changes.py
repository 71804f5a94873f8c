"""A change to a page, and the ink that it took away."""

from dataclasses import dataclass
from functools import reduce

import cv2

from extractors.preparing.pixels import Pixels, Rect, find_blots, kernel
from extractors.recognising.flat_page import Lettering

_CONTRAST, _SURROUNDINGS = 50, 25
_RULE_PIXELS = 45
_LETTER_HEIGHT, _LETTER_INK = 10, 40


@dataclass(frozen=True)
class Change:
    rect: Rect
    earlier: str | Pixels
    """Its words, or else the whole page as it was, to read them from."""
    now: str = ""


def rect_of(words: list[Lettering]) -> Rect:
    return reduce(Rect.joined, (word.rect for word in words))


def text_of(words: list[Lettering]) -> str:
    return " ".join(word.text for word in words)


def ink_of(grey: Pixels) -> Pixels:
    """What stands out from its surroundings, whatever their colour."""
    return cv2.threshold(cv2.absdiff(grey, cv2.medianBlur(grey, _SURROUNDINGS)), _CONTRAST, 255, cv2.THRESH_BINARY)[1]


def lost_ink(before: Pixels, after: Pixels) -> Pixels:
    changed = cv2.threshold(cv2.absdiff(before, after), _CONTRAST, 255, cv2.THRESH_BINARY)[1]
    left, top, width, height = cv2.boundingRect(changed)
    part = Rect(left, top, left + width, top + height).grown(_SURROUNDINGS, _SURROUNDINGS)
    was_ink = cv2.bitwise_and(ink_of(part.of(before)), part.of(changed))
    part.of(changed)[:] = cv2.subtract(was_ink, ink_of(part.of(after)))
    return changed


def lost_writing(lost: Pixels) -> list[Rect]:
    """The lines and boxes of a blank are not writing, though a filled field hides them too."""
    for rule in (kernel(_RULE_PIXELS, 1), kernel(1, _RULE_PIXELS)):
        lost = cv2.subtract(lost, cv2.dilate(cv2.morphologyEx(lost, cv2.MORPH_OPEN, rule), kernel(3, 3)))
    blots = find_blots(cv2.morphologyEx(lost, cv2.MORPH_CLOSE, kernel(31, 5)))
    rects = map(blots.rect, range(len(blots.area)))
    return [rect for rect in rects if rect.height >= _LETTER_HEIGHT and cv2.countNonZero(rect.of(lost)) >= _LETTER_INK]
