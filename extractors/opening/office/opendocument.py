"""OpenDocument text and spreadsheets (ODT, ODS): what LibreOffice would show."""

import math
import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from xml.etree.ElementTree import Element

from extractors.opening.flow.blocks import (
    POINTS_IN_CM,
    SMALLEST_POINTS,
    Block,
    BlockWriter,
    Look,
    PageBreak,
    Paragraph,
    PastedPicture,
    Remarks,
    TableCell,
    TextTable,
    checkbox,
    is_aslant,
)
from extractors.opening.markup import centimetres, number, parse_day
from extractors.opening.office.package import OfficePackage, resolved
from extractors.opening.parts import UnreadPart
from extractors.problems import Unreadable

_UNSEEN = ("tracked-changes", "forms", "note-citation", "title", "desc", "creator", "creator-initials", "date-string")
_SIGNS = {"tab": "\t", "line-break": "\n", "s": " "}
_FRAMES = ("frame", "custom-shape", "rect", "g")
_COLLAPSED = ("collapse", "filter")
_MOST_REPEATS = 100
_LONGEST_ANCESTRY = 10
_TURN = re.compile(r"rotate ?\((-?\d+\.?\d*)\)")
_GROUPED = re.compile(r"-?\d{1,3}(,\d{3})+(\.\d+)?")
_SPACES = re.compile(r"[ \t\r\n]+")


def opendocument_blocks(package: OfficePackage) -> Iterator[Block]:
    if package.xml("META-INF/manifest.xml").find(".//encryption-data") is not None:
        raise Unreadable("password_protected")
    content, styles = package.xml("content.xml"), package.xml("styles.xml")
    if (body := content.find("body/text")) is None and (body := content.find("body/spreadsheet")) is None:
        raise Unreadable("unsupported_format")
    text = _OpenDocument(
        package, content, [styles.find("styles"), content.find("automatic-styles")], body.tag != "text"
    )
    margins = _OpenDocument(
        package, styles, [styles.find("styles"), styles.find("automatic-styles")], is_spreadsheet=False
    )

    def margin(tag: str) -> Iterator[Block]:
        """A spreadsheet's hold only its name and the page's number."""
        for one in styles.findall("master-styles/*/*") if body.tag == "text" else ():
            yield from margins.blocks(one, Look()) if one.tag.startswith(tag) else ()

    yield from margin("header")
    for element in body:
        yield from text.blocks(element, Look())
    yield from text.footnotes
    yield from margin("footer")


class _OpenDocument:
    def __init__(
        self, package: OfficePackage, root: Element, styles: list[Element | None], is_spreadsheet: bool
    ) -> None:
        self._package = package
        self._is_spreadsheet = is_spreadsheet
        self._styles = {
            style.get("name"): style for group in styles if group is not None for style in group.findall("style")
        }
        self._controls = {one.get("id"): one for forms in root.iter("forms") for one in forms.iter()}
        self._in_drop_down = False
        self.footnotes: list[Block] = []

    def blocks(self, element: Element, look: Look) -> list[Block]:
        out = BlockWriter()
        self._write(element, look, out)
        return out.take()

    def _inside(self, holder: Element, look: Look) -> list[Block]:
        return [block for child in holder for block in self.blocks(child, look)]

    def _style(self, element: Element) -> dict[str, str]:
        name, found = element.get("style-name"), dict[str, str]()
        for _ in range(_LONGEST_ANCESTRY):
            if name is None or (style := self._styles.get(name)) is None:
                break
            found = {key: value for part in (style, *style) for key, value in part.attrib.items()} | found
            name = style.get("parent-style-name")
        return found

    def _write(self, element: Element, look: Look, out: BlockWriter) -> None:
        style, tag = self._style(element), element.tag
        if tag in _UNSEEN or element.get("display") in ("none", "false") or element.get("is-hidden") == "true":
            return
        look = _formatted(look, style)
        if style.get("break-before") == "page" or (tag in ("p", "h") and style.get("master-page-name")):
            out.add(PageBreak())
        if tag in ("p", "h"):
            out.add()
            out.align = style.get("text-align", "left")
            self._children(element, look, out)
            out.end_paragraph()
        elif tag == "table":
            out.add(*self._table(element, look) if style.get("display") != "false" else ())
        elif tag in _FRAMES:
            out.attach(*self._drawn(element))
        elif tag == "note-body":
            self.footnotes += self._inside(element, Look())
        elif tag == "annotation":
            out.attach(
                Remarks([block for part in element if part.tag != "date" for block in self.blocks(part, Look())])
            )
        elif tag in _SIGNS or tag == "control" or tag.startswith("fieldmark"):
            out.write(_SIGNS.get(tag) or self._field(element), look)
        else:
            self._children(element, look, out)
        if style.get("break-after") == "page":
            out.add(PageBreak())

    def _children(self, element: Element, look: Look, out: BlockWriter) -> None:
        out.write("" if self._in_drop_down else _SPACES.sub(" ", element.text or ""), look)
        for child in element:
            self._write(child, look, out)
            out.write("" if self._in_drop_down else _SPACES.sub(" ", child.tail or ""), look)

    def _field(self, element: Element) -> str:
        if (control := self._controls.get(element.get("control", ""))) is not None:
            if control.tag in ("checkbox", "radio"):
                return checkbox(control.get("current-state") == "checked" or control.get("current-selected") == "true")
            chosen = [one.get("label", "") for one in control.iter("option") if one.get("current-selected") == "true"]
            return f" {' '.join(chosen) or control.get('current-value', '')} "
        kind, settings = element.get("type", ""), [(one.get("name"), one.get("value", "")) for one in element]
        self._in_drop_down = element.tag == "fieldmark-start" and kind.endswith("FORMDROPDOWN")
        if kind.endswith("FORMCHECKBOX"):
            return checkbox(("Checkbox_Checked", "true") in settings)
        index = number(dict(settings).get("Dropdown_Selected"))
        return "".join([value for name, value in settings if name == "Dropdown_ListEntry"][index : index + 1])

    def _drawn(self, frame: Element) -> Iterator[Block]:
        """A frame's pictures are one in several formats, or the preview of a file that is opened by itself."""
        width, height = centimetres(frame.get("width")), centimetres(frame.get("height"))
        embedded = next((child for child in frame if child.tag in ("object", "object-ole", "floating-frame")), None)
        parts = [resolved("", image.get("href", "")) for image in frame.findall("image")]
        if embedded is not None:
            part = resolved("", embedded.get("href", ""))
            is_inside = self._package.has(part) or self._package.has(f"{part}/content.xml")
            yield from [] if is_inside else [UnreadPart("linked_content")]
        elif parts:
            yield PastedPicture(self._package.loader(parts[-1]), (width, height) if width and height else None)
        if not ((turn := _TURN.search(frame.get("transform", ""))) and is_aslant(math.degrees(float(turn[1])))):
            yield from self._inside(frame, Look(shaded=True))

    def _table(self, table: Element, look: Look) -> Iterator[Block]:
        columns = [one for column in _within(table, "table-column") for one in [column] * _repeats(column, "columns")]
        widths = [] if self._is_spreadsheet else [centimetres(self._style(one).get("column-width")) for one in columns]
        unseen = {index for index, column in enumerate(columns) if column.get("visibility") in _COLLAPSED}
        stated = [width for width in widths if width] if all(widths) else []
        rows: list[list[TableCell]] = []
        for row in _within(table, "table-row"):
            if self._style(row).get("break-before") == "page":
                yield from (TextTable(rows, stated), PageBreak())
                rows = []
            if row.get("visibility") not in _COLLAPSED and (cells := list(self._cells(row, look, unseen))):
                rows += [cells] * _repeats(row, "rows")
        yield TextTable(rows, stated)
        yield from (block for shapes in table.findall("shapes") for block in self._inside(shapes, look))
        yield from [PageBreak()] * self._is_spreadsheet

    def _cells(self, row: Element, look: Look, unseen: set[int]) -> Iterator[TableCell]:
        column = 0
        for cell in row:
            if cell.tag == "table-cell" and len(cell):
                style = self._style(cell)
                blocks = self._inside(cell, own := _formatted(look, style))
                if text := _in_russian(cell):
                    blocks = [Paragraph([own.run(text)]), *(one for one in blocks if not isinstance(one, Paragraph))]
                span = max(1, number(cell.get("number-columns-spanned")))
                places = range(column, column + _repeats(cell, "columns"))
                yield from (TableCell(blocks, place, span) for place in places if place not in unseen)
            column += max(1, number(cell.get("number-columns-repeated")))


def _in_russian(cell: Element) -> str | None:
    """The text of a date or a number follows the language of whoever saved it."""
    if day := parse_day(cell.get("date-value")):
        return f"{day:%d.%m.%Y}"
    text = cell.findtext("p", "")
    is_english = _GROUPED.fullmatch(text) and abs(float(text.replace(",", "")) - float(cell.get("value", "nan"))) < 1
    return text.replace(",", "").replace(".", ",") if is_english else None


def _within(table: Element, tag: str) -> Iterator[Element]:
    """Through groups and headings, but not into the tables in its cells."""
    for child in table:
        if child.tag == tag:
            yield child
        elif child.tag != "table-row":
            yield from _within(child, tag)


def _repeats(element: Element, lines: str) -> int:
    return min(max(1, number(element.get(f"number-{lines}-repeated"))), _MOST_REPEATS)


def _formatted(look: Look, style: dict[str, str]) -> Look:
    line_through = "text-line-through-" + ("style" if "text-line-through-style" in style else "type")
    tests: dict[str, tuple[str, Callable[[str], bool]]] = {
        "underlined": ("text-underline-style", lambda value: value != "none"),
        "struck": (line_through, lambda value: value != "none"),
        "raised": ("text-position", lambda value: not value.startswith(("0", "-", "sub"))),
        "hidden": ("display", lambda value: value == "none"),
        "white": ("color", lambda value: value.lower() == "#ffffff"),
        "tiny": ("font-size", lambda value: (centimetres(value) or 1) * POINTS_IN_CM < SMALLEST_POINTS),
        "shaded": ("background-color", lambda value: look.shaded or value.lower() not in ("transparent", "#ffffff")),
    }
    return replace(look, **{name: test(style[key]) for name, (key, test) in tests.items() if key in style})
