"""Whom a paper is about, among everybody whom it names."""

import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import replace

from rapidfuzz.distance import Levenshtein

from extractors.candidates.names import is_usual_name
from extractors.choosing.chooser import Chooser
from extractors.choosing.name_fields import names_in_fields
from extractors.language.morphology import is_word
from extractors.language.spelling import fold
from extractors.language.text import Mention, within
from extractors.layout.page_text import Cell
from extractors.layout.paper import Paper
from extractors.proposals import IMPLIED, LIKELY, NAMED, REPEATED, TOPICAL, Proposal, choose

_SHORTEST_PART = 3
_MOST_NAMES = 60
_FOOT, _SHORT_PAPER = 0.75, 400
_OPEN_ENDING = 0.14
_UNUSUAL_NAME = 0.3
"""The chance that a given name or patronymic which no dictionary has is a slip of OCR."""


def person(chooser: Chooser, cued: Iterable[Proposal] = (), ruled_out: Collection[str] = ()) -> Proposal | None:
    paper, named = chooser.paper, everybody(chooser)
    names = [name for name in named if name.value not in ruled_out]
    signed = chooser.by_cues("person", paper.text.short_names)
    signatories = [name for name in names if any(has_initials(name.value, str(short.value)) for short in signed)]
    cued = [*cued, *(paper.found(name, TOPICAL) for name in signatories), *_stand_out(chooser, names)]
    best = chooser.pick("person", names, cued)
    legible = best and (best.confidence >= LIKELY or _is_plain_in_fields(paper, best))
    if signed and not (best and (signatories or legible)):
        return signed[0].at_most(LIKELY)  # The subject's full name is illegible, and any other is somebody else's.
    if best and _may_only_sign(chooser, [name for name in names if name.value == best.value]):
        best = best.at_most(LIKELY)
    if best and len({name.value for name in named}) > 1 and _is_only_staff(chooser, names, best):
        best = best.at_most(LIKELY)
    return _as_spelt(paper, names, _among_known(chooser, names, best))


def other_person(
    chooser: Chooser, fact: str, names: Sequence[Mention[str]], cued: Iterable[Proposal] = ()
) -> Proposal | None:
    """Somebody whom a paper names beside its subject."""
    return _as_spelt(chooser.paper, names, chooser.pick(fact, names, cued))


def captioned_person(chooser: Chooser, fact: str) -> Proposal | None:
    """The same by its caption alone, for a name that can only hold a claim for a handler."""
    names = everybody(chooser)
    return _as_spelt(chooser.paper, names, choose(chooser.by_cues(fact, names)))


def everybody(chooser: Chooser) -> list[Mention[str]]:
    """Every full name, also of those given field by field. All mentions of a person take the best spelling."""
    paper, names = chooser.paper, chooser.paper.text.names[:_MOST_NAMES]
    for parts in names_in_fields(paper, lambda heads: _is_subjects_column(chooser, heads)):
        apart = [name for name in names if name.end <= parts.start or name.start >= parts.end]
        if parts.value.count(" ") >= max((name.value.count(" ") for name in names if name not in apart), default=0):
            names = sorted([parts, *apart], key=lambda name: name.start)
    people: list[list[Mention[str]]] = []
    for name in names:
        if (group := next((own for own in people if same_person(own[0].value, name.value)), None)) is None:
            people.append(group := [])
        group.append(name)
    spelt = [(name, _best_spelling(paper, group)) for group in people for name in group]
    return sorted((replace(best, start=name.start, end=name.end) for name, best in spelt), key=lambda name: name.start)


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
    short = [mention for mention in paper.text.short_names if has_initials(name, mention.value)]
    full = [mention for mention in paper.text.names if same_person(mention.value, name)]
    return sorted([*full, *short], key=lambda mention: mention.start)


def _is_subjects_column(chooser: Chooser, heads: Sequence[Cell]) -> bool:
    captions = (one for head in heads for one in chooser.captions.between("names", head.start, head.end))
    return any(caption.wording is chooser.captions.glossary.of("person") for caption in captions)


def _stand_out(chooser: Chooser, names: Sequence[Mention[str]]) -> Iterator[Proposal]:
    """With no role to go by: the only person who is not of the staff, and those with fields or a birth date."""
    paper = chooser.paper
    staff = {name.value for name in chooser.called("staff", names)}
    others = [name for name in names if name.value not in staff]
    if len({name.value for name in others or names}) == 1:
        yield from (paper.found(name, IMPLIED if others else TOPICAL) for name in others or names)
    yield from (paper.found(name, TOPICAL) for name in names if _is_in_fields(paper, name))
    yield from (paper.found(name, TOPICAL) for name in names if within(chooser.dates.births, name.end, name.end + 60))


def _is_in_fields(paper: Paper, name: Mention[str] | Proposal) -> bool:
    return "имя" in paper.plain[name.start : name.end].split()


def _is_plain_in_fields(paper: Paper, name: Proposal) -> bool:
    """Between the fields of a name stand the words of the next column, whose slips are not its own."""
    return _is_in_fields(paper, name) and name.fit >= IMPLIED and is_usual_name(str(name.value))


def _is_only_staff(chooser: Chooser, names: Sequence[Mention[str]], best: Proposal) -> bool:
    """The paper calls this person a notary, a doctor or the like, and nowhere its subject."""
    of_staff = any(name.value == best.value for name in chooser.called("staff", names))
    return of_staff and not any(found.value == best.value for found in chooser.by_cues("person", names))


def _may_only_sign(chooser: Chooser, places: Sequence[Mention[str]]) -> bool:
    """Where a scan's own field is illegible, the only name that can be read is the one at its foot."""
    paper, first = chooser.paper, places[0]
    at_foot = first.start > max(_SHORT_PAPER, _FOOT * len(paper.plain)) and paper.slip(first.start, first.end) > 0
    return at_foot and not chooser.by_cues("person", places)


def _among_known(chooser: Chooser, names: Sequence[Mention[str]], best: Proposal | None) -> Proposal | None:
    """Being the subject of the claim's other papers settles a doubt, and never outweighs a role."""
    paper = chooser.paper
    known = [name for name in names if any(same_person(name.value, other) for other in paper.known_people)]
    if not best or best.fit >= IMPLIED or len({name.value for name in known}) != 1:
        return best
    in_role = {found.value for found in chooser.by_cues("person", names) if found.fit == NAMED}
    if in_role - {known[0].value} or (best.value != known[0].value and best.fit > LIKELY):
        return best
    return paper.found(known[0], IMPLIED)


def _best_spelling(paper: Paper, names: list[Mention[str]]) -> Mention[str]:
    """A name printed in the nominative settles an ending that an oblique case leaves open."""

    def votes(name: Mention[str]) -> int:
        return sum(fold(name.value) in map(fold, (other.value, *other.others)) for other in names)

    return min(names, key=lambda name: (name.guessed, -votes(name), len(name.others), paper.slip(name.start, name.end)))


def _as_spelt(paper: Paper, names: Sequence[Mention[str]], found: Proposal | None) -> Proposal | None:
    """Adds the chance that the right person's name is spelt wrongly."""
    if not found:
        return None
    own = [name for name in names if name.value == found.value]
    name = min(own, key=lambda name: paper.slip(name.start, name.end))
    found = replace(found, slip=paper.found(name, found.fit).slip)
    if name.others and not is_word(fold(name.value).split()[0]):
        found = replace(found, slip=max(found.slip, _OPEN_ENDING))
    usual = is_usual_name(name.value)
    if _is_cut_short(paper, name) or (not usual and min(map(len, name.value.split()[:2])) < _SHORTEST_PART):
        return found.at_most(LIKELY)
    if paper.slip(name.start, name.end) and not usual:
        return replace(found, slip=max(found.slip, _UNUSUAL_NAME)).at_most(LIKELY if name.guessed else 1)
    alike = [other for other in paper.text.names if fold(name.value) in map(fold, (other.value, *other.others))]
    return found.borne_out(REPEATED) if len(alike) > 1 else found


def _is_cut_short(paper: Paper, name: Mention[str]) -> bool:
    """Letter boxes break «ВЛАДИСЛАВ» into «ВЛАД» and scraps, which then stand between the parts of the name."""
    parts, text = fold(name.value).split(), paper.plain[name.start : name.end]
    following = re.finditer(r"([а-я]+)(?= ([а-я]+))", text)
    scrapped = any(pair[1] in parts[:2] and pair[2] not in (*parts, "имя", "отчество") for pair in following)
    return scrapped and _is_in_fields(paper, name) and paper.slip(name.start, name.end) > 0
