"""What every formula shares: the workings on which it shows its work."""

from decimal import ROUND_HALF_UP, Decimal
from typing import ClassVar, Literal

from pydantic import Field

from rules.claim.case import Case
from rules.claim.findings import Blocked, Finding, Rank
from rules.common.periods import DAY, Span, shared, without
from rules.model.result import Step
from rules.model.value_parsing import KOPECK
from rules.provisions.provision import Provision
from rules.wording import Rubles, Words, in_words, listed, say


def to_kopecks(amount: Decimal) -> Decimal:
    return amount.quantize(KOPECK, ROUND_HALF_UP)


def refusal(code: str, clause: str | None, **values: object) -> Blocked:
    return Blocked(Finding(code, Rank.REFUSAL, values, clause))


def needs_handler(code: str, clause: str | None, **values: object) -> Blocked:
    return Blocked(Finding(code, Rank.QUESTION, values, clause, ways_out=("amount",)))


def unpaid_days(case: Case, runs: list[Span], risks: list[str]) -> list[Span]:
    """Without the days that were paid for as another event's, which a handler must have seen first."""
    same_event = case.paid_for_this_event(risks)
    for payment in case.earlier:
        if payment.risk not in risks or payment in same_event:
            continue
        periods = payment.periods
        if not periods and payment.event_date and payment.days:  # they cannot have ended any sooner
            periods = [Span(payment.event_date, payment.event_date + (payment.days - 1) * DAY)]
        if twice := shared(runs, periods):
            code = "days_already_paid" if payment.periods else "days_perhaps_paid"
            values = {"periods": in_periods(twice), "amount": Rubles(payment.amount)}
            case.findings.insist(Finding(code, Rank.QUESTION, values, other_claim=payment.claim))
            runs = without(runs, payment.periods)
    return runs


def in_periods(runs: list[Span]) -> list[Words]:
    return [listed(run, " – ", " to ") for run in runs]


class Workings:
    """The steps of a calculation, so that a handler can redo it on paper."""

    def __init__(self) -> None:
        self.steps: list[Step] = []
        self.split: list[Step] = []
        """Those of the steps that divide the amount between a creditor and the claimant."""
        self.periods: list[Span] = []
        """The event's days that the amount settles, paid or not."""
        self.days: int | None = None
        """How many of them a daily benefit pays."""

    def money(self, code: str, clause: str | None, amount: Decimal, /, **inputs: object) -> Decimal:
        amount = to_kopecks(amount)
        self._write(code, clause, str(amount), "money", inputs)
        return amount

    def of_claim(
        self, code: str, clause: str | None, amount: Decimal, claim: str | None, /, **inputs: object
    ) -> Decimal:
        """A step that shows an earlier payment: one of a claim here, or one that only the manifest records."""
        source = say("phrases", "paid_in_claim" if claim else "paid_by_manifest", {"claim": claim})
        amount = self.money(code, clause, amount, source=source, **inputs)
        self.steps[-1].other_claim = claim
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
    pays_once: ClassVar[bool] = False
    """No further days, months or group can add to it."""

    def compute(self, case: Case, workings: Workings, sum_insured: Decimal) -> Decimal:
        """The amount before deductions and the cap of the sum. Raises `Blocked` with a refusal or a question."""
        raise NotImplementedError

    def share(self, workings: Workings, sum_insured: Decimal, percent: Decimal) -> Decimal:
        return workings.money(
            "share", self.clause, sum_insured * percent / 100, percent=percent, sum=Rubles(sum_insured)
        )
