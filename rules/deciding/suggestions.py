"""What only the language model has said. It may send a claim to a handler, but never change an automatic answer."""

from rules.claim.findings import Finding, Rank
from rules.claim.papers import identity, place_of
from rules.model.evidence import Document, Fact, Reading
from rules.model.result import Result
from rules.model.vocabulary import Kind
from rules.wording import listed


def _suggested(said: Fact | Document) -> bool:
    return said.by == "llm" and not said.sure


def _touched(document: Document) -> list[str]:
    return [name for name, fact in document.facts.items() if fact.disputed or _suggested(fact)]


def has_suggestions(reading: Reading) -> bool:
    return any(_suggested(document) or _touched(document) for document in reading.documents)


def without_suggestions(reading: Reading) -> Reading:
    """The reading as it was before the model spoke."""
    return Reading.model_construct(documents=list(map(_before, reading.documents)), problems=reading.problems)


def _before(document: Document) -> Document:
    if _suggested(document):
        return Document(kind=Kind.UNKNOWN, sure=False, pages=document.pages, resembles=document.resembles)
    facts = {
        name: fact.model_copy(update={"sure": True, "disputed": False}) if fact.disputed else fact
        for name, fact in document.facts.items()
        if not _suggested(fact)
    }
    return document.model_copy(update={"facts": facts})


def answer(result: Result) -> object:
    return result.outcome, result.amount, result.payees, [(one.any_of, one.problem) for one in result.missing]


def to_confirm(reading: Reading) -> Finding:
    papers = {index: one for index, one in enumerate(reading.documents) if _suggested(one) or _touched(one)}
    said = sorted(
        (identity(one), one.kind.value, [(name, str(one.facts[name].value)) for name in sorted(_touched(one))])
        for one in papers.values()
    )
    return Finding(
        "suggestions_to_confirm",
        Rank.FILE_DOUBT,
        {"places": listed(sorted(set(map(place_of, papers.values()))), "; ", "; ")},
        refs=tuple((index, name) for index, one in papers.items() for name in _touched(one)),
        ways_out=("facts", "pages", "ruling"),
        about=repr(said),
    )
