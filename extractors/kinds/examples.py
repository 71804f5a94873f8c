"""What a labelled paper teaches the scorer."""

from collections.abc import Iterator, Mapping

from extractors.choosing.chooser import Chooser
from extractors.choosing.people import same_person
from extractors.kinds.registry import read_with
from extractors.language.spelling import fold
from extractors.language.text import Mention
from extractors.language.wordings import Sort
from extractors.layout.paper import Paper
from extractors.learning.examples import Example
from extractors.scoring.scorer import RIGHT, WRONG
from rules.model.value_parsing import Value
from rules.model.vocabulary import Kind


def examples(kind: Kind, paper: Paper, labels: Mapping[str, Value | None]) -> Iterator[Example]:
    """An example for each option of each labelled fact. A label of None says that the paper does not state it."""
    read_with(chooser := Chooser(paper, kind))
    for fact, (wording, mentions, options) in chooser.questions.items():
        if fact not in labels:
            continue
        right = [_is_right(mention, wording.sort, labels[fact]) for mention in mentions]
        # A label that no candidate has was misread, or worked out from several: no lesson on where facts stand.
        if any(right) or labels[fact] is None:
            for features, is_right in zip(options, [*right, not any(right)], strict=True):
                yield Example(f"{wording.sort}/{wording.name}", RIGHT if is_right else WRONG, features)


def _is_right(mention: Mention[Value], sort: Sort, label: Value | None) -> bool:
    if isinstance(label, str) and sort == "names":
        return same_person(str(mention.value), label)
    readings = (mention.value, *mention.others)
    return label in readings or any(_squeezed(reading) == _squeezed(label) for reading in readings)


def _squeezed(value: Value | None) -> str:
    return "".join(fold(str(value)).split())
