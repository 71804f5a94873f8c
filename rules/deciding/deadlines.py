"""The insurer's deadlines."""

from datetime import date

from rules.claim.case import Case
from rules.common.workdays import LAST_KNOWN_YEAR, add_working_days, deadline_in_days
from rules.deciding.paperwork.completeness import Completeness
from rules.model.result import Deadlines, Result
from rules.model.terms import Terms
from rules.provisions.product import Deadline, Product, ProductCase


def deadlines(case: ProductCase, completeness: Completeness, *, refused: bool) -> Deadlines:
    """One that runs from the decision is the latest it can be, until `once_signed` gives the real one."""
    rules, terms = case.product.deadlines, case.terms
    if (received := _last_necessary_paper(case, completeness)) is None:
        return Deadlines()
    if not completeness.complete:
        asks = rules.notify_missing if not refused else None
        return _marked({"notify_missing_by": _due(asks, terms, received)} if asks else {})
    due = {"decide_by": (decide_by := _due(rules.decide, terms, received))}
    name, then = ("notify_refusal_by", rules.notify_refusal) if refused else ("pay_by", rules.pay)
    if then:
        day = _due(then, terms, decide_by if then.after == "decision" else received)
        due[name] = min(day, decide_by) if then.within_decision else day
    return _marked(due)


def once_signed(result: Result, product: Product, signed_on: date, terms: Terms | None = None) -> Deadlines:
    """A result's deadlines, with those that run from the decision counted from its day. `terms` are the policy's."""
    rules, stated = product.deadlines, result.deadlines
    name, then = ("notify_refusal_by", rules.notify_refusal) if result.outcome == "refuse" else ("pay_by", rules.pay)
    if then is None or then.after != "decision":
        return stated
    day = _due(then, product.terms_of(terms or Terms()), signed_on)
    if then.within_decision and stated.decide_by:
        day = min(day, stated.decide_by)
    return _marked({field: one for field, one in stated if isinstance(one, date)} | {name: day})


def _last_necessary_paper(case: Case, completeness: Completeness) -> date | None:
    """A paper is necessary if it was the first to meet a line of the list, or such a paper that brought a new fact."""
    papers = case.papers
    if not case.arrivals or case.manifest.received_on is None:
        return case.manifest.received_on
    listed = {kind for line in completeness.checklist for kind in line.any_of}
    sources: dict[object, list[int]] = dict(enumerate(completeness.met_by))
    for index, name in papers.trail:
        if papers.documents[index].kind in listed and (found := papers.statement(index, name)):
            sources.setdefault((name, str(found.value)), []).append(index)
    first_came = [
        min(days)
        for indexes in sources.values()
        if papers.carried.keys().isdisjoint(indexes) and (days := list(filter(None, map(case.arrival, indexes))))
    ]
    return max(first_came, default=min(case.manifest.received_on, *case.arrivals.values()))


def _due(deadline: Deadline, terms: Terms, since: date) -> date:
    if working_days := terms.setting(deadline.working_days):
        return add_working_days(since, working_days)
    return deadline_in_days(since, terms.setting(deadline.days))


def _marked(due: dict[str, date]) -> Deadlines:
    return Deadlines(**due, provisional=any(day.year > LAST_KNOWN_YEAR for day in due.values()))
