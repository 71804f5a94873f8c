"""What an event is worth by the rules: the formula, its deductions and the cap of the sum."""

from dataclasses import dataclass, replace
from decimal import Decimal

from rules.claim.earlier_payments import Paid, total
from rules.claim.findings import Blocked, Finding, Rank
from rules.common.periods import without
from rules.deciding.paying.sum_insured import shares_the_sum, sum_insured
from rules.provisions.formulas.base import Deduction, Formula, Workings, refusal
from rules.provisions.product import ProductCase
from rules.wording import Rubles


@dataclass(frozen=True)
class Benefit:
    whole: Decimal
    """For all claims and claimants of this event together."""
    paid: list[Paid]
    """Out of it, by earlier claims."""
    formula: Formula
    clause: str
    """By which those payments come off."""


def benefit(case: ProductCase, workings: Workings) -> Benefit:
    cover = sum_insured(case)
    workings.money("sum_insured", cover.clause, cover.amount)
    used_up = refusal("sum_used_up", cover.clause, sum=Rubles(cover.amount), used=Rubles(total(cover.payments)))
    if cover.left <= 0 and not case.parties.share_out:  # another heir may have had more than their share
        raise used_up
    formula = _formula(case)
    amount = _by_the_formula(case, workings, formula, cover.amount)
    paid = case.paid_for_this_event(_twin_risks(case))
    for deduction in formula.less:
        others = [payment for payment in _deducted(case, deduction) if payment not in paid]
        amount = less_paid(workings, deduction.clause, amount, others)
    elsewhere = [payment for payment in cover.payments if payment not in paid]
    if (left := cover.amount - total(elsewhere)) <= 0:
        raise used_up
    if amount > left:
        for payment in elsewhere:
            workings.of_claim("paid_on_policy", cover.clause, payment.amount, payment.claim)
        inputs = {"amount": Rubles(amount), "sum": Rubles(cover.amount), "used": Rubles(total(elsewhere))}
        amount = workings.money("capped_by_sum", cover.clause, left, **inputs)
    if formula.plus_additional_sum and (extra := case.terms.additional_sum):
        inputs = {"amount": Rubles(amount), "extra": Rubles(extra)}
        amount = workings.money("plus_additional_sum", case.clause_of("additional_sum"), amount + extra, **inputs)
    clause = next((one.clause for one in formula.less if case.risk_id in one.under), formula.clause)
    return Benefit(amount, paid, formula, clause)


def still_owed(case: ProductCase, workings: Workings, due: Benefit) -> Decimal:
    """One event is paid once: only its further days or months, or a heavier group, pay a difference."""
    amount = less_paid(workings, due.clause, due.whole, due.paid)
    settled = [run for payment in due.paid for run in payment.periods]
    no_new_days = bool(settled) and not without(workings.periods, settled)
    by_handler = any(payment.signed and payment.signed.covers.set_by_handler for payment in due.paid)
    if due.paid and (due.formula.pays_once or no_new_days or by_handler):
        values = {"paid": Rubles(total(due.paid)), "whole": Rubles(due.whole)}
        doubt = Finding("paid_in_part", Rank.QUESTION, values, due.clause, ways_out=("ruling", "amount"))
        case.findings.insist(replace(doubt, other_claim=due.paid[-1].claim))
    return amount


def less_paid(workings: Workings, clause: str | None, amount: Decimal, payments: list[Paid]) -> Decimal:
    if payments and amount <= total(payments):
        values = {"amount": Rubles(amount), "taken": Rubles(total(payments))}
        raise Blocked(Finding("within_paid", Rank.REFUSAL, values, clause, other_claim=payments[-1].claim))
    for payment in payments:
        inputs = {"amount": Rubles(amount), "taken": Rubles(payment.amount)}
        amount = workings.of_claim("less_paid", clause, amount - payment.amount, payment.claim, **inputs)
    return amount


def _formula(case: ProductCase) -> Formula:
    for formula in case.product.formulas:
        if formula.covers(case.risk_id) and formula.applies(case):
            return formula
    raise Blocked


def _by_the_formula(case: ProductCase, workings: Workings, formula: Formula, sum_insured: Decimal) -> Decimal:
    try:
        amount = formula.compute(case, workings, sum_insured)
    except Blocked as blocked:
        raise Blocked(*map(_or_set_amount, blocked.findings)) from None
    if amount <= 0:
        raise refusal("nothing_due", formula.clause)
    amount = _less_deductible(case, workings, amount, sum_insured)
    if compensation := case.terms.compensation:
        amount = _less(workings, "compensation", case.clause_of("compensation"), amount, compensation)
    return amount


def _or_set_amount(finding: Finding) -> Finding:
    if finding.code != "not_in_manifest":
        return finding
    return replace(finding, ways_out=("manifest", "amount"))


def _twin_risks(case: ProductCase) -> list[str]:
    """This risk and, under one sum, the others of the same death."""
    twins = [name for name, risk in case.product.risks.items() if risk.event == case.risk.event == "death"]
    return [case.risk_id, *(risk for risk in twins if shares_the_sum(case, risk))]


def _deducted(case: ProductCase, deduction: Deduction) -> list[Paid]:
    if deduction.any_event:
        return [payment for payment in case.earlier if payment.risk in deduction.under]
    return case.paid_for_this_event([risk for risk in deduction.under if shares_the_sum(case, risk)])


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
