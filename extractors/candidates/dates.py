"""Dates in digits and in words, and the periods between them."""

import re
from collections.abc import Iterator
from datetime import date
from itertools import pairwise

from extractors.language.numerals import spelt_numbers
from extractors.language.text import Mention, Period, Text

_MONTHS = (
    "январ[ьяе]|янв|jan",
    "феврал[ьяе]|февр?|feb",
    "март[ае]?|мар|mar",
    "апрел[ьяе]|апр|apr",
    "ма[йяе]|may",
    "июн[ьяе]?|jun",
    "июл[ьяе]?|jul",
    "август[ае]?|авг|aug",
    "сентябр[ьяе]|сент?|sep",
    "октябр[ьяе]|окт|oct",
    "ноябр[ьяе]|нояб?|nov",
    "декабр[ьяе]|дек|dec",
)
MONTH = rf"(?<![а-яa-z])(?:{'|'.join(_MONTHS)})(?![а-яa-z])"
_YEARS = range(1900, 2100)
_CENTURY_PIVOT = 50
_LOOK_ALIKES = str.maketrans("оoзбil|", "0036111", " ")

_D = r"[\dоoзб]"
_DOT = r"\s?[.,]\s?"
_NUMERIC = [
    re.compile(pattern)
    for pattern in (
        rf"(?<!\d)(?<!\d[.,])(?P<d>{_D}?\d|\d{_D}){_DOT}(?P<m>{_D}{{2}}){_DOT}(?P<y>[12]{_D}{{3}})(?!\d)",
        r"(?<!\d)(?P<y>(?:19|20)\d\d)[-./](?P<m>\d\d)[-./](?P<d>\d\d)(?!\d)",
        r"(?<![\d/])(?<!\d[.,])(?P<d>\d\d?)\"?\s?[-/.,:\s]\s{0,2}(?P<m>\d\d)\s?[-/.,:\s]\s{0,2}(?P<y>(?:19|20)\d\d)(?!\d|[.,]\d\d\b)",
        r"(?<![\d./])(?P<d>\d\d?)[./](?P<m>\d)[./](?P<y>(?:19|20)\d\d)(?!\d)",
        r"(?<!\d)(?<!\d[.,/])(?P<d>\d\d?)[.,/](?P<m>\d\d)[.,/](?!20[. ]+\d\d?(?![\d.:]))(?P<y>\d\d)(?!\d|[./]\d)",
        r"(?:(?<=\bс )|(?<=\bпо )|(?<=\bот ))(?P<d>\d\d)-(?P<m>\d\d)-(?P<y>\d\d)(?![\d-])",
        r"(?<![\d.])(?P<d>\d\d)\.?(?P<m>\d\d)\.?(?P<y>(?:19|20)\d\d)(?!\d)",
        r"(?<!\d)(?<!\d[ .,-])(?P<d>\d ?\d)[ .-]{0,3}(?P<m>\d ?\d)[ .-]{0,3}"
        r"(?P<y>(?:1 ?9|2 ?0) ?\d ?\d)(?! ?\d|[.,]\d)",
        r"(?P<y>\d{4}) года\s(?P<m>[а-я]{3,8})\sмесяца\s(?P<d>\d\d?)\sчисла",
        r"число\W{0,4}(?P<d>\d\s?\d?)\W{0,4}месяц\W{0,4}(?P<m>\d\s?\d?|[а-я]{3,8})\W{0,4}год\W{0,4}(?P<y>\d(?:\s?\d){3})",
    )
]
_EITHER_ORDER = re.compile(
    r"(?<![\w./-])(?P<first>\d\d?)(?P<separator>[./-])(?P<second>\d\d?)(?P=separator)"
    r"(?P<year>(?:19|20)\d\d|(?<=/)\d\d)(?![\d/])"
)
_WITNESSES = {"/": 1, "-": 1, ".": 2}
"""With dots the month hardly ever comes first, so one such date is likelier a misprint."""
_MONTH = re.compile(MONTH)
_DAY_BEFORE = re.compile(r"(?:[\"<]\s?)?(?<![\dа-я])(?P<d>[\dоoзбil]?[\dоoзб]|\d \d)(?:-?(?:го|е))?[\s\"'>*.,)-]{0,5}$")
_NUMBERED_PLACE = re.compile(r"(?:№|(?:платформ|перрон|пут|вагон|мест|палат|кабинет|дом)[а-я]{0,2})\s\Z")
"""Its number and the day after it are not one day in spaced digits."""
_YEAR_AFTER = re.compile(
    r"[\s.,-]{0,4}(?:месяца\s)?(?P<y>(?:19|2[0о])\s?[\dозб]{2}(?![\d:])|\d\d(?=\s?г)|(?<=[a-z])\d\d(?![\d:]))"
)
_YEAR_ENDED = re.compile(r"го|[ыио]й|[ое]м|..\s?г")
_TIME = r"(?:\(?\d\d?\s?(?:[:.-]|ч[а-я]*\.?)\s?(?:\d\d\s?(?:м[а-я]*\.?)?)?\)?)"
_YEAR_WORD = r"(?:г(?:ода?|г)?\b\.?)"
_UNTIL = re.compile(
    rf"[\s.,\"]*{_YEAR_WORD}?[\s,]*(?:в?\s?{_TIME})?[\s,]*(?:п[оа0]?|до|no|-+|/)[\s:]*{_TIME}?\s*\"?\s*"
)
_SINCE = re.compile(rf"(?<![а-я])(?:со?|от|не\s(?:ранее|раньше)|начат[оа]?)\s{_TIME}?\s*\Z")
_AND_UNTIL = re.compile(
    rf"[\s.,]*{_YEAR_WORD}?\s*(?:в?\s?{_TIME})?[\s,]*"
    r"(?:(?:и|но|включительно|вплоть|непрерывно|без\sперерыв[а-я]+|(?:про)?(?:долж|дли)[а-я]+|действ[а-я]+)[\s,]+){0,4}"
    rf"(?:по|до|не\s(?:позднее|позже)|заканчивая)\s{_TIME}?\s*"
)
_OPEN_START = re.compile(
    rf"(?:(?<![а-я])[сc]\s*\"?|(?<![\d.,№/-])(?<!№ )(?<!\d:)(?=[\d.]+\s?-))(?P<d>\d\d?)\"?"
    rf"(?:\.(?P<m>\d\d)\.?|\s*(?P<month>{MONTH})\.?)?\s*(?:по|до|-)\s*$"
)


def month_number(word: str) -> int | None:
    return next((number for number, name in enumerate(_MONTHS, 1) if re.fullmatch(name, word)), None)


def find_dates(text: Text) -> Iterator[Mention[date]]:
    """With the start of a period such as «с 3 по 17 мая 2025», which borrows from its end."""
    taken: set[int] = set()
    whole = []
    for mention in (*_with_month_names(text), *_month_first(text.plain), *_numeric(text.plain)):
        if taken.isdisjoint(range(mention.start, mention.end)):
            taken.update(range(mention.start, mention.end))
            whole.append(mention)
    floor = 0
    for mention in sorted(whole, key=lambda mention: mention.start):
        # Between the two ends of a period, such figures are a time of day.
        has_start = floor and _joins_two_ends(text.plain, floor, mention.start)
        if not has_start and (first := _borrowed_start(text.plain, max(floor, mention.start - 30), mention)):
            yield first
        yield mention
        floor = mention.end


def find_periods(text: Text) -> Iterator[Mention[Period]]:
    for first, last in pairwise(text.dates):
        if _joins_two_ends(text.plain, first.end, last.start) or _runs_on(text.plain, first, last):
            yield Mention(first.start, last.end, Period(first, last))


def _joins_two_ends(plain: str, start: int, end: int) -> bool:
    return end - start < 50 and _UNTIL.fullmatch(plain, start, end) is not None


def _runs_on(plain: str, first: Mention[date], last: Mention[date]) -> bool:
    """«начиная с … и вплоть до …», «не ранее … и не позднее …»: a period, for all the words between its ends."""
    opened = _SINCE.search(plain, max(0, first.start - 30), first.start)
    return bool(opened and first.value <= last.value and _AND_UNTIL.fullmatch(plain, first.end, last.start))


def _borrowed_start(plain: str, floor: int, last: Mention[date]) -> Mention[date] | None:
    if not (match := _OPEN_START.search(plain, floor, last.start)):
        return None
    month = int(match["m"]) if match["m"] else month_number(match["month"] or "") or last.value.month
    first = _date(int(match["d"]), month, last.value.year - (month > last.value.month))
    end = max(match.end(part) for part in ("d", "m", "month"))
    return Mention(match.start("d"), end, first) if first and first <= last.value else None


def _month_first(plain: str) -> Iterator[Mention[date]]:
    """A date such as 04/15/2025 shows the order of the others that are written like it."""
    for separator, witnesses in _WITNESSES.items():
        found = [match for match in _EITHER_ORDER.finditer(plain) if match["separator"] == separator]
        readings = [
            (_date(int(second), int(first), _year(year)), _date(int(first), int(second), _year(year)))
            for first, second, year in (match.group("first", "second", "year") for match in found)
        ]
        shown = sum(bool(swapped and not usual) for swapped, usual in readings)
        denied = any(usual and not swapped for swapped, usual in readings)
        if not shown or (denied and separator == "."):
            continue
        for match, (swapped, usual) in zip(found, readings, strict=True):
            if swapped and usual and swapped != usual and (denied or shown < witnesses):
                yield Mention(*match.span(), usual, (swapped,))
            elif swapped and (usual or shown >= witnesses):
                yield Mention(*match.span(), swapped)


def _numeric(plain: str) -> Iterator[Mention[date]]:
    for pattern in _NUMERIC:
        for match in pattern.finditer(plain):
            month = month_number(match["m"]) if len(match["m"]) > 2 and match["m"].isalpha() else _number(match["m"])
            if value := _date(_number(match["d"]), month, _year(match["y"])):
                guessed = not "".join((match["d"] + match["y"]).split()).isdecimal()
                yield Mention(match.start(), match.end(), value, guessed=guessed)


def _with_month_names(text: Text) -> Iterator[Mention[date]]:
    for month in _MONTH.finditer(text.plain):
        day, year = _day_before(text, month.start()), _year_after(text, month.end())
        if day and year and (value := _date(day.value, month_number(month[0]), year.value)):
            yield Mention(day.start, year.end, value, in_words=day.in_words and year.in_words, guessed=day.guessed)


def _day_before(text: Text, position: int) -> Mention[int] | None:
    if match := _DAY_BEFORE.search(text.plain, max(0, position - 12), position):
        if " " in match["d"] and _NUMBERED_PLACE.search(text.plain, max(0, match.start() - 12), match.start()):
            return Mention(match.end("d") - 1, match.end(), _number(match["d"][-1]))
        return Mention(match.start(), match.end(), _number(match["d"]), guessed=not match["d"].isdecimal())
    spelt = list(spelt_numbers(text, max(0, position - 40), position))
    return spelt[-1] if spelt and position - spelt[-1].end <= 3 else None


def _year_after(text: Text, position: int) -> Mention[int] | None:
    if match := _YEAR_AFTER.match(text.plain, position):
        return Mention(position, match.end(), _year(match["y"]))
    spelt = next(spelt_numbers(text, position, position + 70), None)
    # «две тысячи двадцать» with its last word lost to a line break is not 2020.
    whole = spelt and _YEAR_ENDED.match(text.plain, spelt.end - 2)
    return spelt if spelt and whole and spelt.start - position <= 3 else None


def _number(digits: str) -> int:
    return int("".join(digits.translate(_LOOK_ALIKES).split()))


def _year(digits: str) -> int:
    year = _number(digits)
    return year if year >= 100 else year + (2000 if year < _CENTURY_PIVOT else 1900)


def _date(day: int, month: int | None, year: int) -> date | None:
    try:
        return date(year, month, day) if month and year in _YEARS else None
    except ValueError:
        return None
