"""Reads a paper again from OCR's second look at its doubtful words, and keeps the better of the two answers."""

from collections.abc import Sequence
from dataclasses import replace

from extractors.choosing.pointing import overlap
from extractors.kinds.registry import read_facts
from extractors.layout.legibility import readings_differ
from extractors.layout.page_text import PageText, lay_out
from extractors.layout.paper import Paper
from extractors.page import Page
from extractors.proposals import Answer, Answers, Proposal
from rules.model.vocabulary import Kind

_GOOD_ENOUGH = 0.85


def read_twice(kind: Kind, paper: Paper) -> Answers:
    first = read_facts(kind, paper)
    in_doubt = any(not isinstance(answer, Proposal) or answer.confidence < _GOOD_ENOUGH for answer in first.values())
    if not (in_doubt and any(readings_differ(spot.word) for spot in paper.spots)):
        return first
    other = Paper(_second_look(paper.sheets), model=paper.model, insured=paper.insured)
    other.known_people, other.seconded = paper.known_people, paper.seconded
    second = read_facts(kind, other)
    return {name: _better(first.get(name), _moved(second.get(name), other, paper)) for name in first | second}


def _second_look(sheets: Sequence[PageText]) -> list[PageText]:
    def swapped(page: Page) -> Page:
        words = [
            word.model_copy(update={"text": word.second, "second": word.text}) if readings_differ(word) else word
            for word in page.words
        ]
        return page.model_copy(update={"words": words})

    return [lay_out(swapped(sheet.page)) for sheet in sheets]


def _moved(answer: Answer, source: Paper, target: Paper) -> Answer:
    """The same finding with offsets into the first reading, where its words are found by their boxes."""
    if not isinstance(answer, Proposal):
        return answer
    page = source.page_at(answer.start)
    boxes = {word.box for word in source.words(answer.start, answer.end)}
    spots = [spot for spot in target.spots if spot.word.box in boxes and target.page_at(spot.start) == page]
    return replace(answer, start=spots[0].start, end=spots[-1].end) if spots else None


def _better(first: Answer, second: Answer) -> Answer:
    if not isinstance(second, Proposal):
        return first
    if not isinstance(first, Proposal):
        return second
    if first.value != second.value and not overlap(first, second):
        # Another place is no other reading of this one: it won only where the second look spoilt the first's words.
        return second if second.fit > first.fit and second.confidence > first.confidence else first
    best, other = (second, first) if second.confidence > first.confidence + 0.02 else (first, second)
    return best if best.value == other.value or best.slip < 0.1 else replace(best, others=(*best.others, other.value))
