"""Turns a value as JSON or a person gives it into its Python type: tolerant of spelling, strict about meaning.

Every parser raises `BadValue`, whose message quotes the value and says how to write it.
"""

import re
import unicodedata
from collections.abc import Callable, Iterable
from datetime import date
from decimal import Decimal
from difflib import get_close_matches
from fractions import Fraction
from typing import TypeAlias, TypeVar

from rules.model.errors import BadValue
from rules.model.vocabulary import FactSpec, ValueType

Value: TypeAlias = bool | int | Decimal | date | str | dict[str, Decimal]
_Choice = TypeVar("_Choice", bound=int | str)

KOPECK = Decimal("0.01")
_LARGEST = Decimal(10) ** 13
_YEARS = range(1900, 2200)
_ISO_DATE = re.compile(r"(\d{4})-(\d\d)-(\d\d)")
_PLAIN_NUMBER = re.compile(r"\d{1,12}(?:\.\d\d?)?")
_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200c\u200d\u200e\u200f\u2060\ufeff\u00ad"))
_MONTHS = {
    stem: number
    for names in (
        "янв фев мар апр мая июн июл авг сен окт ноя дек",
        "янв фев мар апр май июн июл авг сен окт ноя дек",
        "jan feb mar apr may jun jul aug sep oct nov dec",
    )
    for number, stem in enumerate(names.split(), 1)
}
_YES = {"true", "yes", "y", "1", "on", "да", "истина"}
_NO = {"false", "no", "n", "0", "off", "нет", "ложь"}
_ROMAN = {"i": "1", "ii": "2", "iii": "3"}
_CHOICE_WORDS = _ROMAN | {"первая": "1", "вторая": "2", "третья": "3", "ребенок_инвалид": "child"}
_LATIN_TWINS = str.maketrans("АВСЕНКМОРТХУ,", "ABCEHKMOPTXY.")
_LETTERED_ITEMS = str.maketrans("ae", "ае")


def _bad(raw: object, english: str, russian: str) -> BadValue:
    shown = str(raw) if len(str(raw)) <= 60 else f"{str(raw)[:60]}…"
    return BadValue(f'"{shown}" {english}', f"«{shown}» — {russian}")


def parse_text(raw: object) -> str:
    if isinstance(raw, bool) or not isinstance(raw, str | int | Decimal | float):
        raise _bad(raw, "is not text", "здесь нужен текст")
    text = str(raw) if str(raw).isprintable() else str(raw).translate(_INVISIBLE)
    text = " ".join(unicodedata.normalize("NFC", text).split())
    if not text:
        raise BadValue("is empty", "значение не заполнено")
    if not text.isprintable():
        shown = "".join(letter if letter.isprintable() else "?" for letter in text)
        raise _bad(shown, "holds control characters", "содержит управляющие символы")
    return text


def parse_date(raw: object) -> date:
    if isinstance(raw, date):
        year, month, day = raw.year, raw.month, raw.day
    elif isinstance(raw, str) and (iso := _ISO_DATE.fullmatch(raw)):
        year, month, day = map(int, iso.groups())
    elif parts := isinstance(raw, str | int) and _date_parts(parse_text(raw).lower()):
        year, month, day = parts
    else:
        raise _bad(raw, "is not a date: write 2025-07-31 or 31.07.2025", "не дата: пишите 31.07.2025 или 2025-07-31")
    if year not in _YEARS:
        raise _bad(raw, "has an impossible year", "такого года быть не может")
    try:
        return date(year, month, day)
    except ValueError:
        raise _bad(raw, "is not in the calendar", "такой даты нет в календаре") from None


def _date_parts(text: str) -> tuple[int, int, int] | None:
    day_text = re.sub(r"(?:[t ]\d\d?:\d\d(?::\d\d(?:\.\d+)?)? ?(?:z|[+-]\d\d:?\d\d)?| ?(?:г\.?|года))$", "", text)
    if found := re.fullmatch(r"(\d\d)(\d\d)((?:19|20)\d\d)", day_text):  # no month is the 19th or the 20th
        return int(found[3]), int(found[2]), int(found[1])
    if found := re.fullmatch(r"(\d{4})[-./](\d\d?)[-./](\d\d?)", day_text) or re.fullmatch(
        r"((?:19|20)\d\d)(\d\d)(\d\d)", day_text
    ):
        return int(found[1]), int(found[2]), int(found[3])
    if found := re.fullmatch(r"(\d\d?)([-./ ]) ?(\d\d?)\2 ?(\d{4}|\d\d)", day_text):
        day, month = int(found[1]), int(found[3])
        if len(found[4]) == 2:
            raise _bad(text, "is ambiguous: give the year in four digits", "неоднозначно: укажите год четырьмя цифрами")
        if found[2] == "/" and day != month and max(day, month) <= 12:
            raise _bad(
                text,
                "is ambiguous: the day or the month may come first. Write 2025-07-31 or 31.07.2025",
                "неясно, где день, а где месяц: пишите 31.07.2025 или 2025-07-31",
            )
        return (int(found[4]), day, month) if found[2] == "/" and month > 12 else (int(found[4]), month, day)
    day_text = re.sub(r"^([a-z]+)\.? (\d\d?),?", r"\2 \1", day_text)
    found = re.fullmatch(r"[«\"]?(\d\d?)[»\"]?[ -]([a-zа-я]{3})[a-zа-я]{0,6}\.?[ -](\d{4})", day_text)
    return (int(found[3]), _MONTHS[found[2]], int(found[1])) if found and found[2] in _MONTHS else None


def parse_number(raw: object) -> Decimal:
    """A rate, share or level. None of these runs to thousands, so a lone comma is a decimal comma."""
    if isinstance(raw, str):
        return _decimal(raw, re.sub(r" ?(?:%|‰|г/л|g/l)$", "", parse_text(raw).lower()).replace(",", "."))
    return _decimal(raw, str(raw))


def parse_money(raw: object) -> Decimal:
    if _PLAIN_NUMBER.fullmatch(str(raw)):
        return Decimal(str(raw)).quantize(KOPECK)
    amount = _decimal(raw, _plain_money(raw) if isinstance(raw, str) else str(raw))
    if amount != amount.quantize(KOPECK):
        raise _bad(raw, "has fractions of a kopeck", "в сумме не может быть долей копейки")
    return amount.quantize(KOPECK)


def _plain_money(raw: str) -> str:
    text = re.sub(r"^(?:₽|rub) ?| ?(?:₽|руб(?:\.|лей|ля|ль)?|р\.?|rub|rur)$", "", parse_text(raw).lower())
    if re.fullmatch(r"[1-9]\d{0,2}[.,]\d{3}", text):
        raise _bad(
            raw,
            "is ambiguous: thousands or a fraction? Write 1000.00 or 1 000,00",
            "неясно, тысячи это или дробь: пишите 1 000,00 или 1000.00",
        )
    grouped = re.fullmatch(r"([1-9]\d{0,2}([ .,'’])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?", text)
    return f"{grouped[1].replace(grouped[2], '')}.{grouped[3] or 0}" if grouped else text.replace(",", ".")


def _decimal(raw: object, text: str) -> Decimal:
    if not re.fullmatch(r"[-+−]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d\d?)?", text) or len(text) > 40:
        raise _bad(raw, "is not a number", "не число")
    number = Decimal(text.replace("−", "-"))
    if number < 0:
        raise _bad(raw, "is negative", "значение не может быть отрицательным")
    if number >= _LARGEST:
        raise _bad(raw, "is too large", "слишком большое значение")
    return Decimal(f"{abs(number):f}")


def parse_percent(raw: object) -> Decimal:
    if (percent := parse_number(raw)) > 100:
        raise _bad(raw, "is more than 100%", "больше 100%")
    return percent


def parse_share(raw: object) -> str:
    """A part of the whole, from "2/6", "½", "0,5" or "50%"."""
    text = re.sub(r" ?дол[а-я]*$", "", unicodedata.normalize("NFKC", parse_text(raw)).lower())
    if found := re.fullmatch(r"([0-9]{1,6}) ?[/⁄] ?([1-9][0-9]{0,5})", text):
        share = Fraction(int(found[1]), int(found[2]))
    elif re.fullmatch(r"[0-9]{1,3}(?:[.,][0-9]{1,6})? ?%?", text):
        share = Fraction(parse_number(text)) / (100 if text.endswith("%") else 1)
    else:
        share = Fraction(0)
    if not 0 < share <= 1:
        raise _bad(raw, "is not a share such as 1/3 or 50%", "не доля; пример: 1/3 или 50%")
    return str(share)


def parse_count(raw: object) -> int:
    number = parse_number(raw)
    if number != int(number) or (isinstance(raw, str) and re.search(r"[.,]\d{3}", raw)):
        raise _bad(raw, "is not a whole number", "нужно целое число")
    if number > 10_000:
        raise _bad(raw, "is too large", "слишком большое значение")
    return int(number)


def parse_flag(raw: object) -> bool:
    word = str(raw).strip().lower()
    if word not in _YES and word not in _NO:
        raise _bad(raw, "is neither true nor false", "нужно «да» или «нет» (true или false)")
    return word in _YES


def parse_name(raw: object) -> str:
    """The name of a risk, kind or option, in whatever case it was typed."""
    return parse_text(raw).lower().replace("ё", "е").replace(" ", "_").replace("-", "_")


def parse_choice(raw: object, choices: Iterable[_Choice]) -> _Choice:
    by_name = {str(choice): choice for choice in choices}
    word = re.sub(r"_группа$|\.0+$", "", parse_name(raw))
    if (word := _CHOICE_WORDS.get(word, word)) not in by_name:
        raise unknown_name(parse_text(raw), by_name, "value", "неизвестное значение")
    return by_name[word]


def unknown_name(name: str, known: Iterable[str], what: str, what_ru: str, field: str | None = None) -> BadValue:
    """Offers the nearest known name, or else all of them."""
    names, shown = list(known), name[:60]
    if near := get_close_matches(shown.lower(), names, 1, 0.75):
        hint, hint_ru = f'did you mean "{near[0]}"?', f"возможно, имелось в виду «{near[0]}»"
    else:
        hint, hint_ru = f"known: {', '.join(names) or 'none'}", f"допустимы: {', '.join(names) or 'нет'}"
    return BadValue(f'unknown {what} "{shown}"; {hint}', f"{what_ru} «{shown}»; {hint_ru}", field)


def parse_icd10(raw: object) -> str:
    code = parse_text(raw).upper().replace(" ", "").translate(_LATIN_TWINS)
    if not (found := re.fullmatch(r"([A-Z][0-9]{2})\.?([0-9]{1,3})?[*+†]?", code)):
        raise _bad(raw, "is not an ICD-10 code such as S42.0", "не код МКБ-10; пример: S42.0")
    return f"{found[1]}.{found[2]}" if found[2] else found[1]


def parse_ground(raw: object) -> str:
    """`tk:81.1.2`, from that or from a citation such as "п. 2 ч. 1 ст. 81 ТК РФ"."""
    text = parse_text(raw).lower()
    if found := re.fullmatch(r"(?:(tk|тк|[a-z]\w*) ?: ?)?(\d+(?:\.\d+)*)(?:\. ?([а-яae]))?", text):
        law = "tk" if found[1] in (None, "тк") else found[1]
        return f"{law}:{found[2]}" + (f".{found[3].translate(_LETTERED_ITEMS)}" if found[3] else "")
    if article := re.search(r"\bст[а-я]*\.? ?(\d+)", text):
        part = re.search(r"\bч[а-я]*\.? ?(\d+)", text)
        item = re.search(r"\bп(?:ункт[а-я]*)?\.? ?(\d+(?:\.\d+)?)", text)
        letter = re.search(r"\b(?:пп|подп[а-я]*)\.? ?[«\"]?([а-я])\b", text)
        if item:
            return f"tk:{article[1]}.{part[1] if part else 1}.{item[1]}" + (f".{letter[1]}" if letter else "")
        return f"tk:{article[1]}"
    raise _bad(
        raw,
        'is not a ground such as "tk:81.1.2" (article, part, item)',
        "не основание увольнения; пример: п. 2 ч. 1 ст. 81 или tk:81.1.2",
    )


def parse_digits(raw: object) -> str:
    digits = re.sub(r"[ -]", "", parse_text(raw))
    if not re.fullmatch(r"[0-9]+", digits):
        raise _bad(raw, "must be digits only", "допустимы только цифры")
    return digits


def _parse_monthly_money(raw: object) -> dict[str, Decimal]:
    """From a mapping, or from text with a month and its sum on each line: "03.2025: 93 271,86"."""
    pairs: list[tuple[object, object]]
    if isinstance(raw, dict):
        pairs = list(raw.items())
    else:
        lines = [line.strip() for line in re.split(r"[\n;]", str(raw)) if line.strip()]
        pairs = [
            (month, amount) for month, amount, *_ in ([*re.split(r"\s*[:=—]\s*|\s+", x, maxsplit=1), ""] for x in lines)
        ]
    income: dict[str, Decimal] = {}
    for raw_month, amount in pairs:
        if (month := _parse_month(raw_month)) in income:
            raise _bad(raw_month, "is given twice: add its sums up", "месяц указан дважды: сложите его суммы")
        income[month] = parse_money(amount)
    return dict(sorted(income.items()))


def _parse_month(raw: object) -> str:
    found = re.fullmatch(r"(\d{4})[-./](\d\d?)|(\d\d?)[-./](\d{4})", str(raw).strip())
    year, month = (int(found[1] or found[4]), int(found[2] or found[3])) if found else (0, 0)
    if year not in _YEARS or not 1 <= month <= 12:
        raise _bad(raw, "is not a month such as 2025-03", "не месяц; пример: 03.2025")
    return f"{year}-{month:02}"


_PARSERS: dict[ValueType, Callable[[object], Value]] = {
    ValueType.PERSON: parse_text,
    ValueType.TEXT: parse_text,
    ValueType.DIGITS: parse_digits,
    ValueType.DATE: parse_date,
    ValueType.MONEY: parse_money,
    ValueType.NUMBER: parse_number,
    ValueType.COUNT: parse_count,
    ValueType.FLAG: parse_flag,
    ValueType.ICD10: parse_icd10,
    ValueType.GROUND: parse_ground,
    ValueType.MONTHLY_MONEY: _parse_monthly_money,
    ValueType.SHARE: parse_share,
}


def parse_value(spec: FactSpec, raw: object) -> Value:
    """Raises `BadValue` (a ValueError), with the cause, when `raw` is no value of this fact."""
    if spec.type is ValueType.CHOICE:
        return parse_choice(raw, spec.choices)
    if spec.name == "percent":
        return parse_percent(raw)
    if spec.name == "cause_code":
        return parse_digits(raw).zfill(2)  # a spreadsheet makes 2 of "02"
    return _PARSERS[spec.type](raw)
