"""Claims as an XLSX table."""

from decimal import Decimal
from typing import IO, Any

from sqlalchemy import ColumnElement, select

from desk.exports.sheets import SheetColumn, write_sheets
from flows.settings import FlowSettings
from rules.loading.catalog import Catalog, load_catalog
from store import claims, clock
from store.database import Store
from store.tables.claims import Claim

_COLUMNS = {
    "id": SheetColumn("Дело", "Claim", 22),
    "received_on": SheetColumn("Поступило", "Received", 13, "date"),
    "insured": SheetColumn("Застрахованный", "Insured", 36),
    "policy_number": SheetColumn("Полис", "Policy", 20),
    "product": SheetColumn("Продукт", "Product", 36),
    "risk": SheetColumn("Риск", "Risk", 36),
    "status": SheetColumn("Состояние", "Status", 14),
    "outcome": SheetColumn("Исход", "Outcome", 22),
    "amount": SheetColumn("Сумма, руб.", "Amount, RUB", 16, "money"),
    "deadline": SheetColumn("Срок", "Deadline", 12, "date"),
    "reason": SheetColumn("Причина", "Reason", 80),
    "reason_code": SheetColumn("Код причины", "Reason code", 24),
    "handled": SheetColumn("С правками", "Corrected", 14),
    "taken_by": SheetColumn("В работе у", "Taken by", 16),
    "closed_by": SheetColumn("Закрыл(а)", "Closed by", 16),
    "closed_at": SheetColumn("Закрыто", "Closed", 12, "date"),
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


def write_claims(store: Store, out: IO[bytes], *where: ColumnElement[bool], russian: bool = True) -> int:
    """Oldest first. Says how many claims it wrote."""
    catalog = load_catalog(FlowSettings().products)
    wanted = select(*(getattr(Claim, field) for field in _COLUMNS), Claim.reason_en).where(claims.NOT_ERASED, *where)
    with store.reading() as session:
        stored = session.execute(wanted.order_by(Claim.key).execution_options(yield_per=1000))
        rows, title = (_shown(row, catalog, russian) for row in stored), "Дела" if russian else "Claims"
        return write_sheets(out, title, list(_COLUMNS.values()), rows, russian=russian, home=store.home)


def _shown(row: Any, catalog: Catalog, russian: bool) -> list[object]:
    cells: dict[str, Any] = row._asdict() | {
        "amount": row.amount and Decimal(row.amount),
        "reason": row.reason if russian else row.reason_en,
        "handled": "yes" if row.handled else "no",
        "closed_at": row.closed_at and clock.local(row.closed_at).date(),
    }
    if russian:
        cells |= {field: _RUSSIAN.get(cells[field]) for field in ("status", "outcome", "handled")}
    if product := catalog.products.get(row.product):
        titled = {"product": product, "risk": product.risks.get(row.risk)}
        cells |= {field: one.title.ru if russian else one.title.en for field, one in titled.items() if one}
    return [cells[field] for field in _COLUMNS]
