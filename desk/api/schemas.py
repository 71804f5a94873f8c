"""JSON Schemas of what goes in and comes out. `python -m desk.api.schemas docs/schemas` writes them."""

import json
import sys
from pathlib import Path

from pydantic import BaseModel

from desk.http.errors import Error
from flows.webhook.bodies import OptionalEvent, Webhook
from rules.model.manifest import Manifest
from rules.model.result import Result

_MODELS: dict[str, type[BaseModel]] = {
    "manifest": Manifest,
    "result": Result,
    "webhook": Webhook,
    "webhook-events": OptionalEvent,
    "error": Error,
}


def schemas() -> dict[str, str]:
    """The text of each file, by its name."""
    return {f"{name}.json": _text(model) for name, model in _MODELS.items()}


def _text(model: type[BaseModel]) -> str:
    schema = model.model_json_schema(mode="validation" if model is Manifest else "serialization")
    schema = {"$schema": "https://json-schema.org/draft/2020-12/schema", **schema}
    return json.dumps(schema, ensure_ascii=False, indent=2) + "\n"


if __name__ == "__main__":
    for name, text in schemas().items():
        Path(sys.argv[1], name).write_text(text, "utf-8")
