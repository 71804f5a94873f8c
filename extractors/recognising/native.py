"""The words and the picture of a page set from an office file, mail or XML."""

from contextlib import suppress

from PIL import Image, ImageDraw, ImageFont

from extractors.opening.typeset import TextPage, TextRun
from extractors.page import Page, Word
from extractors.preparing.layout import Marks
from extractors.preparing.pixels import Rect
from extractors.recognising.marks import Placed, apply_marks

_COLUMN, _ROW, _TYPE_SIZE, _MARGIN = 12, 24, 20, 50
_FONTS = ("DejaVuSansMono.ttf", "LiberationMono-Regular.ttf", "Menlo.ttc", "Courier New.ttf")


def read_native(source: TextPage) -> Page:
    width, height = _size(source)
    rows: list[list[Placed]] = []
    for number, line in enumerate(source.lines):
        row = []
        for column, run in line:
            rect = _place(number, column, run)
            word = Word(
                text=run.text,
                box=rect.share_of(width, height),
                line=len(rows),
                underlined=run.underlined,
                struck=run.struck,
            )
            row.append(Placed(word, rect))
        if row:
            rows.append(row)
    apply_marks(rows, Marks([], [], []))
    return Page(
        method="native",
        words=[placed.word for row in rows for placed in row],
        aspect=round(width / height, 4),
        # An electronic original bears no stamps and needs none, so a count of 0 would mislead.
        stamps=None if source.is_electronic else 0,
        stamps_sure=not (source.is_electronic or source.has_pictures),
        stated=source.stated,
        cover_letter=source.cover_letter,
    )


def draw_native(source: TextPage) -> Image.Image:
    width, height = _size(source)
    scale = min(1.0, 4000 / max(width, height))
    image = Image.new("L", (max(1, round(width * scale)), max(1, round(height * scale))), 255)
    pen, font = ImageDraw.Draw(image), _font(max(1, _TYPE_SIZE * scale))
    for number, line in enumerate(source.lines):
        for column, run in line:
            left, top, right, bottom = (edge * scale for edge in _place(number, column, run))
            pen.text((left, top - 2 * scale), run.text, font=font, fill=0)
            for y in [bottom] * run.underlined + [(top + bottom) / 2] * run.struck:
                pen.line([(left, y), (right, y)], fill=0)
    return image


def _size(source: TextPage) -> tuple[int, int]:
    columns, rows = source.size
    return columns * _COLUMN + 2 * _MARGIN, rows * _ROW + 2 * _MARGIN


def _place(row: int, column: int, run: TextRun) -> Rect:
    left, top = _MARGIN + column * _COLUMN, _MARGIN + row * _ROW
    return Rect(left, top, left + len(run.text) * _COLUMN, top + _TYPE_SIZE)


def _font(size: float) -> ImageFont.FreeTypeFont | ImageFont.ImageFont:
    for name in _FONTS:
        with suppress(OSError):
            return ImageFont.truetype(name, size)
    return ImageFont.load_default(size)
