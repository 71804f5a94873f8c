from datetime import date

import pytest

from rules.common.periods import Span, add_months, full_years, joined
from rules.common.workdays import LAST_KNOWN_YEAR, add_working_days, is_working
from tests.rules.builders import decided

# From the government's decrees: weekdays off, Saturdays worked, and the year's working days.
CALENDAR = {
    2023: ("02.01 03.01 04.01 05.01 06.01 23.02 24.02 08.03 01.05 08.05 09.05 12.06 06.11", "", 247),
    2024: (
        "01.01 02.01 03.01 04.01 05.01 08.01 23.02 08.03 29.04 30.04 01.05 09.05 10.05 12.06 04.11 30.12 31.12",
        "27.04 02.11 28.12",
        248,
    ),
    2025: ("01.01 02.01 03.01 06.01 07.01 08.01 01.05 02.05 08.05 09.05 12.06 13.06 03.11 04.11 31.12", "01.11", 247),
    2026: ("01.01 02.01 05.01 06.01 07.01 08.01 09.01 23.02 09.03 01.05 11.05 12.06 04.11 31.12", "", 247),
    2027: ("01.01 04.01 05.01 06.01 07.01 08.01 22.02 23.02 08.03 03.05 10.05 14.06 04.11 05.11 31.12", "20.02", 247),
}


@pytest.mark.parametrize("year", CALENDAR)
def test_every_day_agrees_with_the_production_calendar(year):
    days = [date.fromordinal(n) for n in range(date(year, 1, 1).toordinal(), date(year + 1, 1, 1).toordinal())]
    off = " ".join(f"{day:%d.%m}" for day in days if day.weekday() < 5 and not is_working(day))
    worked = " ".join(f"{day:%d.%m}" for day in days if day.weekday() >= 5 and is_working(day))
    assert (off, worked, sum(map(is_working, days))) == CALENDAR[year]


def test_working_days_count_from_the_next_day_across_the_new_year():
    assert add_working_days(date(2024, 12, 27), 2) == date(2025, 1, 9)


@pytest.mark.parametrize(("month", "provisional"), [(10, False), (12, True)])
def test_a_deadline_in_a_year_without_its_decree_is_provisional(month, provisional):
    result = decided("sogaz-accident", "leave", {"received_on": date(LAST_KNOWN_YEAR, month, 1)})
    assert result.deadlines.provisional is provisional


def test_a_period_ends_on_the_matching_date_or_the_months_last():
    assert add_months(date(2025, 3, 15), 2) == date(2025, 5, 15)
    assert add_months(date(2023, 12, 31), 2) == date(2024, 2, 29)
    assert [full_years(date(2004, 2, 29), date(2022, 2, day)) for day in (27, 28)] == [17, 18]


def test_overlapping_and_adjoining_periods_join():
    def june(first, last):
        return Span(date(2025, 6, first), date(2025, 6, last))

    assert joined([june(12, 13), june(6, 10), june(1, 5), june(2, 3)]) == [june(1, 10), june(12, 13)]
