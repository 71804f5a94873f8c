"""The desk's two languages. Every text stands beside its translation, so neither can be forgotten."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, datetime
from decimal import Decimal
from itertools import groupby
from typing import Protocol

from babel.dates import format_date
from babel.numbers import format_decimal

from rules.model.evidence import PageRef
from rules.model.value_parsing import Value, parse_ground
from rules.model.vocabulary import KINDS, FactSpec, Kind, ValueType
from rules.provisions.product import Product
from rules.wording import ground_in_words, section
from store import clock

LANGUAGES = ("ru", "en")
_OUTCOMES = {
    "pay": ("К выплате", "Pay"),
    "refuse": ("Отказ", "Refuse"),
    "incomplete": ("Неполный комплект", "Incomplete"),
    "review": ("Проверка", "Review"),
    "processing": ("В обработке", "Processing"),
    "failed": ("Сбой", "Failed"),
}
_ROLES = {
    "viewer": ("Наблюдатель", "Viewer"),
    "handler": ("Специалист", "Handler"),
    "admin": ("Администратор", "Admin"),
}
_VIEWS = {
    "work": ("Ждут специалиста", "Waiting"),
    "review": _OUTCOMES["review"],
    "incomplete": _OUTCOMES["incomplete"],
    "refuse": ("Отказы на подтверждение", "Refusals to confirm"),
    "pay": ("Выплаты на утверждение", "Payments to approve"),
    "failed": ("Сбои", "Failed"),
    "closed": ("Закрытые", "Closed"),
    "all": ("Все", "All"),
    "check": ("Выборочные проверки", "Spot checks"),
}
_SCOPES = {
    "read": ("Чтение", "Read"),
    "write": ("Загрузка", "Write"),
    "sign": ("Утверждение", "Sign"),
    "erase": ("Удаление данных", "Erase"),
    "metrics": ("Метрики", "Metrics"),
}


class _Bilingual(Protocol):
    @property
    def ru(self) -> str: ...

    @property
    def en(self) -> str: ...


@dataclass(frozen=True)
class Speech:
    language: str

    def __call__(self, ru: str, en: str | None) -> str:
        return en if en and self.language == "en" else ru

    def of(self, words: _Bilingual) -> str:
        return self(words.ru, words.en)

    def error(self, error: Exception) -> str:
        """Errors in input carry their Russian wording as `ru`."""
        return sentence_case(self(getattr(error, "ru", str(error)), str(error)))

    def outcome(self, outcome: str) -> str:
        return self(*_OUTCOMES[outcome])

    def role(self, role: str) -> str:
        return self(*_ROLES[role])

    def view(self, view: str) -> str:
        return self(*_VIEWS[view])

    def scope(self, scope: str) -> str:
        return self(*_SCOPES[scope])

    def kind(self, kind: Kind) -> str:
        return self.of(KINDS[kind])

    def kinds(self, kinds: list[Kind]) -> str:
        return self(" или ", " or ").join(map(self.kind, kinds))

    def product(self, product: Product) -> str:
        return f"{self.of(product.title)}, {self.of(product.insurer)}"

    def clause(self, clause: str | None) -> str:
        return f"{self('п.', '§')}\u00a0{clause}" if clause else ""

    def place(self, page: PageRef) -> str:
        return self.places([page])

    def places(self, pages: Sequence[PageRef]) -> str:
        by_file = groupby(pages, lambda page: page.file)
        numbers = [(file, ", ".join(str(page.page) for page in group)) for file, group in by_file]
        return "; ".join(f"{file}, {self('стр.', 'p.')}\u00a0{listed}" for file, listed in numbers)

    def choice(self, name: str, value: object) -> str:
        words = section("labels").get(f"{name}.{value}")
        return self.of(words) if words else str(value)

    def day(self, day: date) -> str:
        return self(f"{day:%d.%m.%Y}", day.isoformat())

    def month(self, day: date) -> str:
        return format_date(day, "LLL yy", self.language)

    def moment(self, stored: datetime) -> str:
        local = clock.local(stored)
        return f"{self.day(local.date())} {local:%H:%M}"

    def days_left(self, deadline: date) -> str:
        days = (deadline - clock.today()).days
        if days < 0:
            return self(f"просрочено {-days} дн.", f"{-days} d overdue")
        return self(f"осталось {days} дн.", f"{days} d left") if days else self("сегодня", "today")

    def number(self, number: float | Decimal, pattern: str = "#,##0.######") -> str:
        return format_decimal(number, pattern, self.language)

    def money(self, amount: Decimal | str) -> str:
        return f"{self.number(Decimal(amount), '#,##0.00')}\u00a0₽"

    def figure(self, value: str) -> str:
        """A step's value, which comes as a plain number or date."""
        if re.fullmatch(r"\d{4}-\d\d-\d\d", value):
            return self.day(date.fromisoformat(value))
        if re.fullmatch(r"\d+\.\d\d", value):
            return self.number(Decimal(value), "#,##0.00")
        return self.number(Decimal(value)) if re.fullmatch(r"\d+(\.\d+)?", value) else value

    def size(self, size: int) -> str:
        if size < 1 << 20:
            return f"{-(-size // 1024)}\u00a0{self('КБ', 'KB')}"
        return f"{self.number(size / (1 << 20), '0.0')}\u00a0{self('МБ', 'MB')}"

    def as_typed(self, value: object) -> str:
        """A value as it stands in a field of any form. Parsing it gives the same value back."""
        match value:
            case bool():
                return str(value).lower()
            case date():
                return self.day(value)
            case list():
                return "; ".join(value)
            case dict():
                return "\n".join(f"{month[5:]}.{month[:4]}: {self.as_typed(paid)}" for month, paid in value.items())
            case Decimal() if value.as_tuple().exponent == -2:
                return self.number(value, "#,##0.00")
            case Decimal():
                return self(f"{value:f}".replace(".", ","), f"{value:f}")
        return str(value)

    def typed(self, spec: FactSpec, value: Value) -> str:
        return self(_cited(str(value)), str(value)) if spec.type is ValueType.GROUND else self.as_typed(value)

    def value(self, spec: FactSpec, value: Value) -> str:
        if isinstance(value, bool):
            return self("да", "yes") if value else self("нет", "no")
        return self.choice(spec.name, value) if spec.type is ValueType.CHOICE else self.typed(spec, value)


def sentence_case(text: str) -> str:
    return text[:1].upper() + text[1:]


def _cited(ground: str) -> str:
    citation = ground_in_words(ground).ru
    return citation if parse_ground(citation) == ground else ground
