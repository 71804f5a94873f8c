"""`products` and `documents`: what the rules know."""

import json
from typing import TYPE_CHECKING, Annotated

import typer

from desk.terminal import JsonFlag, console, fail, plain_errors, print_json, say

if TYPE_CHECKING:
    from rules.loading.catalog import Catalog


def products(as_json: JsonFlag = False) -> None:
    """List the products, their risks and their policy terms.

    Example: CLAIM_INTAKE_PRODUCTS=our-products claim-intake products
    """
    from rich.text import Text

    from desk.cli.summary import clause_mark, rows

    for product in _catalog().products.values():
        if as_json:
            fields = {"id": True, "version": True, "title": True, "insurer": True, "terms": True}
            risks = {"risks": {"__all__": {"title", "clause"}}}
            print_json(product.model_dump_json(include={**fields, **risks}))
            continue
        title = f"{say(product.insurer.en, product.insurer.ru)}. {say(product.title.en, product.title.ru)}"
        console().print(Text.assemble((product.id, "bold"), f"  {title}", (f"  {product.version}", "dim")))
        for heading, entries in ((say("Risks", "Риски"), product.risks), (say("Terms", "Условия"), product.terms)):
            lines = [(name, f"{say(e.title.en, e.title.ru)} ({clause_mark(e.clause)})") for name, e in entries.items()]
            console().print(f" {heading}", rows(lines), sep="\n")
        console().print()


def documents(
    product: Annotated[str, typer.Argument(help="As `claim-intake products` lists it.")],
    risk: Annotated[str, typer.Argument(help="One of that product's risks.")],
    claimant: Annotated[str, typer.Option(help="insured, beneficiary, heir or representative.")] = "insured",
    english: Annotated[bool, typer.Option("--english", help="In English. A claimant gets it in Russian.")] = False,
    as_json: JsonFlag = False,
) -> None:
    """Print the list of papers to hand to a claimant.

    Example: claim-intake documents sogaz-accident death --claimant heir
    """
    from rules.explaining.claimant_list import checklist
    from rules.model.errors import BadValue
    from rules.model.value_parsing import unknown_name

    known = _catalog().products
    try:
        if product not in known:
            raise unknown_name(product, known, "product", "неизвестный продукт")
        lines = checklist(known[product], risk, claimant)
    except BadValue as error:
        fail(str(error), error.ru)
    if as_json:
        listed = [line.model_dump(mode="json") for line in lines]
        print_json(json.dumps({"product": product, "risk": risk, "documents": listed}, ensure_ascii=False))
        return
    titles = known[product].insurer, known[product].title, known[product].risks[risk].title
    print(". ".join(title.en if english else title.ru for title in titles))
    print("Documents to send:" if english else "Необходимые документы:")
    for number, line in enumerate(lines, start=1):
        text, clause = (line.text_en, "clause") if english else (line.text, "п.")
        print(f"{number:>2}. {text[:1].upper()}{text[1:]} ({clause} {line.clause})")


def _catalog() -> "Catalog":
    with plain_errors():
        from flows.settings import FlowSettings
        from rules.loading.catalog import load_catalog

        return load_catalog(FlowSettings().products)
