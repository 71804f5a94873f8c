"""A new model from the shipped examples and handlers' lessons. No name or number from a paper enters its weights."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise

from extractors.kinds.examples import examples as fact_examples
from extractors.language.spelling import fold
from extractors.layout.legibility import is_legible
from extractors.layout.page_text import lay_out
from extractors.layout.paper import Paper
from extractors.learning.examples import Example, shipped_examples
from extractors.learning.model import ReaderModel
from extractors.page import ClaimPage
from extractors.scoring import fitting as scoring
from extractors.sorting import fitting as sorting
from extractors.sorting.duplicates import without_repeats
from extractors.sorting.leaf import Leaf
from extractors.sorting.sorter import LEARNER, Sorter
from extractors.training.lessons import CheckedPaper, Lesson
from rules.model.vocabulary import KINDS

_FITS = {LEARNER: sorting.fit, "scorer": scoring.fit}
_HANDLERS_WORD = 3.0
"""The weight of what a handler stated, against 1 for a shipped example."""
_FEWEST_PEOPLE = 3
"""A word that the shipped examples lack must be on the papers of this many people, to be a form's and not theirs."""
_NAME_STEM = 5


def refit(lessons: Iterable[Lesson], reading: ReaderModel) -> ReaderModel:
    """`reading` is the model in force. It only prepares the examples: the weights are fitted afresh."""
    taught: dict[str, list[Example]] = {learner: [] for learner in _FITS}
    names: set[str] = set()
    for lesson in lessons:
        leaves = {page.ref: Leaf(page.ref, lay_out(page.page)) for page in lesson.pages if _has_text(page)}
        papers = [
            (paper, own) for paper in lesson.papers if (own := [leaves[ref] for ref in paper.pages if ref in leaves])
        ]
        found = {LEARNER: list(_sorting_examples(papers, Sorter(reading.learners[LEARNER]))), "scorer": []}
        people = [lesson.insured or ""]
        for checked, own in papers:
            paper = Paper([leaf.sheet for leaf in own], model=reading, insured=lesson.insured)
            people += [mention.value for mention in (*paper.text.names, *paper.text.short_names)]
            found["scorer"] += fact_examples(checked.kind, paper, checked.accepted)
            stated = fact_examples(checked.kind, paper, checked.stated)
            found["scorer"] += [example._replace(weight=_HANDLERS_WORD) for example in stated]
        names |= {part[:_NAME_STEM] for part in re.findall("[а-я]{3,}", fold(" ".join(people)))}
        for learner, examples in found.items():
            taught[learner] += [example._replace(source=lesson.source) for example in examples]
    learners = {}
    for learner, fit in _FITS.items():
        shipped = shipped_examples(learner)
        learners[learner] = fit([*shipped, *impersonal(taught[learner], shipped, names)])
    return ReaderModel(learners)


def impersonal(taught: Sequence[Example], shipped: Sequence[Example], names: set[str]) -> list[Example]:
    """Without the new features that few people's papers have, or that hold a digit or a part of somebody's name."""
    allowed = {feature for example in shipped for feature in example.features}
    people = Counter(feature for feature, _ in {(name, one.source) for one in taught for name in one.features})
    allowed |= {
        feature
        for feature, count in people.items()
        if count >= _FEWEST_PEOPLE
        and not any(char.isdecimal() for char in feature)
        and names.isdisjoint(word[:_NAME_STEM] for word in re.findall("[а-я]+", feature))
    }
    return [
        example._replace(features={name: share for name, share in example.features.items() if name in allowed})
        for example in taught
    ]


def _has_text(page: ClaimPage) -> bool:
    return is_legible(page.page) and not (page.page.stated or page.page.cover_letter)


def _sorting_examples(papers: Sequence[tuple[CheckedPaper, list[Leaf]]], sorter: Sorter) -> Iterator[Example]:
    for paper, own in papers:
        if KINDS[paper.kind].named_by_handler or sorter.verdict(own).harmless:
            continue  # A handler's `unknown` does not say whether the paper is harmless.
        own = [own[index] for index in without_repeats([leaf.sheet for leaf in own])]
        yield sorting.kind_example(paper.kind.value, own)
        for place, leaf in enumerate(own[1:], 1):
            yield sorting.join_example(sorter, own[:place], leaf, continues=True)
    for (_, before), (_, after) in pairwise(papers):
        yield sorting.join_example(sorter, before, after[0], continues=False)
