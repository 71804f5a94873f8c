"""Automation against error as the threshold moves, as an SVG with a panel for decisions and one for facts."""

import math
from collections.abc import Callable, Sequence

from desk.evaluation.canvas import BOTTOM, FAINT, INK, LEFT, LINE, RIGHT, TOP, captions, svg, text
from desk.evaluation.figures import AtThreshold, Share

_LABEL_WIDTH, _LABEL_HEIGHT = 62, 14


def _error_axis_top(worst: float) -> float:
    """The least of 1, 2, 5, 10… per cent that holds every point."""
    scale = 10 ** math.floor(math.log10(max(worst, 1)))
    return float(next(step * scale for step in (1, 2, 5, 10) if step * scale >= worst))


def _axes(title: str, across: str, up: str, top: float) -> list[str]:
    parts = captions(title, across, up)
    for step in range(6):
        x, y = LEFT + (RIGHT - LEFT) * step / 5, BOTTOM - (BOTTOM - TOP) * step / 5
        parts += [
            f'<path d="M{LEFT} {y}H{RIGHT}" stroke="{"#e4e7eb" if step else FAINT}"/>',
            text(LEFT - 8, y + 4, f"{top * step / 5:g}%", "end"),
            text(x, BOTTOM + 20, f"{20 * step}%"),
        ]
    return parts


def _panel(title: str, across: str, up: str, points: list[tuple[float, Share, Share]]) -> str:
    """A point is a threshold, its automation and its error. Thresholds that land on one spot share a label."""
    top = _error_axis_top(max((error.percent or 0 for _, _, error in points), default=0))
    spots: dict[tuple[float, float], list[float]] = {}
    for threshold, automation, error in points:
        if automation.percent is not None:
            x = LEFT + (RIGHT - LEFT) * automation.percent / 100
            y = BOTTOM - (BOTTOM - TOP) * (error.percent or 0) / top
            spots.setdefault((round(x, 1), round(y, 1)), []).append(threshold)
    path = " ".join(f"{x},{y}" for x, y in spots)
    parts = [
        *_axes(title, across, up, top),
        f'<polyline points="{path}" fill="none" stroke="{LINE}" stroke-width="2"/>',
    ]
    labels: list[tuple[float, float]] = []
    for (x, y), thresholds in reversed(spots.items()):
        label_y, step = y - 10, _LABEL_HEIGHT if y < (TOP + BOTTOM) / 2 else -_LABEL_HEIGHT
        while any(abs(x - at) < _LABEL_WIDTH and abs(label_y - level) < _LABEL_HEIGHT for at, level in labels):
            label_y += step
        labels.append((x, label_y))
        name = "–".join(f"{threshold:g}" for threshold in sorted({min(thresholds), max(thresholds)}))
        parts += [
            f'<path d="M{x} {y}V{label_y:.1f}" stroke="#cbd2d9"/>',
            f'<circle cx="{x}" cy="{y}" r="4" fill="{LINE}" stroke="white"/>',
            text(x - 3, label_y, name, "end" if x > LEFT + _LABEL_WIDTH else "start", f'fill="{INK}"'),
        ]
    return "\n".join(parts)


def automation_plot(sweep: Sequence[AtThreshold], say: Callable[[str, str], str]) -> str:
    """`say` chooses between the English and the Russian wording."""
    decisions = _panel(
        say("Decisions", "Решения"),
        say("Claims decided without a handler", "Дела, решённые без специалиста"),
        say("Wrong among them", "Из них неверно"),
        [(at.threshold, at.automatic, at.wrong_decisions) for at in sweep],
    )
    facts = _panel(
        say("Facts", "Факты"),
        say("Facts read as sure", "Факты, прочитанные уверенно"),
        say("Wrong among them", "Из них неверно"),
        [(at.threshold, at.all_papers.facts_sure, at.all_papers.sure_but_wrong) for at in sweep],
    )
    title = say("Automation against error", "Автоматизация и ошибки")
    claims = sweep[0].automatic.of
    note = say(
        f"Each point is a confidence threshold; lower right is better. Claims: {claims}. No language model.",
        f"Точка — порог уверенности; чем правее и ниже, тем лучше. Дел: {claims}. Без языковой модели.",
    )
    return svg(title, note, [decisions, facts])
