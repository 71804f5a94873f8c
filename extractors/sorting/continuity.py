"""The features that tell whether a page continues a paper: its number, how it opens, how the page before ends."""

import re
from collections.abc import Mapping, Sequence
from math import log
from typing import NamedTuple

from extractors.language.cues import Cue
from extractors.layout.page_text import PageText
from extractors.learning.model import Features
from extractors.sorting.leaf import Leaf
from extractors.sorting.stems import stems
from rules.model.vocabulary import Kind

_PAGE_NUMBER = re.compile(
    r"(?<![а-я])(?:стр(?:аница)?|лист)\.? ?(?P<number>\d\d?)(?: ?(?:из|/) ?(?P<total>\d\d?))?"
    r"(?![\d.,]\d)(?=[\t\n)]| ?$| [^\d])"
    r"|(?:^|\n)(?:- ?(?P<dashed>\d\d?) ?-|(?P<bare>\d) ?(?:/|из) ?(?P<of>\d))(?=\n|$)"
)
_ADDRESS = re.compile(r"(?:д|дом|ул|корп)\.? ?[\dа-я]*, ?$")
"""What stands before «стр. 2» when that is a building."""
_CONTINUED = Cue(r"продолжение(?=\)|\n| (?!лист)[а-я]{3})", r"оборотная сторона | окончание(?=\))")
_TO_BE_CONTINUED = Cue("продолжение (?:на|см|следует)", "см на обороте", "окончание на")
_INITIALLED = r"(?:[А-ЯЁ]\. ?[А-ЯЁ]\. ?[А-ЯЁ][а-яё-]+|[А-ЯЁ][а-яё-]+ [А-ЯЁ]\. ?[А-ЯЁ]\.)"
_SIGNATORY = re.compile(rf"[\t/] ?{_INITIALLED}|{_INITIALLED}\s*\Z")
_CLAUSE = re.compile(r"(?:^|\n)(?:раздел )?([12]?\d)(?:\.\d\d?)?(?:[.)][ \t]?|\t)[а-я]")
_EDGE = 160
_EDGE_STEMS = 6
_EDGE_SAY = 0.4
_LEAST_CHANCE = 1e-3
_NO_SPECK = 0.85
_LENGTHS = (8, 20)


class _Numbering(NamedTuple):
    page: int
    total: int | None


def continuity(
    paper: Sequence[Leaf], leaf: Leaf, of_paper: Mapping[Kind, float], of_page: Mapping[Kind, float]
) -> Features:
    """`of_paper` and `of_page` are the chances of each kind for the two by themselves, likeliest first."""
    before, kind, own = paper[-1], next(iter(of_paper)), next(iter(of_page))
    likeness = "unknown" if own is Kind.UNKNOWN else "same" if own is kind else "other"
    title = _title(paper[0], leaf)
    signed = _SIGNATORY.search(before.sheet.printed[-2 * _EDGE :]) is not None
    is_signed = _SIGNATORY.search(leaf.sheet.printed) is not None
    digital = [one.sheet.page.method != "ocr" for one in (before, leaf)]
    named, named_before = leaf.names_a_person, paper[0].names_a_person
    numbering = _numbering(paper, leaf)
    afresh = leaf.title is not None and not is_marked_as_next(paper, leaf)
    signs = {
        "same file": before.ref.file == leaf.ref.file,
        "another digital file": before.ref.file != leaf.ref.file and any(digital),
        "says it continues": _says_it_continues(leaf),
        "is announced": _TO_BE_CONTINUED.search(before.sheet.plain, len(before.sheet.plain) - _EDGE) is not None,
        "opens in small letters": leaf.sheet.printed[:1].islower(),
        "opens with a later clause": _first_clause(leaf) > 1,
        "opens with the next clause": _opens_with_next_clause(before, leaf),
        "names a person": named,
        "paper names nobody": not named_before,
        f"{likeness} kind, each names a person": named and named_before,
        "is signed": is_signed,
        "after a signature": signed,
        "after a stamp": bool(before.sheet.page.stamps),
        f"{likeness} kind, {title}": True,
        f"{likeness} kind, {'signed' if signed else 'unsigned'}": True,
        f"{likeness} kind after {kind}": True,
        f"{own} after {kind}": True,
        f"{numbering}, {'titled' if leaf.title else 'untitled'}": True,
        numbering: True,
        "titled, and not said to continue": afresh,
        "titled, and names a person again": afresh and named and named_before,
        "said to continue, but has a title and a name": bool(leaf.title) and not afresh and named and named_before,
        "short, titled and names a person": afresh and named and len(leaf.stems) <= _LENGTHS[1],
        "short, signed and names nobody": is_signed and not named and len(leaf.stems) <= _LENGTHS[1],
        title: True,
        f"length {sum(len(leaf.stems) > least for least in _LENGTHS)}": True,
    }
    repeated = len({*leaf.stems} & {*paper[0].stems}) / (len({*leaf.stems}) + _EDGE_STEMS)
    rival = max(chance for other, chance in of_page.items() if other not in (kind, Kind.UNKNOWN))
    return (
        {name: 1 for name, holds in signs.items() if holds}
        | {"like the paper": _odds(of_page[kind]), "like another": _odds(rival)}
        | {"paper is whole": _odds(of_paper[kind]), "repeats its words": round(repeated, 1)}
        | {f"opens {stem}": _EDGE_SAY for stem in leaf.stems[:_EDGE_STEMS]}
        | {f"after {stem}": _EDGE_SAY for stem in before.stems[-_EDGE_STEMS:]}
    )


def is_marked_as_next(paper: Sequence[Leaf], leaf: Leaf) -> bool:
    """By its number or in words, which is evidence of the page's own."""
    return _numbering(paper, leaf).startswith("numbered next") or _says_it_continues(leaf)


def runs_on(before: Leaf, leaf: Leaf) -> bool:
    """It finishes a sentence, takes up the numbering of clauses, or holds nothing but the signatures."""
    only_signs = len(leaf.stems) <= _LENGTHS[0] and _SIGNATORY.search(leaf.sheet.printed) is not None
    return leaf.sheet.printed[:1].islower() or _opens_with_next_clause(before, leaf) or only_signs


def _first_clause(leaf: Leaf) -> int:
    return int([*_CLAUSE.findall(leaf.sheet.plain, 0, 2 * _EDGE), 0][0])


def _opens_with_next_clause(before: Leaf, leaf: Leaf) -> bool:
    last = int([-1, *_CLAUSE.findall(before.sheet.plain)][-1])
    return _first_clause(leaf) > 1 and _first_clause(leaf) - last in (0, 1)


def _says_it_continues(leaf: Leaf) -> bool:
    return _CONTINUED.search(leaf.sheet.plain, 0, _EDGE) is not None


def _odds(chance: float) -> float:
    return round(log((chance + _LEAST_CHANCE) / (1 - chance + _LEAST_CHANCE)) / 4, 1)


def _title(first: Leaf, leaf: Leaf) -> str:
    if not leaf.titles:
        return "no title"
    title = leaf.titles[0]
    if len(stems(title.text)) == 1 and title.row > 0 and title.prominence < 5:
        return "a heading"
    repeated = first.title is not None and first.title.noun == title.noun
    return f"{'the same' if repeated else 'a'} title of rank {min(title.prominence // 2, 3)}"


def _numbering(paper: Sequence[Leaf], leaf: Leaf) -> str:
    """A fax numbers all its pages through, so a number says most when it is also the page's place in this paper."""
    before, own = _page_number(paper[-1].sheet), _page_number(leaf.sheet)
    if before and before.page == before.total:
        return "after the last page"
    if own is None:
        return "unnumbered, though awaited" if before and before.total else "unnumbered"
    if own.page == 1:
        return "numbered first"
    if own.page != len(paper) + 1 or (before and before.total != own.total):
        return "numbered otherwise"
    return "numbered next" if before else "numbered next, after no number"


def _page_number(sheet: PageText) -> _Numbering | None:
    for edge in (sheet.plain[-_EDGE:], sheet.plain[:_EDGE]):
        for match in _PAGE_NUMBER.finditer(edge):
            if not _ADDRESS.search(edge, 0, match.start()):
                total = match["total"] or match["of"]
                return _Numbering(
                    int(match["number"] or match["dashed"] or match["bare"]), int(total) if total else None
                )
    for cell in (*sheet.cells[:1], *sheet.cells[-1:]):
        words = [spot.word for spot in sheet.spots if cell.start <= spot.start < cell.end]
        alone = sum(other.row == cell.row for other in sheet.cells) == 1
        if alone and re.fullmatch("[1-9]", sheet.plain[cell.start : cell.end]) and words[0].confidence > _NO_SPECK:
            return _Numbering(int(sheet.plain[cell.start]), None)
    return None
