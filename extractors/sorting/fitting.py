"""Fits the sorter's weights. Chances are calibrated on sources that the fit has not seen."""

from collections import Counter
from collections.abc import Iterator, Sequence
from random import Random
from typing import Any, NamedTuple

import numpy as np
from scipy.optimize import minimize
from scipy.special import logsumexp
from sklearn.feature_extraction import DictVectorizer
from sklearn.linear_model import LogisticRegression
from sklearn.svm import LinearSVC

from extractors.learning.examples import Example
from extractors.learning.model import BIAS, Tasks, Weights
from extractors.sorting.leaf import Leaf
from extractors.sorting.sorter import CONTINUES, HARMLESS, JOIN, KIND, OPENS, Sorter, family
from extractors.sorting.wording import TITLE, WORD, weighed, wording
from rules.model.vocabulary import Kind

_FOLDS = 4
_FEWEST_SOURCES = 2
"""A word that only one source uses tells of its author."""
_KIND_LOOSENESS, _JOIN_LOOSENESS = 1.0, 1.0
_LEAST_KIND_WEIGHT, _LEAST_JOIN_WEIGHT = 0.3, 0.05
_SCRAP = 0.25
"""The share of a paper's words that stands for a short or badly read one."""
_SPOILT_VIEW = 0.5
_NOT_OURS = (Kind.UNKNOWN, HARMLESS)


class KindFit(NamedTuple):
    weights: Weights
    unseen: dict[str, Weights]
    """For each source, weights that were fitted without it."""


def kind_example(label: str, leaves: Sequence[Leaf]) -> Example:
    return Example(KIND, label, dict.fromkeys(sorted(wording(leaves)), 1))


def join_example(sorter: Sorter, paper: Sequence[Leaf], leaf: Leaf, *, continues: bool) -> Example:
    return Example(JOIN, CONTINUES if continues else OPENS, sorter.continuity(paper, leaf))


def fit(examples: Sequence[Example]) -> Tasks:
    return {KIND: fit_kinds(examples).weights, JOIN: fit_joins(examples)}


def fit_kinds(examples: Sequence[Example]) -> KindFit:
    """Each kind against all the rest, so that a paper can be like none of them."""
    rng = Random(0)
    views = [view for example in examples if example.task == KIND for view in _views(example, rng)]
    table, names = _table(views)
    labels = sorted({view.label for view in views})
    answers = np.array([labels.index(view.label) for view in views])
    weights = np.array([view.weight for view in views])
    folds = {source: place % _FOLDS for place, source in enumerate(sorted({view.source for view in views}))}
    fold_of = np.array([folds[view.source] for view in views])

    def margins(rows: Any) -> Any:
        """A row for each label, with the bias last. A label that these rows lack is always ruled out."""
        machine = LinearSVC(C=_KIND_LOOSENESS, dual=True, tol=0.05, random_state=0)
        machine.fit(table[rows], answers[rows], weights[rows])
        found = np.zeros((len(labels), len(names) + 1))
        found[:, -1] = -1
        found[machine.classes_] = np.column_stack([machine.coef_, machine.intercept_])
        return found

    without = [margins(fold_of != fold) for fold in range(_FOLDS)]
    unseen_scores = np.zeros((len(views), len(labels)))
    for fold, found in enumerate(without):
        unseen_scores[fold_of == fold] = table[fold_of == fold] @ found[:, :-1].T + found[:, -1]
    sharpness, shifts = _calibration(unseen_scores, answers, weights, labels)

    def calibrated(found: Any) -> Weights:
        return _as_weights(
            sharpness * found[:, :-1], sharpness * found[:, -1] + shifts, names, labels, _LEAST_KIND_WEIGHT
        )

    by_fold = [calibrated(found) for found in without]
    return KindFit(calibrated(margins(fold_of >= 0)), {source: by_fold[fold] for source, fold in folds.items()})


def fit_joins(examples: Sequence[Example]) -> Weights:
    joins = [example for example in examples if example.task == JOIN]
    table, names = _table(joins)
    machine = LogisticRegression(C=_JOIN_LOOSENESS, solver="liblinear", random_state=0)
    machine.fit(table, [one.label == CONTINUES for one in joins], [one.weight for one in joins])
    weights = _as_weights(machine.coef_, machine.intercept_, names, [CONTINUES], _LEAST_JOIN_WEIGHT)
    weights[BIAS][OPENS] = 0
    return weights


def _views(example: Example, rng: Random) -> Iterator[Example]:
    """A paper must be known whole, with its title lost, and from a scrap of its words under the title."""
    whole = list(example.features)
    in_title = {name[1:] for name in whole if name[0] == TITLE}
    body = [name for name in whole if name[0] != TITLE and name[1:] not in in_title]
    yield example._replace(features=weighed(whole))
    if not body:
        return
    dropped = {name[1:] for name in body if name[0] == WORD and rng.random() > _SCRAP}
    lost = {name for name in body if not dropped.isdisjoint(name[1:].split())}
    spoilt = [[name for name in whole if name not in lost], *([body] if in_title else [])]
    yield from (example._replace(features=weighed(view), weight=example.weight * _SPOILT_VIEW) for view in spoilt)
    if example.label == Kind.UNKNOWN:  # Most words of a truly strange paper are in no example.
        faint = {name: share for name, share in weighed(whole).items() if rng.random() < _SCRAP}
        yield example._replace(features=faint)


def _table(examples: Sequence[Example]) -> tuple[Any, list[str]]:
    uses = Counter(name for name, _ in {(name, one.source) for one in examples for name in one.features})
    vectorizer = DictVectorizer().fit(
        [{name: 1 for name, count in uses.items() if count >= _FEWEST_SOURCES or name[0] == TITLE}]
    )
    table = vectorizer.transform([one.features for one in examples])
    table.indices, table.indptr = table.indices.astype(np.int32), table.indptr.astype(np.int32)
    return table, vectorizer.feature_names_


def _calibration(scores: Any, answers: Any, weights: Any, labels: Sequence[str]) -> tuple[float, Any]:
    """The factor that turns margins into log-odds, and what to add for the labels that are no kind of ours."""
    shifted = np.array([[label == other for label in labels] for other in _NOT_OURS], float)
    families = np.array([label if label == HARMLESS else family(label) for label in labels])
    right = families[answers][:, None] == families

    def loss(values: Any) -> Any:
        odds = values[0] * scores + values[1:] @ shifted
        return np.average(logsumexp(odds, axis=1) - logsumexp(odds, axis=1, b=right), weights=weights)

    best = minimize(loss, [4, 0, 0], method="L-BFGS-B", bounds=[(1, 12), (-3, 3), (-3, 3)]).x
    return float(best[0]), best[1:] @ shifted


def _as_weights(table: Any, bias: Any, names: Sequence[str], labels: Sequence[str], least: float) -> Weights:
    weights: Weights = {BIAS: {label: round(float(weight), 2) for label, weight in zip(labels, bias, strict=True)}}
    for column, row in zip(*np.nonzero(abs(table.T) >= least), strict=True):
        weights.setdefault(names[column], {})[labels[row]] = round(float(table[row, column]), 1)
    return weights
