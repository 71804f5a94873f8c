"""People's names, in either order and any case, as «Фамилия Имя Отчество» in the nominative."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from rapidfuzz.distance import Levenshtein

from extractors.language.declension import Inflection, given_names, inflection_of, patronymic, surnames
from extractors.language.morphology import can_be, forms
from extractors.language.spelling import fold
from extractors.language.text import Mention, Text

WORD_START = r"(?:(?<![А-Яа-яЁё])|(?<=амилия)|(?<=\b[Ии]мя)|(?<=тчество))"
"""OCR may glue a name to its label."""
NAME_WORD = re.compile(WORD_START + r"[А-ЯЁ][А-Яа-яЁё]{1,30}(?:-\n?[А-Яа-яЁё]{2,30})?")
_TURKIC_PATRONYMIC = re.compile(r"[ \n-]{0,2}(оглы|кызы|гызы|улы|уулу)(?![а-я])")
# A form may print a caption between the parts of a name.
_BETWEEN_PARTS = re.compile(
    r"[\s.,:'‘]*(?:\(?(?:фамилия|имя|отчество)\)?[\s,:*]*|\(при наличии\)[\s:]*|(?<=\n)[иоo0][\s.,:]+)*"
)
_FIELD_WORDS = {"фамилия", "имя", "отчество", "фио"}
_SURNAME_ENDING = re.compile(
    r"(?:[оеё]в|[иы]н)(?:а|у|ым|ой|е)?$|[сц]к(?:ий|ая|ого|ому|им|ой|ую)$|(?:ко|[иы]х|ян|[ую]к)$"
)
_INITIALS = r"([А-ЯЁ])\. ?([А-ЯЁ])(?:\.|(?![а-яА-Я]))"
_SURNAME = r"([А-ЯЁ][а-яёА-ЯЁ]{1,30}(?:-[А-ЯЁ][а-яёА-ЯЁ]{1,30})?)"
_SHORT = re.compile(rf"(?<![А-Яа-яЁё])(?:{_SURNAME}[ \n]{{1,2}}{_INITIALS}|{_INITIALS} ?{_SURNAME})")
_ROLES = frozenset(
    """гражданин гражданка пациент пациентка больной больная работник заявитель уважаемый уважаемая господин госпожа
    дать выдать уволить получатель плательщик пассажир водитель клиент заемщик врач директор страхователь""".split()  # noqa: SIM905
)


class _Part(NamedTuple):
    start: int
    end: int
    word: str


def find_names(text: Text) -> Iterator[Mention[str]]:
    parts = [
        _Part(match.start(), match.end(), _unbroken(match[0]))
        for match in NAME_WORD.finditer(text.printed)
        if fold(match[0]) not in _FIELD_WORDS and not _is_label_scrap(text, match)
    ]
    parts = _with_given_names_whole(text, parts)
    runs: list[list[_Part]] = [parts[:1]]
    for before, part in pairwise(parts):
        if part.start - before.end > 50 or not _BETWEEN_PARTS.fullmatch(text.plain, before.end, part.start):
            runs.append([])
        runs[-1].append(part)
    for run in runs:
        yield from _full_names(text, run) or _without_patronymic(text, run)


def find_short_names(text: Text) -> Iterator[Mention[str]]:
    for match in _SHORT.finditer(text.printed):
        surname, initials = match[1] or match[6], match.group(2, 3) if match[1] else match.group(4, 5)
        if may_be_surname(surname) and initials != ("М", "П"):
            yield Mention(*match.span(), f"{surname.title()} {'.'.join(initials)}.")


def compose(start: int, end: int, surname: str, given: str, father: str, inflection: Inflection) -> Mention[str]:
    options = [
        " ".join(filter(None, (family.title(), name.title(), father)))
        for family in surnames(surname, inflection)
        for name in given_names(given, inflection)
    ]
    return Mention(start, end, options[0], tuple(options[1:]))


def may_be_surname(word: str) -> bool:
    """Any noun can be one, so this only rules out the words that usually stand before a name."""
    readings = forms(fold(word))
    if looks_like_surname(word) or not readings:
        return True
    return not any(form.lemma in _ROLES for form in readings) and any(
        form.grammemes & {"NOUN", "ADJF"} for form in readings
    )


def looks_like_surname(word: str) -> bool:
    word = fold(word)
    return can_be(word, "Surn") or (bool(_SURNAME_ENDING.search(word)) and not can_be(word, "NOUN"))


def is_given_name(word: str) -> bool:
    return can_be(fold(word).split("-")[0], "Name")


def is_usual_name(name: str) -> bool:
    """Whether all three parts are there and are what the dictionary expects. It lacks many surnames."""
    surname, *rest = fold(name).split()
    plausible = _SURNAME_ENDING.search(surname) or can_be(surname, "nomn", "sing") or can_be(surname, "Surn")
    if forms(surname) and not plausible:
        return False
    if [surname] == rest[:1]:
        return False  # The given name was read twice, from two columns or two copies.
    given, father = " ".join(rest[:1]), " ".join(rest[1:])
    usual_father = " " in father or can_be(father, "Patr") or father.endswith("ична")
    return can_be(given.split("-")[0], "Name", "nomn") and usual_father


def is_like_label(word: str) -> bool:
    """What OCR leaves of a tiny «Фамилия» or «Отчество»: one end of it, or the whole with a letter or two wrong."""
    word = fold(word)
    return any(
        label.startswith(word)
        or label.endswith(word)
        or (Levenshtein.distance(word, label) <= 2 and not can_be(word, "Name") and not can_be(word, "Surn"))
        for label in ("фамилия", "отчество")
    )


def _is_label_scrap(text: Text, word: re.Match[str]) -> bool:
    """«Фам» is a surname too, but then it has its label before it or the given name beside it."""
    start, end = word.span()
    if (start and text.plain[start - 1] not in "\n\t\"('") or re.match(r" +[а-я]", text.plain[end : end + 4]):
        return False
    if re.search(r"фамилия\W*$", text.plain[max(0, start - 12) : start]) or is_given_name(word[0]):
        return False
    return is_like_label(word[0])


def _with_given_names_whole(text: Text, parts: list[_Part]) -> list[_Part]:
    """A streak makes «БОГ ДАН» of a given name, and its halves would pass for a surname and a name."""
    whole: list[_Part] = []
    for part in parts:
        head = whole[-1] if whole and text.plain[whole[-1].end : part.start] == " " else None
        if head and (joined := head.word + part.word).isupper() and is_given_name(joined):
            whole[-1] = _Part(head.start, part.end, joined)
        else:
            whole.append(part)
    return whole


def _unbroken(word: str) -> str:
    head, _, tail = word.partition("-\n")
    return head + ("-" if tail.istitle() else "") + tail


def _full_names(text: Text, run: list[_Part]) -> list[Mention[str]]:
    found: list[Mention[str]] = []
    free = 0
    for index, part in enumerate(run):
        if index <= free or not (father := _father(text, part, run[index - 1].word)):
            continue
        following = run[index + 1] if index + 1 < len(run) else None
        if following and not is_given_name(run[index - 1].word) and is_given_name(following.word):
            continue  # A surname such as Мицкевич.
        given, before = run[index - 1], run[index - 2] if index - 2 >= free else None
        surname = _surname_among(text, before, given, part, following)
        if surname and (is_given_name(given.word) or not forms(fold(given.word)) or looks_like_surname(surname.word)):
            word, inflection, end = father
            start, end = min(surname.start, given.start), max(surname.end, end)
            name = compose(start, end, surname.word, given.word, word, inflection)
            if surname is before and index - 3 >= free and _is_cut_from(text, run[index - 3], surname):
                head = run[index - 3]
                whole = compose(head.start, end, head.word + surname.word, given.word, word, inflection)
                name = replace(whole, guessed=True)
            found.append(name)
            free = index + 1 + (surname is following)
    return found


def _is_cut_from(text: Text, head: _Part, tail: _Part) -> bool:
    """A streak or a speck makes two words of «ОБОЛЕНСКИЙ», and the second may pass for a surname."""
    if not (head.word + tail.word).isupper() or not re.fullmatch("[.,:'‘]? ", text.plain[head.end : tail.start]):
        return False
    return (
        len(head.word) > 2
        and len(tail.word) < 5
        and not forms(fold(head.word))
        and looks_like_surname(head.word + tail.word)
    )


def _father(text: Text, part: _Part, given: str) -> tuple[str, Inflection, int] | None:
    if russian := patronymic(part.word):
        return russian[0].title(), russian[1], part.end
    if turkic := _TURKIC_PATRONYMIC.match(text.plain, part.end):
        gender = "femn" if turkic[1].endswith("ызы") else "masc"
        known = inflection_of(given)
        case = known.case if known else "nomn"
        if (
            gender == "femn"
            and case == "nomn"
            and re.search(r"(?:ой|ву)\s+$", text.plain[: part.start - len(given) - 1][-8:])
        ):
            case = "gent"  # The given name does not decline, but the surname before it has.
        return f"{part.word.title()} {turkic[1]}", Inflection(gender, case), turkic.end()
    return None


def _surname_among(text: Text, before: _Part | None, given: _Part, father: _Part, after: _Part | None) -> _Part | None:
    def merit(part: _Part, start: int, end: int) -> int:
        between = text.plain[start:end]
        likeness = 3 if looks_like_surname(part.word) else 2 * bool(_SURNAME_ENDING.search(fold(part.word)))
        return likeness - 2 * any(mark in between for mark in ".,:") - ("\n" in between)

    options = []
    if before and may_be_surname(before.word):
        options.append((merit(before, before.end, given.start) + 1, before))
    if after and (can_be(fold(after.word), "PREP") or can_be(fold(after.word), "PRCL")):
        after = None  # «По» and «Ли» are surnames, but far oftener open the next sentence.
    if after and may_be_surname(after.word) and (looks_like_surname(after.word) or not forms(fold(after.word))):
        options.append((merit(after, father.end, after.start), after))
    return max(options, key=lambda option: option[0])[1] if options else None


def _without_patronymic(text: Text, run: list[_Part]) -> list[Mention[str]]:
    """A surname and a given name, with a third word if it is a patronymic that OCR has damaged."""
    for index, (surname, given) in enumerate(pairwise(run)):
        if not (is_given_name(given.word) and looks_like_surname(surname.word)) or len(given.word) < 3:
            continue
        if (inflection := inflection_of(given.word)) and text.plain[surname.end : given.start].isspace():
            third = run[index + 2] if index + 2 < len(run) and not forms(fold(run[index + 2].word)) else None
            father = third.word.title() if third else ""
            name = compose(surname.start, (third or given).end, surname.word, given.word, father, inflection)
            return [Mention(name.start, name.end, name.value, name.others, guessed=True)]
    return []
