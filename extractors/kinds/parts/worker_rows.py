"""An order that dismisses several workers, as form Т-8а does: a row or a paragraph to each."""

import re
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from extractors.candidates.names import compose, is_given_name
from extractors.choosing.chooser import Chooser
from extractors.choosing.people import everybody, same_person
from extractors.language.declension import patronymic
from extractors.language.text import within
from extractors.layout.boxes import enclose, share_column
from extractors.layout.captions import Caption
from extractors.layout.page_text import Spot
from extractors.layout.paper import Paper
from extractors.proposals import IMPLIED, LIKELY, NAMED, Proposal
from rules.model.evidence import Box

_FEWEST_COLUMNS = 3
_NUMBER_OF_ITEM = len("12. ") + 1
_ALIGNED = 0.03


class WorkerRow(NamedTuple):
    worker: Proposal
    start: int
    end: int


def worker_row(chooser: Chooser) -> WorkerRow | None:
    """The insured's, or else that of the person whom the other papers are about; failing both, the first, unsure."""
    paper = chooser.paper
    rows = next((rows for head in chooser.captions.of("subject", "employee") if (rows := _table(paper, head))), None)
    if not (rows := rows or _paragraphs(chooser)):
        return None
    for sought, fit in (([paper.insured] if paper.insured else [], NAMED), (paper.known_people, IMPLIED)):
        own = [row for row in rows if any(same_person(str(row.worker.value), name) for name in sought)]
        if len(own) == 1:
            return own[0]._replace(worker=own[0].worker.at_most(fit))
    return rows[0]._replace(worker=rows[0].worker.at_most(LIKELY))


def _paragraphs(chooser: Chooser) -> list[WorkerRow]:
    """After the word «уволить», people who each have a ground in their sentence, or a date in their item of a list."""
    paper, names = chooser.paper, everybody(chooser)
    verbs = [caption for caption in chooser.captions.of("dismissed_on") if caption.use == "verbs"]
    others = [name for role in ("staff", "employer") for name in chooser.called(role, names)]
    rows: dict[str, WorkerRow] = {}
    for name in names:
        start, end = paper.text.sentence(name.start)
        listed = name.start - start < _NUMBER_OF_ITEM or any(start <= one.start < end for one in verbs)
        dated = listed and bool(within(chooser.dates.events, start, end))
        own = dated or bool(within(paper.text.grounds, start, end))
        if verbs and end > verbs[0].start and own and name not in others:
            rows.setdefault(name.value, WorkerRow(paper.found(name, NAMED), start, end))
    return list(rows.values()) if len({row.start for row in rows.values()}) > 1 else []


def _table(paper: Paper, head: Caption) -> list[WorkerRow]:
    """Goes by the words' boxes, since the lines of wrapped cells are mingled in the text."""
    if len(paper.row(paper.cell_at(head.start).row)) < _FEWEST_COLUMNS:
        return []
    column, end = paper.box(head.start, head.end), paper.page_end(head.start)
    below = [spot for spot in paper.spots if head.end < spot.start < end and spot.word.box[1] > column[1]]
    workers = list(_names(paper, below, column))
    if len(workers) < 2:
        return []
    boxes = [box for _, box in workers]
    edges = [_parting(below, upper[3], lower[1]) for upper, lower in pairwise([column, *boxes])]
    rows = []
    for (worker, _), top, bottom in zip(workers, edges, [*edges[1:], 1.0], strict=True):
        own = [spot for spot in below if top < (spot.word.box[1] + spot.word.box[3]) / 2 < bottom]
        rows.append(WorkerRow(worker, own[0].start, own[-1].end))
    return rows


def _names(paper: Paper, spots: list[Spot], column: Box) -> Iterator[tuple[Proposal, Box]]:
    """A patronymic, and the two words before it in its cell, on one line or on three."""
    words = [spot for spot in spots if re.fullmatch(r"[А-ЯЁ][А-Яа-яЁё-]+", _text(paper, spot))]
    for index, last in enumerate(words):
        if not (father := patronymic(_text(paper, last))):
            continue
        parts = [last]
        for spot in reversed(words[:index]):
            box, later = spot.word.box, parts[0].word.box
            beside = spot.word.line == parts[0].word.line and 0 <= later[0] - box[2] < _ALIGNED
            above = box[3] <= later[3] - (later[3] - later[1]) / 2 and _in_cell(box, parts, column)
            if len(parts) < 3 and (beside or above):
                parts.insert(0, spot)
        whole = enclose([part.word.box for part in parts])
        if len(parts) == 3 and is_given_name(_text(paper, parts[1])) and share_column(whole, column):
            surname, given = (_text(paper, part) for part in parts[:2])
            name = compose(parts[0].start, last.end, surname, given, father[0].title(), father[1])
            slip = min(1.0, sum(paper.slip(part.start, part.end) for part in parts))
            yield Proposal(name.value, name.start, name.end, NAMED, slip, name.others), whole


def _in_cell(box: Box, parts: list[Spot], column: Box) -> bool:
    return share_column(box, enclose([column, *(part.word.box for part in parts)]))


def _text(paper: Paper, spot: Spot) -> str:
    return paper.printed[spot.start : spot.end].strip(" ,.")


def _parting(spots: list[Spot], top: float, bottom: float) -> float:
    """The widest blank band between two heights. Of equal ones the lowest, since most cells fill from the top."""
    gaps, reached = [(0.0, (top + bottom) / 2)], top
    for upper, lower in sorted((spot.word.box[1], spot.word.box[3]) for spot in spots):
        if reached < upper <= bottom:
            gaps.append((round(upper - reached, 3), (upper + reached) / 2))
        reached = max(reached, lower)
    return max(gaps)[1]
