"""What readers hand to the rules: documents, their facts, and what could not be read."""

from typing import Literal, Self, TypeAlias

from pydantic import BaseModel, ConfigDict, Field, SkipValidation, model_validator

from rules.model.value_parsing import Value, parse_value
from rules.model.vocabulary import KINDS, Kind

Box: TypeAlias = tuple[float, float, float, float]
"""Left, top, right, bottom, as shares of the upright page."""

ReadBy: TypeAlias = Literal["pattern", "llm", "handler"]


class Model(BaseModel):
    model_config = ConfigDict(extra="forbid")


class PageRef(Model):
    model_config = ConfigDict(frozen=True)

    file: str = Field(description="The path inside the claim folder. A file in an archive is `archive.zip/file`.")
    page: int = Field(description="Counted from 1.")


class Source(Model):
    file: str
    page: int
    box: Box | None = None
    quote: str = ""


class Tampering(Model):
    """A sign in the file itself that a value was changed after the paper was made."""

    before: str = Field(description="The text that stood there; empty when it cannot be recovered.")
    how: Literal["covered", "revised", "after_signing"]


class Fact(Model):
    # Typed by the document, which knows the fact: left to itself, pydantic would make the number 2 of the code "02".
    value: SkipValidation[Value]
    confidence: float = 1.0
    sure: bool = Field(default=True, description="The rules may rely on this value without a handler.")
    disputed: bool = Field(default=False, description="Patterns and the language model read different values.")
    exact: bool = Field(default=False, description="From digital text, so no character of it is a slip of OCR.")
    altered: Tampering | None = None
    by: ReadBy = "pattern"
    source: Source | None = None
    model: str | None = Field(default=None, description="The language model that gave or confirmed the value.")
    prompt: str | None = Field(default=None, description="The name and version of its prompt.")


class Document(Model):
    kind: Kind
    pages: list[PageRef] = []
    facts: dict[str, Fact] = {}
    sure: bool = Field(default=True, description="The rules may rely on `kind` without a handler.")
    beyond_doubt: bool = Field(
        default=False,
        description="So plainly of its kind that nobody need look, even where the list has no use for it.",
    )
    by: ReadBy = Field(default="pattern", description="Who named the kind.")
    unfilled: bool = Field(default=False, description="A form that nobody filled in, which is evidence of nothing.")
    resembles: list[Kind] = Field(
        default=[], description="Other kinds that this paper has a real chance of being, or of continuing."
    )
    harmless: bool = Field(
        default=False, description="An `unknown` that surely bears on nothing, such as a page of the rulebook."
    )
    loose_pages: list[PageRef] = Field(
        default=[], description="Those of `pages` that were joined to the page before on no evidence of their own."
    )
    states_period: bool = Field(
        default=False, description="It, or a loose page of it, states a period of days that is in none of its facts."
    )
    unread: list[str] = Field(
        default=[], description="Facts that the paper seems to state, in handwriting or print that could not be read."
    )
    unread_at: dict[str, Source] = Field(default={}, description="Where each of those stands, if that was found.")

    @model_validator(mode="after")
    def _type_values(self) -> Self:
        specs = KINDS[self.kind].facts
        for name, fact in self.facts.items():
            if name not in specs:
                raise ValueError(f"a {self.kind} has no fact {name!r}")
            fact.value = parse_value(specs[name], fact.value)
        return self


class Problem(Model):
    file: str
    page: int | None = Field(default=None, description="Null when the whole file will not open.")
    code: str
    text: str = Field(description="What is wrong and what to ask the claimant for, in Russian.")
    text_en: str = ""


class Reading(Model):
    documents: list[Document] = []
    problems: list[Problem] = []
