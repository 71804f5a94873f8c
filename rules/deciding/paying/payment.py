"""What this claim is to be paid, by the rules or by a handler, and what that payment covers."""

from contextlib import suppress
from dataclasses import dataclass, field, replace
from datetime import date
from decimal import Decimal
from fractions import Fraction

from rules.claim.case import Moment
from rules.claim.earlier_payments import Paid, total
from rules.claim.findings import Blocked, Finding, Rank, digest
from rules.common.periods import without
from rules.deciding.paying.benefit import benefit, still_owed
from rules.deciding.paying.sharing import divide, share_out
from rules.deciding.paying.sum_insured import sum_insured_at_least
from rules.model.handling import SetAmount
from rules.model.result import Coverage, PaidPeriod, Payee
from rules.model.value_parsing import KOPECK
from rules.model.vocabulary import Kind
from rules.provisions.formulas.base import Workings
from rules.provisions.product import ProductCase
from rules.wording import Rubles, Words, in_words, say

_MEASURES_OF_HARM = ("icd10", "start", "end", "group", "percent", "share", "issued_on")
"""What a handler looks at to set an amount that the formula cannot work out."""


@dataclass
class Payment:
    amount: Decimal | None = None
    payees: list[Payee] = field(default_factory=list)
    workings: Workings = field(default_factory=Workings)
    findings: list[Finding] = field(default_factory=list)
    basis: str | None = None
    by_handler: bool = False

    @property
    def claimants_part(self) -> Decimal:
        return total(payee for payee in self.payees if payee.role == "claimant")


def work_out(case: ProductCase, set_amount: SetAmount | None) -> Payment:
    payment, trail, mark = Payment(), case.papers.trail, len(case.papers.trail)
    try:
        _by_the_rules(case, payment)
    except Blocked as blocked:
        facts = tuple(trail[mark:])
        payment.findings = [replace(one, refs=facts) if one.rank is Rank.REFUSAL else one for one in blocked.findings]
    payment.basis = _basis(case, payment)
    if set_amount is None:
        return payment
    if set_amount.basis not in (None, payment.basis) and set_amount.amount != payment.amount:
        payment.findings.append(_lapsed(payment, set_amount))
        return payment
    return _by_the_handler(case, payment, set_amount)


def _by_the_rules(case: ProductCase, payment: Payment) -> None:
    workings = payment.workings
    due = benefit(case, workings)
    if case.parties.share_out:
        payment.payees = share_out(case, workings, due)
        payment.amount = total(payment.payees)
    else:
        payment.amount = still_owed(case, workings, due)
        payment.payees = divide(case, workings, payment.amount)


def _basis(case: ProductCase, payment: Payment) -> str:
    """The rules' own figure or, where they have none, all that a handler's would rest on."""
    rests_on: object = payment.amount
    if payment.amount is None:
        stated = (one for name in _MEASURES_OF_HARM for one in case.papers.statements(name))
        facts = {(one.name, str(one.value)) for one in stated if one.document not in case.papers.of((Kind.POLICY,))}
        policy = case.manifest.policy
        terms = policy and (policy.sum_insured, policy.terms.model_dump(mode="json", exclude_none=True))
        rests_on = sorted(facts), terms, total(case.earlier), sorted({one.key for one in payment.findings})
    return digest([case.product.id, case.risk_id, rests_on])


def _lapsed(payment: Payment, given: SetAmount) -> Finding:
    now = Words("", "")
    if payment.amount is not None:
        now = say("phrases", "rules_now_give", {"amount": Rubles(payment.amount)})
    # The formula's refusal must not take the place of a handler's amount unseen.
    rank = Rank.FILE_DOUBT if any(one.rank is Rank.REFUSAL for one in payment.findings) else Rank.QUESTION
    values = {"amount": Rubles(given.amount), "now": now}
    return Finding("amount_lapsed", rank, values, ways_out=("amount", "ruling"), about=payment.basis or "")


def _by_the_handler(case: ProductCase, computed: Payment, given: SetAmount) -> Payment:
    """It answers the formula's questions, but not its refusals, nor doubt about the file."""
    findings = [finding for finding in computed.findings if finding.rank <= Rank.REFUSAL]
    payment = replace(computed, amount=None, payees=[], findings=findings, by_handler=True)
    payment.workings.steps = [step for step in payment.workings.steps if step not in payment.workings.split]
    if computed.amount is None:
        findings += [_reminder(earlier) for earlier in case.earlier if earlier.risk == case.risk_id]
    elif computed.amount != given.amount:
        values = {"amount": Rubles(given.amount), "computed": Rubles(computed.amount)}
        findings.append(Finding("amount_overridden", Rank.NOTE, values))
    try:
        payment.amount = _within_the_sum(case, payment.workings, given)
        payment.payees = divide(case, payment.workings, payment.amount)
    except Blocked as blocked:
        findings += blocked.findings
    return payment


def _reminder(earlier: Paid) -> Finding:
    values = {"amount": Rubles(earlier.amount), "day": in_words(earlier.event_date or "?")}
    return Finding("not_deducted", Rank.NOTE, values, other_claim=earlier.claim, about=earlier.claim or "")


def _within_the_sum(case: ProductCase, workings: Workings, given: SetAmount) -> Decimal:
    amount = workings.money("set_by_handler", None, given.amount, why=given.why)
    if amount < KOPECK:
        clause = next((formula.clause for formula in case.product.formulas if formula.covers(case.risk_id)), None)
        raise Blocked(Finding("amount_set_to_zero", Rank.REFUSAL, {"why": given.why}, clause, ways_out=("amount",)))
    if case.manifest.policy is not None:
        cover = sum_insured_at_least(case)
        if amount > (most := max(cover.left + (case.terms.additional_sum or 0), Decimal(0))):
            values = {"amount": Rubles(amount), "left": Rubles(most)}
            raise Blocked(
                Finding("amount_above_sum", Rank.QUESTION, values, cover.clause, ways_out=("amount", "manifest"))
            )
    return amount


def coverage(case: ProductCase, payment: Payment) -> Coverage:
    workings, paid = payment.workings, list(case.own)
    with suppress(Blocked):
        paid += case.paid_for_this_event([case.risk_id])
    periods = without(workings.periods, [run for earlier in paid for run in earlier.periods])
    share = sum((Fraction(payee.share or 0) for payee in payment.payees), Fraction())
    groups = {found.value for found in case.papers.statements("group") if found.sure}
    return Coverage(
        event_date=_day(case, "onset"),
        occurred_on=_day(case, "event"),
        periods=[PaidPeriod(first=run.first, last=run.last) for run in periods],
        days=workings.days and max(workings.days - sum(earlier.days or 0 for earlier in paid), 0),
        share=str(share) if 0 < share < 1 else None,
        group=groups.pop() if len(groups) == 1 and case.risk.event == "disability" else None,
        set_by_handler=payment.by_handler,
        paid_elsewhere=total(earlier for earlier in paid if earlier.signed is None),
    )


def _day(case: ProductCase, moment: Moment) -> date | None:
    with suppress(Blocked):
        return None if case.risk.event == "service" else case.when(moment)
    return None
