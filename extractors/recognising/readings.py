"""Reads phrases once quickly, then reads again the words that matter or are in doubt."""

import re
from dataclasses import dataclass
from itertools import pairwise, zip_longest

import numpy as np

from extractors.recognising.digits import end_before_footnote, has_minus, ones_restored
from extractors.recognising.engines import Engine, Language
from extractors.recognising.recognised import RecognisedWord
from extractors.recognising.strips import Strip

SQUEEZE = 0.85
"""Tesseract's time goes with a line's width, and print narrowed this much reads almost as well."""
_DOUBT = 0.8
_CONTESTED = 0.85
"""The most confidence that a word can win back after one reading disagreed."""
# A leading dollar sign stays: it is a misread S or 8.
_EDGES = re.compile(r"^(?:[^\w$]|_)+|[\W_]+$")
_TWINS = str.maketrans("АВСЕНКМОРТХУасеорхуёЁнгOЗзб,—–", "ABCEHKM0PTXYaceopxyeEHr0336.--")
_NAME = re.compile(r"[А-ЯЁ].{2,}(ов|ев|ёв|ин|ич|вн|ск|енко)(а|у|ы|е|ой|ым|ем|ий|ая|ого|ому)?", re.IGNORECASE)
_ROMAN = re.compile(r"[IVXХУШПТ|!1l]{1,4}(-[А-Я]{2})?")
_ONLY_RUSSIAN = re.compile(r"[БГДЁЖИЙЛПФЦЧШЩЪЫЬЭЮЯгдёжийлмнптфцчшщъыьэюя]")
_ICD10 = re.compile(r"[A-NP-Z]\d\d\.\d\d?")
_DAY_IN_LETTERS = re.compile(r"[«\"“][ОоЗзб\d]{2}[»\"”]|ОЗ")
_SIGNED = re.compile(r"[\W_]{0,2}(?<![(«])(\d[\d.,]*)")
_FOOTNOTED = re.compile(r"^[^«\"“%]*\d\d[^%]{0,3}$")
_LATIN_CODE = re.compile(r"[A-Z$]\d\d(\.\d\d?)?|[IVX]{1,4}|[A-Z0-9]*<[A-Z0-9<]*")


@dataclass
class PhraseReading:
    """One word of a strip, between two of its columns."""

    strip: Strip
    left: int
    right: int
    text: str
    confidence: float
    second: str | None = None


def read_strips(strips: list[Strip], engine: Engine, language: Language) -> list[list[PhraseReading]]:
    read = engine.read([strip.image(SQUEEZE) for strip in strips], language)
    found = [_readings(strip, tokens) for strip, tokens in zip(strips, read, strict=True)]
    # Tesseract finds no line in a lone digit or two.
    missed = [index for index, words in enumerate(found) if not words]
    images = [strips[index].word_image(*_inked(strips[index], 0, 1 << 20), 1, 0.15) for index in missed]
    for index, tokens in zip(missed, engine.read(images, language, raw=True), strict=True):
        if tokens:
            text, confidence = _joined(tokens)
            found[index] = [PhraseReading(strips[index], *_inked(strips[index], 0, 1 << 20), text, confidence)]
    shortened = [word for words in found for word in _drop_footnotes(words)]
    for word, (text, confidence) in zip(shortened, _look(shortened, engine, language, 1.0, 0.14), strict=True):
        word.text, word.confidence = (text, confidence) if text else (word.text, 0.0)
    for word in (word for words in found for word in words):
        # Longer numbers are checked for shape in one reading only, or the check would be both witnesses.
        word.text = _tidied(word, word.text, by_shape=len(word.text) <= 2)
        if (number := _SIGNED.fullmatch(word.text)) and has_minus(word.strip.ink, word.left, word.right):
            word.text = f"-{number[1]}"
    for words in found:
        for word, following in pairwise(words):
            # Both models see zeros in the ООО before a company's name.
            if re.fullmatch(r"\(?[0О]{3}", word.text) and following.text[0] in '«"“':
                word.text = word.text.lstrip("(").replace("0", "О")
    return found


def _drop_footnotes(words: list[PhraseReading]) -> list[PhraseReading]:
    """Cuts them off the numbers of a phrase, and gives the numbers that were read together with theirs."""
    shortened = []
    for word, following in list(zip_longest(words, words[1:])):
        if not _FOOTNOTED.search(word.text):
            continue
        last = following if following and len(following.text) <= 2 else word
        if end := end_before_footnote(word.strip.grey, word.left, last.right):
            words[:] = [other for other in words if other is word or other is not last]
        if end := end or end_before_footnote(word.strip.grey, word.left, word.right):
            word.right = end
            shortened.append(word)
    return shortened


def _readings(strip: Strip, tokens: list[RecognisedWord]) -> list[PhraseReading]:
    """Tesseract's word edges can be a letter out, so each boundary moves to the widest gap near it."""
    if not tokens:
        return []
    filled = np.flatnonzero(strip.ink.any(axis=0))
    steps = np.diff(filled)
    middles, widths = (filled[:-1] + steps // 2)[steps > 1], steps[steps > 1]
    bounds = [0]
    for before, after in pairwise(tokens):
        guess = (min(before.right, after.left) + after.left) / 2 / SQUEEZE
        scores = widths - 0.25 * np.abs(middles - guess)
        best = int(middles[scores.argmax()]) if len(scores) and scores.max() > 0 else round(guess)
        bounds.append(min(max(best, bounds[-1] + 1), len(strip.columns) - 1))
    bounds.append(len(strip.columns))
    words = [
        PhraseReading(strip, *_inked(strip, left, right), token.text, token.confidence)
        for token, left, right in zip(tokens, bounds, bounds[1:], strict=False)
    ]
    # Ink beyond the ends of what was read is a character that Tesseract took for a speck.
    unread = tokens[0].left / SQUEEZE - words[0].left, words[-1].right - tokens[-1].right / SQUEEZE
    for word, width in zip((words[0], words[-1]), unread, strict=True):
        if width > 0.5 * strip.phrase.letter:
            word.confidence = min(word.confidence, 0.7)
    return words


def _inked(strip: Strip, left: int, right: int) -> tuple[int, int]:
    filled = np.flatnonzero(strip.ink[:, left:right].any(axis=0))
    return (left + int(filled[0]), left + int(filled[-1]) + 1) if len(filled) else (left, left + 1)


def _joined(tokens: list[RecognisedWord]) -> tuple[str, float]:
    return "".join(token.text for token in tokens), min((token.confidence for token in tokens), default=0.0)


def _tidied(word: PhraseReading, text: str, by_shape: bool) -> str:
    text = text.lstrip("‘'`‚") or text
    text = re.sub(r"\b(\d\d)[.,](\d\d)[.,](?=(\d\d){1,2}\b)", r"\1.\2.", text)
    if "<<" in text:
        return re.sub("[a-z«]", "<", text)
    return ones_restored(text, word.strip.grey[:, word.left : word.right]) if by_shape else text


def _core(text: str) -> str:
    return _EDGES.sub("", text)


def read_again(words: list[PhraseReading], engine: Engine) -> None:
    """Fills in `second`. Numbers and codes go to the English model, which was trained apart and errs differently."""
    latin = [word for word in words if _may_be_latin(word)]
    russian = [word for word in words if not _may_be_latin(word) and _deserves_second_look(word)]
    _compare(latin, _look(latin, engine, "eng", 1.0, 0.25))
    _compare(russian, _look(russian, engine, "rus", 1.0, 0.14))
    disputed = [word for word in latin if _is_disputed(word)]
    # Each model gets one more try at the other's answer, so a number is only ever agreed by both.
    retried = _look(disputed, engine, "eng", 1.15, 0.32)
    for word, (text, confidence) in zip(disputed, retried, strict=True):
        if _agree(word.text, text):
            _confirm(word, text, min(confidence, _CONTESTED))
    _settle([word for word in disputed + russian if _is_disputed(word)], engine)
    for word, (text, confidence) in zip(disputed, retried, strict=True):
        # The English model is the better at digits, so its answer goes first. The dispute stays on record.
        if (
            _is_disputed(word)
            and word.second
            and _agree(text, word.second)
            and _is_number(text)
            and confidence > min(0.85, word.confidence)
        ):
            word.text, word.second = _with_core(word.text, text), word.text
            word.confidence = min(confidence, _DOUBT)


def _compare(words: list[PhraseReading], readings: list[tuple[str, float]]) -> None:
    for word, (text, confidence) in zip(words, readings, strict=True):
        word.second = text
        if _agree(word.text, text):
            _confirm(word, text, confidence)


def _confirm(word: PhraseReading, other: str, confidence: float) -> None:
    # «ОЗ» and «1О» are days of the month, but ООО is a company and О a preposition.
    is_spelt_number = _is_number(other) and not _is_number(word.text) and _core(word.text).strip("Оо")
    if is_spelt_number or _ICD10.fullmatch(_core(other)):
        word.text = _with_core(word.text, other)
    word.second = word.text
    word.confidence = max(word.confidence, confidence)


def _agree(first: str, second: str) -> bool:
    """Letters that differ only in alphabet or case are one reading. So are a lone 1 and any upright stroke."""
    if _core(first) == "1" and second.strip(".,") in ("I", "l", "|", "]", "["):
        return True
    if _core(first).isalpha() and _core(first).lower() == _core(second).lower():
        return True
    return bool(_core(first)) and _core(first).translate(_TWINS) == _core(second).translate(_TWINS)


def _is_number(text: str) -> bool:
    return bool(re.fullmatch(r"\d[\d.,/-]*", _core(text)))


def _is_disputed(word: PhraseReading) -> bool:
    return word.second != word.text and not _LATIN_CODE.fullmatch(_core(word.second or "").replace(",", "."))


def _settle(words: list[PhraseReading], engine: Engine) -> None:
    """A further reading, wider and in Russian. Two that agree against a doubtful first take its place."""
    for word, (text, confidence) in zip(words, _look(words, engine, "rus", 1.25, 0.2), strict=True):
        if confidence >= 0.5 and confidence > word.confidence - 0.1 and _agree(text, word.second or ""):
            word.text = _with_core(word.text, text)
            word.confidence = 0
            _confirm(word, word.second or "", min(confidence, _CONTESTED))
        elif _agree(text, word.text):
            word.confidence = max(word.confidence, min(confidence, _CONTESTED))


def _with_core(first: str, better: str) -> str:
    """A word read raw gains and loses punctuation at its ends, so that comes from the reading in context."""
    core = _core(first)
    return first.replace(core, _core(better), 1) if core else better


def _look(
    words: list[PhraseReading], engine: Engine, language: Language, stretch: float, margin: float
) -> list[tuple[str, float]]:
    """Always raw. In looking for a baseline Tesseract can drop a character, and would drop it every time."""
    images = [word.strip.word_image(word.left, word.right, stretch, margin) for word in words]
    readings = map(_joined, engine.read(images, language, raw=True))
    return [
        (_tidied(word, text, language == "eng"), confidence)
        for word, (text, confidence) in zip(words, readings, strict=True)
    ]


def _may_be_latin(word: PhraseReading) -> bool:
    text, core = word.text, _core(word.text)
    # Alone in its cell, a character or two is a number far more often than it is a word.
    if len(word.strip.phrase.blots) <= 2 and len(text) <= 2 and (word.confidence < 0.9 or text in "зЗбОо"):
        return True
    if "<<" in text or _ROMAN.fullmatch(core or text) or _DAY_IN_LETTERS.fullmatch(text):
        return True
    return any(letter.isdigit() for letter in core) and len(_ONLY_RUSSIAN.findall(core)) < 1 + (len(core) < 7)


def _deserves_second_look(word: PhraseReading) -> bool:
    core = _core(word.text)
    if any(letter.isdigit() for letter in core):
        return True
    if core[:1].isupper() and _NAME.fullmatch(core):
        return True
    return len(core) >= 3 and 0.15 < word.confidence < (0.9 if core[0].isupper() else _DOUBT)
