"""Writes a table as XLSX, a row at a time so that memory stays flat."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from itertools import chain, islice
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import IO, Literal

from xlsxwriter import Workbook

# Excel holds 1,048,576.
_ROWS_PER_SHEET = 1_000_000
_FORMATS: dict[str, dict[str, object]] = {
    # The prefix keeps `=1+1` text even after somebody edits the cell.
    "text": {"quote_prefix": True},
    "date": {"num_format": "dd.mm.yyyy"},
    "money": {"num_format": "#,##0.00"},
    "heading": {"bold": True, "bottom": 1},
}


@dataclass(frozen=True)
class SheetColumn:
    ru: str
    en: str
    width: int
    style: Literal["text", "date", "money"] = "text"


def write_sheets(
    out: IO[bytes],
    title: str,
    columns: Sequence[SheetColumn],
    rows: Iterable[Sequence[object]],
    *,
    russian: bool,
    home: Path,
) -> int:
    """Says how many rows it wrote."""
    # Rows wait in a temporary file, and they hold names: it belongs in the data folder.
    with (
        TemporaryDirectory(prefix="export-", dir=home) as scratch,
        Workbook(out, {"constant_memory": True, "tmpdir": scratch}) as book,
    ):
        rest = iter(rows)
        written = _write_sheet(book, title, columns, islice(rest, _ROWS_PER_SHEET), russian)
        for first in rest:
            written += _write_sheet(book, title, columns, chain([first], islice(rest, _ROWS_PER_SHEET - 1)), russian)
    return written


def _write_sheet(
    book: Workbook, title: str, columns: Sequence[SheetColumn], rows: Iterable[Sequence[object]], russian: bool
) -> int:
    earlier = len(book.worksheets())
    sheet = book.add_worksheet(f"{title} {earlier + 1}" if earlier else title)
    formats = {name: book.add_format(properties) for name, properties in _FORMATS.items()}
    for place, column in enumerate(columns):
        sheet.set_column(place, place, column.width)
        sheet.write_string(0, place, column.ru if russian else column.en, formats["heading"])
    number = 0
    for number, row in enumerate(rows, 1):
        for place, (column, value) in enumerate(zip(columns, row, strict=True)):
            if isinstance(value, str):
                # XlsxWriter takes `<r>...</r>` for markup of its own, and would write it unescaped.
                sheet.write_string(number, place, f" {value}" if value.startswith("<r>") else value, formats["text"])
            elif isinstance(value, date):
                sheet.write_datetime(number, place, value, formats[column.style])
            elif value is not None:
                sheet.write_number(number, place, value, formats[column.style])
    sheet.freeze_panes(1, 1)
    sheet.autofilter(0, 0, number, len(columns) - 1)
    return number
