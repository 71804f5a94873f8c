"""Keeps a server's claims moving: starts each upload's flow at once, and picks up what a restart left in flight."""

import logging
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from typing import Self

from sqlalchemy import select

from flows.errors import SetupError
from flows.failures import anonymous
from flows.jobs.runner import OpenRunner
from flows.steps.intake import Intake
from store.tables.claims import Claim

_log = logging.getLogger(__name__)
_SWEEP_SECONDS = 5
_WAITING_THREADS = 64


class Uploads:
    """A context manager. The store is the only record of what is left to do, so `submit` is just a nudge."""

    def __init__(self, intake: Intake, open_runner: OpenRunner) -> None:
        self._open_runner = open_runner
        self._intake = intake
        self._resources = ExitStack()
        self._lock = threading.Lock()
        self._in_flight: set[int] = set()
        self._closing = threading.Event()
        self.ready = threading.Event()
        """Set once Prefect and the readers are warm."""

    def __enter__(self) -> Self:
        self._runner = self._resources.enter_context(self._open_runner(self._intake))
        # With a work pool these threads only wait for workers.
        at_once = _WAITING_THREADS if self._intake.settings.work_pool else self._intake.claims_at_once
        self._threads = ThreadPoolExecutor(at_once, thread_name_prefix="upload")
        self._resources.callback(self._threads.shutdown, wait=False, cancel_futures=True)
        threading.Thread(target=self._keep_sweeping, name="sweeper", daemon=True).start()
        return self

    def __exit__(self, *error: object) -> None:
        self._closing.set()
        self._resources.close()

    def submit(self, key: int) -> None:
        """Call after the transaction that left the claim `processing`. Returns at once."""
        with self._lock:
            if key in self._in_flight or self._closing.is_set():
                return
            self._in_flight.add(key)
        self._threads.submit(self._run, key)

    def _run(self, key: int) -> None:
        try:
            self._runner.head_start(key, urgent=True)
            self._runner.run([key], urgent=True)
        except Exception as error:
            _log.warning("The flow of claim %d did not run and will be tried again: %s", key, anonymous(error))
            self._closing.wait(_SWEEP_SECONDS)
        finally:
            with self._lock:
                self._in_flight.discard(key)
        # A file that came as the flow was ending would otherwise wait for the next sweep.
        self._sweep(key)

    def _keep_sweeping(self) -> None:
        while not self._closing.is_set():
            try:
                if not self.ready.is_set():
                    self._runner.get_ready()
                    self.ready.set()
                self._sweep()
            except Exception as error:
                _log.error("Uploads are waiting: %s", error if isinstance(error, SetupError) else anonymous(error))
            self._closing.wait(_SWEEP_SECONDS)

    def _sweep(self, only: int | None = None) -> None:
        waiting = select(Claim).filter_by(status="processing")
        # Claims that only a folder has touched are the batch's, and must not crowd out uploads.
        waiting = waiting.filter_by(urgent=True) if only is None else waiting.filter_by(key=only)
        with self._intake.store.reading() as session:
            keys = [claim.key for claim in session.scalars(waiting) if not self._intake.leases.is_held(session, claim)]
        for key in keys:
            self.submit(key)
