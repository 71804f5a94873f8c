"""Formulas that pay a share of the sum at once."""

from decimal import Decimal
from typing import Literal

from rules.claim.case import Case
from rules.provisions.formulas.base import Formula, Workings, needs_handler
from rules.wording import Rubles, label

_WHOLE = Decimal(100)


class WholeSum(Formula):
    formula: Literal["whole_sum"]
    pays_once = True

    def compute(self, case: Case, workings: Workings, sum_insured: Decimal) -> Decimal:
        return self.share(workings, sum_insured, _WHOLE)


class ShareByGroup(Formula):
    formula: Literal["share_by_group"]
    whole_for_minors: bool = False

    def compute(self, case: Case, workings: Workings, sum_insured: Decimal) -> Decimal:
        if self.whole_for_minors and case.is_minor():
            agreed = (case.policy.terms.disability_percent or {}).get("child", _WHOLE)
            if agreed == _WHOLE:
                return workings.money("share_for_minor", self.clause, sum_insured, sum=Rubles(sum_insured))
            if case.papers.one("group") != "child":
                raise needs_handler("childs_share_or_groups", self.clause, percent=agreed)
        group = case.papers.one("group")
        if (percent := case.term("disability_percent").get(group)) is None:
            raise needs_handler("no_share_for_group", self.clause, group=label("group", group))
        inputs = {"group": label("group", group), "percent": percent, "sum": Rubles(sum_insured)}
        return workings.money("share_by_group", self.clause, sum_insured * percent / 100, **inputs)


class ShareOfCapacity(Formula):
    formula: Literal["share_of_capacity"]

    def compute(self, case: Case, workings: Workings, sum_insured: Decimal) -> Decimal:
        return self.share(workings, sum_insured, case.papers.one("percent"))


class SurvivalShare(Formula):
    formula: Literal["survival_share"]
    pays_once = True

    def compute(self, case: Case, workings: Workings, sum_insured: Decimal) -> Decimal:
        return self.share(workings, sum_insured, case.term("survival_percent"))


class PremiumsOrSum(Formula):
    formula: Literal["premiums_or_sum"]
    pays_once = True

    def compute(self, case: Case, workings: Workings, sum_insured: Decimal) -> Decimal:
        if case.term("death_payout") == "sum":
            return self.share(workings, sum_insured, _WHOLE)
        return workings.money("premiums", self.clause, case.term("premiums_paid"))


class SetByHandler(Formula):
    formula: Literal["set_by_handler"]

    def compute(self, case: Case, workings: Workings, sum_insured: Decimal) -> Decimal:
        raise needs_handler("amount_needed", self.clause)
