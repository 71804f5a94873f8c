"""A second opinion on a paper's kind, from all its words at once. It needs no title and no wording that we have met.

The weights are those of a logistic regression, fitted by `python -m fixtures.fit_likeness`.
"""

import json
import re
from functools import cache
from math import exp, sqrt
from pathlib import Path

from extractors.language.morphology import forms
from rules.model.vocabulary import Kind

WEIGHTS = Path(__file__).with_name("likeness.json")
BIAS = ""
"""The feature that every paper has."""
_PROPER = frozenset({"Name", "Surn", "Patr", "Geox"})
_NAME = re.compile(
    r'"[^"]{1,40}"'
    r"|\b[а-я]+\s[а-я]+\s[а-я]+(?:[ое]вич(?:|а|у|ем)|[ое]вн(?:а|ы|е|у|ой))\b"
    r"|\b[а-я]+ [а-я]\. ?[а-я]\.|\b[а-я]\. ?[а-я]\. [а-я]+(?=\n)"
)
_STEM = 6
_LONGEST_ABBREVIATION = 5
_HEAD_STEMS = 20
_HEAD_WEIGHT = 0.6


def features(plain: str) -> dict[str, float]:
    """The stems of a paper's common words, and again those that it opens with. Names and numbers have no say."""
    stems = list(dict.fromkeys(filter(None, map(_stem, re.findall("[а-я]{3,}", _NAME.sub(" ", plain))))))
    head = stems[:_HEAD_STEMS]
    return {stem: 1 / sqrt(len(stems)) for stem in stems} | {
        f"^{stem}": _HEAD_WEIGHT / sqrt(len(head)) for stem in head
    }


def chances(plain: str) -> dict[Kind, float]:
    """Likeliest first. A medical certificate stands for a discharge summary too: they meet the same requirements."""
    weights = _weights()
    scores = dict(weights[BIAS])
    for feature, share in features(plain).items():
        for kind, weight in weights.get(feature, {}).items():
            scores[kind] += share * weight
    top = max(scores.values())
    odds = {Kind(kind): exp(score - top) for kind, score in sorted(scores.items(), key=lambda pair: -pair[1])}
    total = sum(odds.values())
    return {kind: share / total for kind, share in odds.items()}


def family(kind: Kind) -> Kind:
    return Kind.MEDICAL_CERTIFICATE if kind is Kind.DISCHARGE_SUMMARY else kind


def _stem(word: str) -> str | None:
    if known := forms(word):
        return None if any(form.grammemes & _PROPER for form in known) else known[0].lemma[:_STEM]
    return word if len(word) <= _LONGEST_ABBREVIATION else None


@cache
def _weights() -> dict[str, dict[str, float]]:
    weights: dict[str, dict[str, float]] = json.loads(WEIGHTS.read_text("utf-8"))
    return weights
