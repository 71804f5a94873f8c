"""A claimant's page as a sheet of the case file: its picture, its stored words made invisible, and outlined facts."""

import io
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Final

import pikepdf
from PIL import Image
from reportlab.lib.pagesizes import A4, landscape
from reportlab.lib.units import mm
from reportlab.lib.utils import simpleSplit
from reportlab.pdfbase.pdfmetrics import stringWidth
from reportlab.pdfgen.canvas import Canvas

from desk.letters.fonts import EMBEDDING, REGULAR, register_fonts
from desk.letters.sheet import printable
from extractors.page import Word
from rules.model.evidence import Box

_SIDE, _TOP, _BOTTOM = 10 * mm, 17 * mm, 12 * mm
_INVISIBLE: Final = 3
_OUTLINE_GAP = 2


@dataclass(frozen=True)
class CaseScan:
    caption: str
    jpeg: bytes | None
    """None when the page will not open."""
    words: Sequence[Word]
    outlined: Sequence[Box]


class _Placing:
    """Where a picture lies on its sheet, in points from the bottom left corner."""

    def __init__(self, jpeg: bytes | None) -> None:
        self.image = Image.open(io.BytesIO(jpeg)) if jpeg else None
        width, height = self.image.size if self.image else A4
        self.sheet = landscape(A4) if width > height else A4
        scale = min((self.sheet[0] - 2 * _SIDE) / width, (self.sheet[1] - _TOP - _BOTTOM) / height)
        self._width, self._height = width * scale, height * scale

    def of(self, box: Box) -> tuple[float, float, float, float]:
        """Left, bottom, width and height."""
        left, top, right, bottom = box
        x, y = (self.sheet[0] - self._width) / 2, self.sheet[1] - _TOP
        return (
            x + left * self._width,
            y - bottom * self._height,
            (right - left) * self._width,
            (bottom - top) * self._height,
        )


def sheets_of(scans: Sequence[CaseScan]) -> pikepdf.Pdf:
    register_fonts()
    placings, file = [_Placing(scan.jpeg) for scan in scans], io.BytesIO()
    with EMBEDDING:
        canvas = Canvas(file)
        for scan, placing in zip(scans, placings, strict=True):
            _draw(canvas, scan, placing)
        canvas.save()
    pdf = pikepdf.open(file)
    for page, scan, placing in zip(pdf.pages, scans, placings, strict=True):
        if scan.jpeg:
            _lay_under(pdf, page, scan.jpeg, placing)
    return pdf


def _draw(canvas: Canvas, scan: CaseScan, placing: _Placing) -> None:
    width, height = placing.sheet
    canvas.setPageSize(placing.sheet)
    canvas.setFont(REGULAR, 9)
    for number, line in enumerate(simpleSplit(printable(scan.caption), REGULAR, 9, width - 2 * _SIDE)[:2]):
        canvas.drawString(_SIDE, height - 10 * mm - 11 * number, line)
    if scan.jpeg is None:
        canvas.drawCentredString(width / 2, height / 2, "Страница повреждена и не открывается.")
    canvas.setStrokeColor("#999999")
    canvas.setLineWidth(0.3)
    canvas.rect(*placing.of((0, 0, 1, 1)))
    canvas.setStrokeColor("#d01818")
    canvas.setLineWidth(1.2)
    for left, bottom, wide, high in map(placing.of, scan.outlined):
        canvas.rect(left - _OUTLINE_GAP, bottom - _OUTLINE_GAP, wide + 2 * _OUTLINE_GAP, high + 2 * _OUTLINE_GAP)
    text = canvas.beginText()
    text.setTextRenderMode(_INVISIBLE)
    for word in scan.words:
        left, bottom, wide, high = placing.of(word.box)
        letters, size = printable(word.text), max(high, 1)
        text.setFont(REGULAR, size)
        text.setHorizScale(100 * max(wide, 1) / (stringWidth(letters, REGULAR, size) or 1))
        text.setTextOrigin(left, bottom + size / 5)
        text.textOut(f"{letters} ")
    canvas.drawText(text)
    canvas.showPage()


def _lay_under(pdf: pikepdf.Pdf, page: pikepdf.Page, jpeg: bytes, placing: _Placing) -> None:
    """The JPEG goes in as it is; ReportLab would decode it and make it a quarter larger."""
    image, name = placing.image, pikepdf.Name
    assert image
    colours = name.DeviceGray if image.mode == "L" else name.DeviceRGB
    picture = pdf.make_stream(jpeg, Type=name.XObject, Subtype=name.Image, Filter=name.DCTDecode, ColorSpace=colours)
    picture.Width, picture.Height, picture.BitsPerComponent = *image.size, 8
    left, bottom, width, height = placing.of((0, 0, 1, 1))
    shown = page.add_resource(picture, name.XObject, name.Scan)
    page.contents_add(f"q {width:.2f} 0 0 {height:.2f} {left:.2f} {bottom:.2f} cm {shown} Do Q".encode(), prepend=True)
