"""What the pipeline makes of a text."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from functools import cached_property
from typing import TYPE_CHECKING, Generic, NamedTuple, TypeVar

if TYPE_CHECKING:
    from spacy.tokens import Doc

T_co = TypeVar("T_co", covariant=True)
_HALF_A_SENTENCE = 400
"""Keeps the work linear on text with no full stops."""


@dataclass(frozen=True)
class Mention(Generic[T_co]):
    start: int
    end: int
    value: T_co
    others: tuple[T_co, ...] = ()
    """What else the same letters can mean."""
    in_words: bool = False
    """Spelt in dictionary words, which a slip of OCR does not turn into another value."""
    guessed: bool = False
    """A look-alike had to be replaced, or a part supplied."""


class Period(NamedTuple):
    first: Mention[date]
    last: Mention[date]


class Token(NamedTuple):
    start: int
    end: int
    lemma: str


def within(mentions: Sequence[Mention[T_co]], start: int, end: int) -> Sequence[Mention[T_co]]:
    """Of mentions in order, those that begin between two offsets."""
    first = bisect_left(mentions, start, key=lambda mention: mention.start)
    return mentions[first : bisect_left(mentions, end, key=lambda mention: mention.start)]


class _Found(Generic[T_co]):
    """The mentions that the spans of the attribute's name carry."""

    def __set_name__(self, owner: type, name: str) -> None:
        self._name = name

    def __get__(self, text: "Text", owner: type) -> list[Mention[T_co]]:
        mentions = vars(text)[self._name] = [span._.get(self._name) for span in text.doc.spans[self._name]]
        return mentions


class Text:
    """A `Doc` by character offsets, which are what leads back to a page's words and boxes."""

    def __init__(self, doc: "Doc") -> None:
        self.doc = doc
        self.printed: str = doc._.printed
        self.plain: str = doc._.plain
        """The printed text folded and mended for matching; offsets are the same in both."""

    dates = _Found[date]()
    periods = _Found[Period]()
    sums = _Found[Decimal]()
    names = _Found[str]()
    short_names = _Found[str]()
    """Surnames with initials."""
    grounds = _Found[str]()
    codes = _Found[str]()

    @cached_property
    def qualifiers(self) -> list[Mention[str]]:
        """Words that deny or doubt: `denies_next`, `denies_last` or `doubts`."""
        return self._labelled("qualifiers")

    @cached_property
    def captions(self) -> list[Mention[str]]:
        """Matches of every family's wordings, as `name.use`."""
        return self._labelled("captions")

    @cached_property
    def tokens(self) -> list[Token]:
        strings, rows = self.doc.vocab.strings, self.doc.to_array(["IDX", "LENGTH", "LEMMA"]).tolist()
        return [Token(start, start + length, strings[lemma]) for start, length, lemma in rows if lemma]

    @cached_property
    def sentence_starts(self) -> list[int]:
        return [span.start_char for span in self.doc.spans["sentences"]]

    def sentence(self, position: int) -> tuple[int, int]:
        index = bisect_right(self.sentence_starts, position)
        start = self.sentence_starts[index - 1] if index else 0
        end = self.sentence_starts[index] if index < len(self.sentence_starts) else len(self.plain)
        return max(start, position - _HALF_A_SENTENCE), min(end, position + _HALF_A_SENTENCE)

    def is_in_date(self, position: int) -> bool:
        index = bisect_right(self.dates, position, key=lambda mention: mention.start)
        return index > 0 and position < self.dates[index - 1].end

    def tokens_in(self, start: int, end: int) -> list[Token]:
        first = bisect_right(self.tokens, start, key=lambda token: token.end)
        return self.tokens[first : bisect_right(self.tokens, end, key=lambda token: token.end)]

    def _labelled(self, group: str) -> list[Mention[str]]:
        return [Mention(span.start_char, span.end_char, span.label_) for span in self.doc.spans[group]]
