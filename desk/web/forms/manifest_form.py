"""A manifest as a form. A field's name is its path in the manifest, as in `policy.paid_before.0.amount`."""

import re
from dataclasses import dataclass
from typing import Any

from pydantic import ValidationError

from desk.web.access import Form
from desk.web.errors import malformed
from desk.wording.manifest_fields import GROUPS, RISKS, FieldWords, flatten
from desk.wording.speech import Speech
from rules.loading.catalog import Catalog
from rules.loading.manifests import check_possible
from rules.model.errors import InputError, input_error
from rules.model.manifest import Manifest, Policy
from rules.provisions.product import Product
from store import clock

_PATH = re.compile(r"(?:product|risk|claimant|notified_on|received_on|survival_confirmed|policy(?:\.\w{1,60}){1,4})")
_LISTS = ("paid_before", "sum_schedule", "beneficiaries")
_SPARE_ROWS = 2


@dataclass(frozen=True)
class Merged:
    form: Form
    contested: dict[str, str]
    """What the claim now holds, for each field that both handlers changed in different ways."""


def to_form(manifest: Manifest, say: Speech) -> Form:
    stated = flatten(manifest)
    if manifest.claimant == "insured":
        del stated["claimant"]  # the form's empty choice
    return Form([(path, say.as_typed(value)) for path, value in stated.items()])


def merge(opened: Form, typed: Form, current: Form) -> Merged:
    """Lays what a handler changed since the form was `opened` over what the claim holds now."""
    paths = [path for path in {**opened, **typed} if _PATH.fullmatch(path)]
    changed = {path: text for path in paths if (text := typed.get(path, "").strip()) != opened.get(path, "")}
    contested = {
        path: now
        for path, text in changed.items()
        if (now := current.get(path, "")) not in (opened.get(path, ""), text)
    }
    return Merged(Form([(path, text) for path, text in {**current, **changed}.items() if text]), contested)


def with_policy(form: Form, product: str, policy: Policy, say: Speech) -> Form:
    """The claim's own details stay, and all of the policy's are replaced."""
    own = [(path, text) for path, text in form.items() if not path.startswith("policy.")]
    return Form([*own, *to_form(Manifest(id="-", product=product, policy=policy), say).items()])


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
        catalog.check(manifest, "")
        check_possible(manifest, "", clock.today())
    except (ValidationError, InputError) as error:
        fault = error if isinstance(error, InputError) else input_error("", error)
        raise InputError("", _nearest_field(_as_name(fault.field, form), form), fault.cause, fault.cause_ru) from None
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
        if name in _LISTS and isinstance(value, dict):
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


def _nearest_field(path: str | None, form: Form) -> str | None:
    """An error about a whole group, such as shares that exceed one, stands at the group's first filled field."""
    inside = (name for name, text in form.items() if name.startswith(f"{path}.") and text.strip())
    return path if path == RISKS else next(inside, path)


def rows(form: Form, path: str) -> range:
    """The rows of a list that the form holds, and a few empty ones."""
    numbers = [re.match(rf"{re.escape(path)}\.(\d{{1,3}})\.", name) for name, text in form.items() if text.strip()]
    return range(max((int(found[1]) + 1 for found in numbers if found), default=0) + _SPARE_ROWS)


def term_paths(product: Product, form: Form) -> list[str]:
    parts = {
        "sums": list(product.risks),
        "disability_percent": list(GROUPS),
        "sum_schedule": [
            f"{row}.{part}" for row in rows(form, "policy.terms.sum_schedule") for part in ("from", "sum")
        ],
        "deductible": ["kind", "amount", "percent"],
    }
    return [f"policy.terms.{term}.{part}".rstrip(".") for term in product.terms for part in parts.get(term, [""])]


def default_of(path: str, fields: FieldWords) -> str:
    """What the rulebook sets where the policy leaves a term out."""
    default = getattr(fields.product.defaults, path.removeprefix("policy.terms."), None) if fields.product else None
    return "" if default is None else fields.value(path, default)
