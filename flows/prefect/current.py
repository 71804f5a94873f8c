"""Lets a flow find this process's `Intake`, since only keys may travel through Prefect."""

from collections.abc import Iterator
from contextlib import closing, contextmanager

from flows.steps.intake import Intake
from store.database import Store

_stack: list[Intake] = []


def intake() -> Intake:
    return _stack[-1]


@contextmanager
def using(intake: Intake) -> Iterator[Intake]:
    _stack.append(intake)
    try:
        yield intake
    finally:
        _stack.remove(intake)


@contextmanager
def ensured() -> Iterator[Intake]:
    """The command's own, or in a worker's process a new one made from the settings."""
    if _stack:
        yield intake()
        return
    with closing(Store()) as store, Intake(store) as new, using(new):
        store.originals.tidy()
        yield new
