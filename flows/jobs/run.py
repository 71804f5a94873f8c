"""The main job: the folders given, each to a result."""

import time
from collections.abc import Callable, Sequence
from contextlib import ExitStack
from pathlib import Path

from flows.jobs.folder_job import Finished, FolderJob, failure
from flows.jobs.folders import look_at
from flows.jobs.runner import OpenRunner
from flows.steps.intake import Intake
from store.tables.claims import Claim

_POLL_SECONDS = 0.5


def run_folders(
    intake: Intake,
    open_runner: OpenRunner,
    folders: Sequence[Path],
    report: Callable[[Finished], None],
    product: str | None = None,
) -> None:
    """Reports every folder once, as it finishes."""
    job = FolderJob(intake, report, product)
    with ExitStack() as resources:
        runner = None
        for path in folders:
            try:
                claim = job.take_in(look_at(path), again=True)
            except Exception as error:
                report(failure(path, error))
                continue
            # A call whose every folder is wrong is answered without starting Prefect.
            runner = runner or resources.enter_context(open_runner(intake))
            job.queue(claim, path, runner)
        while runner and job.waiting:
            job.run(runner)
            _wait_for_others(intake, job)


def _wait_for_others(intake: Intake, job: FolderJob) -> None:
    """Reports the claims that were closed, or that another process had in hand. Leaves those it dropped."""
    for key in list(job.waiting):
        while True:
            with intake.store.reading() as session:
                claim = session.get_one(Claim, key)
                if claim.status != "processing" or not intake.leases.is_held(session, claim):
                    break
            time.sleep(_POLL_SECONDS)
        if claim.status != "processing":
            job.finish(key, claim.error)
