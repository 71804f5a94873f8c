"""What scale-out needs on the Prefect server: a work pool, its two queues, and the intake flow's deployment."""

import asyncio
import signal
from contextlib import suppress
from uuid import UUID

from prefect.client.orchestration import get_client
from prefect.client.schemas.actions import WorkPoolCreate
from prefect.client.schemas.objects import FlowRun
from prefect.exceptions import ObjectAlreadyExists, PrefectHTTPStatusError
from prefect.workers.process import ProcessWorker

from flows.prefect.intake_flow import intake_claims

UPLOADS_QUEUE = "uploads"
BATCH_QUEUE = "batch"
_DRAIN_POLL_SECONDS = 0.2


async def register(work_pool: str) -> UUID:
    """Safe to repeat, and to run from several machines at once."""
    async with get_client() as client:
        with suppress(ObjectAlreadyExists):
            template = ProcessWorker.get_default_base_job_template()
            await client.create_work_pool(WorkPoolCreate(name=work_pool, type="process", base_job_template=template))
        # A free worker takes from the queue with the lowest number, so an upload never waits behind the night's claims.
        for priority, queue in enumerate((UPLOADS_QUEUE, BATCH_QUEUE), start=1):
            with suppress(ObjectAlreadyExists):
                await client.create_work_queue(queue, priority=priority, work_pool_name=work_pool)
        return await client.create_deployment(
            flow_id=await client.create_flow(intake_claims),
            name=work_pool,
            entrypoint=f"{intake_claims.fn.__module__}.{intake_claims.fn.__name__}",
            work_pool_name=work_pool,
            work_queue_name=BATCH_QUEUE,
            enforce_parameter_schema=False,
        )


async def work(work_pool: str, limit: int) -> None:
    """On SIGTERM or Ctrl-C it takes no more runs, finishes those in hand, and leaves the pool's list of workers."""
    stopping = asyncio.Event()
    for number in (signal.SIGTERM, signal.SIGINT):
        asyncio.get_running_loop().add_signal_handler(number, stopping.set)
    await register(work_pool)
    worker = _DrainingWorker(work_pool_name=work_pool, limit=limit)
    working = asyncio.create_task(worker.start(printer=lambda *_: None))
    working.add_done_callback(lambda _: stopping.set())
    await stopping.wait()
    worker.draining = True
    while not working.done() and worker.is_busy():
        await asyncio.sleep(_DRAIN_POLL_SECONDS)
    working.cancel()
    with suppress(asyncio.CancelledError):
        await working
    async with get_client() as client:
        with suppress(PrefectHTTPStatusError):
            await client.request(
                "DELETE",
                "/work_pools/{work_pool_name}/workers/{name}",
                path_params={"work_pool_name": work_pool, "name": worker.name},
            )


class _DrainingWorker(ProcessWorker):
    draining = False
    _asking = False

    async def get_and_submit_flow_runs(self) -> list[FlowRun]:
        if self.draining:
            return []
        self._asking = True
        try:
            return await super().get_and_submit_flow_runs()
        finally:
            self._asking = False

    def is_busy(self) -> bool:
        return self.is_setup and (self._asking or self.limiter.borrowed_tokens > 0)
