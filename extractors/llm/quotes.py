"""Finds a quote in a text, whatever OCR and the model have done to its spacing, punctuation and letters."""

import re
import unicodedata
from typing import NamedTuple

from rapidfuzz import fuzz

_TWINS = str.maketrans("ёabcehkmoptxy$", "еавсенкмортхуs")
_LEAST_SIMILARITY = 85
_SHORTEST_INEXACT = 12
"""Letters and digits. A shorter quote resembles too many places."""
_LONGEST_QUOTE = 600
_GLUED = re.compile(r"\S")


class Stretch(NamedTuple):
    start: int
    end: int

    def overlaps(self, other: "Stretch") -> bool:
        return self.start < other.end and other.start < self.end


def locate(quote: str, text: str, within: Stretch | None = None) -> Stretch | None:
    """The stretch of `text`, in whole words, that `quote` repeats."""
    within = within or Stretch(0, len(text))
    needle, _ = _skeleton(unicodedata.normalize("NFC", quote))
    haystack, positions = _skeleton(text[within.start : within.end])
    if not needle or not haystack or len(needle) > _LONGEST_QUOTE:
        return None

    def span(first: int, end: int) -> Stretch:
        return Stretch(within.start + positions[first], within.start + positions[end - 1] + 1)

    exact = [span(*match.span()) for match in re.finditer(re.escape(needle), haystack)]
    if exact:
        return _whole_words(next((place for place in exact if not _cuts_a_word(place, text)), exact[0]), text)
    # With a needle far longer than the haystack, RapidFuzz would look for the haystack in the needle.
    if len(needle) < _SHORTEST_INEXACT or len(haystack) * 100 < len(needle) * _LEAST_SIMILARITY:
        return None
    near = fuzz.partial_ratio_alignment(needle, haystack, score_cutoff=_LEAST_SIMILARITY)
    return _whole_words(span(near.dest_start, near.dest_end), text) if near else None


def _skeleton(text: str) -> tuple[str, list[int]]:
    """Letters and digits alone, in one case and one alphabet, with the place of each in `text`."""
    positions = [index for index, char in enumerate(text) if char.isalnum() or char == "$"]
    return "".join(text[index].lower()[0] for index in positions).translate(_TWINS), positions


def _cuts_a_word(span: Stretch, text: str) -> bool:
    return text[max(0, span.start - 1) : span.start].isalnum() or text[span.end : span.end + 1].isalnum()


def _whole_words(span: Stretch, text: str) -> Stretch:
    start, end = span
    while start and _GLUED.match(text, start - 1):
        start -= 1
    while _GLUED.match(text, end):
        end += 1
    return Stretch(start, end)
