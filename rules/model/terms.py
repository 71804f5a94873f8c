"""Every policy term that a check or formula can read. A product lists those its rulebook allows."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from rules.model.errors import BadValue
from rules.model.lenient_fields import (
    Count,
    Day,
    Flag,
    Grounds,
    Group,
    Money,
    Name,
    Number,
    Percent,
    Texts,
    Typed,
    one_of,
)


class Deductible(Typed):
    kind: Annotated[Literal["conditional", "unconditional"], one_of("conditional", "unconditional")]
    amount: Money | None = None
    percent: Percent | None = Field(default=None, description="Of the sum insured, in place of `amount`.")

    @model_validator(mode="after")
    def _one_size(self) -> Self:
        if (self.amount is None) == (self.percent is None):
            raise BadValue("give either amount or percent", "укажите либо сумму, либо процент", "amount")
        return self


class ScheduledSum(Typed):
    since: Day = Field(alias="from")
    sum: Money


_CoverPeriod = Annotated[
    Literal["any_time", "at_work", "off_work", "other"], one_of("any_time", "at_work", "off_work", "other")
]


class Terms(Typed):
    """Each term's meaning is in `wording/labels.yaml`, under `term`."""

    sums: dict[Name, Money] | None = None
    sum_schedule: list[ScheduledSum] | None = None
    deductible: Deductible | None = None
    cover_period: _CoverPeriod | None = None
    added_exclusions: Texts | None = None
    lifted_exclusions: Texts | None = None
    ethanol_limit: Number | None = None
    onset_days: Count | None = None
    consequence_months: Count | None = None
    notice_days: Count | None = None
    decision_days: Count | None = None

    daily_rate_percent: Percent | None = None
    unpaid_up_to_days: Count | None = None
    paid_from_day: Count | None = None
    min_days: Count | None = None
    max_days: Count | None = None
    disability_percent: dict[Group, Percent] | None = None

    grounds: Grounds | None = None
    daily_benefit: Money | None = None
    waiting_months: Count | None = None
    unpaid_months: Count | None = None
    max_months: Count | None = None
    pause_months: Count | None = None
    payout: Annotated[Literal["monthly", "lump_sum"], one_of("monthly", "lump_sum")] | None = None
    lump_sum: Money | None = None
    average_salary: Money | None = None
    extra_limit: Money | None = None
    compensation: Money | None = None
    min_cut_percent: Percent | None = None

    death_payout: Annotated[Literal["premiums", "sum"], one_of("premiums", "sum")] | None = None
    premiums_paid: Money | None = None
    additional_sum: Money | None = None
    investment_linked: Flag | None = None
    premium_total: Money | None = None
    survival_date: Day | None = None
    survival_percent: Percent | None = None

    covers_oncology: Flag | None = None
    covers_known_illness: Flag | None = None
    covers_year_after_onset: Flag | None = None
    waiting_days: Count | None = None

    def setting(self, length: int | str) -> int:
        """A product gives a length outright, or the name of the term that holds it. Zero: none is set."""
        return (getattr(self, length) or 0) if isinstance(length, str) else length
