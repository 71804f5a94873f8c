"""Gives every printed word a plain twin for matching: lower case, no ё, and OCR slips in label words mended."""

import re
import unicodedata
from collections import defaultdict
from functools import lru_cache

from rapidfuzz import process
from rapidfuzz.distance import Levenshtein

from extractors.language.morphology import is_word

# Stems of the words that titles and labels are made of. Only these are ever mended, and only in the plain twin.
_STEMS = """
    январ феврал марта апрел август сентябр октябр ноябр декабр тысяч двадцат тридцат рублей
    фамили отчеств рождени паспорт выдан выдач подразделени гражданин федераци российск жительств
    справк заявлени заявител свидетельств выписк выписн эпикриз протокол приказ уведомлени направлени заключени
    доверенност согласи договор квитанци постановлени извещени сведени реквизит продолжени страниц
    страхов страховани страховател застрахованн выплат полис премии выгодоприобретател плательщик получател
    корреспондентск расчетн задолженност заемщик кредитн процент основн общая итого
    медицинск диагноз сопутствующ осложнени клиническ анамнез лечени находил поступлени поступил выписан обращени
    травм получен обстоятельств пациент больно заболевани впервые повторно первичн установлен рекомендаци
    алкогол опьянени этанол этилов промилле обнаружен выявлен признак производств несчастн отрицает
    нетрудоспособност листок листка электронн освобождени причин какого какое приступить предыдущ дубликат
    инвалидност группа первая вторая третья экспертиз социальн освидетельствовани профессиональн трудоспособност
    степен утрат увольнени уволить уволен прекращени расторжени трудов работник работодател должност сокращени
    численност пункт стать части кодекс совместительств испытани испытательн приступает деятельност ознакомлен
    безработн занятост зарегистрирован признан доход налог физическ месяц сумма
    смерт умерш произошл самоубийств убийств первоначальн вскрыти исследовани судебн химическ наследств наследник
    происшестви транспортн дорожн пассажир водител пешеход пострадавш потерпевш отправлени рентген персональн
    сертификат истори болезни стационар рекомендован
""".split()  # noqa: SIM905

_STEMS_BY_LENGTH: dict[int, list[str]] = defaultdict(list)
for _stem in _STEMS:
    _STEMS_BY_LENGTH[len(_stem)].append(_stem)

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
    for match in re.finditer("(?<=[аеиоуыя])и", word):  # The breve is the first thing that a fax loses.
        if is_word(repair := f"{word[: match.start()]}й{word[match.end() :]}"):
            return repair
    repairs = []
    for length in range(max(5, len(word) - 4), len(word) + 2):
        for cut in {length - 1, length, min(length + 1, len(word))}:
            nearest = process.extractOne(
                word[:cut], _STEMS_BY_LENGTH.get(length, ()), scorer=Levenshtein.distance, score_cutoff=1 + (length > 8)
            )
            if nearest and is_word(repair := nearest[0] + word[cut:]):
                repairs.append((nearest[1], -length, repair))
    return min(repairs)[2] if repairs else None
