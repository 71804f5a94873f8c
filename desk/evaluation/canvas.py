"""What the plots of an evaluation share: an SVG with a heading and panels side by side."""

from collections.abc import Sequence
from xml.sax.saxutils import escape

_PANEL_WIDTH, _HEIGHT = 480, 420
LEFT, RIGHT, TOP, BOTTOM = 70, 450, 100, 350
INK, FAINT, LINE = "#1f2933", "#616e7c", "#1d63b8"


def text(x: float, y: float, words: str, anchor: str = "middle", more: str = f'fill="{FAINT}"') -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}" {more}>{escape(words)}</text>'


def captions(title: str, across: str, up: str) -> list[str]:
    return [
        text(LEFT, TOP - 26, title, "start", f'fill="{INK}" font-size="14" font-weight="bold"'),
        text((LEFT + RIGHT) / 2, BOTTOM + 44, across),
        f'<g transform="translate({LEFT - 48} {(TOP + BOTTOM) / 2}) rotate(-90)">{text(0, 0, up)}</g>',
    ]


def svg(title: str, note: str, panels: Sequence[str]) -> str:
    width = len(panels) * _PANEL_WIDTH
    placed = "\n".join(
        f'<g transform="translate({place * _PANEL_WIDTH})">{panel}</g>' for place, panel in enumerate(panels)
    )
    heading = text(LEFT, 28, title, "start", f'fill="{INK}" font-size="18" font-weight="bold"')
    return f"""<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{_HEIGHT}"
 viewBox="0 0 {width} {_HEIGHT}" font-family="sans-serif" font-size="12" role="img">
<title>{escape(title)}</title>
<rect width="100%" height="100%" fill="white"/>
{heading}
{text(LEFT, 47, note, "start")}
{placed}
</svg>
"""
