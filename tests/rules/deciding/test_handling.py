"""A handler's waivers, rulings, amounts and corrections, and claims that come without a full manifest."""

from decimal import Decimal

import pytest

from rules.deciding.engine import decide
from rules.loading.catalog import load_catalog
from rules.model.evidence import Fact, Problem
from rules.model.handling import Handling, SetAmount, Waiver
from tests.rules.builders import build, codes, decided, paper, ruled, unsure

ACCIDENT = "sogaz-accident"
LATE = {"notified_on": "2025-08-01"}


def amount(rubles):
    return Handling(amount=SetAmount(amount=rubles, why="по таблице"))


def test_a_ruling_clears_a_question_and_stays_on_the_record():
    result = decided(ACCIDENT, "leave", LATE, ruled(decided(ACCIDENT, "leave", LATE)))
    assert (result.outcome, result.amount) == ("pay", Decimal(100_000))
    note = result.reasons[1]
    assert (note.code, note.effect, note.ways_out) == ("late_notice", "note", [])
    assert "так решили" in note.text


def test_a_ruling_can_refuse_under_the_questions_clause():
    result = decided(ACCIDENT, "leave", LATE, ruled(decided(ACCIDENT, "leave", LATE), "refuse"))
    assert (result.outcome, result.reasons[0].clause) == ("refuse", "9.3.1")


def test_a_handler_can_overrule_a_refusal():
    drunk = {"medical_certificate.intoxicated": True}
    assert decided(ACCIDENT, "leave", drunk, ruled(decided(ACCIDENT, "leave", drunk))).amount == Decimal(100_000)


def test_an_overruled_refusal_of_the_amount_needs_an_amount():
    short = {"terms.unpaid_up_to_days": 20}
    handling = ruled(decided(ACCIDENT, "leave", short))
    assert codes(decided(ACCIDENT, "leave", short, handling)) == {"amount_needed"}
    handling.amount = amount(7000).amount
    assert decided(ACCIDENT, "leave", short, handling).amount == Decimal(7000)


def test_a_ruling_survives_an_unrelated_paper():
    handling = ruled(decided(ACCIDENT, "leave", LATE))
    assert decided(ACCIDENT, "leave", LATE | {"consent": {}, "received_on": "2026-08-01"}, handling).outcome == "pay"


@pytest.mark.parametrize(
    ("first", "later"),
    [
        ({"medical_certificate.mentions_war": True}, {"accident_report": {"mentions_war": True}}),
        ({"medical_certificate.ethanol": "0.4"}, {"toxicology_report": {"ethanol": 3}}),
        ({"medical_certificate.ethanol": "0.4"}, {"toxicology_report": {"ethanol": 0, "mentions_intoxication": True}}),
        (
            {"sick_leave.cause_code": "01"},
            {"sick_leave 2": {"cause_code": "01", "start": "2025-09-01", "end": "2025-09-09"}},
        ),
        ({"sick_leave.person": "Орлова Ольга Петровна"}, {"accident_report": {"person": "Орлов Пётр Ильич"}}),
    ],
)
def test_a_ruling_does_not_cover_what_a_later_paper_adds(first, later):
    handling = ruled(decided(ACCIDENT, "leave", first, scanned=True))
    assert decided(ACCIDENT, "leave", first, handling, scanned=True).outcome == "pay"
    assert decided(ACCIDENT, "leave", first | later, handling, scanned=True).outcome != "pay"


def test_a_ruling_does_not_stand_in_for_a_fact_that_is_needed():
    changes = {"medical_certificate.accident_date": None}
    result = decided(ACCIDENT, "leave", changes)
    assert result.reasons[0].ways_out == ["facts"]
    assert decided(ACCIDENT, "leave", changes, ruled(result)).outcome == "review"


def test_ruling_that_an_unreadable_file_is_not_the_paper_asks_for_it():
    manifest, reading = build(ACCIDENT, "leave", {"without": ["sick_leave"]})
    reading.problems.append(Problem(file="locked.pdf", code="password_protected", text="…"))
    result = decide(manifest, reading, load_catalog(), ruled(decide(manifest, reading, load_catalog())))
    assert (result.outcome, result.missing[0].any_of) == ("incomplete", ["sick_leave"])


def test_a_ruling_confirms_a_papers_kind():
    manifest, reading = build(ACCIDENT, "leave", scanned=True)
    paper(reading, "sick_leave").sure = False
    assert decide(manifest, reading, load_catalog(), ruled(decide(manifest, reading, load_catalog()))).outcome == "pay"


def test_a_handlers_fact_settles_papers_that_disagree():
    manifest, reading = build(ACCIDENT, "leave", {"accident_report": {"accident_date": "2024-06-01"}})
    facts = paper(reading, "medical_certificate").facts
    facts["accident_date"] = Fact(value=facts["accident_date"].value, by="handler")
    assert decide(manifest, reading, load_catalog()).outcome == "pay"


def test_a_waiver_lifts_a_requirement_and_starts_the_time_to_decide():
    handling = Handling(waivers=[Waiver(kind="mse_protocol", why="бюро отказало")])
    result = decided(ACCIDENT, "disability", {"without": ["mse_protocol"]}, handling)
    assert result.outcome == "pay"
    assert [line.any_of for line in result.checklist if line.state == "waived"] == [["mse_protocol"]]
    assert result.deadlines.decide_by


def test_waiving_the_paper_that_gives_the_days_leaves_the_amount_to_the_handler():
    changes, waivers = {"without": ["sick_leave"]}, [Waiver(kind="sick_leave", why="не работает")]
    handling = ruled(decided(ACCIDENT, "leave", changes, Handling(waivers=waivers)))
    handling.waivers = waivers
    assert codes(decided(ACCIDENT, "leave", changes, handling)) == {"amount_needed"}


@pytest.mark.parametrize(
    ("rubles", "code"), [(1_000_000, "insured_event"), (1_000_001, "amount_above_sum"), (0, "amount_set_to_zero")]
)
def test_a_set_amount_stays_within_the_sum(rubles, code):
    assert codes(decided(ACCIDENT, "leave", {"terms.daily_rate_percent": None}, amount(rubles))) == {code}


def test_an_amount_lapses_when_the_rules_own_figure_changes():
    handling = amount(45_000)
    handling.amount.basis = decided(ACCIDENT, "leave").amount_basis
    assert decided(ACCIDENT, "leave", {"consent": {}}, handling).amount == Decimal(45_000)
    shorter = {"sick_leave.end": "2025-06-08"}
    asked = decided(ACCIDENT, "leave", shorter, handling)
    assert codes(asked) == {"amount_lapsed"}
    assert "The rules now give 35,000.00 RUB" in asked.reasons[0].text_en
    handling.rulings = ruled(asked).rulings
    assert decided(ACCIDENT, "leave", shorter, handling).amount == Decimal(35_000)


@pytest.mark.parametrize(
    ("later", "outcome"),
    [
        ({"radiology_report": {}}, "pay"),
        ({"medical_certificate.icd10": "S40.0"}, "review"),
        ({"policy.sum_insured": 900_000}, "review"),
        ({"policy.paid_before": [{"risk": "temporary_disability", "amount": 1, "event_date": "2025-06-02"}]}, "review"),
    ],
)
def test_an_amount_from_a_table_lapses_with_the_diagnosis_the_sum_or_a_new_payment(later, outcome):
    by_table, handling = {"terms.daily_rate_percent": None}, amount(45_000)
    handling.amount.basis = decided(ACCIDENT, "leave", by_table).amount_basis
    assert decided(ACCIDENT, "leave", by_table | later, handling).outcome == outcome


def test_a_ruling_lapses_when_a_fact_under_it_changes_unless_it_was_stored_without_a_basis():
    drunk = {"medical_certificate.intoxicated": True, "accident_report": {"role": "pedestrian"}}
    handling, driving = ruled(decided(ACCIDENT, "leave", drunk)), drunk | {"accident_report": {"role": "driver"}}
    assert decided(ACCIDENT, "leave", drunk, handling).outcome == "pay"
    assert decided(ACCIDENT, "leave", driving, handling).outcome == "refuse"
    handling.rulings[0].basis = None
    assert decided(ACCIDENT, "leave", driving, handling).outcome == "pay"


def test_a_refusal_by_ruling_gives_its_fact_and_a_clause():
    changes = {"identity_document.born": "1958-03-10"}
    (reason, *_) = decided(ACCIDENT, "leave", changes, ruled(decided(ACCIDENT, "leave", changes), "refuse")).reasons
    assert (reason.effect, reason.clause) == ("refuse", "3.2.1 а")
    assert '"Date of birth" is 1958-03-10 in "Identity document"' in reason.text_en
    assert reason.text.endswith("так решили")


def test_a_set_amount_is_shared_with_the_creditor_and_settles_no_other_question():
    result = decided("crimea-borrower", "ill", {}, amount(500_000))
    assert [(payee.role, payee.amount) for payee in result.payees] == [("creditor", 400_000), ("claimant", 100_000)]
    assert result.reasons[1].text_en == "A handler set 500,000.00 RUB, where the rules give 20,000.00 RUB."
    assert decided("crimea-borrower", "ill", {"debt_statement.debt": unsure(1)}, amount(1)).outcome == "review"
    assert decided(ACCIDENT, "leave", LATE, amount(1)).outcome == "review"


def test_an_amount_can_be_set_when_the_period_of_a_falling_sum_is_unknown():
    changes = {
        "terms.sum_schedule": [{"from": "2025-05-01", "sum": 800_000}],
        "policy.paid_before": [{"risk": "temporary_disability", "amount": 20_000}],
    }
    outcomes = [decided("crimea-borrower", "died", changes, amount(rubles)).outcome for rubles in (780_000, 780_001)]
    assert outcomes == ["pay", "review"]


def without(manifest, *fields):
    return manifest.model_copy(update=dict.fromkeys(fields))


@pytest.mark.parametrize(
    ("product", "claim", "risk"),
    [
        (ACCIDENT, "leave", "temporary_disability"),
        (ACCIDENT, "capacity", "professional_capacity"),
        (ACCIDENT, "death", "death"),
        ("sogaz-job-loss", "redundancy", "job_loss"),
        ("renlife-life", "illness", "death"),
        ("crimea-borrower", "maimed", "accidental_disability"),
        pytest.param(ACCIDENT, "treatment", None, id="the sick leave may just be missing"),
        pytest.param("renlife-life", "killed", None, id="several risks cover the death"),
    ],
)
def test_the_risk_is_inferred_only_when_the_papers_make_it_plain(product, claim, risk):
    manifest, reading = build(product, claim)
    result = decide(without(manifest, "risk"), reading, load_catalog())
    assert (result.risk, codes(result)) == (risk, {"insured_event" if risk else "risk_unknown"})


def test_with_no_policy_the_list_is_checked_and_the_amount_needs_a_handler():
    manifest, reading = build(ACCIDENT, "disability")
    manifest = without(manifest, "policy", "risk")
    assert codes(decide(manifest, reading, load_catalog())) == {"no_policy"}
    assert decide(manifest, reading, load_catalog(), amount(5000)).amount == Decimal(5000)
    reading.documents.pop()
    assert [missing.any_of for missing in decide(manifest, reading, load_catalog()).missing] == [["mse_protocol"]]


def test_with_no_policy_the_applicant_for_a_death_is_no_stranger():
    manifest, reading = build(ACCIDENT, "death")
    manifest = without(manifest, "policy", "risk").model_copy(update={"claimant": "insured"})
    assert codes(decide(manifest, reading, load_catalog())) == {"no_policy"}


@pytest.mark.parametrize(
    ("heading", "product"),
    [
        ("АО «СОГАЗ». ПОЛИС страхования на случай потери работы", "sogaz-job-loss"),
        ("Полис страхования от несчастных случаев, АО СОГАЗ", ACCIDENT),
        ("ООО «Крымская первая страховая компания»: страхование заёмщика", "crimea-borrower"),
        ("АО СОГАЗ, страховой полис", None),
    ],
)
def test_the_policy_scan_names_the_product(heading, product):
    manifest, reading = build(ACCIDENT, "leave", {"policy": {"product_name": heading}})
    assert decide(without(manifest, "policy", "risk", "product"), reading, load_catalog()).product == product


def test_a_manifest_that_no_longer_fits_the_catalog_goes_to_a_handler():
    manifest, reading = build(ACCIDENT, "leave", {"risk": "flood"})
    assert codes(decide(manifest, reading, load_catalog())) == {"manifest_misfit"}
