"""Shows claims as they finish, under a progress bar."""

import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Self

from rich.progress import BarColumn, MofNCompleteColumn, Progress, SpinnerColumn, TextColumn, TimeElapsedColumn

from desk.cli.summary import result_summary
from desk.terminal import complain, console, harmless, print_json, say
from flows.jobs.folder_job import Finished


class Reporter:
    def __init__(self, *, as_json: bool, order: Sequence[Path] | None = None) -> None:
        """With `order`, a claim is shown only after those before it."""
        self.any_failed = False
        self._as_json = as_json
        self._order = None if order is None else list(reversed(order))
        self._held: dict[Path, Finished] = {}
        errors = console(stderr=True)
        self._progress = Progress(
            SpinnerColumn(),
            TextColumn(say("Reading claims", "Чтение дел")),
            BarColumn(),
            MofNCompleteColumn(),
            TimeElapsedColumn(),
            console=errors,
            transient=True,
            redirect_stdout=False,
            redirect_stderr=False,
            disable=not errors.is_terminal,
        )
        self._bar = self._progress.add_task("", total=None if order is None else len(order))

    def __enter__(self) -> Self:
        self._pause_bar(False)
        return self

    def __exit__(self, *error: object) -> None:
        self._pause_bar(True)
        for finished in self._held.values():
            self._show(finished)

    def expect(self, total: int) -> None:
        self._progress.update(self._bar, total=total)

    def __call__(self, finished: Finished) -> None:
        self._progress.advance(self._bar)
        self._pause_bar(True)
        if self._order is None:
            self._show(finished)
        else:
            self._held[finished.folder] = finished
            while self._order and self._order[-1] in self._held:
                self._show(self._held.pop(self._order.pop()))
        self._pause_bar(False)

    def _pause_bar(self, pause: bool) -> None:
        if not self._progress.disable:
            self._progress.stop() if pause else self._progress.start()

    def _show(self, finished: Finished) -> None:
        if finished.result is None:
            self.any_failed = True
            complain(finished.error or "", finished.error_ru)
            return
        if finished.notice:
            print(harmless(say(finished.notice.en, finished.notice.ru)), file=sys.stderr)
        if self._as_json:
            print_json(finished.result.model_dump_json())
        else:
            console().print(result_summary(finished.result))
