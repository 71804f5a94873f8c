"""Whether two names are one person's: initials, ё and grammatical case make no difference, nor does an OCR slip."""

import re
from functools import lru_cache

from rapidfuzz.distance import OSA

_SAME_LETTER = str.maketrans("ёйъaeopcxykmthb036", "еиьаеорсхукмтнвозб")
_ENDING = re.compile(r"(?:ого|ому|ыми?|ими?|ая|яя|ую|ои|еи|ыи|ии|ом|ем|ия|ию|ью|ья|ье|ьи|[аяуюеыиоь])$")
_FLEETING_VOWELS = {"павел": "павл", "лев": "льв"}
_MOST_SLIPS = 2

# Given names and patronymics that are one letter from another: a sister or a brother, not a slip.
_LOOKALIKES = """
    алена елена алина арина ирина карина марина мария дарья марья галина полина алиса анна инна нина дина зина рина
    лилия лидия ливия алла элла вера лера зоя зея яна юна рената регина диана лиана
    марк марат мурат ринат роман равиль наиль иван илья семен артем артур егор игорь юрий юлия
    маркович маратович муратович марковна маратовна муратовна
"""


def _stem(word: str) -> str:
    stem = _FLEETING_VOWELS.get(word, word)
    return _ENDING.sub("", stem) if len(stem) > 3 else stem.rstrip("аяуюеыи") or stem


def _words(name: str) -> list[str]:
    # Latin letters that mimic Cyrillic ones are OCR's doing; a wholly Latin name is folded the same way on both sides.
    return re.findall(r"[^\W_]+", re.sub(r"(?<=\w) ?[-–'’] ?(?=\w)", "", name.lower()).translate(_SAME_LETTER))


_DISTINCT_STEMS = frozenset(map(_stem, _words(_LOOKALIKES)))


def _slips(one: str, other: str) -> int | None:
    """How many letters differ, or None when these are different words."""
    if min(len(one), len(other)) == 1:
        return 0 if one[0] == other[0] else None
    stem, other_stem = _stem(one), _stem(other)
    if stem in (other_stem, other) or one == other_stem:
        return 0
    if {stem, other_stem} <= _DISTINCT_STEMS or (("вич" in one[-5:]) != ("вич" in other[-5:]) and _female(one, other)):
        return None
    distance = min(OSA.distance(one, other), OSA.distance(stem, other_stem))
    shortest = min(len(one), len(other))
    return distance if distance <= (shortest >= 4) + (shortest >= 10) else None


def _female(*words: str) -> bool:
    return any(re.search(r"[вч]н(?:[аыеу]|ои)$", word) for word in words)


def _in_order(words: list[str], others: list[str], most_slips: int) -> bool:
    if min(len(words[0]), len(others[0])) == 1:
        return False
    slips = [_slips(one, other) for one, other in zip(words, others, strict=False)]
    return None not in slips and sum(filter(None, slips)) <= most_slips


@lru_cache(maxsize=256)
def same_person(name: str, other: str, *, exact: bool = False) -> bool:
    """The surname may come first or last, and a patronymic may be left out. `exact`: neither came through OCR."""
    words, others, slips = _words(name), _words(other), 0 if exact else _MOST_SLIPS
    if not words or not others:
        return False
    return (
        _in_order(words, others, slips)
        or _in_order([words[-1], *words[:-1]], others, slips)
        or _in_order(words, [others[-1], *others[:-1]], slips)
    )


def same_but_for_surname(name: str, other: str) -> bool:
    """Both have a given name and a patronymic, and these are the same."""
    words, others = _words(name), _words(other)
    return len(words) == len(others) == 3 and _in_order([others[0], *words[1:]], others, _MOST_SLIPS)


def is_a_womans(name: str) -> bool:
    """As far as a patronymic tells."""
    return _female(*_words(name)[1:])


def several_people(text: str) -> list[str]:
    """The names in a field that was meant for one, or the text itself."""
    parts = [part.strip() for part in re.split(r"[,;]| и ", text)]
    names = [part for part in parts if re.match(r"[А-ЯЁA-Z][\w-]+ [А-ЯЁA-Z]", part)]
    return names or [text]


def is_full_enough(name: str) -> bool:
    """A surname alone could be any relative's."""
    return len(_words(name)) > 1
