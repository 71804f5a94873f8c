"""A manifest as a form. A field's name is its path in the manifest, as in `policy.paid_before.0.amount`."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import Any, Literal, get_args

from pydantic import ValidationError

from desk.web.access import Form
from desk.web.errors import malformed
from desk.wording.speech import Speech, sentence_case
from rules.loading.catalog import Catalog
from rules.model.errors import InputError, input_error
from rules.model.manifest import Manifest
from rules.model.terms import Terms
from rules.provisions.product import Product

_PATH = re.compile(r"(?:product|risk|claimant|notified_on|received_on|survival_confirmed|policy(?:\.\w{1,60}){1,4})")
_RISKS = "policy.risks"
_SPARE_ROWS = 2
_GROUPS = ("1", "2", "3", "child")


@dataclass(frozen=True)
class Field:
    name: str
    label: str
    options: tuple[tuple[str, str], ...] = ()
    hint: str = ""


def to_form(manifest: Manifest, say: Speech) -> Form:
    return Form(list(_flat("", manifest.model_dump(exclude_none=True), say)))


def changes(before: Manifest, after: Manifest) -> dict[str, tuple[str | None, str | None]]:
    """Each field that differs, with its old and new text."""
    old, new = (to_form(manifest, Speech("en")) for manifest in (before, after))
    return {name: (old.get(name), new.get(name)) for name in {**old, **new} if old.get(name) != new.get(name)}


def _flat(path: str, value: Any, say: Speech) -> Iterator[tuple[str, str]]:
    if path == _RISKS:
        yield from ((f"{path}.{risk}", "on") for risk in value)
    elif isinstance(value, dict) or (isinstance(value, list) and all(isinstance(one, dict) for one in value)):
        for name, part in value.items() if isinstance(value, dict) else enumerate(value):
            yield from _flat(f"{path}.{name}".lstrip("."), part, say)
    else:
        yield path, _typed(value, say)


def _typed(value: Any, say: Speech) -> str:
    match value:
        case list():
            return "; ".join(value)
        case bool():
            return str(value).lower()
        case date():
            return say.day(value)
        case Decimal():
            return f"{value:f}"
    return str(value)


def from_form(form: Form, claim_id: str, catalog: Catalog) -> Manifest:
    """Raises InputError, whose `field` is the name of the form's field. With no policy details there is no policy."""
    raw: dict[str, Any] = {}
    for name, text in form.items():
        if _PATH.fullmatch(name) and text.strip():
            _put(raw, name.split("."), text)
    if not isinstance(policy := raw.pop("policy", {}), dict):
        raise malformed()
    # Choosing the claim's risk ticks its box, which alone is no policy.
    if set(policy) - {"risks"}:
        if "product" not in raw:
            raise InputError(
                "", "product", "choose the policy's product", "выберите продукт, к которому относится полис"
            )
        raw["policy"] = {"insured": {}} | policy
    try:
        manifest = Manifest.model_validate({"id": claim_id} | _with_lists(raw))
    except ValidationError as error:
        fault = input_error("", error)
        raise InputError("", _as_name(fault.field, form), fault.cause, fault.cause_ru) from None
    catalog.check(manifest, "")
    return manifest


def _put(tree: dict[str, Any], path: list[str], text: str) -> None:
    for name in path[:-1]:
        tree = tree.setdefault(name, {})
        if not isinstance(tree, dict):
            raise malformed()
    tree[path[-1]] = text


def _with_lists(tree: dict[str, Any]) -> dict[str, Any]:
    shaped: dict[str, Any] = {}
    for name, value in tree.items():
        shaped[name] = _with_lists(value) if isinstance(value, dict) else value
        if name in ("paid_before", "sum_schedule") and isinstance(value, dict):
            shaped[name] = list(value.values())
        elif name == "risks" and isinstance(value, dict):
            shaped[name] = list(value)
    return shaped


def _as_name(field: str | None, form: Form) -> str | None:
    """Empty rows are not in the manifest, so its third row may be the form's fourth."""
    if not (found := re.fullmatch(r"(.+)\[(\d+)\](.*)", field or "")):
        return field
    filled = [
        name.removeprefix(f"{found[1]}.").split(".")[0]
        for name, text in form.items()
        if name.startswith(f"{found[1]}.") and text.strip()
    ]
    rows = list(dict.fromkeys(filled))
    return f"{found[1]}.{rows[int(found[2])]}{found[3]}" if int(found[2]) < len(rows) else found[1]


def rows(form: Form, path: str) -> range:
    """The rows of a list that the form holds, and a few empty ones."""
    numbers = [re.match(rf"{re.escape(path)}\.(\d{{1,3}})\.", name) for name, text in form.items() if text.strip()]
    return range(max((int(found[1]) + 1 for found in numbers if found), default=0) + _SPARE_ROWS)


def term_fields(product: Product, form: Form, say: Speech) -> list[Field]:
    fields = []
    for term, spec in product.terms.items():
        name, title = f"policy.terms.{term}", f"{sentence_case(say.of(spec.title))} ({say.clause(spec.clause)})"
        if term == "sums":
            fields += [Field(f"{name}.{risk}", f"{title}: {say.of(one.title)}") for risk, one in product.risks.items()]
        elif term == "disability_percent":
            fields += [Field(f"{name}.{group}", f"{title}: {say.choice('group', group)}") for group in _GROUPS]
        elif term == "sum_schedule":
            for row in rows(form, name):
                fields.append(Field(f"{name}.{row}.from", f"{title} {row + 1}: {say('с даты', 'from')}"))
                fields.append(Field(f"{name}.{row}.sum", f"{title} {row + 1}: {say('сумма', 'sum')}"))
        elif term == "deductible":
            kinds = (
                ("conditional", say("условная", "conditional")),
                ("unconditional", say("безусловная", "unconditional")),
            )
            fields.append(Field(f"{name}.kind", title, kinds))
            fields.append(Field(f"{name}.amount", f"{title}: ₽"))
            fields.append(Field(f"{name}.percent", f"{title}: %"))
        else:
            default = getattr(product.defaults, term)
            options = _options(term, say)
            shown = "" if default is None else _typed(default, say)
            fields.append(Field(name, title, options, dict(options).get(shown, shown)))
    return fields


def stated_terms(manifest: Manifest, product: Product | None, say: Speech) -> list[tuple[str, str]]:
    """The terms that the policy sets itself, each with its title."""
    form = to_form(manifest, say)
    fields = term_fields(product, form, say) if product else []
    return [(one.label, dict(one.options).get(form[one.name], form[one.name])) for one in fields if one.name in form]


def _options(term: str, say: Speech) -> tuple[tuple[str, str], ...]:
    kind = get_args(Terms.model_fields[term].annotation)[0]
    kind = getattr(kind, "__origin__", kind)  # without its validator
    if kind is bool:
        return ("true", say("да", "yes")), ("false", say("нет", "no"))
    if getattr(kind, "__origin__", None) is Literal:
        return tuple((choice, say.choice(term, choice)) for choice in get_args(kind))
    return ()
