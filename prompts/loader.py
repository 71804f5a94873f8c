"""Loads the prompts that lie beside this file. Each is `common.yaml` followed by a file of its own."""

import json
from functools import cache
from importlib.resources import files
from typing import Any

import yaml
from pydantic import BaseModel, ConfigDict

_COMMON = "common"
_ANY_OTHER_KIND = "general"


class ShownExample(BaseModel):
    model_config = ConfigDict(extra="forbid")

    kind: str | None = None
    text: str
    answer: dict[str, Any]


class Prompt(BaseModel):
    model_config = ConfigDict(extra="forbid")

    name: str
    version: str
    instruction: str
    kinds: list[str] = []
    """The family of documents whose facts this prompt asks for."""
    notes: dict[str, str] = {}
    """Optional advice on a fact or a kind, by its name in the vocabulary."""
    examples: list[ShownExample] = []

    @property
    def id(self) -> str:
        return f"{self.name}@{self.version}"

    @property
    def system(self) -> str:
        examples = (
            f"Пример.\n{enclose(example.text)}\nОтвет: {json.dumps(example.answer, ensure_ascii=False)}"
            for example in self.examples
        )
        return "\n\n".join([self.instruction, *examples])


def enclose(text: str) -> str:
    """A document's text between tags that it cannot close. Without angle brackets it spells no chat token either."""
    return "<документ>\n" + text.strip().replace("<", "‹").replace(">", "›") + "\n</документ>"


@cache
def load_prompts() -> dict[str, Prompt]:
    written = {
        file.name.removesuffix(".yaml"): yaml.safe_load(file.read_text("utf-8"))
        for file in files("prompts").iterdir()
        if file.name.endswith(".yaml")
    }
    common = written.pop(_COMMON)
    return {name: _compose(name, common, own) for name, own in sorted(written.items())}


def prompt_for_facts(kind: str) -> Prompt:
    prompts = load_prompts()
    return next((prompt for prompt in prompts.values() if kind in prompt.kinds), prompts[_ANY_OTHER_KIND])


def _compose(name: str, common: dict[str, Any], own: dict[str, Any]) -> Prompt:
    fields = dict(own)
    parts = [common["instruction"], *(common["sections"][section] for section in fields.pop("sections", []))]
    fields["instruction"] = "\n\n".join(part.strip() for part in [*parts, own["instruction"]])
    fields["version"] = f"{common['version']}.{own['version']}"
    return Prompt(name=name, **fields)
