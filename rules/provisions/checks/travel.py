"""Checks on the trip and the transport."""

from datetime import date
from typing import Literal

from rules.claim.case import Case
from rules.claim.findings import Finding
from rules.claim.papers import Statement
from rules.common import icd
from rules.common.periods import DAY
from rules.model.vocabulary import Kind
from rules.provisions.checks.base import Check, Effect
from rules.wording import label

_TRANSPORT_CODES = {
    "road": ("V02-V04", "V09.0", "V09.2", "V12-V14", "V20-V79", "V89.2"),
    "rail": ("V81",),
    "air": ("V95-V97",),
    "water": ("V90-V94",),
}
_CARRIER_CODES = ("V81-V82", "V95.3")  # nobody rides a private train, tram or airliner
_AIRLINER = ("V95.3",)
_PRIVATE_AIRCRAFT = ("V95.1-V95.2", "V96", "V97.2")  # ultralights, private planes, gliders, balloons, parachutes
_LONGEST_TRIP = 8 * DAY
"""Moscow to Vladivostok by train. A policy no longer than this is for one trip."""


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
        accident = case.when("accident")
        if fitting := [found for found in departures if _on_the_way(case, found, accident)]:
            case.papers.rely_on(*(found for found in fitting if found.sure))
            return None
        case.findings.insist(*unread)
        return self.found("another_trip", departure=case.papers.each("departs_on"), accident=accident)


def _on_the_way(case: Case, departure: Statement, day: date) -> bool:
    """With no day of arrival, a trip may last overnight, or as long as a policy that is for one trip."""
    policy = case.policy
    last: date = departure.value + DAY
    if arrival := case.papers.statement(departure.document, "arrives_on"):
        last = arrival.value + DAY
    elif policy.end - policy.start <= _LONGEST_TRIP:
        last = max(last, policy.end)
    return bool(policy.start - DAY <= departure.value <= day <= last)


class ScheduledFlight(Check):
    """Flying is covered only for a passenger of a licensed airline, which a ticket or the code of the cause shows."""

    check: Literal["scheduled_flight"]

    def examine(self, case: Case) -> Finding | None:
        papers, codes = case.papers, case.diagnoses()
        if papers.maybe("transport") != "air" and not icd.matching(codes, _TRANSPORT_CODES["air"]):
            return None
        role, tickets = papers.maybe("role"), papers.of((Kind.TRAVEL_TICKET,))
        if role == "driver" or icd.matching(codes, _PRIVATE_AIRCRAFT):
            return self.found("private_flight", judgement=bool(tickets))
        departures = papers.statements("departs_on")
        ticket_fits = not departures or any(_on_the_way(case, found, case.when("accident")) for found in departures)
        if icd.matching(codes, _AIRLINER) or (tickets and ticket_fits):
            return None
        return self.found("flight_unproven", judgement=True)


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
