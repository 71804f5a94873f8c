"""HTML: what a browser would show with no scripts and no network."""

import re
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import Any
from urllib.parse import unquote_to_bytes

import cssselect2
from lxml import etree

from extractors.opening.allowance import Allowance
from extractors.opening.flow.blocks import (
    Block,
    BlockWriter,
    InsertedFile,
    Look,
    PageBreak,
    PastedPicture,
    TableCell,
    TextTable,
    checkbox,
)
from extractors.opening.formats import from_base64
from extractors.opening.markup import centimetres, number
from extractors.opening.office.css import StyleSheets, styled
from extractors.opening.parts import InnerFile, UnreadPart
from extractors.problems import Unreadable
from rules.common.encoding import to_text

_UNSEEN = ("title", "script", "style", "template", "xml", "button", "datalist")
_BLOCK = re.compile(
    r"p|div|h\d|li|[uod]l|d[td]|pre|hr|center|blockquote|address|section|article|header|footer|main|nav|aside|form"
    r"|fieldset|legend|figure|(fig)?caption|details|summary|body|tr"
)
_FRAMES = ("iframe", "frame", "embed", "object")
_SIDE_BY_SIDE = ("flex", "table-row")
_NEW_PAGE = ("always", "page")
_SPACES = re.compile(r"[ \t\r\n\f]+")
_DECLARED = re.compile(rb"<meta[^>]+charset\s*=\s*[\"']?([\w-]+)", re.IGNORECASE)
_WIDEST_SPAN = 1000


def html_blocks(
    source: bytes | str, allowance: Allowance, sheets: Sequence[str] = (), is_missed: Callable[[str], bool] = bool
) -> list[Block]:
    """`is_missed` tells of an address whether the page lacks something without what lies there."""
    text = source if isinstance(source, str) else _decoded(source)
    allowance.check_text(len(re.sub(r";base64,[\w+/=\s]+", "", text)))
    parser = etree.HTMLParser(encoding="utf-8", remove_comments=True, remove_pis=True, huge_tree=True)
    root = etree.fromstring(text.encode(errors="replace"), parser)
    if root is None:
        return []
    page = _WebPage(StyleSheets([*sheets, *(style.text or "" for style in root.iter("style"))]), allowance, is_missed)
    out = BlockWriter()
    page.write(cssselect2.ElementWrapper.from_html_root(root), Look(), out)
    # The parser gives up on tags nested too deep, and drops the rest.
    return out.take() + [UnreadPart("unread_part")] * bool(parser.error_log.filter_from_fatals())


def _decoded(data: bytes) -> str:
    """A program that saves a page again in UTF-8 leaves its old declaration in place, so UTF-8 is tried first."""
    for encoding in ("utf-8-sig", *(name.decode() for name in _DECLARED.findall(data[:4096]))):
        try:
            return data.decode(encoding)
        except (LookupError, UnicodeError):
            continue
    if (text := to_text(data)) is None:
        raise Unreadable("damaged_file")
    return text


class _WebPage:
    def __init__(self, sheets: StyleSheets, allowance: Allowance, is_missed: Callable[[str], bool]) -> None:
        self._is_missed = is_missed
        self._sheets = sheets
        self._allowance = allowance
        self._keeps_lines = False

    def write(self, node: Any, look: Look, out: BlockWriter) -> None:
        element, style = node.etree_element, self._sheets.of(node)
        display = style.get("display", "block" if _BLOCK.fullmatch(element.tag) else "inline")
        if element.tag in _UNSEEN or display == "none":
            return
        look, outer = styled(look, style), (out.align, self._keeps_lines)
        is_block = not display.startswith(("inline", "table-cell"))
        if style.get("page-break-before", style.get("break-before")) in _NEW_PAGE:
            out.add(PageBreak())
        if is_block:
            out.add()
            out.align = style.get("text-align", out.align)
        self._keeps_lines = style["white-space"].startswith("pre") if "white-space" in style else self._keeps_lines
        if element.tag == "table":
            self._table(node, look, out)
        elif element.tag == "img":
            out.attach(self._picture(element.get("src", ""), style))
        elif element.tag in ("br", "input", "select"):
            out.write(_shown_by(element), look)
        elif display in _SIDE_BY_SIDE and len(element) > 1 and not _own_text(element):
            out.add(
                TextTable([[TableCell(self._cell(child, look), at) for at, child in enumerate(node.iter_children())]])
            )
        else:
            out.attach(*self._carried(element))
            self._children(node, look, out)
        if is_block:
            out.add()
        elif display != "inline":
            out.write(" ", look)
        out.align, self._keeps_lines = outer
        if style.get("page-break-after", style.get("break-after")) in _NEW_PAGE:
            out.add(PageBreak())

    def _children(self, node: Any, look: Look, out: BlockWriter) -> None:
        out.write(self._text(node.etree_element.text), look)
        for child in node.iter_children():
            self.write(child, look, out)
            out.write(self._text(child.etree_element.tail), look)

    def _text(self, text: str | None) -> str:
        return re.sub(" {3,}", "\t", text or "") if self._keeps_lines else _SPACES.sub(" ", text or "")

    def _cell(self, node: Any, look: Look) -> list[Block]:
        out = BlockWriter()
        self.write(node, look, out)
        return out.take()

    def _table(self, table: Any, look: Look, out: BlockWriter) -> None:
        rows: list[list[TableCell]] = []
        taken_until: dict[int, int] = {}
        for row, row_look in self._rows(table, look, out):
            cells, column = [], 0
            for node in row.iter_children():
                while taken_until.get(column, 0) > len(rows):
                    column += 1
                across, down = (max(1, number(node.etree_element.get(name))) for name in ("colspan", "rowspan"))
                cells.append(TableCell(self._cell(node, row_look), column, across := min(across, _WIDEST_SPAN)))
                taken_until |= dict.fromkeys(range(column, column + across), len(rows) + down) if down > 1 else {}
                column += across
            rows.append(cells)
        # A table of one column only frames the page, whose breaks must stand.
        is_frame = all(len(cells) <= 1 for cells in rows)
        out.add(
            *[block for cells in rows for cell in cells for block in cell.blocks] if is_frame else [TextTable(rows)]
        )

    def _rows(self, holder: Any, look: Look, out: BlockWriter) -> Iterator[tuple[Any, Look]]:
        """What is in a table and in none of its rows goes before it."""
        out.write(_own_text(holder.etree_element), look)
        for node in holder.iter_children():
            style = self._sheets.of(node)
            if style.get("display") == "none":
                continue
            if node.etree_element.tag == "tr":
                out.write(_own_text(node.etree_element), look)
                yield node, styled(look, style)
            elif node.etree_element.find("tr") is not None:
                yield from self._rows(node, styled(look, style), out)
            else:
                self.write(node, look, out)

    def _carried(self, element: Any) -> Iterator[Block]:
        address = element.get("src") or element.get("data") or element.get("href") or ""
        if inner := element.get("srcdoc"):
            yield InsertedFile("frame", inner.encode())
        elif element.tag in (*_FRAMES, "a") and address.startswith("data:"):
            yield InnerFile("embedded", partial(self._allowance.unpack, [_data(address)]))
        elif element.tag in _FRAMES and self._is_missed(address) and not address.startswith(("about:", "javascript:")):
            yield UnreadPart("linked_content")

    def _picture(self, address: str, style: dict[str, str]) -> PastedPicture:
        width, height = (centimetres(style.get(side)) for side in ("width", "height"))
        shown = (width, height) if width and height else None
        if address.startswith("data:") and "svg" not in address[:20]:
            return PastedPicture(partial(_data, address), shown)
        return PastedPicture(None, shown if self._is_missed(address) else None)


def _own_text(element: Any) -> str:
    return " ".join(" ".join([element.text or "", *(child.tail or "" for child in element)]).split())


def _shown_by(control: Any) -> str:
    if control.tag == "select":
        options = list(control.iter("option"))
        chosen = [option for option in options if "selected" in option.attrib] or options[:1]
        return f" {' '.join(_own_text(option) for option in chosen)} "
    kind = control.get("type", "text").lower()
    if kind in ("checkbox", "radio"):
        return checkbox("checked" in control.attrib)
    if kind in ("hidden", "password", "submit", "button", "reset"):
        return ""
    return "\n" if control.tag == "br" else f" {control.get('value', '')} "


def _data(address: str) -> bytes:
    kind, _, content = address.partition(",")
    return from_base64(unquote_to_bytes(content)) if kind.endswith("base64") else unquote_to_bytes(content)
