"""Words a question: a prompt, the vocabulary's own titles for what is asked, and a masked text or images."""

from collections.abc import Sequence

from extractors.llm.endpoint import Question
from extractors.llm.schemas import facts_schema, kind_schema
from prompts.loader import Prompt, enclose, load_prompts, prompt_for_facts
from rules.model.vocabulary import KINDS, FactSpec, Kind, ValueType

Shown = str | tuple[bytes, ...]
"""A document's text, or the JPEG of each of its pages."""


def about_kind(model: str, shown: Shown) -> Question:
    prompt = load_prompts()["classify"]
    kinds = [kind for kind, spec in KINDS.items() if not spec.named_by_handler]
    titles = "\n".join(_line(kind.value, KINDS[kind].ru, prompt) for kind in kinds)
    prompt, document, images = _present(prompt, shown)
    return Question(
        model, prompt.id, prompt.system, f"Виды документов:\n{titles}{document}", kind_schema(kinds), images
    )


def about_facts(model: str, kind: Kind, specs: Sequence[FactSpec], shown: Shown) -> Question:
    prompt = load_prompts()["circumstances"] if all(spec.hint for spec in specs) else prompt_for_facts(kind)
    fields = "\n".join(_line(spec.name, spec.ru + _options(spec), prompt) for spec in specs)
    prompt, document, images = _present(prompt, shown)
    user = f"Вид документа: {KINDS[kind].ru}.\nПоля:\n{fields}{document}"
    return Question(model, prompt.id, prompt.system, user, facts_schema(specs), images)


def _present(prompt: Prompt, shown: Shown) -> tuple[Prompt, str, tuple[bytes, ...]]:
    if isinstance(shown, str):
        return prompt, f"\n\n{enclose(shown)}", ()
    return load_prompts()["picture"], "", shown


def _line(name: str, title: str, prompt: Prompt) -> str:
    return f"- {name}: {title}" + (f" ({note})" if (note := prompt.notes.get(name)) else "")


def _options(spec: FactSpec) -> str:
    if spec.choices:
        return f"; варианты: {', '.join(map(str, spec.choices))}"
    return "; варианты: true, false" if spec.type is ValueType.FLAG and not spec.hint else ""
