"""What a page said in an earlier revision of its file, where it now says something else."""

from collections.abc import Iterator
from difflib import SequenceMatcher

import cv2

from extractors.opening.pdf_revisions import Revision
from extractors.recognising.alterations.changes import Change, ink_of, lost_ink, lost_writing, rect_of, text_of
from extractors.recognising.flat_page import FlatPage, Lettering, flattened, words_of

_SAME_PAPER = 0.6
_MOST_REMOVED_PAGES = 20
_LOCAL_CHANGE = 0.2


def rewritten(page: FlatPage, number: int, earlier: Revision, latest: Revision) -> list[Change]:
    now = _shown_words(page)
    for old_number, is_same_page in _earlier_selves(number, earlier, latest):
        with flattened(earlier.stream(), old_number, page.rotation) as old:
            was = _shown_words(old)
            matcher = SequenceMatcher(None, [word.text for word in was], [word.text for word in now], autojunk=False)
            if is_same_page or matcher.ratio() >= _SAME_PAPER:
                return [*_in_words(was, now, matcher, earlier), *_in_pictures(old, page)]
    return []


def _earlier_selves(number: int, earlier: Revision, latest: Revision) -> list[tuple[int, bool]]:
    """The same page, or else the pages since removed, one of which it may replace."""
    before, after = earlier.page_objects, latest.page_objects
    if number <= len(after) and after[number - 1] in before:
        return [(before.index(after[number - 1]) + 1, True)]
    removed = [(index, False) for index, page in enumerate(before, 1) if page not in after]
    return sorted(removed, key=lambda page: abs(page[0] - number))[:_MOST_REMOVED_PAGES]


def _shown_words(page: FlatPage) -> list[Lettering]:
    inkless = {drawn for drawn in page.stack if drawn.is_text and drawn.is_inkless}
    return words_of(letter for letter in page.letters if letter.part_of not in inkless)


def _in_words(
    was: list[Lettering], now: list[Lettering], matcher: SequenceMatcher[str], earlier: Revision
) -> Iterator[Change]:
    for _, old_start, old_end, start, end in matcher.get_opcodes():
        old, new = was[old_start:old_end], now[start:end]
        if text_of(old).replace(" ", "") == text_of(new).replace(" ", ""):
            continue
        if old or earlier.is_signed or _pushed_aside(was[old_end : old_end + 1], new):
            yield from _by_rows(new or old, text_of(old), text_of(new))


def _pushed_aside(next_word: list[Lettering], added: list[Lettering]) -> bool:
    """Words put into a sentence take the place of the next. Those that fill a blank, or stand apart, change nothing."""
    return any(
        added[0].rect.share_inside(word.rect) + word.rect.share_inside(added[0].rect) > 0.5 for word in next_word
    )


def _by_rows(words: list[Lettering], earlier: str, now: str) -> Iterator[Change]:
    """One box around several rows would take in words that never changed."""
    rows: list[list[Lettering]] = []
    for word in words:
        if not rows or word.rect.left < rows[-1][-1].rect.left or word.rect.top > rows[-1][-1].rect.bottom:
            rows.append([])
        rows[-1].append(word)
    return (Change(rect_of(row), earlier, now) for row in rows)


def _in_pictures(old: FlatPage, page: FlatPage) -> list[Change]:
    """A scan that was retouched. One that was only straightened or packed anew differs all over, or nowhere."""
    if not any(map(old.is_scan, old.stack)) or (old.width, old.height) != (page.width, page.height):
        return []
    before, after = (one.picture(without=(drawn for drawn in one.stack if drawn.is_text)) for one in (old, page))
    lost = lost_ink(before, after)
    if cv2.countNonZero(lost) > _LOCAL_CHANGE * cv2.countNonZero(ink_of(before)):
        return []
    return [Change(rect, before) for rect in lost_writing(lost)]
