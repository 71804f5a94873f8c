"""The learned sorter: the chance that a paper is of each kind, and that a page continues a paper."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

from extractors.layout.legibility import real_word_share
from extractors.learning.model import Features, Tasks, chances
from extractors.sorting.continuity import continuity
from extractors.sorting.leaf import Leaf
from extractors.sorting.stems import stems
from extractors.sorting.wording import TELLING_PAGES, title_wording, weighed, wording
from rules.model.vocabulary import MEDICAL, Kind

LEARNER = "sorter"
KIND, JOIN = "kind", "join"
"""Its two tasks."""
HARMLESS = "harmless"
"""A label beside the kinds: an `unknown` that is a page of a rulebook or a bare cover letter."""
CONTINUES, OPENS = "continues", "opens"

SURE = 0.9
_BEYOND_DOUBT = 0.97
_REAL_CHANCE = 0.1
_MOSTLY_HARMLESS = 0.7
"""Of a paper that is surely none of ours."""
_WELL_READ = 0.7


@dataclass(frozen=True)
class Verdict:
    kind: Kind
    sure: bool = True
    resembles: tuple[Kind, ...] = ()
    harmless: bool = False
    beyond_doubt: bool = True


class Sorter:
    """One for each claim: it remembers what it has worked out."""

    def __init__(self, tasks: Tasks) -> None:
        self._tasks = tasks
        self._known: dict[tuple[Leaf, ...], dict[str, float]] = {}

    def verdict(self, leaves: Sequence[Leaf]) -> Verdict:
        labels, families = self._labels(leaves), self.families(leaves)
        best, chance = next(iter(families.items()))
        kind = Kind(next(label for label in labels if family(label) is best)) if best in MEDICAL else best
        resembles = tuple(other for other in self.likely(leaves) if family(other) is not best)
        if kind is not Kind.UNKNOWN:
            sure = chance >= SURE and not self._is_titled_otherwise(leaves[0], best)
            return Verdict(kind, sure, resembles, beyond_doubt=sure and chance >= _BEYOND_DOUBT)
        if any(real_word_share(leaf.sheet.page) < _WELL_READ for leaf in leaves):
            return Verdict(kind, sure=False)  # Too poorly read to tell, so it stays in doubt for every kind.
        harmless = chance >= SURE and not resembles and labels[HARMLESS] >= _MOSTLY_HARMLESS
        return Verdict(kind, chance >= SURE or not resembles, resembles, harmless)

    def likely(self, leaves: Sequence[Leaf]) -> list[Kind]:
        """The known kinds that have a real chance, likeliest first."""
        likely = [kind for kind, chance in self.families(leaves).items() if chance >= _REAL_CHANCE]
        return [kind for one in likely if one is not Kind.UNKNOWN for kind in (MEDICAL if one in MEDICAL else (one,))]

    def families(self, leaves: Sequence[Leaf]) -> dict[Kind, float]:
        """Likeliest first."""
        return _by_family(self._labels(leaves))

    def continues(self, paper: Sequence[Leaf], leaf: Leaf) -> float:
        return chances(self._tasks[JOIN], self.continuity(paper, leaf))[CONTINUES]

    def continuity(self, paper: Sequence[Leaf], leaf: Leaf) -> Features:
        return continuity(paper, leaf, self.families(paper), self.families([leaf]))

    def _is_titled_otherwise(self, leaf: Leaf, kind: Kind) -> bool:
        """A loan agreement speaks of all that a statement of debt does, and many words must not drown the title."""
        if (title := leaf.plain_title) is None or len(stems(title.text)) < 2:
            return False
        by_title = _by_family(chances(self._tasks[KIND], weighed(title_wording(title.text))))
        return max(by_title.values()) >= SURE > by_title[kind]

    def _labels(self, leaves: Sequence[Leaf]) -> dict[str, float]:
        key = tuple(leaves[:TELLING_PAGES])
        if key not in self._known:
            self._known[key] = chances(self._tasks[KIND], weighed(wording(leaves)))
        return self._known[key]


def _by_family(labels: dict[str, float]) -> dict[Kind, float]:
    totals: dict[Kind, float] = {}
    for label, chance in labels.items():
        totals[family(label)] = totals.get(family(label), 0) + chance
    return dict(sorted(totals.items(), key=lambda pair: -pair[1]))


@cache
def family(label: str) -> Kind:
    """Either medical paper meets the same requirements, so doubt between the two is none."""
    if label == HARMLESS:
        return Kind.UNKNOWN
    return Kind.MEDICAL_CERTIFICATE if label in MEDICAL else Kind(label)
