"""New input with an impossible value is an error that names the field; a stored claim with one goes to a handler."""

import json
from datetime import date

import pytest

from rules.deciding.engine import decide
from rules.loading.catalog import load_catalog
from rules.loading.manifests import parse_manifest
from rules.model.errors import InputError
from rules.model.history import History
from rules.model.manifest import Manifest
from rules.model.result import Deadlines
from tests.rules.builders import build, codes, raw_claim

TODAY = date(2026, 7, 1)
PAID = {"risk": "death", "amount": 1}


def manifest_with(changes):
    raw = raw_claim("sogaz-accident", "leave", changes)
    del raw["documents"]
    return raw


@pytest.mark.parametrize(
    ("changes", "field", "in_words"),
    [
        ({"insured.born": "2079-03-10"}, "policy.insured.born", "дата рождения"),
        ({"insured.born": "1900-03-10"}, "policy.insured.born", "дата рождения"),
        ({"policy.sum_insured": 0}, "policy.sum_insured", "страховая сумма"),
        ({"terms.sums": {"death": 0}}, "policy.terms.sums.death", "страховые суммы"),
        ({"terms.daily_rate_percent": 0}, "policy.terms.daily_rate_percent", "за день"),
        ({"received_on": "2052-07-01"}, "received_on", "дата получения"),
        ({"notified_on": "2026-07-03"}, "notified_on", "дата уведомления"),
        ({"policy.start": "2052-01-01", "policy.end": "2052-12-31"}, "policy.start", "начало срока"),
        (
            {"policy.paid_before": [PAID | {"paid_on": "2027-01-01"}]},
            "policy.paid_before[0].paid_on",
            "прежней выплаты",
        ),
    ],
)
def test_an_impossible_value(changes, field, in_words):
    raw = manifest_with(changes)
    with pytest.raises(InputError) as error:
        parse_manifest(json.dumps(raw).encode(), "claim.json", today=TODAY)
    assert (error.value.file, error.value.field) == ("claim.json", field)
    _, reading = build("sogaz-accident", "leave")
    result = decide(Manifest.model_validate(raw), reading, load_catalog(), None, History(today=TODAY))
    assert (result.outcome, codes(result), result.deadlines) == ("review", {"value_impossible"}, Deadlines())
    assert in_words in result.reasons[0].text


def test_tomorrow_is_possible_in_another_time_zone():
    raw = manifest_with({"received_on": "2026-07-02"})
    assert parse_manifest(json.dumps(raw).encode(), "claim.json", today=TODAY).received_on == date(2026, 7, 2)


def test_without_a_clock_a_date_is_held_against_the_term():
    with pytest.raises(InputError, match="received_on: 2052-07-01 is decades after"):
        build("sogaz-accident", "leave", {"received_on": "2052-07-01"})
