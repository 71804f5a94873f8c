"""What holds for any claim. The boundary cases, two at a time laid over one another, stand in for "any"."""

from contextlib import suppress

from hypothesis import assume, given, settings
from hypothesis import strategies as st

from rules.deciding.engine import decide
from rules.loading.catalog import load_catalog
from rules.model.evidence import Fact, Problem, Reading
from rules.model.handling import Handling, Ruling, SetAmount, Waiver
from tests.rules.builders import build, every_case

CASES = every_case()
SEEDED = settings(max_examples=150, derandomize=True, deadline=None, database=None)


@st.composite
def claims(draw):
    product, _, _, claim, changes, _ = draw(st.sampled_from(CASES))
    more = draw(st.sampled_from([{}, *(case[4] for case in CASES if case[0] == product and case[3] == claim)]))
    with suppress(KeyError, ValueError):  # the two changes may not go together
        return build(product, claim, changes | more, scanned=draw(st.booleans()))
    return assume(False)


def answer(manifest, reading, handling=None):
    result = decide(manifest, reading, load_catalog(), handling)
    return result.outcome, result.amount, result.payees, result.missing, result.deadlines


def some_facts(data, reading):
    facts = [fact for document in reading.documents for fact in document.facts.values()]
    return [facts[index] for index in data.draw(st.sets(st.integers(0, len(facts) - 1), min_size=1, max_size=4))]


@SEEDED
@given(claims(), st.data())
def test_the_order_of_documents_changes_nothing(claim, data):
    manifest, reading = claim
    shuffled = Reading(documents=data.draw(st.permutations(reading.documents)))
    assert answer(manifest, shuffled) == answer(manifest, reading)
    keys = [{reason.key for reason in decide(manifest, one, load_catalog()).reasons} for one in (reading, shuffled)]
    assert keys[0] == keys[1]


@SEEDED
@given(claims(), st.data())
def test_a_duplicate_changes_nothing(claim, data):
    manifest, reading = claim
    twice = Reading(documents=[*reading.documents, data.draw(st.sampled_from(reading.documents))])
    assert answer(manifest, twice) == answer(manifest, reading)


@SEEDED
@given(claims(), st.integers(0, 1_200_000))
def test_the_amount_is_within_what_is_left_and_the_payees_add_up(claim, paid):
    manifest, reading = claim
    policy = manifest.policy
    earlier = {"risk": manifest.risk, "amount": paid, "event_date": policy.start, "days": 1}
    policy.paid_before = type(policy).model_validate(policy.model_dump() | {"paid_before": [earlier]}).paid_before
    outcome, amount, payees, *_ = answer(manifest, reading)
    assert (amount is not None) == (outcome == "pay")
    assert sum(payee.amount for payee in payees) == (amount or 0)
    assert all(payee.amount >= 0 for payee in payees)
    if amount is not None:
        # A schedule's later period does not count the payment, and the additional sum comes on top of the sum.
        used = 0 if policy.terms.sum_schedule else paid
        assert 0 < amount <= policy.sum_insured - used + (policy.terms.additional_sum or 0)


@SEEDED
@given(claims(), st.data())
def test_making_facts_unsure_never_brings_or_changes_a_payment(claim, data):
    before = answer(*claim)
    for fact in some_facts(data, claim[1]):
        fact.sure = False
    after = answer(*claim)
    if after[0] in ("pay", "refuse") and before[0] != "review":
        assert after[:3] == before[:3]
    assert after[0] != "pay" or before[0] == "pay"


@SEEDED
@given(claims(), st.data())
def test_what_only_the_model_said_leads_only_to_a_handler(claim, data):
    manifest, reading = claim
    for fact in some_facts(data, reading):
        fact.sure, fact.by = False, "llm"
    aided = answer(manifest, reading)
    for document in reading.documents:
        document.facts = {name: fact for name, fact in document.facts.items() if fact.by != "llm"}
    assert aided[0] == "review" or aided[:4] == answer(manifest, reading)[:4]


@SEEDED
@given(claims(), st.data())
def test_every_review_has_a_way_out(claim, data):
    """A handler who knows the true facts takes the first way out that each reason offers, until none is left."""
    manifest, reading = claim
    truth = [dict(document.model_copy(deep=True).facts) for document in reading.documents]
    spoilt = some_facts(data, reading)
    for document in reading.documents:
        for name, fact in list(document.facts.items()):
            if any(fact is one for one in spoilt):
                fact.sure = False
                if data.draw(st.booleans()):
                    document.unread.append(name)
                    del document.facts[name]
    if data.draw(st.booleans()):
        reading.problems.append(Problem(file="locked.pdf", code="password_protected", text="…"))
    handling = Handling()
    for _ in range(12):
        result = decide(manifest, reading, load_catalog(), handling)
        if result.outcome == "incomplete":
            handling.waivers += [Waiver(kind=missing.any_of[0], why="не нужен") for missing in result.missing]
        elif result.outcome == "review":
            _take_a_way_out(result.reasons[0], reading, truth, handling)
        else:
            return
    raise AssertionError(result.reasons)


def _take_a_way_out(reason, reading, truth, handling):
    assert reason.ways_out
    correctable = [
        ref
        for ref in reason.facts
        if ref.fact in truth[ref.document]
        and not getattr(reading.documents[ref.document].facts.get(ref.fact), "sure", False)
    ]
    if "facts" in reason.ways_out and correctable:
        for ref in correctable:
            document = reading.documents[ref.document]
            document.facts[ref.fact] = Fact(value=truth[ref.document][ref.fact].value, by="handler")
            document.unread = [name for name in document.unread if name != ref.fact]
    elif "amount" in reason.ways_out:
        handling.amount = SetAmount(amount=1, why="по счёту")
    else:
        # Where no page gives the fact and it cannot be done without, the claim is unproven.
        verdict = "clear" if "ruling" in reason.ways_out else "refuse"
        handling.rulings.append(Ruling(question=reason.key, verdict=verdict, why="проверено"))
