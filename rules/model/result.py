"""The answer for one claim, with its explanation."""

from datetime import date
from decimal import Decimal
from typing import Literal, TypeAlias

from pydantic import Field

from rules.model.evidence import Document, Model, Problem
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


class Missing(Model):
    any_of: list[Kind]
    problem: Literal["absent", "defective"]
    clause: str | None
    text: str = Field(default="", description="What to ask the claimant for, in Russian.")
    text_en: str = ""


class Payee(Model):
    role: Literal["claimant", "creditor"]
    amount: Decimal


class Step(Model):
    what: str = Field(description="In Russian.")
    what_en: str
    inputs: dict[str, str] = {}
    value: str
    clause: str | None


class Requirement(Model):
    """One line of the product's document list, ticked off."""

    any_of: list[Kind]
    state: Literal["present", "absent", "defective", "doubtful", "waived"]
    clause: str | None


class Deadlines(Model):
    notify_missing_by: date | None = None
    decide_by: date | None = None
    pay_by: date | None = None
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
    missing: list[Missing] = []
    reasons: list[Reason] = Field(default=[], description="Those that give the outcome come first.")
    deadlines: Deadlines = Deadlines()
    checklist: list[Requirement] = []
    steps: list[Step] = []
    relied_on: list[FactRef] = []
    rules_version: str | None = None
    documents: list[Document] = []
    problems: list[Problem] = []
    llm: ModelUse | None = None
