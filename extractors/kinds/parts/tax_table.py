"""The rows of the tax form's income table: month, code, sum. Its order and its total mend what OCR got wrong."""

import re
from collections.abc import Sequence
from decimal import Decimal
from itertools import islice, product
from typing import NamedTuple

from extractors.candidates.sums import is_negative
from extractors.language.text import Mention
from extractors.layout.paper import Paper
from extractors.proposals import LIKELY, NAMED

_AMOUNT = (
    r"(?P<whole>[$§]?(?:\d{1,5}(?: \d{3})+|\d{1,9}))(?:(?:[.,] ?|-| (?!\d\d[ \t]\d{4}[ \t]))(?P<fraction>\d\d))?(?!\d)"
)
# The kind of income in words, on either side of its code.
_KIND = r"(?:[-(] ?)?[а-я][^\d\t\n]{2,70}"
_ROW = re.compile(
    rf"(?<![^\s])(?:(?P<month>[^\s]{{1,2}})[.,]?[ \t]{{1,2}}(?:(?<=\d\t){_KIND}\t)?)?"
    rf"(?P<code>[1-4]\d{{3}})[.,]?[ \t]{{1,2}}(?:[^\d\s-][ \t]|-\t|(?P<kind>{_KIND})[ \t])?[-(]? ?{_AMOUNT}"
)
_MONTH_SHAPES = str.maketrans(
    {"о": "0", "o": "0", "s": "5", "з": "3", "б": "6", "и": "11", "п": "11", **dict.fromkeys("il|j]", "1")}
)
_WAGES = "2000"
_YEARS = range(2018, 2100)
_MOST_TRIALS = 256
# What it costs to read a month otherwise than OCR did, and to accept an unlikely table.
_SECOND_LOOK, _OVERRULED, _SKIPPED_MONTH, _SAME_ROW_TWICE, _NO_WAGES = 0.3, 1.0, 0.25, 0.45, 0.2


class IncomeRow(NamedTuple):
    month: int
    year: int | None
    amount: Mention[Decimal]
    label: tuple[int, int]
    """Where the month is printed."""
    fit: float = NAMED


def coded_rows(paper: Paper) -> list[IncomeRow]:
    matches = [
        match
        for match in _ROW.finditer(paper.plain)
        # A row's number, its month and a code such as 2000 look like a date.
        if (not paper.text.is_in_date(match.start("code")) or "\t" in match[0][:3]) and _is_row(paper, match)
    ]
    if not matches or not any(_month(match["month"]) for match in matches):
        return []
    amounts = _balanced(paper, [_readings(paper, match) for match in matches])
    months = _months(paper, matches)
    return [
        IncomeRow(
            month,
            _year(match),
            Mention(match.start("whole"), match.end(), amount),
            match.span("month" if match["month"] else "code"),
            fit,
        )
        for match, amount, (month, fit) in zip(matches, amounts, months, strict=True)
    ]


def _is_row(paper: Paper, match: re.Match[str]) -> bool:
    if match["kind"] and (
        int(match["code"]) in _YEARS or not match["fraction"] or paper.text.is_in_date(match.end() - 1)
    ):
        return False
    if _month(match["month"]):
        return bool(match["fraction"]) or len(match["whole"]) > 2
    opens_cell = paper.cell_at(match.start()).start == match.start()
    return opens_cell and bool(match["fraction"]) and match["code"][0] in "24" and not _year(match)


def _year(match: re.Match[str]) -> int | None:
    """A table with no codes may have the year in that column."""
    return int(match["code"]) if int(match["code"]) in _YEARS and "код" not in match.string else None


def _month(printed: str | None) -> int | None:
    digits = (printed or "").lower().translate(_MONTH_SHAPES)
    return int(digits) if digits.isascii() and digits.isdecimal() and 1 <= int(digits) <= 12 else None


def _readings(paper: Paper, match: re.Match[str]) -> list[Decimal]:
    second = " ".join(word.second or word.text for word in paper.words(match.start("whole"), match.end()))
    found = [match, *filter(None, [re.fullmatch(_AMOUNT, second)])]
    values = (
        Decimal(f"{re.sub('[$§]', stand_in, one['whole']).replace(' ', '')}.{one['fraction'] or '00'}")
        for one in found
        for stand_in in ("8", "", "5", "3")
    )
    sign = -1 if is_negative(paper.text, match.start("whole"), match.end()) else 1
    readings = [sign * value for value in dict.fromkeys(values)]
    # OCR loses a minus and sees one in a speck. The total tells.
    return [*readings, -readings[0]] if paper.slip(*match.span()) and match["code"] != _WAGES else readings


def _balanced(paper: Paper, readings: Sequence[list[Decimal]]) -> tuple[Decimal, ...]:
    printed = {found.value for found in paper.text.sums if not found.guessed}
    trials = list(islice(product(*readings), _MOST_TRIALS))
    return next((trial for trial in trials if len(trial) > 1 and sum(trial) in printed), trials[0])


def _months(paper: Paper, matches: Sequence[re.Match[str]]) -> list[tuple[int, float]]:
    """Months as read, unless some were lost or break the table's order, which runs down a column or across."""
    read = [_month(match["month"]) for match in matches]
    by_column = sorted(range(len(matches)), key=lambda index: paper.box(*matches[index].span("code"))[0] > 0.45)
    orders = [by_column, list(range(len(matches)))]
    exact = not any(paper.slip(*match.span()) for match in matches)
    if all(read) and (exact or any(_ascends([read[index] or 0 for index in order]) for order in orders)):
        return [(month or 0, NAMED) for month in read]
    solutions = [(*_cheapest([matches[index] for index in order], paper), order) for order in orders]
    _, months, order = min(solutions, key=lambda solution: solution[0])
    solved = {}
    for place, index in enumerate(order):
        neighbours = months[max(0, place - 1) : place + 2]
        hemmed_in = len(neighbours) == 3 and (
            neighbours[0] == neighbours[2] or (neighbours[2] - neighbours[0] == 2 and matches[index]["code"] == _WAGES)
        )
        solved[index] = (months[place], NAMED if months[place] == read[index] or hemmed_in else LIKELY)
    return [solved[index] for index in range(len(matches))]


def _ascends(months: list[int]) -> bool:
    return months == sorted(months)


def _cheapest(matches: Sequence[re.Match[str]], paper: Paper) -> tuple[float, list[int]]:
    """The run of months that never goes back and departs least from what was read."""
    best: dict[int, tuple[float, list[int]]] = {}
    for place, match in enumerate(matches):
        words = paper.words(*match.span("month")) if match["month"] else []
        costs = {_month(word.second): _SECOND_LOOK for word in words} | {_month(match["month"]): 0.0}

        def step(before: int, month: int, place: int = place, code: str = match["code"]) -> float:
            if month == before:
                return _SAME_ROW_TWICE * (code in (_WAGES, matches[place - 1]["code"]))
            return _SKIPPED_MONTH * (month - before - 1) + _NO_WAGES * (code != _WAGES)

        paths = {
            month: min(
                ((cost + step(before, month), path) for before, (cost, path) in best.items() if before <= month),
                default=(0.0, []),
            )
            for month in range(1, 13)
        }
        best = {month: (cost + costs.get(month, _OVERRULED), [*path, month]) for month, (cost, path) in paths.items()}
    return min(best.values())
