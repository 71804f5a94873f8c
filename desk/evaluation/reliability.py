"""Stated confidence against how often facts were right, as an SVG. On the diagonal, confidence means what it says."""

from collections.abc import Callable, Sequence
from math import log

from scipy.stats import binomtest

from desk.evaluation.canvas import BOTTOM, FAINT, INK, LEFT, LINE, RIGHT, TOP, captions, svg, text
from desk.evaluation.figures import Band

_TICKS = (0.1, 0.5, 0.8, 0.9, 0.95, 0.99, 0.999)


def _along(share: float) -> float:
    """From 0 to 1 in log-odds, since all that matters happens above 90%."""
    first, own, last = (log(at / (1 - at)) for at in (_TICKS[0], min(max(share, _TICKS[0]), _TICKS[-1]), _TICKS[-1]))
    return (own - first) / (last - first)


def _x(share: float) -> float:
    return round(LEFT + (RIGHT - LEFT) * _along(share), 1)


def _y(share: float) -> float:
    return round(BOTTOM - (BOTTOM - TOP) * _along(share), 1)


def _point(band: Band) -> list[str]:
    right = binomtest(band.right.count, band.right.of)
    low, high = right.proportion_ci(method="wilson")
    x = _x(band.mean_confidence)
    return [
        f'<path d="M{x} {_y(low)}V{_y(high)}" stroke="{LINE}"/>',
        f'<circle cx="{x}" cy="{_y(right.statistic)}" r="4" fill="{LINE}" stroke="white"/>',
        text(x, min(_y(low) + 13, BOTTOM - 3), str(band.right.of), more=f'fill="{INK}" font-size="10"'),
    ]


def reliability_plot(bands: Sequence[Band], say: Callable[[str, str], str]) -> str:
    """`say` chooses between the English and the Russian wording."""
    parts = captions(
        say("Facts", "Факты"), say("Stated confidence", "Заявленная уверенность"), say("Right", "Из них верно")
    )
    for tick in _TICKS:
        parts += [
            f'<path d="M{LEFT} {_y(tick)}H{RIGHT}" stroke="#e4e7eb"/>',
            text(LEFT - 8, _y(tick) + 4, f"{100 * tick:g}%", "end"),
            text(_x(tick), BOTTOM + 20, f"{100 * tick:g}%"),
        ]
    parts.append(f'<path d="M{LEFT} {BOTTOM}L{RIGHT} {TOP}" stroke="{FAINT}" stroke-dasharray="4 4"/>')
    parts += [part for band in bands if band.right.of for part in _point(band)]
    note = say(
        "Below the diagonal is too sure. Bars: 95% intervals, with counts.",
        "Ниже диагонали — уверенность завышена. Отрезки: интервалы 95%.",
    )
    return svg(say("Reliability", "Надёжность уверенности"), note, ["\n".join(parts)])
