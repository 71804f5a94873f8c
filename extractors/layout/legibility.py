"""How likely a word is to have been misread."""

import re

from extractors.language.morphology import is_word
from extractors.language.spelling import fold, twins
from extractors.page import Page, Word
from rules.model.evidence import Box

_READ_TWICE = 0.012
_READ_ONCE = 0.11
"""Above what the default threshold allows: one look at a number is no evidence, however clean it seemed."""
_DISPUTED = 0.4
_HANDWRITTEN = 0.6
_IN_DICTIONARY = 0.004
_FEWEST_WORDS = 4
_SHARE_OF_REAL_WORDS = 0.4
_HOPELESS = 0.3
_ROMAN = re.compile(r"\W?I{1,3}\W{0,2}")
_STROKES_AS_LETTER = re.compile(r"\W?[ПШИНпшинТ1l|!]{1,3}\W{0,2}")
_LATIN = re.compile(r"\W?(?:[A-Z]\d\d[.,]\d\d?|D\.?[sS])\W{0,2}")
_DOTLESS_CODE = re.compile(r"([A-Z])(\d\d)(\d)")
_CLIPPED_DATE = re.compile(r"\d[.,]0\d[.,]\d\d")
"""Whoever pads the month with a nought mostly pads the day too, so both looks may have lost its first digit."""
_SHAPES = str.maketrans("ОоOoЗзбIl|ijJL]Ss$§", "0000336111111115555")


def is_legible(page: Page) -> bool:
    """Whether enough of a page's words are real ones for its silence on a thing to mean anything."""
    if page.method != "ocr":
        return bool(page.words)
    share = real_word_share(page)
    return share >= _SHARE_OF_REAL_WORDS and share * len(_long_words(page)) >= _FEWEST_WORDS


def real_word_share(page: Page) -> float:
    if page.method != "ocr":
        return 1.0
    words = _long_words(page)
    return sum(map(is_word, words)) / len(words) if words else 0.0


def _long_words(page: Page) -> list[str]:
    return [letters for word in page.words for letters in re.findall("[а-я]{4,}", fold(word.text))]


def better_reading(word: Word) -> str:
    """The second look, where it knew Latin letters that the first did not, or made a word of what was none."""
    first, second = word.text, word.second
    if not second or second == first:
        return first
    if _LATIN.fullmatch(second) or (
        _ROMAN.fullmatch(second) and first.strip(".,()") != "1" and not re.search(r"[02-9а-яё]", first)
    ):
        return second
    if (dotless := _DOTLESS_CODE.fullmatch(second)) and first.endswith(code := f"{dotless[2]}.{dotless[3]}"):
        return dotless[1] + code
    if word.confidence < _HOPELESS and re.fullmatch(r"[\d.,]+", second):
        return second
    letters = [fold(text).strip(".,;:()«»") for text in (first, second)]
    return second if len(letters[1]) > 3 and is_word(letters[1]) and not is_word(letters[0]) else first


def word_slip(word: Word, page: Page) -> float:
    if page.method != "ocr":
        return 0.0
    if is_handwritten(word, page):
        return _HANDWRITTEN
    if _ROMAN.fullmatch(word.text) and readings_differ(word):
        return _DISPUTED
    doubt = 1 - word.confidence
    if any(char.isdecimal() for char in word.text):
        if readings_differ(word):
            # The Russian model cannot read a Latin code; where it gave up, the code has simply been read once.
            return _READ_ONCE if word.confidence < _HOPELESS and _LATIN.fullmatch(word.second or "") else _DISPUTED
        if _CLIPPED_DATE.match(word.text):
            return _READ_ONCE
        twice = _has_digits(word.second) or (word.second or "").translate(_SHAPES).strip(".«»") == word.text.strip(
            ".«»"
        )
        return (_READ_TWICE + 0.03 * doubt) * min(1, len(word.text) / 5) if twice else _READ_ONCE + 0.4 * doubt
    letters = re.findall(r"[а-я]+", twins(better_reading(word))[1])
    if all(map(is_word, letters)) and not _are_two_words(word):
        return _IN_DICTIONARY + 0.02 * doubt
    if readings_differ(word):
        return _DISPUTED
    return _READ_TWICE if _same_letters(word) else min(_DISPUTED, 0.02 + 0.6 * doubt)


def readings_differ(word: Word) -> bool:
    """Whether the second look gave other digits, or other Russian letters. Latin for Russian is no reading."""
    if not word.second or word.second == word.text:
        return False
    if _ROMAN.fullmatch(word.second) and not re.search(r"[02-9]", word.text):
        return strokes(word.text) != strokes(word.second)
    if _ROMAN.fullmatch(word.text) and _STROKES_AS_LETTER.fullmatch(word.second):  # The two looks, swapped.
        return strokes(word.text) != strokes(word.second)
    if _has_digits(word.second):
        if _LATIN.fullmatch(word.second):  # The first look had no letter to offer; the digits after it must agree.
            return not re.sub(r"\D", "", word.text).endswith(re.sub(r"\D", "", word.second))
        series = [re.findall("[А-Я]", text) for text in (word.text, word.second)]
        if len(series[0]) == len(series[1]) > 1 and series[0] != series[1]:
            return True
        first, second = (re.sub(r"\D", "", text.translate(_SHAPES)) for text in (word.text, word.second))
        plain_first, plain_second = (re.sub(r"\D", "", text) for text in (word.text, word.second))
        # The English model sees a 4 in the flag of a Russian typeface's 1.
        if first == second or plain_first in (plain_second, plain_second.replace("41", "1", 1)):
            return False
        # Letters beside the digits come out as anything when Latin is allowed.
        lettered = re.search("[А-Яа-я]", word.text)
        return not (lettered and plain_first and plain_first in second)
    return bool(re.fullmatch(r"\W*[А-Яа-яЁё-]{3,}\W*", word.second)) and not _same_letters(word)


def _are_two_words(word: Word) -> bool:
    """Both looks made sense, and not the same sense."""
    both = (fold(text).strip(".,;:()«»") for text in (word.text, word.second or ""))
    return readings_differ(word) and (all(map(is_word, both)) or _ROMAN.fullmatch(word.second or "") is not None)


def strokes(numeral: str) -> int:
    """A Roman numeral up to III, in whatever letters OCR saw its strokes as."""
    return sum({"п": 2, "и": 2, "н": 2, "ш": 3}.get(char, char.isalnum() or char in "|!") for char in numeral.lower())


def is_handwritten(word: Word, page: Page) -> bool:
    return any(_covered(word.box, ink) > 0.5 for ink in page.handwriting)


def _has_digits(text: str | None) -> bool:
    return any(char.isdecimal() for char in text or "")


def _same_letters(word: Word) -> bool:
    first, second = (re.sub(r"[\W_]", "", fold(twins(text)[0])) for text in (word.text, word.second or ""))
    return first == second


def _covered(box: Box, by: Box) -> float:
    width, height = min(box[2], by[2]) - max(box[0], by[0]), min(box[3], by[3]) - max(box[1], by[1])
    area = (box[2] - box[0]) * (box[3] - box[1])
    return width * height / area if width > 0 and height > 0 and area else 0.0
