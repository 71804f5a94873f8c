"""The months of probation that a contract sets, as against what it repeats from the Labour Code."""

import re
from collections.abc import Iterator

from extractors.choosing.alternatives import Option, asks_for_a_mark, is_marked, options
from extractors.choosing.labels import or_unread
from extractors.language.cues import Cue
from extractors.language.numerals import spelt_numbers
from extractors.language.text import Mention
from extractors.layout.paper import Paper
from extractors.proposals import CHECKED, IMPLIED, LIKELY, NAMED, UNREAD, Answer, Proposal, choose

_PROBATION = Cue(
    "испытани~",
    "испытательн~(?: срок~)?",
    r"исп(?:ыт(?:ат)?)? срок~ | срок исп(?:ыт)?\.",
    "срок проверки соответствия | проверочн~ срок~",
)
_NO_PROBATION = Cue(
    "исп(?:ыт(?:ат)?)? срок~(?: мес~)? (?:нет|не (?:уст|предусм|назнач|примен)~|отсутств~) | без исп(?:ыт)? срока",
    "испыта~(?: срок)? не (?:уст|устан|предусм)",
    "без (?:установления |прохождения |срока |условия об |[а-я]+ого )?испыта~",
    "испыта~ ... (?:не (?:устанавлива|установлен|предусм|назнача|применя)~|отсутству~)",
    "испыта~ (?:сторонами )?не (?:согласов|оговор|требу|включ|назнач)~",
    "(?:условие|условия) об испытании ... не (?:содерж|включ|вход)~ | не содержит услови~ об испытании",
    "не (?:устанавлива|назнача|предусматрива)~ (?:[а-я]+ ){1,2}испыта~ | испытанию не подлежит | испытание не проходит",
    "испыта~(?: срока?)?(?: мес~)? нет | не (?:устанавлива|установлен|предусм)~ (?:срок )?испыта~",
)
_SO_MANY_MONTHS = {
    months: Cue(f"{prefix}месячн~ (?:срок~ )?испыта~")
    for months, prefix in ((1, "(?:одно)?"), (2, "двух"), (3, "трех"), (6, "шести"))
}
_MONTHS = re.compile(r"(?:-?[а-я]{1,2}\b)?\s*(?:\([а-я\d\s]+\)\s*)?\)?\s*(?:календарн[а-я]+\s)?мес")
_UNIT_IN_LABEL = re.compile(r"(?: [а-я]+){0,3}?[\s,(]*(?:в )?мес[а-я]*[\s.):-]*")
_DIGIT = re.compile(r"(?<![\d.,])\d(?!\d|[.,]\d)")
_LIMIT = Cue("не (?:может|должен|должна) (?:превышать|быть)", "не (?:более|свыше|превыша~)", "максимальн~", "предельн~")
_LASTS = re.compile(r"[\s,]+(?:который|длительностью|продолжительностью|равного)\b")
_CONDITION = Cue("в период", "в течение", "при неудовлетворительн~", "не может", "если")


def probation(paper: Paper) -> Answer:
    findings = [
        paper.says(0, match.span(), NAMED)
        for match in _NO_PROBATION.all(paper.plain)
        if not (_is_general(paper, match.start()) or _is_general(paper, match.end() - 1))
    ]
    for months, cue in _SO_MANY_MONTHS.items():
        findings += [paper.says(months, match.span(), NAMED) for match in cue.all(paper.plain)]
    for match in _PROBATION.all(paper.plain):
        if asks_for_a_mark(paper, match.start()):
            return _marked_term(paper, match)
        if not _is_general(paper, match.start()):
            findings += _months_near(paper, match)
        elif _LASTS.match(paper.plain, match.end()):
            findings += (found.at_most(IMPLIED) for found in _months_near(paper, match))
    best = choose(findings)
    return or_unread(paper, best.borne_out(CHECKED) if best and best.value == 0 else best, _PROBATION)


def _marked_term(paper: Paper, label: re.Match[str]) -> Answer:
    end = paper.text.sentence(label.start())[1]
    digits = (Mention(*found.span(), int(found[0])) for found in _DIGIT.finditer(paper.plain, label.end(), end))
    terms = [Option(one.start, one.end, one.value) for one in (*digits, *spelt_numbers(paper.text, label.end(), end))]
    terms += options(paper, {0: Cue("не [а-я]+ | нет | без испыта~")}, label.start() - len("без "), end)
    marked = [term for term in terms if is_marked(paper, term)]
    return paper.says(marked[0].value or 0, marked[0][:2], IMPLIED) if len(marked) == 1 else UNREAD


def _months_near(paper: Paper, label: re.Match[str]) -> Iterator[Proposal]:
    start, end = paper.text.sentence(label.start())
    start, end = max(start, label.start() - 45), min(max(end, label.end() + 25), label.end() + 130)
    row = paper.row(paper.cell_at(label.start()).row)
    runs_on = paper.cell_at(label.start()) is row[-1] and len(paper.row(row[0].row + 1)) < 2
    if len(row) > 1 and not runs_on:  # The rows around it are other terms.
        start, end = max(start, row[0].start), row[-1].end
    yield from (paper.says(6, half.span(), IMPLIED) for half in Cue("полгода").all(paper.plain, label.end(), end))
    unit = _UNIT_IN_LABEL.match(paper.plain, label.end())
    head = paper.cell_at(label.start())
    if len(row) > 1 and not _DIGIT.search(paper.plain, row[0].start, row[-1].end):  # The head of a column.
        for under in paper.facing(head, head.row + 1):
            if (digit := _DIGIT.match(paper.plain, under.start)) and (unit or _MONTHS.match(paper.plain, digit.end())):
                yield paper.says(int(digit[0]), digit.span(), IMPLIED)
    digits = (Mention(*found.span(), int(found[0])) for found in _DIGIT.finditer(paper.plain, start, end))
    numbers = [
        number
        for number in (*digits, *spelt_numbers(paper.text, start, end))
        if (_MONTHS.match(paper.plain, number.end) or (unit and number.start == unit.end()))
        and not _LIMIT.search(paper.plain, number.start - 25, number.start)
    ]
    numbers = [number for number in numbers if number.start > label.start()] or numbers
    spelt = [number for number in numbers if number.in_words]
    for number in (spelt or numbers)[:1]:
        disputed = any(other.value != number.value and not paper.slip(other.start, other.end) for other in numbers)
        yield paper.found(number, LIKELY if spelt and disputed else NAMED)


def _is_general(paper: Paper, position: int) -> bool:
    start, _ = paper.text.sentence(position)
    limited = Cue("не (?:может|должен) (?:превышать|быть)").search(paper.plain, position, position + 45)
    cell = paper.cell_at(position)
    is_caption = paper.plain[cell.start] == "(" and "/" in paper.plain[cell.start : cell.end]
    return bool(limited or is_caption or _CONDITION.search(paper.plain, start, position))
