"""The dates of a paper that can be facts, without those that every paper carries."""

import re
from copy import copy
from datetime import date
from itertools import pairwise
from typing import Self

from extractors.choosing.date_context import words_about
from extractors.choosing.labels import labelled, leading, pointed_to, value_of
from extractors.language.cues import NOTHING, Cue
from extractors.language.text import Mention, Period, within
from extractors.layout.paper import Paper
from extractors.proposals import CHECKED, CONTESTED, IMPLIED, NAMED, TOPICAL, Proposal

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
OTHER_DATE = Cue("дат[аы]", "срок")
FROM = Cue(r"(?<![^\n\t])(?:с|начало)(?=:|[\t\n])", r"с(?=\t[^\n\t\d]{0,30}(?<![а-я])[пд]о[\t\n])")
UNTIL = Cue(r"(?<![^\n\t])(?:по|окончание|конец)(?=:|[\t\n])", r"(?<![а-я])с\t[^\n\t\d]{0,30}(?<![а-я])[пд]о(?=[\t\n])")
"""The heads of a period's two columns."""
OPENING = Cue(
    "нача[лт]~ | начин~ | откры(?:л~|т[ао]?|ти~) | старт~ | включается | перв~ (?:[а-я]+ )?д(?:ень|ня|нем) | вступ~"
)
CLOSING = Cue(
    "(?:о|за)к[оа]нч~ | кон(?:ец|ца) | закры(?:л~|т[ао]?|ти~) | заверш~ | истек~",
    "последн~ (?:[а-я]+ )?д(?:ень|ня|нем)",
)
"""The stems of a period's two ends, without «открытый» and «закрытый», which are said of fractures."""
_PAPERWORK = Cue(
    "выда[нч]~ | сформирован~ | формировани~ | (?:на|рас)?печат~ | подписа~ | составлен~ | оформлен~ | исх | запрос~",
    "следующ~ | очередн~ | явк~ | контрол~ | ранее | предыдущ~ | прежн~ | план~ | рекоменд~ | не | от(?=\\W*\\|)",
)
_NUMBERED_PAPER = Cue(r"\d\S{0,5} от")
_JOURNEY = Cue(r"(?:рейс|поезд|маршрут)~ \d\S{0,5} от")
UP_TO = re.compile(r"(?<![а-я])[пд]о[\s\"]*$")
_SAME_EPISODE = 365
_WORKING_AGE = 14
_DANGLING = re.compile(r" (?:на|с|по|до|от)\n\Z")
_CLAUSE_BREAK = re.compile(r"[,;]|\sи\s|\n(?=\d|с \d)")
_DAY_COUNT = re.compile(
    r"(?<![\d.,])(\d{1,3})\s*(?:\([а-я\s]+\)\s*)?(?:к/д|койко|(?:кал[а-я.]*\s*)?(?:дн|день))|(?:дней|к/д)[\s:-]*(\d{1,3})(?![\d.,]\d)"
)
_ISSUE = Cue(
    "дата (?:выдачи|составления|формирования|оформления|документа|справки|подписания)",
    "(?:выдан|сформирован|составлен|оформлен)[аоы]?",
)
_REFERENCE = Cue(
    r"(?<!на )исх~[^\n\t]{0,25}?от | справка[^\n\t]{0,60}?\s*от",
    r"\A[\s\S]{0,350}?(?<![а-я])№[^\n\t]{0,20}?от(?=[^\n]{0,28}\n)",
    r"\A[\s\S]{0,350}?(?<![а-я,])\nот(?=[^\n]{8,28}№)",
)


class Dates:
    """Looks a paper's dates up by their labels."""

    def __init__(self, paper: Paper) -> None:
        self._paper = paper
        plain, every = paper.plain, paper.text.dates
        labels = [label for label in BIRTH_LABEL.all(plain) if not _is_initials(paper, label)]
        births = {mention.start for label in labels if (mention := _birth_date(paper, label))}
        births |= {mention.start for mention in every if _is_called_birth(plain, mention)}
        births |= {mention.start for mention in every if _follows_a_name_from_long_ago(paper, mention)}
        self.births = [mention for mention in every if mention.start in births]
        self.events = [
            mention
            for mention in every
            if mention.start not in births and not _OF_LAW_OR_LICENCE.ends_at(plain, mention.start, 200)
        ]
        starts = {mention.start for mention in self.events}
        self.periods: list[Mention[Period]] = [period for period in paper.text.periods if period.start in starts]

    def without_references(self, sign: Cue = _NUMBERED_PAPER) -> Self:
        """Without the dates of other papers, as in «договор № 5 от 01.02.2020»."""
        kept, plain = copy(self), self._paper.plain
        kept.events = [
            found
            for found in self.events
            if not sign.ends_at(plain, found.start, 50) or _JOURNEY.ends_at(plain, found.start, 30)
        ]
        return kept

    def after(self, label: Cue, fit: float = NAMED, reach: int = 3, stop: Cue = OTHER_DATE) -> list[Proposal]:
        return labelled(self._paper, label, self.events, fit, reach, stop)

    def before(self, phrase: Cue, fit: float = IMPLIED, reach: int = 3, stop: Cue = OTHER_DATE) -> list[Proposal]:
        """The date that opens a phrase, as in «12.05.2025 около 14:00 получил травму»."""
        paper = self._paper
        opening = (leading(paper, match, self.events, reach, stop) for match in phrase.all(paper.plain))
        return [paper.found(mention, fit) for mention in opening if mention]

    def around(self, phrase: Cue, fit: float = NAMED, reach: int = 4, stop: Cue = OTHER_DATE) -> list[Proposal]:
        """The date of a verb's own clause: «15.01.2026 принят, 24.01.2026 уволен» reads as its words say."""
        paper, found = self._paper, []
        for match in phrase.all(paper.plain):
            after = value_of(paper, match, self.events, reach, stop)
            before = leading(paper, match, self.events, reach, stop)
            if before and _CLAUSE_BREAK.search(paper.plain, before.end, match.start()):
                before = None
            if before and after and after.start < before.start:
                after = None  # A wrapped line of prose was taken for the caption of an earlier date.
            if before and (not after or _CLAUSE_BREAK.search(paper.plain, match.end(), after.start)):
                found.append(paper.found(before, min(fit, IMPLIED)))
            elif after:
                found.append(paper.found(after, fit))
        return found

    def about(self, topic: Cue, unless: Cue = NOTHING, *, paperwork: bool = False) -> list[Proposal]:
        """For when no known wording names the fact: the dates whose own words touch on it, and on nothing else."""
        described = ((day, words_about(self._paper, day)) for day in self.events)
        return [
            self._paper.found(day, TOPICAL)
            for day, words in described
            if topic.search(words) and not (unless if paperwork else unless | _PAPERWORK).search(words)
        ]

    def both_ends(
        self, start: Proposal | None, end: Proposal | None, unless: Cue = NOTHING
    ) -> tuple[Proposal | None, Proposal | None]:
        """One end of a period points to the other: «поступил 3 мая и пробыл у нас до 17 мая»."""
        paper = self._paper
        for first, last in pairwise(self.events):
            if bool(start) == bool(end) or first.value > last.value:
                continue
            lead, closing = words_about(paper, first), words_about(paper, last)
            together = paper.text.sentence(first.start)[1] > last.start
            if (
                start
                and start.start == first.start
                and together
                and UP_TO.search(paper.plain, last.start - 6, last.start)
            ):
                end = None if (unless | _PAPERWORK).search(closing) else paper.found(last, min(start.fit, TOPICAL))
            elif end and end.start == last.start and not (unless | _PAPERWORK | CLOSING).search(lead):
                twin_labels = (
                    lead.split()[:1] == closing.split()[:1] != ["дата"] and "\t" in paper.plain[first.end : last.start]
                )
                start = paper.found(first, min(end.fit, TOPICAL)) if twin_labels else None
        return start, end

    def periods_after(self, label: Cue, reach: int = 6) -> list[Period]:
        return [mention.value for mention in pointed_to(self._paper, label, self.periods, reach, OTHER_DATE)]

    def of_issue(self) -> list[Proposal]:
        return [*self.after(_ISSUE, reach=1), *self.after(_REFERENCE, IMPLIED, reach=0)]

    def standing_alone(self, fit: float) -> list[Proposal]:
        """Dates with no words of their own, as at the head of an order or by a signature."""
        paper = self._paper
        return [paper.found(mention, fit) for mention in self.events if self._is_bare(mention)]

    def _is_bare(self, mention: Mention[date]) -> bool:
        cell = self._paper.cell_at(mention.start)
        before = self._paper.plain[cell.start : mention.start].strip(' ":')
        after = self._paper.plain[mention.end : cell.end]
        wrapped = _DANGLING.search(self._paper.plain, max(0, cell.start - 6), cell.start)
        return before in ("", "от", "дата") and (len(after) < 8 or "№" in after[:8]) and not wrapped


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


def _birth_date(paper: Paper, label: re.Match[str]) -> Mention[date] | None:
    """A label in lower case, alone between two dated lines, is the caption of the earlier date above it."""
    found = value_of(paper, label, paper.text.dates, reach=1)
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
