"""Reads pages typed as text, as `fixtures.typed.pages` takes them."""

import json
from pathlib import Path

from extractors.documents import read_documents
from extractors.page import ClaimPage, PageAddress
from fixtures.typed.pages import page, scan
from rules.model.evidence import PageRef

__all__ = ["document", "in_file", "page", "read", "scan", "sure_facts"]


def in_file(name, *pages):
    return [
        ClaimPage(
            PageRef(file=name, page=number), PageAddress(Path(name), number), page(one) if isinstance(one, str) else one
        )
        for number, one in enumerate(pages, 1)
    ]


def read(*pages, **options):
    return read_documents(in_file("scan.pdf", *pages), **options)


def document(*pages, **options):
    (only,) = read(*pages, **options).documents
    return only


def sure_facts(found):
    """The facts that the rules may rely on, as they are in JSON."""
    return {name: fact["value"] for name, fact in json.loads(found.model_dump_json())["facts"].items() if fact["sure"]}
