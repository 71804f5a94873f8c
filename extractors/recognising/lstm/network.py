"""From images of lines to the chance of each character at each step along them."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

import cv2
import numpy as np

from extractors.preparing.pixels import Pixels
from extractors.recognising.lstm.traineddata import LanguageData, Matrix

STEP = 3
"""The pixels that the network pools into one, across and down."""
_COLUMNS_AT_ONCE = 192
"""As many as stay in the processor's cache."""


class LineNetwork:
    def __init__(self, model: LanguageData) -> None:
        self._filters, down, onward, backward, last, self._output = model.weights
        self._down, self._onward, self._backward, self._last = map(_Lstm, (down, onward, backward, last))

    def chances(self, lines: Sequence[Matrix]) -> list[Matrix]:
        """Lines are of the model's height and a whole number of steps wide, with ink at -1 and paper at 1."""
        lengths = np.array([line.shape[1] // STEP for line in lines])
        ends = lengths.cumsum()
        # Time runs along all the lines together. The longest come first, so those still running are a prefix.
        order = np.argsort(-lengths, kind="stable")
        running = np.arange(lengths.max())[:, None] < lengths[order]
        times, ranks = np.nonzero(running)
        forwards, backwards = (ends - lengths)[order][ranks] + times, ends[order][ranks] - 1 - times
        counts = running.sum(axis=1).tolist()

        features = np.concatenate(list(self._columns(np.hstack(lines))))
        for layer, way in ((self._onward, forwards), (self._backward, backwards), (self._last, forwards)):
            ordered = layer.run(features[way], counts)
            features = np.empty_like(ordered)
            features[way] = ordered
        scores = features @ self._output[:, :-1].T + self._output[:, -1]
        odds = cv2.exp(scores - scores.max(axis=1, keepdims=True))
        return np.split(odds / odds.sum(axis=1, keepdims=True), ends[:-1])

    def _columns(self, band: Matrix) -> Iterator[Matrix]:
        """What each step's column of pixels holds, summed up from top to bottom."""
        height = len(band)
        padded = np.pad(band, 1, constant_values=1)
        for start in range(0, band.shape[1], STEP * _COLUMNS_AT_ONCE):
            width = min(STEP * _COLUMNS_AT_ONCE, band.shape[1] - start)
            piece = padded[:, start : start + width + 2]
            # The 5 by 5 pixels under each pooled one, as planes; each of its nine windows takes nine of them.
            planes = np.array(
                [[piece[y : y + height - 2 : STEP, x : x + width - 2 : STEP] for y in range(5)] for x in range(5)]
            )
            pooled = np.full((len(self._filters), planes[0, 0].size), -np.inf, np.float32)
            for x, y in np.ndindex(STEP, STEP):
                np.maximum(pooled, self._filters[:, :-1] @ planes[x : x + 3, y : y + 3].reshape(9, -1), out=pooled)
            count = width // STEP
            rows = _tanh(pooled + self._filters[:, -1:]).T
            yield self._down.run(rows, [count] * (height // STEP))[-count:]


class _Lstm:
    def __init__(self, gates: Matrix) -> None:
        # Scaled so that one exponential serves all four gates: tanh(x) is 2 / (1 + exp(-2x)) - 1.
        scaled = gates * np.array([-2, -1, -1, -1], np.float32)[:, None, None]
        self._weights = np.ascontiguousarray(scaled.transpose(0, 2, 1))
        self._size = gates.shape[1]

    def run(self, inputs: Matrix, counts: list[int]) -> Matrix:
        """`inputs` holds `counts[0]` rows for the first moment, `counts[1]` for the next, and so on."""
        width, size = inputs.shape[1], self._size
        outputs = np.empty((len(inputs), size), np.float32)
        source = np.zeros((counts[0], width + size + 1), np.float32)
        source[:, -1] = 1
        state = np.zeros((counts[0], size), np.float32)
        for start, end in pairwise(np.cumsum([0, *counts]).tolist()):
            source, state = source[: end - start], state[: end - start]
            source[:, :width] = inputs[start:end]
            gates = source @ self._weights
            flat = gates.reshape(-1, size)
            cv2.exp(flat, flat)
            flat += 1
            candidate, admit, keep, show = gates
            state /= keep
            state += (2 / candidate - 1) / admit
            source[:, width:-1] = np.divide(_tanh(state), show, out=outputs[start:end])
        return outputs


def _tanh(values: Matrix) -> Pixels:
    """Several times quicker than NumPy's own."""
    return 2 / (cv2.exp(values * -2) + 1) - 1
