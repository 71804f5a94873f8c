"""The reader's model: for each learner, the weights of each of its tasks. Plain data, stored as JSON."""

import hashlib
import json
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache, cached_property
from math import exp
from pathlib import Path
from typing import TypeAlias

Features: TypeAlias = Mapping[str, float]
Weights: TypeAlias = dict[str, dict[str, float]]
"""By feature, then by label."""
Tasks: TypeAlias = dict[str, Weights]

BIAS = ""
"""The feature that everything has. Its weights name every label."""
SHIPPED = Path(__file__).with_name("weights")


@dataclass(frozen=True, eq=False)
class ReaderModel:
    learners: dict[str, Tasks]

    @cached_property
    def name(self) -> str:
        """Equal weights have equal names, on any machine."""
        return hashlib.sha256(json.dumps(self.learners, sort_keys=True).encode()).hexdigest()[:12]


@cache
def shipped_model() -> ReaderModel:
    return ReaderModel({path.stem: json.loads(path.read_bytes()) for path in sorted(SHIPPED.glob("*.json"))})


def scores(weights: Weights, features: Features) -> dict[str, float]:
    totals = dict(weights[BIAS])
    for feature, share in features.items():
        for label, weight in weights.get(feature, {}).items():
            totals[label] += share * weight
    return totals


def chances(weights: Weights, features: Features) -> dict[str, float]:
    """Of each label, likeliest first."""
    ranked = sorted(scores(weights, features).items(), key=lambda pair: -pair[1])
    odds = {label: exp(score - ranked[0][1]) for label, score in ranked}
    total = sum(odds.values())
    return {label: share / total for label, share in odds.items()}
