"""XLS files, through xlrd. It knows nothing of pictures and text boxes, which are taken from the records here."""

import io
import struct
from collections.abc import Iterator
from itertools import pairwise
from typing import Any

import xlrd

from extractors.opening.allowance import Allowance
from extractors.opening.flow.blocks import Block, Look, PageBreak, Paragraph, Remarks, paragraph
from extractors.opening.office.embedded import drawn_pictures
from extractors.opening.office.sheets import sheet_blocks, shown_number
from extractors.problems import Unreadable

_HEADER = struct.Struct("<HH")
_PASSWORD, _CONTINUED, _PICTURES, _TEXT_BOX = 0x2F, 0x3C, 0xEB, 0x1B6
_RAISED, _CENTRED = 1, (2, 6)


def xls_blocks(workbook: bytes, allowance: Allowance) -> Iterator[Block]:
    records = _records(workbook, (_PASSWORD, _PICTURES, _TEXT_BOX))
    if any(kind == _PASSWORD for kind, _ in records):
        raise Unreadable("password_protected")
    drawings = b"".join(piece for kind, pieces in records if kind == _PICTURES for piece in pieces)
    allowance.check_text(len(workbook) - len(drawings))
    # 1C leaves the code page out of files in the format of Excel 95.
    options = {"encoding_override": "cp1251", "formatting_info": True, "ragged_rows": True, "on_demand": True}
    with xlrd.open_workbook(file_contents=workbook, logfile=io.StringIO(), **options) as book:
        for index in range(book.nsheets):
            if not (sheet := book.sheet_by_index(index)).visibility:
                yield from sheet_blocks(_cells(book, sheet), {row for row, _, _ in sheet.horizontal_page_breaks})
                yield PageBreak()
            book.unload_sheet(index)
    yield from drawn_pictures(drawings)
    yield Remarks([paragraph(_boxed_text(pieces)) for kind, pieces in records if kind == _TEXT_BOX])


def _records(workbook: bytes, kinds: tuple[int, ...]) -> list[tuple[int, list[bytes]]]:
    """Each with those that continue it."""
    records: list[tuple[int, list[bytes]]] = []
    at, is_wanted = 0, False
    while at + _HEADER.size <= len(workbook):
        kind, size = _HEADER.unpack_from(workbook, at)
        at += _HEADER.size + size
        if kind != _CONTINUED and (is_wanted := kind in kinds):
            records.append((kind, []))
        if is_wanted:
            records[-1][1].append(workbook[at - size : at])
    return records


def _boxed_text(pieces: list[bytes]) -> str:
    text = "".join(
        piece[1:].decode("utf-16-le" if piece[:1] == b"\1" else "latin-1", "replace") for piece in pieces[1:]
    )
    return text[: int.from_bytes(pieces[0][10:12], "little")]


def _cells(book: Any, sheet: Any) -> dict[tuple[int, int], list[Block]]:
    formats = {key: one.format_str for key, one in book.format_map.items()}
    cells: dict[tuple[int, int], list[Block]] = {}
    for row in range(sheet.nrows):
        for column, value in enumerate(sheet.row_values(row)):
            lines = sheet.rowinfo_map.get(row), sheet.colinfo_map.get(column)
            if value == "" or any(line and line.hidden for line in lines):
                continue
            style = book.xf_list[sheet.cell_xf_index(row, column)]
            if isinstance(value, float):
                value = shown_number(value, style.format_key, formats, from_1904=bool(book.datemode))
            elif isinstance(value, int):
                value = ("нет", "да")[value] if sheet.cell_type(row, column) == xlrd.XL_CELL_BOOLEAN else "#"
            fonts = [(0, style.font_index), *sheet.rich_text_runlist_map.get((row, column), ()), (len(value), 0)]
            runs = [_look(book, font, style).run(value[start:end]) for (start, font), (end, _) in pairwise(fonts)]
            if any(run.text.strip() for run in runs):
                cells[row, column] = [Paragraph(runs, "center" if style.alignment.hor_align in _CENTRED else "left")]
    return cells


def _look(book: Any, index: int, style: Any) -> Look:
    font = book.font_list[min(index, len(book.font_list) - 1)]
    return Look(
        underlined=bool(font.underline_type),
        struck=bool(font.struck_out),
        raised=font.escapement == _RAISED,
        white=book.colour_map.get(font.colour_index) == (255, 255, 255),
        shaded=bool(style.background.fill_pattern),
    )
