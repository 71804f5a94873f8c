"""Medical certificates and discharge summaries."""

import re
from datetime import date, timedelta
from itertools import pairwise

from extractors.choosing.dating import CLOSING, FROM, OPENING, OTHER_DATE, UNTIL, UP_TO, Dates, counted_days
from extractors.choosing.labels import or_unread
from extractors.choosing.narrative import MISHAP
from extractors.choosing.people import SOMEBODY_ELSE, SUBJECT, Roles, person
from extractors.kinds.parts.diagnosis import main_code
from extractors.kinds.parts.intoxication import ethanol, intoxicated
from extractors.kinds.parts.work_injury import at_work
from extractors.language.cues import Cue
from extractors.language.text import Period, within
from extractors.layout.paper import Paper
from extractors.proposals import CONTESTED, IMPLIED, LIKELY, NAMED, UNREAD, Answer, Answers, Proposal, choose

PATIENT: Roles = (
    (
        Cue("пациент~ | больн(?:ой|ая|ого|ому|ую) | пострадавш~ | обследуем~ | освидетельствуем~", "застрахованн~"),
        SUBJECT,
    ),
    (Cue("представител~", "родственник~", "сопровожда~", "матери", "отца", "супруг~", "направил~"), SOMEBODY_ELSE),
)

_INJURY = r"(?:травм~|повреждени~|несчастн~ случа~|происшес~|события|дтп|ожог~|отравлени~)"
ACCIDENT_LABEL = Cue(
    rf"(?:дата|время|когда)(?: и| время| дата| место| обстоятельства){{0,4}} "
    rf"(?:получени~ |получен~ |произош~ |наступления )?{_INJURY}",
    "дата причинения (?:вреда|повреждени~|травмы)",
    "(?:дат~|день) (?:травмы|(?:страхового )?случая|н/?с) | травма дата(?: и)?(?: время)?",
)
THE_EVENT = Cue(_INJURY, "авари~")
_INJURED = Cue(
    "травм~ (?:[а-я]+ ){0,2}(?:получ|произош)~",
    "получ(?:ил|ен)~ (?:[а-я]+ ){0,2}(?:травм|поврежден|ожог|перелом|ушиб)~ | травмирова~ | пострадала?",
    r"(?:после|вследствие|в результате) (?:падения|удара|дтп|наезда)(?: [а-я]+){0,3}(?= \d)",
    "(?:несчастн~ случа~|дтп|авари[яи]|падени[ея]|событие|происшествие|повреждени~) "
    "(?:произош~|случил~|имел~ место|датир~|от)",
    r"несчастный случай(?=[:\t]) | (?:травм|повреждени)~ причинен~",
    "внешнее воздействие (?:получено|произошло) | (?:начало|дата) внешнего воздействия",
    "травм~ (?:(?:бытов|уличн|производственн|спортивн|автодорожн)~ |в быту )?от | полученн~",
)
_INJURY_STORY = Cue(
    "обстоятельства(?: получения)?(?: травмы)? | со слов(?: [а-я]+)? | травма(?: [а-я]+ая| в быту)?",
    "анамнез(?: заболевания| травмы)? | an[a-z]* morbi | механизм(?: травмы)?",
)
_ABOUT_THE_INJURY = MISHAP | _INJURY_STORY | Cue("несчастн~ | повреждени~ | произош~ | случил~")
_ROUTINE = Cue(
    "оак | оам | экг | узи | мрт | м?с?кт | рентген~ | р грамм~ | флюоро~ | анализ~ | консульт~ | операци~",
    "контрол~ | явк~ | снят~ | наложен~ | осмотрен~ | выдан~ | напечатан~ | привит~ | справк~",
)
_LONGEST_DELAY = timedelta(31)
_NOT_THE_INJURY = OTHER_DATE | Cue(
    "обрати~ | обращени~ | поступ~ | госпитализ~ | выписан~ | доставлен~ | лечени~ | осмотр~ | операци~", "по"
)
_HISTORY = Cue(
    "ранее(?! не)",
    "в анамнезе(?! (?:травма|падение) от)",
    "an[a-z]* vitae",
    "анамнез~ жизни",
    "перенес~",
    "в прошлом",
    "предыдущ~",
)

_FIRST_DIAGNOSED = Cue(
    "впервые(?: в жизни)?(?: был~)? "
    "(?:установлен|выявлен|диагностирован|поставлен|выставлен|верифицирован|зарегистрирован|обнаружен)~",
    "(?:установлен|выявлен|диагностирован|поставлен|выставлен|зарегистрирован)~ впервые(?: в жизни)?",
    "дата (?:перв~ )?(?:установлени|постановк|выявлени|верификаци)~ (?:[а-я]+ )?(?:диагноза|заболевания)",
    "дата перв~ (?:диагно|выявлени|регистраци)~ | первичн~ (?:установлен|диагностирован|выявлен)~",
    r"впервые диагноз~ | впервые (?:уст|устан|выявл|диагн)(?=\.)",
    "дата (?:1 го|1 й|перв~) (?:уст|постан|выявл|диагн|регистр)~",
)
_DIAGNOSED = Cue(
    "(?:диагноз|заболевание)(?: был~)? (?:установлен|поставлен|выставлен|верифицирован|выявлен|обнаружен)~",
    "диагноз (?:подтвержден|известен) | дата (?:выявления|установления|диагностики)",
    "(?:болезнь|заболевание) известн[ао] с",
    "диагностирован~ | (?:установлен|поставлен|выставлен) диагноз | дата диагноза",
)
_RECOGNISED = Cue(
    "перв~ ... (?:диагно|выявл|распозн|верифиц|заболевани|д-з)~", "(?:диагно|заболевани|д-з)~ ... в?перв~"
)
_ILL_SINCE = Cue("(?:болеет|болен|больна|больн(?:ым|ой)|страдает|наблюдается|на учете) с")

_TREATMENT = Cue(
    "лечени[еияю]м? | лечил~ | пролечен~ | находи[лт]~ | стационар~ | госпитализ~ | пребывани~",
    "наблюда[лт]~ | наблюдени[еия]м? | отделении | болел[а]? | помощ[ьи] | терапи[юи] | обслуживани~",
    "поступлени[ея] (?:и )?(?:выбыти|выписк)~",
    "(?:период|сроки?|даты) (?:госп|госпит|леч|преб|пребыв|стац)",
)
_INCAPACITY = Cue("нетрудоспособ~", "освобожд~", "больничн~", "элн", "[бл]/[лн]", "лвн")
_NOT_TREATMENT = Cue(
    "иммобилизаци~",
    "гипс~",
    "рекоменд~",
    "реанимаци~",
    "орит",
    "курс~(?! (?:терапии|лечения))",
    "полис~",
    "страховани~",
)
_BARE_PERIOD = Cue("(?:срок|сроки|период|даты)(?: с)?")
_LOST_DASH = re.compile(r"(?: ?г\.?)?[^\w\n]{1,4}(?:\w{1,2} )?")
_ADMITTED = Cue(
    "дата(?: и время)? (?:поступления|госпитализации|начала(?: лечения)?) | начало лечения",
    r"лечение начато | поступлени[яе](?! в) | госпитализация(?=\s*[:\t-]|\s\d) | начат[оа] лечение",
    r"поступлени[яе] в [а-я]+(?=[\s:-]*[\d\"]) | дата(?: и время)? поступления в [а-я]+ | поступление(?=[\t\n])",
    r"(?:открытие|начало) случая | принят[а]?(?=[:\t])",
    "начала лечения | перв~ день лечения | дата открытия(?: случая)? | случай открыт | лечение начал[а]?",
    "дата(?: и время)? (?:пост|поступл?|госп|госпит|нач) | нач(?:ало)? (?:леч|лечения|госп|госпит~) | поступл",
)
_ADMITTED_VERB = Cue(
    "поступил~",
    "госпитализирован~",
    "(?:на|проходит) (?:[а-я]+ )?лечени[ие] с",
    "(?:принят|взят)~ (?:на лечение|под наблюдение) | начал~ лечение",
    "(?:помещен|принят|положен)~ в (?:стационар|отделение|больницу) | под наблюдением(?: [а-я]+)? с",
)
_FIRST_VISIT = Cue(
    "дата(?: и время)? (?:перв~ )?(?:обращения|приема|посещения) | обратил~ | доставлен~",
    "перв~ (?:обращение|прием|осмотр|посещение|визит|явка)",
)
_DISCHARGED = Cue(
    "(?:закрытие|конец|окончание|завершение) случая",
    "дата(?: и время)? (?:выписки|выбытия|(?:окончания|завершения)(?: лечения)?)",
    r"(?:окончание|конец|завершение) лечения | выбытия | (?<=\t)выписка(?=\n) | выписк[аи](?=\s*[:\t-]|\s\d)",
    r"окончания(?: лечения|(?=[\s:-]*[\d\"])) | последн~ день лечения | дата закрытия(?: случая)?",
    "дата(?: и время)? (?:вып|выпис|выб|оконч?) | (?:оконч?|окончание|конец|заверш) (?:леч|лечения|госп|госпит~)",
)
_DISCHARGED_VERB = Cue(
    "отпущен~ домой | покинул~ (?:стационар|отделение)",
    "выписан[а]? | выписывается | выбыл[а]? | (?:лечение )?(?:окончено|закончено|завершено)",
    "(?:закончил|завершил|окончил)~ лечение | снят~ с лечения | случай закрыт | лечение (?:продолжалось|длилось) до",
)
_LAST_SEEN = Cue(
    "(?:закончил|завершил|окончил)~ | (?<!элн )(?<!лист )(?<!больничный )закрыт",
    "(?:последн|заключительн)~ (?:прием|осмотр|посещение|визит|явка)",
    r"выздоровлени[ея](?= \d) | переведен~ в (?:[а-я]+ ){0,2}(?:больниц|центр)~",
)
_TAKEN_IN = OPENING | Cue(
    "поступ~ | пост(?=\\.) | госпитализ~ | принят~ | прием(?:а| на) | обра[тщ]~ | прибы[лт]~ | взят~ (?:на|под)"
)
_LET_GO = CLOSING | Cue(
    "выписа~ | выписыва~ | (?:до|при|день) выписк~ | вып(?=\\.) | выбы[лт]~ | убы[лт]~ | отпущен~ | выздоров~"
)
_OF_ANOTHER_COURSE = (
    _INCAPACITY | _NOT_TREATMENT | Cue("лист~ | операци~ | заболе[вл]~ | болезни | прикреплен~ | назнач~")
)
_NOT_ADMISSION = OTHER_DATE | Cue("[пд]о(?! [а-я]{3})", "выписан~")
_NOT_DISCHARGE = OTHER_DATE | Cue("явк~", "контрол~", "рецепт~", "лист~", "элн", "труду", "приступить")


def read_medical(paper: Paper) -> Answers:
    dates = Dates(paper)
    start, end = _treatment(paper, dates)
    accident_date = _accident_date(paper, dates, start)
    return {
        "person": person(paper, PATIENT),
        "icd10": main_code(paper, injured=isinstance(accident_date, Proposal)),
        "accident_date": accident_date,
        "diagnosed_on": _diagnosed_on(paper, dates),
        "start": start,
        "end": end,
        "intoxicated": intoxicated(paper),
        "ethanol": ethanol(paper),
        "at_work": at_work(paper),
    }


def read_patient(paper: Paper) -> Answers:
    return {"person": person(paper, PATIENT)}


def injury_dates(paper: Paper, dates: Dates) -> list[Proposal]:
    named = dates.after(ACCIDENT_LABEL)
    dates = dates.without_references()
    told = dates.around(_INJURED, NAMED - 0.025, 6, _NOT_THE_INJURY)
    implied = [
        *dates.before(MISHAP, IMPLIED - 0.015, 9, _NOT_THE_INJURY),
        *dates.around(MISHAP, IMPLIED - 0.015, 3, _NOT_THE_INJURY),
    ]
    implied += [
        finding
        for finding in dates.after(_INJURY_STORY, IMPLIED - 0.015, 1, _NOT_THE_INJURY)
        if MISHAP.search(paper.plain, finding.start - 40, finding.end + 150)
    ]
    in_periods = {position for period in dates.periods for position in (period.start, period.value.last.start)}
    recent = [
        found for found in (*told, *implied) if not _is_history(paper, found.start) and found.start not in in_periods
    ]
    return [*named, *recent]


def _accident_date(paper: Paper, dates: Dates, start: Answer) -> Answer:
    best = choose(injury_dates(paper, dates)) or _unlabelled_injury_date(paper, dates, start)
    best = best or choose(_current(paper, dates.about(THE_EVENT, _TREATMENT | _ROUTINE | _TAKEN_IN | _LET_GO)))
    if best and isinstance(start, Proposal) and str(best.value) > str(start.value):
        return best.at_most(CONTESTED)
    return or_unread(paper, best, ACCIDENT_LABEL | _INJURED)


def _unlabelled_injury_date(paper: Paper, dates: Dates, start: Answer) -> Proposal | None:
    """In the story of an injury, the date up to the start of treatment that belongs to nothing else."""
    if not (isinstance(start, Proposal) and isinstance(start.value, date)):
        return None
    if not any(code.value[0] in "ST" for code in paper.text.codes):
        return None
    taken = {start.start, *(mention.start for period in dates.periods for mention in period.value)}
    found = []
    for day in dates.events:
        opening, ending = paper.text.sentence(day.start)
        near = max(opening, day.start - 30), min(ending, day.end + 25)
        free = day.start not in taken and not (_ROUTINE | _NOT_THE_INJURY).search(paper.plain, near[0], day.start)
        recent = timedelta(0) <= start.value - day.value <= _LONGEST_DELAY and not _is_history(paper, day.start)
        told = _ABOUT_THE_INJURY.search(paper.plain, opening, ending) and not _ROUTINE.search(paper.plain, *near)
        if free and recent and told:
            found.append(paper.found(day, IMPLIED - 0.04))
    return choose(found)


def _diagnosed_on(paper: Paper, dates: Dates) -> Answer:
    first = dates.around(_FIRST_DIAGNOSED, reach=7)
    plain = dates.around(_DIAGNOSED, IMPLIED, 6)
    plain += dates.around(
        Cue("впервые"), IMPLIED, 6, OTHER_DATE | Cue("обрати~", "обращени~", "госпитализ~", "поступил~")
    )
    best = choose([*(first or dates.before(_FIRST_DIAGNOSED)), *plain, *dates.after(_ILL_SINCE, LIKELY, 0)])
    best = best or choose(dates.about(_RECOGNISED, Cue("заключительн~ | уточнен~ | повторн~ | сопутств~")))
    return or_unread(paper, best, _FIRST_DIAGNOSED | _ILL_SINCE)


def _treatment(paper: Paper, dates: Dates) -> tuple[Answer, Answer]:
    starts = [*dates.after(_ADMITTED, reach=2), *dates.around(_ADMITTED_VERB, IMPLIED, 6, _NOT_ADMISSION)]
    ends = [*dates.after(_DISCHARGED, reach=2), *dates.around(_DISCHARGED_VERB, IMPLIED, 6, _NOT_DISCHARGE)]
    starts, ends = _current(paper, starts), _current(paper, ends)
    ends = [_last_of_table(paper, dates, found) for found in ends]
    periods, fit = _treatment_periods(paper, dates)
    if periods:
        if any(later.first.value - earlier.last.value > timedelta(1) for earlier, later in pairwise(periods)):
            fit = CONTESTED
        first, last = periods[0].first, max((period.last for period in periods), key=lambda mention: mention.value)
        if any(found.fit >= IMPLIED and str(found.value) > str(last.value) for found in ends) or any(
            found.fit >= IMPLIED and str(found.value) < str(first.value) for found in starts
        ):
            # A period that does not cover the stay is a course of some drug, or another hospital's.
            inside = all(str(found.value) <= str(first.value) for found in starts)
            fit = LIKELY if inside and starts and ends else CONTESTED
        if fit == NAMED:  # A stay in hospital is often only a part of the treatment.
            starts, ends = (
                [found for found in side if not _is_inside(found, first.value, last.value)] for side in (starts, ends)
            )
        starts.append(paper.found(first, fit))
        ends.append(paper.found(last, fit))
    if not periods:
        starts += dates.after(Cue("лечени~ ... с") | FROM, IMPLIED - 0.015, 0, _NOT_ADMISSION)
        ends += dates.after(Cue("лечени~ ... по") | UNTIL, IMPLIED - 0.015, 0)
    starts += dates.around(_FIRST_VISIT, IMPLIED - 0.04, 6)
    # When OCR spoils the first date of «с … по …», the last is the nearest to every label of the start.
    starts = [found for found in starts if not UP_TO.search(paper.plain, max(0, found.start - 6), found.start)]
    ends = ends or dates.around(_LAST_SEEN, IMPLIED - 0.04, 6, _NOT_DISCHARGE)
    starts = starts or _current(paper, dates.about(_TAKEN_IN, _LET_GO | _OF_ANOTHER_COURSE | _ABOUT_THE_INJURY))
    ends = ends or _current(paper, dates.about(_LET_GO, _TAKEN_IN | _OF_ANOTHER_COURSE))
    start, end = dates.both_ends(choose(starts), choose(ends), _OF_ANOTHER_COURSE | _ABOUT_THE_INJURY)
    if start and end and periods and fit == CONTESTED:
        return start.at_most(fit), end.at_most(fit)
    if start and end and periods and fit == LIKELY and first.value == start.value and str(last.value) > str(end.value):
        end = end.at_most(CONTESTED)  # An unnamed period outlasts what may be only a transfer.
    if start and end:
        start, end = counted_days(paper, start, end)
    return or_unread(paper, start, _ADMITTED | Cue("лечени~ с")) or (end and UNREAD), or_unread(paper, end, _DISCHARGED)


def _current(paper: Paper, findings: list[Proposal]) -> list[Proposal]:
    return [found for found in findings if not _is_history(paper, found.start)]


def _last_of_table(paper: Paper, dates: Dates, end: Proposal) -> Proposal:
    """Under one head, a table may give a stay ward by ward. It ends in the last row, unless the rows leave a gap."""
    cell = paper.cell_at(end.start)
    row = paper.row(cell.row)
    own = within(dates.events, row[0].start, row[-1].end)
    if len(own) < 2 or own[1].start != end.start or _DISCHARGED.search(paper.plain, row[0].start, row[-1].end):
        return end
    for number in (cell.row + 1, cell.row + 2):  # The name of a ward may wrap.
        below = paper.row(number)
        days = within(dates.events, below[0].start, below[-1].end) if len(below) > 1 else ()
        under = [day for day in days if paper.cell_at(day.start) in paper.in_column(cell.box, number)]
        if under and under[-1].value > own[1].value:
            joined = len(days) > 1 and timedelta(0) <= days[0].value - own[1].value <= timedelta(1)
            return _last_of_table(paper, dates, paper.found(under[-1], end.fit)) if joined else end.at_most(CONTESTED)
        if len(days) == 1 and days[0].value == own[1].value and not under and len(below) >= len(row) - 1 > 1:
            return end.at_most(CONTESTED)  # The next ward's last day is illegible.
        if days:
            break
    return end


def _is_inside(finding: Proposal, first: date, last: date) -> bool:
    return isinstance(finding.value, date) and first < finding.value < last


def _treatment_periods(paper: Paper, dates: Dates) -> tuple[list[Period], float]:
    named = dates.periods_after(_TREATMENT, 10)
    if not dates.periods:
        return _dashless_periods(paper, dates), IMPLIED
    by_fit: dict[float, list[Period]] = {}
    for mention in dates.periods:
        start, end = paper.text.sentence(mention.start)
        clause = max(start, mention.start - 70)
        other = list(_NOT_TREATMENT.all(paper.plain, clause, mention.start))
        if _is_history(paper, mention.start) or (
            other and not _TREATMENT.search(paper.plain, other[-1].end(), mention.start)
        ):
            continue
        off_work = _INCAPACITY.search(paper.plain, clause, mention.start)
        if off_work and not _TREATMENT.search(paper.plain, off_work.end(), mention.start):
            fit = IMPLIED - 0.03
        else:
            fit = NAMED if mention.value in named or _TREATMENT.search(paper.plain, start, end) else LIKELY
        if fit == LIKELY and len(dates.periods) == 1 and _BARE_PERIOD.ends_at(paper.plain, mention.start, 20):
            fit = IMPLIED - 0.03
        by_fit.setdefault(fit, []).append(mention.value)
    fit = max(by_fit, default=0.0)
    return sorted(by_fit.get(fit, []), key=lambda period: period.first.value), fit


def _dashless_periods(paper: Paper, dates: Dates) -> list[Period]:
    """OCR drops the dash of «срок лечения: 06.09.2025 — 27.09.2025», or maims the «по» in its place."""
    return [
        Period(first, last)
        for first, last in pairwise(dates.events)
        if first.value < last.value
        and _LOST_DASH.fullmatch(paper.plain, first.end, last.start)
        and _TREATMENT.search(paper.plain, max(paper.text.sentence(first.start)[0], first.start - 45), first.start)
        and not (_NOT_TREATMENT | _HISTORY).search(paper.plain, paper.text.sentence(first.start)[0], first.start)
    ]


def _is_history(paper: Paper, position: int) -> bool:
    return _HISTORY.search(paper.plain, paper.text.sentence(position)[0], position) is not None
