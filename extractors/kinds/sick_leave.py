"""Sick leaves, in any printout."""

import re
from collections.abc import Sequence
from dataclasses import replace
from datetime import date, timedelta
from itertools import pairwise

from rapidfuzz.distance import Levenshtein

from extractors.candidates.identifiers import digit_runs
from extractors.choosing.chooser import Chooser
from extractors.choosing.dating import Dates, counted_days
from extractors.choosing.labels import labelled, pointed_to
from extractors.choosing.narrative import remarked
from extractors.kinds.parts.leave_cause import leave_cause
from extractors.language.cues import Cue
from extractors.language.text import Mention, Period, within
from extractors.layout.paper import Paper
from extractors.proposals import (
    CHECKED,
    CONTESTED,
    IMPLIED,
    LIKELY,
    NAMED,
    UNREAD,
    WELL_READ,
    Answer,
    Answers,
    Proposal,
    choose,
)

_NUMBER = Cue("элн", "нетрудоспособности", "номер(?: листка)?", "больничн~(?: лист~)?", "лн")
_OTHER_NUMBER = Cue(
    "предыдущ~ | следующ~ | продолжени~ | взамен | ранее выданн~ | первичного | нов(?:ый|ого) | инн | сертификат",
    r"(?:пред(?:ш|ыд)?|след)\.(?: э?лн| лист~)?",
    "по основному | предшеств~ | последующ~ | связанн~ | продолжает(?! болеть)",
    "(?<!талон )(?<!корешок )(?<!памятка )к листку",
    "замен~ | оригинал~ | исходн~ | родительск~ | прежн~ | продлевает | продлен~ (?:больничным|листком)",
    "продолжает болеть(?: (?:открыт|выдан|оформлен)~)? | далее | очередн~ | после (?:э?лн|листка)",
)
_SPOILT_NUMBER = re.compile(r"\W{1,5}(9[^\t\n]{9,22})")
_FIRST_OR_CONTINUED = re.compile(r"\n\W*первичный")
_INTOXICATION_CODE = re.compile(r"(?<![\d.,/-])(?<!\d{3} )021(?![\d.,/-]| \d{3})")

_OFF_WORK = Cue(
    "освобожд~ | с какого | период~ | нетрудоспособ(?:ен|на|ности) | срок~ | продлен~ | на больничном",
    r"нач~ | откры~ | старт~ | перв~ день | с(?=[:\t\n])",
)
_OTHER_PERIOD = Cue(
    "стационар~",
    "госпитализ~",
    "путевк~",
    "санатор~",
    "пособи~",
    "расчетн~(?: период~)?",
    "стаж~",
    "заработ~",
    "сертификат~",
)
_EXTENDED = Cue("продлен~ (?:по|до)")
_OTHER_COLUMN = Cue("выдачи", "рождения", "регистрации", "направления", "открытия")
_CONTINUED = Cue("продолжает болеть", "(?:оформлено|выдано) продолжение", "иное 31")
_CLOSED = Cue("(?:статус|состояние)(?: элн| лн| листка)? закрыт")
_VOID = Cue("аннулирован~", "действия прекращены")
_BETWEEN_COLUMNS = re.compile(r"(?:[^а-я\d\n]|(?<![а-я])[а-я]{1,2}(?![а-я])|(?<=\t)\d(?=\t)|по какое число|окончание)*")
_TOTAL_DAYS = re.compile(r"(?:всего|итого)[а-я\s:-]{0,45}?(?<=[\s:-])(\d{1,3})(?![\d.,])")
_BROKEN_DATE = re.compile(r"\d[.,-]\s?\d\d[.,-]|[.,-]20\d\d")
_DAY = timedelta(1)
_LONGEST_RELEASE = 210


def read_sick_leave(chooser: Chooser) -> Answers:
    paper = chooser.paper
    start, end = _days_off(chooser)
    answers = {"number": _number(chooser), "cause_code": leave_cause(paper), "still_open": _still_open(chooser)}
    for label in Cue("доп~ код~", "прич~ нетр~").all(paper.plain):
        if code := _INTOXICATION_CODE.search(paper.plain, label.end(), label.end() + 70):
            answers["mentions_intoxication"] = paper.says(True, (label.start(), code.end()), IMPLIED)
    return {**answers, "start": start, "end": end}


def doubt_broken_chains(papers: Sequence[Paper], answers: Sequence[Answers]) -> None:
    """A scanned leave that was continued must end the day before the next begins, or its last row was lost."""
    leaves = [
        (paper, facts)
        for paper, facts in zip(papers, answers, strict=True)
        if "cause_code" in facts or "number" in facts
    ]
    starts = [start.value for _, facts in leaves if isinstance(start := facts.get("start"), Proposal)]
    for paper, facts in leaves:
        end = facts.get("end")
        if isinstance(end, Proposal) and isinstance(end.value, date) and end.slip and _CONTINUED.search(paper.plain):
            later = [start for start in starts if isinstance(start, date) and start > end.value]
            if later and min(later) > end.value + _DAY:
                facts["end"] = end.at_most(CONTESTED)


def _still_open(chooser: Chooser) -> Proposal | None:
    """A history of statuses may begin with «открыт», and a form lists «продолжает болеть» for everybody."""
    paper = chooser.paper
    closed = chooser.called("back_at_work", chooser.dates.events) or _CLOSED.search(paper.plain)
    return None if closed else remarked(chooser, "still_open")


def _number(chooser: Chooser) -> Answer:
    paper = chooser.paper
    numbers = digit_runs(paper.text, 12)
    others = {
        mention.start for mention in pointed_to(paper, _OTHER_NUMBER, numbers, 3) if _is_named_other(paper, mention)
    }
    own = [mention for mention in numbers if mention.start not in others]
    # A leave opens with its own number; one that comes only after the days off is the next leave's.
    days_end = max((row.last.end for row in _rows(paper, chooser.dates)), default=len(paper.plain))
    early = [mention for mention in own if mention.start < days_end]
    own = early or own
    findings = [
        *labelled(paper, _NUMBER, own),
        *(paper.found(mention, IMPLIED if early else LIKELY) for mention in own[:1]),
    ]
    best = choose(findings)
    if best and _follows_broken_number(paper, best, numbers):
        best = best.at_most(CONTESTED)
    return chooser.check("number", numbers, best)


def _follows_broken_number(paper: Paper, best: Proposal, numbers: Sequence[Mention[str]]) -> bool:
    """When OCR has spoilt the leave's own number, the first whole one is likely another leave's."""
    return any(
        10 <= len(digits := re.sub(r"\D", "", broken[1])) <= 13
        and Levenshtein.distance(digits, str(best.value)) > 2
        and not within(numbers, *broken.span(1))
        and paper.slip(*broken.span(1))
        and not _OTHER_NUMBER.search(paper.plain, max(label.start() - 25, 0), broken.start(1))
        for label in _NUMBER.all(paper.plain, 0, best.start)
        if (broken := _SPOILT_NUMBER.match(paper.plain, label.end(), best.start))
    )


def _is_named_other(paper: Paper, number: Mention[str]) -> bool:
    """«Листок (продолжение) № …» in a title is the leave's own number, as is one with a sign or label of its own."""
    line = paper.plain[paper.plain.rfind("\n", 0, number.start) + 1 : number.start]
    after_a_blank = re.search(r"№\W+№\W*$", line)
    own_label = re.match(r"(?:номер|№) ?(?:элн|лн|листка)\W*$", line.rpartition("\t")[2])
    titled = re.search(r"^(?!выдан|оформл|ино).*(?:лист|элн)[^\d\t]*(?:\(продолжение\)|-продолжение)\W*$", line)
    if re.fullmatch(r"(?:№|номер:?) ?", line) and _FIRST_OR_CONTINUED.match(paper.plain, number.end):
        return False
    after_another = re.search(r"\d{3}\W+(?:элн|лн)?\W*$", paper.plain[max(0, number.start - 20) : number.start])
    return not (after_another or after_a_blank or own_label or titled)


def _days_off(chooser: Chooser) -> tuple[Answer, Answer]:
    paper, dates = chooser.paper, chooser.dates
    rows = _rows(paper, dates)
    in_rows = {day.start for row in rows for day in row}
    by_labels = _from_labels(chooser, [day for day in dates.events if day.start not in in_rows])
    if all(_days_in(row) > _LONGEST_RELEASE for row in rows) and all(by_labels):
        rows = []
    back = choose(paper.found(day, NAMED) for day in chooser.called("back_at_work", dates.events, reach=1))
    if rows:
        rows += _extensions(dates, paper, rows)
    start, end = _from_rows(paper, rows) if rows else by_labels
    # Which row comes first or last is arithmetic. The scorer is asked whether these are the days off at all.
    days = [day for day in dates.events if not (start and end and str(start.value) < str(day.value) < str(end.value))]
    start, end = (
        chooser.check(fact, days, found) if found else chooser.pick(fact, dates.events)
        for fact, found in (("start", start), ("end", end))
    )
    if start and end:
        spans = [_days_in(row) for row in rows] or [_days_between(start, end)]
        whole = max(spans) <= _LONGEST_RELEASE and (not rows or _is_whole(chooser, rows, back))
        start, end = counted_days(paper, start, end)
        if not whole or _is_miscounted(paper, start, end) or _VOID.search(paper.plain):
            start, end = start.at_most(CONTESTED), end.at_most(CONTESTED)
    if end and back and isinstance(end.value, date) and isinstance(back.value, date):
        # Work resumes the next day, or after a weekend; any later, and a row was lost.
        gap = (back.value - end.value).days
        end = replace(end, fit=IMPLIED) if gap == 1 and CONTESTED < end.fit < IMPLIED else end
        end = end.borne_out(CHECKED) if gap == 1 else end if 0 < gap <= 3 and not end.slip else end.at_most(CONTESTED)
    issued = choose(labelled(paper, Cue("дата (?:выдачи|формирования листка|открытия)"), dates.events, reach=1))
    if start and issued and start.slip and isinstance(start.value, date) and isinstance(issued.value, date):
        start = start.at_most(LIKELY) if (start.value - issued.value).days > 1 else start
    missing = UNREAD if _OFF_WORK.search(paper.plain) and (start or end) else None
    return start or missing, end or missing


def _is_miscounted(paper: Paper, start: Proposal, end: Proposal) -> bool:
    total = _TOTAL_DAYS.search(paper.plain)
    if not (total and isinstance(start.value, date) and isinstance(end.value, date)):
        return False
    return int(total[1]) > (end.value - start.value).days + 1 and not paper.slip(*total.span(1)) > 0.3


def _rows(paper: Paper, dates: Dates) -> list[Period]:
    """Periods of release from work: «с … по …», or two dates side by side in a table."""
    periods = [mention.value for mention in dates.periods]
    used = {mention.start for period in periods for mention in period}
    heading = _OFF_WORK.search(paper.plain)
    for first, last in pairwise(dates.events):
        side_by_side = _BETWEEN_COLUMNS.fullmatch(paper.plain, first.end, last.start)
        free = side_by_side and heading and heading.start() < first.start and used.isdisjoint((first.start, last.start))
        if free and not _is_under(paper, first, _OTHER_COLUMN):
            periods.append(Period(first, last))
            used |= {first.start, last.start}
    off_work = [period for period in periods if not _is_other_period(paper, period)]
    off_work = [period for period in off_work if not _is_too_long(paper, period)] or off_work
    return sorted(off_work, key=lambda period: (period.first.value, period.last.value))


def _days_in(period: Period) -> int:
    return (period.last.value - period.first.value).days


def _days_between(start: Proposal, end: Proposal) -> int:
    return (date.fromisoformat(str(end.value)) - date.fromisoformat(str(start.value))).days


def _is_too_long(paper: Paper, period: Period) -> bool:
    """No leave lasts as long as the years that a benefit is reckoned from, or as a signing certificate."""
    well_read = all(paper.slip(day.start, day.end) < WELL_READ for day in period)
    days = _days_in(period)
    # A short release with one year misread is a little over a year long, and must stay to cast its doubt.
    return (
        well_read
        and days > _LONGEST_RELEASE
        and (days > 2 * _LONGEST_RELEASE or not paper.slip(period.first.start, period.last.end))
    )


def _extensions(dates: Dates, paper: Paper, rows: Sequence[Period]) -> list[Period]:
    """«Продлён по 20.06.2025» runs on from the last full period."""
    reached = max((row.last for row in rows), key=lambda mention: mention.value)
    later = [day for day in pointed_to(paper, _EXTENDED, dates.events, 0) if day.value > reached.value]
    return [Period(reached, day) for day in later]


def _is_under(paper: Paper, mention: Mention[date], head: Cue) -> bool:
    above = paper.in_column(paper.box(mention.start, mention.end), paper.cell_at(mention.start).row - 1)
    return any(
        head.search(paper.plain, cell.start, cell.end) and not within(paper.text.dates, cell.start, cell.end)
        for cell in above
    )


def _is_other_period(paper: Paper, period: Period) -> bool:
    floor = max((mention.end for mention in within(paper.text.dates, 0, period.first.start)), default=0)
    floor = max(floor, period.first.start - 90)
    other = max((match.end() for match in _OTHER_PERIOD.all(paper.plain, floor, period.first.start)), default=-1)
    if other < 0 or _OFF_WORK.search(paper.plain, other, period.first.start):
        return False
    return paper.plain.count("\n", other, period.first.start) <= 1


def _from_rows(paper: Paper, rows: Sequence[Period]) -> tuple[Proposal | None, Proposal | None]:
    first, last = rows[0].first, max((row.last for row in rows), key=lambda mention: mention.value)
    starts = [paper.found(row.first, NAMED) for row in rows if row.first.value == first.value]
    ends = [paper.found(row.last, NAMED) for row in rows if row.last.value == last.value]
    start, end = choose(starts), choose(ends)
    if start and end and (last.value - first.value).days > 366:
        return replace(start, slip=0.5), replace(end, slip=0.5)
    return start, end


def _from_labels(chooser: Chooser, days: Sequence[Mention[date]]) -> tuple[Proposal | None, Proposal | None]:
    starts, ends = (chooser.by_cues(fact, days) for fact in ("start", "end"))
    # Each extension repeats the labels, and the leave runs from the earliest to the latest.
    return min(starts, key=lambda found: str(found.value), default=None), max(
        ends, key=lambda found: str(found.value), default=None
    )


def _is_whole(chooser: Chooser, rows: Sequence[Period], back: Proposal | None) -> bool:
    """Whether the rows run on without a gap, and no row beside them was half read."""
    paper, reached = chooser.paper, rows[0].last.value
    for row in rows:
        if row.first.value > row.last.value or row.first.value > reached + _DAY:
            return _gap_is_a_slip(paper, rows)
        reached = max(reached, row.last.value)
    if any(
        found.fit == NAMED and str(found.value) > str(reached) for found in chooser.by_cues("end", chooser.dates.events)
    ):
        return False
    numbers = {paper.cell_at(mention.start).row for row in rows for mention in row}
    neighbours = [min(numbers) - 1] + ([] if back else [max(numbers) + 1])
    return not any(_is_lost_row(paper, number, rows) for number in neighbours)


def _gap_is_a_slip(paper: Paper, rows: Sequence[Period]) -> bool:
    """An inner date that OCR was unsure of leaves the two ends sound, if the rows keep their printed order."""
    printed = sorted(rows, key=lambda row: row.first.start)
    if printed[0] != rows[0] or printed[-1].last.value != max(row.last.value for row in rows):
        return False
    joints = [
        (earlier.last, later.first)
        for earlier, later in pairwise(printed)
        if later.first.value - earlier.last.value != _DAY
    ]
    return bool(joints) and all(max(paper.slip(end.start, end.end) for end in joint) > 0.3 for joint in joints)


def _is_lost_row(paper: Paper, number: int, rows: Sequence[Period]) -> bool:
    cells = paper.row(number)
    if not cells or paper.sheets[paper.page_at(cells[0].start)].page.method != "ocr":
        return False
    start, end = cells[0].start, cells[-1].end
    if len(within(paper.text.dates, start, end)) > 1:
        return False
    opens_with_label = re.match(r"[^\d\t]*[а-я]{4}", paper.plain[start:end]) is not None
    if opens_with_label:
        doctors = {
            name.value
            for row in rows
            for name in within(paper.text.short_names, row.last.end, paper.line_end(row.last.end))
        }
        in_date_column = cells[0].box[0] < paper.box(rows[0].last.start, rows[0].last.end)[2]
        return not in_date_column and any(name.value in doctors for name in within(paper.text.short_names, start, end))
    return _BROKEN_DATE.search(paper.plain, start, end) is not None and (
        len(cells) > 1 or not within(paper.text.dates, start, end)
    )
