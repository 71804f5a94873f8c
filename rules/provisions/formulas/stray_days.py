"""Days that are in the file, but may not be the event's."""

from collections.abc import Iterator

from rules.claim.case import Case
from rules.claim.findings import Finding, Rank
from rules.claim.spells import SICK_LEAVES, is_a_stay, stated_periods
from rules.common.icd import category
from rules.common.periods import DAY, Span, without
from rules.model.vocabulary import MEDICAL

_AFTER_TREATMENT = 7 * DAY
"""How long a leave may outlast a treatment that was completed."""


def stray_days(case: Case, clause: str) -> Iterator[Finding]:
    """Days that an earlier payment settled were accepted then."""
    settled = [run for payment in case.paid_for_this_event([case.risk_id]) for run in payment.periods]
    kinds = case.counted_papers()
    periods = stated_periods(case.papers, kinds)
    for run in case.days():
        if not without([run], settled):
            continue
        own = [index for index, span in periods.items() if run.holds(span.first)]
        if kinds == SICK_LEAVES:
            doubt = _leave_doubt(case, run, accepted=any(one.holds(run.first) for one in settled))
        else:
            doubt = "treatment_after_break" if run != case.runs()[0] and not _tied(case, own, periods) else None
        if doubt:
            refs = [(index, name) for index in own for name in ("start", "end")]
            refs += [(index, "end") for index in stated_periods(case.papers, MEDICAL)]
            values = {"first": run.first, "last": run.last}
            yield Finding(doubt, Rank.QUESTION, values, clause, tuple(refs), ("ruling", "facts", "amount"))


def _leave_doubt(case: Case, run: Span, *, accepted: bool) -> str | None:
    papers = case.papers
    periods = stated_periods(papers, MEDICAL)
    treated_until = max((span.last for span in periods.values()), default=None)
    after_break = run != case.runs()[0] or (treated_until is not None and run.first > treated_until + DAY)
    if (
        after_break
        and not accepted
        and not any(span.first <= run.first <= span.last + DAY for span in periods.values())
    ):
        return "leave_after_break"
    if treated_until is None or run.last <= treated_until + _AFTER_TREATMENT:
        return None
    going_on = {found.document for found in papers.statements("treatment_continues") if found.value}
    latest = [index for index, span in periods.items() if span.last == treated_until]
    completed = any(not is_a_stay(papers, index) and index not in going_on for index in latest)
    return "leave_outlasts_treatment" if completed else None


def _tied(case: Case, own: list[int], periods: dict[int, Span]) -> bool:
    """A later course of treatment names the accident's day, or the diagnosis of the first course."""
    papers = case.papers
    diseases = {found.document: category(found.value) for found in papers.statements("icd10", MEDICAL)}
    first = {diseases.get(index) for index, span in periods.items() if case.runs()[0].holds(span.first)} - {None}
    return any(papers.statement(index, "accident_date") or diseases.get(index) in first for index in own)
