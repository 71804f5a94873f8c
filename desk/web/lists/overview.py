"""The overview: outcomes over time, the straight-through rate, overdue claims and causes of review."""

from datetime import date, timedelta

from fastapi import APIRouter, Response

from desk.web.access import Viewer
from desk.web.lists import chart
from desk.web.lists.causes import cause_of_review
from desk.web.rendering import render
from store import clock
from store.ledger import spot_checks
from store.queue import listing, statistics

router = APIRouter()
PERIODS = (30, 90, 365, 0)
"""In days; 0 is all time."""
_ROWS = 7


@router.get("/overview")
def overview_page(visit: Viewer, days: int = PERIODS[0]) -> Response:
    days, today = days if days in PERIODS else PERIODS[0], clock.today()
    with visit.store.reading() as session:
        figures = statistics.since(session, first_day(days))
        overdue = listing.find(session, listing.Filter(overdue=True))
        counts = listing.counts(session, listing.Filter())
        checks = spot_checks.counts(session, first_day(days))
    first = first_day(days) if days else min([*figures.by_day, first_day(PERIODS[0])])
    return render(
        visit,
        "overview.html",
        days=days,
        periods=PERIODS,
        figures=figures,
        counts=counts,
        checks=checks,
        overdue=overdue,
        rows=_ROWS,
        causes=[
            (cause_of_review(code, visit.say), number) for code, number in figures.causes_of_review.most_common(_ROWS)
        ],
        plot=chart.draw(figures.by_day, first, today, visit.say),
        chart=chart,
    )


def first_day(days: int) -> date:
    return clock.today() - timedelta(days - 1) if days else date.min
