"""A whole export, in any of its formats: its policies, and what is wrong with each bad row."""

import os
import re
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass, field
from functools import partial
from itertools import chain, islice
from pathlib import Path

from desk.register import sheets
from desk.register.entries import checked
from desk.register.table import PolicyTable, TableOptions, find_header
from rules.loading.catalog import Catalog
from rules.loading.json_yaml import decode, load_json_values
from rules.model.errors import BadValue, InputError
from store.policies import PolicyEntry

LARGEST_MB = 200
ROWS_AT_ONCE = 2000
_MOST_PROCESSES = 4
# A workbook of today, and one of Excel 97.
_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_JSON_START = re.compile(r"[\s\[]*\{")


@dataclass(frozen=True)
class BadRow:
    sheet: str
    row: int
    column: str | None
    cause: str
    cause_ru: str


@dataclass
class PolicyExport:
    faults: list[BadRow] = field(default_factory=list)
    unused_columns: list[str] = field(default_factory=list)
    unused_sheets: list[str] = field(default_factory=list)
    _by_number: dict[str, tuple[int, PolicyEntry]] = field(default_factory=dict)

    @property
    def entries(self) -> list[PolicyEntry]:
        return [entry for _, entry in self._by_number.values()]

    def add(self, sheet: str, row: int, entry: PolicyEntry) -> None:
        """The same row twice is harmless."""
        first, earlier = self._by_number.setdefault(entry.folded_number, (row, entry))
        if earlier != entry:
            cause = f"policy {entry.number} is also in row {first}, with other details"
            cause_ru = f"полис {entry.number} уже есть в строке {first}, с другими данными"
            self.faults.append(BadRow(sheet, row, None, cause, cause_ru))


def read_export(path: Path, catalog: Catalog, options: TableOptions) -> PolicyExport:
    """Raises InputError when the file as a whole cannot be used."""
    name, data, export = str(path), _content(path), PolicyExport()
    if data.startswith(_WORKBOOKS):
        grids = sheets.of_workbook(data, name)
    elif _JSON_START.match(text := decode(data, name)) or path.suffix.lower() in (".json", ".jsonl"):
        _read_json(export, text, name, catalog, options.product)
        grids = []
    else:
        grids = [sheets.of_text(text, name)]
    for grid in grids:
        _read_grid(export, grid, name, catalog, options)
    if grids and len(export.unused_sheets) == len(grids):
        usual = "«Номер полиса», «Застрахованный», «Дата начала», «Дата окончания», «Страховая сумма», «Риски»"
        raise InputError(name, None, f"has no header with columns such as {usual}", f"нет строки заголовков: {usual}")
    if not (export.entries or export.faults):
        raise InputError(name, None, "holds no policies", "в файле нет ни одного полиса")
    return export


def _content(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            data = file.read((LARGEST_MB << 20) + 1)
    except OSError as error:
        raise InputError(
            str(path), None, f"cannot be read: {error.strerror}", f"не читается: {error.strerror}"
        ) from None
    if len(data) > LARGEST_MB << 20:
        raise InputError(
            str(path), None, f"is over {LARGEST_MB} MB: split it", f"больше {LARGEST_MB} МБ: разделите его"
        )
    return data


def _read_grid(export: PolicyExport, grid: sheets.Grid, name: str, catalog: Catalog, options: TableOptions) -> None:
    if (found := find_header(grid.rows, options)) is None:
        export.unused_sheets.append(grid.title)
        return
    header, rows = found
    try:
        table = PolicyTable(header, options, catalog)
    except BadValue as error:
        raise InputError(", ".join(filter(None, (name, grid.title))), error.field, str(error), error.ru) from None
    export.unused_columns += table.unused
    check = partial(_check_rows, table, catalog, grid.title)
    batches = iter(lambda: list(islice(rows, ROWS_AT_ONCE)), [])
    # Checking a row takes as long as reading it. The processes start only if there is a second batch.
    with ProcessPoolExecutor(min(os.cpu_count() or 1, _MOST_PROCESSES)) as processes:
        for number, outcome in chain(check(next(batches, [])), *processes.map(check, batches)):
            if isinstance(outcome, BadRow):
                export.faults.append(outcome)
            else:
                export.add(grid.title, number, outcome)


def _check_rows(
    table: PolicyTable, catalog: Catalog, sheet: str, rows: list[sheets.Row]
) -> list[tuple[int, PolicyEntry | BadRow]]:
    def check(number: int, cells: list[str]) -> PolicyEntry | BadRow:
        try:
            return checked(table.record(cells), catalog, sheet)
        except BadValue as error:
            return BadRow(sheet, number, error.field, str(error), error.ru)
        except InputError as error:
            return BadRow(sheet, number, table.heading_of(error.field), error.cause, error.cause_ru)

    return [(number, check(number, cells)) for number, cells in rows if not table.is_no_policy(cells)]


def _read_json(export: PolicyExport, text: str, name: str, catalog: Catalog, product: str | None) -> None:
    for number, raw in _json_records(text, name):
        try:
            if isinstance(raw, InputError):
                raise raw
            record, stated_number = _as_record(raw, product)
            export.add("", number, checked(record, catalog, name, stated_number))
        except InputError as error:
            export.faults.append(BadRow("", number, error.field, error.cause, error.cause_ru))


def _json_records(text: str, name: str) -> Iterator[tuple[int, object]]:
    """Numbered by line in JSON Lines, and otherwise by their order."""
    if not (text.lstrip().startswith("{") and text.lstrip().partition("\n")[0].rstrip().endswith("}")):
        values = load_json_values(text, name)
        yield from enumerate((one for value in values for one in (value if isinstance(value, list) else [value])), 1)
        return
    for number, line in enumerate(text.split("\n"), 1):
        try:
            yield from ((number, raw) for raw in load_json_values(line, name))
        except InputError as error:
            yield number, error


def _as_record(raw: object, product: str | None) -> tuple[object, str | None]:
    """A line may hold the policy's fields beside `product`, or its number beside `policy`."""
    if not isinstance(raw, dict):
        return raw, None
    record = ({"product": product} if product else {}) | raw
    if any(key.strip().lower() == "policy" for key in record):
        number = record.pop("number", None)
        return record, None if number is None else str(number)
    return {"product": record.pop("product", None), "policy": record}, None
