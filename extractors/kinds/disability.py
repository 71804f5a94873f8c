"""Papers of the medical and social examination (МСЭ)."""

import re
from decimal import Decimal
from itertools import pairwise

from extractors.choosing.alternatives import Option, among, options
from extractors.choosing.chooser import Chooser
from extractors.choosing.labels import labelled, or_unread, pointed_to
from extractors.language.cues import Cue
from extractors.language.numerals import spelt_numbers
from extractors.language.text import Mention, within
from extractors.layout.legibility import strokes
from extractors.layout.paper import Paper
from extractors.layout.row_numbers import numbering
from extractors.proposals import (
    CHECKED,
    CONTESTED,
    LIKELY,
    NAMED,
    UNREAD,
    Answer,
    Answers,
    Proposal,
    choose,
)
from rules.model.value_parsing import Value

_OF_DISABILITY = r"инв(?:алидности|-?с?ти|(?:ал(?:ид)?)?\.?)"
_GROUP_LABEL = Cue(
    f"групп~(?: {_OF_DISABILITY})? | гр(?:-па)? {_OF_DISABILITY} | гр-па",
    r"инвалидност[ьи](?=[^\w\n]{0,8}[i1-3]| (?:первая|вторая|третья))",
)
_BETWEEN_GROUPS = re.compile(r"(?:[^а-я\n]|или|\b[а-я]\b){1,12}")
_GROUP_NOUN = re.compile(r"\)?\s*(?:\([^()]{1,12}\)\s*)?(?:групп|гр\.)")
_GROUP_WORDS: dict[int | str, Cue] = {
    1: Cue("перв(?:ая|ой|ую)"),
    2: Cue("втор(?:ая|ой|ую)"),
    3: Cue("треть(?:я|ей|ю)"),
    "child": Cue("ребен(?:ок|ком|ка) инвалид~"),
}
_GROUP_NUMERAL = re.compile(
    r"(?<![\w.,/-])(?<!№ )([il1|!]{1,3}|[23]|[пш]|1?п[1тi]?)(?:-?(?:а?я|о?й))?(?![\w/]|[.,-]\d)"
)
_NOT_NOW = Cue("ранее | предыдущ~ | прежн~ | до освидетельствования | может быть | сохранен[аы]? на")
_NO_RESULT = Cue(r"в пределах от(?: \d+ до)? | от(?= \d+ до \d) | от \d+ до | степень вины(?: [а-я]+)?")
_FIRST_TIME: dict[Value | None, Cue] = {
    True: Cue(
        "впервые | в первый раз | (?:ранее|прежде) инвалидом не (?:был|явля)~ | первичн(?:о|ое|ая|ый|ого|ом|ой)",
        r"перв(?:ичн?)?\.",
        "(?:ранее|прежде|до этого) (?:[а-я]+ ){0,3}не (?:признавал|устанавливал|освидетельствовал|определял)~",
    ),
    False: Cue(
        r"повторн(?:о|ое|ая|ый|ого|ом|ой)"
        r"(?! (?:[а-я]+ )?(?:[а-я]*свидетельств|экспертиз|явк)~ (?:не |до |назнач|через))",
        r"повт(?:орн?)?\.(?! (?:[а-я]*свид|эксп|явк))",
        "(?:при|по результатам|по итогам) (?:очередно~ )?переосвидетельствовани[ия]",
        "(?:вид|тип|характер) (?:экспертизы|освидетельствования) переосвидетельствование",
    ),
}
_NOT = Cue("не")
_STILL_TO_COME = Cue("дата | срок~ | подлежит | для | очередн~ | следующ~")
_EXAMINED_ON = re.compile(r"\s[а-я]*(?:свидетельств|экспертиз|явк)[а-я]*\W{1,4}\d")
_YES_OR_NO = re.compile(r"(?: установлен[аы]?)?[\t :?-]+(да|нет)\b(?!\W{1,4}(?:да|нет)\b)")

_LOSS = Cue(
    "ст(?:еп(?:ен~)?)? утр(?:аты)? | утрат~ (?:профессиональной )?трудоспособности | процент~ утраты | в процентах",
    r"упт | утрат~ (?:проф~ )?трудосп~ | в размере | размер утраты | процент(?=[:\t])",
    r"(?:утрат|потер)[^\t\n]{0,45}%\)?(?=[:\t])",
)
_PERCENT = re.compile(r"(?<![\d.,/-])(?<!№ )(100|[1-9]\d)(?![\d/]|[.,-]\d)")


def read_mse_certificate(chooser: Chooser) -> Answers:
    paper = chooser.paper
    return {"group": _group(paper), "established_on": _established_on(chooser), "first_time": _first_time(paper)}


def read_work_capacity_certificate(chooser: Chooser) -> Answers:
    return {"percent": _percent(chooser.paper), "established_on": _established_on(chooser)}


def _first_time(paper: Paper) -> Answer:
    """The examination that is yet to come is always a repeated one, and «Впервые: нет» means the opposite."""
    found = []
    for option in options(paper, _FIRST_TIME):
        if not option.value and (
            _STILL_TO_COME.ends_at(paper.plain, option.start, 20)
            or (
                paper.plain[option.end - 2 : option.end] in ("ое", "ая") and _EXAMINED_ON.match(paper.plain, option.end)
            )
        ):
            continue
        reply = _YES_OR_NO.match(paper.plain, option.end)
        if not reply and re.compile(r"\W{1,8}(?:да|нет)\b").match(paper.plain, option.end):
            return UNREAD
        denied = (reply and reply[1] == "нет") or _NOT.ends_at(paper.plain, option.start, 5)
        found.append(option._replace(value=not option.value) if denied else option)
    return among(paper, found)


def _group(paper: Paper) -> Answer:
    words: list[Mention[Value]] = sorted(
        (
            Mention(*match.span(), group, in_words=True)
            for group, cue in _GROUP_WORDS.items()
            for match in cue.all(paper.plain)
        ),
        key=lambda mention: mention.start,
    )
    ordinals = numbering(paper)
    numerals = [
        Mention(*match.span(), _numeral(match[1]), guessed=not re.fullmatch("i+|[123]", match[1]))
        for match in _GROUP_NUMERAL.finditer(paper.plain)
        if match.start() not in ordinals
    ]
    in_words, in_digits = [*_offered(paper, words), *_of_group(paper, words)], _of_group(paper, numerals)
    if in_words:
        listed = [word for first in in_words for word in within(words, first.start, first.end + 45)]
        answer = among(paper, sorted({Option(word.start, word.end, word.value) for word in listed}))
        exact = [numeral for numeral in in_digits if not paper.slip(numeral.start, numeral.end)]
        if isinstance(answer, Proposal) and exact and all(numeral.value != answer.value for numeral in exact):
            return answer.at_most(CONTESTED)
        return answer
    if any(len(within(numerals, numeral.start, numeral.end + 12)) > 1 for numeral in in_digits):
        return among(
            paper,
            [Option(n.start, n.end, n.value) for n in within(numerals, in_digits[0].start, in_digits[0].end + 20)],
        )
    # OCR counts the strokes of a Roman numeral badly.
    findings = [
        paper.found(numeral, LIKELY if numeral.guessed and paper.slip(numeral.start, numeral.end) else NAMED)
        for numeral in in_digits
    ]
    best = choose(findings)
    bare = {word.value for word in words if _is_bare_group(paper, word)}
    if best and bare and best.value not in bare:
        return best.at_most(CONTESTED)
    return best or (UNREAD if (bare or _GROUP_LABEL.search(paper.plain)) and paper.text.names else None)


def _offered(paper: Paper, words: list[Mention[Value]]) -> list[Mention[Value]]:
    """«первая, вторая, третья» is the list of groups, whatever its label."""
    return [
        word
        for word, following in pairwise(words)
        if word.value != following.value
        and _BETWEEN_GROUPS.fullmatch(paper.plain, word.end, following.start)
        and not _is_not_now(paper, word.start)
    ]


def _is_not_now(paper: Paper, position: int) -> bool:
    """Whether a value is an earlier examination's, a possible one, or the capacity that is left."""
    return _NOT_NOW.search(paper.plain, paper.text.sentence(position)[0], position) is not None


def _is_bare_group(paper: Paper, word: Mention[Value]) -> bool:
    """An ordinal that fills its cell has no other noun, so it may be the group under a label that we do not know."""
    cell = paper.cell_at(word.start)
    return word.value != "child" and (cell.start, cell.end) == (word.start, word.end)


def _numeral(printed: str) -> int:
    return int(printed) if printed in ("2", "3") else min(3, strokes(printed))


def _of_group(paper: Paper, mentions: list[Mention[Value]] | list[Mention[int]]) -> list[Mention[Value]]:
    found: list[Mention[Value]] = [
        *pointed_to(paper, _GROUP_LABEL, mentions, 1, Cue("причин~", "срок", "дата", "код")),
        *(mention for mention in mentions if mention.value == "child" or _GROUP_NOUN.match(paper.plain, mention.end)),
        *(
            mention
            for mention in mentions
            if paper.plain[mention.start - 1] == "("
            and _GROUP_LABEL.search(paper.plain, mention.start - 35, mention.start)
        ),
    ]
    current = (
        mention
        for mention in set(found)
        if not _is_not_now(paper, mention.start)
        and not (mention.value == "child" and paper.plain[paper.cell_at(mention.start).start] == "(")
    )
    return sorted(current, key=lambda mention: mention.start)


def _established_on(chooser: Chooser) -> Proposal | None:
    paper = chooser.paper
    days = [day for day in chooser.dates.without_references() if not _is_not_now(paper, day.start)]
    terms = chooser.called("disability_term", chooser.dates.pairs(), past=("established_on",), reach=6)
    return chooser.pick("established_on", days, [paper.found(term.value.first, NAMED) for term in terms])


def _percent(paper: Paper) -> Answer:
    ordinals = numbering(paper)
    digits = [
        Mention(*match.span(), Decimal(match[1]))
        for match in _PERCENT.finditer(paper.plain)
        if not (paper.text.is_in_date(match.start()) or match.start() in ordinals or _is_not_now(paper, match.start()))
    ]
    words = [
        Mention(number.start, number.end, Decimal(number.value), in_words=True)
        for number in spelt_numbers(paper.text)
        if 10 <= number.value <= 100 and not paper.text.is_in_date(number.start)
    ]
    digits = [number for number in digits if not _NO_RESULT.ends_at(paper.plain, number.start, 40)]
    signed = [
        number
        for number in (*digits, *words)
        if re.match(r"\)?\s*(?:\([а-я\s]+\)\s*)?(?:%|процент)", paper.plain[number.end : number.end + 40])
    ]
    both = sorted([*digits, *words], key=lambda mention: mention.start)
    best = choose(
        [
            *labelled(paper, _LOSS, both, reach=4, stop=Cue("дата", "серия", "срок")),
            *(paper.found(number, NAMED) for number in signed),
        ]
    )
    if best and (spelt := within(words, best.start, best.end + 15)):
        return best.borne_out(CHECKED) if spelt[0].value == best.value else best.at_most(CONTESTED)
    return or_unread(paper, best, _LOSS)
