"""The binary structures of a Word 97–2003 file, after Microsoft's specification MS-DOC."""

import struct
from bisect import bisect_right
from collections.abc import Iterator
from functools import cache
from itertools import pairwise
from typing import NamedTuple, TypeAlias

from extractors.opening.ole_folders import OleFolder
from extractors.problems import Unreadable

Properties: TypeAlias = dict[int, bytes]
"""By their codes, which the specification calls sprms."""

_WORD_97, _ENCRYPTED, _SECOND_TABLE = 0xC0, 0x100, 0x200
_STORY_LENGTHS, _TABLES = 0x4C, 0x9A
_STYLES, _SECTIONS, _CHARACTER_PAGES, _PARAGRAPH_PAGES, _PIECES, _DRAWINGS = 1, 6, 12, 13, 33, 50
_PAGE_BYTES, _EIGHT_BIT = 512, 1 << 30
_OPERAND_BYTES = {0: 1, 1: 1, 2: 2, 3: 4, 4: 2, 5: 2, 7: 3}
TABLE_ROW, _KEPT_APART, _CHARACTER_STYLE, _SECTION_START = 0xD608, 0x6646, 0x4A30, 0x3009
_PARAGRAPH_STYLE_KIND, _LONGEST_ANCESTRY = 1, 10


class DocSpan(NamedTuple):
    """Text of one formatting, within one paragraph."""

    text: str
    end: int
    character: Properties
    paragraph: Properties


def integer(data: bytes, at: int = 0, size: int = 2) -> int:
    return int.from_bytes(data[at : at + size], "little")


class WordFile:
    def __init__(self, folder: OleFolder) -> None:
        self.main = folder.read("WordDocument")
        flags = integer(self.main, 10)
        if flags & _ENCRYPTED:
            raise Unreadable("password_protected")
        if integer(self.main, 2) < _WORD_97:
            raise Unreadable("unsupported_format")
        self._table = folder.read("1Table" if flags & _SECOND_TABLE else "0Table")
        self.data = folder.read("Data")
        self.story_lengths: tuple[int, ...] = struct.unpack_from("<8I", self.main, _STORY_LENGTHS)
        folder.allowance.check_text(sum(self.story_lengths))
        self._styles = list(_styles(self._part(_STYLES)))
        self._style = cache(self._inherited)
        self._characters = sorted(self._formatting(_CHARACTER_PAGES))
        self._paragraphs = sorted(self._formatting(_PARAGRAPH_PAGES))

    def _part(self, index: int) -> bytes:
        start, size = struct.unpack_from("<II", self.main, _TABLES + 8 * index)
        return self._table[start : start + size]

    def drawings(self) -> bytes:
        """Where the pictures that float over the text may lie."""
        return self.main + self._part(_DRAWINGS)

    def running_sections(self) -> set[int]:
        """The places at which a section begins on the same page."""
        starts, entries = _plex(self._part(_SECTIONS), 12)
        places = (integer(entry, 2, 4) for entry in entries)
        found = (_properties(self.main[at + 2 : at + 2 + integer(self.main, at)]) for at in places)
        return {start for start, own in zip(starts, found, strict=False) if own.get(_SECTION_START) == b"\0"}

    def stretches(self, start: int, end: int) -> Iterator[DocSpan]:
        """Between two places in the text, which is kept in pieces, and its formatting by their bytes."""
        pieces, at = self._part(_PIECES), 0
        while pieces[at] == 1:
            at += 3 + integer(pieces, at + 1)
        places, entries = _plex(pieces[at + 5 :][: integer(pieces, at + 1, 4)], 8)
        if places != sorted(places) or places[-1] < end:
            raise Unreadable("damaged_file")
        for (first, last), entry in zip(pairwise(places), entries, strict=True):
            origin = integer(entry, 2, 4)
            origin, width, code = (
                ((origin - _EIGHT_BIT) // 2, 1, "cp1252") if origin & _EIGHT_BIT else (origin, 2, "utf-16-le")
            )
            place = max(first, start)
            while place < min(last, end):
                at = origin + (place - first) * width
                (character_end, character), (paragraph_end, paragraph) = (
                    _covering(spans, at) for spans in (self._characters, self._paragraphs)
                )
                count = max(1, min((min(character_end, paragraph_end) - at) // width, min(last, end) - place))
                if at + count * width > len(self.main):
                    raise Unreadable("damaged_file")
                place += count
                text = self.main[at : at + count * width].decode(code, "replace")
                yield DocSpan(text, place, *self._resolved(character, paragraph))

    def _formatting(self, index: int) -> Iterator[tuple[int, int, bytes]]:
        """The end, the start and the properties of each span of bytes."""
        for number in {integer(entry, 0, 4) for entry in _plex(self._part(index), 4)[1]}:
            page = self.main[number * _PAGE_BYTES :][:_PAGE_BYTES]
            edges = struct.unpack_from(f"<{page[-1] + 1}I", page)
            for order, (start, end) in enumerate(pairwise(edges)):
                at = 2 * page[4 * len(edges) + order * (1 if index == _CHARACTER_PAGES else 13)]
                if index == _CHARACTER_PAGES:
                    size = page[at]
                else:
                    at, size = (at, 2 * page[at] - 1) if page[at] else (at + 1, 2 * page[at + 1])
                yield end, start, page[at + 1 : at + 1 + size] if at > 1 else b""

    def _resolved(self, character: bytes, paragraph: bytes) -> tuple[Properties, Properties]:
        of_style, of_paragraph = self._style(integer(paragraph)), _properties(paragraph[2:])
        if _KEPT_APART in of_paragraph:
            at = integer(of_paragraph[_KEPT_APART], 0, 4)
            of_paragraph |= _properties(self.data[at + 2 : at + 2 + integer(self.data, at)])
        own = _properties(character)
        if _CHARACTER_STYLE in own:
            of_style = _overlaid(of_style, self._style(integer(own[_CHARACTER_STYLE])))
        return _overlaid(of_style, own), of_style | of_paragraph

    def _inherited(self, index: int) -> Properties:
        chain: list[Properties] = []
        while index < len(self._styles) and len(chain) < _LONGEST_ANCESTRY:
            index, own = self._styles[index]
            chain.append(own)
        found: Properties = {}
        for own in reversed(chain):
            found = _overlaid(found, own)
        return found


def _overlaid(under: Properties, over: Properties) -> Properties:
    """A switch may say "as in the style" or "unlike the style"."""
    merged = under | over
    for code, value in over.items():
        if code >> 13 == 0 and value in (b"\x80", b"\x81"):
            merged[code] = bytes([(value[0] ^ integer(under.get(code, b""))) & 1])
    return merged


def _covering(spans: list[tuple[int, int, bytes]], at: int) -> tuple[int, bytes]:
    """The properties at a byte, and where they end."""
    index = bisect_right(spans, at, key=lambda span: span[0])
    end, start, properties = spans[index] if index < len(spans) else (1 << 32, 0, b"")
    return (end, properties) if start <= at else (start, b"")


def _plex(data: bytes, entry_size: int) -> tuple[list[int], list[bytes]]:
    """A list of places, then an entry for each span between two of them."""
    count = max(0, (len(data) - 4) // (4 + entry_size))
    entries = data[4 * (count + 1) :]
    places = [integer(data, 4 * index, 4) for index in range(count + 1)]
    return places, [entries[index * entry_size : (index + 1) * entry_size] for index in range(count)]


def _properties(data: bytes) -> Properties:
    found, at = {}, 0
    while at + 2 < len(data):
        code, at = integer(data, at), at + 2
        if code == TABLE_ROW:
            at, size = at + 2, max(0, integer(data, at) - 1)
        elif (size := _OPERAND_BYTES.get(code >> 13, 0)) == 0:
            at, size = at + 1, data[at]
        found[code], at = data[at : at + size], at + size
    return found


def _styles(sheet: bytes) -> Iterator[tuple[int, Properties]]:
    """Each style's parent and its own properties."""
    at, header = 2 + integer(sheet), integer(sheet, 4)
    for _ in range(integer(sheet, 2)):
        style = sheet[at + 2 : at + 2 + integer(sheet, at)]
        at += 2 + len(style)
        own_at, found = header + 4 + 2 * integer(style, header), Properties()
        for skipped in (2, 0) if integer(style, 2) & 0xF == _PARAGRAPH_STYLE_KIND else (0,):
            size = integer(style, own_at)
            found |= _properties(style[own_at + 2 + skipped : own_at + 2 + size])
            own_at += 2 + size + size % 2
        yield integer(style, 2) >> 4 if style else 0xFFF, found
