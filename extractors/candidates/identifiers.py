"""Runs of digits of a known length, policy numbers, and the check digits that prove a reading."""

import re
from collections.abc import Iterator
from itertools import cycle

from stdnum.ru import inn

from extractors.language.morphology import is_word
from extractors.language.text import Mention, Text

_GROUPS = re.compile(r"\d+(?:(?:[ .\t-]| - |\n(?!\d\d?[.,)] [а-я]))\d+)*")
"""A number may run on to the next line, but not into the number of the form's next item."""
_SNILS_GROUPS = [3, 3, 3, 2]
_POLICY_NUMBER = re.compile(
    r"(?<![\w/-])(?![А-Я]{6})(?:(?P<series>[A-ZА-Я]{1,5}|\d{2,4})[ ,]{1,2}(?:№|[Нн]омер)\s?"
    r"|[A-ZА-Я]{2,4}[ \n](?=\d{4}|\d{2,3}[-/]\d)"
    r"|(?<=№ )[A-ZА-Я]{1,4}\s(?=\d\d))?"
    r"[A-ZА-Я\d]+(?:(?: ?[-–—/] ?\n?|\.(?=\d))[A-ZА-Я\d]+| \d{3,}(?![.,]\d)| [A-ZА-Я]{2,3}\.? \d{3,})*(?![а-яё\w])"
)
_MIXED_CASE = re.compile(
    r"(?<![а-яА-Я])(?=[а-я]{0,2}[А-Я])[а-яА-Я]{2,3}(?=[ -]?\d{3})"
    r"(?<!От|По|До|На|За|Из|Ул|Кв|Ст)(?<!Тел|Код|Исх|Рег|Таб)"
)
"""OCR gives some capitals of a series in lower case, as their shapes are the same."""
_SHOUTED_WORD = re.compile(r"[А-Я]{5,}")
_NO_SERIES = {"ИНН", "БИК", "ОГРН", "КПП", "ОТ", "РФ"}


def digit_runs(text: Text, length: int) -> list[Mention[str]]:
    """Numbers of just so many digits, written whole or in groups."""
    found = []
    for run in _GROUPS.finditer(text.plain):
        groups = list(re.finditer(r"\d+", run[0])) if len(run[0]) >= length else []
        whole = [[group] for group in groups if len(group[0]) == length]
        for part in whole or _grouped(run[0], groups, length):
            digits = "".join(group[0] for group in part)
            if digits.isascii():
                found.append(Mention(run.start() + part[0].start(), run.start() + part[-1].end(), digits))
    return [mention for mention in found if not text.is_in_date(mention.start) and not text.is_in_date(mention.end - 1)]


def _grouped(run: str, groups: list[re.Match[str]], length: int) -> Iterator[list[re.Match[str]]]:
    """The whole run, or the cells of it that make up the length: a neighbouring cell may begin with a number."""
    edges = [
        0,
        *(index for index, group in enumerate(groups) if index and run[group.start() - 1] in "\t\n"),
        len(groups),
    ]
    for index, first in enumerate(edges):
        for last in edges[index + 1 : index + 1 + length]:
            whole_cells = last - first == len(groups) or edges.index(last) - index < 3
            sizes = [len(group[0]) for group in groups[first:last]]
            if whole_cells and sum(sizes) == length and sizes[:-1] != _SNILS_GROUPS:
                yield groups[first:last]


def policy_numbers(text: Text) -> list[Mention[str]]:
    found = []
    printed = _MIXED_CASE.sub(lambda match: match[0].upper(), text.printed)
    # The words of a title in capitals are no part of the number after it.
    printed = _SHOUTED_WORD.sub(lambda match: match[0].lower() if is_word(match[0].lower()) else match[0], printed)
    for match in _POLICY_NUMBER.finditer(printed):
        start = match.start()
        if (head := re.match(r"([А-Я]+)[ ,]+(?:№ ?)?", match[0])) and head[1] in _NO_SERIES:
            start += head.end()
        number = printed[start : match.end()]
        if sum(char.isdecimal() for char in number) >= 4 and not text.is_in_date(start):
            number = re.sub(r"\s*([-/])\s*", r"\1", re.sub("[–—]", "-", number.replace(". ", " ")))
            found.append(Mention(start, match.end(), re.sub(r"[\s,]+(?:№|[Нн]омер)\s?|\s", " ", number)))
    return found


def inn_is_valid(number: str) -> bool:
    return bool(inn.is_valid(number))


def mrz_check_digit(digits: str) -> str:
    return str(sum(int(digit) * weight for digit, weight in zip(digits, cycle((7, 3, 1)))) % 10)
