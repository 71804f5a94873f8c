"""A value found on a paper, with the two ways in which it can be wrong."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from enum import Enum
from typing import TypeAlias

from rapidfuzz.distance import Levenshtein

from rules.model.value_parsing import Value

# How plainly the cues point to a value. For a fact that the scorer weighs too, a fitted chance takes their place.
NAMED = 0.995
"""Its own label, or a phrase that can mean nothing else."""
IMPLIED = 0.96
"""A wording that nearly always means this fact."""
TOPICAL = 0.93
"""Its own words touch on the fact, or its place suggests it."""
LIKELY = 0.8
"""A good guess, which needs another paper or a handler."""
CONTESTED = 0.55
"""Something speaks against it, and only a handler can say."""

ILLEGIBLE = 0.5
"""The chance of a misreading from which a value is no witness: a hand that misleads OCR once does so twice."""
WELL_READ = 0.3
"""The chance of a misreading below which a value may vouch for another."""
REPEATED = 0.1
"""What is left of the chance of a misreading when the same value is read in a second place."""
CHECKED = 0.01
"""What is left of it when a check digit or a total agrees."""


@dataclass(frozen=True)
class Proposal:
    value: Value
    start: int
    end: int
    fit: float
    """The chance that these words state the fact."""
    slip: float
    """The chance that they were misread."""
    others: tuple[Value, ...] = ()
    """Other readings of the same ink."""

    @property
    def confidence(self) -> float:
        return self.fit * (1 - self.slip)

    def borne_out(self, factor: float) -> "Proposal":
        return replace(self, slip=self.slip * factor)

    def at_most(self, fit: float) -> "Proposal":
        return replace(self, fit=min(self.fit, fit))


class Unread(Enum):
    """The paper speaks of the fact, but its value could not be got."""

    UNREAD = "unread"


UNREAD = Unread.UNREAD
Answer: TypeAlias = Proposal | Unread | None
Answers: TypeAlias = dict[str, Answer]


def choose(candidates: Iterable[Proposal]) -> Proposal | None:
    """The best supported value. A rival that is named as plainly makes it contested."""
    by_value: dict[str, dict[int, Proposal]] = {}
    for candidate in sorted(candidates, key=lambda finding: finding.fit):
        by_value.setdefault(str(candidate.value), {})[candidate.start] = candidate
    merged = sorted(map(_merge, by_value.values()), key=lambda finding: (-finding.fit, finding.slip, finding.start))
    if not merged:
        return None
    best, *rivals = merged
    for rival in rivals:
        if rival.fit < best.fit - 0.02:
            break
        if _is_misreading(rival, of=best):
            continue
        return replace(best, fit=min(best.fit, CONTESTED))
    return best


def _merge(places: dict[int, Proposal]) -> Proposal:
    best = max(places.values(), key=lambda finding: (finding.fit, -finding.slip, -finding.start))
    slip = min(finding.slip for finding in places.values())
    repeated = len(places) > 1 and slip < ILLEGIBLE
    return replace(best, slip=slip * (REPEATED if repeated else 1))


def _is_misreading(rival: Proposal, of: Proposal) -> bool:
    return rival.slip > 0.25 and of.slip < 0.04 and Levenshtein.distance(str(rival.value), str(of.value)) == 1
