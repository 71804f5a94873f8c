"""Gathers a page's alterations, and ties them to the words that were read."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import Literal, TypeAlias

import pypdfium2 as pdfium
import pypdfium2.raw as raw

from extractors.opening.sources import PdfPage
from extractors.page import Alteration, Page, Word
from extractors.preparing.pixels import Pixels, Rect
from extractors.problems import Unreadable
from extractors.recognising.alterations.changes import Change
from extractors.recognising.alterations.covers import covered_writing, may_hide_writing
from extractors.recognising.alterations.rewrites import rewritten
from extractors.recognising.flat_page import FlatPage, flattened

_How: TypeAlias = Literal["covered", "revised", "after_signing"]
_LONGEST_TEXT = 200


def find_alterations(source: PdfPage, read: Page, recognise: Callable[[Pixels], Page]) -> list[Alteration]:
    """`read` is the page as it is now. `recognise` is called only to read an upright scan as it was."""
    if not (source.revisions or raw.FPDFPage_GetAnnotCount(source.page) or may_hide_writing(FlatPage(source.page))):
        return []
    found: list[Alteration] = []
    places: list[Rect] = []
    recognised: dict[int, Page] = {}
    with flattened(source.stream, source.number, (source.page.get_rotation() + read.turn) % 360) as page:
        size = page.width, page.height
        for how, change in list(_changes(source, page)):
            place = change.rect
            if any(place.share_inside(other) > 0.7 for other in places):
                continue
            places.append(place)
            if not isinstance(earlier := change.earlier, str):
                if id(earlier) not in recognised:
                    recognised[id(earlier)] = recognise(earlier)
                earlier = " ".join(word.text for word in _words_at(place, recognised[id(earlier)], size))
            if earlier != change.now:
                box = _around_words(place, change.now, read, size).share_of(*size)
                found.append(Alteration(box=box, earlier=earlier[:_LONGEST_TEXT], how=how))
    return found


def _changes(source: PdfPage, page: FlatPage) -> Iterator[tuple[_How, Change]]:
    """Those that tell the most come first, since one place is reported once."""
    earlier = sorted(source.revisions[:-1], key=lambda revision: not revision.is_signed)
    yield from (("covered", change) for change in covered_writing(page))
    # Some programs save their work in steps, of which the first are no document yet.
    for revision in earlier:
        with suppress(Unreadable, pdfium.PdfiumError):
            how: _How = "after_signing" if revision.is_signed else "revised"
            yield from ((how, change) for change in rewritten(page, source.number, revision, source.revisions[-1]))


def _place_of(word: Word, size: tuple[int, int]) -> Rect:
    return Rect(*(round(edge * side) for edge, side in zip(word.box, size * 2, strict=True)))


def _words_at(place: Rect, page: Page, size: tuple[int, int]) -> list[Word]:
    shares = ((word, _place_of(word, size)) for word in page.words)
    return [word for word, rect in shares if max(rect.share_inside(place), place.share_inside(rect)) > 0.3]


def _around_words(place: Rect, now: str, read: Page, size: tuple[int, int]) -> Rect:
    """OCR straightens a page, which moves its words. Words that were only removed change those beside them."""
    words = _words_at(place, read, size)
    if now and not any(word.text.strip(".,") in now for word in words):
        same = [word for word in read.words if word.text.strip(".,") == now.strip(".,")]
        words = sorted(same, key=lambda word: abs(_place_of(word, size).top - place.top))[:1] or words
    for word in words or _words_at(place.grown(3 * place.height, 0), read, size):
        place = place.joined(_place_of(word, size))
    return place
