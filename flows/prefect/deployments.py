"""What scale-out needs on the Prefect server: a work pool, its two queues, and the intake flow's deployment."""

from contextlib import suppress
from uuid import UUID

from prefect.client.orchestration import get_client
from prefect.client.schemas.actions import WorkPoolCreate
from prefect.exceptions import ObjectAlreadyExists
from prefect.workers.process import ProcessWorker

from flows.prefect.intake_flow import intake_claims

UPLOADS_QUEUE = "uploads"
BATCH_QUEUE = "batch"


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
    await register(work_pool)
    await ProcessWorker(work_pool_name=work_pool, limit=limit).start(printer=lambda *_: None)
