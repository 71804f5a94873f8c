"""`batch`, `schedule` and `worker`: claims in bulk."""

import os
import sys
from contextlib import closing, suppress
from pathlib import Path
from typing import Annotated

import typer

from desk.cli.claims import ProductOption
from desk.terminal import SOME_FAILED, JsonFlag, fail, harmless, in_russian, plain_errors, say

_Inbox = Annotated[Path, typer.Argument(help="A folder of claim folders.")]


def batch(inbox: _Inbox, product: ProductOption = None, as_json: JsonFlag = False) -> None:
    """Do an inbox's new and changed claims. Ends with the morning report.

    Example: claim-intake batch inbox --json > results.jsonl
    """
    _check_inbox(inbox)
    with plain_errors():
        from desk.cli.reporter import Reporter
        from flows.jobs.batch import run_batch
        from flows.prefect.runners import open_runner
        from flows.steps.intake import Intake
        from flows.webhook import deliver_due
        from store.database import Store

        with closing(Store()) as store, Intake(store) as intake:
            intake.check_product(product)
            with Reporter(as_json=as_json) as reporter:
                report = run_batch(intake, open_runner, inbox, reporter, reporter.expect, product)
            print(harmless(report.text(russian=in_russian())), file=sys.stderr if as_json else sys.stdout)
            report.save(store.home, russian=in_russian())
            deliver_due(store, intake.settings)
    raise typer.Exit(SOME_FAILED if report.failures else 0)


def schedule(
    inbox: _Inbox,
    cron: Annotated[str, typer.Option(help="When to run: minute, hour, day, month, weekday.")] = "0 2 * * *",
    timezone: Annotated[str, typer.Option(help="The time zone of --cron.  [default: CLAIM_INTAKE_TIME_ZONE]")] = "",
    name: Annotated[str, typer.Option(help="The deployment's name in Prefect: one for each inbox.")] = "nightly",
) -> None:
    """Run the batch every night. Registers a Prefect deployment and serves it until stopped.

    Example: claim-intake schedule inbox --cron "30 1 * * *" --timezone Asia/Yekaterinburg
    """
    from zoneinfo import available_timezones

    _check_inbox(inbox)
    if timezone and timezone not in available_timezones():
        fail(
            f"--timezone: {timezone} is not a time zone such as Europe/Moscow",
            f"--timezone: {timezone} — не часовой пояс вида Europe/Moscow",
        )
    with plain_errors():
        from flows.prefect.orchestrator import Orchestrator
        from flows.steps.intake import Intake
        from store import clock
        from store.database import Store

        timezone = timezone or clock.zone().key
        # Wrong settings or products should stop this command now, not the batch at night.
        with closing(Store()) as store, Intake(store):
            home = store.home
        with Orchestrator(home, full=True) as orchestrator:
            from flows.prefect.nightly import check_cron, serve_nightly

            check_cron(cron)
            orchestrator.wait()
            print(
                say(
                    f"The batch runs at '{cron}' ({timezone}). Reports go to {home / 'reports'}. Ctrl-C stops.",
                    f"Расписание: «{cron}» ({timezone}). Отчёты: {home / 'reports'}. Остановить: Ctrl-C.",
                ),
                flush=True,
            )
            serve_nightly(inbox, name, cron, timezone, russian=in_russian())


def worker(
    limit: Annotated[int, typer.Option(min=1, help="Flow runs at a time. Each uses every core.")] = 2,
) -> None:
    """Do claims for a Prefect work pool. CLAIM_INTAKE_WORK_POOL names it.

    On SIGTERM or Ctrl-C it finishes the claims in hand first.

    Example: PREFECT_API_URL=http://prefect:4200/api CLAIM_INTAKE_WORK_POOL=claims claim-intake worker
    """
    with plain_errors():
        import asyncio

        from flows.prefect.orchestrator import Orchestrator, standing_server
        from flows.steps.intake import Intake
        from store.database import Store

        with closing(Store()) as store, Intake(store) as intake:
            work_pool = intake.settings.work_pool
        if not (work_pool and standing_server()):
            fail(
                "a worker needs CLAIM_INTAKE_WORK_POOL and PREFECT_API_URL",
                "обработчику нужны CLAIM_INTAKE_WORK_POOL и PREFECT_API_URL",
            )
        # Prefect's default of 10 s between looks at the queue is longer than an upload takes.
        os.environ.setdefault("PREFECT_WORKER_QUERY_SECONDS", "1")
        with Orchestrator(store.home, quiet=False) as orchestrator, suppress(KeyboardInterrupt):
            from flows.prefect.deployments import work

            orchestrator.wait()
            asyncio.run(work(work_pool, limit))


def _check_inbox(inbox: Path) -> None:
    if not inbox.is_dir():
        fail(f"{inbox}: no such folder", f"{inbox}: такой папки нет")
    if any(inbox.glob("claim.json")) or any(inbox.glob("claim.y*ml")):
        fail(
            f"{inbox} is itself a claim folder. Name the folder above it, or use `claim-intake run`.",
            f"{inbox} — это папка одного дела. Укажите папку уровнем выше или вызовите `claim-intake run`.",
        )
