"""DOCX files: what Word would show."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from xml.etree.ElementTree import Element

from extractors.opening.flow.blocks import (
    SMALLEST_POINTS,
    Block,
    BlockWriter,
    InsertedFile,
    Look,
    PageBreak,
    PastedPicture,
    Remarks,
    TableCell,
    TextTable,
    checkbox,
    is_aslant,
)
from extractors.opening.markup import EMU_IN_CM, attribute, centimetres, number
from extractors.opening.office.package import OfficePackage, linked
from extractors.opening.parts import UnreadPart

_UNSEEN = {"del", "moveFrom", "Fallback", "pPr", "sdtPr"}
_SIGNS = {"tab": "\t", "ptab": "\t", "cr": "\n", "br": "\n", "noBreakHyphen": "-"}
_OFF = ("0", "false", "none", "off")
_SWITCHES = {"u": "underlined", "strike": "struck", "dstrike": "struck", "vanish": "hidden"}
_RAISED_HALF_POINTS = 5
_LONGEST_ANCESTRY = 10


def docx_blocks(package: OfficePackage, main: str) -> Iterator[Block]:
    links = package.links(main)
    styles = {style.get("styleId"): style for part in linked(links, "styles") for style in package.xml(part)}
    document = package.xml(main)

    def margin(tag: str) -> list[str]:
        shown = (links.get(reference.get("id")) for reference in document.iter(tag))
        return list(dict.fromkeys(link.part for link in shown if link and link.part))

    def read(parts: list[str]) -> Iterator[Block]:
        for part in parts:
            yield from _DocxStory(package, part, styles).blocks(package.xml(part), Look())

    yield from read(margin("headerReference"))
    yield from _DocxStory(package, main, styles).blocks(document, Look())
    yield from read(linked(links, "footnotes", "endnotes") + margin("footerReference"))
    yield Remarks(list(read(linked(links, "comments"))))


class _DocxStory:
    """One part that holds text: the body, a header, the footnotes."""

    def __init__(self, package: OfficePackage, part: str, styles: dict[str | None, Element]) -> None:
        self._package = package
        self._links = package.links(part)
        self._styles = styles
        self._in_drop_down = False

    def blocks(self, holder: Element, look: Look) -> Iterator[Block]:
        for block in _seen(holder, ("p", "tbl", "altChunk")):
            if block.tag == "p":
                yield from self._paragraph(block, look)
            elif block.tag == "tbl":
                yield self._table(block, look)
            elif (part := self._part(block.get("id"))) and self._package.has(part):
                yield InsertedFile(part, self._package.read(part))
            else:
                yield UnreadPart("linked_content")

    def _part(self, link: str | None) -> str | None:
        return self._links[link].part if link in self._links else None

    def _table(self, table: Element, look: Look) -> TextTable:
        rows = []
        # A table's style may shade any of its cells.
        is_styled = any(style.find(".//shd") is not None for style in self._ancestry(table, "tblPr/tblStyle"))
        for row in _seen(table, ("tr",)):
            column, cells = number(attribute(row, "trPr/gridBefore", "val")), []
            for cell in _seen(row, ("tc",)):
                span = max(1, number(attribute(cell, "tcPr/gridSpan", "val")))
                shaded = look.shaded or is_styled or _is_shaded(cell.find("tcPr/shd"))
                cells.append(TableCell(list(self.blocks(cell, replace(look, shaded=shaded))), column, span))
                column += span
            rows.append(cells)
        return TextTable(rows, [max(1, number(column.get("w"))) for column in table.findall("tblGrid/gridCol")] or [1])

    def _ancestry(self, holder: Element, path: str) -> list[Element]:
        """The style that `holder` names and those it is based on, the most general first."""
        name, styles = attribute(holder, path, "val"), list[Element]()
        while name and name in self._styles and len(styles) < _LONGEST_ANCESTRY:
            styles.insert(0, self._styles[name])
            name = attribute(styles[0], "basedOn", "val")
        return styles

    def _paragraph(self, paragraph: Element, look: Look) -> list[Block]:
        out = BlockWriter()
        for holder in (*self._ancestry(paragraph, "pPr/pStyle"), paragraph):
            out.align = attribute(holder, "pPr/jc", "val") or out.align
            look = replace(look, shaded=True) if _is_shaded(holder.find("pPr/shd")) else look
            look = _formatted(look, holder.find("rPr"))
        if _is_on(paragraph.find("pPr/pageBreakBefore")):
            out.add(PageBreak())
        for run in _seen(paragraph, ("r", "subDoc")):
            own = look
            for holder in (*self._ancestry(run, "rPr/rStyle"), run):
                own = _formatted(own, holder.find("rPr"))
            out.attach(*[UnreadPart("linked_content")] * (run.tag == "subDoc"))
            for piece in run:
                self._write(piece, own, out)
        out.end_paragraph()
        if paragraph.find("pPr/sectPr") is not None and attribute(paragraph, "pPr/sectPr/type", "val") != "continuous":
            out.add(PageBreak())
        return out.take()

    def _write(self, piece: Element, look: Look, out: BlockWriter) -> None:
        if piece.tag == "t":
            out.write("" if self._in_drop_down else piece.text or "", look)
        elif piece.tag == "br" and piece.get("type") == "page":
            out.add(PageBreak())
        elif piece.tag in _SIGNS:
            out.write(_SIGNS[piece.tag], look)
        elif piece.tag == "sym":
            out.write(f" {chr(int(piece.get('char', '20'), 16))} ", look)
        elif piece.tag == "fldChar":
            out.write(_form_field(piece), look)
            # Some programs repeat the choice as the field's text.
            if piece.get("fldCharType") != "separate":
                self._in_drop_down = piece.find("ffData/ddList") is not None
        elif piece.tag != "rPr" and not look.hidden:
            out.attach(*self._drawn(piece))

    def _drawn(self, element: Element, shown: tuple[float, float] | None = None) -> Iterator[Block]:
        if element.tag == "txbxContent":
            yield from self.blocks(element, Look(shaded=True))
        elif element.tag in ("blip", "imagedata"):
            link = element.get("embed") or element.get("id") or element.get("link")
            yield from [PastedPicture(self._package.loader(self._part(link)), shown)] if link else []
        elif (embedded := element.find("OLEObject")) is not None:
            # Its picture only previews the file, which is opened with the package's other parts.
            yield from [] if self._package.has(self._part(embedded.get("id"))) else [UnreadPart("linked_content")]
        elif element.tag not in _UNSEEN and not _is_watermark(element):
            for child in element:
                yield from self._drawn(child, _size(element) or shown)


def _seen(holder: Iterable[Element], tags: tuple[str, ...]) -> Iterator[Element]:
    """Looks through content controls and tracked insertions, which may wrap anything."""
    for element in holder:
        if element.tag in _UNSEEN or element.find("trPr/del") is not None:
            continue
        yield from [element] if element.tag in tags else _seen(element, tags)


def _is_on(switch: Element | None) -> bool:
    return switch is not None and switch.get("val") not in _OFF


def _is_shaded(shading: Element | None) -> bool:
    if shading is None:
        return False
    return shading.get("fill", "auto").upper() not in ("AUTO", "FFFFFF") or shading.get("val") not in ("clear", "nil")


def _formatted(look: Look, properties: Element | None) -> Look:
    changes: dict[str, bool] = {}
    for setting in properties if properties is not None else ():
        value = setting.get("val", "")
        if name := _SWITCHES.get(setting.tag):
            changes[name] = changes.get(name, False) or _is_on(setting)
        elif setting.tag in ("vertAlign", "position"):
            changes["raised"] = changes.get("raised") or value == "superscript" or number(value) >= _RAISED_HALF_POINTS
        elif setting.tag == "color":
            changes["white"] = value.upper() == "FFFFFF"
        elif setting.tag == "sz":
            changes["tiny"] = 0 < number(value) < 2 * SMALLEST_POINTS
        elif (setting.tag == "shd" and _is_shaded(setting)) or (setting.tag == "highlight" and _is_on(setting)):
            changes["shaded"] = True
    return replace(look, **changes) if changes else look


def _form_field(start: Element) -> str:
    """Old-style fields keep their state here, and not in the text."""
    if (box := start.find("ffData/checkBox")) is not None:
        state = box.find("checked")
        return checkbox(_is_on(box.find("default") if state is None else state))
    if (choice := start.find("ffData/ddList")) is not None:
        index = number(attribute(choice, "result", "val") or attribute(choice, "default", "val"))
        return "".join(entry.get("val", "") for entry in choice.findall("listEntry")[index : index + 1])
    return ""


def _is_watermark(shape: Element) -> bool:
    if shape.find("txbx") is None and shape.find("textbox") is None:
        return False
    turn = re.search(r"rotation:-?(\d+)", shape.get("style", ""))
    return is_aslant(
        number(turn[1]) if turn else number((attribute(shape, "spPr/xfrm", "rot") or "").lstrip("-")) / 60_000
    )


def _size(drawing: Element) -> tuple[float, float] | None:
    if (extent := drawing.find("extent")) is not None:
        return number(extent.get("cx")) / EMU_IN_CM, number(extent.get("cy")) / EMU_IN_CM
    sides = dict(re.findall(r"(?<![\w-])(width|height):([^;]+)", drawing.get("style", "")))
    width, height = centimetres(sides.get("width")), centimetres(sides.get("height"))
    return (width, height) if width and height else None
