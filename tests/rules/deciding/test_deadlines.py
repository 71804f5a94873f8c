"""When the insurer's clock starts, and the deadlines that run from the day of signing."""

from datetime import date

import pytest

from rules.deciding.deadlines import once_signed
from rules.deciding.engine import decide
from rules.loading.catalog import load_catalog
from rules.model.evidence import PageRef
from rules.model.history import History
from tests.rules.builders import build, decided

ACCIDENT, PASSENGER = "sogaz-accident", "helios-passenger"
FIRST, LATE = date(2025, 7, 7), date(2025, 7, 21)
LEAVE = {"start": "2025-06-02", "end": "2025-06-21"}


@pytest.mark.parametrize(
    ("changes", "clock_starts"),
    [
        pytest.param({"consent": {}}, FIRST, id="a needless paper"),
        pytest.param({"sick_leave 2": LEAVE}, FIRST, id="a copy"),
        pytest.param({"accident_report": {"accident_date": "2025-06-02"}}, FIRST, id="one that only agrees"),
        pytest.param({"without": ["sick_leave"], "consent": {}}, FIRST, id="a needless one in an incomplete file"),
        pytest.param({}, LATE, id="the only leave"),
        pytest.param({"sick_leave 2": {"start": "2025-06-22", "end": "2025-06-25"}}, LATE, id="a further leave"),
    ],
)
def test_the_clock_runs_from_the_last_necessary_paper(changes, clock_starts):
    manifest, reading = build(ACCIDENT, "leave", changes | {"received_on": LATE}, scanned=True)
    reading.documents[-1].pages = [PageRef(file="late.zip/1.jpg", page=1)]
    result = decide(manifest, reading, load_catalog(), None, History(arrivals={"scan.pdf": FIRST, "late.zip": LATE}))
    assert result.deadlines == decided(ACCIDENT, "leave", changes | {"received_on": clock_starts}).deadlines


@pytest.mark.parametrize(
    ("product", "changes", "signed_on", "field", "due"),
    [
        (PASSENGER, {}, "2025-07-10", "pay_by", "2025-07-31"),
        (ACCIDENT, {}, "2025-07-10", "pay_by", "2025-08-18"),
        (PASSENGER, {"policy.risks": ["death"]}, "2025-08-15", "notify_refusal_by", "2025-08-20"),
        (ACCIDENT, {"policy.risks": ["death"]}, "2025-08-15", "notify_refusal_by", "2025-08-18"),
        (
            ACCIDENT,
            {"policy.risks": ["death"], "without": ["sick_leave"]},
            "2025-07-10",
            "notify_refusal_by",
            "2025-07-15",
        ),
    ],
)
def test_signing_starts_the_deadlines_that_run_from_the_decision(product, changes, signed_on, field, due):
    result = decided(product, "leave", changes | {"received_on": FIRST})
    deadlines = once_signed(result, load_catalog().products[product], date.fromisoformat(signed_on))
    assert (str(getattr(deadlines, field)), deadlines.decide_by) == (due, result.deadlines.decide_by)
