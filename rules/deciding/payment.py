"""From a risk's formula to what each payee gets: deductions, the cap of the sum, and a handler's own amount."""

from dataclasses import dataclass, field, replace
from datetime import date
from decimal import Decimal

from rules.claim.findings import Blocked, Finding, Rank
from rules.model.handling import SetAmount
from rules.model.manifest import EarlierPayment
from rules.model.result import Payee, Step
from rules.model.value_parsing import KOPECK
from rules.provisions.formulas.base import Deduction, Formula, Workings, refusal, total
from rules.provisions.product import ProductCase
from rules.wording import Rubles, label


@dataclass
class Payment:
    amount: Decimal | None = None
    payees: list[Payee] = field(default_factory=list)
    steps: list[Step] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)


@dataclass(frozen=True)
class _Cover:
    sum: Decimal
    used: Decimal
    clause: str | None

    @property
    def left(self) -> Decimal:
        return self.sum - self.used


def work_out(case: ProductCase, set_amount: SetAmount | None) -> Payment:
    workings, payment = Workings(), Payment()
    payment.steps = workings.steps
    try:
        payment.amount = _by_the_rules(case, workings)
    except Blocked as blocked:
        payment.findings = list(blocked.findings)
        if set_amount:  # it answers the formula's questions, but not its refusals, nor doubt about the file
            payment.findings = [finding for finding in blocked.findings if finding.rank <= Rank.REFUSAL]
    try:
        if set_amount:
            if payment.amount not in (None, set_amount.amount):
                values = {"amount": Rubles(set_amount.amount), "computed": Rubles(payment.amount or Decimal(0))}
                payment.findings.append(Finding("amount_overridden", Rank.NOTE, values))
            payment.amount = None
            payment.amount = _by_the_handler(case, workings, set_amount)
        if payment.amount is not None:
            payment.payees = _payees(case, workings, payment.amount)
    except Blocked as blocked:
        payment.findings += blocked.findings
    return payment


def _by_the_rules(case: ProductCase, workings: Workings) -> Decimal:
    cover = _cover(case)
    workings.money("sum_insured", cover.clause, cover.sum)
    if cover.left <= 0:
        raise refusal("sum_used_up", cover.clause, sum=Rubles(cover.sum), used=Rubles(cover.used))
    formula = _formula(case)
    try:
        amount = formula.compute(case, workings, cover.sum)
    except Blocked as blocked:
        raise Blocked(*map(_or_set_amount, blocked.findings)) from None
    if amount <= 0:
        raise refusal("nothing_due", formula.clause)
    amount = _less_deductible(case, workings, amount, cover.sum)
    if compensation := case.terms.compensation:
        amount = _less(workings, "compensation", case.clause_of("compensation"), amount, compensation)
    for deduction in formula.less:
        if paid := total(_deducted(case, deduction)):
            amount = _less(workings, "paid", deduction.clause, amount, paid)
    if amount > cover.left:
        inputs = {"amount": Rubles(amount), "sum": Rubles(cover.sum), "used": Rubles(cover.used)}
        amount = workings.money("capped_by_sum", cover.clause, cover.left, **inputs)
    if formula.plus_additional_sum and (extra := case.terms.additional_sum):
        inputs = {"amount": Rubles(amount), "extra": Rubles(extra)}
        amount = workings.money("plus_additional_sum", case.clause_of("additional_sum"), amount + extra, **inputs)
    return amount


def _or_set_amount(finding: Finding) -> Finding:
    if finding.code != "not_in_manifest":
        return finding
    return replace(finding, ways_out=("manifest", "amount"))


def _formula(case: ProductCase) -> Formula:
    for formula in case.product.formulas:
        if formula.covers(case.risk_id) and formula.applies(case):
            return formula
    raise Blocked


def _shares_the_sum(case: ProductCase, risk: str) -> bool:
    own = case.terms.sums or {}
    return risk == case.risk_id or not (case.product.sum.per_risk or risk in own or case.risk_id in own)


def _cover(case: ProductCase) -> _Cover:
    policy, terms = case.policy, case.terms
    earlier = [payment for payment in policy.paid_before if _shares_the_sum(case, payment.risk)]
    if terms.sums and case.risk_id in terms.sums:
        return _Cover(terms.sums[case.risk_id], total(earlier), case.clause_of("sums"))
    if not terms.sum_schedule:
        return _Cover(policy.sum_insured, total(earlier), case.product.sum.clause)
    sums = {date.min: policy.sum_insured} | {period.since: period.sum for period in terms.sum_schedule}

    def period_of(day: date | None) -> date:
        if day is None:
            raise case.not_in_manifest(label("manifest", "event_date"), case.clause_of("sum_schedule"))
        return max(since for since in sums if since <= min(day, policy.end))

    period = period_of(case.when("event"))
    used = total(payment for payment in earlier if period_of(payment.event_date) == period)
    return _Cover(sums[period], used, case.clause_of("sum_schedule"))


def _cover_at_least(case: ProductCase) -> _Cover:
    """Where the period of a falling sum cannot be told, its lowest."""
    try:
        return _cover(case)
    except Blocked:
        lowest = min([case.policy.sum_insured, *(period.sum for period in case.terms.sum_schedule or ())])
        return _Cover(lowest, total(case.policy.paid_before), case.clause_of("sum_schedule"))


def _deducted(case: ProductCase, deduction: Deduction) -> list[EarlierPayment]:
    if deduction.any_event:
        return [payment for payment in case.policy.paid_before if payment.risk in deduction.under]
    return case.paid_for_this_event([risk for risk in deduction.under if _shares_the_sum(case, risk)])


def _less(workings: Workings, what: str, clause: str | None, amount: Decimal, taken: Decimal) -> Decimal:
    values = {"amount": Rubles(amount), "taken": Rubles(taken)}
    if amount <= taken:
        raise refusal(f"within_{what}", clause, **values)
    return workings.money(f"less_{what}", clause, amount - taken, **values)


def _less_deductible(case: ProductCase, workings: Workings, amount: Decimal, sum_insured: Decimal) -> Decimal:
    if (deductible := case.terms.deductible) is None:
        return amount
    clause, size = case.clause_of("deductible"), deductible.amount
    if size is None:
        percent = deductible.percent or Decimal(0)
        size = workings.money(
            "deductible", clause, sum_insured * percent / 100, percent=percent, sum=Rubles(sum_insured)
        )
    if deductible.kind == "conditional" and amount > size:
        return workings.money("above_deductible", clause, amount, amount=Rubles(amount), taken=Rubles(size))
    return _less(workings, "deductible", clause, amount, size)


def _by_the_handler(case: ProductCase, workings: Workings, given: SetAmount) -> Decimal:
    amount = workings.money("set_by_handler", None, given.amount, why=given.why)
    if amount < KOPECK:
        raise Blocked(Finding("amount_set_to_zero", Rank.REFUSAL, {"why": given.why}, ways_out=("amount",)))
    if case.manifest.policy is not None:
        cover = _cover_at_least(case)
        if amount > (most := max(cover.left, Decimal(0)) + (case.terms.additional_sum or 0)):
            values = {"amount": Rubles(amount), "left": Rubles(most)}
            raise Blocked(
                Finding("amount_above_sum", Rank.QUESTION, values, cover.clause, ways_out=("amount", "manifest"))
            )
    return amount


def _payees(case: ProductCase, workings: Workings, amount: Decimal) -> list[Payee]:
    if (creditor := case.product.creditor) is None:
        return [Payee(role="claimant", amount=amount)]
    try:
        debt = case.papers.one("debt")
    except Blocked as blocked:
        # With the statement waived and its absence ruled on, nobody is known to be owed.
        if blocked.findings and all(map(case.findings.cleared, blocked.findings)):
            return [Payee(role="claimant", amount=amount)]
        raise
    owed = workings.money("to_creditor", creditor.clause, min(amount, debt), amount=Rubles(amount), debt=Rubles(debt))
    rest = workings.money("to_claimant", creditor.clause, amount - owed, amount=Rubles(amount), taken=Rubles(owed))
    return [Payee(role="creditor", amount=owed), *([Payee(role="claimant", amount=rest)] if rest else [])]
