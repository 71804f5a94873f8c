import pytest

from desk.evaluation.figures import EvaluationRun
from desk.evaluation.labels import Labels
from desk.evaluation.marking import mark_claim
from rules.model.result import Result


def page(number):
    return {"file": "scan.pdf", "page": number}


def result(outcome="pay", **more):
    return Result(claim="x", product=None, risk=None, outcome=outcome, **more)


def citing(clause):
    return [{"code": "c", "key": "c", "effect": "refuse", "clause": clause, "text": "", "text_en": ""}]


def asking(*lines, problem="absent"):
    return [{"any_of": kinds, "problem": problem, "clause": None} for kinds in lines]


def certificate(facts, pages=(1,), **more):
    return {"kind": "medical_certificate", "pages": [page(number) for number in pages], "facts": facts, **more}


def run_of(labels, *documents):
    run = EvaluationRun(misses=[])
    run.add(mark_claim("x", Labels(**labels), result(documents=list(documents))), 0)
    return run


def counts(share):
    return share.count, share.of


PAY = {"outcome": "pay", "amount": "100"}
REFUSE = {"outcome": "refuse", "clause": ["3.4", "2.2"]}
ASK = {"outcome": "incomplete", "missing": ["autopsy_report", "accident_report"], "problem": "absent"}
EITHER = ["autopsy_report", "accident_report"]


@pytest.mark.parametrize(
    ("expected", "given", "verdict"),
    [
        (PAY, result(amount="100.00"), "right"),
        (PAY, result(amount="100.01"), "wrong"),
        (PAY, result("review"), "to_review"),
        (PAY, result("incomplete"), "wrong"),
        (PAY | {"decide_by": "2025-10-24"}, result(amount=100, deadlines={"decide_by": "2025-10-23"}), "wrong"),
        (PAY | {"creditor_amount": "60"}, result(amount=100, payees=[{"role": "creditor", "amount": 60}]), "right"),
        (PAY | {"creditor_amount": "60"}, result(amount=100, payees=[{"role": "claimant", "amount": 100}]), "wrong"),
        ({"outcome": "review"}, result(amount=100), "wrong"),
        ({"outcome": "review"}, result("review"), "right"),
        (REFUSE, result("refuse", reasons=citing("3.4.1 а")), "right"),
        (REFUSE, result("refuse", reasons=citing("3.41")), "wrong"),
        (ASK, result("incomplete", missing=asking(EITHER, ["autopsy_report"])), "right"),
        (ASK, result("incomplete", missing=asking(EITHER)), "wrong"),
        (ASK, result("incomplete", missing=asking(EITHER, ["policy"])), "wrong"),
        (ASK, result("incomplete", missing=asking(EITHER, EITHER, problem="defective")), "wrong"),
        (None, result(), None),
    ],
)
def test_verdicts(expected, given, verdict):
    assert mark_claim("x", Labels(expected=expected), given).verdict == verdict


def test_review_is_slow_but_not_wrong_and_handwriting_is_excused():
    run = EvaluationRun()
    for labels, given in [
        (Labels(expected=PAY), result(amount=100)),
        (Labels(expected=PAY), result(amount=90)),
        (Labels(expected=PAY), result("review")),
        (Labels(expected=PAY, handwritten=True), result("review")),
        (Labels(), result(amount=5)),
    ]:
        run.add(mark_claim("x", labels, given), 0)
    assert counts(run.headline.wrong_decisions) == (1, 2)
    assert counts(run.headline.straight_through) == (1, 3)
    assert counts(run.headline.automatic) == (3, 5)
    assert run.outcomes == {"pay": {"pay": 2, "review": 2}}


def test_facts_are_right_wrong_doubted_or_absent():
    labels = {"person": "Дёмин Пётр Львович", "icd10": "S42.0", "start": "2025-07-01", "end": "2025-07-20"}
    found = {
        "person": {"value": "ДЕМИН Петр Львович", "confidence": 1},
        "icd10": {"value": "S42.6", "confidence": 0.96},
        "start": {"value": "2025-07-07", "confidence": 0.4, "sure": False},
    }
    run = run_of({"documents": [certificate(labels)]}, certificate(found))
    assert counts(run.headline.printed.facts_right) == (1, 4)
    assert counts(run.headline.printed.sure_but_wrong) == (1, 2)
    assert counts(run.by_fact["icd10"].sure_but_wrong) == (1, 1)
    assert [(miss.what, miss.harmful) for miss in run.misses] == [("icd10", True), ("start", False), ("end", False)]
    assert [(band.low, counts(band.right)) for band in run.calibration if band.right.of] == [
        (0, (0, 1)),
        (0.95, (0, 1)),
        (0.99, (1, 1)),
    ]


@pytest.mark.parametrize(
    ("found", "right"),
    [(certificate({}, (1, 2)), 1), (certificate({}), 0), (certificate({}, (1, 2), kind="unknown"), 0)],
)
def test_a_document_needs_its_kind_and_all_its_pages(found, right):
    run = run_of({"documents": [certificate({}, (1, 2))]}, found)
    assert counts(run.by_kind["medical_certificate"].documents_right) == (right, 1)


@pytest.mark.parametrize(
    ("labels", "wrong"),
    [
        ({"expected": PAY, "documents": [certificate({})]}, 1),
        ({"expected": PAY, "partial": True, "documents": [certificate({})]}, 0),
        ({"documents": [certificate({})]}, 0),
        ({"documents": [certificate({"intoxicated": None})]}, 1),
    ],
)
def test_an_invented_fact_counts_only_where_the_labels_rule_it_out(labels, wrong):
    run = run_of(labels, certificate({"intoxicated": {"value": True}}))
    assert run.headline.all_papers.sure_but_wrong.count == wrong


def test_handwriting_counts_only_when_it_is_sure_but_wrong():
    labels = {"documents": [certificate({"icd10": "S42.0"}, capture="handwritten")]}
    headline = run_of(labels, certificate({"icd10": {"value": "S42.6"}})).headline
    assert headline.printed.facts_right.percent is None
    assert counts(headline.all_papers.sure_but_wrong) == (1, 1)
