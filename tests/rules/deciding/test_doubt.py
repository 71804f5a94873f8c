"""Readings as OCR gives them: doubt that matters holds a claim, and doubt that cannot matter does not."""

from decimal import Decimal

import pytest

from rules.deciding.engine import decide
from rules.loading.catalog import load_catalog
from rules.model.evidence import Fact, Source
from tests.rules.builders import INSURED, build, codes, decided, paper, unsure

ACCIDENT, JOB, LIFE = "sogaz-accident", "sogaz-job-loss", "renlife-life"


@pytest.mark.parametrize(
    "changes",
    [
        pytest.param({"sick_leave.number": unsure("910000000001")}, id="a fact that no clause needs"),
        pytest.param({"sick_leave.end": unsure("2025-06-21")}, id="a date that another paper gives"),
        pytest.param({"sick_leave.cause_code": unsure("02")}, id="a cause that the diagnosis bears out"),
        pytest.param({"sick_leave.person": unsure("Лебедсва О. П.")}, id="a name that matches"),
        pytest.param({"identity_document.born": unsure("1985-03-10")}, id="a date that the manifest gives"),
        pytest.param({"claim_application.policy_number": unsure("HC-2025-128456")}, id="a slip in the policy number"),
        pytest.param({"consent": {"person": unsure("Кто-то Иной")}}, id="a consent"),
        pytest.param({"unknown": {}}, id="a legible paper of no known kind"),
        pytest.param({"accident_report": {"role": unsure("driver")}}, id="the role of a sober person"),
        pytest.param(
            {"medical_certificate.at_work": unsure(True), "work_accident_act": {}}, id="at work, with the act"
        ),
        pytest.param(
            {"medical_certificate.ethanol": unsure(2), "accident_report": {"role": "passenger"}},
            id="a passenger's level",
        ),
    ],
)
def test_doubt_that_cannot_change_the_answer_does_not_hold_it(changes):
    result = decided(ACCIDENT, "leave", changes, scanned=True)
    assert (result.outcome, result.amount) == ("pay", Decimal(100_000))


@pytest.mark.parametrize(
    ("changes", "code"),
    [
        ({"sick_leave.end": unsure("2025-06-27")}, "fact_unsure"),
        ({"sick_leave.end": None}, "fact_absent"),
        ({"sick_leave.end": "2025-06-01"}, "period_reversed"),
        ({"sick_leave.start": "2025-06-01"}, "dates_out_of_order"),
        ({"received_on": "2025-06-20", "notified_on": "2025-06-20"}, "dates_out_of_order"),
        ({"sick_leave.person": None}, "name_unread"),
        ({"sick_leave.person": "Лебедева"}, "name_unread"),
        ({"sick_leave.person": "Лебедева Инна Петровна"}, "somebody_else"),
        ({"sick_leave.person": unsure("Кузнецова Инна Петровна")}, "name_unsure"),
        ({"medical_certificate.icd10": unsure("S42.0")}, "fact_unsure"),
        ({"medical_certificate.accident_date": None}, "fact_absent"),
        ({"medical_certificate.intoxicated": unsure(False)}, "fact_unsure"),
        ({"medical_certificate.intoxicated": unsure(True)}, "fact_unsure"),
        ({"medical_certificate.at_work": unsure(True)}, "fact_unsure"),
        ({"medical_certificate.mentions_war": unsure(True)}, "mentioned"),
        ({"medical_certificate.intoxicated": True, "accident_report": {}}, "fact_absent"),
        ({"toxicology_report": {}}, "fact_absent"),
        ({"accident_report": {"accident_date": "2025-06-01"}}, "papers_disagree"),
        ({"accident_report": {"accident_date": unsure("2025-06-01")}}, "fact_unsure"),
        ({"identity_document.born": "1958-03-10"}, "differs_from_manifest"),
        ({"identity_document.born": unsure("1958-03-10")}, "may_differ_from_manifest"),
        ({"claim_application.policy_number": "НС-2025-987001"}, "differs_from_manifest"),
        ({"policy": {"sum_insured": 500000}}, "differs_from_manifest"),
        ({"sick_leave.still_open": True}, "leave_still_open"),
    ],
)
def test_doubt_that_matters_goes_to_a_handler_with_the_facts_named(changes, code):
    result = decided(ACCIDENT, "leave", changes, scanned=True)
    assert (result.outcome, codes(result)) == ("review", {code})
    assert result.reasons[0].facts


def test_an_unread_fact_is_doubt_where_an_absent_one_is_silence():
    manifest, reading = build(ACCIDENT, "leave", scanned=True)
    paper(reading, "medical_certificate").unread = ["intoxicated"]
    assert codes(decide(manifest, reading, load_catalog())) == {"fact_unread"}


def test_a_sure_refusal_stands_despite_missing_papers_and_other_doubts():
    changes = {"medical_certificate.intoxicated": True, "medical_certificate.icd10": unsure("S42.0")}
    result = decided(ACCIDENT, "leave", changes | {"without": ["sick_leave"]})
    assert (result.outcome, result.missing, result.amount) == ("refuse", [], None)
    listed = {reason.code for reason in result.reasons}
    assert {"intoxicated", "fact_unsure"} <= listed
    assert "document_absent" not in listed


def test_a_strangers_paper_outranks_a_refusal():
    changes = {"medical_certificate.intoxicated": True, "sick_leave.person": "Орлов Пётр Ильич"}
    assert codes(decided(ACCIDENT, "leave", changes)) == {"somebody_else"}


@pytest.mark.parametrize(("intoxicated", "outcome"), [(False, "incomplete"), (True, "review")])
def test_papers_are_not_asked_for_while_an_unsure_fact_would_refuse(intoxicated, outcome):
    changes = {"medical_certificate.intoxicated": unsure(intoxicated), "without": ["sick_leave"]}
    assert decided(ACCIDENT, "leave", changes).outcome == outcome


@pytest.mark.parametrize("second_code", [None, unsure("03"), unsure("02")])
def test_a_medical_paper_is_not_asked_for_while_every_leave_may_be_for_care(second_code):
    second = {"cause_code": second_code, "start": "2025-07-12", "end": "2025-07-20"}
    changes = {"sick_leave.cause_code": "09", "sick_leave 2": second, "without": ["discharge_summary"]}
    assert decided("crimea-borrower", "ill", changes, scanned=True).outcome == "review"


def test_a_drunk_death_waits_for_the_report_that_may_show_a_passenger():
    result = decided(ACCIDENT, "death", {"medical_certificate.intoxicated": True, "without": ["autopsy_report"]})
    assert result.outcome == "incomplete"


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"income_statement 2": {"income": unsure({"2024-12": 1})}}, {"insured_event"}),
        ({"income_statement 2": {"income": unsure({"2025-06": 60000})}}, {"insured_event"}),
        ({"income_statement 2": {"income": {"2025-06": 70000}}}, {"papers_disagree"}),
        ({"income_statement.income": {"2025-06": 60000}}, {"income_gaps"}),
        ({"employment_record.hired_on": unsure("2011-01-01")}, {"insured_event"}),
        ({"employment_record.hired_on": "2025-06-01"}, {"papers_disagree"}),
        ({"employment_record.hired_on": "2025-08-01"}, {"papers_disagree", "date_impossible"}),
        ({"employment_record.ground": "tk:77.1.3"}, {"papers_disagree"}),
        ({"dismissal_order.ground": None, "without": ["staff_reduction_order", "dismissal_notice"]}, {"fact_absent"}),
    ],
)
def test_job_papers_must_agree_only_where_it_matters(changes, expected):
    assert codes(decided(JOB, "redundancy", changes, scanned=True)) == expected


def test_a_date_that_our_reader_missed_is_not_the_clinics_defect():
    assert decided(LIFE, "illness", {"discharge_summary.diagnosed_on": None}, scanned=True).outcome == "review"


@pytest.mark.parametrize(("quote", "outcome"), [("этанол в крови 0,2 г/л", "pay"), ("принимал наркотики", "review")])
def test_a_measured_level_settles_only_a_mention_of_alcohol(quote, outcome):
    manifest, reading = build(ACCIDENT, "leave", {"medical_certificate.ethanol": "0.2"}, scanned=True)
    hint = Fact(value=True, sure=False, source=Source(file="scan.pdf", page=3, quote=quote))
    paper(reading, "medical_certificate").facts["mentions_intoxication"] = hint
    result = decide(manifest, reading, load_catalog())
    assert result.outcome == outcome
    assert (quote in result.reasons[0].text) == (outcome == "review")


def test_a_zero_at_the_autopsy_does_not_settle_a_mention_on_admission():
    manifest, reading = build(ACCIDENT, "death", {"toxicology_report": {"ethanol": 0}}, scanned=True)
    hint = Fact(value=True, sure=False, source=Source(file="scan.pdf", page=3, quote="запах алкоголя изо рта"))
    paper(reading, "medical_certificate").facts["mentions_intoxication"] = hint
    assert codes(decide(manifest, reading, load_catalog())) == {"mentioned"}


def test_a_name_that_only_the_model_read_does_not_release_a_payment():
    manifest, reading = build(ACCIDENT, "leave", scanned=True)
    paper(reading, "sick_leave").facts["person"] = Fact(value=INSURED, sure=False, by="llm")
    assert codes(decide(manifest, reading, load_catalog())) == {"suggestions_to_confirm"}


@pytest.mark.parametrize(
    ("product", "claim", "changes", "kind", "fact", "outcome"),
    [
        (ACCIDENT, "leave", {"accident_report": {}}, "accident_report", "accident_date", "review"),
        (
            ACCIDENT,
            "leave",
            {"accident_report": {}, "work_accident_act": {"accident_date": "2025-06-02"}},
            "accident_report",
            "accident_date",
            "pay",
        ),
        (LIFE, "illness", {"medical_certificate": {"stamps": 2}}, "medical_certificate", "diagnosed_on", "review"),
        (
            LIFE,
            "illness",
            {"medical_certificate": {"stamps": 2}, "discharge_summary.diagnosed_on": "2024-01-01"},
            "medical_certificate",
            "diagnosed_on",
            "refuse",
        ),
        ("helios-passenger", "leave", {"travel_ticket": {}}, "travel_ticket", "departs_on", "review"),
        (
            "helios-passenger",
            "leave",
            {"travel_ticket": {}, "travel_ticket 2": {"departs_on": "2025-06-02"}},
            "travel_ticket",
            "departs_on",
            "pay",
        ),
    ],
)
def test_an_unread_date_holds_a_claim_that_the_other_papers_do_not_settle(product, claim, changes, kind, fact, outcome):
    manifest, reading = build(product, claim, changes, scanned=True)
    paper(reading, kind).unread = [fact]
    result = decide(manifest, reading, load_catalog())
    assert result.outcome == outcome
    assert (codes(result) == {"fact_unread"}) == (outcome == "review")


def test_drink_mentioned_only_in_an_unrecognised_paper_is_a_question():
    result = decided(ACCIDENT, "leave", {"unknown": {"mentions_intoxication": True}}, scanned=True)
    assert codes(result) == {"mentioned"}


@pytest.mark.parametrize(
    "more",
    [
        pytest.param({"start": "2025-06-22", "end": "2025-06-25"}, id="the next leave"),
        pytest.param({"start": "2025-06-02", "end": "2025-06-21"}, id="a closed copy"),
    ],
)
def test_an_open_leave_is_closed_by(more):
    assert decided(ACCIDENT, "leave", {"sick_leave.still_open": True, "sick_leave 2": more}).outcome == "pay"


@pytest.mark.parametrize(
    ("treatment", "outcome"),
    [
        ({"end": "2025-07-01"}, "refuse"),
        ({"end": "2025-07-02"}, "review"),
        ({"end": "2025-06-15", "treatment_continues": True}, "review"),
    ],
)
def test_too_few_days_refuse_only_if_the_treatment_shows_no_more_to_come(treatment, outcome):
    summary = {"icd10": "I63.3", "diagnosed_on": "2025-06-02", "start": "2025-06-02"} | treatment
    result = decided("crimea-borrower", "ill", {"sick_leave.end": "2025-06-15", "discharge_summary": summary})
    assert (result.outcome, "more_days_may_follow" in codes(result)) == (outcome, outcome == "review")


def test_a_preliminary_certificate_of_death_waits_for_the_final_one():
    first = {"medical_death_certificate": {"icd10": "I21.0", "manner": "illness", "preliminary": True}}
    assert codes(decided(ACCIDENT, "death", first)) == {"certificate_preliminary"}
    final = {"medical_death_certificate 2": {"icd10": "S06.5", "manner": "accident"}}
    assert decided(ACCIDENT, "death", first | final).outcome == "pay"


@pytest.mark.parametrize(
    ("claim", "changes", "code"),
    [
        ("died", {"discharge_summary": {"icd10": "M42.1", "diagnosed_on": "2019-05-21"}}, "another_disease"),
        ("died", {"discharge_summary.icd10": "J06.9"}, "another_disease"),
        ("died", {"discharge_summary.icd10": "I63.5"}, "insured_event"),
        ("died", {"medical_certificate": {"icd10": "I10", "diagnosed_on": "2019-05-21"}}, "papers_disagree"),
        ("disabled", {"medical_certificate": {"icd10": "G35"}}, "another_disease"),
        ("disabled", {"medical_certificate": {"icd10": "J06.9", "diagnosed_on": "2025-06-01"}}, "insured_event"),
    ],
)
def test_the_date_of_a_diagnosis_counts_only_for_the_same_disease(claim, changes, code):
    assert codes(decided("crimea-borrower", claim, changes)) == {code}


@pytest.mark.parametrize(("month", "code"), [("2025-10", "wages_after_dismissal"), ("2026-02", "insured_event")])
def test_income_within_the_months_paid_is_a_question(month, code):
    assert codes(decided(JOB, "redundancy", {"income_statement 2": {"income": {month: 50_000}}})) == {code}
