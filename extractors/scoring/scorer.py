"""The chances of a question's options. The last option is always that the paper does not state the fact.

A task holds the weights of one sort of value: those that all its facts share, and each fact's own on top of them.
"""

from collections.abc import Sequence
from math import exp, log
from typing import TypeAlias

from extractors.learning.model import Features, Tasks, Weights
from extractors.scoring.features import CUE, SHAPE

Options: TypeAlias = Sequence[Features]

RIGHT, WRONG = "right", "wrong"
SHARED = "*"
CONFIDENCE, TAUGHT = "confidence", "taught"
"""The tasks beside those of the sorts: how to weigh the scorer against the cues, and labels learnt from handlers."""
NONE_OF_THEM = {f"{SHAPE}none": 1.0, f"{CUE}none": 1.0}
SCORE = f"{CUE}score"
_LEAST = 1e-4


def own_chances(tasks: Tasks, sort: str, wording: str, options: Options) -> list[float]:
    """By the scorer alone, which does not see where the cues point."""
    return _chances(tasks.get(sort, {}), wording, options)


def joint_chances(tasks: Tasks, sort: str, options: Options, own: Sequence[float]) -> list[float]:
    """By the scorer and the cues together, as often as they were right on layouts that the scorer had not seen."""
    return _chances(tasks.get(CONFIDENCE, {}), sort, list(map(with_score, options, own)))


def with_score(features: Features, chance: float) -> Features:
    return {name: share for name, share in features.items() if name[0] == CUE} | {SCORE: log(chance + _LEAST)}


def is_taught(tasks: Tasks, wording: str, features: Features) -> bool:
    taught = tasks.get(TAUGHT, {})
    return any(wording in taught.get(name, ()) for name in features)


def _chances(weights: Weights, label: str, options: Options) -> list[float]:
    scores = [
        sum(
            share * (known.get(SHARED, 0) + known.get(label, 0))
            for name, share in features.items()
            if (known := weights.get(name))
        )
        for features in options
    ]
    top = max(scores)
    odds = [exp(score - top) for score in scores]
    total = sum(odds)
    return [share / total for share in odds]
