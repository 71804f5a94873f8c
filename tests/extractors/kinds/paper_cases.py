"""Loads `cases/KIND.yaml`: papers typed as `tests.extractors.typeset` takes them, and what must be read from each.

An entry has a `test` that says what it shows, and a `paper`. Each of its `cases` stands in the place of `<case>`, or is
the whole paper: a text, or a `text` with expectations of its own. A line of `=====` parts pages. Every paper is read as
a text layer and as a clean scan, unless `only_as` is `text` or `scan`. The expectations:

    sorted          `surely` or `at least`: the paper is taken for the file's kind
    sure, found     facts with their values: sure ones; ones that may be unsure
    not_sure        facts that are unsure or absent;  absent: those that must be absent
    never           for each fact, the values that it must not surely have
    unread          facts that the document admits it could not read;  not_unread: the opposite
    no_other_sure   no fact outside `sure` is sure;  nothing_else: that, and nothing is unread
"""

import re
from dataclasses import dataclass, field
from pathlib import Path
from textwrap import indent

import yaml

from tests.extractors.typeset import page, scan


@dataclass(frozen=True)
class PaperCase:
    kind: str
    test: str
    text: str
    only_as: str | None = None
    sorted: str | None = None
    sure: dict = field(default_factory=dict)
    found: dict = field(default_factory=dict)
    never: dict = field(default_factory=dict)
    not_sure: tuple = ()
    absent: tuple = ()
    unread: tuple = ()
    not_unread: tuple = ()
    no_other_sure: bool = False
    nothing_else: bool = False

    def captures(self):
        """The paper's pages, once for each way that it arrives."""
        ways = [way for name, way in (("text", page), ("scan", scan)) if self.only_as in (None, name)]
        return [[way(text) for text in self.text.split("\n=====\n")] for way in ways]


def paper_cases():
    for path in sorted(Path(__file__).with_name("cases").glob("*.yaml")):
        for entry in yaml.load(path.read_text("utf-8"), yaml.CSafeLoader):
            paper = entry.pop("paper", "<case>")
            for case in entry.pop("cases", [""]):
                own = {"text": case} if isinstance(case, str) else case
                yield PaperCase(path.stem, **entry | own | {"text": _filled(paper, own["text"])})


def _filled(paper, text):
    return re.sub(r"( *)<case>", lambda place: indent(text.removesuffix("\n"), place[1]), paper)
