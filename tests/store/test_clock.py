from datetime import date, datetime

import pytest

from store import clock


@pytest.fixture
def in_zone(monkeypatch):
    def move(name):
        monkeypatch.setenv("CLAIM_INTAKE_TIME_ZONE", name)
        clock.zone.cache_clear()

    yield move
    clock.zone.cache_clear()


def test_a_night_in_moscow_is_already_the_next_day():
    assert clock.local(datetime(2025, 7, 6, 23)).date() == date(2025, 7, 7)
    assert clock.start_of(date(2025, 7, 7)) == datetime(2025, 7, 6, 21)


def test_today_follows_the_setting_not_the_machine(in_zone):
    in_zone("Pacific/Pago_Pago")
    behind = clock.today()
    in_zone("Pacific/Kiritimati")
    assert clock.today() > behind
