"""One claim under one risk: what checks and formulas may ask about it."""

from contextlib import suppress
from dataclasses import dataclass, field
from datetime import date
from typing import Any, Literal, TypeAlias, cast

from rules.claim.earlier_payments import Paid, close_together
from rules.claim.findings import Blocked, Finding, Findings, Rank, WayOut
from rules.claim.insurer_tables import Tables
from rules.claim.outline import Event, ProductOutline, Risk
from rules.claim.papers import DEATH_CAUSE, STATED_BY, Papers
from rules.claim.parties import ADULT_AGE, Parties
from rules.claim.same_disease import dates_of_diagnosis
from rules.claim.spells import SICK_LEAVES, spells, stated_periods
from rules.common import icd
from rules.common.grounds import usual_ground
from rules.common.names import is_a_womans
from rules.common.periods import DAY, Span, add_months, full_years, joined, total_days
from rules.model.manifest import Manifest, Policy
from rules.model.terms import Terms
from rules.model.vocabulary import MEDICAL, Kind
from rules.wording import Rubles, label

Moment: TypeAlias = Literal[
    Event,
    "event",
    "onset",
    "accident",
    "recovery",
    "qualifying_day",
    "warning",
    "registration",
    "unpaid_end",
    "benefit_end",
    "notice",
    "receipt",
]
"""A date of the claim, by name. `event` is the risk's own; `onset` is the accident or the first diagnosis."""
Cause: TypeAlias = Literal["accident", "illness"]

_WOMANS_PENSION_AGE, _MANS_PENSION_AGE = 60, 65
_STATED_DATES: dict[str, tuple[str, tuple[Kind, ...] | None]] = {
    "disability": ("established_on", (Kind.MSE_CERTIFICATE,)),
    "capacity_loss": ("established_on", (Kind.WORK_CAPACITY_CERTIFICATE,)),
    "death": ("died_on", None),
    "dismissal": ("dismissed_on", None),
    "pay_change": ("start", (Kind.PAY_CHANGE_STATEMENT,)),
    "registration": ("registered_on", None),
}


@dataclass
class Case:
    manifest: Manifest
    product: ProductOutline
    risk_id: str
    risk: Risk
    terms: Terms
    """The policy's, over the rulebook's defaults."""
    tables: Tables
    papers: Papers
    parties: Parties
    findings: Findings
    earlier: list[Paid] = field(default_factory=list)
    """The payments on the policy, but for this claim's own."""
    own: list[Paid] = field(default_factory=list)
    arrivals: dict[str, date] = field(default_factory=dict)
    all_to_creditor: bool = False
    """Known once the amount is: nothing is surely left for the claimant."""

    @property
    def policy(self) -> Policy:
        if self.manifest.policy is None:
            raise Blocked
        return self.manifest.policy

    def term(self, name: str) -> Any:
        """A term that the decision cannot do without."""
        if (value := getattr(self.terms, name)) is not None:
            return value
        if self.manifest.policy is None:
            raise Blocked
        raise self.not_in_manifest(label("term", name), self.clause_of(name))

    def clause_of(self, term: str) -> str | None:
        return self.product.terms[term].clause if term in self.product.terms else None

    def not_in_manifest(self, what: object, clause: str | None = None) -> Blocked:
        return Blocked(
            Finding("not_in_manifest", Rank.QUESTION, {"what": what}, clause, ways_out=("manifest", "ruling"))
        )

    def resolve(self, moment: Moment) -> Moment:
        if moment == "onset" and self.risk.cause is not None:
            return "accident" if self.cause() == "accident" else "diagnosis"
        return self.risk.event if moment in ("event", "onset") else moment

    def when(self, moment: Moment) -> date:
        return self.papers.recall(("when", moment), lambda: self._when(self.resolve(moment)))

    def _when(self, moment: Moment) -> date:
        if moment == "accident":
            return self._accident_date()
        if moment == "dismissal" and (paid_for := self.dismissal_paid_for()):
            return paid_for
        if moment in _STATED_DATES:
            return cast(date, self.papers.one(*_STATED_DATES[moment]))
        match moment:
            case "incapacity":
                return self.days()[0].first
            case "recovery":
                return self.days()[-1].last
            case "qualifying_day":
                return self.days()[0].first + int(self.term("min_days") - 1) * DAY
            case "diagnosis":
                return self._first_diagnosed()
            case "warning":
                paper = Kind.PAY_CHANGE_STATEMENT if self.risk.event == "pay_change" else Kind.DISMISSAL_NOTICE
                return cast(date, self.papers.one("notified_on", (paper,)))
            case "unpaid_end":
                return add_months(self.when("event"), self.terms.unpaid_months or 0)
            case "benefit_end":
                return add_months(self.when("unpaid_end"), self.term("max_months"))
            case "survival":
                return self.term("survival_date") if self.risk.on_set_date else self.policy.end
        heard = self.manifest.notice_day if moment == "notice" else self.manifest.received_on
        if heard is None:
            raise self.not_in_manifest(label("moment", "receipt"))
        return heard

    def _accident_date(self) -> date:
        """No one paper is the authority on it, so a single reading does not outweigh another paper's unread date."""
        day: date = self.papers.one("accident_date")
        self._insist_on_unread("accident_date", unless_sure=2)
        return day

    def _insist_on_unread(self, name: str, *, unless_sure: int | None = None) -> None:
        if unread := self.papers.unread(name):
            sure = [one for one in self.papers.statements(name) if one.sure]
            by_handler = any(self.papers.documents[one.document].facts[name].by == "handler" for one in sure)
            if not by_handler and (unless_sure is None or len(sure) < unless_sure):
                self.findings.insist(*unread)

    def _first_diagnosed(self) -> date:
        """A later paper may date the diagnosis from its own visit: the earliest counts, unless that changes cover."""
        policy = self.manifest.policy
        found = dates_of_diagnosis(self.papers, self.findings, self.risk.event)
        self.papers.agreed(found, lambda day: policy is None or day >= policy.start)
        earliest = min(found, key=lambda one: (one.value, not one.sure))
        if not earliest.sure:
            raise Blocked(self.papers.unsure(earliest))
        day: date = earliest.value
        if policy is None or day >= policy.start:  # an unread date may be from before the term
            self._insist_on_unread("diagnosed_on")
        return day

    def dismissal_paid_for(self) -> date | None:
        """The day of the last dismissal paid for, when the file holds only the papers for a further month of it."""
        days = [payment.event_date for payment in self.earlier if payment.risk == self.risk_id and payment.event_date]
        if not days or self.papers.of(STATED_BY["dismissed_on"]):
            return None
        benefit = Span(max(days), add_months(max(days), (self.terms.unpaid_months or 0) + (self.terms.max_months or 0)))
        return (
            benefit.first
            if all(benefit.holds(one.value) for one in self.papers.statements("unemployed_since"))
            else None
        )

    def arrival(self, index: int) -> date | None:
        """The day on which this paper came, as far as it is known."""
        files = {page.file for page in self.papers.documents[index].pages}
        days = [day for name, day in self.arrivals.items() if any(f"{file}/".startswith(f"{name}/") for file in files)]
        received = self.manifest.received_on
        return min(max(days), received) if days and received else received

    def age(self, on: date) -> int:
        born = self.policy.insured.born
        if born is None:
            passports = [
                found
                for found in self.papers.statements("born")
                if found.sure and self.parties.is_insureds(self.papers.documents[found.document])
            ]
            if not passports:
                raise self.not_in_manifest(label("manifest", "born"))
            self.papers.rely_on(*passports)
            born = min(found.value for found in passports)
        return full_years(born, on)

    def is_minor(self) -> bool:
        """At the accident or diagnosis, whose date is not needed for one who was an adult all through the term."""
        policy = self.manifest.policy
        return policy is not None and self.age(policy.start) < ADULT_AGE and self.age(self.when("onset")) < ADULT_AGE

    def has_no_leave_to_send(self) -> bool:
        """None is in the file, and the insured is a child, of pension age, or said not to work."""
        policy = self.manifest.policy
        if self.papers.of(SICK_LEAVES):
            return False
        if self.papers.shows("not_working", bool):
            return True
        if policy is None or policy.insured.born is None:
            return False
        pension_age = _WOMANS_PENSION_AGE if is_a_womans(policy.insured.name) else _MANS_PENSION_AGE
        return self.is_minor() or (self.age(policy.end) >= pension_age and self.age(self.when("onset")) >= pension_age)

    def diagnoses(self) -> list[str]:
        """The main diagnoses and, for a death, its external cause. Perhaps none."""
        return self.papers.recall("diagnoses", self._diagnoses)

    def _diagnoses(self) -> list[str]:
        died = self.risk.event == "death"
        kinds = STATED_BY["icd10"] if died else MEDICAL
        codes = self.papers.each("icd10", kinds)
        deciding = DEATH_CAUSE if died and codes and self.papers.of(DEATH_CAUSE) else kinds
        self.findings.insist(*self.papers.unread("icd10", deciding, expected=not codes or deciding == DEATH_CAUSE))
        if died:
            self.findings.insist(*self.papers.unread("external_cause"))
            codes = sorted({*codes, *self.papers.each("external_cause")})
        return codes

    def manner(self) -> str | None:
        """Of death."""
        return self.papers.recall("manner", self._manner) if self.risk.event == "death" else None

    def _manner(self) -> str | None:
        """A sure diagnosis of illness on the same certificate bears out a doubtful "illness"."""
        codes = self.papers.statements("icd10", DEATH_CAUSE) + self.papers.statements("external_cause")
        of_illness = bool(codes) and all(code.sure and not icd.within(code.value, icd.INJURIES) for code in codes)
        if of_illness and all(found.value == "illness" for found in self.papers.statements("manner")):
            self.papers.rely_on(*codes)
            return "illness"
        manner: str | None = self.papers.maybe("manner", expected=True)
        return manner

    def cause(self) -> Cause:
        """The risk's own cause; for a risk that covers either, the one that the papers show."""
        if self.risk.cause in ("accident", "illness"):
            return self.risk.cause
        if manner := self.manner():
            return "illness" if manner == "illness" else "accident"
        if not (codes := self.diagnoses()):
            raise self.papers.absent("icd10")
        return "accident" if icd.matching(codes, icd.INJURIES) else "illness"

    def ground(self) -> str:
        return self.papers.recall("ground", lambda: self.papers.judge("ground", None, usual_ground))

    def counted_papers(self) -> tuple[Kind, ...]:
        """The papers whose periods the risk counts."""
        by_treatment = self.risk.days == "off_work_or_school" and self.has_no_leave_to_send()
        return MEDICAL if by_treatment or self.risk.days in ("treatment", "inpatient") else SICK_LEAVES

    def runs(self) -> list[Span]:
        """Every unbroken run of the event's days, with those that an earlier claim proved."""
        return self.papers.recall("runs", self._runs)

    def _runs(self) -> list[Span]:
        runs = spells(self.papers, self.findings, self.counted_papers(), inpatient=self.risk.days == "inpatient")
        paid = [payment for payment in self.earlier if payment.risk == self.risk_id and payment.periods]
        return joined([*runs, *(run for one in paid if one.event_date == self.when("onset") for run in one.periods)])

    def days(self) -> list[Span]:
        """The runs that the risk counts."""
        runs = self.runs()
        if self.risk.days != "unbroken":
            return runs
        least = self.terms.min_days or 0
        return [next((run for run in runs if run.days >= least), max(runs, key=lambda run: run.days))]

    def day_count(self) -> int:
        return total_days(self.days())

    def treatment(self) -> list[Span]:
        """As far as it is stated: for bearing out other papers, never for counting days."""
        return joined(stated_periods(self.papers, MEDICAL).values())

    def expect_more_days(self) -> None:
        self.papers.open_to.update((*self.counted_papers(), *SICK_LEAVES, *MEDICAL))

    def insist_on_all_days(self, least: int) -> None:
        """Before refusing for fewer than `least` days: blocks while the papers show that enough more may follow."""
        self.expect_more_days()
        runs, periods = self.runs(), stated_periods(self.papers, MEDICAL)
        last = max((span.last for span in periods.values()), default=date.min)
        latest = [index for index, span in periods.items() if span.last == last]
        goes_on = any(
            found.value and found.document in latest for found in self.papers.statements("treatment_continues")
        )
        counted = runs[-1].days if self.risk.days == "unbroken" else total_days(runs)
        if self.risk.days != "inpatient" and (goes_on or counted + (last - runs[-1].last).days >= least):
            values, refs = {"last": runs[-1].last}, tuple((index, "end") for index in latest)
            self.findings.insist(Finding("more_days_may_follow", Rank.LIST_DOUBT, values, refs=refs))

    def paid_for_this_event(self, risks: list[str]) -> list[Paid]:
        paid = [payment for payment in self.earlier if payment.risk in risks and self._is_for_this_event(payment)]
        unclear = ({"amount": Rubles(payment.amount)} for payment in paid if payment.may_be_ours)
        self.findings.insist(
            *(Finding("payment_may_be_ours", Rank.QUESTION, one, ways_out=("manifest", "ruling")) for one in unclear)
        )
        return paid

    def _is_for_this_event(self, payment: Paid) -> bool:
        risk = self.product.risks.get(payment.risk)
        alike = risk is not None and risk.event == self.risk.event
        if alike and self.risk.happens_once:
            return True
        if (day := payment.event_date) is None and payment.claim is None:
            raise self.not_in_manifest(label("manifest", "event_date"))
        if day == (onset := self.when("onset")):
            return True
        # A policy system may date a disability by its certificate, not by the accident.
        if alike and self.risk.event in ("disability", "capacity_loss") and day == self.when("event"):
            return True
        if day is None or close_together(day, onset):
            values = {"amount": Rubles(payment.amount), "day": onset} | ({"paid_for": day} if day else {})
            code = "event_near_paid" if day else "paid_event_unknown"
            ways_out: tuple[WayOut, ...] = ("ruling", "facts", "manifest", "amount")
            self.findings.insist(Finding(code, Rank.QUESTION, values, ways_out=ways_out, other_claim=payment.claim))
        return False

    def follows_on(self) -> bool:
        """This event has surely had a payment under this risk."""
        with suppress(Blocked):
            return bool(self.paid_for_this_event([self.risk_id]))
        return False
