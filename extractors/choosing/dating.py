"""The dates of a paper that can be facts, without those that every paper carries."""

import re
from collections.abc import Iterator
from datetime import date
from itertools import pairwise

from extractors.candidates.dates import MONTH
from extractors.choosing.labels import Label, value_of
from extractors.language.cues import Cue
from extractors.language.text import Mention, Period, within
from extractors.layout.paper import Paper
from extractors.proposals import CHECKED, CONTESTED, Proposal

BIRTH_LABEL = Cue(
    "(?:дата|год|число)(?: и место)? рожд~", "родил(?:ся|ась)", r"д\.р\.?", "д/р", r"рождение(?=[:\t])", "date of birth"
)
BIRTH_SUFFIX = Cue(r"(?:г\.? ?)?(?:г р|гр(?=\.,|\.\)|,)|года? рожд~|г рожд~|р(?=\.))")
_OF_LAW_OR_LICENCE = Cue(
    "(?:утвержд~|утв|приложени~ ... к) ... (?:приказ|постановлени|распоряжени)~ ... от",
    "(?:утвержд~|утв) (?:приказ|постановлени|распоряжени)~ от",
    "(?:приказ|постановлени)~ (?:мин|госком|правительств|фнс|мвд|мз)~(?: [а-я]+){0,7} от",
    r"закон~(?: рф| российской федерации)? от | лицензи~[^\n]{0,50}?от | доверенност~ ... от",
    r"паспорт~[^\n]{0,40}?выдан(?:[^\n\d]{0,60})?",
    r"(?:сертификат:|владелец|подписью)[\s\S]{0,130}?(?:действител~|срок действия)[^\n]{0,32}",
)
_SIGNING_KEY = Cue(r"(?:подписью?|подписано|эц?п|у[кн]эп|ключ~)\b[\s\S]{0,200}?[\da-fа-е]{0,6}\d{8}[\s\S]{0,120}")
"""An electronic signature, the serial number of its key, and what follows."""
_TERM_OF_A_KEY = range(360, 465)
"""In days: a year, or fifteen months."""
_NUMBERED_PAPER = Cue(r"\d\S{0,5} от")
_JOURNEY = Cue(r"(?:рейс|поезд|маршрут)~ \d\S{0,5} от")
UP_TO = re.compile(r"(?<![а-я])[пд]о[\s\"]*$")
_SIDE_BY_SIDE = re.compile(r"(?: ?г\.?)?[^\w\n,;]{1,4}(?:\w{1,2} )?")
_SCRAP_OF_A_DATE = re.compile(
    rf"(?<![\w.])\d\d[.,] ?\d\d[.,]\S|\S[.,]20\d\d(?!\d)|\d\"? {MONTH}|{MONTH}(?<=[ая]) +20\d\d"
)
_BARE_YEAR = re.compile(r"[ \t:-]+(?:19|20)\d\d(?!\d)")
_BESIDE = 30
_SAME_EPISODE = 365
_WORKING_AGE = 14
_DANGLING = re.compile(r" (?:на|с|по|до|от)\n\Z")
_NO_WORDS = re.compile(r"(?:(?:[^\n]{0,25}№[^\n]{0,20}?)?от|дата|г(?:\.|ород) ?[а-я -]+)?[\s\":,]*")
_DAY_COUNT = re.compile(
    r"(?<![\d.,])(\d{1,3})\s*(?:\([а-я\s]+\)\s*)?(?:к/д|койко|(?:кал[а-я.]*\s*)?(?:дн|день))|(?:дней|к/д)[\s:-]*(\d{1,3})(?![\d.,]\d)"
)


class Dates:
    """A paper's dates of birth, and its events: the rest, but for those of laws, licences and signing certificates."""

    def __init__(self, paper: Paper) -> None:
        self._paper = paper
        plain, every = paper.plain, paper.text.dates
        labels = [label for label in BIRTH_LABEL.all(plain) if not _is_initials(paper, label)]
        births = {mention.start for label in labels if (mention := _birth_date(paper, label))}
        births |= {mention.start for mention in every if _is_called_birth(plain, mention)}
        births |= {mention.start for mention in every if _follows_a_name_from_long_ago(paper, mention)}
        self.births = [mention for mention in every if mention.start in births]
        others = births | {day.start for period in _terms_of_keys(paper) for day in period}
        self.events = [
            mention
            for mention in every
            if mention.start not in others and not _OF_LAW_OR_LICENCE.ends_at(plain, mention.start, 200)
        ]
        starts = {mention.start for mention in self.events}
        self.periods: list[Mention[Period]] = [period for period in paper.text.periods if period.start in starts]

    def without_references(self, sign: Cue = _NUMBERED_PAPER) -> list[Mention[date]]:
        """The events without the dates of other papers, as in «договор № 5 от 01.02.2020»."""
        plain = self._paper.plain
        return [
            found
            for found in self.events
            if not sign.ends_at(plain, found.start, 50) or _JOURNEY.ends_at(plain, found.start, 30)
        ]

    def pairs(self) -> list[Mention[Period]]:
        """The periods, and what may be one: «поступил 3 мая и пробыл до 17 мая», or two dates with their dash lost."""
        taken = {day.start for period in self.periods for day in period.value}
        pairs, plain, text = list(self.periods), self._paper.plain, self._paper.text
        for first, last in pairwise(self.events):
            free = taken.isdisjoint((first.start, last.start)) and first.value < last.value
            until = UP_TO.search(plain, last.start - 6, last.start) and last.start < text.sentence(first.start)[1]
            if free and (until or _SIDE_BY_SIDE.fullmatch(plain, first.end, last.start)):
                taken.add(last.start)
                pairs.append(Mention(first.start, last.end, Period(first, last), guessed=True))
        return sorted(pairs, key=lambda pair: pair.start)

    def standing_alone(self) -> list[Mention[date]]:
        """Dates with no words of their own, as at the head of a paper, or beside the town or a signature."""
        return [mention for mention in self.events if self._is_bare(mention)]

    def _is_bare(self, mention: Mention[date]) -> bool:
        plain, cell = self._paper.plain, self._paper.cell_at(mention.start)
        after = plain[mention.end : cell.end]
        wrapped = _DANGLING.search(plain, max(0, cell.start - 6), cell.start)
        unworded: object = _NO_WORDS.fullmatch(plain, cell.start, mention.start)
        signed = within(self._paper.text.short_names, mention.start - 25, mention.start)
        unworded = unworded or (signed and _NO_WORDS.fullmatch(plain, signed[-1].end, mention.start))
        return bool(unworded) and (len(after) < 8 or "№" in after[:8]) and not wrapped


def has_spoilt_date(paper: Paper, label: Label) -> bool:
    """Whether what OCR left of a date stands just before the words, after them, or under them."""
    cell, sentence = paper.cell_at(label.start), paper.text.sentence(label.start)
    beside = max(sentence[0], label.start - _BESIDE), min(paper.line_end(label.end), label.end + _BESIDE)
    under = [other[:2] for other in paper.facing(cell, cell.row + 1) if len(paper.row(cell.row)) > 1]
    return any(
        not (paper.text.is_in_date(scrap.start()) or paper.text.is_in_date(scrap.end() - 1))
        for span in (beside, *under)
        for scrap in _SCRAP_OF_A_DATE.finditer(paper.plain, *span)
    )


def counted_days(paper: Paper, start: Proposal, end: Proposal) -> tuple[Proposal, Proposal]:
    """A printed number of days proves both ends of a period; ends in the wrong order discredit both."""
    if not isinstance(start.value, date) or not isinstance(end.value, date):
        return start, end
    days = (end.value - start.value).days + 1
    if days < 1 or start.start == end.start:
        return start.at_most(CONTESTED), end.at_most(CONTESTED)
    if any(int(match[1] or match[2]) == days for match in _DAY_COUNT.finditer(paper.plain)):
        return start.borne_out(5 * CHECKED), end.borne_out(5 * CHECKED)
    return start, end


def _terms_of_keys(paper: Paper) -> Iterator[Period]:
    for key in _SIGNING_KEY.all(paper.plain):
        for first, last in pairwise(within(paper.text.dates, *key.span())):
            of_cover = "страхов" in paper.plain[paper.row(paper.cell_at(first.start).row)[0].start : first.start]
            if (last.value - first.value).days in _TERM_OF_A_KEY and not of_cover:
                yield Period(first, last)


def _birth_date(paper: Paper, label: re.Match[str]) -> Mention[date] | None:
    """A label in lower case, alone between two dated lines, is the caption of the earlier date above it."""
    if (year := _BARE_YEAR.match(paper.plain, label.end())) and not paper.text.is_in_date(year.end() - 1):
        return None
    found = value_of(paper, Label(*label.span()), paper.text.dates, reach=1)
    cell = paper.cell_at(label.start())
    above = paper.row(cell.row - 1)
    if found and paper.cell_at(found.start).row != cell.row and _is_recent(paper, found):
        return None  # The label is the caption of a bare year, and this date is another line's.
    if found and len(above) == 1 and found.start > cell.end and paper.printed[cell.start].islower():
        over = within(paper.text.dates, above[0].start, above[0].end)
        uncaptioned = over and (over[0].start < above[0].start + 2 or paper.printed[above[0].start].islower())
        if uncaptioned and over[0].value < found.value:
            return over[0]
    return found


def _is_recent(paper: Paper, day: Mention[date]) -> bool:
    earlier = [other for other in paper.text.dates if other.value < day.value]
    return any((day.value - other.value).days < _SAME_EPISODE for other in earlier)


def _is_initials(paper: Paper, label: re.Match[str]) -> bool:
    """The doctor «Галкина Д.Р.» is no date of birth."""
    in_capitals = paper.printed[label.start() : label.end()].isupper()
    return in_capitals and any(name.start <= label.start() < name.end for name in paper.text.short_names)


def _follows_a_name_from_long_ago(paper: Paper, mention: Mention[date]) -> bool:
    """«Иванов Иван Иванович, 09.12.1984» needs no label."""
    named = any(0 < mention.start - name.end <= len(", (") for name in paper.text.names)
    return named and max(day.value.year for day in paper.text.dates) - mention.value.year >= _WORKING_AGE


def _is_called_birth(plain: str, mention: Mention[date]) -> bool:
    return BIRTH_SUFFIX.match(plain, mention.end + plain.startswith(" ", mention.end)) is not None
