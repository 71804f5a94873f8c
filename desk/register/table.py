"""A table of policies: where its header is, and each row in the shape that a system would send."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from itertools import chain, islice, zip_longest
from typing import Any

from desk.register import headings
from desk.register.sheets import HEADER_WITHIN_ROWS, Row
from rules.loading.catalog import Catalog
from rules.loading.json_yaml import load_json_values
from rules.model.errors import BadValue

SKIP = "skip"
_LEAST_KNOWN = 3
_REQUIRED = {
    "policy.number": ("Номер полиса", ()),
    "product": ("Продукт", ()),
    "policy.insured.name": ("Застрахованный", ("surname",)),
    "policy.start": ("Дата начала", ("period",)),
    "policy.end": ("Дата окончания", ("period",)),
    "policy.sum_insured": ("Страховая сумма", ()),
    "policy.risks": ("Риски", ()),
}
_LISTS = ("paid_before", "sum_schedule", "beneficiaries")
_NOTHING = {"", "-", "–", "—", "n/a", "na", "null", "none", "н/д"}
_TOTAL = re.compile(r"(итого?|всего|total)\b", re.IGNORECASE)
_NOTE = re.compile(r"\W*[^\W\d]{4,}[ :][^;\t|]*")
_CANCELLED = re.compile(
    r"растор|аннулир|прекращ|приостан|не ?действ|не ?оплач|отмен|cancel|terminat|lapse", re.IGNORECASE
)
_RUBLES = ("rub", "rur", "руб", "руб.", "рубль", "рубли", "₽", "643", "810")
_PERIOD = re.compile(r"(?:с )?(.+?\d{2}(?: ?г\.?)?)(?: ?[–—] ?| - | по |(?<=\.\d{4})-)(.+)", re.IGNORECASE)


@dataclass(frozen=True)
class TableOptions:
    columns: Mapping[str, str] = field(default_factory=dict)
    """The operator's word on headings: a field for each, or `SKIP`."""
    product: str | None = None
    """For rows that name none."""

    def field_of(self, heading: str) -> str | None:
        told = (named for one, named in self.columns.items() if headings.plain(one) == headings.plain(heading))
        return next(told, None) or headings.field_of(heading)


def find_header(rows: Iterator[Row], options: TableOptions) -> tuple[list[str], Iterator[Row]] | None:
    """The headings and the rows below them. A header may take two rows, the upper one merged over the lower."""
    top = list(islice(rows, HEADER_WITHIN_ROWS))
    for index, (_, cells) in enumerate(top):
        if (known := _known(cells, options)) >= _LEAST_KNOWN:
            below = top[index + 1][1] if index + 1 < len(top) else []
            stacked = _stacked(cells, below, options)
            if not re.search(r"\d{4}", " ".join(below)) and _known(stacked, options) > known:
                return stacked, chain(top[index + 2 :], rows)
            return cells, chain(top[index + 1 :], rows)
    return None


def _known(cells: list[str], options: TableOptions) -> int:
    return sum(bool(options.field_of(cell)) for cell in cells if cell)


def _stacked(upper: list[str], lower: list[str], options: TableOptions) -> list[str]:
    stacked, over = [], ""
    for above, below in zip_longest(upper, lower, fillvalue=""):
        over = above or over
        both = f"{over} {below}".strip()
        # «Фамилия» means the same under «Застрахованный», but not under «Страхователь».
        is_own = options.field_of(over) == "policy.insured.name" and not options.field_of(both)
        stacked.append(above if not below else below if is_own else both)
    return stacked


class PolicyTable:
    """Raises BadValue on a header that lacks a column or repeats one. Its `field` is a heading, here and for rows."""

    def __init__(self, header: list[str], options: TableOptions, catalog: Catalog) -> None:
        self._header, self._options, self._catalog = header, options, catalog
        self._places: dict[str, int] = {}
        self._weighty: list[int] = []
        self._named: dict[tuple[str, str], tuple[str, object]] = {}
        self.unused: list[str] = []
        for place, heading in enumerate(header):
            if (name := options.field_of(heading)) in self._places:
                first = header[self._places[name]]
                hint = f'--column "{heading}={SKIP}"'
                raise BadValue(
                    f'means the same as "{first}": rename one, or add {hint}',
                    f"значит то же, что «{first}»: переименуйте один из столбцов или добавьте {hint}",
                    heading,
                )
            if name and name != SKIP:
                self._places[name] = place
            elif heading:
                self.unused.append(heading)
                self._weighty += [place] * (name is None and headings.may_bear_on_payment(heading))
        self._check_required()

    def heading_of(self, path: str | None) -> str | None:
        """The column that a field came from."""
        dotted = re.sub(r"\[(\d+)\]", r".\1", path or "")
        related = (
            name for name in self._places if f"{dotted}.".startswith(f"{name}.") or name.startswith(f"{dotted}.")
        )
        return next((self._header[self._places[name]] for name in related), path)

    def is_no_policy(self, cells: list[str]) -> bool:
        """An empty row, a total, a signature under the table, the header again, or the columns' numbers."""
        filled = [cell for cell in cells if cell]
        if not filled or filled == [heading for heading in self._header if heading]:
            return True
        if filled == [str(number) for number in range(1, len(filled) + 1)]:
            return True
        stated = {name for name, place in self._places.items() if place < len(cells) and cells[place]}
        if _TOTAL.match(filled[0]):
            return stated.isdisjoint(("policy.start", "period"))
        is_note = len(filled) <= 2 and _NOTE.fullmatch(" ".join(filled))
        return bool(is_note) and not {"policy.number", "policy.insured.name"} <= stated

    def record(self, cells: list[str]) -> dict[str, Any]:
        """Raises BadValue."""
        cells = [
            *("" if cell.lower() in _NOTHING else cell for cell in cells),
            *[""] * (len(self._header) - len(cells)),
        ]
        self._check_unread(cells)
        given = ((name, cells[place]) for name, place in self._places.items())
        values: dict[str, Any] = {name: text for name, text in given if text and not headings.says_none(name, text)}
        self._check_in_force(values.pop("status", ""), values.pop("currency", "rub"), values.get("policy.number", ""))
        self._join_parts(values)
        named = values.get("product") or self._options.product or "", values.get("policy.risks", "")
        if named not in self._named:
            self._named[named] = self._product_and_risks(*named)
        values["product"], values["policy.risks"] = self._named[named]
        record: dict[str, Any] = {"policy": {"insured": {}}}
        for path, value in values.items():
            self._put(record, path, value)
        for holder in record["policy"], record["policy"].get("terms", {}):
            for name in _LISTS:
                if isinstance(holder, dict) and isinstance(holder.get(name), dict):
                    holder[name] = list(holder[name].values())
        return record

    def _check_required(self) -> None:
        given = {*self._places, *(["product"] if self._options.product else [])}
        if lacking := [name for name, (_, parts) in _REQUIRED.items() if given.isdisjoint((name, *parts))]:
            usual = ", ".join(f"«{_REQUIRED[name][0]}»" for name in lacking)
            field = lacking[0].removeprefix("policy.")
            hint = "--product ID" if lacking == ["product"] else f'--column "HEADING={field}"'
            unknown = "; ".join(self.unused) or "—"
            raise BadValue(
                f"no column for {usual}: add it, or use {hint}. Headings not understood: {unknown}",
                f"нет столбца {usual}: добавьте его или укажите {hint}. Нераспознанные заголовки: {unknown}",
            )

    def _check_unread(self, cells: list[str]) -> None:
        if any(cells[len(self._header) :]):
            raise BadValue(
                "has more cells than the header: put a value that holds the separator in quotation marks",
                "ячеек больше, чем заголовков: значение с разделителем внутри нужно взять в кавычки",
            )
        for heading in (self._header[place] for place in self._weighty if cells[place] not in ("", "0")):
            hint = f'--column "{heading}=FIELD"', f'--column "{heading}={SKIP}"'
            raise BadValue(
                "this column is not understood, and may bear on a payment: add {} or {}".format(*hint),
                "столбец не распознан, а может влиять на выплату: добавьте {} или {}".format(*hint),
                heading,
            )

    def _check_in_force(self, status: str, currency: str, number: str) -> None:
        if _CANCELLED.search(status):
            raise BadValue(
                f'"{status}": give the last covered day as the end and clear this cell, or remove the row',
                f"«{status}»: укажите последний день покрытия как дату окончания и очистите ячейку либо удалите строку",
                self.heading_of("status"),
            )
        if currency.lower() not in _RUBLES:
            raise BadValue("sums must be in rubles", "суммы должны быть в рублях", self.heading_of("currency"))
        if re.fullmatch(r"\d([.,]\d+)?E\+\d+", number, re.IGNORECASE):
            raise BadValue(
                f'"{number}" has lost its digits in a spreadsheet: export the column as text',
                f"«{number}» — таблица округлила номер: выгрузите столбец как текст",
                self.heading_of("policy.number"),
            )

    def _join_parts(self, values: dict[str, Any]) -> None:
        if name := " ".join(values.pop(part) for part in ("surname", "given_name", "patronymic") if part in values):
            values.setdefault("policy.insured.name", name)
        if (series := values.pop("series", None)) and "policy.number" in values:
            values["policy.number"] = f"{series} {values['policy.number']}"
        if (period := values.pop("period", None)) and "policy.start" not in self._places:
            if not (days := _PERIOD.fullmatch(period)):
                raise BadValue(
                    f'"{period}" is not a period such as 01.01.2025 - 31.12.2025',
                    f"«{period}» — не срок; пример: 01.01.2025 - 31.12.2025",
                    self.heading_of("period"),
                )
            values["policy.start"], values["policy.end"] = days.groups()

    def _product_and_risks(self, product: str, risks: str) -> tuple[str, object]:
        product = headings.product_id(product, self._catalog)
        known = self._catalog.products.get(product)
        return product, headings.risk_ids(risks, known) if known and risks and risks[0] != "[" else risks

    def _put(self, record: dict[str, Any], path: str, value: object) -> None:
        """A cell may hold JSON, for what one value cannot say."""
        *parents, last = path.split(".")
        if isinstance(value, str) and value.startswith(("{", "[")):
            value = load_json_values(value, "")[0]
        elif isinstance(value, str) and "terms" in parents:
            value = headings.choice(value)
        for name in parents:
            record = record.setdefault(name, {})
            if not isinstance(record, dict):
                break
        if not isinstance(record, dict) or last in record:
            raise BadValue("is also given in another column", "задано ещё и в другом столбце", self.heading_of(path))
        record[last] = value
