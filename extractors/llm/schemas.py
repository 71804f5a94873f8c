"""JSON Schemas for the model's answers, made from the vocabulary.

They use no references, patterns or lengths, which servers drop or fail to compile. The quote comes before the value,
so that the model copies from the page before it concludes.
"""

from collections.abc import Iterable
from typing import Any, TypeAlias

from rules.model.vocabulary import FactSpec, Kind, ValueType

Schema: TypeAlias = dict[str, Any]

_STRING: Schema = {"type": "string"}


def record(**properties: Schema) -> Schema:
    return {"type": "object", "properties": properties, "required": list(properties), "additionalProperties": False}


def kind_schema(kinds: Iterable[Kind]) -> Schema:
    return record(quote=_STRING, kind={"type": "string", "enum": [kind.value for kind in kinds]})


def facts_schema(specs: Iterable[FactSpec]) -> Schema:
    return record(**{spec.name: {"anyOf": [_fact(spec), {"type": "null"}]} for spec in specs})


def _fact(spec: FactSpec) -> Schema:
    if spec.hint:
        return record(quote=_STRING)
    if spec.type is ValueType.FLAG:
        return record(quote=_STRING, value={"type": "boolean"})
    if spec.type is ValueType.CHOICE:
        return record(quote=_STRING, value={"type": "string", "enum": [str(choice) for choice in spec.choices]})
    if spec.type is ValueType.MONTHLY_MONEY:
        row = record(quote=_STRING, value=_STRING, month=_STRING)
        return record(rows={"type": "array", "items": row}, total=record(quote=_STRING, value=_STRING))
    return record(quote=_STRING, value=_STRING)
