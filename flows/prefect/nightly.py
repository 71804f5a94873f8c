"""The batch as a scheduled Prefect deployment."""

import os
import time
from pathlib import Path

from prefect import flow
from prefect.client.schemas.objects import State
from prefect.client.schemas.schedules import CronSchedule
from prefect.runtime import deployment, flow_run
from prefect.schedules import Cron
from prefect.states import Completed
from prefect.types.entrypoint import EntrypointType

from flows.failures import ClaimFailed, anonymous
from flows.jobs.batch import run_batch
from flows.prefect import current
from flows.prefect.runners import open_runner
from flows.webhook import deliver_due
from rules.model.errors import InputError
from store.work import tallies

# The served process inherits these. As parameters, they would put a path of the operator's into Prefect's database.
_INBOX = "_CLAIM_INTAKE_INBOX"
_IN_RUSSIAN = "_CLAIM_INTAKE_REPORT_IN_RUSSIAN"
_BEGAN_AT = "scheduled_batch_began_at"


@flow(name="claim-intake-batch")
def nightly_batch() -> State[None] | None:
    """Takes in the inbox and leaves the morning report in the data folder."""
    name, began = deployment.name or "", time.time()
    try:
        with current.ensured() as intake:
            with intake.store.reading() as session:
                last_began = tallies.by_label(session, _BEGAN_AT).get(name, 0)
            # Prefect starts a run for every night that was missed, and the first of them does the work of all.
            if flow_run.scheduled_start_time.timestamp() < last_began:
                return Completed(name="Skipped", message="A batch has run since this one was due.")
            report = run_batch(intake, open_runner, Path(os.environ[_INBOX]))
            with intake.store.writing() as session:
                tallies.put(session, _BEGAN_AT, name, began)
            report.save(intake.store.home, russian=bool(os.environ[_IN_RUSSIAN]))
            deliver_due(intake.store, intake.settings)
        failure = f"{len(report.failures)} claims got no result; see the morning report" if report.failures else None
    except Exception as error:
        failure = anonymous(error)
    if failure:
        raise ClaimFailed(failure)
    return None


def check_cron(cron: str) -> None:
    try:
        CronSchedule(cron=cron)
    except ValueError:
        raise InputError(
            "--cron", None, f"{cron!r} is not a cron time such as '0 2 * * *'", f"«{cron}» — не запись вида «0 2 * * *»"
        ) from None


def serve_nightly(inbox: Path, name: str, cron: str, timezone: str, *, russian: bool) -> None:
    """Blocks until the process is stopped."""
    os.environ.update({_INBOX: str(inbox.resolve()), _IN_RUSSIAN: "1" if russian else ""})
    nightly_batch.serve(
        name=name,
        schedule=Cron(cron, timezone=timezone),
        limit=1,
        print_starting_message=False,
        pause_on_shutdown=False,
        entrypoint_type=EntrypointType.MODULE_PATH,
    )
