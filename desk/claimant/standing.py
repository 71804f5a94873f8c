"""All that a claimant's page knows. The template gets only this, so it cannot show what a claimant must not see."""

import threading
from dataclasses import dataclass, replace
from datetime import date
from typing import Literal, TypeAlias

from cachetools import LRUCache, cached

from desk.claimant.verdicts import FileVerdict, PageLook, judge_file
from desk.claimant.wording import WHERE_TO_GET
from desk.letters.unclear import claimants_problems
from extractors.reading import ClaimFile
from flows.steps.intake import Intake
from rules.model.evidence import PageRef
from rules.model.result import Requirement, Result
from rules.model.vocabulary import KINDS
from store import claims, results
from store.tables.claims import Claim, File

ORIGIN = "link"
Stage: TypeAlias = Literal["reading", "wanting", "checking", "complete", "decided"]


@dataclass(frozen=True)
class ListedPaper:
    title: str
    state: Literal["received", "wanted", "unfound", "checking", "waived", "later"]
    detail: str = ""
    where: str = ""

    @property
    def is_sought(self) -> bool:
        return self.state in ("wanted", "unfound")


@dataclass(frozen=True)
class ClaimantView:
    insurer: str | None
    stage: Stage
    answer_by: date | None
    papers: list[ListedPaper]
    files: list[FileVerdict]
    """Latest first: those sent by a link, and of the others those that could not be read."""

    @property
    def retakes(self) -> list[FileVerdict]:
        return [file for file in self.files if not file.accepted]


def view_of(intake: Intake, claim_key: int) -> ClaimantView:
    with intake.store.reading() as session:
        claim = session.get_one(Claim, claim_key)
        result, files = results.latest(session, claim), claims.files_of(session, claim_key)
    if result is None:
        return ClaimantView(None, "reading" if claim.status == "processing" else "checking", None, [], [])
    product = intake.catalog.products.get(result.product or "")
    papers = list(dict.fromkeys(_listed(line, result) for line in result.checklist if not _subsumed(line, result)))
    papers.sort(key=lambda paper: not paper.is_sought)
    verdicts = [_verdict(intake, claim, file, result) for file in reversed(files)] if claim.status == "done" else []
    judged = [verdict for verdict in verdicts if verdict]
    stage = _stage(claim, papers, judged)
    answer_by = result.deadlines.decide_by if stage == "complete" else None
    return ClaimantView(product.insurer.ru if product else None, stage, answer_by, papers, judged)


def _stage(claim: Claim, papers: list[ListedPaper], files: list[FileVerdict]) -> Stage:
    """By the list alone, so that a payment, a refusal and a handler's question look alike."""
    states = {paper.state for paper in papers}
    if claim.status != "done":
        return "reading" if claim.status == "processing" else "checking"
    if "wanted" in states:
        return "wanting"
    if claim.closed_at:
        return "decided"
    if states and states <= {"received", "waived"}:
        return "complete"
    return "checking" if all(file.accepted for file in files) else "wanting"


def _subsumed(line: Requirement, result: Result) -> bool:
    """The paper that another line asks for meets this one too."""
    return line.state == "absent" and any(set(one.any_of) < set(line.any_of) for one in result.missing)


def _listed(line: Requirement, result: Result) -> ListedPaper:
    first, *others = (KINDS[kind].ru for kind in line.any_of)
    title = " или ".join([first, *(other[0].lower() + other[1:] for other in others)])
    where = WHERE_TO_GET.get(line.any_of[0], "")
    asked = [one for one in result.missing if one.any_of == line.any_of and one.problem == line.state]
    if missing := next((one for one in asked if one.clause == line.clause), next(iter(asked), None)):
        # The rules' sentence names the paper in quotation marks, and then says which one exactly or what is wrong.
        detail = missing.text.rpartition("»")[2].strip(" ().")
        return ListedPaper(title, "wanted", detail and f"{detail[0].upper()}{detail[1:]}.", where)
    if line.state in ("present", "waived"):
        return ListedPaper(title, "received" if line.state == "present" else "waived")
    if line.state != "doubtful":
        return ListedPaper(title, "later")
    is_there = any(paper.kind in line.any_of for paper in result.documents)
    return ListedPaper(title, "checking") if is_there else ListedPaper(title, "unfound", where=where)


def _verdict(intake: Intake, claim: Claim, file: File, result: Result) -> FileVerdict | None:
    if file.origin == ORIGIN:
        looks = _looks(intake, ClaimFile(file.name, intake.store.originals.path(file.sha256), file.sha256))
        verdict = judge_file(file.key, file.name, looks, result)
        return replace(verdict, replaceable=False) if claim.closed_at else verdict
    unread = [one for one in claimants_problems(result) if f"{one.file}/".startswith(f"{file.name}/")]
    if not unread or claim.closed_at:
        return None
    pages = [PageLook(PageRef(file=one.file, page=one.page)) for one in unread if one.page]
    return replace(judge_file(file.key, file.name, pages, result), replaceable=False)


@cached(LRUCache(2048), key=lambda _, file: file, lock=threading.Lock())
def _looks(intake: Intake, file: ClaimFile) -> list[PageLook]:
    """From the store's read pages. An original never changes, and a phone asks again and again."""
    pages = intake.reader.start([file], urgent=True).wait().pages
    return [PageLook(one.ref, tuple(one.page.flaws), one.page.blank) for one in pages]
