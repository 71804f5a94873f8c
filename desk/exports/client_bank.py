"""Payment orders in 1CClientBankExchange 1.03, the text format that 1C and client-bank programs exchange."""

import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date, datetime
from decimal import Decimal

from pydantic import Field
from pydantic_settings import BaseSettings, SettingsConfigDict

_ENCODING = "cp1251"
_DOCUMENT = "Платежное поручение"
# The Bank of Russia's limits for a payment order.
_LARGEST_NUMBER = 999_999
_LONGEST_NAME = 160
LONGEST_PURPOSE = 210


class PayerSettings(BaseSettings):
    model_config = SettingsConfigDict(env_prefix="CLAIM_INTAKE_PAYER_", env_ignore_empty=True)

    name: str = Field(default="", description="The insurer's name in payment orders.")
    inn: str = Field(default="", pattern=r"^([0-9]{10})?$", description="Its ИНН.")
    kpp: str = Field(default="", pattern=r"^([0-9A-Z]{9})?$", description="Its КПП.")
    account: str = Field(default="", pattern=r"^([0-9]{20})?$", description="The account that pays.")
    bik: str = Field(default="", pattern=r"^([0-9]{9})?$", description="Its bank's БИК.")
    bank: str = Field(default="", description="That bank's name.")
    bank_city: str = Field(default="", description="That bank's city.")
    bank_account: str = Field(default="", pattern=r"^([0-9]{20})?$", description="That bank's correspondent account.")

    @property
    def complete(self) -> bool:
        """Enough for a bank to tell whose orders they are."""
        return all((self.name, self.inn, self.account, self.bik))


@dataclass(frozen=True)
class PaymentOrder:
    number: int
    amount: Decimal
    payee: str | None
    account: str | None
    bik: str | None
    purpose: str


def exchange_file(orders: Sequence[PaymentOrder], payer: PayerSettings, made_at: datetime) -> bytes:
    # The interval is of the orders' own dates, and a bank program loads none that falls outside it.
    day = made_at.date()
    lines = [
        "1CClientBankExchange",
        *_fields(
            ВерсияФормата="1.03",
            Кодировка="Windows",
            Отправитель="claim-intake",
            Получатель="",
            ДатаСоздания=day,
            ВремяСоздания=f"{made_at:%H:%M:%S}",
            ДатаНачала=day,
            ДатаКонца=day,
            РасчСчет=payer.account,
            Документ=_DOCUMENT,
        ),
        *(line for order in orders for line in _order(order, payer, day)),
        "КонецФайла",
    ]
    return "".join(f"{line}\r\n" for line in lines).encode(_ENCODING, "replace")


def _order(order: PaymentOrder, payer: PayerSettings, day: date) -> Iterator[str]:
    payee = (order.payee or "")[:_LONGEST_NAME]
    yield from _fields(
        СекцияДокумент=_DOCUMENT,
        Номер=(order.number - 1) % _LARGEST_NUMBER + 1,
        Дата=day,
        Сумма=f"{order.amount:.2f}",
        ПлательщикСчет=payer.account,
        Плательщик=f"ИНН {payer.inn} {payer.name}" if payer.inn else payer.name,
        ПлательщикИНН=payer.inn,
        Плательщик1=payer.name,
        ПлательщикРасчСчет=payer.account,
        ПлательщикБанк1=payer.bank,
        ПлательщикБанк2=payer.bank_city,
        ПлательщикБИК=payer.bik,
        ПлательщикКорсчет=payer.bank_account,
        ПолучательСчет=order.account,
        Получатель=payee,
        ПолучательИНН="",
        Получатель1=payee,
        ПолучательРасчСчет=order.account,
        ПолучательБанк1="",
        ПолучательБанк2="",
        ПолучательБИК=order.bik,
        ПолучательКорсчет="",
        ВидОплаты="01",
        ПлательщикКПП=payer.kpp,
        Очередность=5,
        НазначениеПлатежа=order.purpose,
    )
    yield "КонецДокумента"


def _fields(**values: object) -> Iterator[str]:
    for name, value in values.items():
        text = f"{value:%d.%m.%Y}" if isinstance(value, date) else str(value or "")
        # The format has no escapes, so a line break in a name would begin a field of the sender's choosing.
        plain = "".join(letter if letter.isprintable() else " " for letter in unicodedata.normalize("NFC", text))
        yield f"{name}={' '.join(plain.split())}"
