"""The value of a fact in a short quote, with no page around it."""

import re
from collections.abc import Callable, Iterable
from decimal import Decimal

from extractors.candidates.dates import MONTH, month_number
from extractors.candidates.ethanol import blood_levels
from extractors.candidates.fractions import find_shares
from extractors.candidates.grounds import worded_grounds
from extractors.candidates.identifiers import digit_runs, policy_numbers
from extractors.candidates.pipeline import analyse
from extractors.language.cues import Cue
from extractors.language.declension import job_title
from extractors.language.negation import stance
from extractors.language.numerals import spelt_numbers
from extractors.language.text import Mention, Text
from rules.model.value_parsing import Value, parse_value
from rules.model.vocabulary import FactSpec, ValueType

_LONGEST_QUOTE = 4000
_DIGITS = {"account": 20, "bik": 9, "number": 12, "inn": 12, "cause_code": 2}
_WORDINGS: dict[str, dict[Value, Cue]] = {
    "group": {
        1: Cue(r"перв(?:ая|ой|ую)", r"(?<![\w.])[i1](?![\w.])"),
        2: Cue(r"втор(?:ая|ой|ую)", r"(?<![\w.])(?:ii|2)(?![\w.])"),
        3: Cue(r"треть(?:я|ей|ю)", r"(?<![\w.])(?:iii|3)(?![\w.])"),
        "child": Cue("ребен~ инвалид~"),
    },
    "manner": {
        "illness": Cue("заболевани~", "ненасильственн~"),
        "accident": Cue("несчастн~ случа~"),
        "suicide": Cue("самоубийств~", "суицид~"),
        "homicide": Cue("убийств~"),
    },
    "role": {
        "passenger": Cue("пассажир~"),
        "driver": Cue("водител~", "управля~", "за рулем"),
        "pedestrian": Cue("пешеход~"),
    },
    "first_time": {True: Cue("впервые", "первичн~"), False: Cue("повторн~")},
    "intoxicated": {True: Cue("опьян~", "нетрезв~", "пьян~", "алкогольн~ интоксикаци~"), False: Cue("трезв~")},
    "at_work": {
        True: Cue(
            "производственн~ | на производстве | с производством | на рабочем месте | на работе",
            "(?:трудовых|служебных) обязанностей",
        ),
        False: Cue("бытов~", "в быту", "непроизводственн~"),
    },
    "part_time": {True: Cue("совместител~"), False: Cue("основн(?:ой|ая|ым|ое|ому)")},
}
_NO_PROBATION = Cue("без испыта~", "испыта~ ... не (?:устанавлива|установлен|предусм)~")
_MONTH_ROW = re.compile(rf"(?:(?P<name>{MONTH})\.?\s*|(?<![\d.])(?P<number>0[1-9]|1[0-2])[./])(?P<year>20\d\d)(?!\d)")


def parse_quote(spec: FactSpec, quote: str) -> Value | None:
    if len(quote) > _LONGEST_QUOTE:
        return None
    text = analyse(quote)
    values = list(_worded(text, _WORDINGS[spec.name]) if spec.name in _WORDINGS else _PARSERS[spec.type](spec, text))
    if not values or any(value != values[0] for value in values):
        return None
    try:
        return parse_value(spec, values[0])
    except ValueError:
        return None


def _values(mentions: Iterable[Mention[Value]]) -> list[Value]:
    return [mention.value for mention in mentions]


def _worded(text: Text, wordings: dict[Value, Cue]) -> list[Value]:
    values: list[Value] = []
    for value, cue in wordings.items():
        for match in cue.all(text.plain):
            verdict = stance(text, *match.span())
            if verdict == "doubted":
                return []
            if verdict == "affirmed" or isinstance(value, bool):
                values.append(value if verdict == "affirmed" else not value)
    return values


def _dates(spec: FactSpec, text: Text) -> list[Value]:
    if text.periods and spec.name in ("start", "end"):
        return _values(period.value.first if spec.name == "start" else period.value.last for period in text.periods)
    return _values(text.dates)


def _numbers(spec: FactSpec, text: Text) -> list[Value]:
    if spec.name == "ethanol" and re.search("этанол|этилов|алкогол", text.plain):
        return _values(blood_levels(text))
    if spec.name == "probation_months" and _NO_PROBATION.search(text.plain):
        return [0]
    written = [Decimal(number.replace(",", ".")) for number in re.findall(r"\d{1,9}(?:[.,]\d{1,3})?", text.plain)]
    return [*written, *(Decimal(number.value) for number in spelt_numbers(text))]


def _codes(spec: FactSpec, text: Text) -> list[Value]:
    return _values(text.codes or analyse(f"МКБ-10: {text.printed}").codes)


def _free_text(spec: FactSpec, text: Text) -> list[Value]:
    if spec.name == "policy_number":
        return _values(policy_numbers(text))
    words = text.printed.strip(' «»".,;:\n\t').split()
    return [job_title(words) if spec.name == "position" else " ".join(words)] if words else []


def _digits(spec: FactSpec, text: Text) -> list[Value]:
    return (
        _values(digit_runs(text, _DIGITS[spec.name])) if spec.name in _DIGITS else list(re.findall(r"\d+", text.plain))
    )


def _monthly(spec: FactSpec, text: Text) -> list[Value]:
    income: dict[str, Decimal] = {}
    for row in _MONTH_ROW.finditer(text.plain):
        amount = next((found for found in text.sums if found.start >= row.end() and not found.guessed), None)
        if amount is None or amount.start - row.end() > 30:
            return []
        key = f"{row['year']}-{month_number(row['name']) if row['name'] else int(row['number']):02}"
        income[key] = income.get(key, Decimal(0)) + amount.value
    return [income] if income else []


_PARSERS: dict[ValueType, Callable[[FactSpec, Text], list[Value]]] = {
    ValueType.PERSON: lambda _, text: _values(text.names or text.short_names),
    ValueType.TEXT: _free_text,
    ValueType.DIGITS: _digits,
    ValueType.DATE: _dates,
    ValueType.MONEY: lambda _, text: _values([found for found in text.sums if not found.guessed] or text.sums),
    ValueType.NUMBER: _numbers,
    ValueType.COUNT: _numbers,
    ValueType.FLAG: lambda spec, text: [True] if spec.hint and text.tokens else [],
    ValueType.CHOICE: lambda _, text: [],
    ValueType.ICD10: _codes,
    ValueType.GROUND: lambda _, text: _values(text.grounds or worded_grounds(text.plain)),
    ValueType.MONTHLY_MONEY: _monthly,
    ValueType.SHARE: lambda _, text: _values(find_shares(text)),
}
