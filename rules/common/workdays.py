"""The Russian production calendar: a five-day week and federal days off."""

from datetime import date
from functools import cache

from holidays.countries.russia import Russia, RussiaStaticHolidays

from rules.common.periods import DAY

LAST_KNOWN_YEAR = max(RussiaStaticHolidays.special_public_holidays)
"""The government moves days off a year at a time; for later years only the fixed holidays are known."""


@cache
def _days_off(year: int) -> frozenset[date]:
    calendar = Russia(years=year)  # type: ignore[no-untyped-call]
    days = map(date.fromordinal, range(date(year, 1, 1).toordinal(), date(year + 1, 1, 1).toordinal()))
    return frozenset(day for day in days if not calendar.is_working_day(day))


def is_working(day: date) -> bool:
    return day not in _days_off(day.year)


def add_working_days(day: date, count: int) -> date:
    """Counting starts the day after `day`."""
    while count > 0:
        day += DAY
        count -= is_working(day)
    return day


def deadline_in_days(day: date, count: int) -> date:
    """A deadline to act that falls on a day off moves to the next working day (Civil Code 193)."""
    return add_working_days(day + (count - 1) * DAY, 1)
