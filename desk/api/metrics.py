"""`/metrics`. Every figure is read from the store when it is asked for, so any server gives those of all processes."""

from collections.abc import Iterator, Mapping
from datetime import datetime, timedelta
from typing import Any

from fastapi import Response
from fastapi.responses import PlainTextResponse
from prometheus_client import generate_latest
from prometheus_client.core import CounterMetricFamily, GaugeMetricFamily, Metric, SummaryMetricFamily
from prometheus_client.exposition import CONTENT_TYPE_PLAIN_0_0_4
from prometheus_client.registry import Collector
from sqlalchemy import ColumnElement, func, select
from sqlalchemy.orm import Session

from desk.api.addressing import api_router
from desk.api.callers import MayScrape
from desk.http.dependencies import StoreDep
from flows.jobs.outcomes import OUTCOME_NAMES
from flows.jobs.report import DUE_WITHIN
from store import announcements, clock
from store.tables.base import Base, now
from store.tables.claims import Claim
from store.tables.erasure import Erasure
from store.tables.webhooks import Announcement
from store.work import tallies

router = api_router("", "Server")

_OPEN = Claim.closed_at.is_(None)
_QUEUES = {
    "processing": Claim.status == "processing",
    "failed": Claim.status == "failed",
    "handler": _OPEN & (Claim.status == "done"),
}
# By a tally's name: its label, the label's values that are shown from the start, and what it counts.
_COUNTERS = {
    "intakes": ("status", ("done", "failed"), "Times that a claim was read and decided, or failed."),
    "model_calls": ("answer", ("sent", "cached"), "Questions to the language model."),
    "model_tokens": ("part", ("prompt", "completion"), "Tokens that the language model counted."),
    "model_failures": ("failure", (), "Claims decided without an answer of the language model."),
}


@router.get("/metrics", response_class=PlainTextResponse)
def read_metrics(caller: MayScrape, store: StoreDep) -> Response:
    """In Prometheus's text format. It holds no personal data."""
    with store.reading() as session:
        return Response(generate_latest(_StoreMetrics(session)), media_type=CONTENT_TYPE_PLAIN_0_0_4)


class _StoreMetrics(Collector):
    def __init__(self, session: Session) -> None:
        self._session = session

    def collect(self) -> Iterator[Metric]:
        yield from self._claims()
        yield from self._work()

    def _claims(self) -> Iterator[Metric]:
        counted = self._session.execute(select(Claim.outcome, func.count()).group_by(Claim.outcome))
        outcomes = dict.fromkeys(OUTCOME_NAMES, 0) | {outcome: count for outcome, count in counted if outcome}
        yield _gauge("claims", "Stored claims by their latest outcome.", "outcome", outcomes)
        waiting = {name: self._count(Claim, where) for name, where in _QUEUES.items()}
        yield _gauge("queue_claims", "Claims that wait for the readers, a retry or a person.", "queue", waiting)
        ages = {name: self._age(Claim.created_at, where) for name, where in _QUEUES.items()}
        yield _gauge("queue_oldest_seconds", "Since the oldest of them first arrived.", "queue", ages)
        today = clock.today()
        deadlines = {
            "missed": self._count(Claim, _OPEN & (Claim.deadline < today)),
            "due": self._count(Claim, _OPEN & Claim.deadline.between(today, today + DUE_WITHIN)),
        }
        yield _gauge("deadlines", f"Open claims past a deadline, or due in {DUE_WITHIN.days} days.", "state", deadlines)

    def _work(self) -> Iterator[Metric]:
        seconds = tallies.by_label(self._session, "stage_seconds")
        stages = SummaryMetricFamily("claim_intake_stage_seconds", "A claim's time in each stage.", labels=["stage"])
        for stage, runs in tallies.by_label(self._session, "stage_runs").items():
            stages.add_metric([stage], int(runs), seconds.get(stage, 0))
        yield stages
        for name, (label, usual, meaning) in _COUNTERS.items():
            counter = CounterMetricFamily(f"claim_intake_{name}", meaning, labels=[label])
            for value, total in (dict.fromkeys(usual, 0.0) | tallies.by_label(self._session, name)).items():
                counter.add_metric([value], total)
            yield counter
        webhooks = {
            "waiting": self._count(Announcement, announcements.WAITING),
            "abandoned": self._count(Announcement, announcements.ABANDONED),
        }
        yield _gauge("webhooks", "Reports that have not been delivered.", "state", webhooks)
        for name, meaning, figure in (
            (
                "webhook_oldest_seconds",
                "The age of the oldest report that waits.",
                self._age(Announcement.at, announcements.WAITING),
            ),
            (
                "erasures_unfinished",
                "Erasures whose free pages are not yet overwritten.",
                self._count(Erasure, Erasure.stage == "removed"),
            ),
            (
                "last_batch_timestamp_seconds",
                "When the last batch ended; 0 before the first.",
                tallies.by_label(self._session, "batch_ended_at").get("", 0),
            ),
        ):
            yield GaugeMetricFamily(f"claim_intake_{name}", meaning, figure)

    def _count(self, table: type[Base], where: ColumnElement[bool]) -> int:
        return self._session.scalar(select(func.count()).select_from(table).where(where)) or 0

    def _age(self, since: Any, where: ColumnElement[bool]) -> float:
        oldest: datetime | None = self._session.scalar(select(func.min(since)).where(where))
        return (now() - oldest if oldest else timedelta()).total_seconds()


def _gauge(name: str, meaning: str, label: str, figures: Mapping[Any, float]) -> Metric:
    gauge = GaugeMetricFamily(f"claim_intake_{name}", meaning, labels=[label])
    for value, figure in figures.items():
        gauge.add_metric([value], figure)
    return gauge
