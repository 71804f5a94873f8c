"""Chooses a fact among its candidates by two readers, the cues and the learned scorer, and says how sure that is."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any, NamedTuple, TypeVar

from extractors.choosing.dating import Dates, has_spoilt_date
from extractors.choosing.labels import Label, is_filled_in
from extractors.choosing.pointing import Pointers, fit_of, overlap, pointed_by, pointers
from extractors.language.text import Mention
from extractors.language.wordings import Sort, Wording, glossary
from extractors.layout.captions import Captions
from extractors.layout.paper import Paper
from extractors.learning.model import Features
from extractors.proposals import CONTESTED, IMPLIED, LIKELY, NAMED, TOPICAL, Proposal, choose
from extractors.scoring.features import SHAPE, Context, context, of_wordings
from extractors.scoring.scorer import NONE_OF_THEM, is_taught, joint_chances, own_chances
from extractors.scoring.shapes import shapes
from rules.model.value_parsing import Value
from rules.model.vocabulary import KINDS, Kind

_T = TypeVar("_T")
_WORTH_SHOWING = 0.2
"""The chance from which a value that the cues point to weakly is shown to a handler. Below it the fact is absent."""
_LIKELIER_THAN_NOT = 0.5
_MOST_CANDIDATES = 150
_IN_DIGITS = ("dates", "sums", "numbers")


class Selection(NamedTuple):
    wording: Wording
    mentions: Sequence[Mention[Any]]
    options: Sequence[Features]
    """One for each mention, and last `NONE_OF_THEM`."""


class Chooser:
    """One paper, read as one kind."""

    def __init__(self, paper: Paper, kind: Kind) -> None:
        self.paper, self.kind = paper, kind
        self.captions = Captions(paper, glossary(kind))
        self.questions: dict[str, Selection] = {}
        self._tasks = paper.model.learners.get("scorer", {})
        self._contexts: dict[tuple[Sort, int], Context] = {}

    @cached_property
    def dates(self) -> Dates:
        return Dates(self.paper)

    def called(
        self, name: str, mentions: Sequence[Mention[_T]], past: Collection[str] = (), reach: int | None = None
    ) -> list[Mention[_T]]:
        """What the captions of a wording point to."""
        return [mention for mention, _ in pointed_by(self.paper, self.captions, name, mentions, past, reach)]

    def by_cues(self, fact: str, mentions: Sequence[Mention[Value]]) -> list[Proposal]:
        pointed = pointed_by(self.paper, self.captions, self._wording(fact).name, mentions)
        return [self.paper.found(mention, fit_of(caption)) for mention, caption in pointed]

    def pick(self, fact: str, mentions: Sequence[Mention[Value]], cued: Iterable[Proposal] = ()) -> Proposal | None:
        """`cued` is what the kind's own logic points to; a CONTESTED one is a doubt that no score removes."""
        if not (mentions := list(dict.fromkeys(mentions))[:_MOST_CANDIDATES]):
            return None
        wording = self._wording(fact)
        around = {mention: self._context(wording.sort, mention, mentions) for mention in mentions}
        cues = pointers(self.paper, self.captions, wording, around, list(cued))
        for mention, own in zip(mentions, cues, strict=True):
            own.fits |= {NAMED} if is_taught(self._tasks, wording.name, around[mention].features) else set()
        return self._weigh(fact, mentions, cues)

    def check(self, fact: str, mentions: Sequence[Mention[Value]], first: Proposal | None) -> Proposal | None:
        """The scorer's second opinion on what the kind's own logic chose. It never removes a doubt."""
        mentions = mentions[:_MOST_CANDIDATES]
        if not (first and any(overlap(mention, first) for mention in mentions)):
            return first
        mentions = [replace(one, value=first.value) if overlap(one, first) else one for one in mentions]
        level = CONTESTED if first.fit <= CONTESTED else NAMED
        second = self._weigh(
            fact, mentions, [Pointers({level} if one.value == first.value else set()) for one in mentions]
        )
        if second is None or second.value != first.value:
            return second.at_most(CONTESTED) if second and level == CONTESTED else first.at_most(LIKELY)
        return first.at_most(second.fit) if first.fit < TOPICAL else replace(first, fit=second.fit)

    def seems_stated(self, fact: str) -> bool:
        """Whether a caption of the fact has something written against it, or any wording of it a spoilt date."""
        wording = self.captions.glossary.of(fact)
        own = self.captions.of(wording.name) if wording and wording.sort in _IN_DIGITS else ()
        filled = any(one.use == "captions" and is_filled_in(self.paper, Label(one.start, one.end)) for one in own)
        return filled or (wording is not None and self._names_a_spoilt_date(wording))

    def _names_a_spoilt_date(self, wording: Wording) -> bool:
        own = self.captions.of(wording.name) if wording.sort == "dates" else ()
        return any(has_spoilt_date(self.paper, Label(one.start, one.end)) for one in own)

    def _wording(self, fact: str) -> Wording:
        wording = self.captions.glossary.of(fact)
        assert wording, f"the wordings of {self.kind} lack {fact}"
        return wording

    def _context(self, sort: Sort, mention: Mention[Any], mentions: Sequence[Mention[Any]]) -> Context:
        if (key := (sort, mention.start)) not in self._contexts:
            peers: Any = {"dates": self.paper.text.dates, "names": self.paper.text.names}.get(sort, mentions)
            self._contexts[key] = context(self.paper, mention, peers)
        return self._contexts[key]

    def _options(self, wording: Wording, mentions: Sequence[Mention[Value]]) -> list[dict[str, float]]:
        options = []
        for mention, traits in zip(mentions, shapes(self.paper, wording.sort, mentions), strict=True):
            around = self._context(wording.sort, mention, mentions)
            looks = {f"{SHAPE}{trait}": 1.0 for trait in (*traits, self.kind)}
            options.append(around.features | looks | dict(of_wordings(around, self.captions, wording)))
        return options

    def _weigh(self, fact: str, mentions: Sequence[Mention[Value]], cues: Sequence[Pointers]) -> Proposal | None:
        """Sure only if the cues point to the scorer's best value too, and have not plainly named another instead."""
        wording = self._wording(fact)
        options = [seen | own.features() for seen, own in zip(self._options(wording, mentions), cues, strict=True)]
        self.questions[fact] = question = Selection(wording, mentions, [*options, NONE_OF_THEM])
        chances = own_chances(self._tasks, wording.sort, wording.name, question.options)
        scored = self._likeliest(mentions, chances)
        best = self._likeliest(mentions, joint_chances(self._tasks, wording.sort, question.options, chances))
        its = [own for mention, own in zip(mentions, cues, strict=True) if mention.value == best.value]
        plainest = max(own.plainest for own in its)
        if any(CONTESTED in own.fits for own in its):
            return best.at_most(CONTESTED)
        if scored.value == best.value == self.paper.seconded.get(fact) and scored.fit >= _LIKELIER_THAN_NOT:
            return replace(best, fit=max(best.fit, IMPLIED))
        something_else = plainest < TOPICAL and all(own.claimed for own in its) and scored.fit < LIKELY
        least = _WORTH_SHOWING if any(own.fits for own in its) else _LIKELIER_THAN_NOT
        unlikely = max(best.fit, scored.fit) < least or KINDS[self.kind].facts[fact].rare
        if something_else or (plainest < IMPLIED and unlikely):
            return None
        others = [own for mention, own in zip(mentions, cues, strict=True) if mention.value != best.value]
        outranked = plainest < IMPLIED and any(fit >= IMPLIED for own in others for fit in own.fits)
        contradicted = any(own.labels & other.labels for own in its for other in others)
        agreed = plainest >= TOPICAL and scored.value == best.value and not (outranked or contradicted)
        # Where the words that name the fact stand by a spoilt date, the best of the rest is only the next best.
        agreed &= plainest == NAMED or not self._names_a_spoilt_date(wording)
        return best if agreed else best.at_most(LIKELY)

    def _likeliest(self, mentions: Sequence[Mention[Value]], chances: Sequence[float]) -> Proposal:
        """The value with the most chance over all its places, shown at the likeliest of them."""
        places: dict[Value, list[tuple[float, Mention[Value]]]] = defaultdict(list)
        for mention, chance in zip(mentions, chances, strict=False):
            places[mention.value].append((chance, mention))
        best = max(places.values(), key=lambda own: sum(chance for chance, _ in own))
        merged = choose(self.paper.found(mention, chance) for chance, mention in best)
        assert merged
        return replace(merged, fit=sum(chance for chance, _ in best))
