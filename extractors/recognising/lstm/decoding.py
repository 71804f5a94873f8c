"""From the chances of characters along a line to its words, with confidences on Tesseract's scale."""

import re
from collections import defaultdict
from dataclasses import dataclass, replace
from heapq import nlargest
from itertools import groupby
from math import log

import numpy as np
from numpy.typing import NDArray

from extractors.recognising.lstm.traineddata import LanguageData, Matrix

# Tesseract's constants: what every step costs, how much dearer it is outside the word list, and cost as confidence.
_STEP_COST = 0.085
_UNLISTED = 2.25
_CONFIDENCE_PER_COST = 0.35
_LEAST_CHANCE = 0.01
_LEAST_SPACE = 0.05
_BEAM = 10
_PUNCTUATED = re.compile(r"[(«\"“„]*(.*?)[)»\"”]*[.,:;!?]?")
_NUMBER = re.compile(r"[-№]?\d+([.,:/-]\d+)*%?|[A-Z]\d\d\.\d\d?")
"""Or a diagnosis code, whose letter would otherwise give way to a digit."""


@dataclass(frozen=True)
class DecodedWord:
    text: str
    first: int
    last: int
    """The steps at which its first and last characters were seen."""
    confidence: float


class Decoder:
    def __init__(self, model: LanguageData) -> None:
        self._characters = model.characters
        self._words = model.words
        self._blank = len(model.characters) - 1 - model.characters[::-1].index("")
        # A letter that is now small and now a capital, step after step, is one letter.
        self._caseless = np.unique([character.lower() for character in model.characters], return_inverse=True)[1]
        self._space = model.characters.index(" ")

    def words(self, chances: Matrix) -> list[DecodedWord]:
        best = chances.argmax(axis=1)
        starts = np.flatnonzero(np.diff(self._caseless[best], prepend=-1))
        # A character is as sure as its best step, unless a rival shows at one of the steps around it.
        peaks = np.maximum.reduceat(chances.max(axis=1), starts)
        unrivalled = self._unrivalled(chances, best).tolist()
        runs = zip(
            best[starts].tolist(), starts.tolist(), [*starts[1:].tolist(), len(best)], peaks.tolist(), strict=True
        )
        words = []
        for is_space, group in groupby(runs, key=lambda run: run[0] == self._space):
            own = list(group)
            seen = [run for run in own if run[0] != self._blank]
            if is_space or not (text := "".join(self._characters[run[0]] for run in seen)):
                continue
            start, end = own[0][1], own[-1][2]
            cost = -log(min(*unrivalled[start:end], *(run[3] for run in seen)))
            is_listed = self._is_listed(text)
            if not is_listed and (parts := self._parted(chances[start:end])):
                words += [replace(part, first=part.first + start, last=part.last + start) for part in parts]
                continue
            if not is_listed and (better := self._listed_instead(chances[start:end])):
                text, cost, is_listed = better[0], cost + better[1], True
            confidence = 1 - _CONFIDENCE_PER_COST * (cost + _STEP_COST) * (1 if is_listed else _UNLISTED)
            words.append(DecodedWord(text, seen[0][1], seen[-1][2] - 1, max(0.0, confidence)))
        return words

    def _unrivalled(self, chances: Matrix, best: NDArray[np.intp]) -> Matrix:
        """At each step, the chance of what would spell the same: nothing, or the character before, here or after."""
        steps = np.arange(len(best))
        seen = np.flatnonzero(best != self._blank)
        labels = np.concatenate([[self._blank], best[seen], [self._blank]])
        same = np.zeros(chances.shape, bool)
        for label in (
            self._blank,
            best,
            labels[seen.searchsorted(steps)],
            labels[seen.searchsorted(steps, "right") + 1],
        ):
            same[steps, label] = True
        together: Matrix = (chances * same).sum(axis=1)
        return together.clip(max=1)

    def _is_listed(self, text: str) -> bool:
        core = match[1] if (match := _PUNCTUATED.fullmatch(text)) else text
        return core in self._words or bool(_NUMBER.fullmatch(core))

    def _parted(self, chances: Matrix) -> list[DecodedWord]:
        """Listed words that a doubtful space has run together."""
        step = int(chances[:, self._space].argmax())
        if chances[step, self._space] < _LEAST_SPACE or chances[step].argmax() != self._blank:
            return []
        spaced = chances.copy()
        spaced[step] = np.arange(spaced.shape[1]) == self._space
        parts = self.words(spaced)
        return parts if len(parts) > 1 and all(self._is_listed(part.text) for part in parts) else []

    def _listed_instead(self, chances: Matrix) -> tuple[str, float] | None:
        """A listed word that is nearly as likely as the likeliest spelling, and how much more it costs."""
        (_, least), *_ = spellings = self._spellings(chances)
        allowance = (_UNLISTED - 1) * (least + _STEP_COST * len(chances))
        listed = (
            (text, cost - least) for text, cost in spellings if cost - least < allowance and self._is_listed(text)
        )
        return next(listed, None)

    def _spellings(self, chances: Matrix) -> list[tuple[str, float]]:
        """The likeliest first, each with its cost."""
        options: dict[int, list[tuple[str, float]]] = defaultdict(list)
        likely = chances >= np.minimum(_LEAST_CHANCE, chances.max(axis=1, keepdims=True))
        for (step, label), chance in zip(np.argwhere(likely).tolist(), chances[likely].tolist(), strict=True):
            options[step].append((self._characters[label].strip(), chance))
        beam = {("", ""): 1.0}
        for choices in options.values():
            longer: dict[tuple[str, str], float] = defaultdict(float)
            for (text, last), so_far in beam.items():
                for character, chance in choices:
                    longer[text if character.lower() == last else text + character, character.lower()] += (
                        so_far * chance
                    )
            beam = longer if len(longer) <= _BEAM else dict(nlargest(_BEAM, longer.items(), key=lambda item: item[1]))
        totals: dict[str, float] = defaultdict(float)
        for (text, _), chance in beam.items():
            totals[text] += chance
        return sorted(((text, -log(max(chance, 1e-300))) for text, chance in totals.items()), key=lambda pair: pair[1])
