"""Fits the scorer, and then the confidence on what it makes of sources that it has not seen."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import minimize
from scipy.sparse import csr_matrix

from extractors.learning.examples import Example
from extractors.learning.model import Features, Tasks, Weights
from extractors.scoring.features import CAPTION, CUE, LABEL, SHAPE, STEM, WORD
from extractors.scoring.scorer import CONFIDENCE, NONE_OF_THEM, RIGHT, SHARED, TAUGHT, own_chances, with_score

CAPTION_CUES = (f"{CUE}named", f"{CUE}implied", f"{CUE}far", f"{CUE}claimed", f"{CUE}left over")

_FOLDS = 4
_PENALTY = {WORD: 1.0, SHAPE: 2.0, STEM: 0.5, CAPTION: 0.5, CUE: 1.0}
_SEEN = WORD + SHAPE + STEM + CAPTION
_OWN_PENALTY = 1.5
"""A fact's own weights cost more than those it shares, so that it borrows what it can."""
_STEPS = 80
_SMALLEST_WEIGHT = 0.02
_CONFIRMATIONS = 3


@dataclass(frozen=True)
class _Question:
    sort: str
    label: str
    options: Sequence[Features]
    right: Sequence[bool]
    source: str
    weight: float
    handled: bool
    """From a handler's claim, and not shipped."""

    def without(self, is_dropped: Callable[[str], bool], share: float) -> "_Question":
        options = [{name: value for name, value in one.items() if not is_dropped(name)} for one in self.options]
        return replace(self, options=options, weight=self.weight * share)


def fit(examples: Sequence[Example]) -> Tasks:
    """A question's options follow one another, and end with `NONE_OF_THEM`. Handlers' examples weigh more than 1."""
    questions = list(_questions(examples))
    # Our captions were written with our layouts in sight, and a new office's are unknown: learn and judge without too.
    uncaptioned = [one.without(lambda name: name[0] == CAPTION or name in CAPTION_CUES, 0.3) for one in questions]
    wordless = [one.without(lambda name: name[0] == WORD, 0.3) for one in questions]
    sorts = sorted({one.sort for one in questions})
    problems = {
        sort: _Problem([one for one in (*questions, *uncaptioned, *wordless) if one.sort == sort], _SEEN)
        for sort in sorts
    }
    unseen = []
    for fold in range(_FOLDS):
        tasks = {sort: problem.solve(without_fold=fold) for sort, problem in problems.items()}
        for one in (*questions, *uncaptioned):
            if _fold(one) == fold:
                chances = own_chances(tasks, one.sort, one.label, one.options)
                unseen.append(replace(one, label=one.sort, options=list(map(with_score, one.options, chances))))
    tasks = {sort: problem.solve() for sort, problem in problems.items()}
    return tasks | {CONFIDENCE: _Problem(unseen, CUE).solve(), TAUGHT: _taught(questions)}


def _questions(examples: Sequence[Example]) -> Iterator[_Question]:
    run: list[Example] = []
    for example in examples:
        run.append(example)
        if example.features == NONE_OF_THEM:
            sort, label = example.task.split("/")
            options, right = [one.features for one in run], [one.label == RIGHT for one in run]
            yield _Question(sort, label, options, right, example.source, example.weight, example.weight > 1)
            run = []


def _fold(question: _Question) -> int:
    return sum(question.source.encode()) % _FOLDS


def _taught(questions: Sequence[_Question]) -> Weights:
    """A label that handlers took for one fact in several claims, and that never misled, is as good as a caption."""
    confirmed: dict[tuple[str, str], set[str]] = defaultdict(set)
    misleading = set()
    for question in questions:
        for features, right in zip(question.options, question.right, strict=True):
            for key in ((name, question.label) for name in features if name[0] == LABEL):
                if not right:
                    misleading.add(key)
                elif question.handled:
                    confirmed[key].add(question.source)
    taught: Weights = defaultdict(dict)
    for (name, label), sources in confirmed.items():
        if len(sources) >= _CONFIRMATIONS and (name, label) not in misleading:
            taught[name][label] = 1.0
    return dict(taught)


class _Problem:
    """A softmax over each question's options, in which any of the right ones may take the credit."""

    def __init__(self, questions: Sequence[_Question], families: str) -> None:
        sources: dict[str, set[str]] = defaultdict(set)
        for question in questions:
            for name in set().union(*question.options):
                # A word that only a handled claim or two have may be somebody's own.
                sources[name].add(question.source if question.handled else "")
        known = {
            name for name, own in sources.items() if name[0] in families and ("" in own or len(own) >= _CONFIRMATIONS)
        }
        self._columns: dict[tuple[str, str], int] = {}
        indices, shares, ends = [], [], [0]
        for question in questions:
            for features in question.options:
                for name, share in features.items():
                    for label in (SHARED, question.label) if name in known else ():
                        indices.append(self._columns.setdefault((name, label), len(self._columns)))
                        shares.append(share)
                ends.append(len(indices))
        self._matrix = csr_matrix((shares, indices, ends), shape=(len(ends) - 1, len(self._columns)))
        self._sizes = np.array([len(question.options) for question in questions])
        self._right = np.array([right for question in questions for right in question.right])
        self._weights = np.array([question.weight for question in questions])
        self._folds = np.array([_fold(question) for question in questions])
        self._penalty = np.array(
            [_PENALTY[name[0]] * (1 if label == SHARED else _OWN_PENALTY) for name, label in self._columns]
        )

    def solve(self, without_fold: int | None = None) -> Weights:
        counted = self._weights * (self._folds != without_fold)
        start = np.zeros(len(self._columns))
        best = minimize(self._loss, start, (counted,), "L-BFGS-B", jac=True, options={"maxiter": _STEPS}).x
        weights: Weights = defaultdict(dict)
        for (name, label), weight in sorted(zip(self._columns, best.tolist(), strict=True)):
            if abs(weight) >= _SMALLEST_WEIGHT:
                weights[name][label] = round(weight, 2)
        return dict(weights)

    def _loss(self, weights: NDArray[np.float64], counted: NDArray[np.float64]) -> tuple[float, NDArray[np.float64]]:
        sizes, scores = self._sizes, self._matrix @ weights
        firsts = np.cumsum(sizes) - sizes
        odds = np.exp(scores - np.repeat(np.maximum.reduceat(scores, firsts), sizes)) + 1e-30
        every, right = np.add.reduceat(odds, firsts), np.add.reduceat(odds * self._right, firsts)
        errors = odds * (np.repeat(counted / every, sizes) - self._right * np.repeat(counted / right, sizes))
        loss = counted @ np.log(every / right) + self._penalty @ weights**2 / 2
        return loss, self._matrix.T @ errors + self._penalty * weights
