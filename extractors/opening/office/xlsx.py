"""XLSX files. Read here, since openpyxl makes an object for every cell of a merged range, however vast."""

import re
from collections.abc import Iterator
from dataclasses import replace
from xml.etree.ElementTree import Element

from extractors.opening.flow.blocks import Block, Look, PageBreak, Paragraph, PastedPicture, Remarks, paragraph
from extractors.opening.markup import EMU_IN_CM, attribute, number, parse_day
from extractors.opening.office.package import OfficePackage, linked
from extractors.opening.office.sheets import sheet_blocks, shown_number
from extractors.opening.parts import UnreadPart
from extractors.opening.typeset import TextRun

_ON = ("1", "true")
_CELL = re.compile(r"([A-Z]{1,3})\d+")
_ESCAPE = re.compile(r"_x([0-9A-F]{4})_")


def xlsx_blocks(package: OfficePackage, main: str) -> Iterator[Block]:
    book = _Workbook(package, main)
    links = package.links(main)
    for sheet in book.root.iter("sheet"):
        part = links[sheet.get("id")].part or ""
        if sheet.get("state", "visible") != "visible":
            for unseen in (part, *linked(package.links(part), "drawing", "comments")):
                package.pass_over(unseen)
        elif package.has(part):
            yield from book.sheet(part)
        else:
            yield UnreadPart("damaged_file")


class _Workbook:
    def __init__(self, package: OfficePackage, main: str) -> None:
        self._package = package
        self.root = package.xml(main)
        links = package.links(main)
        self._strings = [text for part in linked(links, "sharedStrings") for text in package.xml(part).findall("si")]
        styles = package.xml(next(iter(linked(links, "styles")), None))
        self._formats = {number(one.get("numFmtId")): one.get("formatCode", "") for one in styles.findall("numFmts/*")}
        self._fonts, self._fills = styles.findall("fonts/*"), styles.findall("fills/*")
        self._styles = styles.findall("cellXfs/*") or [Element("xf")]
        self._from_1904 = attribute(self.root, "workbookPr", "date1904") in _ON

    def sheet(self, part: str) -> Iterator[Block]:
        sheet, links = self._package.xml(part), self._package.links(part)
        hidden = [one for one in sheet.findall("cols/col") if one.get("hidden") in _ON]
        unseen = [range(number(one.get("min")), number(one.get("max")) + 1) for one in hidden]
        cells: dict[tuple[int, int], list[Block]] = {}
        at = 0
        for row in sheet.findall("sheetData/row"):
            at, column = number(row.get("r")) or at + 1, 0
            for cell in row.findall("c") if row.get("hidden") not in _ON else ():
                column = _column(cell) or column + 1
                if len(cell) and not any(column in span for span in unseen) and (blocks := self._cell(cell)):
                    cells[at, column] = blocks
        yield from sheet_blocks(cells, {number(one.get("id")) + 1 for one in sheet.findall("rowBreaks/brk")})
        for drawing in linked(links, "drawing"):
            yield from self._drawn(drawing)
        for comments in linked(links, "comments"):
            yield Remarks([Paragraph(_runs(text, Look())) for text in self._package.xml(comments).iter("text")])
        yield PageBreak()

    def _cell(self, cell: Element) -> list[Block]:
        style = self._styles[min(number(cell.get("s")), len(self._styles) - 1)]
        font, fill = number(style.get("fontId")), number(style.get("fillId"))
        look = Look(shaded=fill > 1)  # the first two fills are always blank
        look = _formatted(look, self._fonts[font] if font < len(self._fonts) else None)
        kind, value = cell.get("t", "n"), cell.findtext("v")
        if (inline := cell.find("is")) is not None:
            runs = _runs(inline, look)
        elif not value:
            # A formula that was saved without its result.
            return [UnreadPart("unread_part")] if cell.findtext("f") and kind != "str" else []
        elif kind == "s":
            runs = _runs(self._strings[int(value)], look)
        elif kind == "n":
            shown = shown_number(float(value), number(style.get("numFmtId")), self._formats, from_1904=self._from_1904)
            runs = [look.run(shown)]
        else:
            day = parse_day(value) if kind == "d" else None
            runs = [look.run(f"{day:%d.%m.%Y}" if day else ("нет", "да")[value in _ON] if kind == "b" else value)]
        is_centred = (attribute(style, "alignment", "horizontal") or "").startswith("center")
        return [Paragraph(runs, "center" if is_centred else "left")] if any(run.text.strip() for run in runs) else []

    def _drawn(self, part: str) -> Iterator[Block]:
        links = self._package.links(part)
        for anchor in self._package.xml(part):
            yield from (paragraph("".join(text.text or "" for text in line.iter("t"))) for line in anchor.iter("p"))
            width, height = (number(attribute(anchor, ".//ext[@cx]", side)) / EMU_IN_CM for side in ("cx", "cy"))
            for picture in anchor.iter("blip"):
                link = links.get(picture.get("embed"))
                yield PastedPicture(
                    self._package.loader(link.part if link else None), (width, height) if width else None
                )


def _column(cell: Element) -> int:
    column = 0
    for letter in found[1] if (found := _CELL.fullmatch(cell.get("r", ""))) else "":
        column = column * 26 + ord(letter) - ord("A") + 1
    return column


def _runs(text: Element, look: Look) -> list[TextRun]:
    return [
        _formatted(look, piece.find("rPr")).run(_ESCAPE.sub(" ", piece.findtext("t", "")))
        for piece in (text, *text.findall("r"))
    ]


def _formatted(look: Look, font: Element | None) -> Look:
    if font is None:
        return look
    on = {setting.tag for setting in font if setting.get("val") not in ("0", "false", "none")}
    return replace(
        look,
        underlined="u" in on,
        struck="strike" in on,
        raised=attribute(font, "vertAlign", "val") == "superscript",
        white=(attribute(font, "color", "rgb") or "").upper().endswith("FFFFFF"),
    )
