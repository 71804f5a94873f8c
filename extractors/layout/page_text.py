"""A page's words as text in reading order: a line break between rows, a tab between cells."""

import re
from dataclasses import dataclass
from itertools import groupby, pairwise
from statistics import median
from typing import NamedTuple

from extractors.candidates.names import looks_like_surname
from extractors.language.morphology import can_be, is_word
from extractors.language.spelling import fold, rejoin, twins
from extractors.layout.boxes import enclose
from extractors.layout.legibility import better_reading
from extractors.layout.rows import letter_width, rows_of
from extractors.page import Page, Word
from rules.model.evidence import Box

_RULING = "_|¦‘'`‚~=\\{}"
_DEBRIS_CONFIDENCE = 0.5
_SHORTEST_SPACED_WORD = 4
_LEADER = re.compile(r"[.…·]{4,}|…+|_{2,}")
_SPECK = re.compile(r"^[:;](?=\d)")


class Spot(NamedTuple):
    """Where a word is in the text."""

    start: int
    end: int
    word: Word


class Cell(NamedTuple):
    start: int
    end: int
    box: Box
    row: int


@dataclass(frozen=True)
class PageText:
    page: Page
    printed: str
    plain: str
    spots: list[Spot]
    cells: list[Cell]


def lay_out(page: Page) -> PageText:
    rows = rows_of(_text_words(page.words))
    printed: list[str] = []
    plain: list[str] = []
    spots, cells, position = [], [], 0
    for number, row in enumerate(rows):
        for cell in row:
            start = position
            ending = "\n" if cell is row[-1] else "\t"
            for word, separator in zip(cell, [*_separators(cell), ending], strict=True):
                shown, folded = twins(_cleaned(word))
                spots.append(Spot(position, position + len(shown), word))
                printed.append(shown + separator)
                plain.append(folded + separator)
                position += len(shown) + len(separator)
            cells.append(Cell(start, position - 1, enclose([word.box for word in cell]), number))
    return PageText(page, "".join(printed), rejoin("".join(plain)), spots, cells)


def _cleaned(word: Word) -> str:
    return _SPECK.sub("", _LEADER.sub(" ", better_reading(word)).strip(_RULING + " ")) or word.text


def _text_words(words: list[Word]) -> list[Word]:
    """A tick belongs to what follows its box, so that of a dropped scrap passes to the next word of the line."""
    kept, ticked_line = [], None
    for word in words:
        if _is_text(word):
            kept.append(word.model_copy(update={"ticked": True}) if word.line == ticked_line else word)
            ticked_line = None
        elif word.ticked:
            ticked_line = word.line
    return kept


def _is_text(word: Word) -> bool:
    """Rules, signatures and stamps leave marks that OCR takes for punctuation."""
    if word.in_stamp and word.confidence < _DEBRIS_CONFIDENCE and not any(char.isdecimal() for char in word.text):
        return False
    if any(char.isalnum() for char in word.text) or (word.text == "|" and word.second == "I"):
        return True
    return bool(_LEADER.sub("", word.text).strip(_RULING + " ")) and (
        word.confidence >= _DEBRIS_CONFIDENCE or word.text in "№%‰?—-"
    )


def _separators(cell: list[Word]) -> list[str]:
    """A space after each word but the last; none between spaced-out letters or characters in boxes."""
    separators = [" "] * (len(cell) - 1)
    for index, (before, word) in enumerate(pairwise(cell)):
        if _is_one_name(before.text, word.text.rstrip(".,;")):
            separators[index] = ""
    position = 0
    for short, group in groupby(cell, key=_is_fragment):
        run = list(group)
        if short and len(run) >= _SHORTEST_SPACED_WORD and sum(len(word.text) == 1 for word in run) > 0.45 * len(run):
            gaps = [word.box[0] - before.box[2] for before, word in pairwise(run)]
            widest = 1.7 * median(gaps) + 0.3 * letter_width(run[0])
            for index, (before, word) in enumerate(pairwise(run)):
                changes_kind = before.text.isalpha() != word.text.isalpha() and len(before.text + word.text) > 2
                if gaps[index] <= widest and not changes_kind and "№" not in (before.text, word.text):
                    separators[position + index] = ""
        position += len(run)
    return separators


def _is_one_name(head: str, tail: str) -> bool:
    """A white streak down a fax cuts «Васильевна» in two, and so does a wide gap between letter boxes."""
    if not (head[0].isupper() and (head + tail).isalpha() and (tail.islower() or (head + tail).isupper())):
        return False
    whole = fold(head + tail)
    if len(whole) < 5 or (len(head) > 1 and is_word(fold(head)) and is_word(fold(tail))):
        return False
    if not is_word(whole):  # The dictionary lacks many surnames, but knows how they end.
        is_ending = len(head) > 3 and 1 < len(tail) < 5 and not (is_word(fold(head)) or is_word(fold(tail)))
        return is_ending and tail.islower() and looks_like_surname(whole) and not looks_like_surname(head)
    return any(can_be(whole, part) for part in ("Surn", "Name", "Patr"))


def _is_fragment(word: Word) -> bool:
    return len(word.text) == 1 or (len(word.text) <= 3 and word.text.isupper() and word.text.isalpha())
