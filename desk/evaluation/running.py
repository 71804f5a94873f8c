"""Takes a labelled set through reading and the rules, with no store. Each page is read once."""

import time
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from desk.evaluation.figures import AtThreshold, EvaluationRun, Report, UnreadClaim
from desk.evaluation.labels import LabelledClaim
from desk.evaluation.marking import ClaimMark, mark_claim
from extractors.llm.settings import LlmSettings
from extractors.pool import PagePool
from extractors.reading import ClaimFile, ClaimPages, ClaimReader, PageNotRead, PendingPages, warm_up
from flows.failures import explain
from flows.jobs.folders import look_at
from rules.deciding.engine import decide
from rules.loading.catalog import Catalog
from rules.model.errors import InputError
from rules.model.manifest import Manifest
from store import clock

THRESHOLDS = (0.5, 0.7, 0.8, 0.85, 0.9, 0.95, 0.97, 0.99)
_CLAIMS_AHEAD = 6
"""Enough to keep the pool busy while one claim is marked, and few enough for flat memory."""


@dataclass(frozen=True)
class Plan:
    llm: LlmSettings | None = None
    compare_llm: bool = False
    threshold: float | None = None
    sweep: Sequence[float] = ()
    list_misses: bool = False


@dataclass(frozen=True)
class _Started:
    claim: LabelledClaim
    manifest: Manifest
    pending: PendingPages


def _failure(claim: LabelledClaim, error: Exception) -> UnreadClaim:
    return UnreadClaim(
        claim=claim.id, error=explain(error), error_ru=error.ru if isinstance(error, InputError) else None
    )


class _Evaluation:
    def __init__(self, pool: PagePool, catalog: Catalog, plan: Plan) -> None:
        self._catalog, self._plan = catalog, plan
        self._patterns = ClaimReader(pool)
        self._configured = ClaimReader(pool, llm=plan.llm)
        model = plan.llm.model if plan.llm and plan.llm.base_url else None
        self.report = Report(
            run=EvaluationRun(model=model, misses=[] if plan.list_misses else None),
            without_model=EvaluationRun(misses=[] if plan.list_misses else None) if plan.compare_llm else None,
            thresholds=[AtThreshold(threshold=threshold) for threshold in plan.sweep],
        )

    def start(self, claims: Sequence[LabelledClaim]) -> Iterator[_Started]:
        """Yields the claims in order, with the next few already being read."""
        ahead: deque[_Started] = deque()
        for claim in claims:
            try:
                folder = look_at(claim.folder)
                manifest = folder.manifest(self._catalog)
                manifest.received_on = manifest.received_on or clock.today()
                files = [ClaimFile.at(upload.path, upload.name) for upload in folder.uploads]
                ahead.append(_Started(claim, manifest, self._patterns.start(files)))
            except (InputError, OSError) as error:
                self.report.failures.append(_failure(claim, error))
            if len(ahead) > _CLAIMS_AHEAD:
                yield ahead.popleft()
        yield from ahead

    def finish(self, started: _Started) -> None:
        report = self.report
        warm_up()  # or the first claim's time would include loading the dictionaries
        try:
            pages = started.pending.wait()
        except PageNotRead as error:
            report.failures.append(_failure(started.claim, error))
            return
        for run, reader in ((report.without_model, self._patterns), (report.run, self._configured)):
            if run:
                began = time.perf_counter()
                mark = self._mark(started, pages, reader, self._plan.threshold)
                run.add(mark, time.perf_counter() - began)
        for point in report.thresholds:
            point.add(self._mark(started, pages, self._patterns, point.threshold))
        report.claims += 1
        report.pages += len(pages.pages)

    def _mark(self, started: _Started, pages: ClaimPages, reader: ClaimReader, threshold: float | None) -> ClaimMark:
        policy = started.manifest.policy
        names = [name for name in (policy.insured.name, policy.beneficiary) if name] if policy else []
        insured = policy.insured.name if policy else None
        reading, use = reader.understand(pages, threshold=threshold, known_names=names, insured=insured)
        result = decide(started.manifest, reading, self._catalog)
        result.llm = use
        return mark_claim(started.claim.id, started.claim.labels, result)


def evaluate_set(
    claims: Sequence[LabelledClaim], catalog: Catalog, plan: Plan, on_progress: Callable[[int], None] = lambda _: None
) -> Report:
    """`on_progress` hears how many claims are done. One that cannot be read is a failure; the rest go on."""
    began = time.perf_counter()
    with PagePool() as pool:
        evaluation = _Evaluation(pool, catalog, plan)
        report = evaluation.report
        for started in evaluation.start(claims):
            evaluation.finish(started)
            on_progress(report.claims + len(report.failures))
    report.seconds = round(time.perf_counter() - began, 1)
    return report
