import pytest

from flows.steps import register
from rules.loading.manifests import parse_case
from rules.model.manifest import Policy
from store import policies
from store.policies import PolicyEntry
from tests.store.stored import fresh, give_result, new_claim

NAME = "Зорина Анна Петровна"


def entry(number="НС-7", name=NAME, sum_insured="100000"):
    terms = {"start": "2025-01-01", "end": "2025-12-31", "sum_insured": sum_insured, "risks": ["death"]}
    return PolicyEntry.of(number, "sogaz-accident", Policy(number=number, insured={"name": name}, **terms))


def enter(store, *entries):
    with store.writing() as session:
        return policies.register(session, entries, "tests")


def papers(number="НС-7", insured=NAME, applicant=NAME, on_policy=None, **manifest):
    documents = [
        {"kind": "claim_application", "facts": {"person": applicant, "policy_number": number}},
        {"kind": "policy", "facts": {"person": insured, "policy_number": on_policy}},
    ]
    return parse_case({"id": "1", "documents": documents} | manifest, "case")


def completed(store, case, claim_key=0):
    with store.reading() as session:
        manifest, version = register.complete(session, claim_key, *case)
    return manifest.policy and (manifest.product, manifest.policy.number, str(manifest.policy.sum_insured), version)


@pytest.fixture
def store(any_store):
    enter(any_store, entry(), entry("НС-8"), entry("НС-9", "Лапин Олег Ильич"))
    return any_store


def test_a_sure_number_that_agrees_with_the_name_gives_the_latest_version(store):
    assert enter(store, entry(sum_insured="5000"), entry("НС-8")) == {"changed": 1, "unchanged": 1}
    assert completed(store, papers("№ hc 7")) == ("sogaz-accident", "НС-7", "5000.00", 2)


def test_anything_less_gives_no_policy_but_candidates(store):
    doubtful = {
        "an unsure number": papers({"value": "НС-7", "sure": False}),
        "an unsure name": papers(insured={"value": NAME, "sure": False}),
        "a surname alone": papers(insured="Зорина"),
        "the applicant's own policy": papers(insured="Зорин Пётр Олегович"),
        "two numbers": papers(on_policy="НС-8"),
        "another product": papers(product="helios-passenger"),
    }
    assert [why for why, case in doubtful.items() if completed(store, case)] == []
    with store.reading() as session:
        offered = register.candidates(session, papers("НС-9")[1].documents)
    assert offered[0].number == "НС-9"
    assert {one.number for one in offered[1:]} == {"НС-7", "НС-8"}


def test_a_handlers_choice_beats_the_papers_and_a_manifests_policy_beats_both(store):
    claim = new_claim(store)
    with store.writing() as session:
        policies.choose(session, session.merge(claim), policies.find(session, "НС-8"), "anna")
    assert completed(store, papers(), claim.key)[1] == "НС-8"
    own = Policy.model_validate_json(entry(sum_insured="1").policy_json)
    assert completed(store, papers(policy=own), claim.key) == (None, "НС-7", "1.00", None)


def test_a_new_version_queues_only_the_open_claims_that_may_rest_on_it(store):
    own = Policy.model_validate_json(entry().policy_json)
    claims = [
        give_result(store, new_claim(store, name, policy=policy), documents=papers(number)[1].documents)
        for name, number, policy in (("a", "HC-7", None), ("b", "НС-8", None), ("c", "НС-7", own))
    ]
    enter(store, entry(sum_insured="5000"), entry("НС-8"))
    assert [fresh(store, claim).status for claim in claims] == ["processing", "done", "done"]


def test_a_mark_between_digits_tells_numbers_apart():
    assert policies.folded("НС 1/23") == policies.folded("hc-1–23") != policies.folded("НС-12-3")
