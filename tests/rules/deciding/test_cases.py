"""The boundary cases in `cases/`, whose values are worked out from the rulebooks' texts.

A case is `sentence: [sound claim, changes, expected]`, under its clause. Expected is `refuse`, `review`, `incomplete`
or `noted`, each of which must cite that clause; `unnoted`; `pay AMOUNT [CREDITOR'S SHARE]`;
or a deadline and its date.
"""

from decimal import Decimal

import pytest

from rules.loading.catalog import load_catalog
from rules.provisions.checks.base import Check
from rules.provisions.document_list import Line
from tests.rules.builders import case_file, decided, every_case

CASES = every_case()
PRODUCTS = load_catalog().products


@pytest.mark.parametrize(
    ("product", "clause", "claim", "changes", "expected"),
    [pytest.param(product, clause, *case, id=f"{product} {clause}: {name}") for product, clause, name, *case in CASES],
)
def test_case(product, clause, claim, changes, expected):
    result = decided(product, claim, changes)
    what, *figures = expected.split()
    told = [(reason.effect, reason.clause, reason.text_en) for reason in result.reasons]
    cited = {effect for effect, cites, _ in told if cites == clause}
    if what.endswith("_by"):
        assert str(getattr(result.deadlines, what)) == figures[0]
    elif what == "pay":
        assert (result.outcome, result.amount) == ("pay", Decimal(figures[0])), told
        assert cited <= {"pay"}
        assert [payee.amount for payee in result.payees if payee.role == "creditor"][: len(figures) - 1] == [
            Decimal(share) for share in figures[1:]
        ]
    elif what == "unnoted":
        assert not cited, told
    elif what == "noted":
        assert "note" in cited, told
        assert result.outcome == decided(product, claim).outcome
    else:
        assert result.outcome == what, told
        assert what in cited, told
        assert result.amount is None
    if what == "incomplete":
        assert [missing.clause for missing in result.missing] == [clause]


@pytest.mark.parametrize("product", PRODUCTS)
def test_every_clause_that_the_engine_acts_on_has_cases(product):
    """A required paper, or a question for a handler, has the sound claim as its other side."""
    cases = case_file(product)["cases"]
    lacking = set()
    for _, provision in PRODUCTS[product].provisions():
        one_sided = isinstance(provision, Line) or (isinstance(provision, Check) and provision.effect == "review")
        if len({case[-1] for case in cases.get(provision.clause, {}).values()}) < (1 if one_sided else 2):
            lacking.add(provision.clause)
    assert not lacking


@pytest.mark.parametrize("product", PRODUCTS)
def test_every_risk_has_a_sound_claim(product):
    results = [decided(product, name) for name in case_file(product)["claims"] if name != "policy"]
    assert {result.risk for result in results} == set(PRODUCTS[product].risks)
    assert all(not result.missing and result.outcome in ("pay", "review") for result in results)
