"""What a claim has in common with another, from the marks in the store to the reason that a handler reads."""

import pytest

from rules.deciding.engine import decide
from rules.loading.catalog import load_catalog
from rules.model.evidence import Tampering
from tests.flows.office import BIK, account, application, empty_store, leave, of_another, office
from tests.rules.builders import RELATIVE, build, codes, paper

ALERTS = {"same_file", "same_paper", "same_number", "shared_account", "account_changed", "value_altered"}
STRANGER = of_another("Громов Пётр Ильич", "НС-2025-777001", 2)
OWN_LEAVE = leave(0, 20, "910000000002")
CERTIFICATE = {"medical_certificate": "4417 02062025 21062025 10031985 1027700000001"}


@pytest.fixture
def desk(tmp_path):
    with empty_store(tmp_path) as store, office(store) as opened:
        yield opened


def raised(result):
    found = [reason for reason in result.reasons if reason.code in ALERTS]
    assert result.outcome == "review" or all(reason.effect == "note" for reason in found)
    return [(reason.code, reason.other_claim) for reason in found]


def test_a_leaves_number_with_another_person_shows_both_pages_until_a_handler_clears_it(desk):
    desk.pay("one", leave(0, 20))
    result = desk.send("two", leave(40, 10) | STRANGER)
    assert raised(result) == [("same_number", "one")]
    assert result.reasons[0].pages == [desk.page_of("two", "sick_leave")]
    assert result.reasons[0].other_pages == [desk.page_of("one", "sick_leave")]
    assert desk.rule("two").outcome == "pay"
    assert desk.sign("two")


def test_a_leaves_number_with_the_same_person_and_other_days(desk):
    desk.pay("one", leave(0, 20))
    assert raised(desk.send("two", leave(90, 10))) == [("same_number", "one")]


def test_the_same_file_for_another_insured(desk):
    desk.send("one", leave(0, 20), file=b"scan")
    assert raised(desk.send("two", OWN_LEAVE | STRANGER, file=b"scan")) == [("same_file", "one")]


def test_a_copy_sent_later_does_not_hold_up_the_first_claim_unless_it_is_paid(desk):
    desk.send("one", leave(0, 20))
    desk.send("two", leave(0, 20) | STRANGER)
    assert desk.decide("one").outcome == "pay"
    desk.rule("two"), desk.sign("two")
    assert raised(desk.decide("one")) == [("same_number", "two")]


def test_a_page_scanned_again_with_another_name_on_it(desk):
    desk.pay("one", leave(0, 20), imprints=CERTIFICATE)
    assert raised(desk.send("two", OWN_LEAVE | STRANGER, imprints=CERTIFICATE)) == [("same_paper", "one")]


def test_papers_that_were_all_paid_for_come_again_as_another_scan(desk):
    printed = CERTIFICATE | {"claim_application": "17 25062025 2025123456 044525225"}
    desk.pay("one", leave(0, 20), imprints=printed)
    misread = {kind: numbers.replace("2025 ", "2026 ", 1) for kind, numbers in printed.items()}
    assert raised(desk.send("two", leave(0, 20), imprints=misread)) == [("same_paper", "one")]


def test_a_refused_claim_comes_again_without_the_paper_that_refused_it(desk):
    assert desk.send("one", {"discharge_summary": {"icd10": "S42.0", "intoxicated": True}}).outcome in (
        "refuse",
        "review",
    )
    desk.rule("one", "refuse"), desk.sign("one")
    assert raised(desk.send("two")) == [("same_paper", "one")]


def test_one_application_under_two_policies(desk):
    desk.pay("one", file=b"scan")
    assert raised(desk.send("two", {"policy.number": "НС-2025-123457"}, file=b"scan")) == [("same_file", "one")]


def test_one_account_for_unrelated_people(desk):
    desk.pay("one", leave(0, 20))
    result = desk.send("two", OWN_LEAVE | STRANGER | {"claim_application": application(1)})
    assert raised(result) == [("shared_account", "one")]


def test_one_attorneys_account_for_two_strangers(desk):
    by_attorney = {"claimant": "representative", "power_of_attorney": {}, "claim_application": application(1)}
    desk.send("one", leave(0, 20) | by_attorney)
    assert raised(desk.send("two", OWN_LEAVE | STRANGER | by_attorney)) == [("shared_account", "one")]


def test_an_account_that_changed_since_the_last_payment(desk):
    desk.pay("one", leave(0, 20))
    result = desk.send("two", leave(90, 10, "910000000002") | {"claim_application": application(2)})
    assert raised(result) == [("account_changed", "one")]
    assert account(1) in result.reasons[0].text and account(2) in result.reasons[0].text


def _child(name, number, leave_number):
    papers = {"birth_certificate": {"father": RELATIVE}, "claim_application": application(1, account_holder=RELATIVE)}
    return (
        leave(0, 20, leave_number)
        | of_another(name, number, 1)
        | {"claimant": "representative", "insured.born": "2012-03-10"}
        | papers
    )


def _heir(name, serial):
    own = {kind: {"person": name} for kind in ("identity_document", "inheritance_certificate")}
    own["inheritance_certificate"]["share"] = "1/2"
    return {
        "claimant": "heir",
        "policy.beneficiary": None,
        "claim_application": application(serial, person=name),
        **own,
    }


_LENDER = {"claim_application": {"account": account(5, "40702810"), "bik": BIK}}
_COLLEAGUES = {"product": "sogaz-job-loss", "like": "redundancy"}
_ORDER = {"dismissal_order": "15 15072025 0301006 05012004", "staff_reduction_order": "3 12052025 7701000001"}
_DEATH = {"like": "death", "imprints": {"death_certificate": "123456 01072025 10031985 170259"}}
INNOCENT = {
    "a second accident": (leave(0, 20), leave(90, 10, "910000000002"), {}),
    "a leave that was extended": (leave(0, 20), leave(0, 30), {"imprints": CERTIFICATE}),
    "a leave continued under its number": (leave(0, 20), leave(20, 10, accident=0), {}),
    "a second policy": (leave(0, 20), leave(0, 20) | {"policy.number": "НС-9"}, {"imprints": CERTIFICATE}),
    "two heirs": (_heir(RELATIVE, 1), _heir("Лебедева Анна Игоревна", 2), _DEATH),
    "a lender's account": (leave(0, 20) | _LENDER, OWN_LEAVE | STRANGER | _LENDER, {}),
    "one order, or two with one number": ({}, STRANGER, _COLLEAGUES | {"imprints": _ORDER}),
}


@pytest.mark.parametrize("story", INNOCENT)
def test_what_is_innocent_raises_nothing(desk, story):
    first, second, options = INNOCENT[story]
    desk.pay("one", first, **options)
    result = desk.send("two", second, **options)
    assert (raised(result), result.outcome) == ([], "pay"), codes(result)


def test_an_heir_who_was_paid_gives_another_account(desk):
    desk.pay("one", _heir(RELATIVE, 1), **_DEATH)
    assert ("account_changed", "one") in raised(desk.send("two", _heir(RELATIVE, 2), **_DEATH))


def test_a_parents_account_for_two_children_raises_nothing(desk):
    desk.send("one", _child("Лебедев Антон Игоревич", "НС-1", "910000000001"))
    # This rulebook pays a child's own account, so a handler has to allow the parent's.
    assert desk.rule("one").outcome == "pay" and desk.sign("one")
    assert raised(desk.send("two", _child("Лебедева Вера Игоревна", "НС-2", "910000000002"))) == []


def test_two_peoples_copies_of_one_form_raise_nothing_even_with_the_same_days_and_number(desk):
    desk.pay("one", leave(0, 20), imprints=CERTIFICATE)
    born_later = {"medical_certificate": CERTIFICATE["medical_certificate"].replace("10031985", "07111990")}
    assert desk.send("two", OWN_LEAVE | STRANGER, imprints=born_later).outcome == "pay"


@pytest.mark.parametrize(("kind", "fact", "used"), [("sick_leave", "end", True), ("tax_certificate", "inn", False)])
def test_an_altered_value_is_shown_as_it_was_if_the_decision_uses_it(kind, fact, used):
    changes = {"tax_certificate": {"inn": "770000000082"}}
    manifest, reading = build("sogaz-accident", "leave", changes, scanned=True)
    paper(reading, kind).facts[fact].altered = Tampering(before="11.06.2025", how="covered")
    result = decide(manifest, reading, load_catalog())
    assert (codes(result) == {"value_altered"}, "11.06.2025" in result.reasons[0].text) == (used, used)
