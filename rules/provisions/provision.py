"""What every line of a product shares: its clause, its gist, and when it applies."""

from collections.abc import Iterator
from typing import Annotated, Self, TypeAlias

from pydantic import BeforeValidator, Field, model_validator

from rules.claim.case import Case
from rules.claim.conditions import TESTS, Condition
from rules.claim.findings import Blocked
from rules.claim.outline import Strict
from rules.common.grounds import ground_among
from rules.model.errors import BadValue
from rules.model.lenient_fields import Grounds


def _number_or_term(raw: object) -> object:
    return int(raw) if isinstance(raw, str) and raw.isdigit() else raw


Setting: TypeAlias = Annotated[int | str, BeforeValidator(_number_or_term)]
"""A whole number, or the name of the term that holds it."""


_LENGTHS = ("days", "months", "working_days")


class Provision(Strict):
    clause: str = Field(min_length=1)
    says: str = Field(default="", description="The clause in a sentence of our own, for the product's table.")
    risks: list[str] | None = Field(default=None, description="Left out: every risk.")
    when: list[Condition] = []
    unless: list[Condition] = []
    grounds: Grounds | None = Field(default=None, description="Only for a dismissal on one of these grounds.")

    def terms_named(self) -> Iterator[str]:
        for name in _LENGTHS:
            if isinstance(value := getattr(self, name, None), str):
                yield value

    def covers(self, risk: str) -> bool:
        return self.risks is None or risk in self.risks

    def applies(self, case: Case) -> bool:
        """One condition that surely fails settles it, whatever doubt there is about the others."""
        if not (self.when or self.unless or self.grounds):
            return True
        blocked = None
        for wanted, conditions in ((True, self.when), (False, self.unless)):
            for condition in conditions:
                try:
                    if TESTS[condition](case) != wanted:
                        return False
                except Blocked as doubt:
                    blocked = blocked or doubt
        if self.grounds is not None and not ground_among(case.ground(), self.grounds):
            return False
        if blocked:
            raise blocked
        return True


class Timed(Provision):
    """A line that sets a period, in exactly one unit."""

    @model_validator(mode="after")
    def _one_length(self) -> Self:
        units = [name for name in _LENGTHS if name in type(self).model_fields]
        if sum(name in self.model_fields_set for name in units) != 1:
            raise BadValue(f"give one of: {', '.join(units)}", f"укажите одно из: {', '.join(units)}")
        return self
