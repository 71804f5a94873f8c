"""Takes a full name to the nominative. The patronymic tells gender and case; only endings are ever changed."""

import re
from typing import NamedTuple

from extractors.language.morphology import can_be, nominatives
from extractors.language.spelling import fold

_MALE_PATRONYMIC = re.compile(r"(.{2,}[оеё]вич|.*(?:ильич|кузьмич|лукич|фомич|никитич|саввич))(|а|у|[ео]м|е)")
_FEMALE_PATRONYMIC = re.compile(r"(.{2,}[оеё]вн|.*(?:ин|ит|вв|ом|ьм|ук)ичн)(а|ы|е|у|ой)")
_MALE_CASES = {"": "nomn", "а": "gent", "у": "datv", "ем": "ablt", "ом": "ablt", "е": "loct"}
_FEMALE_CASES = {"а": "nomn", "ы": "gent", "е": "datv", "у": "accs", "ой": "ablt"}

# An oblique ending and the nominative endings it can come from, likeliest first. The first row that fits decides.
_POSSESSIVE = "(?<=[оеё]в)|(?<=[иы]н)"
_VELAR = "(?<=[кгх])"
_NOUN_IN_A = [("(?<=и)(?:и|ю|ей)", "я"), ("(?<=[ьае])(?:и|е|ю|ей)", "я"), ("ы|у|ой", "а"), ("ю|ей", "я а")]
_MALE_NOUN = [
    ("(?<=[аеиоу])(?:я|ю|ем|е)", "й я"),
    ("я|ю", "ь я"),
    ("(?<=[жчшщц])ем", "-"),
    ("[её]м", "ь"),
    ("а|ом", "-"),
    ("у", "- а"),
    ("ы|ой", "а"),
    ("(?<=[кгхжчшщ])и", "а"),
    ("и|ей", "я"),
    ("е", "а - я"),
]
_MALE_SURNAME = [
    ("(?:[иы]х|(?<![ое]г)о|э|швили|дзе|ли|ни)", "="),
    (f"(?:{_POSSESSIVE})(?:а|у|ым|е)", "-"),
    (f"{_VELAR}(?:ого|ому|им)|(?<=[сц]к)ом", "ий ой"),
    ("ого|ому|ым", "ый ой"),
    ("его|ему|(?<=[нжчшщ])им", "ий"),
    ("(?<=[^аеиоуыяюь])ц(?:а|у|ом|ем|е)", "ец ц"),
    ("(?<=[её]н)к(?:а|ом)", "ок"),
    *_MALE_NOUN,
]
_FEMALE_SURNAME = [
    (f"(?:{_POSSESSIVE})(?:ой|у)", "а"),
    ("ой", "ая а"),
    ("ую", "ая"),
    ("юю|(?<=н)ей", "яя"),
    ("швили|дзе|ли|ни", "="),
    ("ы|у|е|(?<=[кгхжчшщ])и", "а ="),
]
_FEMALE_NAME = [*_NOUN_IN_A, ("(?<=[кгхжчшщ])и", "а"), ("и", "я ь"), ("е", "а я")]


class Inflection(NamedTuple):
    gender: str
    case: str


def patronymic(word: str) -> tuple[str, Inflection] | None:
    """The nominative of a patronymic, and the form that it stood in."""
    if match := _MALE_PATRONYMIC.fullmatch(word.lower()):
        return match[1], Inflection("masc", _MALE_CASES[match[2]])
    # «Основной» and «дневной» only end like one.
    if (match := _FEMALE_PATRONYMIC.fullmatch(word.lower())) and not _is_only_adjective(fold(word)):
        return match[1] + "а", Inflection("femn", _FEMALE_CASES[match[2]])
    return None


def _is_only_adjective(word: str) -> bool:
    return (can_be(word, "ADJF") or can_be(word, "ADJS")) and not can_be(word, "Patr")


def inflection_of(given_name: str) -> Inflection | None:
    """For a name with no Russian patronymic to go by."""
    options = (Inflection(gender, case) for case in _CASES for gender in ("masc", "femn"))
    return next((option for option in options if can_be(fold(given_name), "Name", "sing", *option)), None)


_CASES = ("nomn", "gent", "datv", "accs", "ablt")


def given_names(word: str, inflection: Inflection) -> list[str]:
    word = word.lower()
    if inflection.case == "nomn":
        return [word]
    if inflection == ("masc", "gent") and word.endswith(("у", "ю")):
        inflection = Inflection("masc", "accs")  # In men's patronymics it looks like the genitive.
    if known := nominatives(word, "Name", "sing", *inflection):
        # The dictionary files Наталья under Наталия and writes ё; the paper's own letters come first.
        by_rule = _by_endings(word, _FEMALE_NAME if inflection.gender == "femn" else _MALE_NOUN)
        usual = [name for name in by_rule if can_be(fold(name), "Name", "nomn", inflection.gender)]
        return [name for name in usual if inflection.case != "accs" or name[-1] in "ая"][:1] or known[:1]
    return _by_endings(word, _FEMALE_NAME if inflection.gender == "femn" else _MALE_NOUN)


def surnames(word: str, inflection: Inflection) -> list[str]:
    """Every nominative that the surname can have, likeliest first."""
    word = word.lower()
    if inflection.case == "nomn":
        return [word]
    if "-" in word:
        first, rest = word.split("-", 1)
        return [f"{surnames(first, inflection)[0]}-{option}" for option in surnames(rest, inflection)]
    options = _by_endings(word, _FEMALE_SURNAME if inflection.gender == "femn" else _MALE_SURNAME)
    if inflection == ("masc", "gent") and word.endswith("у"):
        options.reverse()  # An accusative, which in men's patronymics looks like the genitive.
    if re.search("[сц]кий$", options[0]):
        return options[:1] if not can_be(options[-1], "Surn", "masc", "nomn") or can_be(options[0]) else options[::-1]
    return sorted(options, key=lambda option: not can_be(fold(option), "nomn"))


def _by_endings(word: str, rules: list[tuple[str, str]]) -> list[str]:
    for ending, replacements in rules:
        if match := re.search(f"(?<=..)(?:{ending})$", word):
            stem = word[: match.start()]
            return [word if new == "=" else stem + new.strip("-") for new in replacements.split()]
    return [word]


def job_title(words: list[str]) -> str:
    """«Ведущего инженера-технолога по качеству» as «ведущий инженер-технолог по качеству»."""
    shouted = all(word.isupper() for word in words)
    words = [word if word.isupper() and not shouted else word.lower() for word in words]
    for index, word in enumerate(words[:4]):
        parts = word.split("-")
        if can_be(word, "ADJF") or can_be(word, "PRTF"):
            gender = "femn" if re.search("(?:ая|ую|яя|юю)$", word) else "masc"
            following = words[index + 1] if index + 1 < len(words) else ""
            gender = "femn" if can_be(following, "NOUN", "femn", "anim") else gender
            words[index] = next(iter(nominatives(word, "ADJF", gender) or nominatives(word, "PRTF", gender)), word)
            if can_be(following.split("-")[-1], "NOUN", "anim") or can_be(following, "ADJF"):
                continue
        else:
            words[index] = "-".join(_nominative_noun(part) for part in parts)
        break
    return " ".join(words)


def _nominative_noun(word: str) -> str:
    return word if can_be(word, "NOUN", "anim", "sing", "nomn") else next(iter(nominatives(word, "NOUN", "anim")), word)
