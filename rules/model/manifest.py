"""What the insurer's policy system says about a claim."""

from datetime import date
from fractions import Fraction
from typing import Annotated, Literal, Self, TypeAlias

from pydantic import BeforeValidator, Field, model_validator

from rules.model.errors import BadValue
from rules.model.lenient_fields import Count, Day, Digits, Flag, Group, Money, Name, Names, Share, Text, Typed, one_of
from rules.model.terms import Terms
from rules.model.value_parsing import parse_name

CLAIMANTS = ("insured", "beneficiary", "heir", "representative")
Claimant: TypeAlias = Annotated[Literal["insured", "beneficiary", "heir", "representative"], one_of(*CLAIMANTS)]
ProductId: TypeAlias = Annotated[str, BeforeValidator(lambda raw: parse_name(raw).replace("_", "-"))]


class Insured(Typed):
    name: Text = Field(description="Surname, given name, patronymic.")
    born: Day | None = None
    address: Text | None = Field(default=None, description="Postal, for letters.")


class Beneficiary(Typed):
    name: Text
    share: Share | None = Field(default=None, description="Such as `1/2`. Needed where there are several.")


class Creditor(Typed):
    """The lender that a borrower's policy pays first."""

    name: Text
    account: Digits | None = None
    bik: Digits | None = None


class EarlierPayment(Typed):
    risk: Name
    amount: Money
    event_date: Day | None = Field(default=None, description="The day of that accident, diagnosis or dismissal.")
    days: Count | None = Field(default=None, description="The days paid, for a daily benefit.")
    group: Group | None = Field(default=None, description="The disability group paid for.")
    paid_on: Day | None = Field(default=None, description="The day of the payment, where the policy sets a pause.")
    payee: Text | None = Field(default=None, description="The heir or beneficiary whose share it was.")


class Policy(Typed):
    number: Text | None = None
    insured: Insured
    beneficiary: Text | None = None
    beneficiaries: list[Beneficiary] = Field(default=[], description="Several, in place of `beneficiary`.")
    creditor: Creditor | None = Field(default=None, description="Left out: as the statement of debt gives it.")
    start: Day
    end: Day = Field(description="The last covered day.")
    sum_insured: Money
    risks: Names
    terms: Terms = Field(default_factory=Terms)
    paid_before: list[EarlierPayment] = []

    @model_validator(mode="after")
    def _dates_in_order(self) -> Self:
        if self.end < self.start:
            raise BadValue("the policy ends before it starts", "срок страхования кончается раньше начала", "end")
        return self

    @model_validator(mode="after")
    def _beneficiaries_add_up(self) -> Self:
        if self.beneficiary and self.beneficiaries:
            raise BadValue(
                "give either beneficiary or beneficiaries",
                "укажите либо одного выгодоприобретателя, либо их список",
                "beneficiaries",
            )
        if sum(Fraction(one.share or 0) for one in self.beneficiaries) > 1:
            raise BadValue("the shares add up to more than the whole", "сумма долей больше целого", "beneficiaries")
        return self


class Manifest(Typed):
    id: Text
    product: ProductId | None = Field(default=None, description="May be left out when the policy scan names it.")
    risk: Name | None = Field(default=None, description="May be left out when the documents make it plain.")
    claimant: Claimant = "insured"
    notified_on: Day | None = Field(default=None, description="When the insurer first heard of the event.")
    received_on: Day | None = Field(default=None, description="When the latest document reached the insurer.")
    policy: Policy | None = None
    survival_confirmed: Flag | None = Field(default=None, description="The insurer has confirmed the insured is alive.")

    @property
    def notice_day(self) -> date | None:
        return self.notified_on or self.received_on
