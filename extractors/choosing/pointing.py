"""The first reader: the values that a paper's captions and verbs point to."""

import re
from collections.abc import Collection, Iterator, Sequence
from typing import TypeVar

from extractors.choosing.labels import Label, Stop, leading, value_of
from extractors.language.text import Mention
from extractors.layout.captions import Caption, Captions
from extractors.layout.paper import Paper

_T = TypeVar("_T")
_CLAUSE_BREAK = re.compile(r"[,;]|\sи\s|\n(?=\d|с \d)")
_REACH = {"dates": 3, "sums": 12, "names": 4, "numbers": 7, "codes": 20}
"""How many words may stand between a caption and its value."""
_VERB_REACH = 16


def pointed_by(
    paper: Paper,
    captions: Captions,
    name: str,
    mentions: Sequence[Mention[_T]],
    past: Collection[str] = (),
    reach: int | None = None,
) -> Iterator[tuple[Mention[_T], Caption]]:
    """A caption's hold ends at the next caption of anything else, unless that is among `past`."""
    wording = captions.glossary.wordings[name]

    def stop(start: int, end: int) -> bool:
        return any(
            other.wording.name not in (name, *wording.akin, *past) and not _is_aside(paper, start, other)
            for other in captions.between(wording.sort, start, end)
        )

    for caption in captions.of(name) if mentions else ():
        label = Label(caption.start, caption.end)
        if caption.use == "verbs":
            found = _in_clause(paper, label, mentions, stop)
        else:
            found = value_of(
                paper, label, mentions, 0 if caption.use == "heads" else reach or _REACH[wording.sort], stop
            )
        if found:
            yield found, caption


def _is_aside(paper: Paper, start: int, caption: Caption) -> bool:
    """A form explains its label in brackets, in any words."""
    before = paper.plain[start : caption.start]
    return before.count("(") > before.count(")")


def _in_clause(paper: Paper, verb: Label, mentions: Sequence[Mention[_T]], stop: Stop) -> Mention[_T] | None:
    """«15.01.2026 принят, 24.01.2026 уволен» reads as its words say."""
    after = value_of(paper, verb, mentions, _VERB_REACH, stop)
    before = leading(paper, verb, mentions, _VERB_REACH, stop)
    if not (before and after):
        return before or after
    if after.start < before.start:  # A wrapped line of prose was taken for the caption of an earlier value.
        return before
    parted = _CLAUSE_BREAK.search(paper.plain, verb.end, after.start)
    return before if parted and not _CLAUSE_BREAK.search(paper.plain, before.end, verb.start) else after
