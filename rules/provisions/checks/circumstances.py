"""Checks on how the event came about: self-harm, the manner of death, sport."""

import re
from typing import Literal

from rules.claim.case import Case
from rules.claim.findings import Blocked, Finding
from rules.claim.outline import Bilingual
from rules.common import icd
from rules.common.periods import DAY, add_months
from rules.provisions.checks.base import Check
from rules.provisions.checks.mentions import mentioned, mentions
from rules.wording import label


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
            if case.manner() is None and (codes := icd.matching(case.diagnoses(), icd.UNDETERMINED_INTENT)):
                return self.found("intent_undetermined", judgement=True, diagnosis=codes)
            return mentioned(self, case, "self_harm", mentions(case, "self_harm"))
        if self.effect != "refuse":
            return self.found("suicide_to_judge")
        if (manner := case.manner()) not in (None, "suicide"):
            return self.found("intent_unclear", judgement=True, manner=label("manner", manner))
        if self.years is None or case.risk.event != "death":
            return self.found("self_harm")
        died, start = case.when("death"), case.policy.start
        if died == add_months(start, 12 * self.years):  # "more than" turns on the hour
            return self.found("suicide_on_anniversary", judgement=True, died=died, start=start, years=self.years)
        return self.found("early_suicide", died=died, start=start, years=self.years)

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
            return mentioned(self, case, "sport", mentions(case, "sport"))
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
