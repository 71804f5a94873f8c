"""Reads a scan or a photo: which way up, in which language, then every phrase and mark."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
from PIL import Image

from extractors.page import Page, Word
from extractors.preparing.layout import Layout, lay_out
from extractors.preparing.phrases import Phrase
from extractors.preparing.pixels import Pixels, Rect
from extractors.preparing.upright import UprightPage
from extractors.recognising.engines import Engine, Language
from extractors.recognising.flaws import find_flaws
from extractors.recognising.handwriting import handwritten_words, scrawls
from extractors.recognising.marks import Placed, apply_marks
from extractors.recognising.readings import SQUEEZE, PhraseReading, read_again, read_strips
from extractors.recognising.rows import group_rows
from extractors.recognising.stamp_count import count_stamps, is_stamped
from extractors.recognising.strips import Strip, cut_strip

_CLEAR = 0.75
"""A sample of phrases read with this confidence is the right way up and in the right language."""
_LEGIBLE = 0.5
_FEWEST_PIXELS = 9
"""The height of a digit in the file as it came."""
_MOST_PHRASES = 1500
"""A page of small tables has some hundreds. More are the grain of a picture."""


@dataclass(frozen=True)
class _Attempt:
    turn: int
    language: Language
    confidence: float
    layout: Layout | None


def read_scan(image: Pixels, engine: Engine, turn: int | None) -> Page:
    sheet = UprightPage(image)
    aspect = round((image.shape[1] / image.shape[0]) ** (-1 if (turn or 0) % 180 else 1), 4)
    if len(sheet.letters.centres) < 3 or min(image.shape[:2]) < 16:
        problem = None if sheet.is_bare() else "illegible"
        page = Page(method="ocr", aspect=aspect, turn=turn or 0, blank=not problem, problem=problem)
        page.flaws = find_flaws(page, sheet, None) if problem and min(image.shape[:2]) >= 16 else []
        return page
    best = _orient(sheet, engine, turn)
    # The other side showing through is mirrored, and reads no way up. Faint print of the page's own does.
    if best.confidence < _LEGIBLE and sheet.is_bare():
        return Page(method="ocr", aspect=aspect, turn=turn or 0, blank=True)
    layout = best.layout or lay_out(sheet.upright(best.turn))
    page = _read_layout(layout, engine, best.language, worth_checking=best.confidence >= 0.4)
    page.turn = best.turn
    page.stamps_sure &= not sheet.may_lack_pale_ink or (page.stamps or 0) >= 2
    page.flaws = find_flaws(page, sheet, layout)
    return page


def _orient(sheet: UprightPage, engine: Engine, forced: int | None) -> _Attempt:
    """Reads a few phrases each way until one way is clear."""
    likely = 90 if sheet.letters.sideways else 0
    attempts: list[_Attempt] = []
    for turn in (likely, 90 - likely) if forced is None else (forced,):
        layout = lay_out(sheet.upright(turn))
        # Most pages are settled by four phrases. The rest get a sample that no one odd line can sway.
        glance = _confidence(_sample(layout, 4), engine, "rus")
        if glance >= _CLEAR + 0.05:
            return _Attempt(turn, "rus", glance, layout)
        sample = _sample(layout, 10)
        flipped = [image.rotate(180) for image in sample]
        ways: list[tuple[Language, int]] = [("rus", 0), ("rus", 180), ("eng", 0), ("eng", 180)]
        if glance < _LEGIBLE:
            ways[:2] = ways[1], ways[0]
        for language, flip in ways:
            if flip and forced is not None:
                continue
            confidence = _confidence(flipped if flip else sample, engine, language)
            # Claims are in Russian and mostly upright, which settles a page that reads badly every way.
            confidence -= 0.15 * (language == "eng") + 0.04 * (turn + flip > 0)
            attempts.append(_Attempt(turn + flip, language, confidence, None if flip else layout))
            if confidence >= _CLEAR:
                return attempts[-1]
        if max(attempt.confidence for attempt in attempts) >= 0.6:
            break
    best = max(attempts, key=lambda attempt: attempt.confidence)
    if best.confidence >= _LEGIBLE or sheet.is_bare():
        return best
    return max(best, *_wider_attempts(attempts, engine), key=lambda attempt: attempt.confidence)


def _wider_attempts(attempts: list[_Attempt], engine: Engine) -> Iterator[_Attempt]:
    """The longest phrases may all have been ornament, so many more are read each way that was tried."""
    layouts = {attempt.turn % 180: attempt.layout for attempt in attempts if attempt.layout}
    for attempt in attempts:
        if attempt.language == "rus":
            sample = _sample(layouts[attempt.turn % 180], 80)
            images = sample if attempt.layout else [image.rotate(180) for image in sample]
            yield replace(attempt, confidence=_confidence(images, engine, "rus") - 0.04 * (attempt.turn > 0))


def _sample(layout: Layout, count: int) -> list[Image.Image]:
    """The starts of a few long phrases from all over the page."""
    longest = sorted(layout.phrases, key=lambda phrase: -min(len(phrase.blots), 20) * min(phrase.letter, layout.letter))
    chosen = sorted(longest[: max(count, len(longest) // 3)], key=lambda phrase: phrase.rect.top)
    images = []
    for phrase in chosen[:: max(1, len(chosen) // count)][:count]:
        strip = cut_strip(phrase, layout)
        gaps = np.flatnonzero(~strip.ink.any(axis=0))
        end = min(gaps[gaps > 14 * phrase.letter], default=len(strip.columns))
        image = strip.image(SQUEEZE)
        images.append(image.crop((0, 0, min(image.width, round((end + 1) * SQUEEZE)), image.height)))
    return images


def _confidence(images: list[Image.Image], engine: Engine, language: Language) -> float:
    # Digits read well upside down, and lone letters any way up. A passport's machine-readable lines are no language.
    tokens = [
        token
        for line in engine.read(images, language)
        for token in line
        if len(token.text) < 22 and "<" not in token.text
    ]
    weights = [min(8, sum(letter.isalpha() or 0.2 for letter in token.text)) for token in tokens]
    total = sum(w * t.confidence * (0.5 if len(t.text) < 3 else 1) for w, t in zip(weights, tokens, strict=True))
    # An ornate border reads as nonsense every way up, so a few plain words among it count by themselves.
    plain = sum(
        len(token.text) for token in tokens if token.confidence >= 0.9 and re.fullmatch(r"[^\W\d]{5,}\W?", token.text)
    )
    return max(total / max(sum(weights), 6), min(0.7, plain / 40))


def _read_layout(layout: Layout, engine: Engine, language: Language, worth_checking: bool) -> Page:
    phrases = [phrase for phrase in layout.phrases if _may_be_text(phrase, layout)]
    phrases = sorted(phrases, key=lambda phrase: -len(phrase.blots))[:_MOST_PHRASES]
    strips = [cut_strip(phrase, layout) for phrase in phrases]
    read = [words for words in read_strips(strips, engine, language) if words]
    by_hand = [handwritten_words(words, layout) for words in read]
    handwriting = [rect for words, flags in zip(read, by_hand, strict=True) for rect in _spans(words, flags, layout)]
    if language == "rus" and worth_checking:
        pairs = (pair for words, flags in zip(read, by_hand, strict=True) for pair in zip(words, flags, strict=True))
        read_again([word for word, handwritten in pairs if not handwritten], engine)
    kept = [words for words in read if not _is_noise(words, layout)]
    _doubt_coarse_print(kept, layout)
    unread = [words[0].strip.phrase for words in read if _mean_confidence(words) < _LEGIBLE]
    rows = _rows(kept, layout)
    apply_marks(rows, layout.marks)
    _doubt_split_numbers(rows)
    words = [placed.word for row in rows for placed in row]
    stamps, sure = count_stamps(layout.stamps, words, (layout.grey.shape[1] // 2, layout.grey.shape[0] // 2), unread)
    boxes = [rect.box(layout.grey) for rect in handwriting + scrawls(layout) if not is_stamped(rect, layout.stamps)]
    # Print that is only a few pixels high leans every way, and a pale stamp beside it is a smear.
    is_coarse = layout.enlargement > 2.3
    problem = _problem(read, 0 if is_coarse else sum(rect.width for rect in handwriting))
    return Page(
        method="ocr",
        words=words,
        aspect=round(layout.grey.shape[1] / layout.grey.shape[0], 4),
        problem=problem,
        stamps=stamps,
        stamps_sure=sure and not is_coarse and not problem,
        handwriting=sorted(boxes, key=lambda box: box[1]),
    )


def _doubt_coarse_print(phrases: list[list[PhraseReading]], layout: Layout) -> None:
    """Where the photo never held the difference between 8 and 0, two readings that agree prove nothing."""
    for word in (word for words in phrases for word in words if word.second == word.text):
        if word.strip.place(word.left, word.right, layout).height < _FEWEST_PIXELS * layout.enlargement:
            word.second, word.confidence = None, min(word.confidence, 0.8)


def _doubt_split_numbers(rows: list[list[Placed]]) -> None:
    """A streak through «11» leaves a 1 that both models agree on, and beside it a mark that one reads as a digit."""
    for left, right in (pair for row in rows for pair in pairwise(row)):
        if right.rect.left - left.rect.right < 0.25 * left.rect.height:
            if left.word.text.isdecimal() and (digits := _digits_in_mark(right.word)):
                left.word.second = left.word.text + digits
            elif right.word.text.isdecimal() and (digits := _digits_in_mark(left.word)):
                right.word.second = digits + right.word.text


def _digits_in_mark(word: Word) -> str | None:
    return word.second if (word.second or "").isdecimal() and not any(map(str.isalnum, word.text)) else None


def _may_be_text(phrase: Phrase, layout: Layout) -> bool:
    rect = phrase.rect
    if len(phrase.blots) > 2 or rect.width > 2 * rect.height:
        return True
    height, width = layout.grey.shape
    on_edge = min(rect.left, rect.top, width - rect.right, height - rect.bottom) < 4
    # A sliver with more ink just above or below it is a scrap of a broken line, not a 1.
    column = rect.grown(0, 0.45 * layout.letter).of(layout.blots.labels)
    if rect.width < 0.3 * rect.height and not np.isin(column, [0, *np.add(phrase.blots, 1)]).all():
        return False
    return not on_edge and rect.height >= 0.65 * layout.letter and rect.height < 9 * rect.width


def _mean_confidence(words: list[PhraseReading]) -> float:
    return float(np.average([word.confidence for word in words], weights=[word.right - word.left for word in words]))


def _is_noise(words: list[PhraseReading], layout: Layout) -> bool:
    """Specks, signatures and the rims of stamps, which Tesseract reads as a few stray characters."""
    strip: Strip = words[0].strip
    confidence = _mean_confidence(words)
    longest = max(len(re.sub(r"[\W_]", "", word.text)) for word in words)
    ends = (strip.place(word.left, word.right, layout) for word in (words[0], words[-1]))
    if all(is_stamped(end, layout.stamps) for end in ends):  # a line of print may pass under a stamp
        return confidence < 0.75 or longest < 3
    if len(words) == 1 and words[0].second == "I" and strip.phrase.rect.height < 1.8 * layout.letter:
        return confidence < 0.6  # a Roman numeral alone in its cell, which the Russian model reads as a bar
    if longest == 0:
        return confidence < 0.8 or not any(sign in word.text for word in words for sign in "№%—")
    if longest == 1 and len(words) == 1 and re.fullmatch("[a-z]|[—+_-]+", words[0].second or ""):
        return True  # a scrap of ornament or ruling, in which only one model saw a digit
    confirmed = any(word.second == word.text for word in words)
    return not strip.phrase.boxed and longest < 3 and confidence < (0.3 if confirmed else 0.6)


def _spans(words: list[PhraseReading], flags: list[bool], layout: Layout) -> list[Rect]:
    spans: list[Rect] = []
    for index, word in enumerate(words):
        if flags[index]:
            rect = word.strip.place(word.left, word.right, layout)
            spans.append(rect.joined(spans.pop()) if index and flags[index - 1] else rect)
    return spans


def _rows(phrases: list[list[PhraseReading]], layout: Layout) -> list[list[Placed]]:
    rows: list[list[Placed]] = []
    for members in group_rows([words[0].strip.phrase.rect for words in phrases]):
        row = []
        readings = [word for index in members for word in phrases[index]]
        if len(readings) == 1 and len(readings[0].text) == 1 and not readings[0].text.isdigit():
            continue
        for reading in readings:
            rect = reading.strip.place(reading.left, reading.right, layout)
            word = Word(
                text=reading.text,
                box=rect.box(layout.grey),
                confidence=round(reading.confidence, 2),
                line=len(rows),
                second=reading.second,
                in_stamp=is_stamped(rect, layout.stamps),
            )
            row.append(Placed(word, rect))
        rows.append(sorted(row, key=lambda placed: placed.rect.left))
    return rows


def _problem(phrases: list[list[PhraseReading]], handwritten_width: int) -> str | None:
    words = [word for phrase in phrases for word in phrase]
    clear = [word for word in words if word.confidence >= 0.75 and len(word.text) >= 3]
    width = sum(word.right - word.left for word in words)
    # A clear heading and labels are worth passing on, whatever lies between them.
    if (
        clear
        and sum(word.right - word.left for word in clear)
        >= (0.12 if len(clear) >= 15 else 0.2 if len(clear) >= 3 else 0.3) * width
    ):
        return None
    return "handwritten" if handwritten_width > 0.4 * width else "illegible"
