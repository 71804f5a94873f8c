"""Takes a PDF page's words from its text layer, where that is sound and is what a reader of the page would see.

The page is drawn with and without its text. The difference is what the text really paints, which exposes white,
covered, clipped and invisible characters. What remains without the text shows whether there is more to read.
"""

import unicodedata
from itertools import pairwise
from typing import NamedTuple

import cv2
import numpy as np

from extractors.opening import pdf
from extractors.opening.sources import PdfPage
from extractors.opening.typeset import FOOTNOTE_MARK, without_raised_digits
from extractors.page import Page, Word
from extractors.preparing.layout import find_marks
from extractors.preparing.light import even_light, ink_mask
from extractors.preparing.pixels import Pixels, Rect, find_outlines, to_grey
from extractors.preparing.sheet import LONG_SIDE
from extractors.recognising.characters import Characters, parse_quickly, parse_thoroughly
from extractors.recognising.drawings import drawn_stamps, holds_more_text
from extractors.recognising.flat_page import FlatPage, hidden
from extractors.recognising.marks import Placed, apply_marks
from extractors.recognising.rows import group_rows
from extractors.recognising.soundness import is_sound
from extractors.recognising.stamp_count import count_stamps, is_stamped

_SIDE = LONG_SIDE // 2
_SMALLEST_TYPE = 4.5
"""In pixels: about 3 points."""
_MOST_CHARACTERS = 30_000
_THICKEST_STROKE, _STEEPEST_STROKE, _STROKE_GREY = 9, 45, 215


def read_layer(source: PdfPage) -> Page | None:
    """None if the page has to be read by OCR."""
    text = source.page.get_textpage()
    if not 10 <= text.count_chars() <= _MOST_CHARACTERS or pdf.has_typed_notes(source.page):
        return None
    flat = FlatPage(source.page)
    with hidden(flat.watermark()):
        whole = pdf.render(source.page, _SIDE)
    with hidden(drawn for drawn in flat.stack if drawn.is_text):
        textless = pdf.render(source.page, _SIDE)
    grey = to_grey(textless)
    painted = cv2.compare(cv2.absdiff(to_grey(whole), grey), 30, cv2.CMP_GT)  # type: ignore[call-overload]
    if not painted.any():
        return None
    strokes = _strokes(flat, grey)
    rows = _sound_rows(parse_quickly(source, text), painted, strokes)
    rows = rows or _sound_rows(parse_thoroughly(source), painted, strokes)
    if not rows:
        return None
    grey = even_light(grey, coarseness=4)
    stamps = drawn_stamps(whole, textless)
    mask = ink_mask(grey)
    if holds_more_text(mask, stamps):
        return None
    letter = 0.75 * float(np.median([placed.rect.height for row in rows for placed in row]))
    apply_marks(rows, find_marks(mask, find_outlines(mask, 6), letter))
    words = []
    for placed in (placed for row in rows for placed in row):
        placed.word.in_stamp = is_stamped(Rect(*(2 * edge for edge in placed.rect)), stamps)
        words.append(placed.word)
    count, sure = count_stamps(stamps, words, grey.shape[::-1], [])
    aspect = round(grey.shape[1] / grey.shape[0], 4)
    return Page(method="text_layer", words=words, aspect=aspect, stamps=count, stamps_sure=sure)


def _strokes(page: FlatPage, textless: Pixels) -> list[Rect]:
    """Lines that show, level or nearly so. One may cross out a part of a word, which pixels alone do not tell."""
    paths = (drawn for drawn in page.stack if drawn.is_path)
    thin = (one.rect for one in paths if one.rect.height <= (_STEEPEST_STROKE if one.is_line else _THICKEST_STROKE))
    halved = (Rect(*(edge // 2 for edge in rect)) for rect in thin if rect.width > _THICKEST_STROKE)
    return [rect for rect in halved if rect.grown(0, 1).of(textless).min(initial=255) < _STROKE_GREY]


def _struck(boxes: Pixels, seen: Pixels, strokes: list[Rect]) -> Pixels:
    """A line that goes on past the letters is a rule."""
    left, top, right, bottom = boxes.T
    struck = np.zeros(len(boxes), bool)
    for line in strokes:
        depth = ((line.top + line.bottom + 1) / 2 - top) / np.maximum(1, bottom - top)
        crossed = (
            seen & (depth > 0.3) & (depth < 0.7) & (line.left < (left + right) / 2) & (right + left < 2 * line.right)
        )
        if crossed.any() and line.width - (right[crossed].max() - left[crossed].min()) < (bottom - top)[crossed].max():
            struck |= crossed
    return struck


def _sound_rows(characters: Characters | None, painted: Pixels, strokes: list[Rect]) -> list[list[Placed]] | None:
    rows = _visible_rows(characters, painted, strokes) if characters else None
    return rows if rows and is_sound([placed.word.text for row in rows for placed in row]) else None


def _visible_rows(characters: Characters, painted: Pixels, strokes: list[Rect]) -> list[list[Placed]] | None:
    """None where the layer and the paint cannot be reconciled."""
    height, width = painted.shape
    boxes = characters.boxes * (width, height, width, height)
    inset = (boxes[:, 2:3] - boxes[:, 0:1]) * (0.12, 0, -0.12, 0)
    left, top, right, bottom = (boxes + inset + (0.3, 0, 0.99, 0.99)).clip(0, (width, height) * 2).astype(int).T
    sums = cv2.integral(painted // 255)
    has_paint = sums[bottom, right] - sums[top, right] - sums[bottom, left] + sums[top, left] > 0
    is_space = np.array([not text.strip(" _\xa0\t\r\n\u200b") for text in characters.texts])
    # A full stop can be too faint to register at this size, and a hidden one is harmless beside visible neighbours.
    is_slight = np.array([text in ".,:;'-" for text in characters.texts]) & np.roll(has_paint, 1)
    seen = (has_paint | is_slight) & ~is_space & ~characters.slanted & (boxes[:, 3] - boxes[:, 1] >= _SMALLEST_TYPE)
    if (seen & characters.level).sum() < 0.7 * seen.sum():
        return None
    unexplained = painted.copy()
    for x0, y0, x1, y1 in boxes.astype(int).tolist():
        unexplained[max(0, y0 - 3) : max(0, y1 + 4), max(0, x0 - 2) : max(0, x1 + 3)] = 0
    if np.count_nonzero(unexplained) > 0.01 * np.count_nonzero(painted):
        return None
    seen &= characters.level
    words = _words(characters.texts, boxes, np.flatnonzero(seen), is_space, _struck(boxes, seen, strokes))
    return _rows(words[:1] + [word for before, word in pairwise(words) if not _is_footnote_mark(word, before)], painted)


class _Spelt(NamedTuple):
    text: str
    box: list[float]
    struck: bool


def _words(texts: list[str], boxes: Pixels, seen: Pixels, is_space: Pixels, struck: Pixels) -> list[_Spelt]:
    words: list[_Spelt] = []
    stamped_twice: set[tuple[str, int, int]] = set()
    for index, (left, top, right, bottom) in zip(seen.tolist(), boxes[seen].tolist(), strict=True):
        text, size = texts[index], bottom - top
        # Some programs make bold type by printing it again a hair to the side.
        x, y = round(left), round(top)
        if any((text, x + dx, y + dy) in stamped_twice for dx in (0, -1) for dy in (0, -1, 1)):
            continue
        stamped_twice.add((text, x, y))
        letter = _Spelt(text, [left, top, right, bottom], bool(struck[index]))
        if words and not is_space[index - 1] and letter.struck == words[-1].struck:
            before, box, _ = words[-1]
            is_next = -0.25 * size < left - box[2] < 0.17 * size and abs(bottom - box[3]) < 0.4 * size
            if is_next and not (_is_footnote_mark(letter, words[-1]) or _is_raised(box, letter.box)):
                words[-1] = _Spelt(before + text, [box[0], min(box[1], top), right, max(box[3], bottom)], letter.struck)
                continue
        words.append(letter)
    return words


def _is_raised(box: list[float], beside: list[float]) -> bool:
    return beside[3] - box[3] > 0.22 * (beside[3] - beside[1])


def _is_footnote_mark(word: _Spelt, before: _Spelt) -> bool:
    if not (FOOTNOTE_MARK.fullmatch(word.text) and _is_raised(word.box, before.box)):
        return False
    return word.box[3] > before.box[1] and abs(word.box[0] - before.box[2]) < 0.6 * (before.box[3] - before.box[1])


def _rows(spelt: list[_Spelt], page: Pixels) -> list[list[Placed]] | None:
    words = [word._replace(text=text) for word in spelt if (text := _plain(word.text))]
    if not words or _overlap(np.array([word.box for word in words])):
        return None
    rects = [Rect(*map(round, word.box)) for word in words]
    return [
        [
            Placed(Word(text=words[at].text, box=rects[at].box(page), line=line, struck=words[at].struck), rects[at])
            for at in row
        ]
        for line, row in enumerate(group_rows(rects))
    ]


def _plain(text: str) -> str:
    """Undoes ligatures and a separate breve on й, but not №, which NFKC would spell out."""
    parts = (
        unicodedata.normalize("NFKC", part) for part in without_raised_digits(text).replace("\xad", "-").split("№")
    )
    return "№".join(parts)


def _overlap(boxes: Pixels) -> bool:
    """Where two words share a place, paint cannot tell which of them is the hidden one."""
    boxes = boxes[np.argsort(boxes[:, 1])]
    sizes = boxes[:, 2:] - boxes[:, :2]
    for step in range(1, len(boxes)):
        shared = np.minimum(boxes[step:, 2:], boxes[:-step, 2:]) - np.maximum(boxes[step:, :2], boxes[:-step, :2])
        if (shared > (0.5, 0.35) * np.minimum(sizes[step:], sizes[:-step])).all(axis=1).any():
            return True
        if (boxes[step:, 1] >= boxes[:-step, 3]).all():
            break
    return False
