"""What a digital page shows besides its text: stamps, and pictures that hold more to read."""

from dataclasses import replace
from functools import reduce

import cv2
import numpy as np

from extractors.preparing.colour import coloured_ink
from extractors.preparing.light import even_light
from extractors.preparing.phrases import find_phrases
from extractors.preparing.pixels import Pixels, Rect, find_blots, find_outlines, kernel, to_grey
from extractors.preparing.stamps import Stamps, find_stamps

_THICKEST_RULE = 13


def drawn_stamps(whole: Pixels, textless: Pixels) -> Stamps:
    """A border is never text, so only the part of the page that has drawings is searched."""
    marked = cv2.compare(reduce(cv2.min, cv2.split(textless)), 235, cv2.CMP_LT)  # type: ignore[call-overload]
    outlines = find_outlines(cv2.morphologyEx(marked, cv2.MORPH_CLOSE, kernel(5, 5)), _THICKEST_RULE)
    shapes = [outline.rect for outline in outlines if min(outline.rect.width, outline.rect.height) > _THICKEST_RULE]
    if not shapes:
        return Stamps([], stray_colour=False)
    part = _with_paper(reduce(Rect.joined, shapes))
    stamps = find_stamps(even_light(to_grey(part.of(whole)), coarseness=4), _tinted(part.of(textless)))
    moved = [replace(stamp, border=stamp.border + np.array([part.left, part.top])) for stamp in stamps.found]
    return replace(stamps, found=moved)


def _with_paper(rect: Rect) -> Rect:
    """With enough around it to show the paper's colour, and with sides that halve evenly."""
    return Rect(*(edge // 8 * 8 for edge in rect.grown(44, 44)))


def _tinted(image: Pixels) -> Pixels | None:
    red, green, blue = cv2.split(image)
    left, top, width, height = cv2.boundingRect(cv2.threshold(cv2.absdiff(red, blue), 12, 255, cv2.THRESH_BINARY)[1])
    part = _with_paper(Rect(left, top, left + width, top + height))
    if not width or (found := coloured_ink(even_light(part.of(image), coarseness=4))) is None:
        return None
    tinted = np.zeros_like(green)
    part.of(tinted)[:] = found
    return tinted


def holds_more_text(mask: Pixels, stamps: Stamps) -> bool:
    """Rows of letters in pictures or drawn as curves: a scan under a digital stamp, or a pasted part of one."""
    rest = _without_stamps(mask, stamps)
    left, top, width, height = cv2.boundingRect(rest)
    if not width:
        return False
    rest = Rect(left, top, left + width, top + height).of(rest)
    blots = find_blots(rest)
    if len(blots.area) > 3000:
        return True
    phrases = find_phrases(blots, 9, np.zeros_like(rest), [])
    rows = [phrase for phrase in phrases if len(phrase.blots) >= 5 and phrase.rect.width > 4 * phrase.rect.height]
    # A logo is a word or two at the head or foot of the page.
    in_body = [phrase for phrase in rows if 0.1 < (top + phrase.rect.top) / len(mask) < 0.92]
    return bool(in_body) or sum(len(phrase.blots) for phrase in rows) > 60


def _without_stamps(mask: Pixels, stamps: Stamps) -> Pixels:
    """A stamp's letters and the signature beside it would make a row together."""
    rest = mask.copy()
    for border in (stamp.border.astype(np.int32) for stamp in stamps.found if stamp.certain):
        cv2.fillConvexPoly(rest, border, [0])
        cv2.polylines(rest, [border], True, [0], 7)
    return rest
