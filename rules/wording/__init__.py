"""What the rules say, in Russian and English. Private. The sentences are in the YAML files beside this one.

An entry is a code, then its sentence in each language. The codes in `reasons/` are public: never rename one.
"""

from collections.abc import Iterable, Mapping
from datetime import date
from decimal import Decimal
from functools import cache
from importlib.resources import files
from typing import NamedTuple

import yaml

from rules.model.vocabulary import KINDS, Kind


class Words(NamedTuple):
    ru: str
    en: str


class Rubles(NamedTuple):
    """Marks a number as money, for printing."""

    amount: Decimal


_LAWS = {
    "tk": Words("ТК РФ", "Labour Code"),
    "fz79": Words("Закона № 79-ФЗ", "Law 79-FZ"),
    "fz53": Words("Закона № 53-ФЗ", "Law 53-FZ"),
}


@cache
def section(name: str) -> dict[str, Words]:
    """One file, or a folder of them."""
    folder = files(__name__) / name
    sources = folder.iterdir() if folder.is_dir() else [files(__name__) / f"{name}.yaml"]
    loader = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
    return {
        key: Words(*pair)
        for source in sources
        if source.name.endswith(".yaml")
        for key, pair in yaml.load(source.read_text("utf-8"), loader).items()
    }


def label(group: str, name: object) -> Words:
    return section("labels")[f"{group}.{name}"]


def say(part: str, code: str, values: Mapping[str, object]) -> Words:
    template, shown = section(part)[code], {name: in_words(value) for name, value in values.items()}
    return Words(
        template.ru.format_map({name: words.ru for name, words in shown.items()}).strip(),
        template.en.format_map({name: words.en for name, words in shown.items()}).strip(),
    )


def in_words(value: object) -> Words:
    match value:
        case Words():
            return value
        case Kind():
            return Words(f"«{KINDS[value].ru}»", f'"{KINDS[value].en}"')
        case Rubles(amount):
            english = f"{amount:,.2f}"
            return Words(english.replace(",", "\u00a0").replace(".", ",") + "\u00a0₽", f"{english} RUB")
        case bool():
            return Words("да", "yes") if value else Words("нет", "no")
        case date():
            return Words(f"{value:%d.%m.%Y}", value.isoformat())
        case Decimal():
            return Words(f"{value.normalize():f}".replace(".", ","), f"{value.normalize():f}")
        case list():
            return listed(value)
        case _:
            return Words(str(value), str(value))


def listed(values: Iterable[object], ru: str = ", ", en: str = ", ") -> Words:
    words = [in_words(value) for value in values]
    return Words(ru.join(one.ru for one in words), en.join(one.en for one in words))


def either(values: Iterable[object]) -> Words:
    return listed(values, " или ", " or ")


def fact_title(kind: Kind, name: str) -> Words:
    spec = KINDS[kind].facts[name]
    return Words(f"«{spec.ru}»", f'"{spec.en}"')


def field_title(path: str) -> Words:
    """Of a manifest's field, given as `policy.paid_before[0].paid_on`."""
    parts = path.split(".")
    return label("term", parts[2]) if parts[:2] == ["policy", "terms"] else label("manifest", parts[-1])


def ground_in_words(ground: str) -> Words:
    law, _, path = ground.partition(":")
    article, *rest = path.split(".")
    if law not in _LAWS:
        return Words(ground, ground)
    letter = rest.pop() if rest and not rest[-1].isdigit() else None
    parts = [f"подп. «{letter}»"] if letter else []
    if law == "fz53":  # its articles have items but no parts
        parts += [f"п. {item}" for item in rest]
    else:
        parts += [f"п. {'.'.join(rest[1:])} ч. {rest[0]}"] if len(rest) > 1 else [f"ч. {part}" for part in rest]
    return Words(" ".join([*parts, f"ст. {article} {_LAWS[law].ru}"]), f"{_LAWS[law].en} {path}")
