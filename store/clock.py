"""The insurer's calendar day, which deadlines count from wherever the machine stands."""

from datetime import UTC, date, datetime, time
from functools import cache
from zoneinfo import ZoneInfo

from pydantic import Field
from pydantic_settings import BaseSettings, SettingsConfigDict


class ClockSettings(BaseSettings):
    model_config = SettingsConfigDict(env_prefix="CLAIM_INTAKE_", env_ignore_empty=True)

    time_zone: ZoneInfo = Field(
        default=ZoneInfo("Europe/Moscow"), description="The insurer's time zone: it dates claims, letters and reports."
    )


@cache
def zone() -> ZoneInfo:
    return ClockSettings().time_zone


def today() -> date:
    return datetime.now(zone()).date()


def local(stored: datetime) -> datetime:
    """A stored time, which is UTC with no zone attached, as the insurer's clock showed it."""
    return stored.replace(tzinfo=UTC).astimezone(zone())


def start_of(day: date) -> datetime:
    """When the insurer's day began, as a stored time."""
    return datetime.combine(day, time(), zone()).astimezone(UTC).replace(tzinfo=None)
