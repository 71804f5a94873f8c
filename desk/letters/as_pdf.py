"""A sheet as PDF, set like its DOCX and with no office program."""

import io
from collections.abc import Iterator
from typing import Any
from xml.sax.saxutils import escape

from reportlab.lib.enums import TA_CENTER, TA_JUSTIFY, TA_LEFT, TA_RIGHT
from reportlab.lib.pagesizes import A4
from reportlab.lib.styles import ParagraphStyle
from reportlab.lib.units import mm
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import BaseDocTemplate, Flowable, Frame, Image, PageTemplate, Paragraph, Spacer, Table

from desk.letters.fonts import BOLD, EMBEDDING, REGULAR, register_fonts
from desk.letters.letterhead import Letterhead, LetterheadLine, Logo
from desk.letters.sheet import (
    Columns,
    NumberedList,
    OfficeSheet,
    Passage,
    QrCode,
    SheetPart,
    SignatureLine,
    Text,
    pieces,
)

PDF_TYPE = "application/pdf"
_LEFT, _WIDTH, _MARGIN = 30 * mm, 165 * mm, 20 * mm
_HIGHEST_LOGO = 60 * mm
_PLAIN = ParagraphStyle("plain", fontName=REGULAR, fontSize=12, leading=14, spaceAfter=6)
_CELL = ParagraphStyle("cell", _PLAIN, fontSize=10.5, leading=12.5)
_ITEM = ParagraphStyle("item", _PLAIN, alignment=TA_JUSTIFY, leftIndent=12.5 * mm, bulletIndent=5 * mm, spaceAfter=3)
_ITEM.bulletFontName, _ITEM.bulletFontSize = REGULAR, _PLAIN.fontSize
_LOOKS = {
    "body": ParagraphStyle("body", _PLAIN, alignment=TA_JUSTIFY, firstLineIndent=12.5 * mm, spaceBefore=6),
    "centred": ParagraphStyle("centred", _PLAIN, alignment=TA_CENTER),
    "title": ParagraphStyle("title", _PLAIN, alignment=TA_CENTER, fontName=BOLD),
    "heading": ParagraphStyle("heading", _PLAIN, fontName=BOLD, spaceBefore=10, keepWithNext=True),
}
_ALIGNMENTS: dict[str, Any] = {"center": TA_CENTER, "right": TA_RIGHT, "end": TA_RIGHT}


def as_pdf(sheet: OfficeSheet, letterhead: Letterhead | None = None) -> bytes:
    """Each heading is a bookmark."""
    register_fonts()
    story = [*map(_letterhead_line, letterhead.top), Spacer(0, 6 * mm)] if letterhead else []
    for part in sheet.parts:
        if isinstance(part, SignatureLine):
            story[-1].keepWithNext = True
        story += _flowables(part)
    file = io.BytesIO()
    with EMBEDDING:
        _Pages(file, sheet, [_letterhead_line(line) for line in letterhead.bottom] if letterhead else []).build(story)
    return file.getvalue()


class _Pages(BaseDocTemplate):
    def __init__(self, file: io.BytesIO, sheet: OfficeSheet, footer: list[Flowable]) -> None:
        super().__init__(file, pagesize=A4, title=sheet.title, author="", lang="ru-RU", initialFontName=REGULAR)
        self._draft_mark, self._footer = sheet.draft_mark, footer
        self._heights = [line.wrap(_WIDTH, A4[1])[1] for line in footer]
        bottom = max(_MARGIN, sum(self._heights) + 14 * mm)
        frame = Frame(_LEFT, bottom, _WIDTH, A4[1] - _MARGIN - bottom, 0, 0, 0, 0)
        self.addPageTemplates(PageTemplate(frames=[frame], onPage=self._furnish))

    def afterFlowable(self, flowable: Flowable) -> None:
        if isinstance(flowable, Paragraph) and flowable.style.name == "heading":
            self.canv.bookmarkPage(key := str(id(flowable)))
            self.canv.addOutlineEntry(flowable.getPlainText(), key)

    def _furnish(self, canvas: Canvas, _: object) -> None:
        for number, line in enumerate(self._footer):
            line.drawOn(canvas, _LEFT, 10 * mm + sum(self._heights[number + 1 :]))
        if self._draft_mark:
            canvas.saveState()
            canvas.setFont(BOLD, 11)
            canvas.setFillColor("#b00000")
            canvas.drawCentredString(_LEFT + _WIDTH / 2, A4[1] - 13 * mm, self._draft_mark)
            canvas.restoreState()


def _flowables(part: SheetPart) -> Iterator[Flowable]:
    match part:
        case Passage():
            yield Paragraph(_markup(part.text), _LOOKS[part.look])
        case NumberedList():
            yield from (Paragraph(_markup(item), _ITEM, f"{number}.") for number, item in enumerate(part.items, 1))
        case Columns():
            yield _table(part)
        case SignatureLine():
            name = Paragraph(_markup(part.name), ParagraphStyle("name", _PLAIN, alignment=TA_RIGHT))
            cells = [Paragraph(_markup(part.post), _PLAIN), Paragraph("_" * 12, _PLAIN), name]
            yield Table([cells], _widths(42, 22, 36), style=_flush("BOTTOM"), spaceBefore=14)
        case QrCode():
            link = f'<a href="{escape(part.url)}">{escape(part.url)}</a>'
            words = Paragraph(f"{_markup(part.text)}<br/>{link}", _PLAIN)
            yield Table([[Image(part.png(), 32 * mm, 32 * mm), words]], _widths(22, 78), style=_flush("MIDDLE"))


def _table(columns: Columns) -> Table:
    rows = []
    for number, row in enumerate(columns.rows):
        style = ParagraphStyle(
            "row", _CELL if columns.ruled else _PLAIN, fontName=BOLD if columns.is_bold(number) else REGULAR
        )
        last = ParagraphStyle("last", style, alignment=TA_RIGHT if columns.sums else TA_LEFT)
        rows.append([*(Paragraph(_markup(text), style) for text in row[:-1]), Paragraph(_markup(row[-1]), last)])
    lines: list[Any] = [("GRID", (0, 0), (-1, -1), 0.5, "black"), ("VALIGN", (0, 0), (-1, -1), "TOP")]
    looks = lines if columns.ruled else _flush("TOP")
    return Table(rows, _widths(*columns.shares), style=looks, repeatRows=int(columns.head), splitInRow=1)


def _widths(*shares: int) -> list[float]:
    return [_WIDTH * share / 100 for share in shares]


def _flush(alignment: str) -> list[Any]:
    everywhere = (0, 0), (-1, -1)
    return [("VALIGN", *everywhere, alignment), ("LEFTPADDING", *everywhere, 0), ("RIGHTPADDING", *everywhere, 0)]


def _letterhead_line(line: LetterheadLine) -> Flowable:
    alignment = _ALIGNMENTS.get(line.alignment, TA_LEFT)
    if isinstance(logo := line.content, Logo):
        scale = min(1, _WIDTH / logo.width, _HIGHEST_LOGO / logo.height)
        return Image(io.BytesIO(logo.content), logo.width * scale, logo.height * scale, hAlign=alignment)
    style = ParagraphStyle(
        "letterhead", _CELL, alignment=alignment, spaceAfter=0, fontName=BOLD if line.bold else REGULAR
    )
    return Paragraph(_markup(logo), style)


def _markup(text: Text) -> str:
    marked = (f'<font backColor="yellow">{piece}</font>' if blank else escape(piece) for piece, blank in pieces(text))
    return "".join(marked).replace("\n", "<br/>")
