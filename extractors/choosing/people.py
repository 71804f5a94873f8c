"""Whom a paper is about, among everybody whom it names."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import TypeAlias

from rapidfuzz.distance import Levenshtein

from extractors.candidates.names import is_usual_name
from extractors.choosing.dating import BIRTH_LABEL, BIRTH_SUFFIX
from extractors.choosing.labels import or_unread
from extractors.choosing.name_fields import names_in_fields
from extractors.language.cues import NOTHING, Cue
from extractors.language.morphology import can_be, is_word
from extractors.language.spelling import fold
from extractors.language.text import Mention, within
from extractors.layout.paper import Paper
from extractors.proposals import CONTESTED, IMPLIED, LIKELY, NAMED, REPEATED, Answer, Proposal

Roles: TypeAlias = Sequence[tuple[Cue, float]]
"""Wordings that introduce a name, and how strongly each says that the paper is about that person."""

SUBJECT, PERHAPS, SOMEBODY_ELSE = 5.0, 2.0, -6.0

_FULL_NAME = Cue("ф и о", r"фамилия(?: и)? имя(?: и)?(?: отчество)?(?: \(при наличии\))?")
_ANYBODY = Cue("(?:вы)?дан[аоы]?", "гражданин~", "гражданк~", r"гр(?=\.|-)(?:-[а-я]+)?", "на имя", "в отношении")
_STAFF = Cue(
    "врач(?!ебн)~ | доктор~ | фельдшер~ | медсестр~ | хирург~ | терапевт~",
    r"[а-я]+олог(?:а|у|ом)?(?<!технолог) | патологоанатом~ | заведующ~ | зав(?=\.) | председател~",
    "член~ комиссии | комисси~ в составе | эксперт(?:а|у|ом|ы)? | директор~ | руководител[ьяюе]м?",
    "начальник~ | в лице | глав~ бухгалтер~ | нотариус~ | кассир~ | инспектор~ | следовател[ьяюе]м?",
    r"дознавател~ | участков~ | лейтенант~ | капитан~ | майор~ | исполнител[ьяе] | исп(?=\.|:)",
    "подписал~ | сертификат~ ... владелец | управляющ(?:ий|ая|его) | индивидуальн~ предпринимател~ | ип",
    r"(?<!по )имени | им(?=\.) | от имени котор~ действует | (?:заявление|документы) принял~",
)
_REPLY_TO_AN_OFFICE = Cue(r"(?:руководителю|директору|начальнику)[\s\S]{0,400}?ваш~ запрос~")
_TRAILING_ROLE = re.compile(r"[\s,]*(?:\([^()]{0,90}\)|[^.()]{0,40}?(?:именуем|далее)[^,.()]{0,50}|- [а-я ]{0,30})")
_CAPTION_LINE = re.compile(r"(?<=[\n\t])\([^\n\t]*")
_RUNS_ON = re.compile(r"\((?:далее|именуем|в дальнейшем)|\([^()]*\),? [а-я]+ [а-я]")
"""A bracket that a sentence happens to wrap before, which is no caption of the line above."""
_WORD = re.compile(r"[а-я]{3,}")
_FULL_NAME_WORDS = re.compile(r"фамилия|имя|отчество|фио|\([^()]*\)")
_FULL_STOP = re.compile(r"(?:[а-я]{5}|рф|\d{4}|\))\.\s")
_LOOK_BACK = 170
_SHORTEST_PART = 3
_MOST_NAMES = 60
_OPEN_ENDING = 0.14
_KNOWN = 2.5
"""Being the subject of other papers settles a tie, and never outweighs a role."""
_UNUSUAL_NAME = 0.3
"""The chance that a given name or patronymic which no dictionary has is a slip of OCR."""


def person(paper: Paper, roles: Roles = (), deeds: Cue = NOTHING) -> Answer:
    """`deeds` are what the paper says of its subject after the name, such as «получил травмы»."""
    names = paper.text.names
    fielded = list(names_in_fields(paper, lambda head: _any_role(head, roles)))
    for parts in fielded:
        apart = [name for name in names if name.end <= parts.start or name.start >= parts.end]
        if parts.value.count(" ") >= max((name.value.count(" ") for name in names if name not in apart), default=0):
            names = sorted([parts, *apart], key=lambda name: name.start)
    if not fielded:
        fielded = [name for name in names if "имя" in paper.plain[name.start : name.end].split()]
    if len(fielded) == 1:  # Forms spell out only their subject's name field by field.
        roles = [
            (cue, weight)
            for cue, weight in roles
            if weight > 0 or not cue.search(paper.plain, fielded[0].start - 80, fielded[0].start)
        ]
    finding, signed = _best(paper, names, roles, deeds), _by_initials(paper, roles, SUBJECT)
    if finding and signed and finding.confidence < LIKELY and not has_initials(str(finding.value), str(signed.value)):
        finding = signed  # The subject's full name is illegible, and the one that we read is somebody else's.
    elif finding and signed and finding.fit < IMPLIED:
        signatories = [name for name in names if has_initials(name.value, str(signed.value))]
        if len({name.value for name in signatories}) == 1:
            finding = _spelling(paper, signatories, IMPLIED)
    if finding and any(finding.start == name.start and _is_cut_short(paper, name) for name in fielded):
        finding = finding.at_most(LIKELY)
    return or_unread(paper, finding or _by_initials(paper, roles, PERHAPS + 1), _FULL_NAME)


def has_initials(name: str, short: str) -> bool:
    """Whether «Лыкова В.П.», in whatever case, can be this person."""
    (surname, *rest), (own, *initials) = (fold(text).replace(".", " ").split() for text in (name, short))
    stem = surname[: max(3, len(surname) - 2)]
    return own.startswith(stem) and len(own) <= len(surname) + 2 and [part[0] for part in rest[:2]] == initials


def same_person(first: str, second: str) -> bool:
    """Allows for a slip of OCR or a lost patronymic."""
    first, second = sorted((fold(first), fold(second)), key=len)
    return second.startswith(first + " ") or Levenshtein.distance(first, second, score_cutoff=2) <= 2


def places_of(paper: Paper, name: str) -> list[Mention[str]]:
    """Everywhere the person is named, in full or by initials."""
    surname, *rest = fold(name).replace(".", " ").split()
    initials = "".join(f"{part[0]}." for part in rest[:2])
    short = [
        mention
        for mention in paper.text.short_names
        if fold(mention.value).startswith(surname[: max(3, len(surname) - 2)])
        and fold(mention.value).endswith(initials)
    ]
    full = [mention for mention in paper.text.names if same_person(mention.value, name)]
    return sorted([*full, *short], key=lambda mention: mention.start)


def _is_cut_short(paper: Paper, name: Mention[str]) -> bool:
    """Letter boxes break «ВЛАДИСЛАВ» into «ВЛАД» and scraps, which then stand between the parts of the name."""
    parts = fold(name.value).split()
    following = re.finditer(r"([а-я]+)(?= ([а-я]+))", paper.plain[name.start : name.end])
    scrapped = any(pair[1] in parts[:2] and pair[2] not in (*parts, "имя", "отчество") for pair in following)
    return scrapped and paper.slip(name.start, name.end) > 0


def _best(paper: Paper, names: Sequence[Mention[str]], roles: Roles, deeds: Cue) -> Proposal | None:
    people: list[list[tuple[float, Mention[str]]]] = []
    everybody = sorted([*names, *paper.text.short_names], key=lambda name: name.start)
    listed_with = 0.0
    for name in names[:_MOST_NAMES]:
        floor = max((other.end for other in within(everybody, name.start - _LOOK_BACK, name.start)), default=0)
        group = next((group for group in people if same_person(group[0][1].value, name.value)), None)
        if group is None:
            people.append(group := [])
        if floor and paper.cell_at(floor - 1).row < paper.cell_at(name.start).row and _is_in_table(paper, name):
            floor = paper.line_end(floor)
        standing = _standing(paper, name, min(floor, name.start), roles)
        if _is_greeted(paper, name):
            standing = SOMEBODY_ELSE if _REPLY_TO_AN_OFFICE.search(paper.plain) else SUBJECT
        if listed_with < 0 and standing < PERHAPS and paper.plain[floor : name.start].strip() in (",", "и"):
            standing = listed_with
        if standing < 0 and deeds.match(paper.plain, name.end + 1):
            standing = 0.0  # In «кассира Иванову уволить» the job is the subject's own.
        listed_with = standing
        group.append((standing + PERHAPS * (standing > -1 and _did(paper, name, everybody, deeds)), name))
    ranked = sorted(
        ((_merit(group, not index), group) for index, group in enumerate(people)), key=lambda pair: -pair[0]
    )
    if not ranked or ranked[0][0] < -1:
        return None
    known = [group for _, group in ranked if any(same_person(group[0][1].value, name) for name in paper.known_people)]
    ceiling = NAMED
    if len(known) == 1 and all(merit < SUBJECT - 1 for merit, group in ranked if group is not known[0]):
        favoured = ((merit + _KNOWN * (group is known[0]), group) for merit, group in ranked)
        ranked, ceiling = sorted(favoured, key=lambda pair: -pair[0]), IMPLIED
    merit, group = ranked[0]
    lead = merit - (ranked[1][0] if len(ranked) > 1 else SOMEBODY_ELSE)
    fit = CONTESTED if lead < 1 else LIKELY if lead < 1.5 or merit < 0.5 else NAMED if merit >= PERHAPS else IMPLIED
    return _spelling(paper, [name for _, name in group], min(fit, ceiling))


def _is_greeted(paper: Paper, name: Mention[str]) -> bool:
    """«Уважаемая Нина Львовна!» in a notice; a letter to the insurer greets nobody whom it is about."""
    greeting = re.search(r"уважаем[а-я]+(?:\([а-я]+\))? ", paper.plain)
    return bool(
        greeting
        and "прошу" not in paper.plain
        and paper.plain.startswith(fold(name.value).partition(" ")[2], greeting.end())
    )


def _is_in_table(paper: Paper, name: Mention[str]) -> bool:
    return len(paper.row(paper.cell_at(name.start).row)) > 2


def _did(paper: Paper, name: Mention[str], everybody: Sequence[Mention[str]], deeds: Cue) -> bool:
    for place in places_of(paper, name.value) if deeds.wordings else ():
        end = paper.text.sentence(place.end - 1)[1]
        if deeds.search(
            paper.plain, place.end, min([end, *(other.start for other in within(everybody, place.end, end))])
        ):
            return True
    return False


def _merit(group: list[tuple[float, Mention[str]]], first: bool) -> float:
    standings = [standing for standing, _ in group]
    best = max(standings) if max(standings) >= PERHAPS else min(standings)
    return best + 0.5 * first + 0.5 * (len(group) > 1) - 1.5 * all(name.guessed for _, name in group)


def _spelling(paper: Paper, names: list[Mention[str]], fit: float) -> Proposal:
    """A name printed in the nominative settles an ending that an oblique case leaves open."""

    def votes(name: Mention[str]) -> int:
        return sum(fold(name.value) in map(fold, (other.value, *other.others)) for other in names)

    name = min(names, key=lambda name: (name.guessed, -votes(name), len(name.others), paper.slip(name.start, name.end)))
    finding = paper.found(name, fit)
    if name.others and is_word(fold(name.value).split()[0]):
        finding = replace(finding, fit=min(finding.fit, IMPLIED))
    elif name.others:
        finding = replace(finding, slip=max(finding.slip, _OPEN_ENDING))
    if min(map(len, name.value.split()[:2])) < _SHORTEST_PART and not is_usual_name(name.value):
        return finding.at_most(LIKELY)  # Abbreviated labels, in capitals like the name between them.
    if paper.slip(name.start, name.end) and not is_usual_name(name.value):
        return replace(finding, slip=max(finding.slip, _UNUSUAL_NAME)).at_most(LIKELY if name.guessed else fit)
    return finding.borne_out(REPEATED) if votes(name) > 1 else finding


def _standing(paper: Paper, name: Mention[str], floor: int, roles: Roles) -> float:
    general: Roles = ((_FULL_NAME, PERHAPS), (_ANYBODY, PERHAPS + 1))
    if floor and (role := _TRAILING_ROLE.match(paper.plain, floor, name.start)) and role[0].endswith(")"):
        floor = role.end()  # That was said of the person before.
    start = max(floor, name.start - _LOOK_BACK)
    before = _CAPTION_LINE.sub(lambda match: " " * len(match[0]), paper.plain[start : name.start])
    told = [_last_role(before, roles), *(_any_role(aside, roles) for aside in _asides(paper, name))]
    if _is_in_table(paper, name) and (
        headed := [weight for head in _heads(paper, name) if (weight := _any_role(head, roles))]
    ):
        told = headed  # The words before it are the heads of other columns.
    standing = min(told) if min(told) < 0 and max(told) < SUBJECT else max(told)
    if standing >= 0:
        hints = [weight for cue, weight in general if cue.ends_at(before, len(before), 60)]
        hints += [PERHAPS for aside in _asides(paper, name) if _FULL_NAME.search(aside)]
        standing = max([standing, *hints]) + 0.5 * bool(standing and hints)
    born = BIRTH_SUFFIX.search(paper.plain, name.end, name.end + 35) or BIRTH_LABEL.search(
        paper.plain, name.end, name.end + 70
    )
    return standing + 1.5 * bool(born)


def _last_role(before: str, roles: Roles) -> float:
    """The nearest role before a name speaks for it; a heading further up counts for less, and staff only close by."""
    found = [(match, weight, False) for cue, weight in roles for match in cue.all(before)]
    found += [(match, SOMEBODY_ELSE, True) for match in _STAFF.all(before)]
    for match, weight, staff in sorted(found, key=lambda item: (-item[0].end(), item[0].start(), item[2])):
        gap = _FULL_NAME_WORDS.sub("", before[match.end() :])
        distance = len(_WORD.findall(gap))
        if _FULL_STOP.search(before, match.start()) and not re.search(r"\n\W*(?:ф|\d)", before[match.end() :]):
            continue
        if staff and (distance > 5 or _FULL_NAME.search(before, match.end()) or _ANYBODY.search(before, match.end())):
            continue
        if staff and any(weight >= SUBJECT and _is_job_of(before, role, match) for role, weight, _ in found):
            continue
        if staff and ("\n" in gap.rstrip() or ("\n" in gap and distance > 2)):
            continue
        if weight < 0 and any(can_be(word, "VERB", "tran") for word in _WORD.findall(gap)[-1:]) and "\n" not in gap[:2]:
            continue  # In «работодатель уведомляет Иванова» the name is the verb's object.
        if weight > 0:
            weight = max(other for near, other, _ in found if 0 <= match.end() - near.end() < 30)
        return weight if distance <= 4 else weight / 2.5 if distance <= 12 else 0.0
    return 0.0


def _is_job_of(before: str, role: re.Match[str], job: re.Match[str]) -> bool:
    """In «уволить начальника отдела Иванова» the job is the subject's own."""
    between = before[role.end() : job.start()]
    return role.end() <= job.start() and len(_WORD.findall(between)) <= 2 and not re.search(r"[\n\t(]", between)


def _any_role(aside: str, roles: Roles) -> float:
    weights = [weight for cue, weight in roles if cue.search(aside)]
    staff = _STAFF.search(aside) or "подпис" in aside
    return min(weights) if weights and min(weights) < 0 else max(weights, default=SOMEBODY_ELSE / 2 if staff else 0.0)


def _asides(paper: Paper, name: Mention[str]) -> list[str]:
    """What is said of a name after it, in a caption under it, or at the head of its column."""
    asides = [match[0]] if (match := _TRAILING_ROLE.match(paper.plain, name.end, paper.line_end(name.end) + 60)) else []
    cell, box = paper.cell_at(name.end - 1), paper.box(name.start, name.end)
    asides += [
        paper.plain[under.start : under.end]
        for under in paper.row(cell.row + 1)
        if (paper.plain[under.start] == "(" or paper.printed.startswith("фамилия", under.start))
        and not _RUNS_ON.match(paper.plain, under.start, under.end)
        and (len(paper.row(cell.row + 1)) == 1 or under in paper.in_column(box, cell.row + 1))
    ]
    return asides + _heads(paper, name)


def _heads(paper: Paper, name: Mention[str]) -> list[str]:
    cell = paper.cell_at(name.end - 1)
    if len(paper.row(cell.row - 1)) < 2 or len(paper.row(cell.row)) < 2 or cell.start != name.start:
        return []
    above = paper.in_column(paper.box(name.start, name.end), cell.row - 1)
    heads = (paper.plain[head.start : head.end] for head in above if not within(paper.text.names, head.start, head.end))
    return [head for head in heads if len(head) < 40 and not re.search(r"\d", head)]


def _by_initials(paper: Paper, roles: Roles, least: float) -> Proposal | None:
    """The last resort, and only where the paper says that these initials are its subject's."""
    floor = 0
    for name in paper.text.short_names[:_MOST_NAMES]:
        if _standing(paper, name, floor, roles) >= least:
            return paper.found(name, LIKELY)
        floor = name.end
    return None
