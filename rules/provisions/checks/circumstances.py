"""Checks on how the event came about: drink, self-harm, sport, transport, and whatever the file only hints at."""

import re
from decimal import Decimal
from typing import Literal

from pydantic import field_validator

from rules.claim.case import Case
from rules.claim.conditions import TESTS
from rules.claim.findings import Blocked, Finding
from rules.claim.outline import Bilingual
from rules.claim.papers import Statement, identity
from rules.common import icd
from rules.common.periods import DAY, add_months
from rules.model.lenient_fields import Number
from rules.model.vocabulary import HINTS, Kind
from rules.provisions.checks.base import Check, Effect
from rules.wording import Words, label, say

_TOPICS = {hint.name.removeprefix("mentions_"): hint for hint in HINTS}
_REPORTS = (Kind.ACCIDENT_REPORT,)
_TRANSPORT_CODES = {
    "road": ("V02-V04", "V09.0", "V09.2", "V12-V14", "V20-V79", "V89.2"),
    "rail": ("V81",),
    "air": ("V95-V97",),
    "water": ("V90-V94",),
}
_CARRIER_CODES = ("V81-V82", "V95.3")  # nobody rides a private train, tram or airliner


def _quote(case: Case, hint: Statement) -> str:
    source = case.papers.documents[hint.document].facts[hint.name].source
    return " ".join(source.quote.split())[:200] if source else ""


def _mentions(case: Case, topic: str) -> list[Statement]:
    """Sure or not: a hint only ever sends the claim to a handler."""
    return [found for found in case.papers.statements(f"mentions_{topic}") if found.value]


def _mentioned(check: Check, case: Case, topic: str, hints: list[Statement]) -> Finding | None:
    if not hints:
        return None
    case.papers.rely_on(*hints)
    documents = [case.papers.documents[hint.document] for hint in hints]
    places = {
        say("phrases", "quoted" if quote else "unquoted", {"paper": document.kind, "quote": quote})
        for document, quote in zip(documents, (_quote(case, hint) for hint in hints), strict=True)
    }
    finding = check.found("mentioned", judgement=True, topic=label("topic", topic), places=sorted(places))
    finding.about = repr(sorted(set(map(identity, documents))))
    return finding


class MentionCheck(Check):
    check: Literal["mention"]
    effect: Effect = "review"
    topic: str

    @field_validator("topic")
    @classmethod
    def _known_topic(cls, topic: str) -> str:
        if topic not in _TOPICS:
            raise ValueError(f"known topics: {', '.join(_TOPICS)}")
        return topic

    def examine(self, case: Case) -> Finding | None:
        return _mentioned(self, case, self.topic, _mentions(case, self.topic))


class Intoxication(Check):
    check: Literal["intoxication"]
    above: Number = Decimal(0)
    """Ethanol in blood, g/l. The policy's `ethanol_limit` replaces it."""
    level_decides: bool = False
    """Words count only where no level is given."""
    spares_passengers: bool = False
    reminder: Bilingual | None = None

    def examine(self, case: Case) -> Finding | None:
        try:
            finding = self._intoxication(case)
        except Blocked:
            if self._spared(case):
                return None
            raise
        if finding is None or self._spared(case):
            return None
        if self.spares_passengers and finding.code != "mentioned":
            if Kind.ACCIDENT_REPORT in case.papers.lacking:
                raise Blocked
            case.insist_on_all_pages(_REPORTS)
        return finding

    def _spared(self, case: Case) -> bool:
        return self.spares_passengers and TESTS["passenger"](case)

    def _intoxication(self, case: Case) -> Finding | None:
        papers = case.papers
        limit = self.above if case.terms.ethanol_limit is None else case.terms.ethanol_limit
        ending = self.reminder.words if self.reminder else Words("", "")
        if self.effect != "refuse":
            ending = say("phrases", "intoxication_to_judge", {})
        measured = any(found.sure for found in papers.statements("ethanol"))
        finding = None
        if levels := papers.shows("ethanol", lambda level: level > limit):
            code = "ethanol_above_limit" if limit else "ethanol_found"
            finding = self.found(code, level=levels[-1], limit=limit, ending=ending)
        else:
            case.findings.insist(*papers.unread("ethanol", (Kind.TOXICOLOGY_REPORT,), expected=True))
            if not (measured and self.level_decides) and papers.shows("intoxicated", bool):
                finding = self.found("intoxicated", ending=ending)
        if finding and not case.findings.cleared(finding):  # a ruling on drink does not settle a mention of drugs
            return finding
        hints = _mentions(case, "intoxication")
        if measured:  # a sentence that reports the alcohol test is settled by its figure
            hints = [hint for hint in hints if not _reports_test(_quote(case, hint))]
        return _mentioned(self, case, "intoxication", hints)


def _reports_test(quote: str) -> bool:
    return bool(re.search(r"этанол|этилов|алкогол", quote, re.I)) and not re.search(r"нарко|токсич|психо", quote, re.I)


class Suicide(Check):
    """Self-harm is excluded; death by suicide only until the policy has run for `years`."""

    check: Literal["suicide"]
    years: int | None = None
    more_than: bool = False
    """The policy must have run for more than the years, not merely that long."""
    spares_attempts: bool = False

    def examine(self, case: Case) -> Finding | None:
        try:
            finding = self._self_harm(case)
        except Blocked:
            if self._long_in_force(case):
                return None
            raise
        return None if finding is None or self._long_in_force(case) else finding

    def _self_harm(self, case: Case) -> Finding | None:
        if case.manner() != "suicide" and not icd.matching(case.diagnoses(), icd.SELF_HARM):
            return _mentioned(self, case, "self_harm", _mentions(case, "self_harm"))
        if self.effect != "refuse":
            return self.found("suicide_to_judge")
        if self.years is None or case.risk.event != "death":
            return self.found("self_harm")
        return self.found("early_suicide", died=case.when("death"), start=case.policy.start, years=self.years)

    def _long_in_force(self, case: Case) -> bool:
        died = case.risk.event == "death"
        if self.years is None or not (died or self.spares_attempts):
            return False
        first_covered = add_months(case.policy.start, 12 * self.years) + self.more_than * DAY
        return first_covered <= case.policy.end + 366 * DAY and case.when("death" if died else "onset") >= first_covered


class MannerOfDeath(Check):
    check: Literal["manner_of_death"]
    manner: Literal["illness", "accident", "suicide", "homicide"]
    consequence: Bilingual

    def examine(self, case: Case) -> Finding | None:
        if case.manner() != self.manner:
            return None
        return self.found("manner_of_death", manner=label("manner", self.manner), consequence=self.consequence.words)


class ListedSport(Check):
    """Needs the insurer's list of sports."""

    check: Literal["listed_sport"]

    def examine(self, case: Case) -> Finding | None:
        if not (sports := case.papers.each("sport")):
            return _mentioned(self, case, "sport", _mentions(case, "sport"))
        if case.tables.sports is None:
            return self.found("sport_to_judge", judgement=True, sport=sports)
        stems = [_stems(name) for name in case.tables.sports]
        if listed := [sport for sport in sports if _stems(sport) in stems]:
            return self.found("sport_listed", sport=listed)
        if alike := [sport for sport in sports if any(_stems(sport) & one for one in stems)]:
            return self.found("sport_to_judge", judgement=True, sport=alike)
        return None


def _stems(name: str) -> set[str]:
    return {word[:4] for word in re.findall(r"\w{3,}", name.lower().replace("ё", "е"))} - {"спор"}


class Passenger(Check):
    """The insured must have been travelling as a passenger."""

    check: Literal["passenger"]
    refused_roles: list[Literal["driver", "pedestrian"]]
    needs_ticket: bool = False
    """A ticket, or the code of the cause, must show that the vehicle was a carrier's."""

    def examine(self, case: Case) -> Finding | None:
        papers = case.papers
        tickets = [index for index in papers.of((Kind.TRAVEL_TICKET,)) if papers.documents[index].sure]
        stated = papers.statements("role")
        if tickets and all(found.value == "passenger" for found in stated) and not papers.unread("role"):
            papers.rely_on(*(found for found in stated if found.sure))
            return None
        role = papers.maybe("role")
        if role in ("driver", "pedestrian"):
            return self.found("not_a_passenger", judgement=role not in self.refused_roles, role=label("role", role))
        if tickets or not self.needs_ticket or (role and icd.matching(case.diagnoses(), _CARRIER_CODES)):
            return None
        return self.found("carrier_unproven", judgement=True)


class TicketFitsAccident(Check):
    check: Literal["ticket_fits_accident"]
    effect: Effect = "review"

    def examine(self, case: Case) -> Finding | None:
        departures, unread = case.papers.statements("departs_on"), case.papers.unread("departs_on")
        if not departures:
            case.findings.insist(*unread)
            return None
        accident, start = case.when("accident"), case.policy.start
        if fitting := [found for found in departures if start - DAY <= found.value <= accident]:
            case.papers.rely_on(*(found for found in fitting if found.sure))
            return None
        case.findings.insist(*unread)
        return self.found("another_trip", departure=case.papers.each("departs_on"), accident=accident)


class Transport(Check):
    """The accident must have been on one of these kinds of transport or, with `excluded`, on none of them."""

    check: Literal["transport"]
    kinds: list[Literal["road", "rail", "air", "water"]]
    excluded: bool = False

    def examine(self, case: Case) -> Finding | None:
        stated = case.papers.maybe("transport")
        codes = [] if stated else case.diagnoses()
        kind = stated or next((kind for kind, listed in _TRANSPORT_CODES.items() if icd.matching(codes, listed)), None)
        if kind is None and "road" in self.kinds:
            role = case.papers.maybe("role")
            # The role suggests the road only while no code names another cause, such as a train or a fall.
            if role in ("driver", "pedestrian") and not icd.matching(codes, icd.EXTERNAL_CAUSES):
                kind = "road"
            if role is None and self.excluded:
                return None
        wanted = [label("transport", one) for one in self.kinds]
        if kind is None:
            return self.found("transport_unclear", judgement=True, wanted=wanted)
        if (kind in self.kinds) != self.excluded:
            return None
        return self.found("transport_not_covered", transport=label("transport", kind))
