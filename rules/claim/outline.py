"""The part of a product that a claim is described in: its risks and terms, without the lines that use them."""

from typing import Any, Literal, TypeAlias

from pydantic import BaseModel, ConfigDict, Field

from rules.model.manifest import ProductId
from rules.wording import Words

Event: TypeAlias = Literal[
    "incapacity", "disability", "capacity_loss", "death", "diagnosis", "dismissal", "pay_change", "survival", "service"
]


class Strict(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)


class Bilingual(Strict):
    ru: str
    en: str

    @property
    def words(self) -> Words:
        return Words(self.ru, self.en)


class Risk(Strict):
    clause: str
    title: Bilingual
    event: Event
    cause: Literal["accident", "illness", "any"] | None = None
    days: Literal["off_work", "off_work_or_school", "treatment", "inpatient", "unbroken"] = "off_work"
    on_set_date: bool = Field(default=False, description="Survival to the policy's `survival_date`, not to its end.")

    @property
    def happens_once(self) -> bool:
        """So every payment for such an event is for this one, whatever date is recorded."""
        return self.event == "death" or (self.event == "survival" and not self.on_set_date)


class Term(Strict):
    clause: str
    default: Any = None
    title: Bilingual


class ProductOutline(Strict):
    id: ProductId
    risks: dict[str, Risk] = Field(min_length=1)
    terms: dict[str, Term] = {}
