"""Medical certificates and discharge summaries."""

from collections.abc import Iterator, Sequence
from datetime import date, timedelta
from itertools import pairwise

from extractors.choosing.chooser import Chooser
from extractors.choosing.dating import UP_TO, counted_days
from extractors.choosing.narrative import remarked
from extractors.kinds.parts.diagnosis import main_code
from extractors.kinds.parts.intoxication import ethanol, intoxicated
from extractors.kinds.parts.work_injury import at_work
from extractors.language.cues import Cue
from extractors.language.text import Mention, Period, within
from extractors.layout.paper import Paper
from extractors.proposals import CONTESTED, IMPLIED, NAMED, TOPICAL, UNREAD, Answer, Answers, Proposal, choose

_NOT_NOW = Cue(
    "ранее(?! не) | в анамнезе(?! (?:травма|падение) от) | an[a-z]* vitae | анамнез~ жизни",
    "перенес~ | в прошлом | предыдущ~ | планиру~ | запланирова~",
)
_PART_OF_TREATMENT = ("treatment_start", "treatment_end", "first_visit", "accident_date", "some_date")
_OTHER_COURSES = ("procedure_date", "next_visit", "insured_since")
_DAY = timedelta(1)


def read_medical(chooser: Chooser) -> Answers:
    paper = chooser.paper
    start, end = _treatment(chooser)
    injured = injury_date(chooser)
    if injured and isinstance(start, Proposal) and str(injured.value) > str(start.value):
        injured = injured.at_most(CONTESTED)
    code = main_code(paper, injured=injured is not None and injured.fit > CONTESTED)
    return {
        "icd10": chooser.check("icd10", paper.text.codes, code) if isinstance(code, Proposal) else code,
        "accident_date": injured,
        "diagnosed_on": chooser.pick("diagnosed_on", chooser.dates.events),
        "start": start,
        "end": end,
        "inpatient": _inpatient(chooser),
        "treatment_continues": remarked(chooser, "treatment_continues"),
        "not_working": remarked(chooser, "not_working"),
        "intoxicated": intoxicated(paper),
        "ethanol": (level := ethanol(paper)),
        "sampled_on": choose(chooser.by_cues("sampled_on", chooser.dates.events)) if level else None,
        "at_work": at_work(paper),
    }


def injury_date(chooser: Chooser) -> Proposal | None:
    """Never a day of an earlier illness, of a course of treatment, or of another paper."""
    in_periods = {day.start for period in chooser.dates.periods for day in period.value}
    days = [day for day in _current(chooser.paper, chooser.dates.without_references()) if day.start not in in_periods]
    return chooser.pick("accident_date", days)


def _current(paper: Paper, days: Sequence[Mention[date]]) -> list[Mention[date]]:
    return [day for day in days if not _NOT_NOW.search(paper.plain, paper.text.sentence(day.start)[0], day.start)]


def _inpatient(chooser: Chooser) -> Proposal | None:
    """A paper that tells of both a stay and visits does not say that its period is either."""
    stay, visits = remarked(chooser, "inpatient"), remarked(chooser, "outpatient")
    return (
        None if stay and visits else stay or (visits and chooser.paper.says(False, (visits.start, visits.end), IMPLIED))
    )


def _treatment(chooser: Chooser) -> tuple[Answer, Answer]:
    paper = chooser.paper
    days = _current(paper, chooser.dates.events)
    periods, fit = _treatment_periods(chooser, days)
    starts, ends = [], [last for found in chooser.by_cues("end", days) for last in _last_of_table(paper, days, found)]
    if periods:
        first, last = periods[0].first, max((period.last for period in periods), key=lambda day: day.value)
        if fit == NAMED:  # A stay in hospital is often only a part of the treatment.
            days = [day for day in days if not first.value < day.value < last.value]
        starts, ends = [paper.found(first, fit)], [*ends, paper.found(last, fit)]
    # When OCR spoils the first date of «с … по …», the last is the nearest to every label of the start.
    openings = [day for day in days if not UP_TO.search(paper.plain, max(0, day.start - 6), day.start)]
    start, end = chooser.pick("start", openings, starts), chooser.pick("end", days, ends)
    if not (start and end):
        return start or (end and UNREAD), end
    if any(later.first.value - earlier.last.value > _DAY for earlier, later in pairwise(periods)):
        return start.at_most(CONTESTED), end.at_most(CONTESTED)
    return counted_days(paper, start, end)


def _treatment_periods(chooser: Chooser, days: Sequence[Mention[date]]) -> tuple[list[Period], float]:
    """Those called treatment, or else all that are called nothing else: days off work stand in for them."""
    current = set(days)
    pairs = [pair for pair in chooser.dates.pairs() if pair.value.first in current]
    other = {pair for name in _OTHER_COURSES for pair in chooser.called(name, pairs)}
    named = chooser.called("treatment", pairs, past=_PART_OF_TREATMENT, reach=10)
    free = [pair for pair in pairs if pair not in other]
    sentences = {chooser.paper.text.sentence(pair.start)[1] for pair in named}
    named += [pair for pair in free if not pair.guessed and chooser.paper.text.sentence(pair.start)[1] in sentences]
    found = {pair.value for pair in named or [pair for pair in free if not pair.guessed] or free[:1]}
    return sorted(found, key=lambda period: period.first.value), NAMED if named else TOPICAL


def _last_of_table(paper: Paper, days: Sequence[Mention[date]], end: Proposal) -> Iterator[Proposal]:
    """Under one head, a table may give a stay ward by ward. It ends in the last row, unless the rows leave a gap."""
    cell = paper.cell_at(end.start)
    row = paper.row(cell.row)
    own = within(days, row[0].start, row[-1].end)
    if len(own) < 2 or own[1].start != end.start or len(row) < 2:
        return
    for number in (cell.row + 1, cell.row + 2):  # The name of a ward may wrap.
        below = paper.row(number)
        later = within(days, below[0].start, below[-1].end) if len(below) > 1 else ()
        under = [day for day in later if paper.cell_at(day.start) in paper.in_column(cell.box, number)]
        if under and under[-1].value > own[1].value:
            last = paper.found(under[-1], end.fit)
            if len(later) > 1 and timedelta(0) <= later[0].value - own[1].value <= _DAY:
                yield from (end.at_most(CONTESTED), last, *_last_of_table(paper, days, last))
            else:
                yield from (end.at_most(CONTESTED), last.at_most(CONTESTED))
        elif len(later) == 1 and later[0].value == own[1].value and not under and len(below) >= len(row) - 1 > 1:
            yield end.at_most(CONTESTED)  # The next ward's last day is illegible.
        if later:
            return
