"""What was signed off counts in every later decision on the policy."""

from datetime import date, timedelta
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from rules.deciding.engine import decide
from rules.loading.catalog import load_catalog
from rules.model.evidence import Problem
from rules.model.handling import Handling, SetAmount
from rules.model.history import History, SignedPayment
from tests.rules.builders import OTHER_ACCOUNT, build, codes, decided, ruled

ACCIDENT, JOB, BORROWER = "sogaz-accident", "sogaz-job-loss", "crimea-borrower"
DAUGHTER = "Лебедева Анна Игоревна"
MORE_DAYS = {"sick_leave 2": {"start": "2025-06-22", "end": "2025-06-25"}}
PROVED = ["dismissal_order", "dismissal_notice", "employment_record", "employment_contract", "staff_reduction_order"]
SHORT_LIST = {"without": [*PROVED, "policy", "income_statement"]}


class Policy:
    """Decides claims one after another, and keeps what is signed off."""

    def __init__(self, product, claim):
        self.product, self.claim, self.history = product, claim, History()

    def decide(self, claim_id, changes=None, handling=None, claim=None):
        changes = {"id": claim_id} | (changes or {})
        return decided(self.product, claim or self.claim, changes, handling, scanned=True, history=self.history)

    def pay(self, *args, **kwargs):
        result = self.decide(*args, **kwargs)
        assert (result.outcome, result.settled) == ("pay", False), result.reasons
        signed = result.model_dump(include={"claim", "risk", "amount", "covers", "payees", "documents"})
        self.history.payments.append(SignedPayment(**signed))
        return result


def accident(day, first, last):
    period = {"start": first, "end": last}
    return {"medical_certificate": {"icd10": "S42.0", "accident_date": day, **period}, "sick_leave": period}


def month(issued_on):
    return {"unemployment_certificate.issued_on": issued_on, "received_on": issued_on}


def recorded(risk, day, *amounts):
    return {"policy.paid_before": [{"risk": risk, "amount": amount, "event_date": day} for amount in amounts]}


def heir(share, name=None):
    changes = {"claimant": "heir", "policy.beneficiary": None, "inheritance_certificate": {"share": share}}
    if name:
        changes |= {"inheritance_certificate": {"share": share, "person": name}, "identity_document": {"person": name}}
        changes |= {"claim_application": {"person": name, **OTHER_ACCOUNT}}
    return changes


@pytest.fixture
def leave():
    policy = Policy(ACCIDENT, "leave")
    policy.pay("first")
    return policy


def test_the_same_event_is_not_paid_again(leave):
    (reason, *_) = leave.decide("second").reasons
    assert (reason.effect, reason.code, reason.other_claim) == ("refuse", "within_paid", "first")


def test_further_days_pay_the_difference_and_the_steps_name_the_claim(leave):
    result = leave.pay("second", MORE_DAYS)
    assert (result.amount, result.covers.days, result.steps[-1].other_claim) == (20_000, 4, "first")
    assert result.steps[-1].what_en == "120,000.00 RUB − 100,000.00 RUB paid before in claim first"
    assert [(str(run.first), str(run.last)) for run in result.covers.periods] == [("2025-06-22", "2025-06-25")]


def test_a_continuation_may_come_alone(leave):
    result = leave.pay("second", MORE_DAYS | {"without": ["sick_leave", "medical_certificate"]})
    assert result.amount == 20_000
    assert ("first", "accident_date", "02.06.2025") in {(one.claim, one.fact, one.value) for one in result.carried}
    assert all(ref.document < len(result.documents) for ref in result.relied_on)


def test_the_days_of_an_erased_claim_still_count(leave):
    leave.history.payments[0].documents = []
    assert leave.decide("second", MORE_DAYS | {"without": ["sick_leave"]}).amount == 20_000


@pytest.mark.parametrize(
    ("later", "code"),
    [
        (accident("2025-06-09", "2025-06-22", "2025-06-25"), "event_near_paid"),
        (accident("2025-06-10", "2025-06-21", "2025-06-25"), "days_already_paid"),
        (accident("2025-06-10", "2025-06-22", "2025-06-25"), "insured_event"),
        ({"terms.daily_rate_percent": 1}, "paid_in_part"),
    ],
)
def test_another_event_must_lie_apart_from_the_one_paid(leave, later, code):
    assert codes(leave.decide("second", later)) == {code}


def test_days_paid_for_another_event_are_left_out_even_after_a_ruling(leave):
    later = accident("2025-06-20", "2025-06-20", "2025-06-25")
    assert leave.decide("second", later, ruled(leave.decide("second", later))).amount == 20_000


@pytest.mark.parametrize(("day", "code"), [("2025-06-01", "event_near_paid"), ("2025-05-20", "days_perhaps_paid")])
def test_the_manifests_payments_guard_their_days_too(day, code):
    earlier = {"risk": "temporary_disability", "amount": 100_000, "event_date": day, "days": 20}
    assert codes(decided(ACCIDENT, "leave", {"policy.paid_before": [earlier]})) == {code}


def test_a_handlers_amount_is_not_topped_up_by_a_second_claim():
    policy = Policy(ACCIDENT, "leave")
    policy.pay("first", handling=Handling(amount=SetAmount(amount=45_000, why="часть дней не от травмы")))
    assert codes(policy.decide("second", MORE_DAYS)) == {"paid_in_part"}


def test_earlier_claims_use_up_the_sum_and_prove_the_accident(leave):
    changes = {
        "mse_certificate.group": 1,
        "accident_report": {"accident_date": "2025-06-02"},
        "without": ["medical_certificate"],
    }
    result = leave.decide("second", changes, claim="disability")
    assert result.amount == 900_000
    assert [(step.value, step.other_claim) for step in result.steps[-2:]] == [
        ("100000.00", "first"),
        ("900000.00", None),
    ]


@pytest.mark.parametrize(
    "known",
    [
        pytest.param((), id="the manifest knows of none"),
        pytest.param((30_000,), id="of the first"),
        pytest.param((31_000, 30_000), id="of both"),
        pytest.param((61_000,), id="of their total"),
    ],
)
def test_each_month_needs_only_the_short_list_and_comes_off_once(known):
    policy = Policy(JOB, "redundancy")
    assert policy.pay("first", month("2025-10-15")).amount == 30_000
    assert policy.pay("second", SHORT_LIST | month("2025-11-15") | {"notified_on": "2025-11-15"}).amount == 31_000
    third = SHORT_LIST | month("2025-12-15") | recorded("job_loss", "2025-07-15", *known)
    assert policy.pay("third", third).amount == 30_000


def test_a_month_paid_elsewhere_is_not_mistaken_for_ours_of_the_same_size():
    policy, elsewhere = Policy(JOB, "redundancy"), recorded("job_loss", "2025-07-15", 30_000)
    policy.pay("second", month("2025-11-15") | elsewhere)
    assert policy.pay("third", month("2025-12-15") | elsewhere).amount == 30_000
    assert policy.pay("fourth", month("2026-01-15") | elsewhere).amount == 31_000


def test_a_recorded_payment_of_another_size_is_a_question(leave):
    net = recorded("temporary_disability", "2025-06-02", 87_000)
    assert codes(leave.decide("second", MORE_DAYS | net)) == {"payment_may_be_ours"}


def test_a_further_month_needs_a_new_certificate_of_the_same_spell():
    policy = Policy(JOB, "redundancy")
    policy.pay("first", month("2025-10-15"))
    bare = policy.decide("second", {"without": [*SHORT_LIST["without"], "unemployment_certificate"]})
    assert [missing.any_of for missing in bare.missing] == [["unemployment_certificate"]]
    another_spell = {"unemployment_certificate": {"unemployed_since": "2026-05-01", "issued_on": "2026-08-01"}}
    result = policy.decide("third", SHORT_LIST | another_spell | {"received_on": "2026-08-01"})
    assert (["dismissal_order"] in [missing.any_of for missing in result.missing], result.carried) == (True, [])


@pytest.mark.parametrize(("product", "claim", "whole"), [(ACCIDENT, "death", 1_000_000), (BORROWER, "killed", 600_000)])
def test_heirs_claim_one_after_another(product, claim, whole):
    policy = Policy(product, claim)
    assert policy.pay("his", heir("1/4")).payees[-1].amount == whole / 4
    assert codes(policy.decide("his again", heir("1/4"))) == {"within_paid"}
    assert codes(policy.decide("too much", heir("4/5", DAUGHTER))) == {"shares_exceed_rest"}
    hers = heir("3/4", DAUGHTER) | {"without": ["death_certificate"], "notified_on": "2026-07-01"}
    assert policy.pay("hers", hers).amount == whole * 3 / 4


def test_an_erased_heirs_share_is_not_paid_again_unasked():
    policy = Policy(ACCIDENT, "death")
    policy.pay("his", heir("1/4"))
    policy.history.payments[0].payees[0].name = None
    assert codes(policy.decide("his again", heir("1/4"))) == {"payee_unknown"}


@pytest.mark.parametrize(
    "later",
    [
        pytest.param({"consent": {}}, id="a needless paper"),
        pytest.param({"radiology_report": {"person": "Орлов Пётр Ильич"}}, id="a stranger's"),
        pytest.param({"unknown": {}, "received_on": "2026-09-01"}, id="an unknown one"),
        pytest.param(recorded("temporary_disability", "2025-06-02", 100_000), id="its payment in the manifest"),
    ],
)
def test_a_paid_claim_stays_paid_after(leave, later):
    leave.pay("second", MORE_DAYS)
    result = leave.decide("first", later)
    assert (result.outcome, result.settled, result.amount, result.already_paid) == ("pay", True, 0, 100_000)
    assert result.payees == []


def test_an_unreadable_file_does_not_reopen_it(leave):
    manifest, reading = build(ACCIDENT, "leave", {"id": "first"}, scanned=True)
    reading.problems.append(Problem(file="late.pdf", code="corrupt", text="…"))
    assert decide(manifest, reading, load_catalog(), None, leave.history).settled


def test_a_late_leave_gives_a_further_payment_unless_another_claim_had_it(leave):
    further = leave.decide("first", MORE_DAYS)
    assert (further.amount, further.payees[0].amount, further.covers.days) == (20_000, 20_000, 4)
    leave.pay("second", MORE_DAYS)
    assert leave.decide("first", MORE_DAYS).settled


def test_a_further_payment_gives_the_creditor_no_more_than_the_debt():
    policy, debt = Policy(BORROWER, "ill"), {"debt_statement.debt": 25_000}
    policy.pay("first", debt)
    for claim_id in ("first", "second"):
        result = policy.decide(claim_id, debt | {"sick_leave.end": "2025-07-21"})
        assert [(payee.role, payee.amount) for payee in result.payees] == [("creditor", 5000), ("claimant", 15_000)]


@pytest.mark.parametrize(
    ("later", "code"),
    [
        ({"sick_leave.end": "2025-06-15"}, "overpaid"),
        ({"toxicology_report": {"ethanol": 2}}, "overpaid"),
        ({"accident_report": {"mentions_crime": True}}, "mentioned"),
    ],
)
def test_a_sign_of_overpayment_goes_to_a_handler_who_may_clear_it(leave, later, code):
    asked = leave.decide("first", later)
    assert (asked.outcome, codes(asked), asked.settled) == ("review", {code}, False)
    assert leave.decide("first", later, ruled(asked)).settled


@settings(max_examples=60, derandomize=True, deadline=None, database=None)
@given(st.lists(st.tuples(st.sampled_from("abc"), st.sampled_from([0, 3, 15, 60]), st.integers(1, 80)), max_size=6))
def test_no_day_is_paid_twice_nor_anything_past_the_sum(claims):
    policy, days = Policy(ACCIDENT, "leave"), []
    for claim_id, offset, length in claims:
        first = date(2025, 6, 2) + timedelta(offset)
        changes = accident(first, first, first + timedelta(length - 1)) | {"terms.daily_rate_percent": 2}
        if (result := policy.decide(claim_id, changes)).outcome == "pay" and not result.settled:
            periods = policy.pay(claim_id, changes).covers.periods
            days += [run.first + timedelta(day) for run in periods for day in range((run.last - run.first).days + 1)]
    assert len(days) == len(set(days))
    assert sum(payment.amount for payment in policy.history.payments) <= min(len(days) * Decimal(20_000), 1_000_000)
