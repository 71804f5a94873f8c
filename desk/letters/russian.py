"""Sums, clauses and greetings as a business letter spells them."""

import re
from decimal import Decimal

from babel import Locale
from num2words import num2words

_RUBLES = {"one": "рубль", "few": "рубля", "many": "рублей"}
_KOPECKS = {"one": "копейка", "few": "копейки", "many": "копеек"}
_ABBREVIATED = re.compile(r"\d\s(дн|мес|г|руб|коп)\.$")
_ADDRESSES = {("вич", "ьич", "мич", "кич", "тич", "оглы"): "Уважаемый", ("вна", "чна", "кызы"): "Уважаемая"}


def figures(amount: Decimal) -> str:
    return f"{amount:,.2f}".replace(",", "\u00a0").replace(".", ",")


def rubles(amount: Decimal) -> str:
    return f"{figures(amount)}\u00a0руб."


def sum_in_words(amount: Decimal) -> str:
    """Kopecks stay in figures, as on a payment order."""
    whole, kopecks = divmod(round(amount * 100), 100)
    form = Locale("ru").plural_form
    return f"{num2words(whole, lang='ru').capitalize()} {_RUBLES[form(whole)]} {kopecks:02} {_KOPECKS[form(kopecks)]}"


def clause(number: str) -> str:
    """`10.6.4.1 а` is cited as `подп. «а» п. 10.6.4.1`."""
    if lettered := re.fullmatch(r"([\d.]+) ?([а-я])\)?", number):
        return f"подп.\u00a0«{lettered[2]}» п.\u00a0{lettered[1]}"
    return f"п.\u00a0{number}" if number[:1].isdigit() else number


def greeting(name: str | None) -> str:
    """By name only when the patronymic shows the gender."""
    _, *given = (name.title() if name and name.isupper() else name or "-").split()
    for endings, address in _ADDRESSES.items():
        if len(given) > 1 and given[-1].lower().endswith(endings):
            return f"{address} {' '.join(given)}!"
    return "Здравствуйте!"


def with_initials(full_name: str) -> str:
    """«Петров Иван Ильич» signs as «И. И. Петров». A name in any other shape stays as it was typed."""
    surname, *given = full_name.split()
    if len(given) != 2 or "." in full_name or not greeting(full_name).startswith("Уважаем"):
        return full_name
    return "\u00a0".join([*(f"{name[0]}." for name in given), surname])


def first_sentence(text: str) -> str:
    """In the rules' reasons and the readers' problems it states the fact; what follows is advice to the handler."""
    return cited(re.split(r"(?<=[а-яё\d)»]\.) (?=[А-ЯЁ][а-яё])", text, maxsplit=1)[0], None)


def cited(text: str, number: str | None) -> str:
    """One sentence that ends with its clause."""
    text = text.strip()
    if number is None:
        return text if text.endswith((".", "!", "?")) else f"{text}."
    return f"{text if _ABBREVIATED.search(text) else text.removesuffix('.')} ({clause(number)} Правил)."
