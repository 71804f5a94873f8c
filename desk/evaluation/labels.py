"""A labelled set: claim folders, and `truth.json` with what is known about each."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from pathlib import Path
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, TypeAdapter, ValidationError, model_validator

from rules.loading.json_yaml import decode, load_json_values
from rules.model.errors import BadValue, InputError, input_error
from rules.model.evidence import Model, PageRef
from rules.model.result import Outcome
from rules.model.value_parsing import parse_date, parse_money, parse_value, unknown_name
from rules.model.vocabulary import KINDS, Kind

_Money = Annotated[Decimal, BeforeValidator(parse_money)]
_Date = Annotated[date, BeforeValidator(parse_date)]


class Expected(Model):
    """The right answer. What is left out is not checked."""

    outcome: Outcome
    amount: _Money | None = None
    creditor_amount: _Money | None = None
    decide_by: _Date | None = None
    notify_missing_by: _Date | None = None
    clause: list[str] = Field(default=[], description="Citing any one of these is right.")
    missing: list[Kind] | None = None
    problem: Literal["absent", "defective"] | None = None


class LabelledDocument(Model):
    kind: Kind
    pages: list[PageRef] = Field(min_length=1)
    capture: str = "unstated"
    layout: str | None = None
    facts: dict[str, Any] = Field(default={}, description="Null says that the paper does not state the fact.")

    @model_validator(mode="after")
    def _type_values(self) -> Self:
        specs = KINDS[self.kind].facts
        for name, value in self.facts.items():
            if name not in specs:
                raise unknown_name(name, specs, "fact", "неизвестный факт", "facts")
            try:
                self.facts[name] = None if value is None else parse_value(specs[name], value)
            except BadValue as error:
                raise BadValue(str(error), error.ru, f"facts.{name}") from None
        return self


class Labels(Model):
    about: str = ""
    handwritten: bool = False
    partial: bool = Field(default=False, description="The papers may state facts that are not labelled.")
    expected: Expected | None = None
    documents: list[LabelledDocument] = Field(default=[])

    @property
    def complete(self) -> bool:
        return self.expected is not None and not self.partial


@dataclass(frozen=True)
class LabelledClaim:
    id: str
    folder: Path
    labels: Labels


def load_set(folder: Path) -> list[LabelledClaim]:
    """Raises InputError. A claim's folder is `claims/ID`, or `ID` where there is no `claims`."""
    path = folder / "truth.json"
    if not path.is_file():
        raise InputError(str(path), None, "no such file: a labelled set needs one", "нет файла с разметкой")
    values = load_json_values(decode(path.read_bytes(), str(path)), str(path))
    if len(values) != 1 or not values[0]:
        raise InputError(
            str(path), None, "must hold one object with the labels of each claim", "нужен один объект с разметкой дел"
        )
    try:
        truth = TypeAdapter(dict[str, Labels]).validate_python(values[0])
    except ValidationError as error:
        raise input_error(str(path), error) from None
    home = folder / "claims" if (folder / "claims").is_dir() else folder
    for claim_id in truth:
        if claim_id in ("", "..") or Path(claim_id).name != claim_id:
            raise InputError(str(path), claim_id, "is not the name of a folder", "это не имя папки")
    return [LabelledClaim(claim_id, home / claim_id, labels) for claim_id, labels in truth.items()]
