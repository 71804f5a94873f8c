"""What a claimant can mend by sending a clearer copy."""

from collections.abc import Sequence

from desk.letters import russian
from rules.model.evidence import Document, PageRef, Problem
from rules.model.result import Result
from rules.model.vocabulary import KINDS, Kind

# A handler deals with these; the claimant can do nothing about them.
_OUR_PROBLEMS = ("handwritten", "inaccessible_file")
_READING_DOUBTS = ("fact_unread", "fact_unsure", "name_unsure", "name_unread", "document_unsure")


def claimants_problems(result: Result) -> list[Problem]:
    return [problem for problem in result.problems if problem.code not in _OUR_PROBLEMS]


def to_send_again(result: Result) -> list[str]:
    """Files and pages that would not open or read, then papers that hold the claim up because they read badly."""
    problems = claimants_problems(result)
    named = {PageRef(file=problem.file, page=problem.page) for problem in problems if problem.page}
    papers = [paper for paper in _read_badly(result) if not named.issuperset(paper.pages)]
    return [*map(problem_in_words, problems), *map(_paper_in_words, papers)]


def _place_in_words(pages: Sequence[PageRef]) -> str:
    by_file: dict[str, list[str]] = {}
    for page in pages:
        by_file.setdefault(page.file, []).append(str(page.page))
    return "; ".join(f"«{file}», стр.\u00a0{', '.join(numbers)}" for file, numbers in by_file.items())


def _read_badly(result: Result) -> list[Document]:
    questions = [reason for reason in result.reasons if reason.effect == "review"]
    doubted = {ref.document for reason in questions if reason.code in _READING_DOUBTS for ref in reason.facts}
    pages = {page for reason in questions for page in reason.pages}
    return [
        paper
        for index, paper in enumerate(result.documents)
        if index in doubted or (not paper.sure and pages.intersection(paper.pages))
    ]


def problem_in_words(problem: Problem) -> str:
    place = _place_in_words([PageRef(file=problem.file, page=problem.page)]) if problem.page else f"«{problem.file}»"
    return f"{place}. {russian.first_sentence(problem.text)}"


def _paper_in_words(paper: Document) -> str:
    title = KINDS[paper.kind].ru if paper.sure and paper.kind is not Kind.UNKNOWN else "Документ"
    return f"{title} ({_place_in_words(paper.pages)}). Часть текста неразборчива."
