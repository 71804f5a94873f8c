"""Holds one claim's result against its labels."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal, TypeAlias

from desk.evaluation.labels import Expected, LabelledDocument, Labels
from rules.model.evidence import Document, Fact
from rules.model.result import Missing, Result
from rules.model.value_parsing import Value
from rules.model.vocabulary import Kind

Verdict: TypeAlias = Literal["right", "to_review", "wrong"]

# These refuse a claim or ask for a paper, so finding one that the paper does not state is an error too.
_COSTLY_IF_INVENTED = ("intoxicated", "ethanol", "at_work")


@dataclass(frozen=True)
class Difference:
    what: str
    expected: object
    found: object


@dataclass(frozen=True)
class FactMark:
    name: str
    expected: Value | None
    found: Fact | None
    labelled: bool = True

    @property
    def right(self) -> bool:
        return _comparable(self.expected) == _comparable(self.found.value if self.found else None)

    @property
    def sure(self) -> bool:
        return self.found is not None and self.found.sure


@dataclass(frozen=True)
class DocumentMark:
    label: LabelledDocument
    found: Document | None
    facts: list[FactMark]

    @property
    def right(self) -> bool:
        found = self.found
        return found is not None and found.kind == self.label.kind and set(found.pages) == set(self.label.pages)


@dataclass(frozen=True)
class ClaimMark:
    claim: str
    labels: Labels
    result: Result
    differences: list[Difference]
    documents: list[DocumentMark]

    @property
    def verdict(self) -> Verdict | None:
        """Sending a claim to a handler is never wrong, only slow."""
        if self.labels.expected is None:
            return None
        if not self.differences:
            return "right"
        return "to_review" if self.result.outcome == "review" else "wrong"

    @property
    def decidable(self) -> bool:
        """A perfect reader of print would need no handler for it."""
        expected = self.labels.expected
        return expected is not None and expected.outcome != "review" and not self.labels.handwritten


def mark_claim(claim: str, labels: Labels, result: Result) -> ClaimMark:
    differences = list(_differences(labels.expected, result)) if labels.expected else []
    documents = [_mark_document(label, result.documents, labels.complete) for label in labels.documents]
    return ClaimMark(claim, labels, result, differences, documents)


def _comparable(value: Value | None) -> Value | None:
    return " ".join(value.casefold().replace("ё", "е").split()) if isinstance(value, str) else value


def _mark_document(label: LabelledDocument, documents: list[Document], complete: bool) -> DocumentMark:
    """The label's counterpart is the document that holds its first page."""
    found = next((document for document in documents if label.pages[0] in document.pages), None)
    facts = found.facts if found else {}
    marks = [FactMark(name, value, facts.get(name)) for name, value in label.facts.items()]
    if complete:
        marks += [
            FactMark(name, None, fact, labelled=False)
            for name in _COSTLY_IF_INVENTED
            if name not in label.facts and (fact := facts.get(name)) and fact.value
        ]
    return DocumentMark(label, found, marks)


def _differences(expected: Expected, result: Result) -> Iterator[Difference]:
    if result.outcome != expected.outcome:
        yield Difference("outcome", expected.outcome, result.outcome)
        return
    if result.outcome == "review":
        return  # the handler has it, whatever the reason given
    figures = {
        "amount": result.amount,
        "creditor_amount": sum(payee.amount for payee in result.payees if payee.role == "creditor"),
        "decide_by": result.deadlines.decide_by,
        "notify_missing_by": result.deadlines.notify_missing_by,
    }
    for name, found in figures.items():
        if (wanted := getattr(expected, name)) is not None and wanted != found:
            yield Difference(name, wanted, found)
    cited = [reason.clause for reason in result.reasons if reason.clause]
    if expected.clause and not any(_falls_under(one, clause) for one in cited for clause in expected.clause):
        yield Difference("clause", expected.clause, cited)
    if expected.missing is not None and not _asks_for_exactly(expected.missing, result.missing):
        yield Difference("missing", expected.missing, ["/".join(line.any_of) for line in result.missing])
    elif expected.problem and (problems := {line.problem for line in result.missing}) != {expected.problem}:
        yield Difference("problem", expected.problem, sorted(problems))


def _falls_under(cited: str, clause: str) -> bool:
    """3.4.1 а falls under 3.4.1 and under 3.4; 3.41 does not."""
    return cited.startswith(clause) and not cited[len(clause) :][:1].isdigit()


def _asks_for_exactly(kinds: list[Kind], lines: list[Missing]) -> bool:
    """Each kind answers a line of its own, and no line is left over."""
    if not kinds or len(kinds) != len(lines):
        return len(kinds) == len(lines)
    return any(
        kinds[0] in line.any_of and _asks_for_exactly(kinds[1:], lines[:place] + lines[place + 1 :])
        for place, line in enumerate(lines)
    )
