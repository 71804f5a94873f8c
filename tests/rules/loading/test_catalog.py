"""The operator's folder, tried with the very examples that the rules author's page gives."""

import re
import subprocess
import sys
from decimal import Decimal
from pathlib import Path
from typing import get_args

import pytest

import rules
from rules.claim.conditions import Condition
from rules.deciding.engine import decide
from rules.explaining.clause_table import render, rows
from rules.loading.catalog import load_catalog
from rules.loading.manifests import parse_cases
from rules.model.errors import InputError
from rules.provisions.product import AnyCheck, AnyFormula
from tests.rules.builders import build, codes

DOCS = Path(__file__).parents[3] / "docs"
PAGE = (DOCS / "rules-author.md").read_text("utf-8")
PRODUCT, TABLES = re.findall(r"```yaml\n(.*?)```", PAGE, re.S)
(CLAIM,) = re.findall(r"```json\n(.*?)```", PAGE, re.S)


def catalog_with(folder, text, encoding="utf-8"):
    (folder / "own.yaml").write_text(text, encoding)
    return load_catalog(folder)


@pytest.mark.parametrize("encoding", ["utf-8", "cp1251"])
def test_the_worked_example_decides_as_the_page_says(tmp_path, encoding):
    catalog = catalog_with(tmp_path, PRODUCT, encoding)
    ((manifest, reading),) = parse_cases(CLAIM.encode(), "pupil.json")
    catalog.check(manifest, "pupil.json")
    result = decide(manifest, reading, catalog)
    assert f"`{result.outcome}` {result.amount}, to be decided by {result.deadlines.decide_by}" in PAGE
    assert result.amount == 10 * 200
    assert "school-accident" not in load_catalog().products


def test_the_page_names_every_check_formula_and_condition():
    names = [get_args(one.model_fields["check"].annotation)[0] for one in get_args(get_args(AnyCheck)[0])]
    names += [get_args(one.model_fields["formula"].annotation)[0] for one in get_args(get_args(AnyFormula)[0])]
    assert [name for name in (*names, *get_args(Condition)) if f"`{name}`" not in PAGE] == []


@pytest.mark.parametrize("product", load_catalog().products.values(), ids=lambda product: product.id)
def test_the_clause_table_is_fresh(product):
    stale = (DOCS / "products" / f"{product.id}.md").read_text("utf-8") != render(product)
    assert not stale, "run: python -m rules.explaining.clause_table docs/products"
    assert all(row.how for row in rows(product))


def test_an_operators_product_replaces_ours_and_has_another_version(tmp_path):
    ours = load_catalog().products["sogaz-accident"]
    own = catalog_with(tmp_path, PRODUCT.replace("school-accident", ours.id)).products[ours.id]
    assert list(own.risks) == ["injury"]
    assert own.version != ours.version


@pytest.mark.parametrize(
    ("old", "new", "field", "cause"),
    [
        ("check: in_term", "check: in_trem", "checks[2]", "in_trem"),
        ("date: accident", "dat: accident", "checks[2].in_term.dat", "unknown key"),
        ("date: accident", "date: fall", "checks[2].in_term.date", "'accident'"),
        ("topic: sport", "topic: sport, risks: [death]", "checks[3]", 'unknown risk "death"'),
        ("days: 30", "days: notice_days", "checks[4]", 'unknown term "notice_days"'),
        (", days: 30", "", "checks[4].notice", "days"),
        ("max_days:", "max_day:", "terms", 'mean "max_days"'),
        ("default: 60", "default: sixty", "terms.max_days", "not a number"),
        ("any_of: medical", "any_of: doctor", "documents[2].any_of[0]", "medical_certificate"),
        ("max_days_per: year", "max_days_per: year, risks: []", "formulas", "no formula"),
        ("    cause: accident\n", "", "checks[1]", "cause"),
        (", working_days: 10", "", "deadlines.decide", "days"),
    ],
)
def test_a_faulty_product_names_its_file_place_and_cause(tmp_path, old, new, field, cause):
    with pytest.raises(InputError, match=cause) as error:
        catalog_with(tmp_path, PRODUCT.replace(old, new))
    assert (Path(error.value.file).name, error.value.field) == ("own.yaml", field)


def test_a_folder_that_is_not_there_or_holds_an_id_twice_is_an_error(tmp_path):
    with pytest.raises(InputError, match="cannot be read"):
        load_catalog(tmp_path / "absent")
    (tmp_path / "copy.yml").write_text(PRODUCT, "utf-8")
    with pytest.raises(InputError, match="another file"):
        catalog_with(tmp_path, PRODUCT)


@pytest.mark.parametrize(
    ("changes", "code", "amount"),
    [
        ({}, "insured_event", 50_000),
        ({"discharge_summary": {"icd10": "S52.50"}}, "insured_event", 150_000),
        ({"discharge_summary": {"icd10": "S42.1"}}, "insured_event", 70_000),
        ({"medical_certificate.icd10": "S82.6"}, "injury_needs_handler", None),
        ({"medical_certificate.icd10": "T21.2"}, "injury_needs_handler", None),
        ({"medical_certificate.sport": "Бокс"}, "sport_listed", None),
        ({"medical_certificate.sport": "тайский бокс"}, "sport_to_judge", None),
        ({"medical_certificate.sport": "шахматы", "medical_certificate.mentions_sport": True}, "insured_event", 50_000),
    ],
)
def test_the_insurers_tables_settle_injuries_and_sports(tmp_path, changes, code, amount):
    claim = build("sogaz-accident", "leave", {"terms.daily_rate_percent": None} | changes)
    result = decide(*claim, catalog_with(tmp_path, TABLES))
    assert (codes(result), result.amount) == ({code}, amount and Decimal(amount))
    assert result.rules_version != load_catalog().products["sogaz-accident"].version


def test_the_public_names_load_only_when_used():
    assert all(getattr(rules, name) for name in rules.__all__)
    code = "import sys, rules.model.vocabulary; sys.exit('pydantic' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0


@pytest.mark.parametrize(
    ("text", "field", "cause"),
    [
        (TABLES.replace("tables_for: sogaz-accident", ""), "tables_for", "name the product"),
        ("tables_for: sogaz-accident\ninjuries: []", "injuries", "has no rows"),
        ("tables_for: sogaz-accident\ninjuries:", None, "holds no table"),
        ("# to be filled in", None, "is empty"),
    ],
)
def test_a_table_that_is_empty_or_for_no_product_is_an_error(tmp_path, text, field, cause):
    with pytest.raises(InputError, match=cause) as error:
        catalog_with(tmp_path, text)
    assert (Path(error.value.file).name, error.value.field) == ("own.yaml", field)


@pytest.mark.parametrize(
    ("summary", "code", "amount"),
    [
        ({"inpatient": True}, "insured_event", 2 * 2000),
        ({"inpatient": False}, "no_stay_shown", None),
        ({}, "fact_absent", None),
    ],
)
def test_hospital_cash_counts_only_the_days_of_a_stay(tmp_path, summary, code, amount):
    catalog = catalog_with(tmp_path, PRODUCT.replace("days: treatment", "days: inpatient"))
    stay = {"start": "2025-06-02", "end": "2025-06-06"} | summary
    policy = {
        "product": "school-accident",
        "risk": "injury",
        "policy.risks": ["injury"],
        "terms.daily_rate_percent": None,
    }
    changes = policy | {"discharge_summary": stay, "radiology_report": {}}
    result = decide(*build("sogaz-accident", "treatment", changes, scanned=True), catalog)
    assert (codes(result), result.amount) == ({code}, amount)
