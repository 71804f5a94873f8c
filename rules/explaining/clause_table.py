"""A product's clause table, to lay beside its rulebook. Run as a module, it writes them all into a folder."""

import re
import sys
from pathlib import Path
from typing import NamedTuple

from rules.explaining.claimant_list import line_in_words
from rules.loading.catalog import load_catalog
from rules.provisions.checks.base import Check
from rules.provisions.document_list import Line
from rules.provisions.product import Product
from rules.provisions.provision import Provision

AUTOMATIC = "automatic"
RAISED = "handler, raised automatically"
_IN_PASSING = "automatic, with other clauses"
_HANDLER = "handler"
_NOT_APPLICABLE = "not applicable"


class ClauseRow(NamedTuple):
    clause: str
    handling: str
    how: str


def rows(product: Product) -> list[ClauseRow]:
    gists: dict[tuple[str, str], dict[str, None]] = {}
    for _, provision in product.provisions():
        raised = isinstance(provision, Check) and provision.effect == "review"
        gist = gists.setdefault((provision.clause, RAISED if raised else AUTOMATIC), {})
        gist[_gist(product, provision)] = None
    found = [ClauseRow(clause, handling, " ".join(filter(None, gist))) for (clause, handling), gist in gists.items()]
    for handling, notes in (
        (_IN_PASSING, product.handled_with),
        (_HANDLER, product.left_to_handler),
        (_NOT_APPLICABLE, product.not_applicable),
    ):
        found += [
            ClauseRow(clause.strip(), handling, how) for clauses, how in notes.items() for clause in clauses.split(",")
        ]
    return sorted(found, key=lambda row: ([int(part) for part in re.findall(r"\d+", row.clause)], row.clause))


def _gist(product: Product, provision: Provision) -> str:
    if not isinstance(provision, Line):
        return provision.says
    every = provision.risks is None or set(provision.risks) == set(product.risks)
    risks = "" if every else f" ({', '.join(f'`{risk}`' for risk in provision.risks or ())})"
    return f"Requires {line_in_words(provision).en}{risks}."


def render(product: Product) -> str:
    def default(value: object) -> str:
        if isinstance(value, dict):
            return ", ".join(f"{key}: {share}" for key, share in value.items())
        return "" if value is None else str(value)

    lines = [
        f"# {product.insurer.en}: {product.title.en} (`{product.id}`)",
        "",
        f"Generated from edition {product.edition} of the product's file by `python -m rules.explaining.clause_table`.",
        "This is our reading of the rulebook, not legal advice. See also [how claims are decided](README.md).",
        "",
        "## Risks",
        "",
        "| Risk | Clause | Covers |",
        "| --- | --- | --- |",
        *(f"| `{name}` | {risk.clause} | {risk.title.en} |" for name, risk in product.risks.items()),
        "",
        "## Terms of a policy",
        "",
        "| Term | Clause | Default | Gives |",
        "| --- | --- | --- | --- |",
        *(f"| `{name}` | {t.clause} | {default(t.default)} | {t.title.en} |" for name, t in product.terms.items()),
        "",
        *_switchable(product),
        "## Clauses",
        "",
        "| Clause | Handling | How, or why not |",
        "| --- | --- | --- |",
        *(f"| {row.clause} | {row.handling} | {row.how} |" for row in rows(product)),
    ]
    return "\n".join(lines) + "\n"


def _switchable(product: Product) -> list[str]:
    lines = []
    for term, change in (("added_exclusions", "add"), ("lifted_exclusions", "lift")):
        if clauses := dict.fromkeys(check.clause for check in product.checks if check.policy_may == change):
            lines += [f"`{term}` may list {', '.join(clauses)}.", ""]
    return lines


def _write_all(folder: str, operators_products: str | None = None) -> None:
    for product in load_catalog(Path(operators_products) if operators_products else None).products.values():
        (Path(folder) / f"{product.id}.md").write_text(render(product), encoding="utf-8")


if __name__ == "__main__":
    if len(sys.argv) not in (2, 3):
        sys.exit("usage: python -m rules.explaining.clause_table OUTPUT_FOLDER [PRODUCTS_FOLDER]")
    _write_all(*sys.argv[1:])
