"""Sums of money in digits and in words."""

import re
from collections.abc import Iterator
from decimal import Decimal
from itertools import pairwise

from extractors.language.numerals import spelt_numbers
from extractors.language.text import Mention, Text

_ROUBLES = r"(?:руб[а-я]*|р\b|₽|rub|rur)\.?"
_KOPECKS = rf"\)?\s*{_ROUBLES}\)?,?\s*(?P<kopecks>\d\d?)\s*коп"
_IN_DIGITS = re.compile(
    r"(?<![\d/])(?<!\d[.,-])(?P<whole>[1-9]\d{0,2}(?:[ \n']\d{3}){1,3}|(?!20[123])\d{4,5} \d{3}"
    r"|[1-9]\d{0,2}(?:[.,]\d{3}){1,3}|[1-9]\d{0,9}|0)"
    rf"(?:(?:[.,] ?|[-=]| (?=\d\d\s?руб))(?P<fraction>\d\d)|[.,](?P<tenths>\d)|"
    rf"(?:\s*\([^\d()]{{3,160}})?{_KOPECKS}[а-я]*)?(?![\d/%]|[.,-]\d)"
)
_AFTER_WORDS = re.compile(rf"{_KOPECKS}|\)?\s*{_ROUBLES}|\s*\)")
_CURRENCY = re.compile(rf"\s*(?:\([а-я\s]{{3,160}}\)?\s*)?{_ROUBLES}")
_LONGEST_IN_WORDS = 200
_SCALE = re.compile(r"\s*(?:(?P<thousand>тыс)|млн|миллион)")


def find_sums(text: Text) -> Iterator[Mention[Decimal]]:
    """A bare whole number counts too, as `guessed`: only its label can say that it is money."""
    for match in _IN_DIGITS.finditer(_rows_apart(text.plain)):
        if text.is_in_date(match.start()) or re.match(r"\s*коп", text.plain[match.end() : match.end() + 6]):
            continue
        kopecks = match["fraction"] or match["kopecks"] or f"{match['tenths'] or 0}0"
        value = Decimal(f"{re.sub(r'[^0-9]', '', match['whole']) or 0}.{int(kopecks):02}")
        if scale := _SCALE.match(text.plain, match.end()):
            value *= 1000 if scale["thousand"] else 1_000_000
        bare = match[0].isdecimal() and not scale and not _CURRENCY.match(text.plain, match.end())
        yield Mention(match.start(), match.end(), value, guessed=bare)
    for number in spelt_numbers(text):
        if (after := _AFTER_WORDS.match(text.plain, number.end)) and not _is_a_tail(text, number):
            value = Decimal(f"{number.value}.{int(after['kopecks'] or 0):02}")
            yield Mention(number.start, after.end(), value, in_words=True)


def _rows_apart(plain: str) -> str:
    """Prose may wrap inside a sum, but a table's row does not run on into the next."""
    lines = plain.split("\n")
    return "".join(line + ("\t" if "\t" in line + after else "\n") for line, after in pairwise([*lines, ""]))[:-1]


def _is_a_tail(text: Text, number: Mention[int]) -> bool:
    """Of a sum that began in digits, or in words on another line of its brackets."""
    before = text.plain[max(0, number.start - _LONGEST_IN_WORDS) : number.start]
    opened = before.rpartition("(")[2] if before.rfind("(") > before.rfind(")") else ""
    cut = text.plain.startswith(")", number.end) and any(spelt_numbers(text, number.start - len(opened), number.start))
    return cut or _SCALE.match(text.plain, number.start) is not None


def is_negative(text: Text, start: int, end: int) -> bool:
    """A minus clings to its sum or opens its cell, as a dash does not. Accountants also use brackets."""
    before, after = text.plain[max(0, start - 3) : start], text.plain[end : end + 2]
    return bool(re.search(r"(?:\s-|\t- )$", before) or (before.endswith("\t(") and after in (")\t", ")\n")))
