"""Sentences, and whether a sentence affirms, denies or doubts a thing that it names."""

import re
from collections.abc import Iterator
from itertools import dropwhile
from typing import Literal, TypeAlias

from extractors.language.cues import Cue
from extractors.language.morphology import can_be
from extractors.language.text import Mention, Text, Token, within

Stance: TypeAlias = Literal["affirmed", "denied", "doubted"]

_BREAK = re.compile(r"[.!?]\)?\s+(?=[А-ЯЁA-Z]|\d\d?[.)]\s)|\n(?=[А-ЯЁA-Z]|\d\d?\t[А-ЯЁ]|\d\d?(?:\.\d\d?)?[.)]\s)")
_ABBREVIATION = re.compile(r"(?:(?<![\w.])(?:[А-ЯЁ]|ул|им|гр|пос|обл|ст|пр|д|с)|\.[А-ЯЁ]|(?<!\d )(?<![\w.])г)\.\s+$")
_CLIPPED = re.compile(r"(?<!\w)(?:алк|алког|нарк|наркот|призн|сост)\.\s+$", re.IGNORECASE)
_UNFINISHED = re.compile(r"(?:[,:(—–-]|(?<!\w)(?:[вускои]|на|по|от|из|за|что|для|при|не))\s*$")
_NEXT_FIELD = re.compile(r"\t|\s[А-ЯЁ][а-яё]")
_LONG_LINE = 60

_DENIES_LAST = Cue(
    "нет",
    "не (?:был[аио]? )?(?:выявл|обнаруж|установл|отмеч|наблюд|определ|найд|зафиксир|подтвер|ощущ|име[елю]|усматр)~",
    "не (?:был[аио]? )?(?:замеч|диагностир|констатир|регистрир|выраж|прослеж|фиксир|описан|указан|относ)~",
    "не располага~",
    "не (?:был[аио]?|находил~|употребл~|принимал~|занима~|связан~|явля~|состо~"
    "|страда~|получен~|содерж~|составл~|оформл~|зарегистр~)",
    "отсутств(?:у|ова)~ | отрица~ | отр | исключен[аыо]? | исключается | abs",
)
_DENIES_NEXT = Cue("не", "нет", "без", "вне", "отрица~", "отсутстви~", "отсутству~")
_DOUBTS = Cue(
    "не исключ~ | не отрица~ | нельзя исключ~ | под вопросом | подозрени~ | возможн[оа]~ | вероятн~",
    "предположительн~ | сомнительн~ | не ?известн~ | susp~",
)
_SIGNS = Cue("признаков | симптомов | проявлений | следов | данных")
_FOUND_NONE = Cue(
    "не (?:отмети|заме[тч]|наш[ел]|найд|выяви|обнаружи|увиде|усмотре|установи|зафиксирова|описа|получен)~"
)
_GOVERNS_SIGNS = Cue("кроме | помимо | наличи~ | ввиду | из за | на (?:фоне|основании)")
_OTHER_CLAUSE = re.compile(r"[;:\t]|\s(?:а|но|однако|хотя|других|иных|прочих)\s")
# Words through which a denial reaches: «нет данных за алкогольное опьянение», «опьянения, запаха алкоголя нет».
_TRANSPARENT = frozenset(
    """признак запах состояние алкогольный наркотический токсический алкоголь наркотик опьянение иной другой или и либо
    в во на за с со о об у данные дать сведение наличие явный видимый клинический внешний объективный факт какой
    связать связанный связь быть находиться являться употреблять употребление прием выявить обнаружить установить
    отмечаться иметься занятие заниматься кровь моча этиловый метиловый пропиловый бутиловый спирт этанол след
    вещество средство психотропный психоактивный получить результат мысль попытка намерение напиток
    пациент больной пострадавший врач рот травма
    ни проявление симптом клиника какой-либо каких-либо - то тот число нахождение""".split()  # noqa: SIM905
)
_REACH = 10
_NEAREST = 6


def sentence_starts(text: Text) -> Iterator[int]:
    """A line of a form is a sentence too, unless it looks like prose that runs on."""
    for match in _BREAK.finditer(text.printed):
        before = text.printed[max(0, match.start() - 200) : match.end()]
        if match[0] == "\n":
            line = before[:-1].rpartition("\n")[2]
            runs_on = len(line) > _LONG_LINE and "\t" not in line and _continues_name(text, match.end())
            if runs_on or _UNFINISHED.search(line[-8:]):
                continue
        elif _ABBREVIATION.search(before[-12:]) or _CLIPPED.search(before[-12:]):
            continue
        yield match.end()


def find_qualifiers(text: Text) -> Iterator[Mention[str]]:
    doubts = [match.span() for match in (*_DOUBTS.all(text.plain), *re.finditer(r"\?", text.plain))]
    doubted = {position for start, end in doubts for position in range(start, end)}
    yield from (Mention(start, end, "doubts") for start, end in doubts)
    for sense, cue in (("denies_last", _DENIES_LAST), ("denies_next", _DENIES_NEXT)):
        yield from (Mention(*match.span(), sense) for match in cue.all(text.plain) if match.start() not in doubted)


def stance(text: Text, start: int, end: int) -> Stance:
    """How the sentence speaks of the words between `start` and `end`."""
    if _is_object_of_denial(text, start, end):
        return "denied"
    verdicts = {*_said_before(text, start), *_said_after(text, end)}
    return "doubted" if "doubted" in verdicts else "denied" if "denied" in verdicts else "affirmed"


def _is_object_of_denial(text: Text, start: int, end: int) -> bool:
    """In «признаков опьянения дежурный врач не отметил» the genitive ties the words to the denial, however far."""
    floor, ceiling = text.sentence(start)
    if any(qualifier.value == "doubts" for qualifier in within(text.qualifiers, floor, ceiling)):
        return False
    signs, denial = (
        _SIGNS.search(text.plain, max(floor, start - 50), start),
        _FOUND_NONE.search(text.plain, end, ceiling),
    )
    if not (signs and denial) or _OTHER_CLAUSE.search(text.plain, signs.end(), denial.start()):
        return False
    governed = _GOVERNS_SIGNS.ends_at(text.plain, signs.start(), 25)
    return not governed and text.plain.count(",", signs.end(), denial.start()) % 2 == 0


def _said_before(text: Text, start: int) -> Iterator[Stance]:
    floor = text.sentence(start)[0]
    for qualifier in within(text.qualifiers, floor, start)[-_NEAREST:]:
        if qualifier.end <= start and text.plain[qualifier.start] != "?":
            between = text.tokens_in(qualifier.end, start)
            if (
                text.plain[qualifier.start : qualifier.end] == "без"
            ):  # It ends no clause, so a stop after it is a speck.
                between = list(dropwhile(lambda token: not token.lemma.isalpha(), between))
            # «Рвота: нет   Опьянение: да»: that «нет» answers the question before.
            next_field = _NEXT_FIELD.search(text.printed, qualifier.end, start + 2)
            is_preposition = text.plain[qualifier.start : qualifier.end] in ("без", "вне")
            governs = (is_preposition or not next_field) and all(_lets_through(text, token) for token in between)
            if qualifier.value == "doubts" and (governs or len(between) < 4):
                yield "doubted"
            elif qualifier.value == "denies_next" and governs:
                yield "denied"


def _lets_through(text: Text, token: Token) -> bool:
    """A transparent word, whole or clipped as in «без призн. алк. опьянения»."""
    if token.lemma in _TRANSPARENT:
        return True
    letters = re.search(r"([а-я]{3,})\.$", text.plain[max(0, token.start - 12) : token.end + (token.lemma[-1] != ".")])
    return letters is not None and any(word.startswith(letters[1]) and word != letters[1] for word in _TRANSPARENT)


def _said_after(text: Text, end: int) -> Iterator[Stance]:
    ceiling = text.sentence(end - 1)[1]
    for qualifier in within(text.qualifiers, end, ceiling + 8)[:_NEAREST]:
        if qualifier.start >= ceiling or qualifier.value == "denies_next":
            continue
        if text.plain[qualifier.start] == "?" and _is_answered(text, qualifier.end):
            ceiling = qualifier.end + 8
        elif _reaches_back(text, end, qualifier.start):
            yield "doubted" if qualifier.value == "doubts" or _has_own_subject(text, end, qualifier.start) else "denied"


def _has_own_subject(text: Text, start: int, end: int) -> bool:
    """In «в состоянии опьянения переломов нет» a lost comma must not make the patient sober."""
    words = [token.lemma for token in text.tokens_in(start, end) if token.lemma.isalpha()]
    if not words or words[-1] in _TRANSPARENT or "(" in text.plain[start:end]:
        return False
    return can_be(words[-1], "NOUN") and not any(can_be(word, "PREP") for word in words if word not in ("и", "или"))


def _is_answered(text: Text, position: int) -> bool:
    """A form's question, «Был ли пострадавший в опьянении? Нет», is no doubt."""
    return bool(re.match(r"\s*(?:да|нет)\b(?!\W*(?:да|нет)\b)", text.plain[position : position + 16]))


def _reaches_back(text: Text, start: int, end: int) -> bool:
    between = re.sub(r"\([^)]*\)", lambda match: " " * len(match[0]), text.plain[start:end])
    tokens = [token for token in text.tokens_in(start, end) if between[max(0, token.start - start)] != " "]
    if len(tokens) > _REACH or ";" in between or re.search(r"\t.*\n|\t[^\t]*[а-я]{3}", between):
        return False
    commas = [index for index, token in enumerate(tokens) if token.lemma == ","]
    commas = [index for index in commas if not _closes_aside(text, tokens, index)]
    return all(
        index + 1 < len(tokens)
        and tokens[index + 1].lemma not in ("в", "на")
        and _lets_through(text, tokens[index + 1])
        for index in commas
    )


def _closes_aside(text: Text, tokens: list[Token], comma: int) -> bool:
    """The commas round «в том числе алкогольного» part no clauses."""
    return "в том числе" in text.plain[tokens[0].start : tokens[comma].end + 13]


def _continues_name(text: Text, position: int) -> bool:
    near = (*text.names, *text.short_names)
    return any(name.start <= position < name.end for name in near) or text.printed[position : position + 2].isupper()
