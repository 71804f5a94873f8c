"""What a candidate is like among the others of its sort, whatever the words around it."""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from datetime import date
from decimal import Decimal
from itertools import combinations, zip_longest
from typing import Any

from extractors.candidates.icd10 import diagnosis_fits
from extractors.language.spelling import fold
from extractors.language.text import Mention, within
from extractors.language.wordings import Sort
from extractors.layout.paper import Paper

_MOST_PARTS = 12
_GAPS = (1, 4, 12, 45, 200, 800)


def shapes(paper: Paper, sort: Sort, mentions: Sequence[Mention[Any]]) -> Iterator[list[str]]:
    counts = Counter(mention.value for mention in mentions)
    for index, (mention, own) in enumerate(zip(mentions, _BY_SORT[sort](paper, mentions), strict=True)):
        row = paper.row(paper.cell_at(mention.start).row)
        yield [
            *own,
            f"values {min(len(counts), 3)}",
            f"repeats {min(counts[mention.value], 3)}",
            f"place {min(index, 2)}",
            f"cells {min(len(row), 4)}",
            f"fifth {5 * mention.start // len(paper.plain)}",
            *_holding(
                last=index == len(mentions) - 1,
                opens_row=mention.start - row[0].start < 3,
                signed=within(paper.text.short_names, row[0].start, row[-1].end),
                guessed=mention.guessed,
                in_words=mention.in_words,
            ),
        ]


def _holding(**traits: object) -> list[str]:
    return [name for name, holds in traits.items() if holds]


def _of_dates(paper: Paper, days: Sequence[Mention[date]]) -> Iterator[list[str]]:
    values = sorted({day.value for day in days})
    periods = [period.value for period in paper.text.periods]
    for day in days:
        rank, traits = values.index(day.value), []
        for side, other in (("since", values[max(rank - 1, 0)]), ("until", values[min(rank + 1, len(values) - 1)])):
            traits.append(f"{side} {sum(abs((day.value - other).days) >= gap for gap in _GAPS)}")
        cell = paper.cell_at(day.start)
        for side, step in (("over", -1), ("under", 1)):
            column = (one for rows in (1, 2) for one in paper.in_column(cell.box, cell.row + rows * step))
            if len(paper.row(cell.row)) > 1 and any(within(days, one.start, one.start + 2) for one in column):
                traits.append(f"date {side}")
        row = within(days, paper.row(cell.row)[0].start, paper.row(cell.row)[-1].end)
        traits += [f"in row {min(row.index(day), 2)}"] if len(row) > 1 else []
        yield [
            *traits,
            f"later {min(len(values) - 1 - rank, 3)}",
            *_holding(
                opens_period=any(day is period.first for period in periods),
                ends_period=any(day is period.last for period in periods),
                as_first=any(day.value == period.first.value for period in periods),
                as_last=any(day.value == period.last.value for period in periods),
                inside=any(period.first.value < day.value < period.last.value for period in periods),
            ),
        ]


def totals(sums: Sequence[Mention[Decimal]]) -> dict[Decimal, tuple[Decimal, ...]]:
    """The sums that others add up to, with their parts."""
    values = list(dict.fromkeys(found.value for found in sums if found.value))[:_MOST_PARTS]
    added = {sum(parts, Decimal(0)): parts for size in (2, 3, 4) for parts in combinations(values, size)}
    return {total: added[total] for total in values if total in added}


def _of_sums(paper: Paper, sums: Sequence[Mention[Decimal]]) -> Iterator[list[str]]:
    values, wholes = sorted({found.value for found in sums}, reverse=True), totals(sums)
    for found in sums:
        yield [
            f"larger {min(values.index(found.value), 2)}",
            *_holding(
                round=found.value % 1000 == 0,
                kopecks=found.value % 1,
                total=found.value in wholes,
                part=any(found.value in parts for parts in wholes.values()),
                dwarfed=values[0] >= 5 * found.value,
            ),
        ]


def _of_names(paper: Paper, names: Sequence[Mention[str]]) -> Iterator[list[str]]:
    signatories = {fold(short.value)[:4] for short in paper.text.short_names}
    latest = max((day.value.year for day in paper.text.dates), default=0)
    for name in names:
        printed = paper.printed[name.start : name.end]
        after = within(paper.text.dates, name.end, name.end + 60)[:1]
        yield _holding(
            nominative=all(part in fold(printed) for part in re.findall(r"\w+", fold(name.value)))
            and any(fold(name.value).endswith(word) for word in re.findall(r"\w{4,}", fold(printed))),
            capitals=printed.isupper(),
            signs=fold(name.value)[:4] in signatories,
            birth_follows=after and latest - after[0].value.year > 10,
            in_fields="имя" in paper.plain[name.start : name.end],
        )


def _of_numbers(paper: Paper, numbers: Sequence[Mention[str]]) -> Iterator[list[str]]:
    for number in numbers:
        yield [
            f"digits {min(sum(map(str.isdecimal, number.value)) // 3, 5)}",
            *_holding(
                series=re.search("[А-ЯA-Z]", number.value),
                parted=re.search("[-/]", number.value),
                spaced=" " in number.value,
                round=number.value.endswith("000"),
            ),
        ]


def _of_codes(paper: Paper, codes: Sequence[Mention[str]]) -> Iterator[list[str]]:
    for code, following in zip_longest(codes, codes[1:]):
        words = paper.plain[slice(*paper.text.sentence(code.start))]
        yield [
            f"fits {diagnosis_fits(code.value, words)}",
            *_holding(
                injury=code.value[0] in "ST",
                external=code.value[0] in "VWXY",
                beside_injury=any(other.value[0] == "S" for other in codes),
                before_external=following and following.value[0] in "VWXY",
            ),
        ]


_BY_SORT: dict[Sort, Callable[[Paper, Sequence[Mention[Any]]], Iterator[list[str]]]] = {
    "dates": _of_dates,
    "sums": _of_sums,
    "names": _of_names,
    "numbers": _of_numbers,
    "codes": _of_codes,
}
