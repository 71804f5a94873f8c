import json
from decimal import Decimal

import pytest

from rules.loading.catalog import load_catalog
from rules.loading.manifests import LARGEST_MANIFEST, parse_cases, parse_manifest
from rules.model.errors import InputError
from rules.model.manifest import Manifest

CLEAN = {
    "id": "007",
    "product": "sogaz-accident",
    "risk": "death",
    "received_on": "2025-07-07",
    "policy": {
        "insured": {"name": "Овсянникова Алёна Сергеевна"},
        "start": "2025-01-11",
        "end": "2026-01-10",
        "sum_insured": "1000000.00",
        "risks": ["disability", "death"],
        "terms": {"daily_rate_percent": "0.5"},
    },
}
TEXT = json.dumps(CLEAN, ensure_ascii=False, indent=2)
TYPED = """\
# typed by hand
ID: 007
Product: SOGAZ-Accident
Risk:\u00a0Death
Claimant:
ReceivedOn: 07.07.2025
Policy:
\tInsured: {Name: Овсянникова  Алёна Сергеевна}
\tSTART: 11.01.2025
\tend: 2026-01-10
\tSum Insured: 1 000 000,00
\trisks: disability, death
\tterms:
\t\tdaily-rate-percent: 0,5
"""


def parsed(text, name="claim.json"):
    return parse_manifest(text.encode(), name)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1251", "cp866"])
@pytest.mark.parametrize(("text", "name"), [(TEXT, "claim.json"), (TYPED, "claim.yaml")])
def test_a_manifest_reads_the_same_however_it_was_saved(text, name, encoding):
    assert parse_manifest(text.replace("\n", "\r\n").encode(encoding), name) == Manifest.model_validate(CLEAN)


def test_money_as_a_number_loses_no_kopeck():
    assert parsed(TEXT.replace('"1000000.00"', "400000.01")).policy.sum_insured == Decimal("400000.01")


def test_a_manifest_survives_being_stored():
    manifest = parsed(TEXT.replace('"daily_rate_percent": "0.5"', '"sum_schedule": [{"from": "01.02.2025", "sum": 5}]'))
    assert Manifest.model_validate_json(manifest.model_dump_json()) == manifest


def test_the_folders_name_is_the_id_only_when_none_is_given():
    assert parse_manifest(b"risk: death", "claim.yaml", default_id="folder").id == "folder"
    assert parse_manifest(b"Id: own", "claim.yaml", default_id="folder").id == "own"


@pytest.mark.parametrize(
    ("old", "new", "field", "cause"),
    [
        ("daily_rate_percent", "daily_rate_precent", "policy.terms.daily_rate_precent", 'mean "daily_rate_percent"'),
        ('"risk"', '"riks"', "riks", "unknown key"),
        ('"risk": "death"', '"risk": "death", "risk": "disability"', "risk", "twice"),
        ('"risk": "death"', '"risk": "death", "Risk": "disability"', "risk", "twice"),
        ('"risk": "death"', '"claimant": "son"', "claimant", "known: insured, beneficiary"),
        ("1000000.00", "1,000", "policy.sum_insured", "ambiguous"),
        ("2025-01-11", "01/11/2025", "policy.start", "ambiguous"),
        ("2026-01-10", "2024-01-10", "policy.end", "ends before it starts"),
        ('"start": "2025-01-11",', "", "policy.start", "is required"),
        ('"0.5"', "0,5", None, "not valid JSON: line"),
        ("sogaz-accident", "sogaz", "product", "known: crimea-borrower"),
        ('"risk": "death"', '"risk": "job_loss"', "risk", "unknown risk"),
        ('"disability"', '"disabilty"', "policy.risks", 'mean "disability"'),
        ("daily_rate_percent", "daily_benefit", "policy.terms.daily_benefit", "no such term"),
        ("daily_rate_percent", "lifted_exclusions", "policy.terms.lifted_exclusions", "unknown clause"),
    ],
)
def test_a_fault_names_the_file_the_field_and_the_cause(old, new, field, cause):
    with pytest.raises(InputError, match=cause) as error:
        load_catalog().check(parsed(TEXT.replace(old, new)), "claim.json")
    assert (error.value.file, error.value.field) == ("claim.json", field)
    assert error.value.ru != str(error.value)


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "is empty"),
        (b"just words", "must be an object"),
        (b"id: [", "not valid YAML"),
        ("id: 1\nrisk: Овсянникова".encode() + b"\xe9", "not text"),
        ("id: Овсянникова".encode("gbk"), "not text"),
        (b"id: a\n---\nid: b", "several claims"),
        (b"\xff\xd8\xff\xe0\x00\x10JFIF\x00\x01\x98", "not text|neither JSON nor YAML"),
        (b"id: " + b"[" * 50_000, "nest"),
        (b'{"id": ' + b"[" * 50_000, "nest"),
        (b"id: &loop [*loop]", "nested too deeply"),
        (b" " * (LARGEST_MANIFEST + 1), "1 MB"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_is_no_manifest_gets_a_plain_error(data, cause):
    with pytest.raises(InputError, match=cause):
        parse_manifest(data, "claim.yaml")


CASE = CLEAN | {"documents": [{"kind": "Sick Leave", "facts": {"Cause_Code": 2, "end": "07.07.2025", "start": None}}]}


@pytest.mark.parametrize(
    "text",
    [
        f"{json.dumps(CASE)}\n\n{json.dumps(CASE)}\n",
        json.dumps([CASE, CASE], indent=2),
        json.dumps(CASE, indent=2) * 2,
        f"[\n{json.dumps(CASE)},\n{json.dumps(CASE)}\n]",
    ],
    ids=["JSON Lines", "an array", "one after another", "an array with a claim on each line"],
)
def test_cases_come_in_any_json_form(text):
    cases = list(parse_cases(text.encode(), "cases.json"))
    assert [manifest for manifest, _ in cases] == [Manifest.model_validate(CLEAN)] * 2
    facts = cases[1][1].documents[0].facts
    assert {name: str(fact.value) for name, fact in facts.items()} == {"cause_code": "02", "end": "2025-07-07"}


def test_a_bad_line_names_itself_and_does_not_stop_the_rest():
    line = json.dumps(CASE)
    lines = [line[:40], line.replace("07.07.2025", "вчера"), line.replace("Sick Leave", "sick_note"), line]
    *errors, last = parse_cases("\n".join(lines).encode(), "cases.jsonl")
    assert [(error.file, error.field) for error in errors] == [
        ("cases.jsonl, line 1", None),
        ("cases.jsonl, line 2", "documents[0].facts.end"),
        ("cases.jsonl, line 3", "documents[0].kind"),
    ]
    assert last[0].id == "007"
