"""A register of payments as a file: XLSX for people, CSV for programs, and payment orders for the bank."""

import csv
import io
from collections.abc import Sequence
from decimal import Decimal
from typing import IO

from desk.exports.client_bank import LONGEST_PURPOSE, PayerSettings, PaymentOrder, exchange_file
from desk.exports.sheets import SheetColumn, write_sheets
from store import clock
from store.database import Store
from store.ledger import registers
from store.ledger.entries import Entry
from store.tables.base import now

SUFFIXES = (".xlsx", ".csv", ".txt")

_COLUMNS = (
    SheetColumn("Реестр", "Register", 9),
    SheetColumn("Запись", "Entry", 9),
    SheetColumn("Утверждено", "Approved", 13, "date"),
    SheetColumn("Получатель", "Payee", 36),
    SheetColumn("Счёт", "Account", 24),
    SheetColumn("БИК", "BIK", 12),
    SheetColumn("Сумма, руб.", "Amount, RUB", 16, "money"),
    SheetColumn("Назначение платежа", "Purpose", 90),
    SheetColumn("Дело", "Claim", 22),
    SheetColumn("Полис", "Policy", 20),
    SheetColumn("Примечание", "Note", 32),
)
_NO_VAT = ". НДС не облагается."


def write_register(store: Store, number: int | None, suffix: str, out: IO[bytes], *, russian: bool) -> list[Entry]:
    """With no number, a file with no payments in it. Raises UnknownRegister."""
    with store.reading() as session:
        register, entries = (None, []) if number is None else registers.find(session, number)
    if suffix == ".txt":
        # What has been reversed since must not reach the bank with a second download.
        orders = [_order(entry) for entry in entries if not entry.reversed]
        out.write(exchange_file(orders, PayerSettings(), clock.local(register.made_at if register else now())))
        return entries
    rows = [_row(entry, russian) for entry in entries]
    if suffix == ".csv":
        out.write(_as_csv([[column.ru if russian else column.en for column in _COLUMNS], *rows]))
    else:
        write_sheets(out, "Выплаты" if russian else "Payments", _COLUMNS, rows, russian=russian, home=store.home)
    return entries


def lacks_details(entry: Entry) -> bool:
    return not (entry.payee and entry.account and entry.bik)


def _purpose(entry: Entry) -> str:
    """It names no risk, since even that tells a bank clerk about somebody's health."""
    policy = f" по договору № {entry.policy}" if entry.policy else ""
    return f"Страховая выплата{policy}, дело {entry.claim}"[: LONGEST_PURPOSE - len(_NO_VAT)] + _NO_VAT


def _order(entry: Entry) -> PaymentOrder:
    return PaymentOrder(entry.number, entry.amount, entry.payee, entry.account, entry.bik, _purpose(entry))


def _row(entry: Entry, russian: bool) -> list[object]:
    notes = (
        (entry.reversed, "сторнировано, не платить", "reversed: do not pay"),
        (entry.erased, "данные дела удалены", "the claim is erased"),
        (lacks_details(entry), "не хватает реквизитов", "bank details are missing"),
    )
    return [
        *(str(entry.register), str(entry.number), clock.local(entry.at).date()),
        *(entry.payee, entry.account, entry.bik, entry.amount, _purpose(entry), entry.claim, entry.policy),
        next((ru if russian else en for applies, ru, en in notes if applies), None),
    ]


def _as_csv(rows: Sequence[Sequence[object]]) -> bytes:
    text = io.StringIO()
    csv.writer(text, delimiter=";").writerows(map(_cell, row) for row in rows)
    return text.getvalue().encode("utf-8-sig")


def _cell(value: object) -> object:
    if isinstance(value, Decimal):
        return f"{value:.2f}"
    # A spreadsheet would run such text as a formula.
    return f"'{value}" if isinstance(value, str) and value.lstrip().startswith(("=", "+", "-", "@")) else value
