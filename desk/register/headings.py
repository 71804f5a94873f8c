"""What a column's heading, and a product or a risk named in Russian, stand for."""

import re
from difflib import get_close_matches
from functools import cache
from importlib.resources import files
from typing import Any

import yaml

from rules.loading.catalog import Catalog
from rules.model.manifest import Policy
from rules.model.terms import Terms
from rules.provisions.product import Product
from rules.wording import label

_WORDS: dict[str, Any] = yaml.safe_load(files(__package__).joinpath("headings.yaml").read_text("utf-8"))
_OWN_NAMES = (
    {name: name for name in _WORDS["fields"] if "." not in name}
    | {name: f"policy.{name}" for name in Policy.model_fields if name != "insured"}
    | {name: f"policy.terms.{name}" for name in Terms.model_fields}
)
_MAY_BE_NONE = ("policy.beneficiary", "policy.creditor", "policy.terms.deductible")
_IN_RUBLES = re.compile(r" (в )?(руб|рублях|рублей|р|rub)$")
_LEADS_TO_CAUSE = "(?:в результате|вследствие|от|по|по причине|из за)"


def plain(text: str) -> str:
    return " ".join(re.findall(r"[^\W_]+|[%№]", text.lower().replace("ё", "е")))


@cache
def field_of(heading: str) -> str | None:
    """A path such as `policy.terms.sums.death`, or a part such as `surname` that a row puts together with others."""
    words = _IN_RUBLES.sub("", plain(heading))
    if known := next((field for field, pattern in _WORDS["fields"].items() if re.fullmatch(pattern, words)), None):
        return str(known)
    if titled := next((term for term in Terms.model_fields if plain(label("term", term).ru) == words), None):
        return f"policy.terms.{titled}"
    path = re.sub(r"^(policy\.)?(terms\.)?", "", re.sub(r"[\s-]+", "_", heading.strip().lower()))
    first, dot, rest = path.partition(".")
    own = next((field for name, field in _OWN_NAMES.items() if name.replace("_", "") == first.replace("_", "")), None)
    return own and f"{own}{dot}{rest}"


def may_bear_on_payment(heading: str) -> bool:
    """Of a heading that is not known. A misspelt term must not silently change a payout."""
    return bool(re.search(_WORDS["weighty"], plain(heading)) or get_close_matches(heading, Terms.model_fields, 1, 0.8))


def says_none(field: str, text: str) -> bool:
    """«Нет» for a deductible, or «по закону» for a beneficiary."""
    return field.startswith(_MAY_BE_NONE) and bool(re.fullmatch(_WORDS["none"], plain(text)))


def choice(text: str) -> str:
    return str(_WORDS["choices"].get(text.lower(), text))


def product_id(text: str, catalog: Catalog) -> str:
    """The text itself when it names no product or several; the catalog then lists those it has."""
    words = plain(text)
    named = [
        product.id
        for product in catalog.products.values()
        if words in map(plain, (product.id, product.title.ru, product.title.en))
    ] or [
        product.id
        for product in catalog.products.values()
        if any(all(plain(stem) in words for stem in stems) for stems in product.names)
    ]
    return named[0] if len(named) == 1 else text


def risk_ids(text: str, product: Product) -> list[str]:
    """As with `product_id`, a name that is unknown or ambiguous stays as it was typed."""
    return [_risk_id(name, product) for name in re.split(r"[;,|\n]", text) if name.strip()]


def _risk_id(name: str, product: Product) -> str:
    words = plain(name)
    titled = [key for key, risk in product.risks.items() if words in map(plain, (key, risk.title.ru, risk.title.en))]
    described = []
    for key, risk in product.risks.items():
        cause = _WORDS["causes"].get(risk.cause)
        ending = f"( ({_LEADS_TO_CAUSE} )?({cause}))?" if cause else ""
        if risk.event in _WORDS["events"] and re.fullmatch(f"({_WORDS['events'][risk.event]}){ending}", words):
            described.append(key)
    # Treatment without a sick leave is another risk than incapacity for work, though the event is the same.
    found = titled or [key for key in described if product.risks[key].days != "treatment"]
    return found[0] if len(found) == 1 else name
