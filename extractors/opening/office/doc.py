"""DOC files of Word 97–2003: what Word would show."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import accumulate, pairwise

from extractors.opening.flow.blocks import (
    POINTS_IN_CM,
    SMALLEST_POINTS,
    Block,
    BlockWriter,
    Look,
    PageBreak,
    Remarks,
    checkbox,
    ruled_row,
)
from extractors.opening.office.doc_file import TABLE_ROW, DocSpan, Properties, WordFile, integer
from extractors.opening.office.embedded import drawn_pictures
from extractors.opening.ole_folders import OleFolder

# The codes of properties of characters, then of paragraphs.
_DELETED, _IS_DATA, _IS_OBJECT, _STRUCK, _HIDDEN, _STRUCK_TWICE = 0x0800, 0x0806, 0x080A, 0x0837, 0x083C, 0x2A53
_UNDERLINE, _SCRIPT, _RISE, _SIZE, _COLOUR, _DATA_PLACE, _SYMBOL = (
    0x2A3E,
    0x2A48,
    0x4845,
    0x4A43,
    0x6870,
    0x6A03,
    0x6A09,
)
_IN_TABLE, _ENDS_ROW, _BREAK_BEFORE, _ALIGNMENT, _OLD_ALIGNMENT, _INNER_CELL = (
    0x2416,
    0x2417,
    0x2407,
    0x2461,
    0x2403,
    0x244B,
)
_INNER_ROW = 0x244C
_GROUNDS = (0x2A0C, 0x4866, 0xCA71, 0x442D, 0xC64D, _IN_TABLE)
"""Highlighting and shading. A cell's shading is told only at its row's end, so any cell may have some."""
_PICTURE, _CELL_END, _PAGE_END, _PARAGRAPH_END = "\x01", "\x07", "\x0c", "\r"
_FIELD_START, _FIELD_TEXT, _FIELD_END = "\x13", "\x14", "\x15"
_SIGNS = str.maketrans({"\x0b": "\n", "\x1e": "-", "\x1f": None})
_PIECES = re.compile(r"[\x01\x07\x0c\r\x13-\x15]|[^\x01\x07\x0c\r\x13-\x15]+")
_CHECKBOX, _DROP_DOWN, _NOT_CHOSEN = 1, 2, 25


def doc_blocks(folder: OleFolder) -> Iterator[Block]:
    file = WordFile(folder)
    stories = (_DocStory(file).read(*span) for span in pairwise([0, *accumulate(file.story_lengths)]))
    body, footnotes, margins, _, comments, endnotes, boxes, boxes_in_margins = stories
    for story in (margins, boxes_in_margins, body, boxes, footnotes, endnotes):
        yield from story
    yield from drawn_pictures(file.drawings())
    yield Remarks(list(comments))


class _DocStory:
    def __init__(self, file: WordFile) -> None:
        self._file = file
        self._running_sections = file.running_sections()
        self._out = BlockWriter()
        self._cells: list[list[Block]] = []
        self._fields: list[str] = []
        """For each open field, whether its "code" is being read, its "text", or a "choice" already written."""

    def read(self, start: int, end: int) -> Iterator[Block]:
        for stretch in self._file.stretches(start, end):
            look = _look(stretch.character, stretch.paragraph)
            for piece in _PIECES.finditer(stretch.text):
                if piece[0] in (_PARAGRAPH_END, _CELL_END):
                    yield from self._end_paragraph(piece[0], stretch.paragraph)
                elif piece[0] == _PAGE_END:
                    runs_on = stretch.end - len(stretch.text) + piece.end() in self._running_sections
                    self._out.add(*[PageBreak()] * (not runs_on))
                else:
                    self._write(piece[0], stretch, look)
        yield from (block for cell in self._cells for block in cell)
        yield from self._out.take()

    def _write(self, text: str, stretch: DocSpan, look: Look) -> None:
        if text == _FIELD_START:
            self._fields.append("code")
        elif text == _FIELD_TEXT:
            self._fields[-1:] = ["text" if state == "code" else state for state in self._fields[-1:]]
        elif text == _FIELD_END:
            del self._fields[-1:]
        elif text == _PICTURE:
            self._placed(stretch.character, look)
        elif all(state == "text" for state in self._fields[-3:]):
            symbol = stretch.character.get(_SYMBOL)
            self._out.write(f" {chr(integer(symbol, 2))} " if symbol else text.translate(_SIGNS), look)

    def _placed(self, character: Properties, look: Look) -> None:
        if _DATA_PLACE not in character or _is_on(character, _IS_OBJECT) or look.hidden or look.deleted:
            return
        at = integer(character[_DATA_PLACE], 0, 4)
        data = self._file.data[at : at + integer(self._file.data, at, 4)]
        if not _is_on(character, _IS_DATA):
            width, height = (integer(data, at) * integer(data, at + 4) / 20_000 / POINTS_IN_CM for at in (28, 30))
            self._out.attach(*drawn_pictures(data, (width, height)))
        elif (choice := _form_field(data[integer(data, 4) :])) is not None:
            self._out.write(choice, look)
            self._fields[-1:] = ["choice"]

    def _end_paragraph(self, mark: str, paragraph: Properties) -> Iterator[Block]:
        if _is_on(paragraph, _INNER_CELL) and not _is_on(paragraph, _INNER_ROW):
            self._out.write("\t", Look())
            return
        alignment = integer(paragraph.get(_ALIGNMENT, paragraph.get(_OLD_ALIGNMENT, b"")))
        self._out.align = {1: "center", 2: "right"}.get(alignment, "left")
        if _is_on(paragraph, _ENDS_ROW):
            yield ruled_row(self._cells, _right_edges(paragraph.get(TABLE_ROW, b"")))
            self._cells = []
            return
        self._out.end_paragraph()
        if mark == _CELL_END:
            self._cells.append(self._out.take())
        elif not _is_on(paragraph, _IN_TABLE):
            yield from [PageBreak()] * _is_on(paragraph, _BREAK_BEFORE)
            yield from self._out.take()


def _is_on(properties: Properties, code: int) -> bool:
    return any(properties.get(code, b""))


def _look(character: Properties, paragraph: Properties) -> Look:
    look = Look(
        underlined=_is_on(character, _UNDERLINE),
        struck=_is_on(character, _STRUCK) or _is_on(character, _STRUCK_TWICE),
        raised=character.get(_SCRIPT) == b"\1" or 5 <= integer(character.get(_RISE, b"")) < 0x8000,
        hidden=_is_on(character, _HIDDEN),
        deleted=_is_on(character, _DELETED),
        tiny=0 < integer(character.get(_SIZE, b"")) < 2 * SMALLEST_POINTS,
        white=character.get(_COLOUR) == b"\xff\xff\xff\0",
    )
    return replace(look, shaded=any(_is_on(character | paragraph, code) for code in _GROUNDS)) if look.white else look


def _right_edges(row: bytes) -> list[int]:
    edges = [int.from_bytes(row[at : at + 2], "little", signed=True) for at in range(1, 2 * integer(row, 0, 1) + 2, 2)]
    return [edge - edges[0] for edge in edges[1:]]


def _form_field(data: bytes) -> str | None:
    """What a checkbox or a drop-down shows. Its strings each follow their length, and the first six end in a zero."""
    kind, index = integer(data, 4) & 3, integer(data, 4) >> 2 & 0x1F
    if data[:4] != b"\xff" * 4 or kind not in (_CHECKBOX, _DROP_DOWN):
        return None
    at = 14 + 2 * integer(data, 10)
    index, at = integer(data, at) if index == _NOT_CHOSEN else index, at + 2
    if kind == _CHECKBOX:
        return checkbox(bool(index))
    for _ in range(5):
        at += 4 + 2 * integer(data, at)
    at += 6
    for _ in range(min(index, _NOT_CHOSEN)):
        at += 2 + 2 * integer(data, at)
    return data[at + 2 : at + 2 + 2 * integer(data, at)].decode("utf-16-le", "replace")
