from contextlib import suppress
from datetime import date
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from rules.model.errors import BadValue
from rules.model.value_parsing import parse_value
from rules.model.vocabulary import KINDS

SPECS = {name: spec for kind in KINDS.values() for name, spec in kind.facts.items()}
JULY_7 = date(2025, 7, 7)


@pytest.mark.parametrize(
    ("fact", "spellings", "value"),
    [
        ("born", ["2025-07-07", "07.07.2025", " 7.7.2025 г.", "7 июля 2025 года", "07/07/2025", "20250707"], JULY_7),
        ("born", ["2025-07-07T00:00:00+03:00", "07.07.2025 0:00", "July 7, 2025"], JULY_7),
        ("share", ["1/2", "2/4 доли", "½", "0,5", "50 %", 0.5], "1/2"),
        ("born", ["31072025", "31/07/2025", "07/31/2025"], date(2025, 7, 31)),
        ("debt", ["1 000 000,00", "1\u00a0000\u00a0000 руб.", "1,000,000.00", "1.000.000", 1000000, 1e6], 1000000),
        ("debt", ["93 271,86 ₽", "93271.86", 93271.86], Decimal("93271.86")),
        ("ethanol", ["0,350", "0.35 г/л", "0,35‰", 0.35], Decimal("0.35")),
        ("percent", ["30 %", 30], 30),
        ("stamps", ["2", 2.0], 2),
        ("intoxicated", ["Да", "TRUE", True, 1], True),
        ("intoxicated", ["нет", "false", False], False),
        ("group", ["II", "вторая", "2 группа", 2], 2),
        ("group", ["Child", "ребёнок-инвалид"], "child"),
        ("icd10", ["к70,3", "K70.3", "K 703"], "K70.3"),
        ("ground", ["tk:81.1.6.a", "81.1.6.а", "подп. «а» п. 6 ч. 1 ст. 81 ТК РФ"], "tk:81.1.6.а"),
        ("ground", ["ст. 81 п. 2", "пункт 2 части 1 статьи 81"], "tk:81.1.2"),
        ("cause_code", ["02", 2], "02"),
        ("account", ["0081 7810", "0081-7810"], "00817810"),
        ("income", [{"2025-03": "1 000,5"}, "03.2025: 1 000,50\n", "2025-3 1000.5"], {"2025-03": Decimal("1000.5")}),
    ],
)
def test_every_usual_spelling_gives_the_same_value(fact, spellings, value):
    assert [parse_value(SPECS[fact], spelling) for spelling in spellings] == [value] * len(spellings)
    typed = parse_value(SPECS[fact], spellings[0])
    assert parse_value(SPECS[fact], typed) == typed


@pytest.mark.parametrize(
    ("fact", "raw", "cause"),
    [
        ("born", "01/02/2025", "ambiguous"),
        ("born", "07.07.25", "four digits"),
        ("born", "31.06.2025", "not in the calendar"),
        ("born", "0225-07-07", "impossible year"),
        ("born", 1751846400, "not a date"),
        ("share", "3/2", "not a share"),
        ("share", "50", "not a share"),
        ("debt", "1,000", "ambiguous"),
        ("debt", "500.000", "ambiguous"),
        ("debt", "1 00 000", "not a number"),
        ("debt", "-5", "negative"),
        ("debt", "0.005", "fractions of a kopeck"),
        ("debt", "NaN", "not a number"),
        ("debt", True, "not a number"),
        ("debt", "1e99", "too large"),
        ("percent", "101", "more than 100"),
        ("stamps", "1,5", "whole number"),
        ("intoxicated", "возможно", "neither true nor false"),
        ("group", 4, "known: 1, 2, 3, child"),
        ("icd10", "перелом", "ICD-10"),
        ("ground", "по сокращению", "tk:81.1.2"),
        ("person", " ", "empty"),
        ("person", ["Иванов"], "not text"),
        ("income", "03.2025: 1; 2025-03: 2", "twice"),
        ("income", "13.2025: 1", "not a month"),
    ],
)
def test_a_doubtful_meaning_is_refused_in_both_languages(fact, raw, cause):
    with pytest.raises(BadValue, match=cause) as error:
        parse_value(SPECS[fact], raw)
    assert error.value.ru != str(error.value)


@settings(max_examples=120, derandomize=True, deadline=None, database=None)
@given(st.text() | st.text("0123456789.,-/: eE²٣стпч") | st.floats() | st.integers())
def test_any_input_gives_a_value_or_our_error(raw):
    for spec in {spec.type: spec for spec in SPECS.values()}.values():
        with suppress(BadValue):
            assert parse_value(spec, raw) is not None
