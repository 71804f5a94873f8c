"""Who is paid, which share, and into which account."""

from decimal import Decimal

import pytest

from rules.deciding.engine import decide
from rules.loading.catalog import load_catalog
from rules.model.errors import InputError
from rules.model.evidence import Fact
from rules.model.handling import Handling, SetAmount
from tests.rules.builders import ACCOUNT, INSURED, OTHER_ACCOUNT, RELATIVE, build, codes, decided, paper, ruled, unsure

ACCIDENT = "sogaz-accident"
DAUGHTER, MARRIED = "Лебедева Анна Игоревна", "Ветрова Ольга Петровна"
HEIR = {"claimant": "heir", "policy.beneficiary": None, "inheritance_certificate": {"share": "1/3"}}
HER_CERTIFICATE = {"inheritance_certificate 2": {"person": DAUGHTER, "share": "2/3"}}
SHE_APPLIES = {
    "claim_application 2": {"person": DAUGHTER, **OTHER_ACCOUNT},
    "identity_document 2": {"person": DAUGHTER},
}
PAPERS = ("claim_application", "identity_document", "medical_certificate", "sick_leave")
RENAMED = {f"{kind}.person": MARRIED for kind in PAPERS}


def paid(result):
    return [(payee.name, payee.amount, payee.account) for payee in result.payees]


def beneficiaries(*shares):
    named = [{"name": name, "share": share} for name, share in zip((RELATIVE, DAUGHTER), shares, strict=False)]
    return {"policy.beneficiary": None, "policy.beneficiaries": named}


@pytest.mark.parametrize(
    ("changes", "amount"),
    [
        (HEIR, "333333.33"),
        (HEIR | HER_CERTIFICATE, "333333.33"),
        (HEIR | {"inheritance_certificate": {}}, "1000000"),
        (HEIR | {"policy.paid_before": [{"risk": "death", "amount": "666666.67"}]}, "333333.33"),
        (HEIR | {"policy.paid_before": [{"risk": "death", "amount": "666666.68"}]}, "333333.32"),
        (HEIR | {"policy.paid_before": [{"risk": "disability", "amount": 400_000}]}, "200000"),
        (beneficiaries("25%", "3/4"), "250000"),
        (beneficiaries("1/2"), "500000"),
        (beneficiaries(None), "1000000"),
        ({"policy.beneficiary": f"{RELATIVE}, супруг"}, "1000000"),
    ],
)
def test_one_who_applies_gets_their_share(changes, amount):
    assert paid(decided(ACCIDENT, "death", changes)) == [(RELATIVE, Decimal(amount), ACCOUNT["account"])]


@pytest.mark.parametrize(
    ("changes", "code"),
    [
        (HEIR | HER_CERTIFICATE | {"inheritance_certificate": {}}, "heirs_share_unknown"),
        (HEIR | HER_CERTIFICATE | {"inheritance_certificate.share": "1/2"}, "shares_exceed_whole"),
        (HEIR | {"inheritance_certificate.share": unsure("1/3")}, "fact_unsure"),
        (HEIR | {"policy.paid_before": [{"risk": "death", "amount": 700_000}]}, "shares_exceed_rest"),
        (HEIR | {"policy.paid_before": [{"risk": "death", "amount": 1_000_000}]}, "shares_exceed_rest"),
        (
            HEIR | {"inheritance_certificate": {}, "policy.paid_before": [{"risk": "death", "amount": 1}]},
            "heirs_share_unknown",
        ),
        (HEIR | {"policy.paid_before": [{"risk": "death", "amount": "333333.33", "payee": RELATIVE}]}, "within_paid"),
        ({"policy.beneficiary": f"{RELATIVE}, 50%"}, "beneficiaries_shares_unknown"),
        (beneficiaries(None, None), "beneficiaries_shares_unknown"),
        ({"policy.beneficiary": f"{DAUGHTER} и {RELATIVE}"}, "beneficiaries_shares_unknown"),
    ],
)
def test_a_share_is_not_paid_in_doubt_or_twice(changes, code):
    assert codes(decided(ACCIDENT, "death", changes)) == {code}


def test_shares_in_a_manifest_cannot_pass_the_whole():
    with pytest.raises(InputError, match=r"policy\.beneficiaries: the shares add up to more"):
        build(ACCIDENT, "death", beneficiaries("2/3", "1/2"))


@pytest.mark.parametrize("who", [HEIR | HER_CERTIFICATE, beneficiaries("1/3", "2/3")], ids=["heirs", "beneficiaries"])
def test_two_who_apply_together_are_each_paid_into_their_own_account(who):
    result = decided(ACCIDENT, "death", who | SHE_APPLIES)
    assert sorted(paid(result)) == [
        (RELATIVE, Decimal("333333.33"), ACCOUNT["account"]),
        (DAUGHTER, Decimal("666666.67"), OTHER_ACCOUNT["account"]),
    ]
    by_hand = decided(ACCIDENT, "death", who | SHE_APPLIES, Handling(amount=SetAmount(amount=300, why="по суду")))
    assert sorted(payee.amount for payee in by_hand.payees) == [100, 200]


def test_each_of_two_applicants_needs_an_account():
    result = decided(
        ACCIDENT, "death", HEIR | HER_CERTIFICATE | SHE_APPLIES | {"claim_application 2": {"person": DAUGHTER}}
    )
    assert [(missing.any_of, DAUGHTER in missing.text) for missing in result.missing] == [(["bank_details"], True)]


def test_a_father_applies_for_himself_and_for_a_child():
    child = {"birth_certificate": {"person": DAUGHTER, "born": "2015-01-01", "father": RELATIVE}}
    result = decided("helios-passenger", "death", HEIR | HER_CERTIFICATE | child)
    assert {(payee.name, payee.ward, payee.share) for payee in result.payees} == {
        (RELATIVE, None, "1/3"),
        (RELATIVE, DAUGHTER, "2/3"),
    }


def test_heirs_share_what_the_creditor_leaves():
    result = decided("crimea-borrower", "killed", HEIR)
    assert [(payee.role, payee.amount) for payee in result.payees] == [("creditor", 400_000), ("claimant", 200_000)]


@pytest.mark.parametrize(("bik", "account"), [(ACCOUNT["bik"], ACCOUNT["account"]), ("044525225", None)])
def test_the_creditors_account_is_given_only_if_it_passes_its_key(bik, account):
    lender = {"policy.creditor": {"name": "ПАО «Банк»", "account": ACCOUNT["account"], "bik": bik}}
    result = decided("crimea-borrower", "ill", lender)
    assert paid(result) == [("ПАО «Банк»", 20_000, account)]
    assert ("creditors_account_unknown" in [reason.code for reason in result.reasons]) == (account is None)


def test_a_parent_without_the_birth_certificate_is_asked_for_it():
    (missing,) = decided(ACCIDENT, "child", {"without": ["birth_certificate"]}).missing
    assert missing.any_of == ["birth_certificate", "guardianship_act", "power_of_attorney"]


def test_a_paper_that_was_sent_is_not_called_missing_on_an_unsure_name():
    result = decided(ACCIDENT, "child", {"claim_application.person": unsure(INSURED)})
    assert (result.outcome, result.missing) == ("review", [])
    assert "fact_unsure" in codes(result)


def test_an_unsure_name_does_not_make_a_representatives_account_the_insureds():
    by_proxy = {"claimant": "representative", "identity_document.person": RELATIVE}
    by_proxy |= {"power_of_attorney": {"person": INSURED, "attorney": RELATIVE}}
    assert decided(ACCIDENT, "leave", by_proxy | {"claim_application.account_holder": INSURED}).outcome == "pay"
    assert codes(decided(ACCIDENT, "leave", by_proxy | {"claim_application.person": unsure(INSURED)})) == {
        "fact_unsure"
    }


def test_a_parent_is_recognised_whatever_the_manifest_calls_the_claimant():
    assert paid(
        decided(
            ACCIDENT,
            "child",
            {"claimant": "insured", "claim_application.person": RELATIVE, "identity_document.person": RELATIVE},
        )
    ) == [(INSURED, 100_000, ACCOUNT["account"])]


def test_a_parent_under_another_surname_is_a_question_until_a_certificate_joins_them():
    before = {"birth_certificate.father": "Орлов Игорь Сергеевич"}
    assert codes(decided(ACCIDENT, "child", before)) == {"parents_surname_differs"}
    joined = {"marriage_certificate": {"person": RELATIVE, "former_name": "Орлов"}}
    assert decided(ACCIDENT, "child", before | joined).outcome == "pay"


def test_a_power_of_attorney_must_name_the_applicant():
    changes = {"without": ["birth_certificate"], "power_of_attorney": {"attorney": "Орлов Пётр Ильич"}}
    assert codes(decided(ACCIDENT, "child", changes)) == {"another_attorney"}


def test_a_marriage_certificate_joins_two_surnames():
    result = decided(ACCIDENT, "leave", RENAMED | {"marriage_certificate": {"person": MARRIED, "former_name": INSURED}})
    assert paid(result) == [(MARRIED, 100_000, ACCOUNT["account"])]


def test_without_one_a_changed_surname_is_asked_about_once():
    asked = decided(ACCIDENT, "leave", RENAMED)
    assert [(reason.code, len(reason.facts)) for reason in asked.reasons] == [("surname_differs", len(PAPERS))]
    assert paid(decided(ACCIDENT, "leave", RENAMED, ruled(asked))) == [(MARRIED, 100_000, ACCOUNT["account"])]


@pytest.mark.parametrize(("exact", "outcome"), [(True, "review"), (False, "pay")])
def test_only_ocr_is_forgiven_a_letter(exact, outcome):
    manifest, reading = build(
        ACCIDENT, "leave", {"bank_details": {"person": "Лебедова Ольга Петровна", **ACCOUNT}}, scanned=True
    )
    paper(reading, "bank_details").facts["person"].exact = exact
    assert decide(manifest, reading, load_catalog()).outcome == outcome


@pytest.mark.parametrize(
    ("changes", "code"),
    [
        ({"claim_application.account": "40817810565541873293"}, "account_fails_key"),
        ({"claim_application.account": "4081781056554187329"}, "account_fails_key"),
        ({"claim_application.bik": "999999619"}, "bik_impossible"),
        ({"claim_application.bik": None}, "fact_absent"),
        ({"claim_application.account": unsure(ACCOUNT["account"])}, "fact_unsure"),
        ({"claim_application.account_holder": RELATIVE}, "account_of_another"),
        ({"claim_application": {"account_holder": RELATIVE}, "bank_details": ACCOUNT}, "account_of_another"),
        ({"claimant": "representative", "power_of_attorney": {}}, "account_of_another"),
        ({"bank_details": OTHER_ACCOUNT}, "accounts_differ"),
        ({"claim_application": {}, "bank_details": {}}, "fact_absent"),
    ],
)
def test_an_account_must_pass_its_key_and_be_the_payees(changes, code):
    assert codes(decided(ACCIDENT, "leave", changes, scanned=True)) == {code}


@pytest.mark.parametrize(
    "changes",
    [
        pytest.param({"claim_application.bik": unsure(ACCOUNT["bik"])}, id="an unsure code that the key bears out"),
        pytest.param(
            {"claim_application.account": unsure("40817810565541878292"), "bank_details": ACCOUNT}, id="a slip"
        ),
        pytest.param({"claim_application.bik": None, "bank_details": ACCOUNT}, id="the code is on the bank's paper"),
        pytest.param(
            {"claimant": "representative", "power_of_attorney": {}, "bank_details": ACCOUNT},
            id="a representative copies the payee's",
        ),
    ],
)
def test_the_sound_reading_of_an_account_is_paid(changes):
    (payee,) = decided(ACCIDENT, "leave", changes, scanned=True).payees
    assert (payee.name, payee.account, payee.bik) == (INSURED, *ACCOUNT.values())


def test_a_typed_account_is_checked_too_and_no_ruling_lifts_that():
    manifest, reading = build(ACCIDENT, "leave", {"bank_details": ACCOUNT}, scanned=True)
    paper(reading, "bank_details").facts["account"] = Fact(value="40817810565541873293", by="handler")
    asked = decide(manifest, reading, load_catalog())
    assert codes(decide(manifest, reading, load_catalog(), ruled(asked))) == {"account_fails_key"}
