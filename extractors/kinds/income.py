"""Income by month, from the tax form or from an employer's own table."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date
from decimal import Decimal
from itertools import combinations
from math import prod

from extractors.candidates.dates import MONTH, month_number
from extractors.candidates.sums import is_negative
from extractors.choosing.chooser import Chooser
from extractors.choosing.dating import Dates
from extractors.choosing.labels import pointed_to
from extractors.kinds.parts.tax_table import IncomeRow, coded_rows
from extractors.language.cues import Cue
from extractors.language.text import Mention, within
from extractors.layout.boxes import share_column
from extractors.layout.page_text import Cell
from extractors.layout.paper import Paper
from extractors.layout.surroundings import part_over
from extractors.proposals import (
    CHECKED,
    CONTESTED,
    IMPLIED,
    LIKELY,
    NAMED,
    REPEATED,
    UNREAD,
    Answer,
    Answers,
    Proposal,
)

_NAMED_MONTH = re.compile(
    rf"(?P<name>{MONTH})\.?(?:[ \t,-]{{0,2}}(?P<year>20\d\d(?<!200\d)(?<!201[0-4])|(?<=[а-я][.-])\d\d)"
    rf"(?![\d,]|\.\d)(?: ?г(?:ода)?\b\.?)?)?"
    r"|(?<![\d.,/])(?P<number>0[1-9]|1[0-2])[./](?P<its_year>20\d\d)(?!\d)|(?<![\d.,/])(?P<iso_year>20\d\d)-(?P<iso>0[1-9]|1[0-2])(?![\d-])"
)
_YEAR = re.compile(
    r"(?:(?<![а-я])за|год|период|году)[\s:]{0,3}(20\s?\d\d)(?![\d.,]\d)|(?<![\d.])(?<![а-я] )(20\d\d) год"
    r"|(?<![а-я])в\s(20\d\d)\sг[а-я.]*\s(?=[^.]{0,40}?(?:начисл|выплач|получ|состав|заработ))"
)
_TOTAL = Cue("общ~ сумм~ дохода", "итого", "всего", "общий доход", "совокупн~ доход~", "сумма дохода за")
_GROSS_HEADS = (
    Cue("всего(?! удерж| к выпл)", "итого(?! удерж| к выпл)"),
    Cue("начислен~", "доход~", "заработ~", "сумма"),
)
_NOT_GROSS = Cue("ндфл", "налог~", "удерж~", "вычет~", "к выплате", "на руки", "выплачено", "код", "к выдаче")
_RUNNING = Cue("нараст~", "с начала", "накоп~")
_NET = Cue("к выплате", "к выдаче", "на руки", "после (?:удерж|вычет|налог)~", "за вычетом", "чист~")
_BEFORE_TAX = re.compile(r"(?:до(?: (?:удерж|вычет|уплат)[а-я.]*)?|с учетом|включая|\bс) (?:ндфл|налог)[а-я]*")
_ROW_TOTAL = Cue("всего", "итого", "начислено", "доход~")
_PAY = Cue("оклад~ | преми~ | надбавк~ | доплат~ | отпускн~ | компенсаци~ | заработн~ | зарплат~")
_STREET = Cue(r"(?:ул|улиц~|пер|пр т|проспект~|пл|площад~) (?:\d\d?(?: го)?|\d+ лет(?:ия)?)")
_ROW_NUMBERS = re.compile(r"№|п/п")
_SMALLEST_INCOME = 100
_MOST_COLUMNS = 10


def read_income_statement(chooser: Chooser) -> Answers:
    return {"income": _income(chooser.paper)}


def _income(paper: Paper) -> Answer:
    coded = coded_rows(paper)
    rows = coded or list(_named_rows(paper)) or list(_numbered_rows(paper))
    years = [
        Mention(*match.span(), int((match[1] or match[2] or match[3]).replace(" ", "")))
        for match in _YEAR.finditer(paper.plain)
    ]
    stated = [total for total in pointed_to(paper, _TOTAL, _amounts(paper), 5) if total.value]
    if not rows:
        return UNREAD if stated else None
    if not coded and not _adds_up(paper, rows, stated):
        rows = _with_extras(paper, rows, stated)
    stated = [total for total in stated if len(rows) == 1 or all(total.start != row.amount.start for row in rows)]
    income: dict[str, Decimal] = defaultdict(Decimal)
    guessed_year = False
    for row in rows:
        year = row.year or _year_of(paper, row, years)
        guessed_year |= year is None
        if not (year := year or _year_of_issue(paper)):
            return UNREAD
        income[f"{year}-{row.month:02}"] += row.amount.value
    fit = LIKELY if guessed_year else min(row.fit for row in rows)
    slip = 1 - prod(1 - _amount_slip(paper, row.amount) for row in rows)
    if _adds_up(paper, rows, stated):
        slip *= CHECKED
    elif stated or (slip and _has_another_total(paper, rows)):
        fit = CONTESTED
    elif slip:
        slip = max(
            slip, 0.15 if len(rows) > len(income) or not _is_unbroken(list(income)) else 0.05
        )  # A row may be lost.
    slip = 1 - (1 - slip) * (1 - _calendar_slip(paper, rows, list(income), years))
    return Proposal(dict(sorted(income.items())), rows[0].label[0], rows[-1].amount.end, fit, slip)


def _amount_slip(paper: Paper, amount: Mention[Decimal]) -> float:
    """With no total under the table, a row still proves its sum by repeating it or by adding up to it."""
    cells = paper.row(paper.cell_at(amount.start).row)
    others = [
        found.value
        for found in within(_amounts(paper), cells[0].start, cells[-1].end)
        if found.start != amount.start and found.value
    ][:_MOST_COLUMNS]
    slip = paper.slip(amount.start, amount.end)
    if any(sum(parts) == amount.value for count in (2, 3, 4) for parts in combinations(others, count)):
        return slip * CHECKED
    return slip * (REPEATED if amount.value in others else 1)


def _with_extras(paper: Paper, rows: list[IncomeRow], stated: Sequence[Mention[Decimal]]) -> list[IncomeRow]:
    """A bonus may have a column beside the wages, or a row under them that does not repeat the month."""
    amounts, whole = _amounts(paper), []
    for row, following in zip(rows, [*(row.label[0] for row in rows[1:]), len(paper.plain)], strict=True):
        total = _TOTAL.search(paper.plain, row.amount.end, following)
        line = paper.cell_at(row.amount.start).row
        whole.append(row)
        for amount in within(amounts, row.label[1], total.start() if total else following):
            cell = paper.cell_at(amount.start)
            name = (
                _head_of(paper, amount)
                if cell.row == line
                else paper.plain[paper.row(cell.row)[0].start : amount.start]
            )
            counted = cell.row == line and _ROW_TOTAL.search(_head_of(paper, row.amount))
            is_pay = _PAY.search(name) and not _NOT_GROSS.search(name) and len(paper.row(cell.row)) > 1
            if is_pay and not counted and amount != row.amount and amount.value and cell.row - line < 4:
                whole.append(row._replace(amount=amount))
    if len(whole) == len(rows) or _adds_up(paper, whole, stated):
        return whole
    return [row._replace(fit=LIKELY) for row in whole]


def _amounts(paper: Paper) -> list[Mention[Decimal]]:
    return [
        replace(found, value=-found.value) if is_negative(paper.text, found.start, found.end) else found
        for found in paper.text.sums
        if not found.guessed
        or (found.value >= _SMALLEST_INCOME and not re.fullmatch(r"20[123]\d", paper.plain[found.start : found.end]))
    ]


def _named_rows(paper: Paper) -> Iterator[IncomeRow]:
    months = [
        match
        for match in _NAMED_MONTH.finditer(paper.plain)
        if (not paper.text.is_in_date(match.start()) or _follows_row_number(paper, match))
        and not _STREET.ends_at(paper.plain, match.start(), 20)
    ]
    amounts = _amounts(paper)
    for index, match in enumerate(months):
        end = min(
            paper.line_end(match.end()), months[index + 1].start() if index + 1 < len(months) else len(paper.plain)
        )
        end = (
            total.start()
            if (total := _TOTAL.search(paper.plain, match.end(), end)) and within(amounts, match.end(), total.start())
            else end
        )
        beside = [found for found in within(amounts, match.end(), end) if not _is_code(paper, found, amounts, end)]
        if beside and len(re.findall("[а-я]{3,}", paper.plain[match.end() : beside[0].start])) > 4:
            continue
        if _TOTAL.search(paper.plain, paper.cell_at(match.start()).start, match.start()):
            continue
        amount, fit = _gross(paper, beside) if beside else _beneath(paper, match, amounts)
        if amount:
            year = match["year"] or match["its_year"] or match["iso_year"]
            month = month_number(match["name"]) if match["name"] else int(match["number"] or match["iso"])
            yield IncomeRow(month or 1, int(year) % 2000 + 2000 if year else None, amount, match.span(), fit)


def _follows_row_number(paper: Paper, month: re.Match[str]) -> bool:
    """In a numbered table «3 ⇥ март 2025» is no date."""
    return bool(month["name"]) and (paper.plain[month.start() - 1] == "\t" or month["name"].endswith(("ь", "й", "т")))


def _numbered_rows(paper: Paper) -> Iterator[IncomeRow]:
    head = Cue("месяц").search(paper.plain)
    amounts = _amounts(paper)
    numbered = head and _ROW_NUMBERS.search(paper.plain, paper.plain.rfind("\n", 0, head.start()), head.start())
    opening = r"(?<=\n)\d\d?\.?\t" if numbered else r"(?<=\n)"
    for match in re.finditer(rf"{opening}(0?[1-9]|1[0-2])\t", paper.plain) if head else ():
        if beside := within(amounts, match.end(), paper.line_end(match.end())):
            amount, fit = _gross(paper, beside)
            yield IncomeRow(int(match[1]), None, amount, match.span(1), min(fit, IMPLIED))


def _is_code(paper: Paper, amount: Mention[Decimal], amounts: Sequence[Mention[Decimal]], end: int) -> bool:
    return amount.guessed and amount.end - amount.start <= 4 and bool(within(amounts, amount.end, end))


def _gross(paper: Paper, amounts: Sequence[Mention[Decimal]]) -> tuple[Mention[Decimal], float]:
    """Of a row's several sums, the income before tax."""
    return _gross_by_name([(amount, _head_of(paper, amount)) for amount in amounts])


def _gross_by_name(named: Sequence[tuple[Mention[Decimal], str]]) -> tuple[Mention[Decimal], float]:
    """No part of a month's pay exceeds the whole, so a head that says otherwise was misread or misplaced."""
    monthly = [(amount, _BEFORE_TAX.sub("", name)) for amount, name in named if not _RUNNING.search(name)]
    if not monthly:
        return named[0][0], LIKELY
    largest, its_name = max(monthly, key=lambda pair: abs(pair[0].value))
    if len(monthly) == 1:
        return largest, LIKELY if _NET.search(its_name) else NAMED
    headed = [
        amount for cue in _GROSS_HEADS for amount, name in monthly if cue.search(name) and not _NOT_GROSS.search(name)
    ]
    if whole := next((amount for amount in headed if amount.value == largest.value), None):
        return whole, NAMED
    parts = [amount for amount, name in monthly if _PAY.search(name) and not _NOT_GROSS.search(name)]
    if _NOT_GROSS.search(its_name):  # Net pay may exceed each of the parts, which are added up later.
        return (parts[0], IMPLIED) if len(parts) > 1 else ((headed or parts or [largest])[0], LIKELY)
    return (headed[0], LIKELY) if headed and largest not in parts else (largest, IMPLIED)


def _head_of(paper: Paper, amount: Mention[Decimal]) -> str:
    box, row = paper.box(amount.start, amount.end), paper.cell_at(amount.start).row
    own, heads = Cell(amount.start, amount.end, box, row), list[str]()
    for number in range(row - 1, row - 30, -1):
        if len(paper.row(number)) < 2 and heads:
            break
        texts = [paper.plain[slice(*part_over(paper, head, own))] for head in paper.in_column(box, number)]
        heads += [text for text in texts if not re.search(r"\d{3}", text) and len(paper.row(number)) > 1]
    return " ".join(reversed(heads))


def _beneath(
    paper: Paper, month: re.Match[str], amounts: Sequence[Mention[Decimal]]
) -> tuple[Mention[Decimal] | None, float]:
    """Where each month has a column, the rows under it are named as a row's columns would be."""
    cell, box = paper.cell_at(month.start()), paper.box(*month.span())
    named: list[tuple[Mention[Decimal], str]] = []
    for number in range(cell.row + 1, cell.row + _MOST_COLUMNS) if len(paper.row(cell.row)) > 2 else ():
        cells = paper.row(number)
        sums = within(amounts, cells[0].start, cells[-1].end) if cells else ()
        if not sums and (named or number > cell.row + 1):
            break
        under = [amount for amount in sums if share_column(paper.box(amount.start, amount.end), box)]
        if under and not (named and len(cells) < 3 and not _PAY.search(paper.plain, cells[0].start, cells[0].end)):
            named.append((under[0], paper.plain[cells[0].start : sums[0].start]))
    if not named:
        return None, IMPLIED
    amount, fit = _gross_by_name(named)
    is_a_part = fit < NAMED and sum(bool(found.value and _PAY.search(name)) for found, name in named) > 1
    return amount, min(fit, LIKELY if is_a_part else IMPLIED)


def _year_of(paper: Paper, row: IncomeRow, years: Sequence[Mention[int]]) -> int | None:
    before = [year for year in years if year.start < row.label[0]]
    if before or years:
        year = before[-1] if before else years[0]
        issued = [day.value.year for day in within(paper.text.dates, year.end, year.end + 15)]
        seconds = [
            int(found)
            for word in paper.words(year.start, year.end)
            for found in re.findall(r"20\d\d", word.second or "")
        ]
        return next((value for value in (year.value, *seconds) if not issued or value <= issued[0]), None)
    covered = {
        year
        for first, last in (period.value for period in paper.text.periods if period.start < row.label[0])
        for year in range(first.value.year, last.value.year + 1)
        if first.value.replace(day=1) <= date(year, row.month, 1) <= last.value
    }
    return covered.pop() if len(covered) == 1 else None


def _year_of_issue(paper: Paper) -> int | None:
    return max((found.value.year for found in Dates(paper).events), default=None)


def _adds_up(paper: Paper, rows: Sequence[IncomeRow], stated: Sequence[Mention[Decimal]]) -> bool:
    """The form repeats its table and its total for each rate of tax."""
    total = sum(row.amount.value for row in rows)
    own = {row.amount.start for row in rows}
    printed = {found.value for found in paper.text.sums if found.start not in own}
    return total in printed or total == sum(found.value for found in stated)


def _has_another_total(paper: Paper, rows: Sequence[IncomeRow]) -> bool:
    """Whatever it is called, a sum under the table that is nearly the table's own is its total."""
    total = sum(row.amount.value for row in rows)
    under = within(_amounts(paper), paper.line_end(rows[-1].amount.end), len(paper.plain))
    return len(rows) > 1 and any(abs(found.value - total) < total / 8 and not found.guessed for found in under)


def _is_unbroken(months: list[str]) -> bool:
    numbers = sorted(int(month[:4]) * 12 + int(month[5:]) for month in months)
    return numbers[-1] - numbers[0] == len(numbers) - 1


def _calendar_slip(paper: Paper, rows: Sequence[IncomeRow], months: list[str], years: Sequence[Mention[int]]) -> float:
    """A total proves the sums but not the months that they fall in."""
    slips = [min(0.4, paper.slip(*row.label)) for row in rows]
    in_order = _is_unbroken(months) and _columns_ascend(paper, rows)
    slip = 1 - prod(1 - slip * (REPEATED / 4 if in_order else 1) for slip in slips)
    if years and any(row.year is None for row in rows):
        repeated = any(found.value.year == years[0].value for found in paper.text.dates)
        slip += paper.slip(years[0].start, years[0].end) * (REPEATED if repeated else 1)
    return min(slip, 1.0)


def _columns_ascend(paper: Paper, rows: Sequence[IncomeRow]) -> bool:
    def ascending(ordered: Sequence[IncomeRow]) -> bool:
        months = [(row.year or 0, row.month) for row in ordered]
        return months == sorted(months)

    return ascending(rows) or ascending(sorted(rows, key=lambda row: paper.box(*row.label)[0] > 0.45))
