"""Orders and notices of dismissal."""

import re
from collections.abc import Sequence
from dataclasses import replace
from datetime import date

from extractors.candidates.grounds import worded_grounds
from extractors.choosing.alternatives import only_marked
from extractors.choosing.chooser import Chooser
from extractors.choosing.people import everybody, person
from extractors.kinds.parts.positions import position, position_in_row
from extractors.kinds.parts.worker_rows import WorkerRow, worker_row
from extractors.language.cues import Cue
from extractors.language.spelling import fold
from extractors.language.text import Mention, within
from extractors.layout.boxes import share_column
from extractors.layout.handwriting import is_filled_by_hand
from extractors.layout.paper import Paper
from extractors.proposals import (
    CHECKED,
    CONTESTED,
    IMPLIED,
    LIKELY,
    NAMED,
    TOPICAL,
    UNREAD,
    Answer,
    Answers,
    Proposal,
    choose,
)

_OF_ANOTHER_PAPER = Cue("от", "заключенн?~")
_NUMBER_FOLLOWS = re.compile(r"(?: ?г\.)? №")
_CITATION = Cue("стать[а-я]+", r"ст(?=\.)")
_GREETING = re.compile(r"уважаем[а-я]+(?:\([а-я]+\))? +")


def read_dismissal_order(chooser: Chooser) -> Answers:
    paper = chooser.paper
    days = [
        day
        for day in chooser.dates.without_references(_OF_ANOTHER_PAPER)
        if not _NUMBER_FOLLOWS.match(paper.plain, day.end)
    ]
    if row := worker_row(chooser):
        return _of_one_worker(chooser, row, days)
    subject = person(chooser)
    # In «уволить с такого-то числа» any number of particulars may come between.
    verbs = [paper.text.sentence(verb.start) for verb in chooser.captions.of("dismissed_on") if verb.use == "verbs"]
    cued = [paper.found(day, TOPICAL) for sentence in verbs for day in within(days, *sentence)]
    return {
        "person": subject,
        "dismissed_on": chooser.pick("dismissed_on", days, cued),
        "ground": ground(paper, 0, len(paper.plain)),
        "position": position(paper, subject),
    }


def _of_one_worker(chooser: Chooser, row: WorkerRow, days: Sequence[Mention[date]]) -> Answers:
    """What the worker's own row lacks may be said once for all of them, before the rows."""
    paper, own = chooser.paper, within(days, row.start, row.end)
    heads = [paper.box(head.start, head.end) for head in chooser.captions.of("dismissed_on") if head.use == "captions"]
    under_head = [day for day in own if any(share_column(paper.box(day.start, day.end), head) for head in heads)]
    fit = TOPICAL if not under_head else NAMED if len({day.value for day in under_head}) == 1 else CONTESTED
    cued = [paper.found(day, fit) for day in under_head or own]
    verb = next(chooser.captions.of("dismissed_on"), None)
    for_all = paper.text.sentence(verb.start) if verb else (0, 0)
    shared = for_all[1] <= row.start and len(paper.text.grounds) == 1
    answers = {
        "dismissed_on": chooser.pick("dismissed_on", under_head or own, cued) or UNREAD,
        "ground": ground(paper, row.start, row.end) or (ground(paper, *for_all) if shared else None) or UNREAD,
        "position": position_in_row(chooser, row.worker, row.start, row.end),
    }
    sure = {name: found.at_most(row.worker.fit) for name, found in answers.items() if isinstance(found, Proposal)}
    return {"person": row.worker, **answers, **sure}


def read_dismissal_notice(chooser: Chooser) -> Answers:
    """A notice counts from the day it was handed over, which the day it was written only suggests."""
    paper, days = chooser.paper, chooser.dates.events
    receipt = max((caption.start for caption in chooser.captions.of("notified_on")), default=None)
    cued = [paper.found(day, TOPICAL) for day in chooser.dates.standing_alone()]
    if receipt is not None:
        cued += [paper.found(day, IMPLIED) for day in within(days, receipt, receipt + 250)[:1]]
    notified = chooser.pick("notified_on", days, cued)
    if notified and receipt is not None and notified.start < receipt - 30:
        dated = any(map(is_filled_by_hand, paper.sheets)) or re.search(r"\d", paper.plain[receipt : receipt + 90])
        repeated = any(day.value == notified.value for day in within(days, receipt, receipt + 250))
        notified = notified.at_most(LIKELY) if dated and not repeated else notified
    return {"person": person(chooser, _greeted(chooser)), "notified_on": notified}


def _greeted(chooser: Chooser) -> list[Proposal]:
    """«Уважаемая Нина Львовна!»"""
    paper = chooser.paper
    return [
        paper.found(name, NAMED)
        for greeting in _GREETING.finditer(paper.plain)
        for name in everybody(chooser)
        if paper.plain.startswith(fold(name.value).partition(" ")[2], greeting.end())
    ]


def ground(paper: Paper, start: int, end: int) -> Answer:
    """The ground cited between two offsets, checked against the Code's own words for it."""
    offered = [paper.found(mention, NAMED) for mention in within(paper.text.grounds, start, end)]
    if len(marked := only_marked(paper, offered)) == 1 < len(offered):
        start, end = paper.cell_at(marked[0].start).start, paper.line_end(marked[0].end)
    worded = list(worded_grounds(paper.plain, start, end))
    cited = choose(
        _with_wording(paper.found(mention, NAMED), [word.value for word in worded])
        for mention in within(paper.text.grounds, start, end)
    )
    if cited:
        return cited
    if best := choose(paper.found(mention, IMPLIED) for mention in worded):
        return best
    return UNREAD if _CITATION.search(paper.plain, start, end) else None


def _with_wording(cited: Proposal, worded: list[str]) -> Proposal:
    if agreeing := [wording for wording in worded if f"{wording}.".startswith(f"{cited.value}.")]:
        return replace(cited, value=agreeing[0]).borne_out(CHECKED)
    return cited.at_most(CONTESTED) if worded else cited
