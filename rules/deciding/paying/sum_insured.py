"""The sum insured of a risk, and what earlier payments have left of it."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from rules.claim.earlier_payments import Paid, total
from rules.claim.findings import Blocked
from rules.provisions.product import ProductCase
from rules.wording import label


@dataclass(frozen=True)
class SumInsured:
    amount: Decimal
    payments: list[Paid]
    """Those that count against it."""
    clause: str | None

    @property
    def left(self) -> Decimal:
        return self.amount - total(self.payments)


def shares_the_sum(case: ProductCase, risk: str) -> bool:
    own = case.terms.sums or {}
    return risk == case.risk_id or not (case.product.sum.per_risk or risk in own or case.risk_id in own)


def sum_insured(case: ProductCase) -> SumInsured:
    policy, terms = case.policy, case.terms
    earlier = [payment for payment in case.earlier if shares_the_sum(case, payment.risk)]
    if terms.sums and case.risk_id in terms.sums:
        return SumInsured(terms.sums[case.risk_id], earlier, case.clause_of("sums"))
    if not terms.sum_schedule:
        return SumInsured(policy.sum_insured, earlier, case.product.sum.clause)
    sums = {date.min: policy.sum_insured} | {period.since: period.sum for period in terms.sum_schedule}

    def period_of(day: date | None) -> date:
        if day is None:
            raise case.not_in_manifest(label("manifest", "event_date"), case.clause_of("sum_schedule"))
        return max(since for since in sums if since <= min(day, policy.end))

    period = period_of(case.when("event"))
    within = [payment for payment in earlier if period_of(payment.occurred_on) == period]
    return SumInsured(sums[period], within, case.clause_of("sum_schedule"))


def sum_insured_at_least(case: ProductCase) -> SumInsured:
    """Where the period of a falling sum cannot be told, its lowest."""
    try:
        return sum_insured(case)
    except Blocked:
        lowest = min([case.policy.sum_insured, *(period.sum for period in case.terms.sum_schedule or ())])
        return SumInsured(lowest, case.earlier, case.clause_of("sum_schedule"))
