"""Employment contracts and records."""

import re
from collections.abc import Iterator
from datetime import date
from itertools import pairwise
from typing import NamedTuple

from rapidfuzz import fuzz

from extractors.choosing.alternatives import Option, among, is_marked, options
from extractors.choosing.chooser import Chooser
from extractors.choosing.dating import Dates
from extractors.kinds.dismissal import ground
from extractors.kinds.parts.probation import probation
from extractors.language.cues import Cue
from extractors.language.morphology import is_word
from extractors.language.text import Mention, within
from extractors.layout.paper import Paper
from extractors.layout.surroundings import surroundings
from extractors.proposals import (
    CONTESTED,
    NAMED,
    UNREAD,
    Answer,
    Answers,
    Proposal,
    choose,
)
from rules.model.value_parsing import Value

_SECOND_JOB: dict[Value | None, Cue] = {
    True: Cue(
        "(?:по )?(?:внешн~ |внутренн~ )?совместительств~", "совместител(?:ь|ем|я)", r"совм(?:ест)?(?:\.|-во|-ву)"
    ),
    False: Cue(
        "(?:по )?осн(?:овн~)? (?:мест~(?: работы)?|работ(?:а|ой|е|у))",
        "(?:является|работы|работа|занятости|договора)(?: для [а-я]+)? основн(?:ой|ая|ым|ое)",
        r"основн(?:ая|ой)(?=\s?[/,]\s?по) | (?<=[\n\t])основн(?:ая|ое)(?=[\t\n])",
        "как основн~ работник~",
        r"работа (?:[а-я]+ ){1,5}основн(?:ой|ая)(?=[,.;\n]) | единственн~ (?:место работы|работа)",
    ),
}
_PERMISSION = Cue(
    "вправе | может | право | запрещ~ | не допуска~ | у друг~ | в случае | если | свободное от | сообщ~", "уведом~"
)

_EVENT = Cue(
    "(?P<hired>прием|трудоустройство|принят[а]?|зачислен[а]?|начало работы|работал[а]?(?= [в] [^.]{0,60}? с \\d))",
    "(?P<left>увольнение|уволен[а]?|(?:выбыл|исключен)а? из (?:штата|списков)|"
    "договор (?:расторгнут|прекращен)|(?:расторгнут|прекращен) трудовой"
    "|(?:прекращение|расторжение) (?:трудового )?договора(?! по иниц)"
    "|(?:прекращение|окончание|конец) (?:работы|трудовых отношений)|отношения прекращены)",
    "(?P<moved>перевод|переведен[а]?)",
)
_OF_AN_ORDER = Cue("от | приказ | формирования | выдачи")
_ORDERS_COLUMN = Cue("дата (?:приказа|документа|распоряжения|записи|внесения)")
_CANCELLED = Cue("отменен[а]?", "отмена", "недействительн~")

_SECOND_JOB_STEMS = {True: "совместительств", False: "основная"}
_ALIKE = 75
_QUOTED = re.compile(r'"([^"\t\n]{3,})')
_LONGEST_LABEL = 4


class _Event(NamedTuple):
    kind: str | None
    day: Mention[date]
    start: int


def read_employment_contract(chooser: Chooser) -> Answers:
    return {
        "hired_on": chooser.pick("hired_on", chooser.dates.events),
        "part_time": _part_time(chooser.paper),
        "probation_months": probation(chooser.paper),
    }


def read_employment_record(chooser: Chooser) -> Answers:
    """Of the last job that ended."""
    paper, days = chooser.paper, chooser.dates.events
    events = list(_events(paper, chooser.dates))
    spells = list(_spells(paper, chooser.dates))
    if all(event.kind == "moved" for event in events):
        events = spells
    left = max((event for event in events if event.kind == "left"), key=lambda event: event.day.value, default=None)
    if not left:
        hirings = [paper.found(event.day, NAMED) for event in events if event.kind == "hired"]
        dismissed = choose(chooser.by_cues("dismissed_on", days))
        missed = UNREAD if paper.text.grounds else None
        return {
            "hired_on": max(hirings, key=lambda day: str(day.value), default=choose(chooser.by_cues("hired_on", days))),
            "dismissed_on": dismissed or missed,
            "ground": ground(paper, 0, len(paper.plain)) if dismissed else missed,
        }
    hirings_on = [event.day for event in events if event.kind == "hired"]
    before = [day for day in hirings_on if day.value < left.day.value]
    # The state's form keeps the years before 2020 in a table of their own, as periods of work.
    earlier_years = [spell.day for spell in spells if spell.kind == "hired" and spell.day.value < left.day.value]
    hired = max(before or earlier_years, key=lambda day: day.value, default=None)
    fit = CONTESTED if _CANCELLED.search(paper.plain, left.start) else NAMED
    missed_hiring = hired and any(one.kind == "left" and hired.value < one.day.value < left.day.value for one in events)
    if hired and (_has_entry_between(paper, hired, left) if before else not _same_employer(paper, hired, left)):
        missed_hiring = True
    rehired = min((day for day in hirings_on if day not in before), key=lambda day: day.value, default=None)
    return {
        "hired_on": paper.found(hired, CONTESTED if missed_hiring else fit)
        if hired
        else choose(chooser.by_cues("hired_on", days)),
        "dismissed_on": chooser.check("dismissed_on", days, paper.found(left.day, fit)),
        "ground": _ground_of(paper, left, events),
        "rehired_on": paper.found(rehired, fit) if rehired else None,
    }


def _has_entry_between(paper: Paper, hired: Mention[date], left: _Event) -> bool:
    """A hiring whose date OCR spoilt is no event of ours, but the job that ended began there."""
    between = _EVENT.all(paper.plain, paper.line_end(hired.end), left.start)
    return any(entry["hired"] and entry["hired"].startswith("принят") for entry in between)


def _same_employer(paper: Paper, hired: Mention[date], left: _Event) -> bool:
    rows = (paper.row(paper.cell_at(day.start).row) for day in (hired, left.day))
    first, last = (_QUOTED.search(paper.plain, row[0].start, row[-1].end) for row in rows)
    return bool(first and last and fuzz.partial_ratio(first[1], last[1]) >= _ALIKE)


def _part_time(paper: Paper) -> Answer:
    found: list[Option] = []
    for option in options(paper, _SECOND_JOB):
        start, _ = paper.text.sentence(option.start)
        if (
            _PERMISSION.search(paper.plain, start, option.start)
            or paper.plain[paper.cell_at(option.start).start] == "("
        ):
            continue
        denied = Cue("не(?: является)?(?: для [а-я]+)?(?: работой)?(?: по)?").ends_at(
            paper.plain, option.start, 45
        ) or re.match(r"\W{0,3}(?:нет|не является)\b", paper.plain[option.end : option.end + 16])
        found.append(option._replace(value=bool(option.value) != bool(denied)))
    answer = among(paper, found)
    if isinstance(answer, Proposal) and len(found) == 1 and _has_broken_rival(paper, found[0]):
        return answer.at_most(CONTESTED)
    return answer


def _has_broken_rival(paper: Paper, option: Option) -> bool:
    """An unmarked alternative is not chosen merely because OCR spoilt the one beside it."""
    cell = paper.cell_at(option.start)
    row = paper.row(cell.row)
    rest = paper.plain[max(row[0].start, option.start - 30) : option.start], paper.plain[option.end : row[-1].end][:30]
    stem = _SECOND_JOB_STEMS[not option.value]
    pieces = (
        re.sub("[^а-я]", "", text) for text in rest if not any(is_word(w) and stem[:5] in w for w in text.split())
    )
    return not is_marked(paper, option) and any(
        len(piece) >= len(stem) - 2 and fuzz.partial_ratio(stem, piece) >= _ALIKE for piece in pieces
    )


def _events(paper: Paper, dates: Dates) -> Iterator[_Event]:
    """Each entry of the record, with the first date in its row; the later ones are the dates of orders."""
    days = [
        day
        for day in dates.events
        if not (_OF_AN_ORDER.ends_at(paper.plain, day.start, 18) or _is_in_orders_column(paper, day))
    ]
    seen: set[int] = set()
    for match in _EVENT.all(paper.plain):
        cell = paper.cell_at(match.start())
        row = paper.row(cell.row)
        start, end = paper.text.sentence(match.start())
        near = within(
            days,
            max(start, row[0].start) if len(row) == 1 else row[0].start,
            max(row[-1].end, end if len(row) == 1 else 0),
        )
        if not near and len(
            {event.lastgroup for event in _EVENT.all(paper.plain, row[0].start, row[-1].end)}
        ) > 1 < len(row):
            continue  # The heads of columns.
        captioned = bool(above := paper.row(cell.row - 1)) and paper.plain.startswith("(дата", above[0].start)
        for other in (cell.row - 1 - captioned, cell.row + 1):
            if (
                not near
                and (cells := paper.row(other))
                and not _EVENT.search(paper.plain, cells[0].start, cells[-1].end)
                and not within(paper.text.short_names, cells[0].start, cells[-1].end)  # A signatory's date.
            ):
                near = [day for day in within(days, cells[0].start, cells[-1].end) if day.start not in seen]
                if near and len(re.findall("[а-я]{3,}", paper.plain[cells[0].start : near[0].start])) > _LONGEST_LABEL:
                    near = ()  # That date has a matter of its own.
        if len(row) == 1 and len(near) > 1 and near[0].start in seen:
            near = near[1:]
        if near and near[0].start not in seen:
            seen.add(near[0].start)
            yield _Event(match.lastgroup, near[0], min(row[0].start, near[0].start))
    for cited in paper.text.grounds:  # Whatever its words, an entry with a ground of dismissal is one.
        row = paper.row(paper.cell_at(cited.start).row)
        dated = within(days, row[0].start, paper.cell_at(cited.start).start)
        if dated and seen.isdisjoint(day.start for day in dated) and len(dated) == 1:
            seen.add(dated[0].start)
            yield _Event("left", dated[0], row[0].start)


def _is_in_orders_column(paper: Paper, day: Mention[date]) -> bool:
    """In a row that has another date."""
    row = paper.row(paper.cell_at(day.start).row)
    if len(row) < 3 or len(within(paper.text.dates, row[0].start, row[-1].end)) < 2:
        return False
    head = surroundings(paper, day.start, day.end, paper.text.dates).get("head")
    return bool(head and _ORDERS_COLUMN.match(paper.plain, *head) and not _EVENT.search(paper.plain, *head))


def _spells(paper: Paper, dates: Dates) -> Iterator[_Event]:
    """A record with a row for each job: the day of hiring, and beside it the day of leaving."""
    for first, last in pairwise(dates.without_references()):
        between = paper.plain[first.end : last.start]
        if first.value < last.value and re.fullmatch(r"(?: ?г\.?)?[ \t]?(?:по|-)?[ \t]", between):
            start = paper.row(paper.cell_at(first.start).row)[0].start
            yield from (_Event("hired", first, start), _Event("left", last, start))


def _ground_of(paper: Paper, left: _Event, events: list[_Event]) -> Answer:
    later = [event.start for event in events if event.start > left.start]
    earlier = [paper.line_end(event.start) for event in events if event.start < left.start]
    end = min(later, default=len(paper.plain))
    own = ground(paper, left.start, end)
    if isinstance(own, Proposal):
        return own
    # A cell that is centred in its row begins above the row's date.
    return ground(paper, max(earlier, default=left.start), end)
