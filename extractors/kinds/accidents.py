"""Reports of an accident, and the ticket for the journey on which it happened."""

from dataclasses import replace

from extractors.choosing.alternatives import Option, among, options
from extractors.choosing.dating import OTHER_DATE, Dates
from extractors.choosing.labels import or_unread, pointed_to
from extractors.choosing.people import PERHAPS, SOMEBODY_ELSE, SUBJECT, Roles, person, places_of
from extractors.kinds.medical import ACCIDENT_LABEL, THE_EVENT, injury_dates
from extractors.language.cues import Cue
from extractors.language.text import Mention, within
from extractors.layout.paper import Paper
from extractors.proposals import CONTESTED, IMPLIED, LIKELY, NAMED, TOPICAL, UNREAD, Answer, Answers, Proposal, choose
from rules.model.value_parsing import Value

_HARM = "(?:получ|причинен)~ (?:[а-я]+ ){0,2}(?:повреждени|травм|вред)~|(?:повреждени|травм)~ (?:получил|причинен)~"
_VICTIM: Roles = (
    (
        Cue(
            "пострадавш~",
            "потерпевш~",
            "(?<!не )пострадал[а]?",
            "погибш~",
            "погиб(?:ла)?",
            "травмирован~ | ранен(?:ый|ая)",
            "наезд на | наехал~ на | сбил~",
            "случа~ ... с",
            "(?:травмировани|смерт|гибел)и",
            _HARM,
        ),
        SUBJECT,
    ),
    (Cue("пассажир~", "пешеход~"), SUBJECT - 1),
    (Cue("водител[ьяюе]м?", "под управлением"), -0.5),
    (
        Cue(
            "очевид~ | свидетел[ьияе]~ | понят~ | собственник~ | владел~ | принадлежащ~ | виновник~",
            "проводник~ | работодател~",
        ),
        SOMEBODY_ELSE,
    ),
)
_HARMED = Cue(
    f"(?<!не )(?:{_HARM})",
    "(?<!не )пострадал[а]? | погиб(?:ла)? | скончал~ | госпитализирован~ | доставлен~ | травмирован~",
    "(?<!не )(?<!без )(?:ранен~|травм[аы]|перелом~|ушиб~|сотрясени~|в больниц[еу]|тяжк~ вред~|легк~ вред~)",
)
_UNHARMED = Cue("без (?:[а-я]+ )?(?:повреждений|травм|последствий) | не (?:пострадал|ранен|травмирован)~ | невредим~")
_HAPPENED = Cue(
    "произош~ | (?:имевш|имел)~ место | происшедш~ | случи[вл]~",
    "(?:совершил|допустил)~ (?:наезд|столкновение|опрокидывание|съезд) | управляя | столкновени~",
    r"наезд~ | съехал~ | опрокинул~ | столкнул~ | наехал~ | когда(?=[:\t])",
)
_ESTABLISHED = Cue(
    "установил[а]? | установлено(?: что)? | сообщаем(?: что)? | в том что",
    "обстоятельства(?: происшествия| несчастного случая)? | по факту ... от",
)
_PAPERWORK = Cue("поступил~", "зарегистрирован~", "кусп", "выдан~", "возбужден~", "инструктаж~", "принят~")
_BEFORE_THE_EVENT = Cue("техосмотр~", "удостоверени~")
_ITS_PAPERS = Cue("справк~ | акт~ | протокол~ | сообщени~ | расследовани~ | проверк~ | осмотр~ | извещени~")
_THE_CRASH = THE_EVENT | Cue("совершен~ | произош~ | случи~")
_NOT_THE_EVENT = OTHER_DATE | _PAPERWORK
_ROLE_WORDS: dict[Value | None, Cue] = {
    "passenger": Cue(
        "пассажир(?:а|у|ом|ка|ки|ке|ку|кой)?",
        "на (?:[а-я]+ )?пассажирском (?:сиденье|месте) | (?:ехал|следовал)[а]? в (?:автобусе|троллейбусе|поезде|такси)",
        "в салоне (?:автобуса|маршрут~|троллейбуса|такси) | (?:находивш|ехавш)~ в (?:автобусе|вагоне|троллейбусе)",
    ),
    "driver": Cue(
        "водител[ьяюе]м?",
        "управля(?:я|л|ла|вш~)",
        "под управлением",
        "за рулем",
        "мотоциклист~",
        "вел[а]? (?:автомобиль|машину|мотоцикл)",
    ),
    "pedestrian": Cue(
        "пешеход(?:а|у|ом)? | пешком | пеший участник | сбит[а]? на пешеходном переходе",
        "пере(?:ходи|сека)(?:л|ла|вш~|я) (?:проезжую|дорогу|улицу)",
        "(?:шел|шла|шедш~) по (?:[а-я]+ )?(?:переходу|обочине|тротуару)",
    ),
}
_ROLE_LABEL = Cue(
    "категори~(?: участника| пострадавшего)? | статус~ | в (?:каком )?качестве | роль",
    "участник~ (?:дорожного )?движения | участие | являл~ | кем",
)
_WAS_NOT = Cue("не (?:являл~|был[а]?(?=[.,;]))")
_HE_OR_SHE = Cue("она? | пострадавш~ | потерпевш~")

_TRANSPORT = {
    "road": Cue("дтп | дорожно транспортн~ | автобус~ | автомобил~ | маршрутн~ такси | троллейбус~ | мотоцикл~"),
    "rail": Cue("поезд(?:а|е|ом)?", "электропоезд~", "вагон~", "железнодорожн~ транспорт~"),
    "air": Cue("самолет~", "вертолет~", "воздушн~ суд[ен]~", "авиационн~"),
    "water": Cue("теплоход~", "паром[ае]?", "катер[ае]?", "(?:морск|речн)~ суд[ен]~"),
}

_PASSENGER: Roles = ((Cue("пассажир~", "passenger"), SUBJECT), (Cue("покупател~", "плательщик~"), PERHAPS))
_DEPARTURE = Cue(
    "дата(?: и время| время)? (?:отправления|вылета|(?:начала )?поездки|рейса|отъезда|выезда) | отправлени[ея]",
    "отправляется | вылет~ | отпр | отъезд | убытие | выезд | посадка | departure",
)
_LEAVES = Cue("отправ~ | (?:у|от)ход~ | отбы[втл]~ | выезж~ | убыва~ | поездк~ | следовани~")
_NOT_DEPARTURE = Cue(
    "прибыти~ | прилет~ | продаж~ | покупк~ | оформлен~ | оплат~ | выда[нч]~ | заказ~ | продан~",
    "приезд | куплен~ | приобретен~ | напечатан~ | сформирован~ | чек~ | брон~ | лицензи~ | застрахован~",
)
_LONGEST_JOURNEY = 2
_LONGEST_PAPERWORK = 90


def read_accident_report(paper: Paper) -> Answers:
    victim = _victim(paper)
    role = _role(paper, victim)
    if isinstance(role, Proposal) and isinstance(victim, Proposal):
        role = role.at_most(victim.fit)
    return {
        "person": victim,
        "accident_date": _accident_date(paper),
        "role": role,
        "transport": _transport(paper),
    }


def read_work_accident_act(paper: Paper) -> Answers:
    return {"person": person(paper, _VICTIM, _HARMED), "accident_date": _accident_date(paper)}


def read_travel_ticket(paper: Paper) -> Answers:
    dates = Dates(paper)
    other = {found.start for found in dates.after(_NOT_DEPARTURE, reach=1)}
    named = dates.after(_DEPARTURE, reach=4, stop=_NOT_DEPARTURE)
    named = named or dates.about(_LEAVES, _NOT_DEPARTURE)
    left = [day for day in dates.events if day.start not in other]
    # Two dates side by side, a day or so apart, are the two ends of the journey.
    journey = (
        len(left) == 2
        and paper.cell_at(left[0].start).row == paper.cell_at(left[1].start).row
        and 0 <= (left[1].value - left[0].value).days <= _LONGEST_JOURNEY
    )
    rest = [paper.found(day, IMPLIED - 0.04 if len(left) == 1 or journey else LIKELY) for day in left]
    return {
        "person": person(paper, _PASSENGER),
        "departs_on": or_unread(paper, choose(named or rest[:1]), _DEPARTURE),
    }


def _victim(paper: Paper) -> Answer:
    """A table of participants names the victim only by what became of each."""
    victim = person(paper, _VICTIM, _HARMED)
    rows = [(name, row) for name in paper.text.names if len(row := paper.row(paper.cell_at(name.start).row)) > 2]
    spans = [(name, (row[0].start, row[-1].end)) for name, row in rows]
    rest = [(name, span) for name, span in spans if not _UNHARMED.search(paper.plain, *span)]
    hurt = [(name, span) for name, span in rest if _HARMED.search(paper.plain, *span)] or rest
    if len(spans) > 1 and len(hurt) == 1:
        name = hurt[0][0]
        same = isinstance(victim, Proposal) and victim.value == name.value
        return replace(victim, fit=NAMED) if isinstance(victim, Proposal) and same else paper.found(name, IMPLIED)
    return victim


def _accident_date(paper: Paper) -> Answer:
    dates = Dates(paper).without_references()
    before_it = {found.start for found in dates.after(_BEFORE_THE_EVENT, reach=1)}
    dates.events = [day for day in dates.events if day.start not in before_it]
    findings = [
        *injury_dates(paper, dates),
        *dates.after(
            Cue("дата(?: и время)?(?: совершения)? (?:дорожно транспортного|аварии)", "дата и время"), NAMED - 0.025, 2
        ),
        *dates.around(_HAPPENED, IMPLIED, 5, _NOT_THE_EVENT),
        *dates.before(_HAPPENED, IMPLIED, 30, _NOT_THE_EVENT),
        *dates.after(_ESTABLISHED, IMPLIED - 0.03, 0),
    ]
    return or_unread(
        paper,
        _earliest_if_contested(dates, findings or dates.about(_THE_CRASH, _PAPERWORK | _ITS_PAPERS))
        or _only_date_left(paper, dates),
        ACCIDENT_LABEL,
    )


def _earliest_if_contested(dates: Dates, findings: list[Proposal]) -> Proposal | None:
    """All of a report's paperwork comes after its event."""
    best = choose(findings)
    if not best or best.fit > CONTESTED:
        return best
    first = min(day.value for day in dates.events)
    top = max(found.fit for found in findings)
    earliest = choose(found for found in findings if found.value == first and found.fit >= top - 0.02)
    return earliest.at_most(TOPICAL) if earliest else best


def _only_date_left(paper: Paper, dates: Dates) -> Proposal | None:
    """A report is about one event, so a date that is not the paper's own, and lies before it, is the event's."""
    own = [*Dates(paper).of_issue(), *dates.standing_alone(LIKELY), *dates.after(_PAPERWORK, reach=1)]
    left = [day for day in dates.events if all(day.start != found.start for found in own)]
    if not left:
        return None
    first = min(left, key=lambda day: day.value)
    earliest = all(first.value <= day.value for day in dates.events)
    later = any(0 < (day.value - first.value).days <= _LONGEST_PAPERWORK for day in Dates(paper).events)
    others = {day.value for day in left} - {first.value, max(day.value for day in Dates(paper).events)}
    return paper.found(first, IMPLIED - 0.04 if earliest and later and not others else LIKELY)


def _transport(paper: Paper) -> Answer:
    return choose(
        paper.says(kind, match.span(), IMPLIED)
        for kind, cue in _TRANSPORT.items()
        if (match := cue.search(paper.plain))
    )


def _role(paper: Paper, victim: Answer) -> Answer:
    found = [option for option in options(paper, _ROLE_WORDS) if not _is_disclaimed(paper, option)]
    words = [Mention(option.start, option.end, option.value) for option in found if option.value]
    everybody = sorted([*paper.text.names, *paper.text.short_names], key=lambda name: name.start)
    places = places_of(paper, str(victim.value)) if isinstance(victim, Proposal) else []
    for place in places:  # In a table of participants, each has a row, and the label is only a column's head.
        row = paper.row(paper.cell_at(place.start).row)
        own_row = [word for word in within(words, row[0].start, row[-1].end) if _fills_cell(paper, word)]
        if len(row) > 2 and len(own_row) == len(within(everybody, row[0].start, row[-1].end)) == 1:
            return paper.found(own_row[0], NAMED)
    findings: list[Proposal] = []
    for word in pointed_to(paper, _ROLE_LABEL, words, 2):
        named = within(everybody, 0, paper.line_end(word.end) if _fills_cell(paper, word) else word.start)
        if len(everybody) > len(places) and named and named[-1] not in places and word.start - named[-1].end < 250:
            continue
        listed = [
            Option(other.start, other.end, other.value)
            for other in within(words, word.start, min(word.end + 35, paper.line_end(word.end)))
        ]
        if isinstance(answer := among(paper, listed), Proposal):
            findings.append(answer)
    for place in places:
        findings += _role_beside(paper, place, words, everybody)
    if not findings and len(paper.text.names) == len(places) > 0 and len({word.value for word in words}) == 1:
        # One person and one role; but any crash has a driver, who may be somebody unnamed.
        own = words[0].value != "driver" or _HE_OR_SHE.match(paper.plain, paper.text.sentence(words[0].start)[0])
        findings.append(paper.found(words[0], IMPLIED - 0.04 if own else LIKELY))
    return choose(findings) or (UNREAD if found and places else None)


def _is_disclaimed(paper: Paper, option: Option) -> bool:
    """«Автомобилем не управлял», «водителем не являлся»."""
    return bool(Cue("не").ends_at(paper.plain, option.start, 5) or _WAS_NOT.match(paper.plain, option.end + 1))


def _fills_cell(paper: Paper, word: Mention[Value]) -> bool:
    cell = paper.cell_at(word.start)
    return word.start == cell.start and cell.end - word.end < 12


def _role_beside(
    paper: Paper, place: Mention[str], words: list[Mention[Value]], everybody: list[Mention[str]]
) -> list[Proposal]:
    """The role just before the name, or else the first after it in its sentence or row, with nobody else between."""
    start, end = paper.text.sentence(place.start)
    start = max([start, place.start - 110, *(name.end for name in within(everybody, start, place.start))])
    following = within(everybody, place.end, end)
    before = within(words, start, place.start)
    if before and not Cue("сбил~", "наезд~", "наехал~", "столкн~").search(paper.plain, before[-1].end, place.start):
        passenger = [
            word
            for word in before
            if word.value != "driver" and "под управлением" not in paper.plain[word.end : place.start]
        ]
        return [paper.found(passenger[-1] if passenger else before[-1], IMPLIED)]
    after = [
        word
        for word in within(words, place.end, following[0].start if following else end)
        if not following or following[0].start - word.end > 25
    ]
    return [
        paper.found(word, IMPLIED - 0.03)
        for word in after[:1]
        if not paper.plain.startswith("под управлением", word.start)
    ]
