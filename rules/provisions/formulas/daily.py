"""A benefit for days off work or of treatment, or for the injury itself by the insurer's table."""

from decimal import Decimal
from typing import Literal

from rules.claim.case import Case
from rules.common import icd
from rules.common.periods import full_years, total_days
from rules.model.vocabulary import MEDICAL
from rules.provisions.formulas.base import Formula, Workings, in_periods, needs_handler, refusal, unpaid_days
from rules.provisions.formulas.stray_days import stray_days
from rules.wording import Rubles, label


class DailyBenefit(Formula):
    formula: Literal["daily_benefit"]
    max_days_per: Literal["year", "event"]
    table_clause: str | None = None
    """Where the rulebook pays by the table of injuries when the policy sets no daily rate."""

    def compute(self, case: Case, workings: Workings, sum_insured: Decimal) -> Decimal:
        if case.terms.daily_rate_percent is None and self.table_clause:
            return _by_injury_table(case, workings, sum_insured, self.table_clause)
        allowed = self._days_allowed(case, workings)
        days = self._days_due(case, workings)
        case.findings.insist(*stray_days(case, self.clause))
        if allowed is None or days < allowed:
            case.expect_more_days()
        elif days > allowed:
            days = workings.count("days_capped", case.clause_of("max_days"), allowed, days=days)
        rate, workings.days = case.term("daily_rate_percent"), days
        inputs = {"sum": Rubles(sum_insured), "percent": rate, "days": days}
        return workings.money("daily_benefit", self.clause, sum_insured * rate / 100 * days, **inputs)

    def _days_due(self, case: Case, workings: Workings) -> int:
        runs, terms = unpaid_days(case, case.days(), self._daily_risks(case)), case.terms
        workings.periods = runs
        days = workings.count("days", self.clause, total_days(runs), periods=in_periods(runs))
        undated = [one for one in case.paid_for_this_event(self._daily_risks(case)) if not one.periods]
        first = case.days()[0].first
        if undated and (first - case.when("onset")).days >= max(sum(one.days or 0 for one in undated), 1):
            raise needs_handler("continuation_only", self.clause, first=first)
        if terms.unpaid_up_to_days and days <= terms.unpaid_up_to_days:
            case.insist_on_all_days(terms.unpaid_up_to_days + 1)
            raise refusal(
                "within_unpaid_length", case.clause_of("unpaid_up_to_days"), days=days, limit=terms.unpaid_up_to_days
            )
        if (first_paid := terms.paid_from_day or 1) == 1:
            return days
        if days < first_paid:
            case.insist_on_all_days(first_paid)
            raise refusal("before_first_paid_day", case.clause_of("paid_from_day"), days=days, first=first_paid)
        return workings.count(
            "days_from", case.clause_of("paid_from_day"), days - first_paid + 1, days=days, first=first_paid
        )

    def _days_allowed(self, case: Case, workings: Workings) -> int | None:
        """Days count toward the year of insurance in which their accident or diagnosis fell."""
        most, policy, risks = case.terms.max_days, case.policy, self._daily_risks(case)
        earlier = [payment for payment in case.earlier if payment.risk in risks]
        if most is None or self.max_days_per == "event" or not earlier:
            return most
        same_event, year = case.paid_for_this_event(risks), full_years(policy.start, case.when("onset"))
        others = [
            payment
            for payment in earlier
            if payment not in same_event and payment.event_date and full_years(policy.start, payment.event_date) == year
        ]
        if any(payment.days is None for payment in others):
            raise case.not_in_manifest(label("manifest", "days"), case.clause_of("max_days"))
        if (used := sum(payment.days or 0 for payment in others)) >= most:
            raise refusal("days_used_up", case.clause_of("max_days"), most=most, used=used)
        return workings.count("days_left", case.clause_of("max_days"), most - used, most=most, used=used)

    def _daily_risks(self, case: Case) -> list[str]:
        return self.risks or [case.risk_id]


def _by_injury_table(case: Case, workings: Workings, sum_insured: Decimal, clause: str) -> Decimal:
    if (table := case.tables.injuries) is None:
        raise needs_handler("no_injury_table", clause)
    if not (codes := case.diagnoses()):
        raise case.papers.absent("icd10")
    case.papers.open_to.update(MEDICAL)  # another paper may name another injury
    largest: dict[str, tuple[Decimal, str]] = {}
    for code in codes:
        rows = [row for row in table if icd.within(code, row.icd10)]
        if len(rows) != 1 or rows[0].needs_handler:
            raise needs_handler("injury_needs_handler", clause, diagnosis=code)
        article, entry = rows[0].article or rows[0].item, (rows[0].percent, rows[0].item)
        largest[article] = max(entry, largest.get(article, entry))
    amounts = [
        workings.money(
            "injury", clause, sum_insured * percent / 100, item=item, percent=percent, sum=Rubles(sum_insured)
        )
        for percent, item in largest.values()
    ]
    return workings.money("added_up", clause, sum(amounts, Decimal(0))) if len(amounts) > 1 else amounts[0]
