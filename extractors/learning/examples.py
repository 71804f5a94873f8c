"""Labelled examples, reduced to features. Those that fitted the shipped weights ship too, so that `train` can refit."""

import json
import lzma
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from extractors.learning.model import Features

_SHIPPED = Path(__file__).with_name("shipped_examples")


class Example(NamedTuple):
    task: str
    label: str
    features: Features
    """Never a name or a number from the paper."""
    source: str = ""
    """The layout set or the claim. Calibration leaves whole sources out."""
    weight: float = 1.0


def shipped_examples(learner: str) -> list[Example]:
    with lzma.open(_path(learner), "rt", encoding="utf-8") as lines:
        return [Example(*json.loads(line)) for line in lines]


def ship_examples(learner: str, examples: Iterable[Example]) -> None:
    with lzma.open(_path(learner), "wt", encoding="utf-8") as lines:
        lines.writelines(json.dumps(example, ensure_ascii=False, separators=(",", ":")) + "\n" for example in examples)


def _path(learner: str) -> Path:
    return _SHIPPED / f"{learner}.jsonl.xz"
