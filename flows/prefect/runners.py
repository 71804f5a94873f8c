"""Where the intake flow runs: in this process, or on the workers of a Prefect work pool."""

import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import cache

from extractors.reading import importing, warm_up
from flows.errors import SetupError
from flows.failures import ClaimFailed
from flows.jobs.runner import Runner
from flows.prefect import current
from flows.prefect.orchestrator import Orchestrator, standing_server
from flows.settings import FlowSettings
from flows.steps.intake import Intake

# Prefect stores a flow's parameters, and limits their size.
_CLAIMS_PER_FLOW_RUN = 500
# About what a core reads while Prefect starts.
_HEAD_START_PAGES_PER_CLAIM_THREAD = 40


def check_work_pool_setting(settings: FlowSettings) -> None:
    if settings.work_pool and not standing_server():
        raise SetupError("CLAIM_INTAKE_WORK_POOL needs PREFECT_API_URL: the address of your Prefect server.")


@contextmanager
def open_runner(intake: Intake) -> Iterator[Runner]:
    check_work_pool_setting(intake.settings)
    with Orchestrator(intake.store.home) as orchestrator, current.using(intake):
        try:
            if intake.settings.work_pool:
                from flows.prefect.work_pool import WorkPoolRunner

                yield WorkPoolRunner(intake, orchestrator, intake.settings.work_pool)
            else:
                yield _LocalRunner(intake, orchestrator)
        finally:
            intake.stopping = True


@cache
def _import_flow() -> None:
    with importing():
        import flows.prefect.intake_flow  # noqa: F401


class _LocalRunner:
    def __init__(self, intake: Intake, orchestrator: Orchestrator) -> None:
        self._intake = intake
        self._orchestrator = orchestrator
        self._pages_ahead = 0
        self._importing = threading.Lock()
        intake.reader  # noqa: B018 (the reading processes start now, beside Prefect's server)

    def get_ready(self) -> None:
        with self._importing:
            _import_flow()
            warm_up()
        self._orchestrator.wait()

    def head_start(self, key: int, *, urgent: bool = False) -> None:
        if urgent or self._pages_ahead < _HEAD_START_PAGES_PER_CLAIM_THREAD * self._intake.claims_at_once:
            # Whatever goes wrong here goes wrong again in the flow, which reports it.
            with suppress(Exception):
                if self._intake.leases.take(key):
                    self._pages_ahead += self._intake.head_start(key, urgent=urgent).unread or 1

    def run(self, keys: Sequence[int], *, urgent: bool = False) -> None:
        self.get_ready()
        from flows.prefect.intake_flow import intake_claims

        for start in range(0, len(keys), _CLAIMS_PER_FLOW_RUN):
            # Each failed claim has been reported already.
            with suppress(ClaimFailed):
                intake_claims(list(keys[start : start + _CLAIMS_PER_FLOW_RUN]), urgent)
