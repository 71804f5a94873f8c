import re
from pathlib import Path
from string import Formatter
from typing import get_args

import pytest

import rules
from rules.claim.conditions import Condition
from rules.explaining.claimant_list import checklist
from rules.loading.catalog import load_catalog
from rules.model.result import Result
from rules.model.terms import Terms
from rules.model.vocabulary import KINDS
from rules.wording import ground_in_words, label, section
from tests.rules.builders import decided, unsure


def test_the_steps_let_a_handler_redo_the_amount_on_paper():
    earlier = {"risk": "temporary_disability", "amount": 450000, "event_date": "2025-01-10", "days": 90}
    result = decided("sogaz-accident", "leave", {"terms.paid_from_day": 6, "policy.paid_before": [earlier]})
    assert [(step.what_en, step.value, step.clause) for step in result.steps] == [
        ("Sum insured", "1000000.00", "10.4.1"),
        ("Days left in the year of insurance (100 − 90 paid)", "10", "7.10.1 в"),
        ("Days confirmed (2025-06-02 to 2025-06-21)", "20", "10.3.1"),
        ("Days to pay of 20, from day 6", "15", "7.10.1 б"),
        ("Days to pay of 15, within the limit", "10", "7.10.1 в"),
        ("1,000,000.00 RUB × 0.5% × 10 days", "50000.00", "10.3.1"),
    ]
    assert result.steps[-1].what.replace("\u00a0", " ") == "1 000 000,00 ₽ × 0,5% × 10 дн."
    assert result.steps[-1].inputs == {"sum": "1000000.00", "percent": "0.5", "days": "10"}


def test_a_result_names_its_facts_and_its_rules_and_survives_json():
    result = decided("sogaz-accident", "leave", {"sick_leave.number": unsure("910000000001")})
    used = {(result.documents[ref.document].kind, ref.fact) for ref in result.relied_on}
    assert {("sick_leave", "start"), ("sick_leave", "end"), ("medical_certificate", "accident_date")} <= used
    assert ("sick_leave", "number") not in used
    assert result.rules_version == load_catalog().products["sogaz-accident"].version
    assert Result.model_validate_json(result.model_dump_json()) == result


def test_a_refusal_reads_as_plain_russian_with_its_values():
    reason = decided("sogaz-job-loss", "redundancy", {"terms.grounds": ["tk:81.1.1"]}).reasons[0]
    assert (
        reason.text
        == "Основание увольнения (п. 2 ч. 1 ст. 81 ТК РФ) не входит в застрахованные: п. 1 ч. 1 ст. 81 ТК РФ."
    )
    assert ground_in_words("tk:81.1.6.а").ru == "подп. «а» п. 6 ч. 1 ст. 81 ТК РФ"


@pytest.mark.parametrize("part", ["reasons", "phrases", "steps"])
def test_both_languages_give_the_same_values(part):
    for code, words in section(part).items():
        russian, english = ({field for _, field, _, _ in Formatter().parse(text)} - {None} for text in words)
        assert russian == english, code


def test_every_reason_has_a_sentence_and_every_sentence_is_used():
    source = "".join(path.read_text("utf-8") for path in Path(rules.__file__).parent.rglob("*.py"))
    raised = set(re.findall(r'(?:found|Finding|about|refusal|needs_handler)\(\s*"(\w+)"', source))
    assert raised <= set(section("reasons"))
    composed = ("within_", "same_", "value_altered.")
    assert [code for code in section("reasons") if f'"{code}"' not in source and not code.startswith(composed)] == []


def test_every_term_condition_and_choice_has_a_label():
    names = [("term", term) for term in Terms.model_fields]
    names += [(group, condition) for group in ("when", "unless") for condition in get_args(Condition)]
    names += [(fact.name, choice) for kind in KINDS.values() for fact in kind.facts.values() for choice in fact.choices]
    assert all(label(*name).ru != label(*name).en for name in names)


@pytest.mark.parametrize(
    ("product", "claim", "changes", "clauses"),
    [
        ("renlife-life", "illness", {"risk": "accidental_death"}, ["3.1.2"]),
        ("renlife-life", "illness", {"risk": "accidental_death", "policy.risks": ["accidental_death"]}, []),
        ("renlife-life", "killed", {}, ["3.2.1.1", "3.2.1.4"]),
        ("crimea-borrower", "disabled", {"mse_certificate.group": 3}, ["3.3.5"]),
        ("crimea-borrower", "killed", {"risk": "illness_death"}, ["3.3.2"]),
        ("sogaz-accident", "leave", {}, []),
        ("sogaz-accident", "leave", {"medical_certificate.intoxicated": True}, []),
    ],
)
def test_other_risks_that_cover_the_event_are_named(product, claim, changes, clauses):
    reasons = decided(product, claim, changes).reasons
    assert [reason.clause for reason in reasons if reason.code == "other_risk_covers"] == clauses


def test_an_amount_is_marked_gross_where_the_rulebook_withholds_tax():
    assert decided("sogaz-job-loss", "redundancy").gross
    assert not decided("sogaz-accident", "leave").gross


def test_the_checklist_gives_conditions_and_fits_the_claimant():
    product = load_catalog().products["sogaz-accident"]
    lines = {line.any_of[0]: line for line in checklist(product, "temporary_disability")}
    assert lines["work_accident_act"].text.endswith("если несчастный случай произошёл на работе")
    assert (lines["medical_certificate"].conditional, lines["medical_certificate"].clause) == (False, "10.6.4.1 а")
    assert not {"power_of_attorney", "inheritance_certificate", "death_certificate"} & set(lines)
    heirs = {line.any_of[0]: line for line in checklist(product, "death", "heir")}
    assert not heirs["inheritance_certificate"].conditional


def test_the_checklist_warns_of_defects():
    lines = checklist(load_catalog().products["renlife-life"], "disability")
    assert any("with at least 2 stamps" in line.text_en for line in lines)


def test_the_checklist_names_an_unknown_risk():
    with pytest.raises(ValueError, match='did you mean "death"'):
        checklist(load_catalog().products["sogaz-accident"], "deth")
