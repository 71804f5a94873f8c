"""What a form shows must mean the same when it comes back untouched."""

from collections import Counter
from datetime import date

import pytest

from desk.web.access import Form
from desk.web.forms import manifest_form
from desk.web.lists import causes, chart
from desk.wording.speech import LANGUAGES, Speech
from rules.loading.catalog import load_catalog
from rules.model.errors import InputError
from rules.model.manifest import Manifest
from rules.model.value_parsing import parse_value
from rules.model.vocabulary import KINDS, Kind
from rules.wording import section

CATALOG = load_catalog()
POLICY = {"insured": {"name": "Орлова Анна"}, "start": "2025-01-01", "end": "2025-12-31", "sum_insured": "100000"}
PARTIES = {
    "beneficiaries": [{"name": "Орлов Пётр", "share": "1/3"}, {"name": "Орлова Вера", "share": "2/3"}],
    "creditor": {"name": "АО «Банк»", "account": "40817810068689101467", "bik": "047019832"},
}
TERMS = {
    "sogaz-accident": {
        "sums": {"death": 5000},
        "daily_rate_percent": "0.125",
    },
    "sogaz-job-loss": {
        "grounds": ["tk:81.1.2", "tk:81.1.1"],
        "payout": "lump_sum",
        "waiting_months": 0,
        "deductible": {"kind": "conditional", "amount": 100},
    },
    "renlife-life": {"investment_linked": False, "death_payout": "sum"},
    "helios-passenger": {"disability_percent": {"1": 100, "child": "70.5"}},
    "crimea-borrower": {"sum_schedule": [{"from": "2025-06-01", "sum": 900}], "covers_oncology": True},
}


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize(
    ("kind", "name", "raw"),
    [
        (Kind.POLICY, "sum_insured", "1000"),
        (Kind.POLICY, "sum_insured", "1234567.89"),
        (Kind.POLICY, "start", "2025-02-03"),
        (Kind.TOXICOLOGY_REPORT, "ethanol", "0.125"),
        (Kind.MSE_CERTIFICATE, "group", 2),
        (Kind.MSE_CERTIFICATE, "first_time", False),
        (Kind.SICK_LEAVE, "cause_code", "02"),
        (Kind.INCOME_STATEMENT, "income", {"2025-03": "93271.86", "2025-04": "1000"}),
        *((Kind.DISMISSAL_ORDER, "ground", ground) for ground in ("tk:81.1.6.а", "tk:80", "tk:71.1", "tk:81.1.7.1")),
    ],
)
def test_a_fact_reads_back_as_it_was_shown(language, kind, name, raw):
    spec = KINDS[kind].facts[name]
    value = parse_value(spec, raw)
    assert parse_value(spec, Speech(language).typed(spec, value)) == value


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize("product", TERMS)
def test_a_manifest_reads_back_as_it_was_shown(language, product):
    risk, say = next(iter(CATALOG.products[product].risks)), Speech(language)
    paid = [{"risk": risk, "amount": "10.50", "event_date": "2025-02-03", "days": 3, "group": 2}]
    policy = POLICY | {"risks": [risk], "terms": TERMS[product], "paid_before": paid} | PARTIES
    manifest = Manifest(id="1", product=product, claimant="heir", notified_on="2025-03-04", policy=policy)

    form = manifest_form.to_form(manifest, say)

    assert manifest_form.from_form(form, "1", CATALOG) == manifest
    on_the_page = set(manifest_form.term_paths(CATALOG.products[product], form))
    assert {name for name in form if name.startswith("policy.terms.")} <= on_the_page


def test_an_error_names_the_forms_row_though_an_earlier_row_is_empty():
    policy = POLICY | {"risks": ["death"]}
    form = manifest_form.to_form(Manifest(id="1", product="sogaz-accident", policy=policy), Speech("ru"))
    rows = {"policy.paid_before.0.amount": "", "policy.paid_before.1.risk": "death", "policy.paid_before.1.amount": "x"}
    with pytest.raises(InputError) as error:
        manifest_form.from_form(Form(dict(form) | rows), "1", CATALOG)
    assert error.value.field == "policy.paid_before.1.amount"


def test_every_named_cause_of_review_is_a_reason_that_the_rules_give():
    assert set(causes.NAMES) <= set(section("reasons"))
    assert "{" not in causes.cause_of_review("outside_term", Speech("ru"))


def test_the_chart_stacks_each_weeks_outcomes_to_scale():
    by_day = {date(2025, 3, 3): Counter(pay=5), date(2025, 3, 9): Counter(pay=1, review=2)}
    plot = chart.draw(by_day, date(2025, 3, 3), date(2025, 5, 31), Speech("ru"))
    assert (plot.unit, len(plot.bars), plot.grid[-1]) == ("week", 13, (8, 0))
    assert plot.bars[0].parts == [("pay", 6, 50, 150), ("review", 2, 0, 50)]
