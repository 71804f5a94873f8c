"""The answer for one claim, with its explanation."""

from datetime import date
from decimal import Decimal
from typing import Literal, TypeAlias

from pydantic import Field

from rules.model.evidence import Document, Model, PageRef, Problem, Source
from rules.model.vocabulary import Kind

Outcome: TypeAlias = Literal["pay", "refuse", "incomplete", "review"]


class FactRef(Model):
    document: int = Field(description="An index into the result's `documents`, from 0.")
    fact: str


class Reason(Model):
    code: str = Field(description="Stable between releases.")
    key: str = Field(description="Names this reason within its claim, also after more papers arrive.")
    effect: Literal["pay", "refuse", "incomplete", "review", "note"]
    clause: str | None
    text: str = Field(description="In Russian.")
    text_en: str
    facts: list[FactRef] = Field(default=[], description="The facts it rests on, or that are absent or not sure.")
    ways_out: list[Literal["ruling", "facts", "pages", "amount", "manifest"]] = Field(
        default=[], description="What a handler can do to settle it."
    )
    pages: list[PageRef] = Field(default=[], description="The pages that it asks about.")
    files: list[str] = Field(default=[], description="The files that it asks about, where they will not open.")
    sought: list[Kind] = Field(default=[], description="The papers that those pages or files might be.")
    other_claim: str | None = Field(default=None, description="The id of another claim that it refers to.")
    other_pages: list[PageRef] = Field(default=[], description="The pages of that claim to compare with.")
    basis: str | None = Field(default=None, description="A digest of the values it rests on, which a ruling keeps.")


class Missing(Model):
    any_of: list[Kind]
    problem: Literal["absent", "defective"]
    clause: str | None
    text: str = Field(default="", description="What to ask the claimant for, in Russian.")
    text_en: str = ""


class Payee(Model):
    role: Literal["claimant", "creditor"]
    amount: Decimal
    name: str | None = Field(default=None, description="The account's holder.")
    account: str | None = None
    bik: str | None = None
    ward: str | None = Field(default=None, description="Whose money it is, if the account is in another name.")
    share: str | None = Field(default=None, description="An heir's or a beneficiary's part of the benefit: `1/3`.")


class PaidPeriod(Model):
    first: date
    last: date


class Coverage(Model):
    """What a payment is for. It names nobody, and is what stops a second payment."""

    event_date: date | None = Field(default=None, description="The accident, diagnosis or dismissal behind the claim.")
    occurred_on: date | None = Field(default=None, description="The risk's own event, such as the death.")
    periods: list[PaidPeriod] = Field(default=[], description="The days or months that this payment settles.")
    days: int | None = Field(default=None, description="How many days it pays, for a daily benefit.")
    share: str | None = Field(default=None, description="The payees' shares together, where they are not the whole.")
    group: Literal[1, 2, 3, "child"] | None = None
    set_by_handler: bool = Field(default=False, description="The amount is a handler's, not the formula's.")
    paid_elsewhere: Decimal = Field(
        default=Decimal(0), description="What `paid_before` held for this event and risk that was not signed off here."
    )


class CarriedFact(Model):
    """A fact that an earlier claim for the same event proved."""

    claim: str
    kind: Kind
    fact: str
    value: str = Field(description="In Russian, as a handler reads it.")
    value_en: str
    source: Source | None = Field(default=None, description="A place in that claim's files.")


class Step(Model):
    what: str = Field(description="In Russian.")
    what_en: str
    inputs: dict[str, str] = {}
    value: str
    unit: Literal["money", "count"] | None = Field(default=None, description="What `value` is.")
    clause: str | None
    other_claim: str | None = Field(default=None, description="The claim whose payment this step deducts.")

    @property
    def is_money(self) -> bool:
        """A result stored before steps had a unit tells it by the kopecks."""
        return self.unit == "money" if self.unit else "." in self.value


class Requirement(Model):
    """One line of the product's document list, ticked off."""

    any_of: list[Kind]
    state: Literal["present", "absent", "defective", "doubtful", "waived"]
    clause: str | None


class Deadlines(Model):
    notify_missing_by: date | None = None
    decide_by: date | None = None
    pay_by: date | None = None
    notify_refusal_by: date | None = None
    provisional: bool = Field(default=False, description="A date falls in a year whose days off are not yet known.")


class ModelUse(Model):
    """What the language model did for this claim."""

    model: str
    available: bool = Field(default=True, description="False when a call failed and the claim was decided without it.")
    failures: list[str] = []
    calls: int = 0
    cached_calls: int = 0
    prompt_tokens: int = 0
    completion_tokens: int = 0


class Result(Model):
    claim: str
    product: str | None
    risk: str | None
    outcome: Outcome
    amount: Decimal | None = None
    payees: list[Payee] = []
    gross: bool = Field(default=False, description="The rulebook has the insurer withhold tax from `amount`.")
    covers: Coverage | None = Field(default=None, description="Given with `pay`.")
    already_paid: Decimal | None = Field(default=None, description="Signed off on this very claim, besides `amount`.")
    settled: bool = Field(default=False, description="`already_paid` is all that is due, so `amount` is zero.")
    amount_basis: str | None = Field(default=None, description="A digest that a handler's own amount keeps.")
    missing: list[Missing] = []
    reasons: list[Reason] = Field(default=[], description="Those that give the outcome come first.")
    deadlines: Deadlines = Deadlines()
    checklist: list[Requirement] = []
    steps: list[Step] = []
    relied_on: list[FactRef] = []
    carried: list[CarriedFact] = []
    rules_version: str | None = None
    policy_version: int | None = Field(default=None, description="Of the register's policy, where that was used.")
    reader: str | None = Field(default=None, description="The trained model that sorted and read the papers.")
    documents: list[Document] = []
    problems: list[Problem] = []
    llm: ModelUse | None = None
