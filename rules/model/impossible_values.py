"""Values of a manifest that are well written but cannot be true.

They are no part of the model's validation, so that a claim stored with one still opens.
"""

from collections.abc import Iterator
from datetime import date, timedelta

from rules.model.errors import BadValue
from rules.model.manifest import Manifest, Policy

_LONGEST_LIFE_YEARS = 120
_LATEST_CLAIM_YEARS = 20
"""After the end of cover: twice the longest limitation period (Civil Code 196)."""
_TIME_ZONES = timedelta(days=1)
_SOLD_AHEAD = timedelta(days=366)
_NEVER_ZERO = ("daily_rate_percent", "daily_benefit", "lump_sum", "average_salary", "survival_percent")


def impossible_values(manifest: Manifest, today: date | None) -> Iterator[BadValue]:
    """Each error's `field` is its path. Without `today`, a date is only held against the policy's term."""
    policy = manifest.policy
    for field, day in _past_days(manifest):
        if today and day > today + _TIME_ZONES:
            yield _bad(field, day, "is in the future", "эта дата ещё не наступила")
        elif policy and day.year > policy.end.year + _LATEST_CLAIM_YEARS:
            yield _bad(field, day, "is decades after the policy ended", "это на десятилетия позже конца страхования")
    if policy:
        yield from _in_the_policy(policy, today)


def _past_days(manifest: Manifest) -> Iterator[tuple[str, date]]:
    days = {"notified_on": manifest.notified_on, "received_on": manifest.received_on}
    for number, payment in enumerate(manifest.policy.paid_before if manifest.policy else ()):
        days[f"policy.paid_before[{number}].event_date"] = payment.event_date
        days[f"policy.paid_before[{number}].paid_on"] = payment.paid_on
    return ((field, day) for field, day in days.items() if day)


def _in_the_policy(policy: Policy, today: date | None) -> Iterator[BadValue]:
    if born := policy.insured.born:
        if born > policy.start:
            yield _bad("policy.insured.born", born, "is after the policy began", "это позже начала страхования")
        elif policy.start.year - born.year > _LONGEST_LIFE_YEARS:
            yield _bad("policy.insured.born", born, "is too long ago", "это слишком давно")
    if today and policy.start > today + _SOLD_AHEAD:
        yield _bad("policy.start", policy.start, "is over a year ahead", "до этой даты больше года")
    sums = {"policy.sum_insured": policy.sum_insured}
    sums |= {f"policy.terms.sums.{risk}": amount for risk, amount in (policy.terms.sums or {}).items()}
    sums |= {f"policy.terms.{name}": getattr(policy.terms, name) for name in _NEVER_ZERO}
    for field, amount in sums.items():
        if amount == 0:
            yield BadValue("must be more than zero", "значение должно быть больше нуля", field)


def _bad(field: str, day: date, english: str, russian: str) -> BadValue:
    return BadValue(f"{day} {english}", f"{day:%d.%m.%Y} — {russian}", field)
