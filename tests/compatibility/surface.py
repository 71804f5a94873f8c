"""What is public today, as plain data. `python -m tests.compatibility.surface` prints it, to record a release."""

import inspect
import json
from importlib import import_module

import typer
from pydantic import BaseModel, TypeAdapter

from desk.api.description import _openapi
from desk.api.schemas import schemas
from desk.cli.app import app
from desk.settings_page import SECTIONS

PACKAGES = ("rules", "prompts", "extractors", "store", "flows", "desk")


def surface():
    return {
        "commands": dict(_commands(typer.main.get_command(app), "claim-intake")),
        "settings": _settings(),
        "openapi": _openapi(),
        "schemas": {name: json.loads(text) for name, text in schemas().items()},
        "python": dict(_python()),
    }


def _commands(command, name):
    yield (
        name,
        {
            "arguments": [_option(one) for one in command.params if one.param_type_name == "argument"],
            "options": {
                flag: _option(one)
                for one in command.params
                if one.param_type_name == "option"
                for flag in (*one.opts, *one.secondary_opts)
            },
        },
    )
    for word, subcommand in getattr(command, "commands", {}).items():
        yield from _commands(subcommand, f"{name} {word}")


def _option(option):
    """Its values as a JSON Schema, so that one comparison serves both."""
    limits = {key: limit for key, limit in (("minimum", option.min), ("maximum", option.max)) if limit is not None}
    return {
        "needed": option.required,
        "schema": TypeAdapter(option.type_descriptor.annotation).json_schema() | limits,
    }


def _settings():
    variables, definitions = {}, {}
    for settings in (one for section in SECTIONS.values() for one in section):
        schema = settings.model_json_schema()
        definitions |= schema.get("$defs", {})
        for name, field in schema["properties"].items():
            variables[f"{settings.model_config['env_prefix']}{name}".upper()] = field
    return {"type": "object", "properties": variables, "$defs": definitions}


def _python():
    for package in map(import_module, PACKAGES):
        for name in package.__all__:
            public = getattr(package, name)
            yield f"{package.__name__}.{name}", _parameters(public)
            if inspect.isclass(public):
                for member, value in vars(public).items():
                    if not member.startswith("_") and not hasattr(BaseModel, member):
                        yield f"{package.__name__}.{name}.{member}", _parameters(value) if callable(value) else []


def _parameters(function):
    if inspect.isclass(function) and issubclass(function, BaseModel):
        return [[name, "KEYWORD_ONLY", field.is_required()] for name, field in function.model_fields.items()]
    return [
        [one.name, one.kind.name, one.default is one.empty and not one.kind.name.startswith("VAR")]
        for one in inspect.signature(function).parameters.values()
    ]


if __name__ == "__main__":
    print(json.dumps(surface(), ensure_ascii=False, indent=1))
