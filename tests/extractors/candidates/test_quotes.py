from datetime import date
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from extractors.candidates import parse_fact
from rules.model.value_parsing import parse_value
from rules.model.vocabulary import KINDS
from tests.extractors.babble import BABBLE

SPECS = {name: spec for kind in KINDS.values() for name, spec in kind.facts.items()}


@pytest.mark.parametrize(
    ("name", "quote", "value"),
    [
        ("person", "Рудневой Нине Львовне", "Руднева Нина Львовна"),
        ("start", "с 3 по 17 мая 2025", date(2025, 5, 3)),
        ("end", "с 3 по 17 мая 2025", date(2025, 5, 17)),
        ("icd10", "542.0", "S42.0"),
        ("debt", "304 500,25 руб.", Decimal("304500.25")),
        ("ethanol", "этанол: в моче 2,1 ‰, в крови 1,4 ‰", Decimal("1.4")),
        ("intoxicated", "признаков опьянения нет", False),
        ("at_work", "травма на производстве", True),
        ("group", "II (вторая) группа", 2),
        ("manner", "от самоубийства", "suicide"),
        ("probation_months", "3 (три) месяца", 3),
        ("ground", "по собственному желанию", "tk:77.1.3"),
        ("cause_code", "код 02", "02"),
        ("position", "старшего кассира", "старший кассир"),
        ("policy_number", "полис № НС-2025-000417", "НС-2025-000417"),
        ("income", "март 2025 — 50 000,00", {"2025-03": Decimal(50000)}),
    ],
)
def test_a_quote_gives_its_value(name, quote, value):
    assert parse_fact(SPECS[name], quote) == value


@pytest.mark.parametrize(
    ("name", "quote"),
    [
        ("accident_date", "02.05.2025 или 03.05.2025"),
        ("intoxicated", "алкогольное опьянение?"),
        ("first_time", "впервые, повторно"),
        ("account", "4081781093816"),
        ("person", "лечащий врач"),
    ],
)
def test_a_quote_with_no_value_or_two_gives_nothing(name, quote):
    assert parse_fact(SPECS[name], quote) is None


@settings(max_examples=400, deadline=None, derandomize=True)
@given(st.sampled_from(sorted(SPECS)), BABBLE | st.text())
def test_any_text_gives_a_valid_value_or_nothing(name, quote):
    value = parse_fact(SPECS[name], quote)
    assert value is None or parse_value(SPECS[name], value) == value


@settings(max_examples=100, deadline=None, derandomize=True)
@given(
    st.dates(date(1950, 1, 1), date(2049, 12, 31)), st.sampled_from(["%d.%m.%Y", "%d.%m.%y", "%Y-%m-%d", "%d %m %Y"])
)
def test_any_date_reads_back(day, form):
    assert parse_fact(SPECS["died_on"], f"умер {day.strftime(form)} г.") == day
