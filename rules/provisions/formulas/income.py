"""Benefits that replace lost pay."""

from datetime import date
from decimal import Decimal
from typing import Literal

from rules.claim.case import Case
from rules.claim.findings import Blocked, Finding, Rank
from rules.claim.papers import Statement
from rules.common.periods import DAY, Span, add_months, shared
from rules.model.vocabulary import Kind
from rules.provisions.formulas.base import Formula, Workings, needs_handler, refusal, unpaid_days
from rules.wording import Rubles

_CERTIFICATES = (Kind.UNEMPLOYMENT_CERTIFICATE,)
_INCOME_STATEMENTS = (Kind.INCOME_STATEMENT,)
_PAY_CHANGE = (Kind.PAY_CHANGE_STATEMENT,)


def _months_from(first: date, count: int) -> list[Span]:
    return [Span(add_months(first, number), add_months(first, number + 1) - DAY) for number in range(count)]


def _months_after(after: date, count: int) -> list[Span]:
    return [Span(add_months(after, number) + DAY, add_months(after, number + 1)) for number in range(count)]


class _LimitedByIncome(Formula):
    limit_clause: str
    income_months: int

    def monthly_limit(self, case: Case, workings: Workings) -> Decimal:
        if case.terms.average_salary is not None:
            return workings.money("average_salary", self.limit_clause, case.terms.average_salary)
        dismissed = case.when("dismissal")
        months = [f"{add_months(dismissed, -back):%Y-%m}" for back in range(self.income_months, 0, -1)]
        income = _income(case, months)
        inputs = {"first": months[0], "last": months[-1], "income": Rubles(income), "months": self.income_months}
        return workings.money("average_income", self.limit_clause, income / self.income_months, **inputs)


def _within_extra_limit(case: Case, workings: Workings, limit: Decimal) -> Decimal:
    if case.terms.extra_limit is None or case.terms.extra_limit >= limit:
        return limit
    return workings.money("extra_limit", case.clause_of("extra_limit"), case.terms.extra_limit)


def _income(case: Case, months: list[str]) -> Decimal:
    papers = case.papers
    if not (statements := papers.statements("income")):
        raise papers.absent("income")
    income, gaps = Decimal(0), []
    for month in months:
        stating = [one for one in statements if month in one.value]
        stating = [one for one in stating if papers.documents[one.document].facts["income"].by == "handler"] or stating
        sure = [one for one in stating if one.sure]
        amounts = {one.value[month] for one in sure}
        if len(amounts) > 1:
            raise Blocked(papers.conflict(sure))
        if unsure := [one for one in stating if one.value[month] not in amounts]:
            raise Blocked(*map(papers.unsure, unsure))
        papers.rely_on(*sure)
        income += sum(amounts)
        if not amounts and not _skipped(statements, month) and not _not_yet_paid(case, month):
            gaps.append(month)
    if gaps:
        refs = tuple((index, "income") for index in papers.of(_INCOME_STATEMENTS))
        case.findings.insist(
            Finding("income_gaps", Rank.QUESTION, {"months": gaps}, None, refs, ("facts", "pages", "ruling"))
        )
    return income


def _skipped(statements: list[Statement], month: str) -> bool:
    """A statement has no row for a month without pay. One that stops short may just be the wrong statement."""
    return any(one.sure and min(one.value) < month < max(one.value) for one in statements if one.value)


def _not_yet_paid(case: Case, month: str) -> bool:
    """The first pay may come only in the month after hiring."""
    return case.papers.judge("hired_on", None, lambda hired: bool(month <= f"{hired:%Y-%m}"))


def _unemployed(case: Case) -> Span:
    """As far as the latest certificate confirms it, and until the person left the register or was hired again."""
    papers = case.papers
    if not papers.lacking.isdisjoint(_CERTIFICATES):
        raise Blocked
    if not (issued := papers.each("issued_on")):
        raise papers.absent("issued_on")
    case.findings.insist(*papers.unread("issued_on", expected=True))
    first_payable = case.when("unpaid_end") + DAY
    since = papers.judge("unemployed_since", None, lambda day: max(day, first_payable))
    case.findings.insist(*papers.unread("deregistered_on"), *papers.unread("rehired_on"))
    dismissed = case.when("dismissal")
    ends = [day - DAY for name in ("deregistered_on", "rehired_on") for day in papers.each(name) if day > dismissed]
    if not ends and issued[-1] < case.when("benefit_end"):
        papers.open_to.update(_CERTIFICATES)
    unemployed = Span(since, min([issued[-1], *ends]))
    _insist_on_no_wages(case, min(unemployed.last, case.when("benefit_end")), back_on=max(ends, default=None))
    return unemployed


def _insist_on_no_wages(case: Case, last: date, back_on: date | None) -> None:
    """A statement gives only the month, and late pay from the old job looks the same, so a handler finds the day."""
    after, until = f"{case.when('dismissal'):%Y-%m}", f"{last:%Y-%m}"
    explained = f"{back_on + DAY:%Y-%m}" if back_on else None
    paid = {
        (month, found.document)
        for found in case.papers.statements("income")
        for month, amount in found.value.items()
        if amount and after < month <= until and month != explained
    }
    if paid:
        values, refs = {"months": sorted({month for month, _ in paid})}, tuple((index, "income") for _, index in paid)
        case.findings.insist(Finding("wages_after_dismissal", Rank.QUESTION, values, None, refs, ("ruling", "facts")))


class UnemploymentBenefit(_LimitedByIncome):
    formula: Literal["unemployment_benefit"]

    def compute(self, case: Case, workings: Workings, sum_insured: Decimal) -> Decimal:
        unemployed, daily = _unemployed(case), case.term("daily_benefit")
        months = _months_after(case.when("unpaid_end"), case.term("max_months"))
        if not (spans := [span for month in months if (span := month.overlap(unemployed)).days]):
            raise refusal(
                "no_payable_days", self.clause, first=case.when("unpaid_end") + DAY, last=case.when("benefit_end")
            )
        workings.periods = spans = unpaid_days(case, spans, [case.risk_id])
        limit = _within_extra_limit(case, workings, self.monthly_limit(case, workings))
        amounts = [
            workings.money(
                "benefit_month",
                self.clause,
                min(daily * span.days, limit),
                first=span.first,
                last=span.last,
                days=span.days,
                daily=Rubles(daily),
                limit=Rubles(limit),
            )
            for span in spans
        ]
        return workings.money("added_up", self.clause, sum(amounts, Decimal(0)))


class UnemploymentLumpSum(_LimitedByIncome):
    formula: Literal["unemployment_lump_sum"]
    pays_once = True

    def compute(self, case: Case, workings: Workings, sum_insured: Decimal) -> Decimal:
        unemployed = _unemployed(case)
        if unemployed.first > case.when("unpaid_end") + DAY:
            raise needs_handler("unemployed_late", self.clause, since=unemployed.first)
        if unemployed.last < case.when("benefit_end"):
            raise needs_handler("unemployed_briefly", self.clause, last=unemployed.last)
        average, months = self.monthly_limit(case, workings), case.term("max_months")
        limit = workings.money(
            "lump_limit", self.limit_clause, average * months, average=Rubles(average), months=months
        )
        agreed, limit = case.term("lump_sum"), _within_extra_limit(case, workings, limit)
        return workings.money("lump_sum", self.clause, min(agreed, limit), agreed=Rubles(agreed), limit=Rubles(limit))


class LostPay(Formula):
    """The monthly loss: for the whole longest period at once, or for each month confirmed, a part month by its days."""

    formula: Literal["lost_pay"]

    def compute(self, case: Case, workings: Workings, sum_insured: Decimal) -> Decimal:
        papers, count = case.papers, case.term("max_months")
        before, after = papers.one("salary_before"), papers.one("salary_after")
        loss = workings.money(
            "lost_pay", self.clause, max(before - after, Decimal(0)), before=Rubles(before), after=Rubles(after)
        )
        if case.terms.payout == "lump_sum":
            return workings.money("lost_pay_at_once", self.clause, loss * count, loss=Rubles(loss), months=count)
        if not (confirmed := papers.each("end", _PAY_CHANGE)):
            raise papers.absent("end", _PAY_CHANGE)
        reduced = Span(case.when("pay_change"), confirmed[-1])
        months = _months_from(reduced.first, count)
        if reduced.last < months[-1].last:
            papers.open_to.update(_PAY_CHANGE)
        workings.periods = unpaid_days(case, shared([reduced], months), [case.risk_id])
        amounts = [
            workings.money(
                "lost_pay_month",
                self.clause,
                loss * span.days / month.days,
                first=span.first,
                last=span.last,
                days=span.days,
                of=month.days,
            )
            for month in months
            for span in shared([month], workings.periods)
        ]
        return workings.money("added_up", self.clause, sum(amounts, Decimal(0)))
