"""Turns handlers' actions into inputs for each stage: turns, page edits, facts, and what the rules take."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace

from extractors.page import PageEdit, PageMove
from rules.model.evidence import Document, Fact, PageRef, Reading, Source
from rules.model.handling import Handling
from rules.model.value_parsing import parse_value
from rules.model.vocabulary import KINDS, Kind
from store.actions import Action, FixAmount, PlacePages, Rule, SetBoundary, SetFact, SetKind, TurnPage, Waive


@dataclass
class Corrections:
    turns: dict[PageRef, int] = field(default_factory=dict)
    edits: dict[PageRef, PageEdit] = field(default_factory=dict)
    facts: list[SetFact] = field(default_factory=list)
    handling: Handling = field(default_factory=Handling)

    def applied_to(self, reading: Reading) -> Reading:
        documents = [document.model_copy(deep=True) for document in reading.documents]
        for correction in self.facts:
            if document := target_of(correction, documents):
                _correct(document, correction)
        return Reading(documents=documents, problems=reading.problems)


def target_of(correction: SetFact, documents: Sequence[Document]) -> Document | None:
    """A correction survives a change of kind only where its fact means the same: a leave's end is no policy's end."""
    holders = [document for document in documents if correction.page in document.pages]
    for document in holders[correction.place : correction.place + 1]:
        spec = KINDS[document.kind].facts.get(correction.fact)
        if spec and spec == KINDS[correction.kind or document.kind].facts.get(correction.fact):
            return document
    return None


def replay(actions: Iterable[Action]) -> Corrections:
    """Oldest first: a later action on the same thing wins."""
    corrections = Corrections()
    edits, handling = corrections.edits, corrections.handling
    for number, action in enumerate(actions):
        match action:
            case PlacePages(place=int(place), kind=Kind() as kind):
                edit = edits.get(action.pages[0], PageEdit())
                edits[action.pages[0]] = replace(edit, names=(*edit.names, (place, kind)))
            case PlacePages():
                move = PageMove(number, action.kind)
                if action.onto:
                    move = edits.get(action.onto, PageEdit()).move or PageMove(action.onto)
                for page in action.pages:
                    edits[page] = replace(edits.get(page, PageEdit()), move=move, names=())
            case TurnPage():
                corrections.turns[action.page] = action.turn
            case SetKind():
                for page in action.pages:
                    edits[page] = replace(edits.get(page, PageEdit()), kind=action.kind)
            case SetBoundary():
                edits[action.page] = replace(edits.get(action.page, PageEdit()), starts_document=action.starts_document)
            case SetFact():
                corrections.facts.append(action)
            case Waive():
                handling.waivers.append(action.waiver)
            case Rule():
                others = [ruling for ruling in handling.rulings if ruling.question != action.ruling.question]
                handling.rulings = [*others, action.ruling]
            case FixAmount():
                handling.amount = action.amount
    return corrections


def _correct(document: Document, correction: SetFact) -> None:
    name = correction.fact
    before = document.facts.pop(name, None)
    document.unread = [unread for unread in document.unread if unread != name]
    if correction.value is None:
        return
    place = (before and before.source) or document.unread_at.pop(name, None)
    source = place or Source(file=correction.page.file, page=correction.page.page)
    value = parse_value(KINDS[document.kind].facts[name], correction.value)
    # To confirm what a page shows does not explain why it was changed there.
    altered = before.altered if before and before.value == value else None
    document.facts[name] = Fact(value=value, by="handler", source=source, altered=altered)
    # A handler who reads a fact off the paper has seen that it is filled in.
    document.unfilled = False
