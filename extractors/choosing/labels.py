"""Finds the value that a label points to: after it, under it, beside it, or above it when it is a caption."""

import re
from bisect import bisect_left
from collections.abc import Callable, Iterator, Sequence
from datetime import date
from functools import partial
from typing import NamedTuple, TypeAlias, TypeVar

from extractors.language.cues import NOTHING, Cue
from extractors.language.text import Mention, within
from extractors.layout.boxes import share_column
from extractors.layout.page_text import Cell
from extractors.layout.paper import Paper
from extractors.layout.surroundings import is_small_print
from extractors.proposals import NAMED, UNREAD, Answer, Proposal
from rules.model.value_parsing import Value

_T = TypeVar("_T")
_ASIDE = re.compile(r"\([^()]*\)")
_WORD = re.compile(r"[а-яa-z]{3,}")
_JOINT = re.compile(r"(?: ?г(?:ода)?\.?| руб\.?)?(?: - | ?\(|\t)")
_ENTRY_NUMBER = re.compile(r"(?:\d\d?[.)]?\s|[-•]\s?)?")
_ENTRY_JOINT = re.compile(r"(?: ?г(?:ода)?\.?)?(?:,? (?:в )?\d\d:\d\d)?(?: - |\t|: )")
_HEADER_ROWS = 4
_LONG_LABEL = 5
_FARTHEST = 700
Stop: TypeAlias = Callable[[int, int], object]
"""Whether something between two offsets ends a label's hold."""


class Label(NamedTuple):
    start: int
    end: int


def labelled(
    paper: Paper,
    label: Cue,
    mentions: Sequence[Mention[Value]],
    fit: float = NAMED,
    reach: int = 3,
    stop: Cue = NOTHING,
) -> list[Proposal]:
    """`reach` is how many words may stand between label and value; a `stop` among them ends the label's hold."""
    return [paper.found(mention, fit) for mention in pointed_to(paper, label, mentions, reach, stop)]


def pointed_to(
    paper: Paper, label: Cue, mentions: Sequence[Mention[_T]], reach: int = 3, stop: Cue = NOTHING
) -> Iterator[Mention[_T]]:
    for match in label.all(paper.plain) if mentions else ():
        if mention := value_of(paper, Label(*match.span()), mentions, reach, partial(stop.search, paper.plain)):
            yield mention


def value_of(
    paper: Paper, label: Label, mentions: Sequence[Mention[_T]], reach: int, stop: Stop = lambda *_: False
) -> Mention[_T] | None:
    cell = paper.cell_at(label.end - 1)
    if _is_caption(paper, cell, label):
        return _above(paper, cell, mentions)
    may_hang = len(paper.row(cell.row)) > 1 and not within(mentions, label.end, cell.end)
    if may_hang and is_small_print(paper, cell) and (over := _above(paper, cell, mentions)):
        return over
    index = bisect_left(mentions, label.end, key=lambda mention: mention.start)
    following = mentions[index] if index < len(mentions) else None
    if following and not _reaches(paper, label.end, following.start, _reach_to(paper, cell, following, reach), stop):
        following = None
    if following and following.start < paper.line_end(label.end):
        return following
    if index and (
        _is_named_afterwards(paper, mentions[index - 1], label) or _dates_entry(paper, mentions[index - 1], cell)
    ):
        return mentions[index - 1]
    if len(_WORD.findall(_ASIDE.sub("", paper.plain[label.end : cell.end]))) > reach or stop(label.end, cell.end):
        return None
    below = _below(paper, cell, label, mentions)
    if following and len(paper.row(cell.row)) == 1 and not _stands_alone(paper, cell, label):
        return following
    above = _above(paper, cell, mentions) if _stands_alone(paper, cell, label) else None
    if above and _hangs_from(paper, cell, above, below):
        return above
    return _beside(paper, cell, mentions) or below or (following if cell is paper.row(cell.row)[-1] else None)


def leading(paper: Paper, phrase: Label, mentions: Sequence[Mention[_T]], reach: int, stop: Stop) -> Mention[_T] | None:
    """The value that stands before a phrase in the same sentence."""
    index = bisect_left(mentions, phrase.start + 1, key=lambda mention: mention.end)
    if not index or not _reaches(paper, (mention := mentions[index - 1]).end, phrase.start, reach, stop):
        return None
    in_row_above = "\n" in (gap := paper.plain[mention.end : phrase.start]) and "\t" in gap
    return mention if paper.text.sentence(phrase.start)[0] <= mention.start and not in_row_above else None


def or_unread(paper: Paper, finding: Proposal | None, label: Cue) -> Answer:
    filled = finding is None and any(is_filled_in(paper, Label(*match.span())) for match in label.all(paper.plain))
    return UNREAD if filled else finding


def is_filled_in(paper: Paper, label: Label) -> bool:
    """A label with something written against it is a fact that we failed to read, not one that is absent."""
    page, box = paper.sheets[paper.page_at(label.start)].page, paper.box(*label)
    inked = any(ink[1] < box[3] and ink[3] > box[1] and ink[2] > box[2] for ink in page.handwriting)
    return inked or bool(re.search(r"\d", paper.plain[label.end : min(label.end + 30, paper.line_end(label.end))]))


def text_against(paper: Paper, label: Label) -> tuple[int, int] | None:
    """Where free text stands against a label: the rest of its cell, the next cell, or the cell that it captions."""
    cell = paper.cell_at(label.end - 1)
    rest = re.compile(r"(?:\s*\([^()]*\))*[\s:-]*").match(paper.plain, label.end, cell.end)
    if _is_caption(paper, cell, label) or _is_small_print(paper, cell, label):
        neighbours = paper.in_column(cell.box, cell.row - 1)
    elif rest and rest.end() < cell.end:
        return rest.end(), cell.end
    else:
        row = paper.row(cell.row)
        beneath = paper.in_column(cell.box, cell.row + 1)
        for number in range(cell.row + 2, cell.row + _HEADER_ROWS) if len(row) > 2 else ():
            if all(_is_still_head(paper, other) for other in beneath):
                beneath = paper.in_column(cell.box, number)
        heads = len(row) > 2 or _are_smaller(row, paper.row(cell.row + 1))
        neighbours = beneath if heads else [other for other in row if other.start > cell.start] or beneath
    if not neighbours:
        return None
    widest = max(neighbours, key=lambda other: other.end - other.start)
    return (widest if neighbours[0].row != cell.row else neighbours[0])[:2]


def _are_smaller(labels: Sequence[Cell], values: Sequence[Cell]) -> bool:
    """A form's boxes have their labels in small print over the values."""

    def letter(cell: Cell) -> float:
        return (cell.box[2] - cell.box[0]) / (cell.end - cell.start)

    return len(labels) == len(values) and max(map(letter, labels)) < 0.85 * min(map(letter, values))


def _reaches(paper: Paper, start: int, end: int, reach: int, stop: Stop) -> bool:
    if end - start > _FARTHEST:
        return False
    gap = _ASIDE.sub("", paper.plain[start:end])
    if len(gap) > 60 + 20 * reach or stop(start, end):
        return False
    if len(_WORD.findall(gap)) > reach or len(re.findall(r"\n\s*", gap)) > 1 + reach // 6:
        return False
    if any(_WORD.search(cell) for cell in re.split("[\t\n]", gap)[1:-1]) and "\t" in gap:
        return False
    sentence_end = paper.text.sentence(start - 1)[1]
    return sentence_end > end or not (_WORD.search(paper.plain, sentence_end, end) or "." in gap[-3:])


def _reach_to(paper: Paper, cell: Cell, mention: Mention[_T], reach: int) -> int:
    """In a table of labels and values, all of the left cell is the label."""
    in_next_cell = reach and paper.plain[cell.end] == "\t" and mention.start - cell.end < 6
    return reach + _LONG_LABEL if in_next_cell else reach


def _is_named_afterwards(paper: Paper, mention: Mention[_T], label: Label) -> bool:
    """As in «12.05.2025 — дата травмы»."""
    opens_row = paper.row(paper.cell_at(mention.start).row)[0].start + 3 >= mention.start
    joint = _JOINT.fullmatch(paper.plain, mention.end, max(mention.end, label.start))
    return joint is not None and (opens_row or "\t" not in joint[0])


def _dates_entry(paper: Paper, mention: Mention[_T], cell: Cell) -> bool:
    """In a list of events each row opens with its date, so the date after an event's words is the next event's."""
    row = paper.row(cell.row)
    opening = row[0].start <= mention.start and _ENTRY_NUMBER.fullmatch(paper.plain, row[0].start, mention.start)
    return isinstance(mention.value, date) and bool(opening and _ENTRY_JOINT.match(paper.plain, mention.end))


def _is_caption(paper: Paper, cell: Cell, label: Label) -> bool:
    head = paper.plain[cell.start : label.end]
    whole = paper.printed[cell.start : cell.end]
    lost_bracket = whole[:1].islower() and whole.endswith(")") and "(" not in whole and not re.search(r"\d", whole)
    stray_bracket = ")" not in whole and whole[1:2].isupper()
    if not lost_bracket and (stray_bracket or not head.startswith("(") or head.count("(") <= head.count(")")):
        return False
    return not re.search(r"\d\d", paper.plain[label.end : cell.end])


def _is_small_print(paper: Paper, cell: Cell, label: Label) -> bool:
    """A caption with no brackets: in lower case, and smaller than the line over it."""
    text, above = paper.printed[cell.start : cell.end], paper.row(cell.row - 1)
    if label.start != cell.start or not text[0].islower() or re.search(r"[\d:]", text) or len(above) != 1:
        return False
    runs_on = paper.plain.endswith(",", 0, above[0].end)
    if runs_on and (label.end < cell.end or cell is not paper.row(cell.row)[-1]):
        return False  # A sentence has wrapped here, after a line that capitals make look larger.
    own, other = ((one.box[2] - one.box[0]) / max(1, one.end - one.start) for one in (cell, above[0]))
    return own < 0.85 * other or "(специальность" in text


def _is_still_head(paper: Paper, cell: Cell) -> bool:
    """The head of a column may run on in brackets, or be followed by the column's number."""
    return re.fullmatch(r"\(.*|\d\d?", paper.plain[cell.start : cell.end]) is not None


def _stands_alone(paper: Paper, cell: Cell, label: Label) -> bool:
    return label.start - cell.start < 6 and not paper.plain.endswith((":", " с", " от", " по", "№"), 0, cell.end)


def _opens_cell(paper: Paper, mention: Mention[_T]) -> bool:
    return not _WORD.search(paper.plain, paper.cell_at(mention.start).start, mention.start)


def _in_row(paper: Paper, row: int, mentions: Sequence[Mention[_T]]) -> Sequence[Mention[_T]]:
    cells = paper.row(row)
    return within(mentions, cells[0].start, cells[-1].end) if cells else ()


def _nearest_in_column(paper: Paper, cell: Cell, x: float, row: Sequence[Mention[_T]]) -> Mention[_T] | None:
    boxes = [(paper.box(mention.start, mention.end), mention) for mention in row]
    near = [(abs(box[0] + box[2] - 2 * x), mention) for box, mention in boxes if share_column(box, cell.box)]
    return min(near, key=lambda pair: pair[0])[1] if near else None


def _above(paper: Paper, cell: Cell, mentions: Sequence[Mention[_T]]) -> Mention[_T] | None:
    row = _in_row(paper, cell.row - 1, mentions)
    nearest = _nearest_in_column(paper, cell, (cell.box[0] + cell.box[2]) / 2, row)
    captions = paper.row(cell.row)
    if len(row) == len(captions) == len(paper.row(cell.row - 1)) > 1:
        nearest = row[captions.index(cell)]
    # A caption is centred under its line, on which a short value may stand far to the left.
    lone = len(row) == 1 and len(paper.row(cell.row)) == 1 and paper.plain[cell.start] == "("
    return nearest or (row[0] if lone else None)


def _below(paper: Paper, cell: Cell, label: Label, mentions: Sequence[Mention[_T]]) -> Mention[_T] | None:
    box = paper.box(*label)
    tabular = len(paper.row(cell.row)) > 1
    for row in range(cell.row + 1, cell.row + 1 + (_HEADER_ROWS if tabular else 2)):
        candidates = _in_row(paper, row, mentions)
        if not any(_opens_cell(paper, mention) for mention in candidates):
            candidates = ()
        if mention := _nearest_in_column(paper, cell, (box[0] + box[2]) / 2, candidates):
            return mention if _opens_cell(paper, mention) or tabular else None
        between = [paper.printed[other.start : other.end] for other in paper.in_column(cell.box, row)]
        if any(text[0].isupper() or len(re.findall(r"\d", text)) > 2 for text in between):
            return None
    return None


def _beside(paper: Paper, cell: Cell, mentions: Sequence[Mention[_T]]) -> Mention[_T] | None:
    """A value set a little higher or lower than its label falls into a row of its own."""
    if cell is not paper.row(cell.row)[-1]:
        return None
    height = cell.box[3] - cell.box[1]
    for row in (cell.row + 1, cell.row - 1):
        for mention in _in_row(paper, row, mentions)[:1]:
            own = paper.cell_at(mention.start)
            level = own.box[1] < cell.box[3] + 0.3 * height and own.box[3] > cell.box[1] - 0.3 * height
            if level and own.box[0] > cell.box[2] and own is paper.row(row)[0] and _opens_cell(paper, mention):
                return mention
    return None


def _hangs_from(paper: Paper, cell: Cell, above: Mention[_T], below: Mention[_T] | None) -> bool:
    """Whether a label with no brackets is the caption of the value over it, rather than the head of the one under."""
    if not _opens_cell(paper, above):
        return False
    height = cell.box[3] - cell.box[1]
    gap = cell.box[1] - paper.box(above.start, above.end)[3]
    if below:
        return gap < 0.6 * (paper.box(below.start, below.end)[1] - cell.box[3])
    own = paper.cell_at(above.start)
    unclaimed = own is paper.row(own.row)[0] or len(paper.row(own.row)) == len(paper.row(cell.row))
    return unclaimed and gap < 1.5 * height and paper.printed[cell.start].islower()
