"""The geometry of the overview's stacked bars."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date, timedelta
from itertools import count

from desk.wording.speech import Speech

OUTCOMES = ("pay", "refuse", "incomplete", "review")
WIDTH, HEIGHT, MARGIN = 1200, 200, 56
_MOST_DAYS, _MOST_WEEKS = 45, 30
_MOST_LABELS = 16
_GRID_LINES = 4
_WIDEST_BAR = 44


@dataclass(frozen=True)
class Bar:
    label: str
    labelled: bool
    x: float
    width: float
    parts: list[tuple[str, int, float, float]]
    """Outcome, number of claims, top, height."""


@dataclass(frozen=True)
class Chart:
    bars: list[Bar]
    grid: list[tuple[int, float]]
    unit: str


def draw(by_day: Mapping[date, Counter[str]], first: date, last: date, say: Speech) -> Chart:
    days = (last - first).days + 1
    unit = "day" if days <= _MOST_DAYS else "week" if days <= 7 * _MOST_WEEKS else "month"
    buckets: dict[date, Counter[str]] = {}
    for day in (first + timedelta(offset) for offset in range(days)):
        start = {"day": day, "week": day - timedelta(day.weekday()), "month": day.replace(day=1)}[unit]
        buckets.setdefault(start, Counter()).update(by_day.get(day, {}))
    step = _round_step(max(bucket.total() for bucket in buckets.values()))
    scale, pitch = HEIGHT / (step * _GRID_LINES), (WIDTH - MARGIN) / len(buckets)
    width, every = min(pitch * 0.7, _WIDEST_BAR), -(-len(buckets) // _MOST_LABELS)
    bars = []
    for number, (start, bucket) in enumerate(buckets.items()):
        parts, top = [], float(HEIGHT)
        for outcome in filter(bucket.get, OUTCOMES):
            top -= bucket[outcome] * scale
            parts.append((outcome, bucket[outcome], round(top, 1), round(bucket[outcome] * scale, 1)))
        label = say.month(start) if unit == "month" else say(f"{start:%d.%m}", f"{start:%m-%d}")
        x = MARGIN + number * pitch + (pitch - width) / 2
        bars.append(Bar(label, (len(buckets) - 1 - number) % every == 0, round(x, 1), round(width, 1), parts))
    return Chart(bars, [(step * line, HEIGHT - step * line * scale) for line in range(_GRID_LINES + 1)], unit)


def _round_step(highest: int) -> int:
    steps = (digit * 10**power for power in count() for digit in (1, 2, 5))
    return int(next(step for step in steps if step * _GRID_LINES >= highest))
