"""Reads a Tesseract language file: the weights of its network, its alphabet and its word list."""

import struct
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from extractors.recognising.lstm.word_list import WordList

Matrix: TypeAlias = NDArray[np.float32]

_NETWORK, _WORDS, _ALPHABET, _CODES = 17, 19, 21, 22
_LAYERS = "Input Convolve Tanh Maxpool XYTranspose SummLSTM LSTM RTLReversed LSTM LSTM Softmax"
"""What Tesseract's Russian and English models are made of, series aside."""
_HAS_LEARNING_RATES = 64
_INTEGER_WEIGHTS = 1


class UnknownModel(ValueError):
    """Not a model of the usual shape. Tesseract itself may still run it."""


@dataclass(frozen=True)
class LanguageData:
    height: int
    """Of a line, in pixels."""
    weights: list[Matrix]
    """Layer by layer: a row for each output, its bias last. An LSTM has four: candidate, input, forget and output."""
    characters: list[str]
    """For each output of the network. The one that stands for no character is empty."""
    words: WordList


class _Cursor:
    def __init__(self, data: bytes, position: int) -> None:
        self._data = data
        self._position = position

    def numbers(self, form: str) -> tuple[int, ...]:
        found = struct.unpack_from(f"<{form}", self._data, self._position)
        self._position += struct.calcsize(f"<{form}")
        return found

    def count(self) -> int:
        return self.numbers("I")[0]

    def array(self, dtype: str, count: int) -> NDArray[Any]:
        found = np.frombuffer(self._data, dtype, count, self._position)
        self._position += found.nbytes
        return found

    def text(self) -> str:
        return self.array("u1", self.count()).tobytes().decode()

    def line(self) -> str:
        return self.array("u1", self._data.index(b"\n", self._position) + 1 - self._position).tobytes().decode()


def load_model(path: Path) -> LanguageData:
    data = path.read_bytes()
    try:
        table = _Cursor(data, 0)
        parts = [_Cursor(data, offset) for offset in table.numbers(f"{table.count()}q")]
        network = _NetworkParser(parts[_NETWORK])
        alphabet = [parts[_ALPHABET].line().split(" ")[0] for _ in range(int(parts[_ALPHABET].line()))]
        alphabet[0] = " "
        characters = _characters(parts[_CODES], alphabet, len(network.weights[-1]))
        characters[network.blank] = ""
        _, size, edges = parts[_WORDS].numbers("hii")
        words = WordList(parts[_WORDS].array("<u8", edges).copy(), alphabet[:size])
    except (struct.error, ValueError, IndexError) as error:
        raise UnknownModel(path.name) from error
    return LanguageData(network.height, network.weights, characters, words)


def _characters(cursor: _Cursor, alphabet: list[str], outputs: int) -> list[str]:
    characters = [""] * outputs
    for index in range(cursor.count()):
        _, length = cursor.numbers("bi")
        codes = cursor.numbers(f"{length}i")
        if length == 1:
            characters[codes[0]] = alphabet[index]
    return characters


class _NetworkParser:
    def __init__(self, cursor: _Cursor) -> None:
        self._cursor = cursor
        self._kinds: list[str] = []
        self.height = 0
        self.weights: list[Matrix] = []
        self._layer()
        if [kind for kind in self._kinds if kind != "Series"] != _LAYERS.split():
            raise ValueError("other layers")
        cursor.text()
        self.blank = cursor.numbers("4i")[3]

    def _layer(self) -> None:
        cursor = self._cursor
        cursor.numbers("b")
        self._kinds.append(kind := cursor.text())
        flags = cursor.numbers("2b4i")[2]
        cursor.text()
        match kind:
            case "Series" | "XYTranspose" | "RTLReversed":
                for _ in range(cursor.count()):
                    self._layer()
                if flags & _HAS_LEARNING_RATES:
                    cursor.array("<f4", cursor.count())
            case "Input":
                self.height = cursor.numbers("5i")[1]
            case "Convolve" | "Maxpool":
                if cursor.numbers("2i") != ((1, 1) if kind == "Convolve" else (3, 3)):
                    raise ValueError("another window")
            case "Tanh" | "Softmax":
                self.weights.append(self._matrix())
            case "SummLSTM" | "LSTM":
                cursor.count()
                self.weights.append(np.stack([self._matrix() for _ in range(4)]))
            case _:
                raise ValueError("another layer")

    def _matrix(self) -> Matrix:
        mode, rows, columns = self._cursor.numbers("B2i")
        if not mode & _INTEGER_WEIGHTS:
            raise ValueError("a model meant for training")
        whole = self._cursor.array("i1", 1 + rows * columns)[1:].reshape(rows, columns)
        scales = self._cursor.array("<f8", self._cursor.count())
        return np.asarray(whole * scales[:, None], np.float32)
