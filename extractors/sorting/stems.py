"""A text as the stems of its common words. Names and numbers have no say in sorting, and never enter the weights."""

import re
from functools import lru_cache

from extractors.language.morphology import forms

_PROPER = frozenset({"Name", "Surn", "Patr", "Geox"})
PATRONYMIC = r"[а-я]{2,}(?:ич(?:|а|у|ем)|(?:[ое]в|ич)н(?:а|ы|е|у|ой))\b"
_NAME = re.compile(
    r'"[^"]{1,40}"'
    rf"|\b[а-я]+\s[а-я]+\s{PATRONYMIC}"
    r"|\b[а-я]+ [а-я]\. ?[а-я]\.|\b[а-я]\. ?[а-я]\. [а-я]+(?=\n)"
)
_WORD = re.compile(r"[а-я]{3,}|\bне\b")
_STEM = 6
_LONGEST_ABBREVIATION = 5


def stems(plain: str) -> list[str]:
    """In their order, repeats included."""
    return [stem for word in _WORD.findall(_NAME.sub(" ", plain)) if (stem := _stem(word))]


@lru_cache(50_000)
def _stem(word: str) -> str | None:
    if known := forms(word):
        return None if known[0].grammemes & _PROPER else known[0].lemma[:_STEM]
    return word if len(word) <= _LONGEST_ABBREVIATION else None
