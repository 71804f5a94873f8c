"""Shares of a whole, in digits and in words."""

import re
from collections.abc import Iterator
from fractions import Fraction
from itertools import pairwise

from extractors.language.cues import Cue
from extractors.language.numerals import spelt_numbers
from extractors.language.text import Mention, Text

_IN_DIGITS = re.compile(
    r"(?<![\w/.-])(?<!№ )(?<!д\. )(\d\d?) ?[/⁄] ?([1-9]\d{0,2})(?![\d/]|[.-]\d)|(?<![\d.,])(\d\d?\d?) ?%"
)
_GLYPHS = {"½": "1/2", "⅓": "1/3", "⅔": "2/3", "¼": "1/4", "¾": "3/4", "⅕": "1/5", "⅙": "1/6", "⅛": "1/8"}
_BY_NAME = {
    "1/2": Cue("половин[аеуы]"),
    "1/3": Cue("(?:одн~ )?трет[ьи](?= дол| наслед| имущ|[.,;)])"),
    "1/4": Cue("(?:одн~ )?четверт[ьи]"),
}


def find_shares(text: Text) -> Iterator[Mention[str]]:
    for match in _IN_DIGITS.finditer(text.plain):
        share = Fraction(int(match[3]), 100) if match[3] else Fraction(int(match[1]), int(match[2]))
        if 0 < share <= 1 and not text.is_in_date(match.start()):
            yield Mention(*match.span(), str(share))
    for match in re.finditer(f"[{''.join(_GLYPHS)}]", text.plain):
        yield Mention(*match.span(), _GLYPHS[match[0]])
    spelt = [number for number in spelt_numbers(text) if not text.is_in_date(number.start)]
    for number, following in pairwise(spelt):
        if text.plain[number.end : following.start].isspace() and 0 < number.value < following.value:
            yield Mention(number.start, following.end, str(Fraction(number.value, following.value)), in_words=True)
    for value, cue in _BY_NAME.items():
        for match in cue.all(text.plain):
            if not any(number.value > 1 and 0 < match.start() - number.end < 3 for number in spelt):
                yield Mention(*match.span(), value, in_words=True)
