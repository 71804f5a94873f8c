"""What a handler's work on one claim says about its papers, and how a model measures up to it."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from extractors.documents import read_documents
from extractors.learning.model import ReaderModel
from extractors.page import ClaimPage
from rules.model.evidence import PageRef
from rules.model.value_parsing import Value
from rules.model.vocabulary import Kind


@dataclass(frozen=True)
class CheckedPaper:
    kind: Kind
    pages: Sequence[PageRef]
    stated: Mapping[str, Value | None]
    """The facts that a handler typed or confirmed. None says that the paper does not state the fact."""
    accepted: Mapping[str, Value]
    """Those that the reader was sure of, in a claim that a handler then signed off."""


@dataclass(frozen=True)
class Lesson:
    source: str
    """The same for all of one person's claims."""
    insured: str | None
    pages: Sequence[ClaimPage]
    papers: Sequence[CheckedPaper]


@dataclass
class Standing:
    """How a model reads the papers' kinds and facts that handlers have checked."""

    checked: int = 0
    questions: int = 0
    """Left for a handler: unsure or unread."""
    wrong: int = 0
    """Sure, and not what the handler said."""

    def add(self, *, sure: bool, right: bool) -> None:
        self.checked += 1
        self.questions += not sure
        self.wrong += sure and not right

    def is_worse_than(self, other: "Standing") -> bool:
        """An error put right may cost a question, but no number of questions saved pays for a new error."""
        return self.wrong > other.wrong or self.questions + self.wrong > other.questions + other.wrong


def standing(model: ReaderModel, lessons: Iterable[Lesson]) -> Standing:
    tally = Standing()
    for lesson in lessons:
        documents = read_documents(lesson.pages, insured=lesson.insured, model=model).documents
        for paper in lesson.papers:
            found = next((document for document in documents if paper.pages[0] in document.pages), None)
            if found is None:
                continue  # Illegible, which no weights can mend.
            whole = found.kind is paper.kind and set(found.pages) == set(paper.pages)
            doubted = found.loose_pages or paper.kind in found.resembles
            tally.add(sure=found.sure and not doubted, right=whole)
            for name, value in {**paper.accepted, **paper.stated}.items():
                if fact := found.facts.get(name):
                    tally.add(sure=fact.sure, right=str(fact.value).casefold() == str(value).casefold())
                else:
                    tally.add(sure=value is None and name not in found.unread, right=True)
    return tally
