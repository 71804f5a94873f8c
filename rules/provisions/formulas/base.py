"""What every formula shares: the workings on which it shows its work."""

from collections.abc import Iterable
from decimal import ROUND_HALF_UP, Decimal
from typing import Literal

from pydantic import Field

from rules.claim.case import Case
from rules.claim.findings import Blocked, Finding, Rank
from rules.model.manifest import EarlierPayment
from rules.model.result import Step
from rules.model.value_parsing import KOPECK
from rules.provisions.provision import Provision
from rules.wording import Rubles, in_words, say


def to_kopecks(amount: Decimal) -> Decimal:
    return amount.quantize(KOPECK, ROUND_HALF_UP)


def total(payments: Iterable[EarlierPayment]) -> Decimal:
    return sum((payment.amount for payment in payments), Decimal("0.00"))


def refusal(code: str, clause: str | None, **values: object) -> Blocked:
    return Blocked(Finding(code, Rank.REFUSAL, values, clause))


def needs_handler(code: str, clause: str | None, **values: object) -> Blocked:
    return Blocked(Finding(code, Rank.QUESTION, values, clause, ways_out=("amount",)))


class Workings:
    """The steps of a calculation, so that a handler can redo it on paper."""

    def __init__(self) -> None:
        self.steps: list[Step] = []

    def money(self, code: str, clause: str | None, amount: Decimal, /, **inputs: object) -> Decimal:
        amount = to_kopecks(amount)
        self._write(code, clause, str(amount), "money", inputs)
        return amount

    def count(self, code: str, clause: str | None, number: int, /, **inputs: object) -> int:
        self._write(code, clause, str(number), "count", inputs)
        return number

    def _write(
        self, code: str, clause: str | None, value: str, unit: Literal["money", "count"], inputs: dict[str, object]
    ) -> None:
        words = say("steps", code, inputs)
        plain = {name: str(one.amount) if isinstance(one, Rubles) else in_words(one).en for name, one in inputs.items()}
        self.steps.append(Step(what=words.ru, what_en=words.en, inputs=plain, value=value, unit=unit, clause=clause))


class Deduction(Provision):
    """Earlier payments that come off the amount."""

    under: list[str]
    any_event: bool = Field(default=False, description="Not only those for this accident, diagnosis or dismissal.")


class Formula(Provision):
    less: list[Deduction] = []
    plus_additional_sum: bool = False

    def compute(self, case: Case, workings: Workings, sum_insured: Decimal) -> Decimal:
        """The amount before deductions and the cap of the sum. Raises `Blocked` with a refusal or a question."""
        raise NotImplementedError

    def share(self, workings: Workings, sum_insured: Decimal, percent: Decimal) -> Decimal:
        return workings.money(
            "share", self.clause, sum_insured * percent / 100, percent=percent, sum=Rubles(sum_insured)
        )
