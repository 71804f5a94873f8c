"""Who is covered, against what, and when."""

from datetime import date
from typing import Literal

from rules.claim.case import Case, Moment
from rules.claim.conditions import TESTS
from rules.claim.findings import Finding
from rules.claim.outline import Bilingual
from rules.claim.papers import STATED_BY
from rules.claim.parties import beneficiaries
from rules.common.periods import DAY, add_months
from rules.provisions.checks.base import Check, Effect
from rules.provisions.provision import Setting, Timed
from rules.wording import Words, label

_WORTH_WAITING = 31 * DAY
"""A survival claim sent this early falls due about when it is decided, so it is kept and not refused."""


def _named(case: Case, moment: Moment) -> Words:
    return label("moment", case.resolve(moment))


class RiskBought(Check):
    check: Literal["risk_bought"]

    def examine(self, case: Case) -> Finding | None:
        return None if case.risk_id in case.policy.risks else self.found("risk_not_bought", risk=case.risk.title.words)


class MinimumAge(Check):
    check: Literal["minimum_age"]
    years: int

    def examine(self, case: Case) -> Finding | None:
        born, start = case.policy.insured.born, case.policy.start
        if born is None or (age := case.age(start)) >= self.years:
            return None
        return self.found("too_young", age=age, least=self.years, start=start)


class InTerm(Check):
    check: Literal["in_term"]
    date: Moment
    days: Setting = 0
    """How long after the term it may still fall."""

    def examine(self, case: Case) -> Finding | None:
        policy, grace = case.policy, case.terms.setting(self.days)
        if policy.start <= (day := case.when(self.date)) <= policy.end + grace * DAY:
            return None
        values = {"what": _named(case, self.date), "day": day, "start": policy.start, "end": policy.end}
        if grace and day > policy.end:
            return self.found("long_after_term", days=grace, **values)
        return self.found("outside_term", **values)


class BeforeTerm(Check):
    """Finds something that was already so when cover began."""

    check: Literal["before_term"]
    date: Moment

    def examine(self, case: Case) -> Finding | None:
        start = case.policy.start
        if (day := case.when(self.date)) >= start:
            return None
        return self.found("before_term", what=_named(case, self.date), day=day, start=start)


class FollowsWithin(Check, Timed):
    """The event must come within so long of the accident or diagnosis."""

    check: Literal["follows_within"]
    days: Setting = 0
    months: Setting = 0
    only_after_term: bool = False
    judged_within_term: bool = False
    """The clause may only extend cover, so a later event that is still within the term is not refused."""

    def examine(self, case: Case) -> Finding | None:
        day = case.when("event")
        if self.only_after_term and day <= case.policy.end:
            return None
        onset = case.when("onset")
        last: date = add_months(onset, case.terms.setting(self.months)) + case.terms.setting(self.days) * DAY
        if day <= last:
            return None
        if case.risk.event == "incapacity":
            case.expect_more_days()
        values = {"what": _named(case, "event"), "day": day, "cause": _named(case, "onset"), "onset": onset}
        if self.judged_within_term and day <= case.policy.end:
            return self.found("long_after_to_judge", judgement=True, last=last, **values)
        return self.found("too_long_after", last=last, **values)


class Waiting(Check, Timed):
    """A waiting period in months ends on its matching date; one in days is over once they have passed."""

    check: Literal["waiting"]
    date: Moment
    days: Setting = 0
    months: Setting = 0

    def examine(self, case: Case) -> Finding | None:
        start, days, months = case.policy.start, case.terms.setting(self.days), case.terms.setting(self.months)
        if not days and not months:
            return None
        last = add_months(start, months) if months else start + (days - 1) * DAY
        if not start <= (day := case.when(self.date)) <= last:
            return None
        return self.found("in_waiting_period", what=_named(case, self.date), day=day, start=start, last=last)


class Pause(Check):
    """No new event is covered for so long after the last payment under the risk."""

    check: Literal["pause"]
    months: Setting

    def examine(self, case: Case) -> Finding | None:
        earlier = [payment for payment in case.earlier if payment.risk == case.risk_id]
        if not (months := case.terms.setting(self.months)) or not earlier:
            return None
        day = case.when("event")
        if case.paid_for_this_event([case.risk_id]):  # the pause did not stop its first payment
            return None
        for payment in earlier:
            if payment.paid_on is None:
                raise case.not_in_manifest(label("manifest", "paid_on"), self.clause)
            if day <= (last := add_months(payment.paid_on, months)):
                return self.found("in_pause", day=day, paid_on=payment.paid_on, last=last)
        return None


class EndedByPayment(Check):
    check: Literal["ended_by_payment"]
    under: list[str]

    def examine(self, case: Case) -> Finding | None:
        for payment in case.earlier:
            if payment.risk in self.under:
                # Days off work that came before that event were still covered when they passed.
                earlier = case.risk.event == "incapacity" and payment.event_date is not None
                earlier = earlier and case.when("onset") <= (payment.event_date or date.min)
                return self.found("cover_ended", judgement=earlier, risk=case.product.risks[payment.risk].title.words)
        return None


class CoverPeriod(Check):
    """The hours of the day in which an accident is covered."""

    check: Literal["cover_period"]

    def examine(self, case: Case) -> Finding | None:
        period = case.terms.cover_period
        if period in (None, "any_time"):
            return None
        values = {"period": label("cover_period", period)}
        if period != "other":
            at_work = TESTS["at_work"](case)
            if at_work or case.papers.maybe("at_work") is False:
                return None if at_work == (period == "at_work") else self.found("outside_cover_period", **values)
        return self.found("cover_period_unclear", judgement=True, **values)


class Survival(Check):
    check: Literal["survival"]

    def examine(self, case: Case) -> Finding | None:
        day, received = case.when("survival"), case.when("receipt")
        if case.papers.of(STATED_BY["died_on"]):
            died = case.when("death")
            if died < day:
                return self.found("did_not_survive", died=died, day=day)
        if received >= day:
            return None
        return self.found("survival_not_due", judgement=day - received <= _WORTH_WAITING, day=day, received=received)


class SurvivalConfirmed(Check):
    check: Literal["survival_confirmed"]
    effect: Effect = "review"

    def examine(self, case: Case) -> Finding | None:
        return None if case.manifest.survival_confirmed else self.found("survival_unconfirmed")


class RightClaimant(Check):
    """The claimant must be the one whom the policy pays."""

    check: Literal["right_claimant"]
    effect: Effect = "review"
    beneficiary_only_on_death: bool = False

    def examine(self, case: Case) -> Finding | None:
        claimant, died, parties = case.manifest.claimant, case.risk.event == "death", case.parties
        named = [one.name for one in beneficiaries(case.policy)]
        if claimant == "beneficiary" and not named:
            return self.found("no_beneficiary_named")
        if not died and self.beneficiary_only_on_death:
            return self.found("paid_to_insured") if claimant == "beneficiary" else None
        if claimant == "heir" and named:
            return self.found("heir_despite_beneficiary", name=named)
        others = [name for name in named if not parties.names.among(name, parties.entitled)]
        return self.found("beneficiary_passed_over", name=others) if others else None


class AskHandler(Check):
    """A question that papers cannot settle, put whenever the check applies."""

    check: Literal["ask_handler"]
    effect: Effect = "review"
    question: Bilingual

    def examine(self, case: Case) -> Finding | None:
        return self.found("handler_question", question=self.question.words)
