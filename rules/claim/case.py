"""One claim under one risk: what checks and formulas may ask about it."""

from dataclasses import dataclass
from datetime import date
from functools import lru_cache
from typing import Any, Literal, TypeAlias, cast

from rules.claim.findings import Blocked, Finding, Findings, Rank
from rules.claim.insurer_tables import Tables
from rules.claim.outline import Event, ProductOutline, Risk
from rules.claim.papers import STATED_BY, Papers
from rules.claim.parties import Parties
from rules.claim.spells import SICK_LEAVES, spells
from rules.common import icd
from rules.common.periods import DAY, Span, add_months, full_years, total_days
from rules.model.manifest import EarlierPayment, Manifest, Policy
from rules.model.terms import Terms
from rules.model.vocabulary import MEDICAL, Kind
from rules.wording import label, listed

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

DEATH_CAUSE = (Kind.MEDICAL_DEATH_CERTIFICATE,)
ADULT_AGE = 18
_STATED_DATES: dict[str, tuple[str, tuple[Kind, ...] | None]] = {
    "disability": ("established_on", (Kind.MSE_CERTIFICATE,)),
    "capacity_loss": ("established_on", (Kind.WORK_CAPACITY_CERTIFICATE,)),
    "death": ("died_on", None),
    "dismissal": ("dismissed_on", None),
    "pay_change": ("start", (Kind.PAY_CHANGE_STATEMENT,)),
    "registration": ("registered_on", None),
}
# The Labour Code gives several grounds twice: in the list of article 77, and in an article of their own.
_SAME_GROUND = {"78": "77.1.1", "79": "77.1.2", "80": "77.1.3"}


@lru_cache(maxsize=256)
def usual_ground(ground: str) -> str:
    law, _, path = ground.partition(":")
    article, *rest = path.split(".")
    if law == "tk" and article in _SAME_GROUND:
        return f"tk:{_SAME_GROUND[article]}"
    if law == "tk" and article in ("77", "81", "83") and rest and (len(rest) == 1 or rest[0] != "1"):
        return f"tk:{article}.1.{'.'.join(rest)}"  # the part was left out
    return ground


def ground_among(ground: str, grounds: list[str]) -> bool:
    """An item takes in its lettered sub-items."""
    return not {ground, ground.rstrip("абвгде").rstrip(".")}.isdisjoint(map(usual_ground, grounds))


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

    @property
    def policy(self) -> Policy:
        if self.manifest.policy is None:
            raise Blocked
        return self.manifest.policy

    def setting(self, value: Any) -> Any:
        """A product gives a number outright, or the name of the term that holds it."""
        return getattr(self.terms, value) if isinstance(value, str) else value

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
        self.papers.judge("diagnosed_on", None, lambda day: policy is None or day >= policy.start)
        found = self.papers.settled("diagnosed_on")
        earliest = min(found, key=lambda one: (one.value, not one.sure))
        if not earliest.sure:
            raise Blocked(self.papers.unsure(earliest))
        day: date = earliest.value
        if policy is None or day >= policy.start:  # an unread date may be from before the term
            self._insist_on_unread("diagnosed_on")
        return day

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

    def diagnoses(self) -> list[str]:
        """The main diagnoses, perhaps none."""
        return self.papers.recall("diagnoses", self._diagnoses)

    def _diagnoses(self) -> list[str]:
        died = self.risk.event == "death"
        kinds = STATED_BY["icd10"] if died else MEDICAL
        codes = self.papers.each("icd10", kinds)
        deciding = DEATH_CAUSE if died and codes and self.papers.of(DEATH_CAUSE) else kinds
        self.findings.insist(*self.papers.unread("icd10", deciding, expected=not codes or deciding == DEATH_CAUSE))
        return codes

    def manner(self) -> str | None:
        """Of death."""
        return self.papers.recall("manner", self._manner) if self.risk.event == "death" else None

    def _manner(self) -> str | None:
        """A sure diagnosis of illness on the same certificate bears out a doubtful "illness"."""
        codes = self.papers.statements("icd10", DEATH_CAUSE)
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
        if self.risk.days == "treatment" or (self.risk.days != "unbroken" and self._pupil_without_leave()):
            return MEDICAL
        return SICK_LEAVES

    def _pupil_without_leave(self) -> bool:
        return self.risk.days == "off_work_or_school" and not self.papers.of(SICK_LEAVES) and self.is_minor()

    def days(self) -> list[Span]:
        runs = self.papers.recall("days", lambda: spells(self.papers, self.findings, self.counted_papers()))
        if self.risk.days != "unbroken":
            return runs
        least = self.terms.min_days or 0
        return [next((run for run in runs if run.days >= least), max(runs, key=lambda run: run.days))]

    def day_count(self) -> int:
        return total_days(self.days())

    def insist_on_all_days(self) -> None:
        """Blocks while a page that we could not read, or could not name, might add days."""
        kinds = self.counted_papers()
        if kinds == SICK_LEAVES and (places := self.papers.unrecognised()) and self._treatment_outruns_leaves():
            values = {"places": listed(places, "; ", "; ")}
            self.findings.insist(Finding("leave_may_be_unknown", Rank.LIST_DOUBT, values, ways_out=("pages", "ruling")))
        if self.papers.unseen(kinds) and not (kinds == SICK_LEAVES and self._leaves_cover_treatment()):
            self.insist_on_all_pages(kinds)

    def treatment(self) -> list[Span]:
        """As far as it is known: for bearing out other papers, never for counting days."""
        try:
            return spells(self.papers, self.findings, MEDICAL)
        except Blocked:
            return []

    def _treatment_outruns_leaves(self) -> bool:
        leaves = spells(self.papers, self.findings, SICK_LEAVES)
        return not all(any(leave.overlap(run) == run for leave in leaves) for run in self.treatment())

    def _leaves_cover_treatment(self) -> bool:
        leaves, treatment = spells(self.papers, self.findings, SICK_LEAVES), self.treatment()
        if not treatment:
            return False
        # A leave that outlasts the known treatment may itself go on.
        return len(leaves) == 1 and leaves[0].first <= treatment[0].first and leaves[0].last == treatment[-1].last

    def insist_on_all_pages(self, kinds: tuple[Kind, ...]) -> None:
        if places := self.papers.unseen(kinds):
            values = {"paper": kinds[0], "places": listed(places, "; ", "; ")}
            self.findings.insist(Finding("page_may_matter", Rank.LIST_DOUBT, values, ways_out=("pages", "ruling")))

    def paid_for_this_event(self, risks: list[str]) -> list[EarlierPayment]:
        earlier = [payment for payment in self.policy.paid_before if payment.risk in risks]
        if any(payment.event_date is None for payment in earlier):
            raise self.not_in_manifest(label("manifest", "event_date"))
        return [payment for payment in earlier if payment.event_date == self.when("onset")]
