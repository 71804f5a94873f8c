"""Days off work and days of treatment, from the papers that state them."""

from rules.claim.findings import Blocked, Finding, Findings, Rank
from rules.claim.papers import Kinds, Papers, Statement
from rules.common.periods import DAY, Span, joined
from rules.model.vocabulary import MEDICAL, Kind

SICK_LEAVES = (Kind.SICK_LEAVE,)
_BOUNDS = ("start", "end")


def spells(papers: Papers, findings: Findings, kinds: Kinds, *, inpatient: bool = False) -> list[Span]:
    """The unbroken runs of days that these papers cover, or only their stays in hospital."""
    spans: dict[int, Span] = {}
    unclear: list[int] = []
    for index in papers.of(kinds):
        if inpatient and not _surely_a_stay(papers, findings, index):
            continue
        start, end = (papers.statement(index, name) for name in _BOUNDS)
        if start and end and _trusted(papers, start) and _trusted(papers, end):
            papers.rely_on(start, end)
            spans[index] = Span(start.value, end.value)
        elif index not in papers.carried:
            unclear.append(index)
    for index, span in spans.items():
        if span.last < span.first:
            finding = papers.about("period_reversed", index, ("facts",), "end", first=span.first, last=span.last)
            finding.rank = Rank.FILE_DOUBT
            raise Blocked(finding)
    findings.insist(*(doubt for index in unclear for doubt in _doubts(papers, index, spans)))
    if not spans:
        raise _no_stay(papers) if inpatient and papers.of(kinds) else papers.absent("start", kinds)
    runs = joined(spans.values())
    findings.insist(*_left_open(papers, spans, runs))
    return runs


def stated_periods(papers: Papers, kinds: Kinds) -> dict[int, Span]:
    """Sure or not: for raising questions, never for counting days."""
    bounds = {index: [papers.statement(index, name) for name in _BOUNDS] for index in papers.of(kinds)}
    return {index: Span(start.value, end.value) for index, (start, end) in bounds.items() if start and end}


def is_a_stay(papers: Papers, index: int) -> bool:
    """A discharge summary is of a stay in hospital, and a certificate is not, unless it says otherwise."""
    said = papers.statement(index, "inpatient")
    return bool(said.value) if said else papers.documents[index].kind is Kind.DISCHARGE_SUMMARY


def _surely_a_stay(papers: Papers, findings: Findings, index: int) -> bool:
    """An extract from an outpatient's card is a discharge summary too, so a page that we read must say which."""
    if (said := papers.statement(index, "inpatient")) is None:
        if papers.was_read(index) and is_a_stay(papers, index):
            findings.insist(papers.silent(index, "inpatient", dispensable=True))
    elif said.sure:
        papers.rely_on(said)
    else:
        raise Blocked(papers.unsure(said))
    return is_a_stay(papers, index)


def _no_stay(papers: Papers) -> Blocked:
    refs = tuple((index, "inpatient") for index in papers.of(MEDICAL))
    return Blocked(Finding("no_stay_shown", Rank.QUESTION, refs=refs, ways_out=("facts", "pages")))


def _left_open(papers: Papers, spans: dict[int, Span], runs: list[Span]) -> list[Finding]:
    """Open leaves that no later leave continues and no closed copy replaces."""
    still_open = [one.document for one in papers.statements("still_open") if one.value and one.document in spans]
    closed = {span.last for index, span in spans.items() if index not in still_open}
    return [
        papers.about("leave_still_open", index, ("ruling", "facts", "pages"), "still_open", last=spans[index].last)
        for index in still_open
        if spans[index].last in {run.last for run in runs} - closed
    ]


def _trusted(papers: Papers, bound: Statement) -> bool:
    """Sure, or borne out by another paper: the same date there, or the adjoining day of the next or last period."""
    if bound.sure or bound.document in papers.doubted:
        return bound.sure
    opposite, step = ("end", -DAY) if bound.name == "start" else ("start", DAY)
    return any(
        other.sure and other.value == day and other.document != bound.document
        for name, day in ((bound.name, bound.value), (opposite, bound.value + step))
        for other in papers.statements(name, (*MEDICAL, *SICK_LEAVES))
    )


def _doubts(papers: Papers, index: int, spans: dict[int, Span]) -> list[Finding]:
    document = papers.documents[index]
    stated = [bound for name in _BOUNDS if (bound := papers.statement(index, name))]
    if document.kind is Kind.SICK_LEAVE:
        number = document.facts.get("number")
        copies = [
            span
            for other, span in spans.items()
            if number and (same := papers.documents[other].facts.get("number")) and same.value == number.value
        ]
    else:
        # A note of one visit has no period of its own.
        copies = [] if papers.was_read(index) or document.unread or len(stated) == 2 else joined(spans.values())
    if any(all(span.holds(bound.value) for bound in stated) for span in copies):
        return []
    return [papers.unsure(bound) for bound in stated if not _trusted(papers, bound)] + [
        papers.silent(index, name, dispensable=bool(spans)) for name in _BOUNDS if name not in document.facts
    ]
