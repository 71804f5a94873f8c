"""Periods as the Civil Code counts them (articles 191 and 192)."""

from calendar import monthrange
from collections.abc import Iterable, Sequence
from datetime import date, timedelta
from typing import NamedTuple

DAY = timedelta(days=1)


class Span(NamedTuple):
    """Both ends count."""

    first: date
    last: date

    @property
    def days(self) -> int:
        return max((self.last - self.first).days + 1, 0)

    def holds(self, day: date) -> bool:
        return self.first <= day <= self.last

    def overlap(self, other: "Span") -> "Span":
        return Span(max(self.first, other.first), min(self.last, other.last))


def add_months(day: date, months: int) -> date:
    """The matching date, or the month's last day where it has none."""
    year, month = divmod(day.year * 12 + day.month - 1 + months, 12)
    return date(year, month + 1, min(day.day, monthrange(year, month + 1)[1]))


def full_years(since: date, on: date) -> int:
    years = on.year - since.year
    return years - (add_months(since, 12 * years) > on)


def joined(spans: Iterable[Span]) -> list[Span]:
    """The unbroken runs, in order. Overlaps and duplicates count once."""
    runs: list[Span] = []
    for span in sorted(spans):
        if runs and span.first <= runs[-1].last + DAY:
            runs[-1] = Span(runs[-1].first, max(runs[-1].last, span.last))
        else:
            runs.append(span)
    return runs


def total_days(runs: Iterable[Span]) -> int:
    return sum(run.days for run in runs)


def without(runs: Iterable[Span], taken: Iterable[Span]) -> list[Span]:
    left = list(runs)
    for gap in taken:
        sides = (Span(date.min, gap.first - DAY), Span(gap.last + DAY, date.max))
        left = [part for run in left for side in sides if (part := run.overlap(side)).days]
    return left


def shared(runs: Iterable[Span], others: Sequence[Span]) -> list[Span]:
    return joined(part for run in runs for other in others if (part := run.overlap(other)).days)
