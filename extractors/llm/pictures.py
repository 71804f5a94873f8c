"""Shows a vision model the pages that OCR could not read. Whatever it says is a suggestion."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from extractors.layout.legibility import is_handwritten, is_legible
from extractors.llm.consultation import Consultation
from extractors.llm.endpoint import Question
from extractors.llm.failures import Failure, NoAnswer
from extractors.llm.grounding import transcribed
from extractors.llm.needs import readable_facts
from extractors.llm.questions import about_facts, about_kind
from extractors.llm.trust import SUGGESTED
from extractors.page import ClaimPage, Word
from rules.model.evidence import Document, Fact, PageRef, Problem, Source
from rules.model.vocabulary import Kind, ValueType

_UNREADABLE = ("illegible", "handwritten")
"""Problems of a page that still has a picture."""
_LONGEST_QUOTE = 300


class PictureReader:
    def __init__(self, consultation: Consultation, model: str, picture: Callable[[ClaimPage], bytes]) -> None:
        self._consultation = consultation
        self._model = model
        self._picture = picture

    def improved(
        self, documents: Sequence[Document], problems: Sequence[Problem], pages: Mapping[PageRef, ClaimPage]
    ) -> list[Document]:
        """One page a request, so that each value has its page. A page's problem stays, whatever is seen on it."""
        improved = []
        for document in documents:
            for ref in document.pages:
                if _needs_eyes(document, pages[ref]):
                    document = self._filled_from(pages[ref], document)
            improved.append(document)
        for problem in problems:
            if problem.code in _UNREADABLE and problem.page:
                improved += self._documents_on(pages[PageRef(file=problem.file, page=problem.page)])
        return improved

    def _documents_on(self, page: ClaimPage) -> list[Document]:
        _, answer = self._ask(page, lambda image: about_kind(self._model, (image,)))
        if not answer or answer["kind"] == Kind.UNKNOWN:
            return []
        return [self._filled_from(page, Document(kind=Kind(answer["kind"]), pages=[page.ref], sure=False, by="llm"))]

    def _filled_from(self, page: ClaimPage, document: Document) -> Document:
        specs = [
            spec
            for spec in readable_facts(document.kind)
            if spec.type is not ValueType.MONTHLY_MONEY  # a table that nobody can check row by row
            and (spec.name not in document.facts or _is_guess_at_ink(document.facts[spec.name], page))
        ]
        if not specs:
            return document
        question, answer = self._ask(page, lambda image: about_facts(self._model, document.kind, specs, (image,)))
        facts, unread = dict(document.facts), list(document.unread)
        for spec in specs:
            if not question or not answer or (value := transcribed(spec, answer[spec.name])) is None:
                continue
            guess = facts.get(spec.name)
            if guess and spec.name not in unread:
                unread.append(spec.name)  # the doubt outlives the guess that it came with
            quote = " ".join(answer[spec.name]["quote"].split())[:_LONGEST_QUOTE]
            box = guess.source.box if guess and guess.source else None
            facts[spec.name] = Fact(
                value=value,
                confidence=SUGGESTED,
                sure=False,
                by="llm",
                source=Source(file=page.ref.file, page=page.ref.page, box=box, quote=quote),
                model=question.model,
                prompt=question.prompt,
            )
        return document.model_copy(update={"facts": facts, "unread": unread})

    def _ask(self, page: ClaimPage, word: Callable[[bytes], Question]) -> tuple[Question | None, dict[str, Any] | None]:
        try:
            question = word(self._picture(page))
        except Exception:  # a page that will not render must not cost the claim its decision
            self._consultation.give_up(Failure.NO_PICTURE)
            return None, None
        try:
            return question, self._consultation.ask(question)
        except NoAnswer as error:
            self._consultation.give_up(error.failure)
            return question, None


def _needs_eyes(document: Document, page: ClaimPage) -> bool:
    """Images are not masked, so a signature alone is no reason to send one."""
    if page.page.problem in _UNREADABLE or not (page.page.blank or page.page.stated or is_legible(page.page)):
        return True  # a handler has placed it
    guesses = any(_is_guess_at_ink(fact, page) for fact in document.facts.values())
    return bool(page.page.handwriting) and (guesses or bool(document.unread))


def _is_guess_at_ink(fact: Fact, page: ClaimPage) -> bool:
    source = fact.source
    if fact.sure or not source or not source.box or (source.file, source.page) != (page.ref.file, page.ref.page):
        return False
    return is_handwritten(Word(text=source.quote, box=source.box, line=0), page.page)
