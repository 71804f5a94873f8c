"""Images of lines in, their words out."""

from collections.abc import Iterator, Sequence
from pathlib import Path

import cv2
import numpy as np

from extractors.preparing.pixels import Pixels
from extractors.recognising.lstm.decoding import Decoder
from extractors.recognising.lstm.network import STEP, LineNetwork
from extractors.recognising.lstm.traineddata import Matrix, load_model
from extractors.recognising.recognised import RecognisedWord

_LINES_AT_ONCE = 160
"""Bounds the memory that a page of small print takes."""
_MARGIN = 2
# Tesseract sharpens a line as it scales it, and its models learned on such lines.
_SHARPENING, _SHARPENED_BELOW = 0.4, 1.4
_REACH = 2
"""In steps. The network sees a character somewhere along it, so a word reaches past where it was seen."""


class LineReader:
    def __init__(self, language_file: Path) -> None:
        model = load_model(language_file)
        self._height = model.height
        self._network = LineNetwork(model)
        self._decoder = Decoder(model)

    def read(self, lines: Sequence[Pixels], trim: bool) -> list[list[RecognisedWord]]:
        """`trim` cuts off blank ends, into which the network would read a dot or a dash."""
        batches = (lines[start : start + _LINES_AT_ONCE] for start in range(0, len(lines), _LINES_AT_ONCE))
        return [words for batch in batches for words in self._read(batch, trim)]

    def _read(self, lines: Sequence[Pixels], trim: bool) -> Iterator[list[RecognisedWord]]:
        spans = [_inked(line) if trim else (0, line.shape[1]) for line in lines]
        inputs = [self._input(line[:, left:right]) for line, (left, right) in zip(lines, spans, strict=True)]
        for (left, right), chances in zip(spans, self._network.chances(inputs), strict=True):
            step = (right - left) / len(chances)
            yield [
                RecognisedWord(
                    word.text,
                    left + round((word.first - _REACH) * step),
                    left + round((word.last + 1 + _REACH) * step),
                    word.confidence,
                )
                for word in self._decoder.words(chances)
            ]

    def _input(self, line: Pixels) -> Matrix:
        scale = self._height / len(line)
        size = STEP * max(2, round(line.shape[1] * scale / STEP)), self._height
        scaled = cv2.resize(line, size, interpolation=cv2.INTER_AREA if scale < 0.7 else cv2.INTER_LINEAR)
        if scale < _SHARPENED_BELOW:
            scaled = cv2.addWeighted(scaled, 1 + _SHARPENING, cv2.blur(scaled, (5, 5)), -_SHARPENING, 0)
        # As in Tesseract, black is the level of the darker strokes along the middle row.
        row = scaled[self._height // 2]
        dips = np.sort(row[1:-1][(row[1:-1] < row[:-2]) & (row[1:-1] <= row[2:])])
        black = min(200, int(dips[len(dips) // 4])) if len(dips) else 0
        return np.maximum((scaled.astype(np.float32) - black) * (2 / (255 - black)) - 1, -1)


def _inked(line: Pixels) -> tuple[int, int]:
    columns = np.flatnonzero(line.min(axis=0) < 160).tolist() or [0, line.shape[1]]
    return max(0, columns[0] - _MARGIN), min(line.shape[1], columns[-1] + 1 + _MARGIN)
