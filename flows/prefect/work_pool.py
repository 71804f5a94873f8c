"""Hands claims to the workers of a Prefect work pool, and hands them out again when a worker dies."""

import asyncio
import logging
import math
import threading
import time
from collections.abc import Sequence
from dataclasses import dataclass, field
from http import HTTPStatus
from uuid import UUID

from prefect.client.orchestration import SyncPrefectClient, get_client
from prefect.client.schemas.filters import FlowRunFilter, FlowRunFilterId
from prefect.client.schemas.objects import State, WorkerStatus
from prefect.exceptions import PrefectHTTPStatusError
from prefect.states import Crashed
from sqlalchemy import select

from flows.prefect.deployments import BATCH_QUEUE, UPLOADS_QUEUE, register
from flows.prefect.orchestrator import Orchestrator
from flows.steps.intake import Intake
from store.tables.claims import Claim

_log = logging.getLogger(__name__)
# A flow run pays for a new process, so it takes several claims; but an upload may wait for one run to end.
_MOST_CLAIMS_PER_RUN = 10
_FEWEST_RUNS = 4
# Prefect answers with at most 200 flow runs at a time. The rest of a night waits here, not on the server.
_MOST_RUNS_OUT = 200
_ATTEMPTS = 3
_START_SECONDS = 120
_POLL_SECONDS = 1


@dataclass
class _Run:
    keys: set[int]
    attempt: int = 1
    begun: bool = False
    last_alive: float = field(default_factory=time.monotonic)


def workers_online(work_pool: str) -> int:
    with get_client(sync_client=True) as client:
        try:
            workers = client.read_workers_for_work_pool(work_pool)
        except PrefectHTTPStatusError as error:
            if error.response.status_code != HTTPStatus.NOT_FOUND:
                raise
            return 0
    return sum(worker.status == WorkerStatus.ONLINE for worker in workers)


class WorkPoolRunner:
    def __init__(self, intake: Intake, orchestrator: Orchestrator, work_pool: str) -> None:
        self._intake = intake
        self._orchestrator = orchestrator
        self._work_pool = work_pool
        self._registering = threading.Lock()
        self._deployment: UUID | None = None

    def get_ready(self) -> None:
        self._deployment_id()

    def head_start(self, key: int, *, urgent: bool = False) -> None:
        """Reading is the workers' job."""

    def run(self, keys: Sequence[int], *, urgent: bool = False) -> None:
        deployment = self._deployment_id()
        size = min(_MOST_CLAIMS_PER_RUN, math.ceil(len(keys) / _FEWEST_RUNS))
        waiting = [_Run(set(keys[start : start + size])) for start in range(0, len(keys), size)]
        out: dict[UUID, _Run] = {}
        if not workers_online(self._work_pool):
            _log.warning("No worker is online in the pool %s. Waiting for `claim-intake worker`.", self._work_pool)
        with get_client(sync_client=True) as client:
            while (waiting or out) and not self._intake.stopping:
                while waiting and len(out) < _MOST_RUNS_OUT:
                    run = waiting.pop(0)
                    created = client.create_flow_run_from_deployment(
                        deployment,
                        parameters={"claims": sorted(run.keys), "urgent": urgent},
                        work_queue_name=UPLOADS_QUEUE if urgent else BATCH_QUEUE,
                    )
                    out[created.id] = run
                time.sleep(_POLL_SECONDS)
                waiting[:0] = self._collect(client, out)

    def _deployment_id(self) -> UUID:
        with self._registering:
            if self._deployment is None:
                self._orchestrator.wait()
                self._deployment = asyncio.run(register(self._work_pool))
            return self._deployment

    def _collect(self, client: SyncPrefectClient, out: dict[UUID, _Run]) -> list[_Run]:
        """Reports finished claims, takes ended runs off `out`, and returns those to try again."""
        found = client.read_flow_runs(flow_run_filter=FlowRunFilter(id=FlowRunFilterId(any_=list(out))))
        states = {flow_run.id: flow_run.state for flow_run in found}
        again = []
        for run_id, run in list(out.items()):
            state = states.get(run_id)
            held = self._report_finished(run)
            if run.keys and (held or not self._is_lost(run, state)):
                continue
            del out[run_id]
            if run.keys and state and not state.is_final():
                client.set_flow_run_state(run_id, Crashed(message="Its worker stopped answering."), force=True)
            if run.keys and run.attempt < _ATTEMPTS:
                again.append(_Run(run.keys, run.attempt + 1))
                continue
            for key in run.keys:
                self._intake.finish(
                    key, f"{_ATTEMPTS} flow runs in a row ended without a result; see the workers' logs"
                )
        return again

    def _report_finished(self, run: _Run) -> bool:
        """Says whether a live process holds any of the run's other claims."""
        with self._intake.store.reading() as session:
            claims = session.scalars(select(Claim).where(Claim.key.in_(run.keys))).all()
            held = any(self._intake.leases.is_held(session, claim) for claim in claims if claim.status == "processing")
        finished = [claim for claim in claims if claim.status != "processing"]
        for claim in finished:
            run.keys.remove(claim.key)
            self._intake.on_finished(claim.key, claim.error)
        if held or finished:
            run.begun, run.last_alive = True, time.monotonic()
        return held

    def _is_lost(self, run: _Run, state: State | None) -> bool:
        """Prefect leaves the run of a killed worker `Running` for ever, so our own leases are the sign of life."""
        if state is None or state.is_final():
            return True
        if state.is_scheduled():
            run.last_alive = time.monotonic()
        return time.monotonic() - run.last_alive > (
            self._intake.settings.lease_seconds if run.begun else _START_SECONDS
        )
