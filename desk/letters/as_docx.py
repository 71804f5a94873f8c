"""A sheet as DOCX: A4 in the usual Russian office style, or the insurer's letterhead."""

import io
from datetime import UTC, datetime

import docx
from docx.document import Document
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.table import WD_CELL_VERTICAL_ALIGNMENT
from docx.enum.text import WD_ALIGN_PARAGRAPH, WD_COLOR_INDEX
from docx.oxml.ns import qn
from docx.oxml.parser import OxmlElement
from docx.shared import Emu, Mm, Pt, RGBColor
from docx.table import Table
from docx.text.paragraph import Paragraph

from desk.letters.letterhead import Letterhead
from desk.letters.sheet import Columns, NumberedList, OfficeSheet, Passage, QrCode, SignatureLine, Text, pieces

DOCX_TYPE = "application/vnd.openxmlformats-officedocument.wordprocessingml.document"
_INDENT = Mm(12.5)


def as_docx(sheet: OfficeSheet, letterhead: Letterhead | None = None) -> bytes:
    document = _on_letterhead(letterhead) if letterhead else _plain_a4()
    about = document.core_properties
    about.title, about.language = sheet.title, "ru-RU"
    about.author = about.last_modified_by = about.comments = ""
    about.created = about.modified = datetime.now(UTC)
    typist = _Typist(document)
    if sheet.draft_mark:
        typist.passage(Passage(sheet.draft_mark, "title")).runs[0].font.color.rgb = RGBColor(0xB0, 0, 0)
    for part in sheet.parts:
        match part:
            case Passage():
                typist.passage(part)
            case NumberedList():
                typist.numbered(part)
            case Columns():
                typist.table(part)
            case SignatureLine():
                typist.signature(part)
            case QrCode():
                typist.qr_code(part)
    file = io.BytesIO()
    document.save(file)
    return file.getvalue()


def _plain_a4() -> Document:
    document = docx.Document()
    page = document.sections[0]
    page.page_width, page.page_height = Mm(210), Mm(297)
    page.left_margin, page.right_margin, page.top_margin, page.bottom_margin = Mm(30), Mm(15), Mm(20), Mm(20)
    normal = document.styles["Normal"]
    normal.font.name, normal.font.size = "Times New Roman", Pt(12)
    return document


def _on_letterhead(letterhead: Letterhead) -> Document:
    document = docx.Document(io.BytesIO(letterhead.content))
    for paragraph in reversed(document.paragraphs):
        if paragraph._p.getnext().tag != qn("w:sectPr") or paragraph.runs or paragraph._p.xpath(".//w:pBdr"):
            break
        document.element.body.remove(paragraph._p)
    return document


class _Typist:
    """Uses no style of the document but its default, since a letterhead may have no other."""

    def __init__(self, document: Document) -> None:
        self._document = document
        page = document.sections[-1]
        self._width = (page.page_width or Mm(210)) - (page.left_margin or 0) - (page.right_margin or 0)
        self._style = style = document.styles.add_style("Claim letter", WD_STYLE_TYPE.PARAGRAPH)
        style.base_style = document.styles.default(WD_STYLE_TYPE.PARAGRAPH)
        style.paragraph_format.space_after, style.paragraph_format.line_spacing = Pt(6), 1
        style.element.get_or_add_rPr().append(OxmlElement("w:lang", {qn("w:val"): "ru-RU"}))
        self._cell_style = cell = document.styles.add_style("Claim letter cell", WD_STYLE_TYPE.PARAGRAPH)
        cell.base_style, cell.font.size = style, Pt(11)
        cell.paragraph_format.space_before = cell.paragraph_format.space_after = Pt(1)

    def passage(self, passage: Passage) -> Paragraph:
        paragraph = self._paragraph(passage.text, bold=passage.look in ("title", "heading"))
        layout = paragraph.paragraph_format
        if passage.look == "body":
            layout.alignment, layout.first_line_indent = WD_ALIGN_PARAGRAPH.JUSTIFY, _INDENT
        elif passage.look == "heading":
            layout.space_before, layout.keep_with_next = Pt(10), True
        else:
            layout.alignment, layout.keep_with_next = WD_ALIGN_PARAGRAPH.CENTER, True
        return paragraph

    def numbered(self, numbered: NumberedList) -> None:
        for number, item in enumerate(numbered.items, 1):
            layout = self._paragraph(f"{number}.\t{item}").paragraph_format
            layout.alignment, layout.space_after = WD_ALIGN_PARAGRAPH.JUSTIFY, Pt(3)
            layout.left_indent, layout.first_line_indent = _INDENT, -Mm(7.5)
            layout.tab_stops.add_tab_stop(_INDENT)

    def table(self, columns: Columns) -> Table:
        table: Table = self._document.add_table(len(columns.rows), len(columns.shares))
        if columns.ruled:
            borders = OxmlElement("w:tblBorders")
            for side in ("top", "left", "bottom", "right", "insideH", "insideV"):
                borders.append(OxmlElement(f"w:{side}", {qn("w:val"): "single", qn("w:sz"): "4"}))
            table._tbl.tblPr.insert_element_before(borders, "w:tblLayout", "w:tblLook")
        table.autofit = False
        for column, share in zip(table.columns, columns.shares, strict=True):
            column.width = Emu(self._width * share // 100)
        for number, (row, texts) in enumerate(zip(table.rows, columns.rows, strict=True)):
            row._tr.get_or_add_trPr().append(OxmlElement("w:cantSplit"))
            for cell, text, column in zip(row.cells, texts, table.columns, strict=True):
                cell.width = column.width or Mm(0)
                cell.paragraphs[0].style = self._cell_style if columns.ruled else self._style
                _write(cell.paragraphs[0], text, bold=columns.is_bold(number))
            if columns.sums:
                row.cells[-1].paragraphs[0].alignment = WD_ALIGN_PARAGRAPH.RIGHT
        return table

    def signature(self, signature: SignatureLine) -> None:
        # A signature must not stand alone on its page.
        self._document.paragraphs[-1].paragraph_format.keep_with_next = True
        row = self.table(Columns([[signature.post, "______________", signature.name]], (42, 22, 36), ruled=False)).rows[
            0
        ]
        for cell in row.cells:
            cell.vertical_alignment = WD_CELL_VERTICAL_ALIGNMENT.BOTTOM
            cell.paragraphs[0].paragraph_format.space_before = Pt(12)
        row.cells[-1].paragraphs[0].alignment = WD_ALIGN_PARAGRAPH.RIGHT

    def qr_code(self, code: QrCode) -> None:
        picture, words = self.table(Columns([["", f"{code.text}\n{code.url}"]], (22, 78), ruled=False)).rows[0].cells
        picture.paragraphs[0].add_run().add_picture(code.png(), width=Mm(32))
        words.vertical_alignment = WD_CELL_VERTICAL_ALIGNMENT.CENTER

    def _paragraph(self, text: Text, *, bold: bool = False) -> Paragraph:
        return _write(self._document.add_paragraph(style=self._style), text, bold=bold)


def _write(paragraph: Paragraph, text: Text, *, bold: bool = False) -> Paragraph:
    for piece, is_blank in pieces(text):
        run = paragraph.add_run(piece)
        run.bold = bold or None
        if is_blank:
            run.font.highlight_color = WD_COLOR_INDEX.YELLOW
    return paragraph
