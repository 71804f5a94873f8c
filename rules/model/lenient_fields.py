"""Building blocks for models that people type: keys in any case, values in any usual spelling."""

import re
from collections.abc import Collection
from datetime import date
from decimal import Decimal
from functools import cache, partial
from typing import Annotated, Any, Literal, TypeAlias

from pydantic import BaseModel, BeforeValidator, ConfigDict, model_validator

from rules.model import value_parsing
from rules.model.errors import BadValue


def one_of(*choices: int | str) -> BeforeValidator:
    return BeforeValidator(partial(value_parsing.parse_choice, choices=choices))


def _as_list(raw: object) -> object:
    return re.split(r"[,;]", raw) if isinstance(raw, str) else raw


Text: TypeAlias = Annotated[str, BeforeValidator(value_parsing.parse_text)]
Texts: TypeAlias = Annotated[list[Text], BeforeValidator(_as_list)]
Name: TypeAlias = Annotated[str, BeforeValidator(value_parsing.parse_name)]
Names: TypeAlias = Annotated[list[Name], BeforeValidator(_as_list)]
Day: TypeAlias = Annotated[date, BeforeValidator(value_parsing.parse_date)]
Money: TypeAlias = Annotated[Decimal, BeforeValidator(value_parsing.parse_money)]
Number: TypeAlias = Annotated[Decimal, BeforeValidator(value_parsing.parse_number)]
Percent: TypeAlias = Annotated[Decimal, BeforeValidator(value_parsing.parse_percent)]
Share: TypeAlias = Annotated[str, BeforeValidator(value_parsing.parse_share)]
Digits: TypeAlias = Annotated[str, BeforeValidator(value_parsing.parse_digits)]
Count: TypeAlias = Annotated[int, BeforeValidator(value_parsing.parse_count)]
Flag: TypeAlias = Annotated[bool, BeforeValidator(value_parsing.parse_flag)]
Ground: TypeAlias = Annotated[str, BeforeValidator(value_parsing.parse_ground)]
Grounds: TypeAlias = Annotated[list[Ground], BeforeValidator(_as_list)]
Group: TypeAlias = Annotated[Literal[1, 2, 3, "child"], one_of(1, 2, 3, "child")]


def _bare(key: object) -> str:
    return re.sub(r"[\W_]", "", str(key).lower())


def with_known_keys(raw: dict[Any, Any], known: Collection[str]) -> dict[str, Any]:
    """Respells `SumInsured` as `sum_insured` and drops empty values. An unknown or repeated key is an error."""
    found: dict[str, Any] = {}
    for key, value in raw.items():
        name = key if key in known else next((name for name in known if _bare(name) == _bare(key)), None)
        if name is None:
            raise value_parsing.unknown_name(str(key), known, "key", "неизвестный ключ", str(key)[:60])
        if name in found:
            raise BadValue("is given twice", "ключ указан дважды", name)
        found[name] = value
    return {name: value for name, value in found.items() if not is_empty(value)}


def is_empty(value: object) -> bool:
    return value is None or (isinstance(value, str) and not value.strip())


class Typed(BaseModel):
    model_config = ConfigDict(extra="forbid", validate_by_name=True, serialize_by_alias=True)

    @model_validator(mode="before")
    @classmethod
    def _respell_keys(cls, raw: object) -> object:
        if not isinstance(raw, dict):
            return raw
        return with_known_keys(raw, _keys_of(cls))


@cache
def _keys_of(model: type[BaseModel]) -> dict[str, None]:
    return dict.fromkeys(field.alias or name for name, field in model.model_fields.items())
