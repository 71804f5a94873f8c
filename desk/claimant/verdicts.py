"""What a claimant is told of each page: accepted as such a paper, or why to send it again."""

from collections.abc import Sequence
from dataclasses import dataclass

from desk.claimant.wording import SEND_AGAIN
from desk.letters.unclear import claimants_problems
from rules.model.evidence import Document, PageRef, Problem
from rules.model.result import Result
from rules.model.vocabulary import KINDS, Kind

# These forms print that fact on their back.
_ON_THE_BACK = {Kind.MSE_CERTIFICATE: "group", Kind.MEDICAL_DEATH_CERTIFICATE: "icd10"}
_DRINK = ("intoxicated", "ethanol")


@dataclass(frozen=True)
class PageLook:
    """All that the claimant's page needs of a read page."""

    ref: PageRef
    flaws: Sequence[str] = ()
    blank: bool = False


@dataclass(frozen=True)
class PageVerdict:
    place: str
    text: str
    accepted: bool


@dataclass(frozen=True)
class FileVerdict:
    key: int
    name: str
    pages: list[PageVerdict]
    replaceable: bool
    """Nothing in it was read for sure, so a retake may take its place and hide nothing from the insurer."""

    @property
    def accepted(self) -> bool:
        return all(page.accepted for page in self.pages)


def judge_file(key: int, name: str, looks: Sequence[PageLook], result: Result) -> FileVerdict:
    problems = [one for one in claimants_problems(result) if f"{one.file}/".startswith(f"{name}/")]
    pages = [_refused(_place(name, one.file, None), _cause(one)) for one in problems if one.page is None]
    shown = [look for look in looks if not look.blank]
    pages += [
        _judge_page(
            _place(name, look.ref.file, look.ref.page if len(looks) > 1 or look.ref.page > 1 else None),
            look,
            problems,
            result,
        )
        for look in shown
    ]
    pages = pages or [_refused("", "blank")]
    refs = {look.ref for look in looks}
    papers = [paper for paper in result.documents if refs.intersection(paper.pages)]
    return FileVerdict(key, name, pages, not any(page.accepted for page in pages) and not any(map(_tells, papers)))


def _judge_page(place: str, look: PageLook, problems: Sequence[Problem], result: Result) -> PageVerdict:
    unread = [_cause(one) for one in problems if (one.file, one.page) == (look.ref.file, look.ref.page)]
    if cause := next(iter([*look.flaws, *unread]), None):
        return _refused(place, cause)
    index = next((index for index, paper in enumerate(result.documents) if look.ref in paper.pages), None)
    paper = None if index is None else result.documents[index]
    if paper and paper.kind is Kind.UNKNOWN and not paper.sure and not paper.resembles:
        return _refused(place, "illegible")
    if index is None or paper is None or not paper.sure or paper.kind is Kind.UNKNOWN:
        return PageVerdict(place, "Получено. Эту страницу посмотрит специалист.", accepted=True)
    if cause := _defect(index, result):
        return PageVerdict(place, f"{KINDS[paper.kind].ru}. {SEND_AGAIN[cause]}", accepted=False)
    return PageVerdict(place, f"Принято: {KINDS[paper.kind].ru}.", accepted=True)


def _defect(index: int, result: Result) -> str | None:
    paper = result.documents[index]
    if paper.unfilled:
        return "unfilled"
    for reason in result.reasons:
        facts = [ref.fact for ref in reason.facts if ref.document == index]
        if reason.code == "document_defective" and facts:
            return facts[-1] if facts[-1] in SEND_AGAIN else "defective"
    on_the_back = _ON_THE_BACK.get(paper.kind)
    of_its_kind = [one for one in result.documents if one.kind is paper.kind]
    one_side = sum(len(one.pages) for one in of_its_kind) == 1
    return "back_needed" if on_the_back and one_side and on_the_back not in (*paper.facts, *paper.unread) else None


def _tells(paper: Document) -> bool:
    """What may bear on an exclusion counts even when it was read doubtfully."""
    specs = KINDS[paper.kind].facts
    return any(
        specs[name].hint or name in _DRINK or (fact.sure and name != "person") for name, fact in paper.facts.items()
    )


def _cause(problem: Problem) -> str:
    if problem.code in SEND_AGAIN:
        return problem.code
    return "too_large" if "too_" in problem.code else "unopened"


def _refused(place: str, cause: str) -> PageVerdict:
    return PageVerdict(place, SEND_AGAIN[cause], accepted=False)


def _place(upload: str, file: str, page: int | None) -> str:
    """Within the uploaded file, which may be an archive."""
    return ", ".join(filter(None, (file.removeprefix(upload).lstrip("/"), f"страница {page}" if page else "")))
