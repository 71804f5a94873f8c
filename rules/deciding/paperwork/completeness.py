"""Ticks the file off against the product's document list."""

from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Literal, TypeAlias

from rules.claim.case import Case
from rules.claim.findings import Blocked, Finding, Rank
from rules.claim.papers import Papers, place_of
from rules.claim.parties import NAME_DECIDES
from rules.deciding.paperwork.meeting_lines import as_it_applies, authority_in_doubt, left_out, papers_for
from rules.explaining.claimant_list import paper_in_words
from rules.model.result import Missing, Requirement
from rules.model.vocabulary import KINDS, Kind
from rules.provisions.document_list import Line
from rules.wording import say

_State: TypeAlias = Literal["present", "absent", "defective", "doubtful", "waived"]


@dataclass
class Completeness:
    checklist: list[Requirement] = field(default_factory=list)
    missing: list[Missing] = field(default_factory=list)
    met_by: list[list[int]] = field(default_factory=list)
    """For each line, the papers that meet it."""

    @property
    def complete(self) -> bool:
        return all(line.state in ("present", "waived") for line in self.checklist)

    def call_nothing_missing(self) -> None:
        self.missing = []
        for line in self.checklist:
            if line.state in ("absent", "defective"):
                line.state = "doubtful"


def tick_off(case: Case, lines: list[Line], waived: set[Kind], completeness: Completeness) -> None:
    """Also records its findings in the case, and what is lacking in its papers."""
    lines = [as_it_applies(case, line) for line in lines]
    # Known first, because another line's condition or defect may turn on what such a paper would say.
    for line in sorted(lines, key=lambda line: bool(line.when or line.unless or line.grounds)):
        with suppress(Blocked):
            if waived.isdisjoint(line.any_of) and not papers_for(case, line) and line.applies(case):
                case.papers.lacking.update(line.any_of)
    ticks = [(line, *tick) for line in lines if (tick := _tick(case, line, waived))]
    absent = [set(line.any_of) for line, state, _ in ticks if state == "absent"]
    for line, state, findings in ticks:
        completeness.checklist.append(Requirement(any_of=list(line.any_of), state=state, clause=line.clause))
        completeness.met_by.append(papers_for(case, line))
        if state == "absent" and any(narrower < set(line.any_of) for narrower in absent):
            continue  # the paper that another line asks for meets this one too
        case.findings.add(*findings)
        if state == "absent" or state == "defective":
            case.papers.lacking.update(line.any_of)
            words, clause = findings[0].words, findings[0].clause
            missing = Missing(any_of=list(line.any_of), problem=state, clause=clause, text=words.ru, text_en=words.en)
            completeness.missing.append(missing)
        elif state == "doubtful" and not case.papers.of(line.any_of):
            case.papers.lacking.update(line.any_of)


def _tick(case: Case, line: Line, waived: set[Kind]) -> tuple[_State, list[Finding]] | None:
    """None when the line does not apply."""
    candidates = papers_for(case, line)
    doubts: list[Finding] = []
    try:
        if not line.applies(case):
            return None
    except Blocked as blocked:
        if not candidates:
            if any(_another_line_asks(finding) for finding in blocked.findings):
                return None
            doubts = _standing(case, blocked)
            if not doubts:
                return None
    if doubts:
        state: _State = "doubtful"
        findings = [replace(doubt, rank=min(doubt.rank, Rank.LIST_DOUBT)) for doubt in doubts]
    else:
        state, findings = _present(case, line, candidates) if candidates else _not_found(case, line)
    if state != "present" and waived.intersection(line.any_of):
        return "waived", []
    return state, findings


def _another_line_asks(finding: Finding) -> bool:
    """The condition turns on a paper that is itself not here yet."""
    return finding.code == "fact_without_paper"


def _standing(case: Case, blocked: Blocked) -> list[Finding]:
    return [finding for finding in blocked.findings if not case.findings.cleared(finding)]


def _present(case: Case, line: Line, candidates: list[int]) -> tuple[_State, list[Finding]]:
    papers = case.papers
    doubts = {index: doubt for index in candidates if (doubt := _doubt_about(papers, index))}
    if len(doubts) == len(set(candidates)):
        return "doubtful", [replace(doubt, rank=Rank.LIST_DOUBT) for doubt in doubts.values()]
    for kind in line.any_of if line.defects else ():
        # A sound copy replaces a faulty one of its kind.
        copies = [index for index in candidates if papers.documents[index].kind is kind and index not in doubts]
        verdicts = [[] if index in papers.carried else _inspect(case, line, index) for index in copies]
        if verdicts and all(verdicts):
            findings = [finding for verdict in verdicts for finding in verdict]
            questions = [finding for finding in findings if finding.rank is not Rank.INCOMPLETE]
            questions += [replace(doubt, rank=Rank.LIST_DOUBT) for doubt in doubts.values()]
            if questions:
                return "doubtful", questions
            return "defective", [max(findings, key=lambda finding: finding.words)]
    return "present", []


def _doubt_about(papers: Papers, index: int) -> Finding | None:
    doubt = papers.doubted.get(index)
    harmless = doubt and doubt.code == "name_unread" and papers.documents[index].kind not in NAME_DECIDES
    return None if harmless else doubt


def _inspect(case: Case, line: Line, index: int) -> list[Finding]:
    """A paper's first defect, or else what keeps us from telling."""
    questions: list[Finding] = []
    for defect in line.defects:
        mark = len(case.papers.trail)
        try:
            if defect.applies(case) and (fault := defect.fault(case, index)):
                values = {"paper": case.papers.documents[index].kind, "fault": fault}
                refs = tuple(case.papers.trail[mark:])
                return [Finding("document_defective", Rank.INCOMPLETE, values, defect.clause, refs, ("pages", "facts"))]
        except Blocked as blocked:
            questions += [
                replace(doubt, clause=doubt.clause or defect.clause) if "ruling" not in doubt.ways_out else doubt
                for doubt in _standing(case, blocked)
                if not _another_line_asks(doubt)
            ]
    return [replace(question, rank=min(question.rank, Rank.LIST_DOUBT)) for question in questions]


def _not_found(case: Case, line: Line) -> tuple[_State, list[Finding]]:
    papers, paper = case.papers, paper_in_words(line)
    doubts: list[Finding] = []
    if Kind.BANK_DETAILS in line.any_of:
        application = (Kind.CLAIM_APPLICATION,)
        doubts = [
            papers.unsure(one, dispensable=True) for one in papers.statements("account", application) if not one.sure
        ]
        doubts += papers.unread("account", application)
    elif Kind.GUARDIANSHIP_ACT in line.any_of:
        doubts = authority_in_doubt(case)
    elif all(KINDS[kind].named_by_handler for kind in line.any_of):
        others = sorted({place_of(papers.documents[index]) for index in papers.of((Kind.UNKNOWN,))})
        values = {"paper": paper}
        doubts = [
            Finding("document_to_find", Rank.LIST_DOUBT, values, line.clause, (), ("pages", "ruling"), repr(others))
        ]
    if papers.of(line.any_of):  # it was sent, and passed over for whom it names
        doubts += [papers.unsure(one) for one in papers.statements("person", NAME_DECIDES) if not one.sure]
    if standing := _standing(case, Blocked(*doubts)):
        return "doubtful", [replace(doubt, rank=Rank.LIST_DOUBT) for doubt in standing]
    names = left_out(case, line)
    remark = say("phrases", "for_whom", {"names": names}) if names else None
    values = {"paper": paper}
    return "absent", [Finding("document_absent", Rank.INCOMPLETE, values, line.clause, (), ("pages",), remark=remark)]
