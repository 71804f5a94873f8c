"""A sheet of A4 in the usual Russian office style. The only module here that knows DOCX."""

import io
import re
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import UTC, datetime
from typing import TypeAlias

import docx
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH, WD_COLOR_INDEX, WD_TAB_ALIGNMENT
from docx.oxml.ns import qn
from docx.oxml.parser import OxmlElement
from docx.shared import Mm, Pt
from docx.text.paragraph import Paragraph

_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_TEXT_WIDTH_MM = 165
_INDENT = Mm(12.5)


@dataclass(frozen=True)
class Blank:
    """Something that we do not know. It is highlighted, so that the handler does not send it unfilled."""

    what: str


Text: TypeAlias = str | Blank | Sequence[str | Blank]


class OfficeSheet:
    def __init__(self, title: str, author: str) -> None:
        self._document = document = docx.Document()
        page = document.sections[0]
        page.page_width, page.page_height = Mm(210), Mm(297)
        page.left_margin, page.right_margin, page.top_margin, page.bottom_margin = Mm(30), Mm(15), Mm(20), Mm(20)
        normal = document.styles["Normal"]
        normal.font.name, normal.font.size = "Times New Roman", Pt(12)
        normal.paragraph_format.space_after, normal.paragraph_format.line_spacing = Pt(6), 1
        normal.element.get_or_add_rPr().append(OxmlElement("w:lang", {qn("w:val"): "ru-RU"}))
        self._cell_style = document.styles.add_style("Cell", WD_STYLE_TYPE.PARAGRAPH)
        self._cell_style.base_style, self._cell_style.font.size = normal, Pt(11)
        self._cell_style.paragraph_format.space_before = self._cell_style.paragraph_format.space_after = Pt(1)
        about = document.core_properties
        about.title, about.comments, about.language = _clean(title), "", "ru-RU"
        about.author = about.last_modified_by = _clean(author)[:255]
        about.created = about.modified = datetime.now(UTC)

    def centred(self, text: Text, *, bold: bool = False) -> None:
        paragraph = self._paragraph(text, bold=bold)
        paragraph.alignment = WD_ALIGN_PARAGRAPH.CENTER
        paragraph.paragraph_format.keep_with_next = True

    def heading(self, text: Text) -> None:
        layout = self._paragraph(text, bold=True).paragraph_format
        layout.space_before, layout.keep_with_next = Pt(10), True

    def body(self, text: Text) -> None:
        paragraph = self._paragraph(text)
        paragraph.alignment = WD_ALIGN_PARAGRAPH.JUSTIFY
        paragraph.paragraph_format.first_line_indent = _INDENT

    def numbered(self, items: Sequence[str]) -> None:
        """A list of Word's own, which renumbers itself when the handler strikes out a line."""
        numbering = self._document.part.numbering_part.element
        style = self._document.styles["List Number"]
        own = numbering.add_num(numbering.num_having_numId(style.element.pPr.numPr.numId.val).abstractNumId.val)
        own.add_lvlOverride(0).add_startOverride(1)
        for item in items:
            paragraph = self._paragraph(item)
            paragraph.style, paragraph.alignment = style, WD_ALIGN_PARAGRAPH.JUSTIFY
            layout = paragraph.paragraph_format
            layout.left_indent, layout.first_line_indent = _INDENT, -Mm(7.5)
            layout.tab_stops.add_tab_stop(_INDENT)
            mark = paragraph._p.get_or_add_pPr().get_or_add_numPr()
            mark.get_or_add_numId().val = own.numId

    def table(
        self, rows: Sequence[Sequence[Text]], shares: Sequence[int], *, ruled: bool = True, sums: bool = False
    ) -> None:
        """`shares` are the columns' widths in percent. With `sums`, the first and last rows are a head and a total."""
        table = self._document.add_table(len(rows), len(shares), "Table Grid" if ruled else None)
        table.autofit = False
        for column, share in zip(table.columns, shares, strict=True):
            column.width = Mm(_TEXT_WIDTH_MM * share / 100)
        for number, (row, texts) in enumerate(zip(table.rows, rows, strict=True)):
            row._tr.get_or_add_trPr().append(OxmlElement("w:cantSplit"))
            for cell, text, column in zip(row.cells, texts, table.columns, strict=True):
                cell.width = column.width or Mm(0)
                _write(cell.paragraphs[0], text, bold=sums and number in (0, len(rows) - 1))
                if ruled:
                    cell.paragraphs[0].style = self._cell_style
            if sums:
                row.cells[-1].paragraphs[0].alignment = WD_ALIGN_PARAGRAPH.RIGHT

    def signature(self, post: Text, name: Text) -> None:
        paragraph = self._paragraph(post)
        _write(paragraph, "\t______________\t")
        _write(paragraph, name)
        layout = paragraph.paragraph_format
        layout.space_before, layout.keep_together = Pt(18), True
        layout.tab_stops.add_tab_stop(Mm(70))
        layout.tab_stops.add_tab_stop(Mm(_TEXT_WIDTH_MM), WD_TAB_ALIGNMENT.RIGHT)
        # A signature must not stand alone on its page.
        self._document.paragraphs[-2].paragraph_format.keep_with_next = True

    def content(self) -> bytes:
        file = io.BytesIO()
        self._document.save(file)
        return file.getvalue()

    def _paragraph(self, text: Text, *, bold: bool = False) -> Paragraph:
        return _write(self._document.add_paragraph(), text, bold=bold)


def _write(paragraph: Paragraph, text: Text, *, bold: bool = False) -> Paragraph:
    for piece in [text] if isinstance(text, str | Blank) else text:
        run = paragraph.add_run(f"[{piece.what}]" if isinstance(piece, Blank) else _clean(piece))
        run.bold = bold or None
        if isinstance(piece, Blank):
            run.font.highlight_color = WD_COLOR_INDEX.YELLOW
    return paragraph


def _clean(text: str) -> str:
    return _NOT_XML.sub(" ", text).replace("\u00a0₽", "\u00a0руб.").replace("руб..", "руб.")
