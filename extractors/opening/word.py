"""DOCX files: the text that Word would show, and the scans that people paste into them."""

import posixpath
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass
from xml.etree.ElementTree import Element

from extractors.opening.markup import attribute, parse
from extractors.opening.settings import PageSettings
from extractors.opening.typeset import COLUMNS, ROWS, Line, TextPage, TextRun, set_paragraph, set_row

_CENTIMETRE = 360_000
_SCAN_SIDES = 5 * _CENTIMETRE, 8 * _CENTIMETRE
"""A picture shown at least this large is a page. A smaller one is a logo, a stamp or a signature."""
_UNSEEN = {"del", "moveFrom", "Fallback", "instrText", "pPr", "txbxContent"}
_SIGNS = {"tab": "\t", "ptab": "\t", "cr": "\n", "br": "\n", "noBreakHyphen": "-"}
_OFF = ("0", "false", "none", "off")


@dataclass(frozen=True)
class PastedScan:
    member: str


def main_part(archive: zipfile.ZipFile) -> str | None:
    return next((name for name in ("word/document.xml", "word/document2.xml") if name in archive.NameToInfo), None)


def word_pages(archive: zipfile.ZipFile, part: str, settings: PageSettings) -> list[TextPage | PastedScan]:
    def load(name: str) -> Element:
        with archive.open(name) as stream:
            return parse(stream, settings)

    links = f"word/_rels/{posixpath.basename(part)}.rels"
    targets = {
        link.get("Id"): posixpath.normpath(posixpath.join("word", link.get("Target", ""))).lstrip("/")
        for link in (load(links) if links in archive.NameToInfo else ())
    }
    document = load(part)

    def margin(tag: str) -> list[Element]:
        names = dict.fromkeys(targets.get(reference.get("id"), "") for reference in document.iter(tag))
        return [load(name) for name in names if name in archive.NameToInfo]

    pages: list[TextPage | PastedScan] = []
    page = TextPage()
    for block in _blocks([*margin("headerReference"), document, *margin("footerReference")]):
        if _is_on(block.find("pPr/pageBreakBefore")):
            page = _turn_over(pages, page)
        for line in _set_block(block, COLUMNS):
            if len(page.lines) >= ROWS:
                page = _turn_over(pages, page)
            if line or (page.lines and page.lines[-1]):
                page.lines.append(line)
        for link, is_scan in _pictures(block):
            if is_scan and targets.get(link) in archive.NameToInfo:
                page = _turn_over(pages, page)
                pages.append(PastedScan(targets[link]))
            else:
                page.has_pictures = True
        if _ends_page(block):
            page = _turn_over(pages, page)
        if len(pages) > settings.max_pages:
            break
    _turn_over(pages, page)
    return pages


def _turn_over(pages: list[TextPage | PastedScan], page: TextPage) -> TextPage:
    if any(page.lines):
        pages.append(page)
    return TextPage()


def _ends_page(block: Element) -> bool:
    new_section = block.find("pPr/sectPr") is not None and attribute(block, "pPr/sectPr/type", "val") != "continuous"
    return new_section or block.find(".//br[@type='page']") is not None


def _blocks(elements: list[Element], tags: tuple[str, ...] = ("p", "tbl")) -> Iterator[Element]:
    """Looks through content controls and tracked insertions, which may wrap anything."""
    for element in elements:
        if element.tag in tags:
            yield element
        elif element.tag not in _UNSEEN:
            yield from _blocks(list(element), tags)


def _set_block(block: Element, width: int) -> list[Line]:
    if block.tag == "tbl":
        return _set_table(block, width)
    lines = set_paragraph(_runs(block), width, attribute(block, "pPr/jc", "val") or "left")
    for box in _blocks(list(block), ("txbxContent",)):
        lines += _set_all(box, width)
    return lines


def _set_all(holder: Element, width: int) -> list[Line]:
    return [line for block in _blocks(list(holder)) for line in _set_block(block, width) if line]


def _set_table(table: Element, width: int) -> list[Line]:
    grid = [max(1, _number(column.get("w"))) for column in table.findall("tblGrid/gridCol")]
    lines = []
    for row in _blocks(list(table), ("tr",)):
        cells = list(_blocks(list(row), ("tc",)))
        spans = [max(1, _number(attribute(cell, "tcPr/gridSpan", "val"))) for cell in cells]
        at = _number(attribute(row, "trPr/gridBefore", "val"))
        columns = grid if at + sum(spans) <= len(grid) else [1] * min(at + sum(spans), 1000)
        placed = []
        for cell, span in zip(cells, spans, strict=True):
            left, right = (width * sum(columns[:edge]) // sum(columns) for edge in (at, at + span))
            if content := _set_all(cell, max(right - left - 2, 12)):
                placed.append((left, content))
            at += span
        lines += set_row(placed)
    return lines


def _number(text: str | None) -> int:
    return int(text) if text and text.isdecimal() else 0


def _is_on(switch: Element | None) -> bool:
    return switch is not None and switch.get("val") not in _OFF


def _runs(paragraph: Element) -> Iterator[TextRun]:
    for run in _blocks(list(paragraph), ("r",)):
        shaded = any(part.find(path) is not None for part, path in ((run, "rPr/shd"), (paragraph, "pPr/shd")))
        white = (attribute(run, "rPr/color", "val") or "").upper() == "FFFFFF" and not shaded
        if _is_on(run.find("rPr/vanish")) or white or 0 < _number(attribute(run, "rPr/sz", "val")) < 6:
            continue
        struck = _is_on(run.find("rPr/strike")) or _is_on(run.find("rPr/dstrike"))
        yield TextRun("".join(map(_text, run)), _is_on(run.find("rPr/u")), struck)


def _text(part: Element) -> str:
    if part.tag == "t":
        return (part.text or "").replace("\xad", "")
    if part.tag == "sym":
        return f" {chr(int(part.get('char', '20'), 16))} "
    if (box := part.find("ffData/checkBox")) is not None:
        state = box.find("checked")
        return " ☒ " if _is_on(box.find("default") if state is None else state) else " ☐ "
    return _SIGNS.get(part.tag, "")


def _pictures(block: Element) -> Iterator[tuple[str | None, bool]]:
    """Each picture's link, and whether it is large enough to be a page."""
    for drawing in (element for element in block.iter() if element.tag in ("drawing", "pict")):
        sides = sorted(_number(attribute(drawing, ".//extent", side)) for side in ("cx", "cy"))
        for picture in drawing.iter("blip"):
            yield picture.get("embed"), sides[0] >= _SCAN_SIDES[0] and sides[1] >= _SCAN_SIDES[1]
        # Old-style pictures give their size in a style sheet. Reading a logo as a page costs less than losing a scan.
        for picture in drawing.iter("imagedata"):
            yield picture.get("id"), block.find(".//blip") is None
