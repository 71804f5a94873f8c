"""Days off work and days of treatment, from the papers that state them."""

from rules.claim.findings import Blocked, Finding, Findings, Rank
from rules.claim.papers import Kinds, Papers, Statement
from rules.common.periods import DAY, Span, joined
from rules.model.vocabulary import MEDICAL, Kind

SICK_LEAVES = (Kind.SICK_LEAVE,)
_BOUNDS = ("start", "end")


def spells(papers: Papers, findings: Findings, kinds: Kinds) -> list[Span]:
    """The unbroken runs of days that these papers cover."""
    spans: dict[int, Span] = {}
    unclear: list[int] = []
    for index in papers.of(kinds):
        start, end = (papers.statement(index, name) for name in _BOUNDS)
        if start and end and _trusted(papers, start) and _trusted(papers, end):
            papers.rely_on(start, end)
            spans[index] = Span(start.value, end.value)
        else:
            unclear.append(index)
    for index, span in spans.items():
        if span.last < span.first:
            finding = papers.about("period_reversed", index, ("facts",), "end", first=span.first, last=span.last)
            finding.rank = Rank.FILE_DOUBT
            raise Blocked(finding)
    findings.insist(*(doubt for index in unclear for doubt in _doubts(papers, index, spans)))
    if not spans:
        raise papers.absent("start", kinds)
    return joined(spans.values())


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
