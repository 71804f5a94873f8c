"""Writing that is still in the page, under a patch or under other text."""

import numpy as np

from extractors.preparing.pixels import Pixels, Rect
from extractors.recognising.alterations.changes import Change, ink_of, lost_ink, lost_writing, rect_of, text_of
from extractors.recognising.flat_page import Drawn, FlatPage, Lettering, words_of

_SMALLEST_PATCH = 8
_MOST_PATCHES = 2000


def covered_writing(page: FlatPage) -> list[Change]:
    return _under_patches(page) + _typed_over(page)


def may_hide_writing(page: FlatPage) -> bool:
    return bool(_patches(page) or _inkless(page))


def _patches(page: FlatPage) -> list[Drawn]:
    """Shapes and pictures drawn over text or a picture. A scan drawn over its own recognised text is none."""
    written = [drawn for drawn in page.stack if drawn.is_text or drawn.is_image]
    places = np.array([(*drawn.rect, drawn.order) for drawn in written]).reshape(-1, 5)
    patches = []
    for drawn in page.stack:
        if drawn.is_text or min(drawn.rect.width, drawn.rect.height) < _SMALLEST_PATCH or page.is_scan(drawn):
            continue
        shared = np.minimum(places[:, 2:4], drawn.rect[2:]) - np.maximum(places[:, :2], drawn.rect[:2])
        if ((shared.min(axis=1) >= _SMALLEST_PATCH) & (places[:, 4] < drawn.order)).any() and drawn.may_cover:
            patches.append(drawn)
    return patches[:_MOST_PATCHES]


def _under_patches(page: FlatPage) -> list[Change]:
    """The page is drawn with and without its patches, both times without what was written on them."""
    if not (patches := _patches(page)):
        return []
    on_top = {
        drawn
        for drawn in page.stack
        if drawn.is_text and any(p.order < drawn.order and drawn.rect.share_inside(p.rect) > 0.2 for p in patches)
    }
    # Text that was typed on one patch may lie under the next.
    on_top -= {drawn for drawn in on_top if _is_under(drawn, drawn.rect, patches)}
    bare = page.picture(without=[*patches, *on_top])
    lost = lost_ink(bare, page.picture(without=on_top))
    if not lost.any():
        return []
    ink = ink_of(bare)
    hidden = {
        letter
        for letter in page.letters
        if _is_under(letter.part_of, letter.rect, patches) and _is_lost(letter.rect, lost, ink)
    }
    shown = words_of(letter for letter in page.letters if letter not in hidden and not letter.part_of.is_inkless)
    earlier = words_of(letter for letter in page.letters if letter.part_of not in on_top)
    changes = []
    for place in lost_writing(lost):
        under = [letter for letter in hidden if letter.rect.share_inside(place.grown(8, 12)) > 0.5]
        was = [word for word in earlier if any(_belongs(letter, word) for letter in under)]
        now = [word for word in shown if _meet(word.rect, place)]
        if was and any(map(str.isalnum, text_of(was))) and text_of(was) != text_of(now):
            changes.append(Change(rect_of([*was, *now]), text_of(was), text_of(now)))
        elif not was and any(drawn.is_image and place.share_inside(drawn.rect) > 0.8 for drawn in page.stack):
            changes.append(Change(place.joined(rect_of(now)) if now else place, bare, text_of(now)))
    return changes


def _is_under(drawn: Drawn, rect: Rect, patches: list[Drawn]) -> bool:
    return any(patch.order > drawn.order and rect.share_inside(patch.rect) > 0.4 for patch in patches)


def _is_lost(letter: Rect, lost: Pixels, ink: Pixels) -> bool:
    return bool(np.count_nonzero(letter.of(lost)) > 0.25 * np.count_nonzero(letter.of(ink)))


def _belongs(letter: Lettering, word: Lettering) -> bool:
    return letter.rect.share_inside(word.rect) > 0.9 and letter.text in word.text


def _meet(one: Rect, other: Rect) -> bool:
    return max(one.share_inside(other), other.share_inside(one)) > 0.3


def _inkless(page: FlatPage) -> set[Drawn]:
    """A scan's recognised text is invisible by design."""
    if any(map(page.is_scan, page.stack)):
        return set()
    return {drawn for drawn in page.stack if drawn.is_text and drawn.is_inkless}


def _typed_over(page: FlatPage) -> list[Change]:
    """Text that was made white or invisible, with other text in its place."""
    if not (inkless := _inkless(page)):
        return []
    shown = words_of(letter for letter in page.letters if letter.part_of not in inkless)
    changes = []
    for was in words_of(letter for letter in page.letters if letter.part_of in inkless):
        now = [word for word in shown if _meet(word.rect, was.rect)]
        if now and was.text not in text_of(now):
            changes.append(Change(rect_of([was, *now]), was.text, text_of(now)))
    return changes
