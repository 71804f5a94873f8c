"""Claims as an XLSX table, written a row at a time so that memory stays flat."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from itertools import chain, islice
from tempfile import TemporaryDirectory
from typing import IO, Any, Literal

from sqlalchemy import ColumnElement, select
from xlsxwriter import Workbook

from store import clock
from store.database import Store
from store.tables.claims import Claim

# Excel holds 1,048,576.
_ROWS_PER_SHEET = 1_000_000
_FORMATS: dict[str, dict[str, object]] = {
    # The prefix keeps `=1+1` text even after somebody edits the cell.
    "text": {"quote_prefix": True},
    "date": {"num_format": "dd.mm.yyyy"},
    "money": {"num_format": "#,##0.00"},
    "heading": {"bold": True, "bottom": 1},
}
_RUSSIAN = {
    "pay": "выплата",
    "refuse": "отказ",
    "incomplete": "не хватает документов",
    "review": "на проверку",
    "processing": "в обработке",
    "done": "обработано",
    "failed": "сбой",
    "yes": "да",
    "no": "нет",
}


@dataclass(frozen=True)
class _Column:
    field: str
    ru: str
    en: str
    width: int
    style: Literal["text", "date", "money"] = "text"
    shown: Callable[[Any], object] | None = None


def _columns(russian: bool) -> list[_Column]:
    def word(english: str) -> str:
        return _RUSSIAN.get(english, english) if russian else english

    return [
        _Column("id", "Дело", "Claim", 22),
        _Column("created_on", "Поступило", "Received", 13, "date"),
        _Column("insured", "Застрахованный", "Insured", 36),
        _Column("policy_number", "Полис", "Policy", 20),
        _Column("product", "Продукт", "Product", 18),
        _Column("risk", "Риск", "Risk", 22),
        _Column("status", "Состояние", "Status", 14, shown=word),
        _Column("outcome", "Исход", "Outcome", 22, shown=word),
        _Column("amount", "Сумма, руб.", "Amount, RUB", 16, "money", Decimal),
        _Column("deadline", "Срок", "Deadline", 12, "date"),
        _Column("reason" if russian else "reason_en", "Причина", "Reason", 80),
        _Column("reason_code", "Код причины", "Reason code", 24),
        _Column("handled", "С правками", "Corrected", 14, shown=lambda handled: word("yes" if handled else "no")),
        _Column("taken_by", "В работе у", "Taken by", 16),
        _Column("closed_by", "Закрыл(а)", "Closed by", 16),
        _Column("closed_at", "Закрыто", "Closed", 12, "date", lambda at: clock.local(at).date()),
    ]


def write_claims(store: Store, out: IO[bytes], *where: ColumnElement[bool], russian: bool = True) -> int:
    """Oldest first. Says how many claims it wrote."""
    columns = _columns(russian)
    wanted = select(*(getattr(Claim, column.field) for column in columns)).where(*where).order_by(Claim.key)
    # Rows wait in a temporary file, and they hold names: it belongs in the data folder.
    with (
        TemporaryDirectory(prefix="export-", dir=store.home) as scratch,
        store.reading() as session,
        Workbook(out, {"constant_memory": True, "tmpdir": scratch}) as book,
    ):
        rows = iter(session.execute(wanted.execution_options(yield_per=1000)))
        written = _write_sheet(book, columns, islice(rows, _ROWS_PER_SHEET), russian)
        for first in rows:
            written += _write_sheet(book, columns, chain([first], islice(rows, _ROWS_PER_SHEET - 1)), russian)
    return written


def _write_sheet(book: Workbook, columns: list[_Column], rows: Iterable[Iterable[Any]], russian: bool) -> int:
    title, earlier = "Дела" if russian else "Claims", len(book.worksheets())
    sheet = book.add_worksheet(f"{title} {earlier + 1}" if earlier else title)
    formats = {name: book.add_format(properties) for name, properties in _FORMATS.items()}
    for place, column in enumerate(columns):
        sheet.set_column(place, place, column.width)
        sheet.write_string(0, place, column.ru if russian else column.en, formats["heading"])
    number = 0
    for number, row in enumerate(rows, 1):
        for place, (column, stored) in enumerate(zip(columns, row, strict=True)):
            if stored is None:
                continue
            value = column.shown(stored) if column.shown else stored
            if isinstance(value, str):
                # XlsxWriter takes `<r>...</r>` for markup of its own, and would write it unescaped.
                sheet.write_string(number, place, f" {value}" if value.startswith("<r>") else value, formats["text"])
            elif isinstance(value, date):
                sheet.write_datetime(number, place, value, formats[column.style])
            else:
                sheet.write_number(number, place, value, formats[column.style])
    sheet.freeze_panes(1, 1)
    sheet.autofilter(0, 0, number, len(columns) - 1)
    return number
