"""Whether the papers agree with the manifest and with the order in which things can happen."""

import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from datetime import date
from typing import Any

from rapidfuzz.distance import Levenshtein

from rules.claim.case import Case, Moment
from rules.claim.findings import Blocked, Finding, Rank
from rules.claim.papers import Statement
from rules.model.manifest import Policy
from rules.model.vocabulary import Kind
from rules.wording import Rubles, label

_POLICY = (Kind.POLICY,)


def cross_check(case: Case) -> Iterator[Finding]:
    if policy := case.manifest.policy:
        yield from _against_the_manifest(case, policy)
    yield from _dates_in_order(case)


def _against_the_manifest(case: Case, policy: Policy) -> Iterator[Finding]:
    papers = case.papers
    sums = {policy.sum_insured, *(case.terms.sums or {}).values(), *(one.sum for one in case.terms.sum_schedule or ())}
    passports = [one for one in papers.statements("born") if case.parties.is_insureds(papers.documents[one.document])]
    comparisons: list[tuple[list[Statement], object, Callable[[Any], bool]]] = [
        (papers.statements("start", _POLICY), policy.start, policy.start.__eq__),
        (papers.statements("end", _POLICY), policy.end, policy.end.__eq__),
        (papers.statements("sum_insured"), Rubles(policy.sum_insured), sums.__contains__),
    ]
    if born := policy.insured.born:
        comparisons.append((passports, born, born.__eq__))
    if number := policy.number:
        comparisons.append((papers.statements("policy_number"), number, lambda stated: _same_number(stated, number)))
    for statements, expected, agrees in comparisons:
        for found in statements:
            if agrees(found.value) or not papers.documents[found.document].sure:
                continue
            finding = papers.about(
                "differs_from_manifest" if found.sure else "may_differ_from_manifest",
                found.document,
                ("facts", "manifest", "ruling"),
                found.name,
                value=papers.shown(found),
                expected=expected,
            )
            yield replace(finding, rank=Rank.FILE_DOUBT) if found.sure else finding


def _same_number(stated: str, number: str) -> bool:
    """By the digits, forgiving one slip in a long number: the name on the paper already ties it to the policy."""
    digits, expected = (re.sub(r"\D", "", text) for text in (stated, number))
    if len(digits) >= 6 and expected.endswith(digits):  # the series was left out
        return True
    return Levenshtein.distance(digits, expected) <= (len(expected) >= 8)


def _dates_in_order(case: Case) -> Iterator[Finding]:
    """Only dates that are sure: the checks that need the others report them."""
    event = case.risk.event
    pairs: list[tuple[Moment, Moment]] = []
    if case.risk.cause is not None and event != "diagnosis":
        pairs.append(("onset", "event"))
    if event in ("dismissal", "pay_change"):
        pairs.append(("warning", "event"))
    for first, then in pairs:
        with suppress(Blocked):
            # A sick leave is often opened some days before the diagnosis is made.
            if (case.resolve(first), event) != ("diagnosis", "incapacity"):
                yield from _in_order(case, first, then, Rank.FILE_DOUBT)
    if event not in ("survival", "service"):
        with suppress(Blocked):
            yield from _in_order(case, "recovery" if event == "incapacity" else "event", "receipt", Rank.QUESTION)
    if event == "dismissal":
        with suppress(Blocked):
            yield from _around_dismissal(case, case.when("dismissal"))


def _in_order(case: Case, first: Moment, then: Moment, rank: Rank) -> Iterator[Finding]:
    mark = len(case.papers.trail)
    earlier, later = case.when(first), case.when(then)
    if later < earlier:
        names = {"first": label("moment", case.resolve(first)), "then": label("moment", case.resolve(then))}
        refs = tuple(case.papers.trail[mark:])
        yield Finding(
            "dates_out_of_order", rank, names | {"earlier": earlier, "later": later}, None, refs, ("facts", "ruling")
        )


def _around_dismissal(case: Case, dismissed: date) -> Iterator[Finding]:
    received = case.manifest.received_on or date.max
    impossible: list[tuple[str, Moment, date, Callable[[date], bool]]] = [
        ("hired_on", "dismissal", dismissed, dismissed.__lt__),
        ("unemployed_since", "dismissal", dismissed, dismissed.__gt__),
        ("issued_on", "receipt", received, received.__lt__),
    ]
    for name, moment, day, is_impossible in impossible:
        for found in case.papers.statements(name):
            if is_impossible(found.value):
                values = {"value": found.value, "what": label("moment", moment), "day": day}
                finding = case.papers.about("date_impossible", found.document, ("facts", "ruling"), name, **values)
                yield replace(finding, rank=Rank.FILE_DOUBT) if found.sure and name == "hired_on" else finding
