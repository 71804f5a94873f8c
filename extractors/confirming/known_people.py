"""A paper that leaves its subject in doubt is read again, knowing whom the claim's other papers are plainly about."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import zip_longest

from rapidfuzz import fuzz

from extractors.candidates.names import NAME_WORD, is_given_name, is_usual_name, looks_like_surname
from extractors.choosing.people import has_initials, same_person
from extractors.choosing.pointing import overlap
from extractors.confirming.second_look import read_twice
from extractors.language.spelling import fold
from extractors.layout.handwriting import is_filled_by_hand
from extractors.layout.paper import Paper
from extractors.proposals import LIKELY, TOPICAL, Answer, Answers, Proposal
from rules.model.vocabulary import KINDS, Kind

_LETTER_OR_LABEL = re.compile(r"(?:фамилия|имя|отчество|(?<![а-я])[фио]\.)|([а-я])")
_ALIKE = 86
"""Per cent of letters: two or three lost from a full name, which is less than relatives' names differ by."""
_SHORTEST = 15
_SHORT_SURNAME = 4
_GARBLED = 0.3


def with_known_people(kinds: Sequence[Kind], papers: Sequence[Paper], answers: Sequence[Answers]) -> list[Answers]:
    subjects = (facts.get("person") for facts in answers)
    known = sorted({str(found.value) for found in subjects if isinstance(found, Proposal) and _is_plain(found)})
    answers = [
        _read_again(kind, paper, facts, known)
        if known and "person" in KINDS[kind].facts and not _is_plain(facts.get("person"))
        else facts
        for kind, paper, facts in zip(kinds, papers, answers, strict=True)
    ]
    return [_doubt_fragment(facts, known) for facts in answers]


def _doubt_fragment(facts: Answers, known: list[str]) -> Answers:
    """A scanned name that is another paper's but for a stump or a stray word in place of the surname is misread."""
    subject = facts.get("person")
    if not isinstance(subject, Proposal) or not subject.slip:
        return facts
    own = fold(str(subject.value))
    is_tail = any(fold(name) != own and _has_lost_heads(own, fold(name)) for name in known)
    surname, _, rest = own.partition(" ")
    namesakes = [other for other, _, theirs in (fold(name).partition(" ") for name in known) if theirs == rest]
    is_stray = len(surname) < _SHORT_SURNAME or not looks_like_surname(surname) or surname in rest.split()
    is_scrap = is_stray and any(other != surname and looks_like_surname(other) for other in namesakes)
    return facts | {"person": subject.at_most(LIKELY)} if is_tail or is_scrap else facts


def _has_lost_heads(own: str, whole: str) -> bool:
    """A stamp or a margin may hide the first letters of each part."""
    return all(
        theirs.endswith(part) for part, theirs in zip_longest(own.split()[::-1], whole.split()[::-1], fillvalue="")
    )


def _is_plain(subject: Answer) -> bool:
    return isinstance(subject, Proposal) and subject.fit >= TOPICAL and is_usual_name(str(subject.value))


def _read_again(kind: Kind, paper: Paper, facts: Answers, known: list[str]) -> Answers:
    """All its facts, since some depend on whose they are."""
    subject = facts.get("person")
    if isinstance(subject, Proposal) and str(subject.value).endswith("."):
        bearers = [name for name in known if has_initials(name, str(subject.value))]
        if len(bearers) == 1:
            return facts | {"person": replace(subject, value=bearers[0]).at_most(LIKELY)}
    if any(map(is_filled_by_hand, paper.sheets)):
        return facts  # The name that we cannot read may be the one that matters.
    if any(same_person(name.value, other) for name in paper.text.names for other in known):
        paper.known_people = known
        facts = read_twice(kind, paper)
    subject = facts.get("person")
    if isinstance(subject, Proposal) and is_usual_name(str(subject.value)):
        return facts
    traces = [trace for name in known if (trace := _garbled(paper, name))]
    if len(traces) != 1 or (isinstance(subject, Proposal) and not overlap(subject, traces[0])):
        return facts
    return facts | {"person": traces[0]}


def _garbled(paper: Paper, name: str) -> Proposal | None:
    """The name's letters in their order, where OCR broke them up too badly for any name to be read."""
    letters = [match for match in _LETTER_OR_LABEL.finditer(paper.plain) if match[1]]
    wanted = re.sub("[^а-я]", "", fold(name))
    if not _SHORTEST <= len(wanted) <= len(letters):
        return None
    place = fuzz.partial_ratio_alignment(wanted, "".join(match[1] for match in letters), score_cutoff=_ALIKE)
    if not place:
        return None
    start, end = letters[place.dest_start].start(), letters[place.dest_end - 1].end()
    read_well = any(
        other.start < end and other.end > start and is_usual_name(other.value) for other in paper.text.names
    )
    called_otherwise = any(
        len(word) > 3 and is_given_name(word) and fold(word)[:-1] not in wanted
        for word in NAME_WORD.findall(paper.printed, start, end)
    )
    if read_well or called_otherwise or not paper.slip(start, end):
        return None
    return Proposal(name, start, end, LIKELY, _GARBLED)
