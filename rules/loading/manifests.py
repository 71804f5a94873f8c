"""Reads a manifest, or claims with their facts, from a file as people really save it."""

from collections.abc import Iterator
from datetime import date
from typing import Annotated, Any, Self

from pydantic import BeforeValidator, Field, ValidationError, model_validator

from rules.loading.json_yaml import decode, load_json_values, load_values
from rules.model.errors import BadValue, InputError, input_error
from rules.model.evidence import Document, Fact, Reading
from rules.model.impossible_values import impossible_values
from rules.model.lenient_fields import Flag, Typed, with_known_keys
from rules.model.manifest import Manifest
from rules.model.value_parsing import parse_choice, parse_flag, parse_value
from rules.model.vocabulary import KINDS, FactSpec, Kind

LARGEST_MANIFEST = 1_000_000
"""Bytes. A real manifest is under 2,000."""


def parse_manifest(data: bytes, name: str, *, default_id: str | None = None, today: date | None = None) -> Manifest:
    """`name` is the file's, for messages. Raises `InputError`."""
    if len(data) > LARGEST_MANIFEST:
        raise InputError(name, None, "is larger than 1 MB, the limit for a manifest", "манифест больше 1 МБ")
    claims = _claims(load_values(decode(data, name), name), name)
    if len(claims) > 1:
        raise InputError(name, None, "holds several claims; a manifest has one", "в манифесте должно быть одно дело")
    raw = claims[0]
    try:
        if isinstance(raw, dict) and default_id:
            raw = {"id": default_id} | with_known_keys(raw, Manifest.model_fields)
        manifest = Manifest.model_validate(raw)
    except BadValue as error:
        raise InputError(name, error.field, str(error), error.ru) from None
    except ValidationError as error:
        raise input_error(name, error) from None
    check_possible(manifest, name, today)
    return manifest


def check_possible(manifest: Manifest, name: str, today: date | None) -> None:
    """For new input. Raises `InputError` for the first value that cannot be true."""
    for error in impossible_values(manifest, today):
        raise InputError(name, error.field, str(error), error.ru)


def parse_cases(data: bytes, name: str) -> Iterator[tuple[Manifest, Reading] | InputError]:
    """Each claim of a JSON, JSON Lines or YAML file, or what is wrong with it. A bad claim does not stop the rest."""
    try:
        text = decode(data, name)
        lines = [(number, line) for number, line in enumerate(text.split("\n"), 1) if line.strip()]
        if len(lines) > 1 and _is_json_lines([line for _, line in lines]):
            for number, line in lines:
                yield from _cases_of_line(line, f"{name}, line {number}")
            return
        claims = _claims(load_values(text, name), name)
    except InputError as error:
        yield error
        return
    for number, raw in enumerate(claims, 1):
        yield parse_case(raw, f"{name}, claim {number}" if len(claims) > 1 else name)


def _is_json_lines(lines: list[str]) -> bool:
    whole = sum(line.lstrip().startswith("{") and line.rstrip().endswith("}") for line in lines)
    return 2 * whole >= len(lines) and not lines[0].lstrip().startswith("[")


def _cases_of_line(line: str, place: str) -> Iterator[tuple[Manifest, Reading] | InputError]:
    try:
        claims = load_json_values(line, place)
    except InputError as error:
        yield error
    else:
        yield from (parse_case(raw, place) for raw in claims)


def _claims(values: list[Any], name: str) -> list[Any]:
    claims = [claim for value in values for claim in (value if isinstance(value, list) else [value])]
    if not claims:
        raise InputError(name, None, "is empty", "файл пуст")
    return claims


def _kind(raw: object) -> object:
    return raw if isinstance(raw, str) and raw in KINDS else parse_choice(raw, Kind)


class _StatedDocument(Typed):
    kind: Annotated[Kind, BeforeValidator(_kind)]
    facts: dict[str, Any] = Field(default_factory=dict)
    sure: Flag = True

    @model_validator(mode="after")
    def _type_facts(self) -> Self:
        specs = KINDS[self.kind].facts
        try:
            self.facts = {name: _fact(specs[name], raw) for name, raw in with_known_keys(self.facts, specs).items()}
        except BadValue as error:
            raise BadValue(str(error), error.ru, f"facts.{error.field}") from None
        return self


def _fact(spec: FactSpec, raw: object) -> Fact:
    """A plain value, or `{"value": ..., "sure": false}` as in a result."""
    try:
        if isinstance(raw, dict) and "value" in raw:
            given = with_known_keys(raw, Fact.model_fields)
            return Fact(value=parse_value(spec, raw["value"]), sure=parse_flag(given.get("sure", True)))
        return Fact(value=parse_value(spec, raw))
    except BadValue as error:
        raise BadValue(str(error), error.ru, spec.name) from None


class _Case(Manifest):
    documents: list[_StatedDocument] = []


def parse_case(raw: object, place: str) -> tuple[Manifest, Reading] | InputError:
    try:
        case = _Case.model_validate(raw)
        check_possible(case, place, None)
    except InputError as error:
        return error
    except ValidationError as error:
        return input_error(place, error)
    manifest = Manifest.model_construct(**{name: getattr(case, name) for name in Manifest.model_fields})
    # The facts are typed already, and typing them twice would be slow.
    documents = [
        Document.model_construct(kind=one.kind, facts=one.facts, sure=one.sure, pages=[], resembles=[], unread=[])
        for one in case.documents
    ]
    return manifest, Reading.model_construct(documents=documents, problems=[])
