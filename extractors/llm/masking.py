"""Finds what identifies a person in a paper, so that it can be swapped for placeholders and swapped back."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from rapidfuzz.distance import Levenshtein

from extractors.candidates.identifiers import digit_runs
from extractors.candidates.names import looks_like_surname
from extractors.language.morphology import forms
from extractors.language.spelling import fold
from extractors.language.text import Text

_NAME = "ФИО"
_ACCOUNT = "СЧЁТ"
_PLACEHOLDER = re.compile(r"\[?\b([А-ЯЁ]{3,7})-(\d{1,4})\b\]?")

_DIGIT = r"[\dОоOЗб]"  # with the letters that OCR makes of digits
_START, _END = r"(?<!\d)(?<!\d\.)", r"(?!\d|[.,]\d)"
_PROPER = r"(?:\d{1,3}(?:-[а-я]{1,2})? )?[А-ЯЁ][\w-]*(?: [А-ЯЁ][а-яё-]+)?"
_STREET = (
    r"(?i:(?:ул|пер|просп|пр|наб|пл|ш|бул|мкр|мкрн)[.,]|улиц[аеы]|переул(?:ок|ке)|проспекте?|пр-к?т\.?|б-р|бульваре?"
    r"|шоссе|проезд|набережная|микрорайон|мкр)"
)
_TOWN = r"(?i:(?:г|гор|с|п|пос|пгт|д|дер|ст)[.,]|город|село|пос[её]лок|деревня)"
_PART_OF_HOUSE = r"(?i:д[.,]|дом|корп\.?|корпус|к\.|стр\.|кв[.,]?|квартира|комн\.)\s?№?\s?\d{1,4}(?:/\d+)?[а-яА-Я]?\b"

# Where two overlap, the one that starts first gives the label.
_PATTERNS = [
    (label, re.compile(pattern))
    for label, pattern in (
        (_ACCOUNT, r"(?<!\d)\d{18,}|(?<![\d*])\d{4}(?: ?[*•\d]{4}){3}(?![\d*])"),
        ("СНИЛС", rf"{_START}\d{{3}}[ -]\d{{3}}[ -]\d{{3}}[ -]{{1,2}}\d\d{_END}|(?<![\d+])\d{{11}}(?!\d)"),
        ("ПАСПОРТ", rf"{_START}\d\d ?\d\d,?(?:\s{{0,2}}(?:№|N\w?|(?i:номер)):?\s{{0,2}}|\s)\d{{6}}{_END}"),
        ("ПАСПОРТ", r"(?<!\d)\d{10}(?!\d)|\S*<<\S*|\d{9,10}RUS\S+"),
        # Written a digit to a box, it comes out in any groups.
        ("ПАСПОРТ", r"(?<=[Пп]аспорт[\t ])\d(?:[ |:.'-]{0,2}\w){5,11}(?<=\d)"),
        ("НОМЕР", r"(?<!\d)\d{12}(?!\d)"),
        ("ТЕЛЕФОН", r"(?:\+7|(?<![\d.,])8)[ (-]{0,2}\d{3}[ )-]{0,2}\d{3}[ -]?\d\d[ -]?\d\d(?!\d|[.,]\d)"),
        ("ПОЧТА", r"(?<![\w.+-])[\w.+-]{1,64}@[\w-]+\.[\w.]+"),
        (
            "АДРЕС",
            rf"(?<!\w)(?:\d{{6}},\s)?(?:{_TOWN}\s?{_PROPER},?\s)?"
            rf"(?:{_STREET}\s?{_PROPER}|{_PROPER} {_STREET}(?=,)|(?=(?i:д\.|дом|кв\.)\s?\d))"
            rf"(?:,\s?\d{{1,3}}[а-я]?(?:[/-]\d{{1,4}})?(?![\w]|\.\d| [а-я]{{3}}))?(?:,?\s?{_PART_OF_HOUSE})*",
        ),
    )
]
_DIGIT_GROUPS = re.compile(rf"{_START}\d{_DIGIT}{{2,}}(?:[ .-]\n?{_DIGIT}+){{0,8}}")
_ACCOUNT_DIGITS = 20
_WORD = re.compile(r"[А-ЯЁа-яё]{2,}(?:-\n?[А-ЯЁа-яё]{2,})?")
_INITIALS_AFTER = re.compile(r"\s[А-ЯЁ]\. ?[А-ЯЁ]\.")
_INITIALS_BEFORE = re.compile(r"(?<!\w)(?!М\. ?П\.)[А-ЯЁ]\. ?[А-ЯЁ]\. ?$")
_AFTER_CAPTION = re.compile(r"(?<!\w)(?:фамилия|имя|отчество)[:\s]{1,3}$")
_NAME_PARTS = {"Surn", "Name", "Patr"}
_ENDING = re.compile(r"(?<=...)(?:ий|ый|ой|ая|[аяьй])$")
_CASE_ENDING = r"(?:[аяуюеиыьй]|[оеиы][йм]|[ое]го|[ое]му|ая|ую|ью)?"


class Secret(NamedTuple):
    start: int
    end: int
    label: str


class Placeholders:
    """The same text gets the same placeholder throughout a paper."""

    def __init__(self) -> None:
        self._by_label: dict[str, list[str]] = {}

    def hide(self, label: str, original: str) -> str:
        originals = self._by_label.setdefault(label, [])
        if (original := " ".join(original.split())) not in originals:
            originals.append(original)
        return f"[{label}-{originals.index(original) + 1}]"

    def restore(self, text: str) -> str:
        def original(match: re.Match[str]) -> str:
            originals, number = self._by_label.get(match[1].replace("СЧЕТ", _ACCOUNT), []), int(match[2])
            return originals[number - 1] if 0 < number <= len(originals) else match[0]

        return _PLACEHOLDER.sub(original, text)


def find_secrets(text: Text, known_names: Iterable[str]) -> list[Secret]:
    """In order, and none overlaps another."""
    found = [*_identifiers(text), *_names(text, known_names)]
    merged: list[Secret] = []
    for secret in sorted(found, key=lambda secret: (secret.start, -secret.end)):
        if merged and secret.start < merged[-1].end:
            merged[-1] = merged[-1]._replace(end=max(merged[-1].end, secret.end))
        else:
            merged.append(secret)
    return merged


def _identifiers(text: Text) -> Iterator[Secret]:
    yield from (Secret(run.start, run.end, _ACCOUNT) for run in digit_runs(text, _ACCOUNT_DIGITS))
    for run in _DIGIT_GROUPS.finditer(text.printed):
        # An account that OCR has damaged, by a letter or by a digit more or less, is no less private.
        if abs(len(re.findall(_DIGIT, run[0])) - _ACCOUNT_DIGITS) <= 1 and not any(
            run.start() <= date.start < run.end() for date in text.dates
        ):
            yield Secret(*run.span(), _ACCOUNT)
    for label, pattern in _PATTERNS:
        yield from (Secret(*match.span(), label) for match in pattern.finditer(text.printed) if match[0])


def _names(text: Text, known_names: Iterable[str]) -> Iterator[Secret]:
    whole = [*text.names, *text.short_names]
    yield from (Secret(name.start, name.end, _NAME) for name in whole)
    parts = {part for name in (*known_names, *(name.value for name in whole)) for part in _WORD.findall(fold(name))}
    stems = {_ENDING.sub("", part) for part in parts if len(part) > 2}
    taken = {position for name in whole for position in range(name.start, name.end)}
    loose: list[Secret] = []
    for word in _WORD.finditer(text.printed):
        start, end = word.span()
        before = _INITIALS_BEFORE.search(text.printed, max(0, start - 6), start) if word[0].istitle() else None
        if before and before.start() in taken:
            before = None  # the initials of the name before
        if start in taken or not (before or _is_name_word(text, word, stems)):
            continue
        after = _INITIALS_AFTER.match(text.printed, end)
        start, end = before.start() if before else start, after.end() if after else end
        if loose and text.printed[loose[-1].end : start].isspace():
            start = loose.pop().start
        loose.append(Secret(start, end, _NAME))
    yield from loose


def _is_name_word(text: Text, word: re.Match[str], stems: set[str]) -> bool:
    plain = fold(word[0]).replace("-\n", "")
    readings = forms(plain)
    # OCR often gives small letters for a word in capitals.
    may_be_name = word[0][0].isupper() or not readings or bool(readings[0].grammemes & _NAME_PARTS)
    if may_be_name and any(_has_stem(plain, stem, misread=not readings) for stem in stems):
        return True
    if not word[0][0].isupper() or len(plain) < 3:
        return False
    if _AFTER_CAPTION.search(text.plain[max(0, word.start() - 14) : word.start()]):
        return plain not in ("имя", "отчество", "дата", "пол")
    if not readings:
        return looks_like_surname(plain) or bool(re.search(r"(?:[ое]вич|[ое]вн|ичн)[а-я]{0,2}$", plain))
    proper = all(form.grammemes & {*_NAME_PARTS, "Poss"} for form in readings)
    return proper and any(form.grammemes & _NAME_PARTS for form in readings)


def _has_stem(word: str, stem: str, *, misread: bool) -> bool:
    if word.startswith(stem) and re.fullmatch(_CASE_ENDING, word[len(stem) :]):
        return True
    beginnings = (word[: len(stem) + slack] for slack in (-1, 0, 1))
    return misread and len(stem) > 4 and any(Levenshtein.distance(start, stem) <= 1 for start in beginnings)
