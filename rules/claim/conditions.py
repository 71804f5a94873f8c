"""The named circumstances on which a line of a product can depend."""

from collections.abc import Callable
from decimal import Decimal
from typing import Literal, TypeAlias

from rules.claim.case import Case
from rules.claim.findings import Blocked
from rules.claim.parties import beneficiaries
from rules.common import icd
from rules.common.periods import add_months
from rules.model.vocabulary import MEDICAL, Kind

Condition: TypeAlias = Literal[
    "heir",
    "representative",
    "minor",
    "no_leave_to_send",
    "died_at_scene",
    "late_suicide",
    "at_work",
    "fracture",
    "by_illness",
    "driver",
    "passenger",
    "lump_sum",
    "follow_on",
    "all_to_creditor",
    "small_investment",
    "covers_oncology",
    "covers_known_illness",
    "covers_year_after_onset",
]

_WORK_ACCIDENT_CODE = "04"
"""Merged into 02 in 2022, so no other code shows that an accident was not at work."""
_SUICIDE_MONTHS = 24
"""Civil Code 963: once a policy has run this long, a suicide frees the insurer from nothing."""
_QUALIFIED_INVESTOR_PREMIUM = Decimal(1_500_000)
"""The Bank of Russia limits the exclusions of investment-linked policies with a smaller premium."""


def _heir(case: Case) -> bool:
    policy, claimant = case.manifest.policy, case.manifest.claimant
    nobody_named = case.risk.event == "death" and policy is not None and not beneficiaries(policy)
    return claimant == "heir" or (nobody_named and claimant != "beneficiary")


def _at_work(case: Case) -> bool:
    papers = case.papers
    coded = [found for found in papers.statements("cause_code") if found.value == _WORK_ACCIDENT_CODE]
    acts = (Kind.WORK_ACCIDENT_ACT,)
    if papers.of(acts) or any(found.sure for found in coded) or papers.shows("at_work", bool):
        papers.rely_on(*(found for found in coded if found.sure), *papers.statements("person", acts))
        return True
    case.findings.insist(*(papers.unsure(found, dispensable=True) for found in coded))
    return False


def _died_at_scene(case: Case) -> bool:
    """So nobody treated the insured. A death on the day of the accident is taken for one, unless a paper denies it."""
    papers = case.papers
    if case.risk.event != "death" or papers.of(MEDICAL):
        return False
    if (said := papers.maybe("died_at_scene")) is not None:
        return bool(said)
    dated = papers.statements("accident_date") and papers.statements("died_on")
    return bool(dated) and case.when("accident") == case.when("death")


def _late_suicide(case: Case) -> bool:
    suicide = case.manner() == "suicide" or (
        case.risk.event == "death" and icd.matching(case.diagnoses(), icd.SELF_HARM)
    )
    return bool(suicide) and case.when("death") >= add_months(case.policy.start, _SUICIDE_MONTHS)


def _has_role(role: str) -> Callable[[Case], bool]:
    return lambda case: bool(case.papers.maybe("role", expected=True) == role)


def _follow_on(case: Case) -> bool:
    try:
        return bool(case.paid_for_this_event([case.risk_id]))
    except Blocked as blocked:
        if all(finding.code == "fact_without_paper" for finding in blocked.findings):
            return False  # nothing dates the event, so the papers that would are needed
        raise


def _small_investment(case: Case) -> bool:
    if case.manifest.policy is None:
        raise Blocked
    linked = case.terms.investment_linked or case.terms.additional_sum is not None
    return bool(linked and case.term("premium_total") < _QUALIFIED_INVESTOR_PREMIUM)


def _flag(term: str) -> Callable[[Case], bool]:
    return lambda case: case.policy is not None and bool(getattr(case.terms, term))


TESTS: dict[Condition, Callable[[Case], bool]] = {
    "heir": _heir,
    "representative": lambda case: case.manifest.claimant == "representative",
    "minor": Case.is_minor,
    "no_leave_to_send": Case.has_no_leave_to_send,
    "died_at_scene": _died_at_scene,
    "late_suicide": _late_suicide,
    "at_work": _at_work,
    "fracture": lambda case: bool(icd.matching(case.diagnoses(), icd.FRACTURES)),
    "by_illness": lambda case: case.cause() == "illness",
    "driver": _has_role("driver"),
    "passenger": _has_role("passenger"),
    "lump_sum": lambda case: case.terms.payout == "lump_sum",
    "follow_on": _follow_on,
    "all_to_creditor": lambda case: case.all_to_creditor,
    "small_investment": _small_investment,
    "covers_oncology": _flag("covers_oncology"),
    "covers_known_illness": _flag("covers_known_illness"),
    "covers_year_after_onset": _flag("covers_year_after_onset"),
}
