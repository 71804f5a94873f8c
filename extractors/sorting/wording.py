"""The features that tell a paper's kind: its title, its opening, its words and pairs of words, its sorts of numbers."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import pairwise
from math import sqrt

from extractors.learning.model import Features
from extractors.sorting.leaf import Leaf
from extractors.sorting.stems import PATRONYMIC, stems

# A feature's first character says which group it is in.
TITLE, HEADING, OPENING, WORD, PAIR, SHAPE = "THOWPS"
_SAY = {TITLE: (1.0, 2), HEADING: (0.3, 2), OPENING: (0.45, 5), WORD: (1.0, 12), PAIR: (0.6, 12), SHAPE: (0.3, 3)}
"""A group's length as a vector, and how many features it is short of that: a few words must not say as much as many."""
_SHAPES = {
    "person": rf"\b{PATRONYMIC}|\b[а-я]\. ?[а-я]\.",
    "date": r"\d\d\.\d\d\.\d\d|\d\"? [а-я]{3,8} 20\d\d",
    "period": r"\bс \"?\d[^\n]{4,25} по \"?\d",
    "sum": r"\d \d{3}[,.]\d\d|\d руб",
    "percent": r"\d ?%",
    "diagnosis": r"\b[a-zа-я]\d\d\.\d\b",
    "own account": r"\b4(?:08 ?[12]|2 ?3 ?0)[\d ]{15}",
    "firm account": r"\b40 ?[67][\d ]{16}",
    "leave": r"\b9\d\d ?\d{3} ?\d{3} ?\d{3}\b",
    "passport office": r"\b\d{3}-\d{3}(?![-\d])",
    "machine zone": "<{4}",
    "clauses": r"(?:\n\d\d?\.\d\d?\.[^\n]*(?:\n[^\d\n][^\n]*){0,6}){3}",
}
_OPENING_STEMS = 16
_TITLE_STEMS = 9
_HEADINGS = 2
TELLING_PAGES = 3
"""A long paper has said what it is by then."""


def wording(leaves: Sequence[Leaf]) -> set[str]:
    first = leaves[0]
    headings = [title for title in first.titles if title is not first.title][:_HEADINGS]
    return {
        *(title_wording(first.title.text) if first.title else ()),
        *(HEADING + stem for title in headings for stem in stems(title.text)[:_TITLE_STEMS]),
        *(OPENING + stem for stem in first.stems[:_OPENING_STEMS]),
        *(name for leaf in leaves[:TELLING_PAGES] for name in body_wording(leaf.sheet.plain, leaf.stems)),
    }


def body_wording(plain: str, own: Sequence[str]) -> set[str]:
    """`own` are the stems of that text."""
    return {
        *(WORD + stem for stem in own),
        *(PAIR + pair for pair in _pairs(own)),
        *(SHAPE + name for name, pattern in _SHAPES.items() if re.search(pattern, plain)),
    }


def title_wording(plain: str) -> set[str]:
    own = stems(plain)[:_TITLE_STEMS]
    return {
        *(group + stem for stem in own for group in (TITLE, OPENING, WORD)),
        *(group + pair for pair in _pairs(own) for group in (TITLE, PAIR)),
    }


def weighed(features: Iterable[str]) -> Features:
    """Words that the model has never seen count too, so that a strange paper is less like every kind."""
    names = sorted(features)
    sizes = Counter(name[0] for name in names)
    shares = {group: length / sqrt(sizes[group] + short) for group, (length, short) in _SAY.items()}
    return {name: shares[name[0]] for name in names}


def _pairs(own: Sequence[str]) -> list[str]:
    return [f"{first} {second}" for first, second in pairwise(own)]
