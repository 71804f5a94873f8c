"""An answer that rests on "there is nothing else in the file" stands only when every page is accounted for."""

from collections.abc import Iterator
from typing import NamedTuple

from rules.claim.case import Case
from rules.claim.findings import Finding, Rank
from rules.claim.papers import place_in_words
from rules.claim.spells import SICK_LEAVES, stated_periods
from rules.common.periods import total_days, without
from rules.deciding.paperwork.completeness import Completeness
from rules.model.evidence import Document, PageRef
from rules.model.vocabulary import KINDS, Kind
from rules.wording import Words, either, label, listed, say

_LONG_WEEKEND = 3
"""Days of treatment for which nobody needs a sick leave."""


class _Stray(NamedTuple):
    """Pages that are not accounted for, or a whole file that will not open."""

    file: str
    pages: tuple[PageRef, ...]
    why: str
    may_be: frozenset[Kind] | None
    """The kinds that it has a real chance of being or continuing. None: any."""

    @property
    def place(self) -> Words:
        return place_in_words(self.file, self.pages[0].page if self.pages else None)


def account_for_pages(case: Case, completeness: Completeness) -> None:
    """Asks about each page that might overturn a refusal, be a missing paper, or add to a payment."""
    findings, papers = case.findings, case.papers
    wanted = [kind for missing in completeness.missing for kind in missing.any_of]
    sought = tuple(dict.fromkeys([*wanted, *(kind for kind in Kind if kind in papers.open_to)]))
    strays = sorted(_strays(case, completeness, frozenset(sought)), key=lambda stray: stray.place)
    questions = {stray: _question(stray, sought) for stray in strays}
    if any(findings.rank(question) is Rank.FILE_DOUBT for question in questions.values()):
        findings.withdraw(findings.standing(Rank.INCOMPLETE))
        completeness.call_nothing_missing()
    refusals = findings.standing(Rank.REFUSAL)
    if any(not refusal.refs or findings.ruling(refusal) for refusal in refusals):
        waited_for = []  # it rests on the manifest alone, or a handler has decided
    else:
        waited_for = strays if refusals or wanted else [stray for stray in strays if _could_add(case, stray)]
    findings.add(*(questions[stray] for stray in waited_for))
    if unread := [stray.place for stray in strays if stray.why == "illegible" and stray not in waited_for]:
        findings.add(Finding("pages_unread", Rank.NOTE, {"places": listed(unread, "; ", "; ")}))


def _strays(case: Case, completeness: Completeness, sought: frozenset[Kind]) -> Iterator[_Stray]:
    papers, findings = case.papers, case.findings
    placed = {page for document in papers.documents if document.by == "handler" for page in document.pages}
    for file, number in dict.fromkeys((problem.file, problem.page) for problem in papers.problems):
        pages = (PageRef(file=file, page=number),) if number else ()
        if placed.isdisjoint(pages):
            yield _Stray(file, pages, "illegible", None)
    listed_kinds = {kind for line in completeness.checklist for kind in line.any_of}
    weighed = {index for index, fact in papers.trail if fact != "person"}
    for index, document in enumerate(papers.documents):
        if not document.pages:
            continue
        if not document.sure and findings.ruling(papers.kind_in_doubt(index)):  # a handler has confirmed its kind
            document = document.model_copy(update={"by": "handler"})
        used = document.kind in listed_kinds or index in weighed
        # A pale or blank form, or a paper of a doubtful kind, may still be what it looks like.
        itself = {document.kind} if document.unfilled or not document.sure else set()
        unnamed = document.kind is Kind.UNKNOWN and not document.sure and not document.resembles
        may_be = None if unnamed or document.states_period else frozenset({*document.resembles, *itself})
        if why := _doubt(document, sought, used=used):
            yield _Stray(document.pages[0].file, tuple(document.pages), why, may_be)
        else:
            yield from (_Stray(page.file, (page,), "loose", may_be) for page in document.loose_pages)


def _doubt(document: Document, sought: frozenset[Kind], *, used: bool) -> str | None:
    if document.by == "handler":
        return None
    if document.kind is Kind.UNKNOWN:
        return None if document.harmless else "unknown"
    if document.unfilled:
        return "unfilled"
    may_be_sought = document.kind not in sought and not sought.isdisjoint(document.resembles)
    says_nothing = KINDS[document.kind].facts and not document.facts and not document.beyond_doubt
    if not document.sure or may_be_sought or says_nothing:
        return "unsure"
    return None if used or document.beyond_doubt else "unused"


def _could_add(case: Case, stray: _Stray) -> bool:
    open_to = case.papers.open_to
    if not open_to:
        return False
    return stray.may_be is None or not open_to.isdisjoint(stray.may_be) or _leaves_fall_short(case)


def _leaves_fall_short(case: Case) -> bool:
    """The file itself shows days of treatment for which no leave was found, so any stray page may well be one."""
    leaves = stated_periods(case.papers, SICK_LEAVES).values()
    uncovered = total_days(without(case.treatment(), leaves))
    return Kind.SICK_LEAVE in case.papers.open_to and bool(leaves) and uncovered > _LONG_WEEKEND


def _question(stray: _Stray, sought: tuple[Kind, ...]) -> Finding:
    """The paper sought is no part of its key: a handler who has seen the page need not see it again."""
    sought = tuple(sorted(sought, key=lambda kind: kind not in (stray.may_be or ())))
    return Finding(
        "page_unaccounted",
        Rank.FILE_DOUBT,
        {"place": stray.place, "why": label("stray", stray.why)},
        ways_out=("pages", "ruling"),
        remark=say("phrases", "sought" if sought else "sought_anything", {"papers": either(sought)}),
        pages=stray.pages,
        files=() if stray.pages else (stray.file,),
        sought=sought,
    )
