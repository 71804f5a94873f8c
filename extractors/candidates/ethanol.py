"""Levels of ethanol in blood, in g/l, as against urine, breath and other alcohols."""

import re
from collections.abc import Iterator
from decimal import Decimal

from extractors.language.cues import Cue
from extractors.language.negation import stance
from extractors.language.text import Mention, Text

ETHANOL = Cue(
    "этанол~",
    "этилов~(?: спирт~| алкогол~)?",
    "алкогол[ьяюе]м?",
    "алкоголеми~",
    "спирта?(?= в крови| крови)",
    "[cс]2[hн]5[oо][hн]",
)
# The last forms of «г/л» are what OCR makes of it.
_LEVEL = re.compile(
    r"(?<![\d.,])(?P<number>\d{1,4}(?: ?[.,] ?\d{1,3})?)(?: ?[±+] ?\d[.,]\d+)?\s*(?:\([а-я\s]+\)\s*)?"
    r"(?P<unit>промилл?е|‰|%[оo0.,]?|°/[оo0]+|г ?/ ?(?:л|дм)|(?:[гr][/и1|]?[лп]|[гr]/[пn1]|[ит]/?л)(?![а-яa-z])"
    r"|мг ?/ ?(?:мл|л|дл)|мг ?%)?(?![\d]|[.,:]\d)"
)
_UNIT = Cue("промилл?е", "‰", "%[оo0]", "г/л")
_PER_GRAM = {"мг/л": 1000, "мг/дл": 100, "мг%": 100}
_MEDIUM = Cue(
    "(?P<blood>кров[ьи]ю?|сыворотк~|плазм[аеы]) | моч[аеиу] | выдыхаем~ | выдох~ | воздух~ | слюн~ | мышц~ | алкотест~"
)
_OTHER_SUBSTANCE = Cue(
    "глюкоз~",
    "гемоглобин~",
    "бел[ок]~",
    "фибриноген~",
    "мочевин~",
    "креатинин~",
    "метанол~",
    "ацетон~",
    "билирубин~",
    "hb",
    "нь",
)
_LIMIT = Cue(
    "норм~ | предел~ | порог~ | допустим~ | референ~ | погрешност~ | стандарт~ | калибр~ | раствор~ | менее | ниже",
    "начиная с | чувствительност~",
)
_CALIBRATION = Cue("калибр~", "градуир~", "раствор~ (?:этанол|этилов)~")
_NOT_FOUND = Cue("не (?:обнаруж|выявл|найд)~", "отрицательн~", "не обн(?:ар)?", "н/о(?:бн)?", "отриц")
_BLOOD_CLEAR = Cue("крови(?: (?:и|ни|или)(?: в)? моче)? не (?:обнаруж|выявл|найд|оказал|содерж)~")
_RESULT = Cue("результат~", "концентраци~", "содержание", "количество", "значение", "обнаружен[оы]?")
_LETHAL_BEYOND_RECORD = 15


def blood_levels(text: Text) -> Iterator[Mention[Decimal]]:
    """Zero where ethanol was looked for and not found. `guessed` where the sample or the unit is not named."""
    only_blood = all(medium["blood"] for medium in _MEDIUM.all(text.plain))
    for term in ETHANOL.all(text.plain):
        start, end = text.sentence(term.start())
        if _CALIBRATION.search(text.plain, max(start, term.start() - 60), term.end()):
            continue
        if not re.search(r"\d|\bне\b|\bнет\b|отсут|отриц", text.plain[term.end() : end]) and _RESULT.match(
            text.plain, end
        ):
            end = text.sentence(end)[1]  # «Показатель: этанол», and the result on the next line.
        media = list(_MEDIUM.all(text.plain, start, end))
        levels = list(_levels(text, term, start, end))
        for level in levels:
            medium = _medium_of(text, level, media, levels)
            if medium is None or medium["blood"]:
                yield Mention(level.start, level.end, level.value, guessed=level.guessed or not (medium or only_blood))
        denied = stance(text, *term.span()) == "denied" or _NOT_FOUND.search(
            text.plain, text.sentence(term.start())[1], end
        )
        denied = denied or _BLOOD_CLEAR.search(text.plain, term.end(), end)
        if denied and _denied_in_blood(text, term, media, levels):
            yield Mention(term.start(), end, Decimal(0), in_words=True, guessed=not (media or only_blood))


def level_in_cell(text: Text, start: int, end: int, row: tuple[int, int]) -> list[Mention[Decimal]]:
    """What a table's cell gives as the result. Its unit may stand elsewhere in the row."""
    if _NOT_FOUND.match(text.plain, start, end):
        return [Mention(start, end, Decimal(0), in_words=True)]
    match = _LEVEL.match(text.plain, start, end)
    if not match:
        return []
    unit = (match["unit"] or "").replace(" ", "")
    value = Decimal(match["number"].replace(" ", "").replace(",", ".")) / _PER_GRAM.get(unit, 1)
    guessed = unit == "мг/л" or not (unit or _UNIT.search(text.plain, *row))
    return [Mention(*match.span("number"), value, guessed=guessed)] if value < _LETHAL_BEYOND_RECORD else []


def _levels(text: Text, term: re.Match[str], start: int, end: int) -> Iterator[Mention[Decimal]]:
    unit_named = _UNIT.search(text.plain, start, end)
    for match in _LEVEL.finditer(text.plain, max(start, term.start() - 25), min(end, term.end() + 140)):
        number, unit = match["number"].replace(" ", "").replace(",", "."), (match["unit"] or "").replace(" ", "")
        if (
            text.is_in_date(match.start())
            or not (unit or "." in number)
            or _LIMIT.search(text.plain, match.start() - 25, match.start())
        ):
            continue
        if _OTHER_SUBSTANCE.search(text.plain, min(term.end(), max(start, match.start() - 20)), match.start()):
            continue
        value = Decimal(number) / _PER_GRAM.get(unit, 1)
        if value < _LETHAL_BEYOND_RECORD:
            yield Mention(*match.span("number"), value, guessed=not (unit or unit_named) or unit == "мг/л")


def _medium_of(
    text: Text, level: Mention[Decimal], media: list[re.Match[str]], levels: list[Mention[Decimal]]
) -> re.Match[str] | None:
    if not media:
        return None
    between = text.plain[media[0].end() : media[-1].start()]
    if len(media) == len(levels) > 1 and not any(char.isdecimal() for char in between):
        return media[levels.index(level)]  # «в крови и моче: 1,2 и 1,8 ‰ соответственно»
    before = [medium for medium in media if medium.end() <= level.start]
    after = [medium for medium in media if medium.start() >= level.end]
    names_first = media[0].start() < levels[0].start
    return before[-1] if before and (names_first or not after) else after[0]


def _denied_in_blood(
    text: Text, term: re.Match[str], media: list[re.Match[str]], levels: list[Mention[Decimal]]
) -> bool:
    if not media:
        tested = term[0].startswith("эт") or (_NOT_FOUND.match(text.plain, term.end() + 1) and "кров" in text.plain)
        return not levels and bool(tested)
    in_blood = any(medium["blood"] for medium in media)
    return in_blood and not any(
        (found := _medium_of(text, level, media, levels)) and found["blood"] for level in levels
    )
