"""The products that claims can be decided under: ours, and those in the operator's folder."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from hashlib import blake2s
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from rules.claim.insurer_tables import Tables
from rules.loading.json_yaml import decode, load_values
from rules.model.errors import BadValue, InputError, input_error
from rules.model.manifest import Manifest, Policy
from rules.model.value_parsing import unknown_name
from rules.provisions.product import Product

_BUILT_IN = Path(__file__).parents[1] / "products"
_SUFFIXES = (".yaml", ".yml", ".json")


@dataclass(frozen=True)
class Catalog:
    products: dict[str, Product]
    tables: dict[str, Tables]

    def check(self, manifest: Manifest, name: str) -> None:
        """Raises `InputError` on an unknown product, risk or term. `name` is the manifest's file, for the message."""
        if manifest.product is None:
            return
        for error in self._faults(manifest, manifest.product):
            raise InputError(name, error.field, str(error), error.ru)

    def _faults(self, manifest: Manifest, product_id: str) -> Iterator[BadValue]:
        if (product := self.products.get(product_id)) is None:
            yield unknown_name(product_id, self.products, "product", "неизвестный продукт", "product")
            return
        risks = [("risk", manifest.risk)] if manifest.risk else []
        if policy := manifest.policy:
            risks += [("policy.risks", risk) for risk in policy.risks]
            risks += [("policy.terms.sums", risk) for risk in policy.terms.sums or ()]
            risks += [(f"policy.paid_before[{n}].risk", one.risk) for n, one in enumerate(policy.paid_before)]
            yield from _term_faults(product, policy)
        for field, risk in risks:
            if risk not in product.risks:
                yield unknown_name(risk, product.risks, "risk", "неизвестный риск", field)


def _term_faults(product: Product, policy: Policy) -> Iterator[BadValue]:
    for term, value in policy.terms.__dict__.items():
        if value is not None and term not in product.terms:
            known = ", ".join(product.terms)
            yield BadValue(
                f"{product.id} has no such term; its terms: {known}",
                f"у продукта {product.id} нет такого условия; допустимы: {known}",
                f"policy.terms.{term}",
            )
    for term, change in (("added_exclusions", "add"), ("lifted_exclusions", "lift")):
        for clause in getattr(policy.terms, term) or ():
            if clause not in (
                allowed := {check.clause: None for check in product.checks if check.policy_may == change}
            ):
                yield unknown_name(clause, allowed, "clause", "неизвестный пункт", f"policy.terms.{term}")
    starts = [period.since for period in policy.terms.sum_schedule or ()]
    if len(set(starts)) < len(starts):
        yield BadValue(
            "two periods start on one day", "два периода начинаются в один день", "policy.terms.sum_schedule"
        )


def load_catalog(extra: Path | None = None) -> Catalog:
    """`extra` is the operator's folder. A product there replaces ours of the same id. Raises `InputError`."""
    built_in = _built_in()
    if extra is None:
        return built_in
    own = _load(extra)
    products = built_in.products | own.products
    for product_id, tables in own.tables.items():
        if product_id not in products:
            error = unknown_name(product_id, products, "product", "неизвестный продукт")
            raise InputError(str(extra), "tables_for", str(error), error.ru)
        version = f"{products[product_id].version}.{_digest(tables.model_dump_json())}"
        products[product_id] = products[product_id].model_copy(update={"version": version})
    return Catalog(products, own.tables)


@cache
def _built_in() -> Catalog:
    return _load(_BUILT_IN)


def _digest(text: str) -> str:
    return blake2s(text.encode(), digest_size=4).hexdigest()


def _load(folder: Path) -> Catalog:
    catalog = Catalog({}, {})
    try:
        paths = sorted(
            path for path in folder.iterdir() if path.suffix.lower() in _SUFFIXES and path.name[0] not in ".~"
        )
        files = [(str(path), path.read_bytes()) for path in paths]
    except OSError as error:
        cause = error.strerror or "error"
        raise InputError(str(error.filename), None, f"cannot be read: {cause}", f"не читается: {cause}") from None
    for name, data in files:
        if not (entries := [raw for raw in load_values(decode(data, name), name) if raw]):
            raise InputError(
                name, None, "is empty: it holds no product or table", "файл пуст: в нём нет ни продукта, ни таблицы"
            )
        for raw in entries:
            try:
                _add(catalog, raw)
            except ValidationError as error:
                raise input_error(name, error) from None
            except BadValue as error:
                raise InputError(name, error.field, str(error), error.ru) from None
    return catalog


def _add(catalog: Catalog, raw: Any) -> None:
    twice = "another file in the folder has this id", "такой id уже есть в другом файле этой папки"
    if isinstance(raw, dict) and any(str(key).lower() in Tables.model_fields for key in raw):
        tables = Tables.model_validate(raw)
        if catalog.tables.setdefault(tables.tables_for, tables) is not tables:
            raise BadValue(*twice, "tables_for")
        return
    product = Product.model_validate(raw)
    try:
        _ = product.defaults  # a bad default must fail now, not on the first claim
    except ValidationError as error:
        fault = input_error("", error)
        raise BadValue(fault.cause, fault.cause_ru, f"terms.{fault.field}") from None
    if product.id in catalog.products:
        raise BadValue(*twice, "id")
    catalog.products[product.id] = product.model_copy(update={"version": f"{product.edition}+{_digest(repr(raw))}"})
