"""The same paper sent twice counts once, and keeps all its pages."""

import re
from collections.abc import Sequence

from extractors.layout.page_text import PageText
from rules.model.evidence import Document

_SAME_WORDS = 0.7
_SAME_NUMBERS = 0.6
_SAME_PAGE = 0.85
_PAGES_BACK = 4


def without_repeats(sheets: Sequence[PageText]) -> list[int]:
    """The indices of a paper's pages, without those photographed a second time."""
    prints = [_Print(sheet.plain) for sheet in sheets]
    return [
        index
        for index, own in enumerate(prints)
        if not any(
            own.resembles(other, _SAME_PAGE, _SAME_PAGE) for other in prints[max(0, index - _PAGES_BACK) : index]
        )
    ]


def merge_copies(documents: Sequence[Document], texts: Sequence[str], kept_apart: Sequence[bool]) -> list[Document]:
    distinct = []
    merged: list[tuple[Document, _Print]] = []
    for document, text, apart in zip(documents, texts, kept_apart, strict=True):
        own = _Print(text)
        originals = (first for first, other in merged if _is_copy(first, other, document, own))
        if not apart and (original := next(originals, None)):
            _absorb(original, document)
            continue
        distinct.append(document)
        if not apart:
            merged.append((document, own))
    return distinct


class _Print:
    def __init__(self, plain: str) -> None:
        self.words = set(re.findall("[а-яa-z]{4,}", plain))
        self.numbers = set(re.findall(r"\d[\d.,]+\d", plain))

    def resembles(self, other: "_Print", words: float, numbers: float) -> bool:
        return (
            bool(self.words)
            and _overlap(self.words, other.words) >= words
            and _overlap(self.numbers, other.numbers) >= numbers
        )


def _overlap(first: set[str], second: set[str]) -> float:
    return len(first & second) / max(len(first), len(second)) if first or second else 1.0


def _is_copy(first: Document, first_print: _Print, second: Document, second_print: _Print) -> bool:
    """Two sick leaves from one clinic read almost alike, so the facts decide and the text only confirms."""
    if first.kind is not second.kind:
        return False
    shared = [
        (fact, second.facts[name]) for name, fact in first.facts.items() if name in second.facts and name != "stamps"
    ]
    differing = [(one, other) for one, other in shared if str(one.value).lower() != str(other.value).lower()]
    if any(one.sure and other.sure for one, other in differing) or 3 * len(differing) > len(shared):
        return False
    numbers = _SAME_NUMBERS if len(shared) > 1 else _SAME_PAGE
    return first_print.resembles(second_print, _SAME_WORDS, numbers)


def _absorb(original: Document, copy: Document) -> None:
    original.pages += [page for page in copy.pages if page not in original.pages]
    original.loose_pages += copy.loose_pages
    original.states_period |= copy.states_period
    original.beyond_doubt |= copy.beyond_doubt
    original.harmless &= copy.harmless
    for name, fact in copy.facts.items():
        own = original.facts.get(name)
        if not own or (bool(fact.altered), fact.confidence) > (bool(own.altered), own.confidence):
            original.facts[name] = fact
    original.sure |= copy.sure
    original.unfilled &= copy.unfilled
    original.unread = [name for name in dict.fromkeys([*original.unread, *copy.unread]) if name not in original.facts]
    places = copy.unread_at | original.unread_at
    original.unread_at = {name: places[name] for name in original.unread if name in places}
