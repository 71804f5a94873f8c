"""Sets of ICD-10 codes, written as `S06.0` or `C00-C97`."""

import re
from collections.abc import Iterable
from functools import cache, lru_cache
from typing import Annotated, TypeAlias

from pydantic import AfterValidator, BeforeValidator

from rules.model.errors import BadValue
from rules.model.value_parsing import parse_icd10


def _split(raw: object) -> object:
    return re.findall(r"[^\s,;]+", re.sub(r"\s*[-–—]\s*", "-", raw)) if isinstance(raw, str) else raw


def _checked(entries: tuple[str, ...]) -> tuple[str, ...]:
    ranges = [[parse_icd10(end) for end in entry.split("-", 1)] for entry in entries]
    for ends in ranges:
        if ends[0][: len(ends[-1])] > ends[-1]:
            raise BadValue(f"the range {'-'.join(ends)} runs backwards", f"диапазон {'-'.join(ends)} задан наоборот")
    return tuple("-".join(ends) for ends in ranges)


Codes: TypeAlias = Annotated[tuple[str, ...], BeforeValidator(_split), AfterValidator(_checked)]

EXTERNAL_CAUSES = ("V01-Y98",)
INJURIES = ("S00-T98", *EXTERNAL_CAUSES)
FRACTURES = (*(f"S{digit}2" for digit in range(10)), "T02", "T08", "T10", "T12", "T14.2")
SELF_HARM = ("X60-X84", "Y87.0")
UNDETERMINED_INTENT = ("Y10-Y34",)
AFTER_INJURY = ("F07", "F43", "G00-H95", "M00-M99", "R00-R99", "Z00-Z99")
"""Not injuries, yet often what an injury leaves behind."""


@cache
def _bounds(entries: tuple[str, ...]) -> tuple[tuple[str, str], ...]:
    return tuple((ends[0], ends[-1]) for ends in (entry.split("-") for entry in entries))


@lru_cache(maxsize=4096)
def within(code: str, entries: tuple[str, ...]) -> bool:
    """An entry takes in its subdivisions: S06 holds S06.0, and S06.0 holds S06.00."""
    return any(low <= code and code[: len(high)] <= high for low, high in _bounds(entries))


def matching(codes: Iterable[str], entries: tuple[str, ...]) -> list[str]:
    return [code for code in codes if within(code, entries)]


def category(code: str) -> str:
    """A disease, whatever its form or site: I21 for I21.0."""
    return code[:3]
