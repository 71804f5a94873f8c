"""Turns the model's answer into a value parsed from the page's own words, or into nothing."""

import re
from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from extractors.candidates import parse_fact
from extractors.language.negation import stance
from extractors.llm.quotes import Stretch
from extractors.llm.transcript import Transcript
from rules.model.value_parsing import Value, parse_value
from rules.model.vocabulary import KINDS, FactSpec, Kind, ValueType

_SUM = FactSpec("sum", ValueType.MONEY, "Сумма", "Sum")
_INTOXICATED = KINDS[Kind.MEDICAL_CERTIFICATE].facts["intoxicated"]
_MONTHS = ("янв", "фев", "мар", "апр", "ма[йя]", "июн", "июл", "авг", "сен", "окт", "ноя", "дек")
# The rest of the sentence can reverse these: «нет», «в моче», an item before the article.
_READ_IN_CONTEXT = {ValueType.FLAG, ValueType.CHOICE, ValueType.NUMBER, ValueType.COUNT, ValueType.GROUND}


@dataclass(frozen=True)
class Grounded:
    value: Value
    span: Stretch
    """The words of the value."""
    quote: Stretch
    plain: bool = True
    """The page leaves no room for another reading: no question mark, and no rival in the same sentence."""


def ground(spec: FactSpec, answer: dict[str, Any] | None, transcript: Transcript) -> Grounded | None:
    if answer is None:
        return None
    if spec.type is ValueType.MONTHLY_MONEY:
        return _ground_months(answer, transcript)
    if not (quote := transcript.find(answer["quote"])):
        return None
    if spec.hint:
        return None if _denies_drink(spec, quote, transcript) else Grounded(True, quote, quote, plain=False)
    said = answer["value"]
    if spec.type in (ValueType.FLAG, ValueType.CHOICE):
        claimed, places = _valid(spec, said), [quote, transcript.sentences(quote)]
    else:
        claimed = _claimed(spec, transcript.unmask(said))
        places = [_whole_sum(place, transcript) for place in (transcript.find(said, quote), quote) if place]
    span = next((place for place in places if _parsed(spec, transcript.printed(place)) == claimed), None)
    if claimed is None or span is None:
        return None
    plain = stance(transcript.paper.text, *span) != "doubted" and "?" not in transcript.printed(span)
    if spec.type in _READ_IN_CONTEXT:
        in_context = _parsed(spec, transcript.printed(transcript.sentences(span)))
        if in_context not in (None, claimed):
            return None
        plain &= in_context is not None
    return Grounded(claimed, span, Stretch(min(span.start, quote.start), max(span.end, quote.end)), plain)


def transcribed(spec: FactSpec, answer: dict[str, Any] | None) -> Value | None:
    """A value seen in an image, where there are no words of ours to check it against."""
    if answer is None or not answer.get("quote", "").strip():
        return None
    if spec.type in (ValueType.FLAG, ValueType.CHOICE):
        return _valid(spec, answer["value"])
    return _parsed(spec, answer["value"])


def _denies_drink(spec: FactSpec, quote: Stretch, transcript: Transcript) -> bool:
    """Medical papers often say «признаков опьянения нет», and that is no finding."""
    quoted, whole = (_parsed(_INTOXICATED, transcript.printed(span)) for span in (quote, transcript.sentences(quote)))
    return spec.name == "mentions_intoxication" and quoted is not None and whole is False


def _ground_months(answer: dict[str, Any], transcript: Transcript) -> Grounded | None:
    """Models drop and repeat the items of a list, so the rows must add up to the printed total."""
    total = ground(_SUM, answer["total"], transcript)
    rows = [(row["month"], ground(_SUM, row, transcript)) for row in answer["rows"]]
    months: dict[str, Decimal] = {}
    spans = []
    for month, row in rows:
        if not row or not isinstance(row.value, Decimal) or not _names_month(month, row, transcript):
            return None
        months[month] = months.get(month, Decimal(0)) + row.value
        spans.append(row.span)
    if not total or not spans or sum(months.values()) != total.value:
        return None
    table = Stretch(min(span.start for span in spans), max(span.end for span in spans))
    return Grounded(dict(sorted(months.items())), table, total.quote)


def _names_month(month: str, row: Grounded, transcript: Transcript) -> bool:
    if not (parts := re.fullmatch(r"((?:19|20)[0-9]{2})-(0[1-9]|1[0-2])", month)):
        return False
    plain, number = transcript.paper.plain, int(parts[2])
    around = f"{plain[row.quote.start : row.span.start]} {plain[row.span.end : row.quote.end]}"
    return parts[1] in plain and bool(re.search(rf"\b(?:0?{number}\b|{_MONTHS[number - 1]})", around))


def _whole_sum(span: Stretch, transcript: Transcript) -> Stretch:
    """«500,00» is a word of its own in «12 500,00», but not a sum of its own."""
    touched = [
        span,
        *(Stretch(s.start, s.end) for s in transcript.paper.text.sums if span.overlaps(Stretch(s.start, s.end))),
    ]
    return Stretch(min(place.start for place in touched), max(place.end for place in touched))


def _claimed(spec: FactSpec, said: str) -> Value | None:
    """Models are told to copy a value, but often give it in a standard form instead."""
    parsed = _parsed(spec, said)
    return _valid(spec, said) if parsed is None else parsed


def _parsed(spec: FactSpec, words: str) -> Value | None:
    value = parse_fact(spec, words)
    return None if value is None else _valid(spec, value)


def _valid(spec: FactSpec, raw: object) -> Value | None:
    with suppress(ValueError):
        return parse_value(spec, raw)
    return None
