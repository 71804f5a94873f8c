"""Pages from text, with no OCR. A character's column and line give its place on the page.

Marks on a word: `*underlined*`, `~struck~`, `^ticked`, `first¦second` (two readings), `✍handwritten`.
"""

import json
import re
from pathlib import Path
from textwrap import dedent

from extractors.documents import read_documents
from extractors.page import ClaimPage, Page, PageAddress, Word
from rules.model.evidence import PageRef

_COLUMNS, _LINES = 130, 62


def page(text, *, method="text_layer", read_twice=True, **fields):
    words, handwriting = [], []
    for number, line in enumerate(dedent(text).strip("\n").split("\n")):
        hidden = 0
        for match in re.finditer(r"\S+", line):
            first, _, second = match[0].strip("*~^✍").partition("¦")
            first = first or match[0]
            left, top = (match.start() - hidden + 6) / _COLUMNS, (number + 2) / _LINES
            hidden += len(match[0]) - len(first)
            box = (left, top, left + len(first) / _COLUMNS, top + 0.7 / _LINES)
            handwriting += [box] if match[0].startswith("✍") else []
            marks = {"underlined": match[0][0] == "*", "struck": match[0][0] == "~", "ticked": match[0][0] == "^"}
            if method == "ocr":
                marks |= {"confidence": 0.93, "second": second or (first if read_twice else None)}
            words.append(Word(text=first, box=box, line=number, **marks))
    return Page(method=method, words=words, handwriting=handwriting, **fields)


def scan(text, **options):
    return page(text, method="ocr", **options)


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
