"""The employment centre's certificate."""

import re
from collections.abc import Iterator
from dataclasses import replace
from datetime import date, timedelta

from extractors.choosing.alternatives import is_marked, options
from extractors.choosing.dating import OTHER_DATE, Dates
from extractors.choosing.labels import or_unread
from extractors.choosing.people import person
from extractors.language.cues import Cue
from extractors.language.text import within
from extractors.layout.paper import Paper
from extractors.proposals import CONTESTED, IMPLIED, LIKELY, Answers, Proposal, choose

_JOBSEEKER = Cue(
    "(?:зарегистрирован|поставлен|состо[ия]|принят)~ (?:[а-я]+ ){0,7}"
    "(?:в целях поиска|(?:в качестве |как )ищущ~)(?: подходящей)?(?: работ[ыу])?",
    "(?:в целях|для) поиска(?: подходящей)?(?: работы)? | ищущ~ работу",
    "(?:постановка на учет|регистрация) в целях поиска(?: подходящей)?(?: работы)?",
    "(?:о|в) поиске(?: подходящей)? работы",
)
_REGISTERED = Cue(
    "дата (?:постановки на(?: регистрационный)? учет|регистрации|(?:первичного )?обращения) | зарегистрирован~",
    "(?:первое|первичное) обращение | постановка на(?: регистрационный)? учет | учет (?:открыт|ведется)",
    "(?:поставлен|встал|взят|принят)~ на(?: регистрационный)? учет | обратил~ | на учете",
    "дата подачи заявления | регистрация в | заявление ... (?:подано|принято)",
)
_UNEMPLOYED = Cue(
    "призна~ (?:[а-я]+ ){0,2}безработн~ | безработн~ признан~ | в качестве безработн~",
    "статус~ безработн~ | дата признания | как безработн~ | (?:является|числится) безработн~ | безработн~ с",
    "дата присвоения статуса | начал~ (?:периода )?безработицы",
    "(?:состоит|зарегистрирован~|поставлен~|регистрация|постановка) (?:(?!целях|поиска|ищущ|и )[а-я]{1,12}\\s){0,9}?"
    "в качестве безработн~",
)
_OTHER_STATUS = Cue("состоянию", "пособи~", "снят~", "явк~", "уволен~", "выдан~", "перерегистраци~")
_NOT_STATUS = OTHER_DATE | _OTHER_STATUS
_ON_THE_REGISTER = Cue("учет~ | [а-я]*регистр~ | поиск~ | ищущ~ | обра[тщ]~ | заявлени~")
_LONGEST_WAIT_FOR_STATUS = timedelta(31)
"""The law gives the centre eleven days."""
_NOT_ISSUE = Cue(
    "пособи~ | явк~ | явиться | увол~ | перерегистраци~ | следующ~ | действительн~ | приказ~ | до | с | по"
)
_WRITING = Cue(
    "(?:справк|выписк|сведени|документ|данные)~ ... (?:выда|выписа|состав|[а-я]*формир|оформ|подготов|напечат|выгруж)~",
    "выгрузк~ | выгружен~",
)
_TO_COME = Cue("действ~ | следующ~ | явк~ | [пд]о(?=\\W*\\|)")
_TOWN = re.compile(r"г(?:\.|ород) ?[а-я -]+[,\s\"]*")
_STRUCK_OFF = Cue(
    "(?<!не )снят~(?: а)? с (?:рег~ )?учета | дата снятия | (?<!не )трудоустроен~",
    "снятие с (?:рег~ )?учета | учет (?:закрыт|прекращен) | (?:личное )?дело закрыто",
)
_WRITTEN = Cue("дата (?:выд|сост|формир|оформл|спр)")


def read_unemployment_certificate(paper: Paper) -> Answers:
    dates = Dates(paper)
    unemployed = dates.around(_UNEMPLOYED, reach=5, stop=_NOT_STATUS)
    seeking = dates.around(_JOBSEEKER, reach=4, stop=_NOT_STATUS | Cue("безработн~"))
    unemployed = unemployed or dates.about(Cue("безработ~"), _OTHER_STATUS)
    taken = {found.start for found in unemployed} - {found.start for found in seeking}
    registered = [found for found in dates.around(_REGISTERED, IMPLIED, 7, _NOT_STATUS) if found.start not in taken]
    if not (seeking or registered):
        registered = dates.about(_ON_THE_REGISTER, _OTHER_STATUS | Cue("безработ~"))
    used = {found.start for found in (*unemployed, *seeking, *registered)}
    written = [
        *dates.of_issue(),
        *dates.after(_WRITTEN, reach=1),
        *dates.after(Cue("по состоянию на", "(?:актуальн|приведен|верн)~ на", "подготовлен[аоы]?"), IMPLIED - 0.015, 0),
        *_undisputed(dates, [day for day in dates.standing_alone(IMPLIED - 0.04) if not _is_entry(paper, dates, day)]),
    ]
    since = choose(found if found.start in taken else found.at_most(LIKELY) for found in unemployed)
    written = [found for found in written if found.start not in used]
    written = written or list(_left_over(paper, dates, used))
    issued = choose([found for found in written if since and str(found.value) > str(since.value)] or written)
    issued = _latest_if_any(paper, dates, issued)
    if issued and (_has_left_the_register(paper, dates) or (since and str(since.value) >= str(issued.value))):
        # Benefit is counted up to the day of issue, which is too far for somebody since struck off the register.
        issued = issued.at_most(CONTESTED)
    first = choose([*seeking, *registered])
    if first and since and not _follows_soon(first, since):
        first, since = first.at_most(LIKELY), since.at_most(LIKELY)
    return {
        "person": person(paper),
        "registered_on": or_unread(paper, first, _JOBSEEKER),
        "unemployed_since": or_unread(paper, since, _UNEMPLOYED),
        "issued_on": issued,
    }


def _latest_if_any(paper: Paper, dates: Dates, issued: Proposal | None) -> Proposal | None:
    """A certificate is written after all that it tells of, so a later day in its past outranks the one found."""
    later = [
        day
        for day in dates.about(_WRITING, _TO_COME, paperwork=True)
        if not issued or str(day.value) >= str(issued.value)
    ]
    latest = max(later, key=lambda day: str(day.value), default=None)
    if latest is None or (issued and issued.value == latest.value and issued.fit > latest.fit):
        return issued
    return latest


def _follows_soon(registered: Proposal, status: Proposal) -> bool:
    if not (isinstance(registered.value, date) and isinstance(status.value, date)):
        return False
    return timedelta(0) <= status.value - registered.value <= _LONGEST_WAIT_FOR_STATUS


def _is_entry(paper: Paper, dates: Dates, day: Proposal) -> bool:
    """A date with another straight above or below it is a row of the register's history."""
    cell = paper.cell_at(day.start)
    return len(paper.row(cell.row)) > 1 and any(
        len(paper.row(number)) > 1 and within(dates.events, other.start, other.start + len("01.01.2025"))
        for number in (cell.row - 1, cell.row + 1)
        for other in paper.in_column(cell.box, number)
        if paper.row(number)[0] is other and paper.row(cell.row)[0] is cell
    )


def _has_left_the_register(paper: Paper, dates: Dates) -> bool:
    """Preprinted words count with a date in their own clause, or with a mark."""
    marked = (is_marked(paper, option) for option in options(paper, {True: _STRUCK_OFF}))
    return bool(dates.around(_STRUCK_OFF, reach=2)) or any(marked)


def _undisputed(dates: Dates, bare: list[Proposal]) -> list[Proposal]:
    """A certificate's only date with no words, if none of its other dates is later, is the day it was written."""
    if len(bare) == 1 and bare[0].value == max(day.value for day in dates.events) and not dates.of_issue():
        return [replace(bare[0], fit=IMPLIED - 0.015)]
    return bare


def _left_over(paper: Paper, dates: Dates, used: set[int]) -> Iterator[Proposal]:
    """Dates that no wording accounts for. One beside the town or a signatory is the day of issue."""
    spoken_for = used | {day.start for period in dates.periods for day in period.value}
    for day in dates.events:
        row = paper.row(paper.cell_at(day.start).row)
        start, end = row[0].start, row[-1].end
        if day.start in spoken_for or _NOT_ISSUE.search(paper.plain, max(start, day.start - 60), day.start):
            continue
        signed = within(paper.text.short_names, start, end) or _TOWN.fullmatch(paper.plain, start, day.start)
        yield paper.found(day, IMPLIED if signed else LIKELY)
