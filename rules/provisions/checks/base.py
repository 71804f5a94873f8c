"""What every check shares."""

from contextlib import suppress
from typing import Literal, TypeAlias

from pydantic import Field

from rules.claim.case import Case
from rules.claim.conditions import TESTS, Condition
from rules.claim.findings import Blocked, Finding, Rank
from rules.provisions.provision import Provision
from rules.wording import label, say

Effect: TypeAlias = Literal["refuse", "review", "note"]
_RANKS = {"refuse": Rank.REFUSAL, "review": Rank.QUESTION, "note": Rank.NOTE}


class Check(Provision):
    effect: Effect = "refuse"
    policy_may: Literal["add", "lift"] | None = Field(
        default=None, description="The policy's `added_exclusions` switch it on, or its `lifted_exclusions` off."
    )
    judged_when: list[Condition] = Field(default=[], description="Under any of these a refusal is only a question.")

    def examine(self, case: Case) -> Finding | None:
        """None when the clause is no obstacle. Raises `Blocked` when it cannot tell."""
        raise NotImplementedError

    def found(self, code: str, /, **values: object) -> Finding:
        """With `judgement=True` the facts fall short of settling the clause, so a handler must."""
        least = Rank.QUESTION if values.pop("judgement", False) else Rank.REFUSAL
        return Finding(code, max(_RANKS[self.effect], least), values, self.clause)

    def run(self, case: Case) -> Finding | None:
        """Doubt about whether the check applies matters only if it then finds something."""
        if self.policy_may == "add" and self.clause not in (case.terms.added_exclusions or ()):
            return None
        if self.policy_may == "lift" and self.clause in (case.terms.lifted_exclusions or ()):
            return None
        try:
            if not self.applies(case):
                return None
        except Blocked:
            with suppress(Blocked):
                if self.examine(case) is None:
                    return None
            raise
        finding = self.examine(case)
        for condition in self.judged_when:
            if finding and finding.rank is Rank.REFUSAL and TESTS[condition](case):
                finding.rank = Rank.QUESTION
                finding.remark = say("phrases", "judged_when", {"condition": label("when", condition)})
        return finding
