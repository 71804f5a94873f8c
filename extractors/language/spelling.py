"""Gives every printed word a plain twin for matching: lower case, no ё, and OCR slips in label words mended."""

import re
import unicodedata
from collections import defaultdict
from functools import cache, lru_cache

from rapidfuzz import process
from rapidfuzz.distance import Levenshtein

from extractors.language.morphology import is_word
from extractors.language.wordings import caption_words, every_wording

_LATIN_TWINS = str.maketrans("ABCEHKMOPTXYaceopxyëË", "АВСЕНКМОРТХУасеорхуёЁ")
_DIGIT_TWINS = str.maketrans("036", "озб")
_PUNCTUATION = str.maketrans({"ё": "е", **dict.fromkeys("‐‑‒–—−", "-"), **dict.fromkeys("«»“”„", '"')})
_LETTERS = re.compile(r"[^\W\d_]+(?:[036][^\W\d_]{2,})?")
_TWO_PIECES = re.compile(r"(?<![а-я])([а-я]{2,20})(?=(-\n|[\]|]? )([а-я]{2,20}|[а-я](?![\w.)/-])))")
_CYRILLIC = re.compile("[а-яё]", re.IGNORECASE)
_UNSEEN = re.compile("[\u00ad\u200b-\u200f\u2060\ufeff\u0301\ud800-\udfff]")
_ODD_SPACE = re.compile(r"[^\S\n\t]")
_EITHER_GENDER = re.compile(r"(?<=[а-я]{3})\(-?(?:а|ая|ой|ей|ую|ась|лась|ла|ка|ке|ки|ница)\)")
"""A form's «признан(а)», which would part a word from the next."""
_LONGEST_WORD = 40
_ENDING = re.compile("(?:[ое]го|[ое]му|[аеиоуыэюяйь]{1,2}|[аяиыое]м|[аяиы]х)$")


def twins(text: str) -> tuple[str, str]:
    """The text as printed and in plain form, padded with spaces to one length so that offsets hold in both."""
    text = _ODD_SPACE.sub(" ", _UNSEEN.sub("", unicodedata.normalize("NFC", text)))
    printed, plain, done = [], [], 0
    for match in _LETTERS.finditer(text):
        between = text[done : match.start()]
        word, mended = _word_twins(match[0])
        printed += [between, word]
        plain += [between, mended]
        done = match.end()
    folded = ("".join(plain) + text[done:]).translate(_PUNCTUATION)
    return "".join(printed) + text[done:], _EITHER_GENDER.sub(lambda ending: " " * len(ending[0]), folded)


def rejoin(plain: str) -> str:
    """Puts together words that a hyphen at a line's end, or a letter lost to OCR, has cut in two."""
    pieces, done = [], 0
    for match in _TWO_PIECES.finditer(plain):
        head, gap, tail = match.groups()
        if match.start() < done or (is_word(head) and is_word(tail) and "\n" not in gap):
            continue
        if len(head + tail) < (5 if len(tail) == 1 else 6) or (
            len(tail) == 1 and (is_word(head) or not is_word(head + tail))
        ):
            continue
        if whole := _joined(head, tail):
            end = match.end() + len(gap + tail)
            pieces += [plain[done : match.start()], whole.ljust(end - match.start())]
            done = end
    return "".join(pieces) + plain[done:]


@lru_cache(50_000)
def _joined(head: str, tail: str) -> str | None:
    if whole := next((word for vowel in ("", "о") if is_word(word := head + vowel + tail)), None):
        return whole
    mended = None if is_word(head) or is_word(tail) or len(head + tail) < 8 else _mend(head + tail)
    return mended if mended and 0 <= len(mended) - len(head + tail) <= 1 else None


def fold(text: str) -> str:
    return text.lower().replace("ё", "е")


@lru_cache(50_000)
def _word_twins(word: str) -> tuple[str, str]:
    if _CYRILLIC.search(word):
        word = word.translate(_LATIN_TWINS)
    plain = fold(word)
    if 5 <= len(plain) <= _LONGEST_WORD and _CYRILLIC.match(plain) and not is_word(plain):
        plain = _mend(plain.translate(_DIGIT_TWINS)) or plain
    width = max(len(word), len(plain))
    return word.ljust(width), plain.ljust(width)


def _mend(word: str) -> str | None:
    if is_word(word):
        return word
    if word in caption_words() or any(
        known.startswith(word) for known in caption_words() if len(known) > len(word) + 1
    ):
        return None  # A form clips its labels: «должн.», «установл.».
    for match in re.finditer("(?<=[аеиоуыя])и", word):  # The breve is the first thing that a fax loses.
        if is_word(repair := f"{word[: match.start()]}й{word[match.end() :]}"):
            return repair
    repairs = []
    for length in range(max(5, len(word) - 4), len(word) + 2):
        for cut in {length - 1, length, min(length + 1, len(word))}:
            stems = _stems_by_length().get(length, ())
            nearest = process.extractOne(word[:cut], stems, scorer=Levenshtein.distance, score_cutoff=1 + (length > 8))
            if nearest and is_word(repair := nearest[0] + word[cut:]):
                repairs.append((nearest[1], -length, repair))
    return min(repairs)[2] if repairs else None


@cache
def _stems_by_length() -> dict[int, list[str]]:
    """Only words of captions and titles are ever mended, and only in the plain twin."""
    listed = {stem for wording in every_wording().values() for stem in wording.stems}
    stems = defaultdict(list)
    for stem in sorted(listed | {_ENDING.sub("", word) for word in caption_words()}):
        stems[len(stem)].append(stem)
    return stems
