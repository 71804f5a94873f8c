"""What a job needs of whatever runs the intake flow."""

from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager
from typing import Protocol, TypeAlias

from flows.steps.intake import Intake


class Runner(Protocol):
    def get_ready(self) -> None:
        """Returns once a flow can start without delay."""

    def head_start(self, key: int, *, urgent: bool = False) -> None:
        """Lets the runner begin on a claim that `run` will be given later."""

    def run(self, keys: Sequence[int], *, urgent: bool = False) -> None:
        """Returns when each claim is done, failed, or in other hands. Reports through `Intake.on_finished`."""


OpenRunner: TypeAlias = Callable[[Intake], AbstractContextManager[Runner]]
