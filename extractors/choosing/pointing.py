"""The first reader: the values that a paper's captions and verbs point to."""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, TypeVar

from extractors.choosing.labels import Label, Stop, leading, value_of
from extractors.language.text import Mention
from extractors.language.wordings import Wording
from extractors.layout.captions import Caption, Captions
from extractors.layout.paper import Paper
from extractors.proposals import IMPLIED, LIKELY, NAMED, TOPICAL, Proposal
from extractors.scoring.features import CUE, Context

_T = TypeVar("_T")
_CLAUSE_BREAK = re.compile(r"[,;]|\sи\s|\n(?=\d|с \d)")
_REACH = {"dates": 3, "sums": 12, "names": 4, "numbers": 7, "codes": 20}
"""How many words may stand between a caption and its value."""
_VERB_REACH = 16
_CUE_NAMES = {NAMED: "named", IMPLIED: "implied", TOPICAL: "topical", LIKELY: "guessed"}
_ANY_DATE = "some_date"


@dataclass
class Pointers:
    """How the cues point to one candidate."""

    fits: set[float]
    far_fits: set[float] = field(default_factory=set)
    """Of captions that point to it from outside its own surroundings, and so may be another value's."""
    labels: set[str] = field(default_factory=set)
    """All the words from a caption of the fact up to it. Two values under the same words contradict each other."""
    claimed: bool = False
    """A caption of something else points to it."""
    left_over: bool = False
    """Every other value is claimed."""

    @property
    def plainest(self) -> float:
        return max((*self.fits, *self.far_fits, TOPICAL if self.left_over else 0))

    def features(self) -> dict[str, float]:
        names = [name for fit, name in _CUE_NAMES.items() if fit in self.fits]
        others = {"far": self.far_fits, "claimed": self.claimed, "left over": self.left_over}
        return {f"{CUE}{name}": 1.0 for name in (*names, *filter(others.get, others))}


def pointers(
    paper: Paper, captions: Captions, wording: Wording, around: Mapping[Mention[Any], Context], cued: Sequence[Proposal]
) -> list[Pointers]:
    """For each candidate in `around`: by the fact's own wordings, by those of other things, and by `cued`."""
    mentions = list(around)
    found = {mention: Pointers({one.fit for one in cued if overlap(mention, one)}) for mention in mentions}
    for name in {caption.wording.name for caption in captions.between(wording.sort, 0, len(paper.plain))}:
        for mention, caption in pointed_by(paper, captions, name, mentions):
            own, near = found[mention], around[mention].holds(caption)
            if name == wording.name:
                (own.fits if near else own.far_fits).add(fit_of(caption))
                if near and caption.use == "captions" and caption.end <= mention.start and wording.sort != "names":
                    own.labels.add(" ".join(paper.plain[caption.start : mention.start].split()))
            elif name in wording.akin:
                own.fits.add(TOPICAL)
            else:
                own.claimed |= near and name != _ANY_DATE
    unclaimed = {mention.value for mention, own in found.items() if not own.claimed}
    its_captions = list(captions.of(wording.name))
    for mention, own in found.items():
        if any(map(around[mention].holds, its_captions)) or (around[mention].touches(wording) and not own.claimed):
            own.fits.add(TOPICAL)
        own.left_over = len(unclaimed) == 1 and not own.claimed
    return list(found.values())


def fit_of(caption: Caption) -> float:
    return NAMED if caption.use == "captions" else IMPLIED


def overlap(place: Mention[Any] | Proposal, proposal: Proposal) -> bool:
    return place.start < proposal.end and proposal.start < place.end


def pointed_by(
    paper: Paper,
    captions: Captions,
    name: str,
    mentions: Sequence[Mention[_T]],
    past: Collection[str] = (),
    reach: int | None = None,
) -> Iterator[tuple[Mention[_T], Caption]]:
    """A caption's hold ends at the next caption of anything else, unless that is among `past`."""
    wording = captions.glossary.wordings[name]

    def stop(start: int, end: int) -> bool:
        return any(
            other.wording.name not in (name, *wording.akin, *past) and not _is_aside(paper, start, other)
            for other in captions.between(wording.sort, start, end)
        )

    for caption in captions.of(name) if mentions else ():
        label = Label(caption.start, caption.end)
        if caption.use == "verbs":
            found = _in_clause(paper, label, mentions, stop)
        else:
            found = value_of(
                paper, label, mentions, 0 if caption.use == "heads" else reach or _REACH[wording.sort], stop
            )
        if found:
            yield found, caption


def _is_aside(paper: Paper, start: int, caption: Caption) -> bool:
    """A form explains its label in brackets, in any words."""
    before = paper.plain[start : caption.start]
    return before.count("(") > before.count(")")


def _in_clause(paper: Paper, verb: Label, mentions: Sequence[Mention[_T]], stop: Stop) -> Mention[_T] | None:
    """«15.01.2026 принят, 24.01.2026 уволен» reads as its words say."""
    after = value_of(paper, verb, mentions, _VERB_REACH, stop)
    before = leading(paper, verb, mentions, _VERB_REACH, stop)
    if not (before and after):
        return before or after
    if after.start < before.start:  # A wrapped line of prose was taken for the caption of an earlier value.
        return before
    parted = _CLAUSE_BREAK.search(paper.plain, verb.end, after.start)
    return before if parted and not _CLAUSE_BREAK.search(paper.plain, before.end, verb.start) else after
