"""Counts a process's work for `/metrics`, and adds it to the store's totals as each claim is finished."""

import logging
import threading
import time
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager

from sqlalchemy.orm import Session

from rules.model.result import ModelUse
from store.work import tallies

_log = logging.getLogger(__name__)


class Meter:
    """Thread-safe."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._amounts: defaultdict[tuple[str, str], float] = defaultdict(float)

    @contextmanager
    def timing(self, stage: str) -> Iterator[None]:
        began = time.monotonic()
        yield
        self._add("stage_seconds", stage, time.monotonic() - began)
        self._add("stage_runs", stage, 1)

    def count_model_use(self, use: ModelUse | None) -> None:
        if use:
            self._add("model_calls", "sent", use.calls)
            self._add("model_calls", "cached", use.cached_calls)
            self._add("model_tokens", "prompt", use.prompt_tokens)
            self._add("model_tokens", "completion", use.completion_tokens)
            for failure in use.failures:
                self._add("model_failures", failure, 1)

    def store(self, session: Session, *, failed: bool) -> None:
        _log.info("The intake of a claim %s.", "failed" if failed else "is done")
        self._add("intakes", "failed" if failed else "done", 1)
        with self._lock:
            amounts, self._amounts = self._amounts, defaultdict(float)
        tallies.add(session, amounts)

    def _add(self, name: str, label: str, amount: float) -> None:
        with self._lock:
            self._amounts[name, label] += amount
