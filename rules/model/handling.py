"""What a handler has settled about a claim, as an input to the rules."""

from decimal import Decimal
from typing import Literal

from pydantic import Field

from rules.model.evidence import Model
from rules.model.vocabulary import Kind


class Waiver(Model):
    kind: Kind = Field(description="Lifts every requirement that a document of this kind would meet.")
    why: str = Field(min_length=1)


class Ruling(Model):
    question: str = Field(description="The `key` of the reason that this settles.")
    verdict: Literal["clear", "refuse"] = Field(description="`clear`: this is no obstacle to payment.")
    why: str = Field(min_length=1)
    basis: str | None = Field(default=None, description="That reason's `basis`. The ruling lapses when it changes.")


class SetAmount(Model):
    """An amount that the rules cannot work out themselves, such as one from a table they lack."""

    amount: Decimal = Field(ge=0)
    why: str = Field(min_length=1)
    basis: str | None = Field(default=None, description="The result's `amount_basis`. It lapses when that changes.")


class Handling(Model):
    waivers: list[Waiver] = []
    rulings: list[Ruling] = []
    amount: SetAmount | None = None
