"""Passports, tax numbers, consents and powers of attorney."""

import re
from dataclasses import replace
from datetime import date

from extractors.candidates.identifiers import digit_runs, inn_is_valid, mrz_check_digit
from extractors.candidates.names import WORD_START, is_given_name, is_like_label, looks_like_surname
from extractors.choosing.chooser import Chooser
from extractors.choosing.labels import labelled, or_unread
from extractors.choosing.people import captioned_person, person
from extractors.language.cues import Cue
from extractors.language.declension import patronymic
from extractors.language.text import Mention
from extractors.layout.boxes import share_column
from extractors.layout.paper import Paper
from extractors.proposals import (
    CHECKED,
    IMPLIED,
    LIKELY,
    NAMED,
    TOPICAL,
    Answers,
    Proposal,
    choose,
)

_CAPITALS = re.compile(WORD_START + r"[А-ЯЁ]{2,}(?:-[А-ЯЁ]{2,})?(?![А-Яа-яЁё])")
_SEX = Cue("муж", "жен", "мужской", "женский")
_INN = Cue("инн", "номер~ налогоплательщика")


def read_identity_document(chooser: Chooser) -> Answers:
    paper, holder = chooser.paper, person(chooser)
    stacked = _stacked_name(paper)
    if stacked and holder and _has_likelier_surname(holder, stacked):
        stacked = None  # The surname lost its capitals, and the word in capitals is from the office's name.
    if stacked and holder and _has_longer_given_name(holder, stacked):
        stacked = None
    if stacked and not (
        holder
        and holder.confidence >= max(LIKELY, stacked.confidence)
        and len(str(holder.value).split()) > 2
        and not _opens_with_small_print(paper, holder, stacked)
    ):
        holder = stacked
    return {"person": holder, "born": _born(chooser)}


def read_tax_certificate(chooser: Chooser) -> Answers:
    paper = chooser.paper
    numbers = digit_runs(paper.text, 12)
    findings = [
        *labelled(paper, _INN, numbers),
        *(paper.found(number, IMPLIED) for number in numbers if inn_is_valid(number.value)),
    ]
    best = choose(findings)
    if best and best.slip:
        best = best.borne_out(CHECKED) if inn_is_valid(str(best.value)) else replace(best, slip=0.9)
    return {"inn": or_unread(paper, best, _INN)}


def read_power_of_attorney(chooser: Chooser) -> Answers:
    return {"attorney": captioned_person(chooser, "attorney")}


def _has_longer_given_name(holder: Proposal, stacked: Proposal) -> bool:
    own, other = (str(name.value).lower().split()[1:2] for name in (holder, stacked))
    return bool(own and other) and own != other and own[0].endswith(other[0])


def _stacked_name(paper: Paper) -> Proposal | None:
    """A passport's labels are tiny and often lost; the name is still three words in capitals, one under another."""
    words = [match for match in _CAPITALS.finditer(paper.printed) if len(match[0]) > 2 or is_given_name(match[0])]
    for index, father in enumerate(words):
        parsed = patronymic(father[0])
        if not parsed or parsed[1].case != "nomn":
            continue
        above = words[max(0, index - 5) : index]
        given = next((word for word in reversed(above) if is_given_name(word[0])), None)
        earlier = [
            word
            for word in reversed(above)
            if given and word.start() < given.start() and word[0] != "ИМЯ" and not is_like_label(word[0])
        ]
        surname = max(earlier, key=lambda word: _surname_merit(paper, word, given), default=None)
        if given and surname:
            parts = (surname, given, father)
            slip = min(1.0, sum(paper.slip(*part.span()) for part in parts))
            near = paper.cell_at(given.start()).row - paper.cell_at(surname.start()).row <= 3
            name = " ".join(part[0].title() for part in parts)
            return Proposal(name, surname.start(), father.end(), NAMED if near else LIKELY, slip)
    return None


def _has_likelier_surname(holder: Proposal, stacked: Proposal) -> bool:
    (own, *rest), (other, *theirs) = (str(name.value).split() for name in (holder, stacked))
    return rest == theirs and looks_like_surname(own) and not looks_like_surname(other)


def _opens_with_small_print(paper: Paper, holder: Proposal, stacked: Proposal) -> bool:
    """A name is all in capitals or not at all, so a word in small letters between its lines is a caption."""
    first = paper.printed[holder.start : holder.end].split()[0]
    return stacked.start < holder.start < stacked.end and not (first.isupper() or looks_like_surname(first))


def _surname_merit(paper: Paper, word: re.Match[str], given: re.Match[str] | None) -> float:
    """The page's pattern leaves scraps that read as words, but faintly and out of line with the name."""
    box, below = paper.box(*word.span()), paper.box(*(given or word).span())
    confidence = min(part.confidence for part in paper.words(*word.span()))
    return confidence + looks_like_surname(word[0]) + share_column(box, below) - 10 * (below[1] - box[3])


def _born(chooser: Chooser) -> Proposal | None:
    """A passport's labels are often lost, but its holder was born before all its other dates."""
    paper, every = chooser.paper, chooser.paper.text.dates
    days = [day for day in every if day.value < max(other.value for other in every)] or every
    proved = [day for day in days if _is_in_mrz(paper, day)]
    cued = [paper.found(day, NAMED) for day in (*chooser.dates.births, *proved)]
    cued += [paper.found(min(days, key=lambda day: day.value), TOPICAL)] if len(days) < len(every) else []
    best = chooser.pick("born", days, cued + labelled(paper, _SEX, days, IMPLIED, stop=Cue("выдачи")))
    return best.borne_out(CHECKED) if best and any(day.value == best.value for day in proved) else best


def _is_in_mrz(paper: Paper, day: Mention[date]) -> bool:
    """The machine-readable line repeats the birth date with a check digit, before the sex and the filler."""
    digits = f"{day.value:%y%m%d}"
    return re.search(rf"{digits}{mrz_check_digit(digits)}[^<\n]{{1,2}}<", paper.plain) is not None
