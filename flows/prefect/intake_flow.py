"""The Prefect flow that every claim goes through. It gets claims' keys and returns nothing of their content."""

from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from contextvars import copy_context

from prefect import flow, task
from prefect.cache_policies import NO_CACHE

from flows.failures import ClaimFailed, anonymous, explain
from flows.prefect import current
from flows.steps.intake import Intake


@contextmanager
def _only_anonymous_errors(intake: Intake, key: int) -> Iterator[None]:
    failure = None
    try:
        yield
    except Exception as error:
        intake.errors[key] = explain(error)
        failure = ClaimFailed(anonymous(error))
    # Raised out here, so that it is not chained to an error that may quote a page.
    if failure:
        raise failure from None


@task(name="read-pages", task_run_name="read-pages-{claim}", retries=1, cache_policy=NO_CACHE)
def _read_pages(claim: int, urgent: bool) -> None:
    intake = current.intake()
    with _only_anonymous_errors(intake, claim):
        intake.read_pages(claim, urgent=urgent)


@task(name="extract-and-decide", task_run_name="extract-and-decide-{claim}", retries=1, cache_policy=NO_CACHE)
def _extract_and_decide(claim: int, urgent: bool) -> None:
    intake = current.intake()
    with _only_anonymous_errors(intake, claim):
        intake.decide(claim, urgent=urgent)


# A task and not a subflow: a task's states travel in the background, and each of a flow's waits for the server.
@task(name="claim", task_run_name="claim-{claim}", cache_policy=NO_CACHE)
def _claim(claim: int, urgent: bool) -> None:
    _read_pages(claim, urgent)
    _extract_and_decide(claim, urgent)


@flow(name="claim-intake")
def intake_claims(claims: list[int], urgent: bool = False) -> None:
    """Reads and decides stored claims, several at a time, so that no core idles between one claim and the next."""
    with current.ensured() as intake:
        threads = ThreadPoolExecutor(intake.claims_at_once)
        try:
            runs = [threads.submit(copy_context().run, _take_in, intake, key, urgent) for key in claims]
            failed = sum(not run.result() for run in runs)
        finally:
            threads.shutdown(wait=False, cancel_futures=True)
    if failed:
        raise ClaimFailed(f"{failed} of {len(claims)} claims got no result")


def _take_in(intake: Intake, key: int, urgent: bool) -> bool:
    try:
        if not intake.leases.take(key):
            return True
        _claim(key, urgent)
    except Exception as error:
        intake.finish(key, intake.errors.get(key) or explain(error))
        return False
    intake.finish(key, None)
    return True
