"""The nightly job: every claim folder of an inbox that is new, changed, or still without a result."""

import time
from collections.abc import Callable
from contextlib import ExitStack
from pathlib import Path

from sqlalchemy import select

from extractors.file_names import natural_order, readable
from extractors.opening import is_clutter
from flows.jobs.folder_job import ErasedFolder, Finished, FolderJob, address_of, failure
from flows.jobs.folders import files_open_for_writing, look_at
from flows.jobs.report import MorningReport
from flows.jobs.retention import RetentionSettings, erase_expired
from flows.jobs.runner import OpenRunner
from flows.steps.intake import Intake
from store.tables.claims import Claim, Folder
from store.tables.work import UnprintedResult
from store.work import tallies


def run_batch(
    intake: Intake,
    open_runner: OpenRunner,
    inbox: Path,
    show: Callable[[Finished], None] = lambda finished: None,
    expect: Callable[[int], None] = lambda total: None,
    product: str | None = None,
) -> MorningReport:
    """`show` gets each claim as soon as its result is stored; `expect` gets their number beforehand."""
    morning, retention_days = MorningReport(), RetentionSettings().retention_days

    def report(finished: Finished) -> None:
        morning.count(finished)
        show(finished)

    intake.store.originals.tidy()
    stamps = _stamps_of_changed(intake, inbox, morning, report)
    open_files = files_open_for_writing() if stamps else set()
    job = FolderJob(intake, report, product)
    with ExitStack() as resources:
        runner = None
        for path, stamp in stamps.items():
            try:
                folder = look_at(path)
                if folder.stamp != stamp or not folder.entries or folder.file_being_written(open_files):
                    morning.being_written.append(readable(path.name))
                    continue
                claim = job.take_in(folder)
            except ErasedFolder:
                morning.erased_in_inbox += 1
                continue
            except Exception as error:
                report(failure(path, error))
                continue
            if claim.status == "done":
                morning.unchanged += not job.report_if_unprinted(claim, path)
                continue
            # A night with nothing to do starts neither Prefect nor the readers.
            runner = runner or resources.enter_context(open_runner(intake))
            job.queue(claim, path, runner)
        if runner:
            expect(len(job.waiting) + len(morning.failures))
            job.run(runner)
    morning.in_other_hands = len(job.waiting)
    morning.expired = sum(1 for _ in erase_expired(intake.store, retention_days))
    morning.add_deadlines(intake.store)
    with intake.store.writing() as session:
        tallies.put(session, "batch_ended_at", "", time.time())
    return morning


def _stamps_of_changed(
    intake: Intake, inbox: Path, morning: MorningReport, report: Callable[[Finished], None]
) -> dict[Path, str]:
    """Returns only after the newest of them has had its time to settle."""
    with intake.store.reading() as session:
        finished = select(Folder.path, Folder.stamp).join(Claim).where(Claim.status == "done")
        printed = finished.where(Claim.key.not_in(select(UnprintedResult.claim_key)))
        done = dict(session.execute(printed).all())
    stamps, newest = {}, 0.0
    for path in sorted(inbox.iterdir(), key=lambda path: natural_order(path.name)):
        if path.name.startswith(".") or is_clutter(readable(path.name)):
            continue
        if not path.is_dir():
            morning.loose_files.append(readable(path.name))
            continue
        try:
            folder = look_at(path)
        except Exception as error:
            report(failure(path, error))
            continue
        if done.get(address_of(path)) == folder.stamp:
            morning.unchanged += 1
        else:
            stamps[path], newest = folder.stamp, max(newest, folder.changed_at)
    # A file server's clock may run ahead of ours.
    age = max(time.time() - newest, 0)
    time.sleep(max(intake.settings.settle_seconds - age, 0))
    return stamps
