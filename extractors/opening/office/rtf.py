"""RTF files: what Word would show. Libraries that strip RTF to its text lose what is struck, hidden or in tables."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from extractors.opening.allowance import Allowance
from extractors.opening.flow.blocks import (
    POINTS_IN_CM,
    SMALLEST_POINTS,
    Block,
    BlockWriter,
    Look,
    PageBreak,
    PastedPicture,
    Remarks,
    checkbox,
    ruled_row,
)
from extractors.opening.office.embedded import packaged_file
from extractors.opening.office.rtf_groups import ControlWord, RtfGroup, parse_rtf
from extractors.opening.parts import UnreadPart

_UNSEEN = ("fonttbl", "colortbl", "stylesheet", "info", "nonshppict", "nonesttables", "xe", "tc", "listtable", "revtbl")
_SIGNS = {
    **{"tab": "\t", "line": "\n", "nestcell": "\t", "~": " ", "_": "-", "emdash": "—", "endash": "–", "bullet": "•"},
    **{"lquote": "‘", "rquote": "’", "ldblquote": "«", "rdblquote": "»", "emspace": " ", "enspace": " "},
}
_SWITCHES = {"strike": "struck", "striked": "struck", "v": "hidden", "deleted": "deleted", "super": "raised"}
_UNDERLINES = re.compile(r"ul(?:d|db|dash\w*|th\w*|w|wave)?")
_SHADINGS = ("highlight", "chcbpat", "cb", "cbpat")
_ALIGNMENTS = {"qc": "center", "qr": "right", "ql": "left", "qj": "left"}
_CODE_PAGES = {204: "cp1251", 238: "cp1250", 254: "cp866", 255: "cp866", 2: "symbol"}
_TWIPS_IN_CM = 20 * POINTS_IN_CM
_CHECKBOX, _DROP_DOWN, _NOT_CHOSEN = 1, 2, 25
_EMBEDDED = 2


@dataclass(frozen=True)
class _Type:
    look: Look
    font: int | None = None
    stand_ins: int = 1
    """How many bytes follow each Unicode character, for programs that know no Unicode."""


def rtf_blocks(data: bytes, allowance: Allowance) -> list[Block]:
    root = parse_rtf(data, allowance)
    document = _RtfFile(root, allowance)
    body = document.read(root, _Type(Look(), font=root.words.get("deff")))
    return [*document.headers, *body, *document.footers]


class _RtfFile:
    def __init__(self, root: RtfGroup, allowance: Allowance) -> None:
        self.allowance = allowance
        self.headers: list[Block] = []
        self.footers: list[Block] = []
        self._code_page = "cp866" if root.words.get("ansicpg") == 866 else "cp1251"
        fonts = [font.words for table in root.find("fonttbl") for font in table.find("f", "flomajor", "fhiminor")]
        self._fonts = {font.get("f"): _CODE_PAGES.get(font.get("fcharset") or 0) for font in fonts}
        self._is_utf8 = root.words.get("ansicpg") == 65001
        self.whites = {index for table in root.find("colortbl") for index in _whites(table)}

    def read(self, group: RtfGroup, kind: _Type) -> list[Block]:
        story = _RtfStory(self)
        story.write(group, kind)
        return story.finish()

    def decode(self, data: bytes, font: int | None) -> str:
        """Where no font names a code page it is the Russian one, which Russian programs often leave unsaid."""
        code_page = "utf-8" if self._is_utf8 else self._fonts.get(font) or self._code_page
        if code_page == "symbol":
            return "".join(chr(byte if byte <= ord(" ") else 0xF000 + byte) for byte in data)
        return data.decode(code_page, "replace")

    def text(self, group: RtfGroup, kind: _Type) -> str:
        runs = (run for block in self.read(group, kind) for run in getattr(block, "runs", ()))
        return "".join(run.text for run in runs)


class _RtfStory:
    """One run of text: the body, a header, a footnote or a text box."""

    def __init__(self, document: _RtfFile) -> None:
        self._document = document
        self._done: list[Block] = []
        self._out = BlockWriter()
        self._cells: list[list[Block]] = []
        self._edges: list[int] = []
        self._in_table = self._is_row_shaded = False
        self._section_start: int | None = None
        self._to_skip = 0

    def finish(self) -> list[Block]:
        self._end_row()
        return self._done + self._out.take()

    def write(self, group: RtfGroup, kind: _Type) -> None:
        for item in group.items:
            if isinstance(item, bytes):
                self._put(self._document.decode(item[self._to_skip :], kind.font), kind)
                self._to_skip = max(0, self._to_skip - len(item))
                continue
            self._to_skip = 0
            if isinstance(item, RtfGroup):
                self._open(item, kind)
            elif item.name == "u" and item.value is not None:
                code = item.value % 0x10000
                self._put("" if 0xD800 <= code < 0xE000 else chr(code), kind)
                self._to_skip = kind.stand_ins
            elif item.name in _SIGNS:
                self._put(_SIGNS[item.name], kind)
            else:
                self._lay_out(item)
                kind = self._formatted(kind, item)

    def _put(self, text: str, kind: _Type) -> None:
        is_shaded = self._in_table and self._is_row_shaded
        self._out.write(text, replace(kind.look, shaded=True) if is_shaded else kind.look)

    def _open(self, group: RtfGroup, kind: _Type) -> None:
        name, document, plain = group.name, self._document, replace(kind, look=Look())
        if name.startswith("header") and len(name) <= len("headerl"):
            document.headers += [block for block in document.read(group, plain) if block not in document.headers]
        elif name in ("footer", "footerl", "footerr", "footerf", "footnote"):
            document.footers += document.read(group, plain)
        elif name == "annotation":
            self._out.attach(Remarks(document.read(group, plain)))
        elif name in ("pict", "object", "shp", "shpgrp", "do"):
            self._out.attach(*() if kind.look.hidden or kind.look.deleted else self._drawn(group, plain))
        elif name == "field" and (choice := self._choice(group, kind)) is not None:
            self._put(choice, kind)
        elif name == "upr":
            for in_unicode in group.find("ud"):
                self.write(in_unicode, kind)
        elif name == "nesttableprops":
            self._put("\n", kind)
        elif name == "shppict" or not (group.is_optional or name in (*_UNSEEN, "fldinst")):
            self.write(group, kind)

    def _choice(self, field: RtfGroup, kind: _Type) -> str | None:
        """Old-style checkboxes and drop-downs keep their state among the field's instructions."""
        if (form := next(field.find("formfield"), None)) is None:
            return None
        words = form.words
        for inner in (item for item in form.items if isinstance(item, RtfGroup)):
            words |= inner.words
        index = words.get("ffres", _NOT_CHOSEN)
        index = (words.get("ffdefres") if index == _NOT_CHOSEN else index) or 0
        if words.get("fftype") == _DROP_DOWN:
            return "".join(self._document.text(entry, kind) for entry in list(form.find("ffl"))[index : index + 1])
        return checkbox(bool(index)) if words.get("fftype") == _CHECKBOX else None

    def _drawn(self, group: RtfGroup, kind: _Type) -> Iterator[Block]:
        if group.name == "pict":
            yield PastedPicture(group.data, _size(group.words))
        elif group.name == "object":
            yield _embedded(b"".join(one.data() for one in group.find("objdata")), self._document.allowance)
        else:
            for inner in group.find("pict", "object", "shptxt", "dptxbxtext", "shprslt"):
                if inner.name in ("shptxt", "dptxbxtext"):
                    yield from self._document.read(inner, replace(kind, look=Look(shaded=True)))
                elif inner.name != "shprslt":  # the same again, for older programs
                    yield from self._drawn(inner, kind)

    def _lay_out(self, word: ControlWord) -> None:
        match word.name:
            case "par":
                self._out.end_paragraph()
                if not self._in_table:
                    self._end_row()
                    self._done += self._out.take()
            case "pard":
                self._in_table, self._out.align = False, "left"
            case "intbl":
                self._in_table = True
            case "cell":
                self._cells.append(self._out.take())
            case "trowd":
                self._edges, self._is_row_shaded = [], False
            case "cellx":
                self._edges.append(word.value or 0)
            case "clcbpat":
                self._is_row_shaded |= bool(word.value) and word.value not in self._document.whites
            case "row":
                self._end_row()
            case "page" | "sect" | "pagebb" if word.value != 0:
                self._done += [*self._out.take(), PageBreak()]
                self._section_start = len(self._done) if word.name == "sect" else None
            case "sbknone" if self._section_start == len(self._done):
                self._done.pop()
                self._section_start = None
            case name if name in _ALIGNMENTS:
                self._out.align = _ALIGNMENTS[name]

    def _end_row(self) -> None:
        self._done += [ruled_row(self._cells, self._edges)] if self._cells else []
        self._cells = []

    def _formatted(self, kind: _Type, word: ControlWord) -> _Type:
        name, value, is_on = word.name, word.value or 0, word.value != 0
        if name in ("f", "uc"):
            return replace(kind, font=value) if name == "f" else replace(kind, stand_ins=max(0, value))
        if name == "plain":
            return replace(kind, look=Look(shaded=kind.look.shaded), font=None)
        if name in _SWITCHES:
            change = {_SWITCHES[name]: is_on}
        elif name == "ulnone" or _UNDERLINES.fullmatch(name):
            change = {"underlined": is_on and name != "ulnone"}
        elif name in ("nosupersub", "sub", "up"):
            change = {"raised": name == "up" and (word.value is None or value > 4)}
        elif name == "fs":
            change = {"tiny": 0 < value < 2 * SMALLEST_POINTS}
        elif name == "cf":
            change = {"white": value in self._document.whites}
        elif name in _SHADINGS:
            change = {"shaded": is_on and value not in self._document.whites}
        else:
            return kind
        return replace(kind, look=replace(kind.look, **change))


def _whites(colours: RtfGroup) -> Iterator[int]:
    index = full = 0
    for item in colours.items:
        if isinstance(item, bytes) and b";" in item:
            yield from [index] * (full == 3)
            index, full = index + item.count(b";"), 0
        elif isinstance(item, ControlWord) and item.name in ("red", "green", "blue"):
            full += item.value == 255


def _size(words: dict[str, int | None]) -> tuple[float, float] | None:
    width, height = (
        (words.get(f"pic{side}goal") or 0) * (words.get(f"picscale{axis}") or 100) / 100 / _TWIPS_IN_CM
        for side, axis in ("wx", "hy")
    )
    return (width, height) if width and height else None


def _embedded(data: bytes, allowance: Allowance) -> Block:
    """An OLE 1 object: its version and type, three names, then its content, each after its length."""
    if int.from_bytes(data[4:8], "little") != _EMBEDDED:
        return UnreadPart("linked_content")
    at = 8
    for _ in range(3):
        at += 4 + int.from_bytes(data[at : at + 4], "little")
    return packaged_file(data[at + 4 :][: int.from_bytes(data[at : at + 4], "little")], "object", allowance)
