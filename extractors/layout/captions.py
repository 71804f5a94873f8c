"""The captions on a paper that count for its kind."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from extractors.language.text import Mention
from extractors.language.wordings import Glossary, Sort, Wording
from extractors.layout.boxes import share_column
from extractors.layout.paper import Paper

_OPENERS = ("\n", "\t", ".", ",", ":", ";", "(", ")", "-")


class Caption(NamedTuple):
    start: int
    end: int
    wording: Wording
    use: str


class Captions:
    """Of captions of one sort that overlap, the longest stands: «основной долг» is not the debt."""

    def __init__(self, paper: Paper, glossary: Glossary) -> None:
        self.glossary = glossary
        by_sort: dict[Sort, list[Caption]] = defaultdict(list)
        for mention in sorted(paper.text.captions, key=lambda one: (one.start, -one.end)):
            name, use = mention.value.split(".")
            if (wording := glossary.wordings.get(name)) and _counts(paper, mention, use):
                kept = by_sort[wording.sort]
                if not kept or mention.end > kept[-1].end or (mention.start, mention.end) == kept[-1][:2]:
                    kept.append(Caption(mention.start, mention.end, wording, use))
        self._by_sort = by_sort

    def of(self, *names: str) -> Iterator[Caption]:
        for name in names:
            yield from (one for one in self._by_sort[self.glossary.wordings[name].sort] if one.wording.name == name)

    def between(self, sort: Sort, start: int, end: int) -> Sequence[Caption]:
        captions = self._by_sort[sort]
        first, last = (bisect_left(captions, edge, key=lambda one: one.start) for edge in (start, end))
        return captions[first:last]


def _straddles_columns(paper: Paper, mention: Mention[str]) -> bool:
    """The end of one column's head and the second line of another's are neighbours only in the text."""
    first, last = paper.cell_at(mention.start), paper.cell_at(mention.end - 1)
    return first.row != last.row and len(paper.row(first.row)) > 2 and not share_column(first.box, last.box)


def _counts(paper: Paper, mention: Mention[str], use: str) -> bool:
    """A denied wording names nothing, and a head is a word too common to count unless it opens a label."""
    before = "\n" + paper.plain[max(0, mention.start - 6) : mention.start].rstrip(' "')
    if before.endswith((" не", "\nне", "\tне")) or _straddles_columns(paper, mention):
        return False
    return use != "heads" or before.endswith(_OPENERS) or before[-1].isdecimal()
