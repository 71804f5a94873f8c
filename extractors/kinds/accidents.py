"""Reports of an accident, and the ticket for the journey on which it happened."""

from extractors.choosing.alternatives import Option, among, options, without_unpicked
from extractors.choosing.chooser import Chooser
from extractors.choosing.labels import pointed_to
from extractors.choosing.people import everybody, person, places_of
from extractors.language.cues import Cue
from extractors.language.text import Mention, within
from extractors.layout.paper import Paper
from extractors.proposals import IMPLIED, LIKELY, NAMED, TOPICAL, UNREAD, Answer, Answers, Proposal, choose
from rules.model.value_parsing import Value

_HARM = "(?:получ|причинен)~ (?:[а-я]+ ){0,2}(?:повреждени|травм|вред)~|(?:повреждени|травм)~ (?:получил|причинен)~"
_HARMED = Cue(
    f"(?<!не )(?:{_HARM})",
    "(?<!не )пострадал[а]? | погиб(?:ла)? | скончал~ | госпитализирован~ | доставлен~ | травмирован~",
    "(?<!не )(?<!без )(?:ранен~|травм[аы]|перелом~|ушиб~|сотрясени~|в больниц[еу]|тяжк~ вред~|легк~ вред~)",
)
_UNHARMED = Cue("без (?:[а-я]+ )?(?:повреждений|травм|последствий) | не (?:пострадал|ранен|травмирован)~ | невредим~")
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

_LONGEST_JOURNEY = 2


def read_accident_report(chooser: Chooser) -> Answers:
    paper = chooser.paper
    victim = _victim(chooser)
    role = _role(paper, victim)
    if isinstance(role, Proposal) and victim:
        role = role.at_most(victim.fit)
    return {"person": victim, "accident_date": _accident_date(chooser), "role": role, "transport": _transport(paper)}


def read_work_accident_act(chooser: Chooser) -> Answers:
    return {"accident_date": _accident_date(chooser)}


def read_travel_ticket(chooser: Chooser) -> Answers:
    paper, days = chooser.paper, chooser.dates.events
    other = [day for name in ("sold_on", "issued_on", "arrives_on") for day in chooser.called(name, days)]
    left = [day for day in days if day not in other]
    # Two dates a day or so apart are the two ends of the journey.
    journey = left and 0 <= (left[-1].value - left[0].value).days <= _LONGEST_JOURNEY
    return {
        "departs_on": chooser.pick("departs_on", days, [paper.found(left[0], TOPICAL)] if journey else []),
        "arrives_on": choose(chooser.by_cues("arrives_on", days)),
    }


def _victim(chooser: Chooser) -> Proposal | None:
    """A table of participants names the victim only by what became of each."""
    paper = chooser.paper
    rows = [(name, row) for name in everybody(chooser) if len(row := paper.row(paper.cell_at(name.start).row)) > 2]
    spans = [(name, (row[0].start, row[-1].end)) for name, row in rows]
    rest = [(name, span) for name, span in spans if not _UNHARMED.search(paper.plain, *span)]
    hurt = [(name, span) for name, span in rest if _HARMED.search(paper.plain, *span)] or rest
    if len(spans) < 2 or len(hurt) != 1:
        return person(chooser)
    victim = hurt[0][0]
    return person(chooser, [paper.found(victim, NAMED)], {name.value for name, _ in spans} - {victim.value})


def _accident_date(chooser: Chooser) -> Proposal | None:
    """A report is about one event, and all of its paperwork comes after that."""
    days = chooser.dates.without_references()
    paperwork = chooser.called("paperwork", days)
    first = min((day for day in days if day not in paperwork), key=lambda day: day.value, default=None)
    followed = first and any(day.value > first.value for day in chooser.dates.events)
    return chooser.pick(
        "accident_date", days, [chooser.paper.found(first, TOPICAL)] if first and (followed or len(days) == 1) else []
    )


def _transport(paper: Paper) -> Answer:
    return choose(
        paper.says(kind, match.span(), IMPLIED)
        for kind, cue in _TRANSPORT.items()
        if (match := cue.search(paper.plain))
    )


def _role(paper: Paper, victim: Answer) -> Answer:
    found = [option for option in options(paper, _ROLE_WORDS) if not _is_disclaimed(paper, option)]
    printed = [Mention(option.start, option.end, option.value) for option in found if option.value]
    said = {option.start for option in without_unpicked(paper, found)}
    words = [word for word in printed if word.start in said]
    people = sorted([*paper.text.names, *paper.text.short_names], key=lambda name: name.start)
    places = places_of(paper, str(victim.value)) if isinstance(victim, Proposal) else []
    for place in places:  # In a table of participants, each has a row, and the label is only a column's head.
        row = paper.row(paper.cell_at(place.start).row)
        own_row = [word for word in within(words, row[0].start, row[-1].end) if _fills_cell(paper, word)]
        if len(row) > 2 and len(own_row) == len(within(people, row[0].start, row[-1].end)) == 1:
            return paper.found(own_row[0], NAMED)
    findings: list[Proposal] = []
    for word in pointed_to(paper, _ROLE_LABEL, printed, 2):
        named = within(people, 0, paper.line_end(word.end) if _fills_cell(paper, word) else word.start)
        if len(people) > len(places) and named and named[-1] not in places and word.start - named[-1].end < 250:
            continue
        listed = [
            Option(other.start, other.end, other.value)
            for other in within(printed, word.start, min(word.end + 35, paper.line_end(word.end)))
        ]
        if isinstance(answer := among(paper, listed), Proposal):
            findings.append(answer)
    for place in places:
        findings += _role_beside(paper, place, words, people)
    if not findings and len(paper.text.names) == len(places) > 0 and len({word.value for word in words}) == 1:
        # One person and one role; but any crash has a driver, who may be somebody unnamed.
        own = words[0].value != "driver" or _HE_OR_SHE.match(paper.plain, paper.text.sentence(words[0].start)[0])
        findings.append(paper.found(words[0], TOPICAL if own else LIKELY))
    return choose(findings) or (UNREAD if found and places else None)


def _is_disclaimed(paper: Paper, option: Option) -> bool:
    """«Автомобилем не управлял», «водителем не являлся»."""
    return bool(Cue("не").ends_at(paper.plain, option.start, 5) or _WAS_NOT.match(paper.plain, option.end + 1))


def _fills_cell(paper: Paper, word: Mention[Value]) -> bool:
    cell = paper.cell_at(word.start)
    return word.start == cell.start and cell.end - word.end < 12


def _role_beside(
    paper: Paper, place: Mention[str], words: list[Mention[Value]], people: list[Mention[str]]
) -> list[Proposal]:
    """The role just before the name, or else the first after it in its sentence or row, with nobody else between."""
    start, end = paper.text.sentence(place.start)
    start = max([start, place.start - 110, *(name.end for name in within(people, start, place.start))])
    following = within(people, place.end, end)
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
        paper.found(word, TOPICAL) for word in after[:1] if not paper.plain.startswith("под управлением", word.start)
    ]
