"""A CSV file or a workbook as rows of text."""

import csv
import io
import re
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from itertools import islice
from typing import Any, TypeAlias
from zipfile import BadZipFile

import openpyxl

from desk.register.headings import field_of
from rules.model.errors import InputError

Row: TypeAlias = tuple[int, list[str]]
"""Its number, as an editor or a spreadsheet shows it, and its cells."""

HEADER_WITHIN_ROWS = 50
_SEPARATORS = ";,\t|"


@dataclass(frozen=True)
class Grid:
    title: str
    """The sheet's, where a workbook has several."""
    rows: Iterator[Row]


def of_text(text: str, name: str) -> Grid:
    """The separator is the one under which most headings are known."""

    def known_headings(separator: str) -> int:
        lines = islice(io.StringIO(text), HEADER_WITHIN_ROWS)
        cells = ([cell.strip('" \n') for cell in line[:10_000].split(separator)] for line in lines)
        return max((sum(bool(field_of(cell)) for cell in row) for row in cells), default=0)

    return Grid("", _separated(text, max(_SEPARATORS, key=known_headings), name))


def of_workbook(data: bytes, name: str) -> list[Grid]:
    try:
        book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
    except (BadZipFile, KeyError, OSError, ValueError, SyntaxError):
        raise _damaged(name) from None
    sheets = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
    return [Grid(sheet.title if len(sheets) > 1 else "", _cells(sheet, name)) for sheet in sheets]


def _separated(text: str, separator: str, name: str) -> Iterator[Row]:
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    line = 1
    try:
        for cells in reader:
            # An open quotation mark swallows the rows below it, where a cell with line breaks has no separators.
            if any("\n" in cell and cell.partition("\n")[2].count(separator) >= len(cells) - 1 > 1 for cell in cells):
                raise csv.Error
            yield line, [_without_guard(cell.strip()) for cell in cells]
            line = reader.line_num + 1
    except csv.Error:
        cause = f"line {line}: a quotation mark is never closed"
        raise InputError(name, None, cause, f"строка {line}: не закрыта кавычка") from None


def _without_guard(cell: str) -> str:
    """Exports write ="0012" or '0012 to keep a spreadsheet from making a number of it."""
    return cell[2:-1] if cell.startswith('="') and cell.endswith('"') else cell.removeprefix("'")


def _cells(sheet: Any, name: str) -> Iterator[Row]:
    # Some programs state a sheet's size wrongly, and the rows beyond it would be lost.
    sheet.reset_dimensions()
    try:
        for number, row in enumerate(sheet.iter_rows(), 1):
            yield number, list(map(_as_shown, row))
    except (BadZipFile, ValueError, SyntaxError):
        raise _damaged(name) from None


def _as_shown(cell: Any) -> str:
    value = cell.value
    if isinstance(value, date):
        return f"{value:%Y-%m-%d}"
    if isinstance(value, bool) or not isinstance(value, int | float):
        return "" if value is None else str(value).strip()
    number, style = Decimal(f"{value:.15g}"), cell.number_format
    # A cell that shows 0,5% holds 0.005, unless the sign is only quoted text.
    if "%" in re.sub(r'"[^"]*"|\\.', "", style):
        return f"{(number * 100).normalize():f}%"
    return f"{number:f}".zfill(len(style) if set(style) == {"0"} else 0)


def _damaged(name: str) -> InputError:
    return InputError(
        name,
        None,
        "is not an XLSX workbook, or is damaged: save it again as XLSX or CSV",
        "это не книга XLSX, или она повреждена: сохраните её заново как XLSX или CSV",
    )
