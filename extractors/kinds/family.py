"""Papers of the registry office and of the guardianship office: who is whose, and who is called what."""

import re
from dataclasses import replace
from itertools import permutations

from extractors.candidates.names import NAME_WORD, is_given_name, looks_like_surname
from extractors.choosing.chooser import Chooser
from extractors.choosing.people import everybody, other_person, person
from extractors.language.cues import Cue
from extractors.language.declension import inflection_of, patronymic
from extractors.language.morphology import can_be, is_word
from extractors.language.spelling import fold
from extractors.language.text import Mention, within
from extractors.layout.boxes import share_column
from extractors.layout.paper import Paper
from extractors.proposals import CONTESTED, IMPLIED, LIKELY, NAMED, TOPICAL, UNREAD, Answers, Proposal

_SPOUSE = Cue(
    "(?P<masc>муж[ау]? | супругу? | ему | он | жених~)", "(?P<femn>жен[аеы] | супруг[еи] | ей | она | невест~)"
)
_WHEN = Cue(
    "(?P<before>до (?:заключения|регистрации|брака|вступления) | добрачн~ | девичь~ | прежн~)",
    "(?P<after>после | присво~ | взял~ | принял~ | отныне | фамилию на | избрал~ | нов(?:ая|ую))",
)
_FEMININE = re.compile(r"(?:[оеё]в|[иы]н)а$|[сц]кая$")
_MASCULINE = re.compile(r"(?:[оеё]в|[иы]н)$|[сц]кий$")
_OFFICE = Cue("место (?:государственной )?регистрации | орган загс | руководител~ | дата выдачи")
_TOWN = Cue(r"г | гор | город~ | с | пос | загс")


def read_birth_certificate(chooser: Chooser) -> Answers:
    """The parents by their captions. Without any, the patronymic tells the father, and the woman is the mother."""
    paper, names = chooser.paper, everybody(chooser)
    staff = {name.value for name in chooser.called("staff", names)}
    family = [name for name in names if name.value not in staff]
    kin = [(child, father) for child, father in permutations(family, 2) if _is_named_after(child.value, father.value)]
    child = person(chooser, [paper.found(name, IMPLIED) for name in [child for child, _ in kin[:1]] or family[:1]])
    parents: Answers = {}
    for fact, gender in (("mother", "femn"), ("father", "masc")):
        adults = [
            one for one in family if _gender(one.value) in (gender, None) and not (child and child.value == one.value)
        ]
        cued = [paper.found(name, IMPLIED) for name in adults if kin and len({one.value for one in adults}) == 1]
        parents[fact] = other_person(chooser, fact, adults, cued)
    # The parents' dates of birth may be there too, and the child's is the latest.
    births = chooser.dates.births or chooser.called("born", paper.text.dates)
    latest = max(births, key=lambda day: day.value, default=None)
    born = paper.found(latest, NAMED) if latest else chooser.pick("born", paper.text.dates)
    return {"person": child, "born": born, **parents}


def read_guardianship_act(chooser: Chooser) -> Answers:
    ward, guardian = person(chooser), other_person(chooser, "guardian", everybody(chooser))
    if ward and guardian and ward.value == guardian.value:
        ward, guardian = ward.at_most(CONTESTED), guardian.at_most(CONTESTED)
    return {"person": ward, "guardian": guardian or UNREAD}


def read_marriage_certificate(chooser: Chooser) -> Answers:
    """Or one of a change of name."""
    paper = chooser.paper
    changes = [] if "брак" in paper.plain else _change_of_name(chooser)
    changes = changes or [change for gender in ("femn", "masc") if (change := _change_of_surname(paper, gender))]
    if not changes:
        return {"person": UNREAD, "former_name": UNREAD}
    ceiling = NAMED if len(changes) == 1 else LIKELY
    return {"person": changes[0][1].at_most(ceiling), "former_name": changes[0][0].at_most(ceiling)}


def _change_of_name(chooser: Chooser) -> list[tuple[Proposal, Proposal]]:
    """The former name comes first, unless captions say otherwise."""
    paper = chooser.paper
    staff = chooser.called("staff", paper.text.names)
    names = list({name.value: name for name in paper.text.names if name not in staff}.values())
    if len(names) != 2:
        return []
    former, new = (
        {name.value for name in chooser.called(role, paper.text.names)} for role in ("former_name", "new_name")
    )
    if names[1].value in former - new or names[0].value in new - former:
        names.reverse()
    fit = NAMED if former or new else TOPICAL
    return [(paper.found(names[0], fit), paper.found(names[1], fit))]


def _change_of_surname(paper: Paper, gender: str) -> tuple[Proposal, Proposal] | None:
    """A spouse's names before and after. The full name may have either surname, and the other stands by itself."""
    office = _OFFICE.search(paper.plain, paper.text.names[0].end if paper.text.names else 0)
    words = [Mention(*word.span(), word[0].title()) for word in NAME_WORD.finditer(paper.printed)]
    words = [word for word in words if not office or word.start < office.start()]
    named = next((name for name in paper.text.names if _gender(name.value) == gender), None)
    father = next((word for word in words if (one := patronymic(word.value)) and one[1] == (gender, "nomn")), None)
    given = next(
        (word for word in words if _is_first_name(word.value, gender) and not looks_like_surname(word.value)), None
    )
    in_columns = father and len(paper.row(paper.cell_at(father.start).row)) > 2
    if named and not in_columns:
        own, _, rest = named.value.partition(" ")
        surnames, slip = {"": replace(named, value=own)}, paper.slip(named.start, named.end)
    elif given and father:
        rest, surnames = f"{given.value} {father.value}", {}
        slip = paper.slip(given.start, given.end) + paper.slip(father.start, father.end)
    else:
        return None
    for word in words:
        # Of the full names, only the spouse's own with another surname counts.
        others = (name for name in paper.text.names if name is named or not name.value.endswith(rest))
        in_a_name = not in_columns and any(name.start <= word.start < name.end for name in others)
        if not in_a_name and _is_surname(paper, word) and _whose(paper, word, father if in_columns else None, gender):
            when = list(_WHEN.all(paper.plain, word.start - 160, word.start))
            surnames.setdefault((when[-1].lastgroup if when else None) or "", word)
    before, after = (surnames.get(when) or surnames.get("") for when in ("before", "after"))
    if not (before and after) or fold(before.value) == fold(after.value):
        return None
    former, new = (
        paper.found(replace(one, value=f"{one.value} {rest}", others=()), IMPLIED) for one in (before, after)
    )
    return replace(former, slip=max(former.slip, slip)), replace(new, slip=max(new.slip, slip))


def _gender(name: str) -> str | None:
    parts = name.split()
    parsed = patronymic(parts[-1])
    inflection = parsed[1] if parsed else inflection_of(parts[1]) if len(parts) > 1 else None
    return inflection.gender if inflection else None


def _is_named_after(child: str, father: str) -> bool:
    (*_, own), (_, given, *_) = fold(child).split(), fold(father).split()
    return _gender(father) == "masc" and child != father and own.startswith(given[: max(3, len(given) - 2)])


def _is_first_name(word: str, gender: str) -> bool:
    return len(word) > 2 and can_be(fold(word), "Name", gender, "nomn")


def _is_surname(paper: Paper, word: Mention[str]) -> bool:
    """One that looks like it, one that no dictionary has, or the other spouse's."""
    folded = fold(word.value)
    if _TOWN.ends_at(paper.plain, word.start, 10) or within(paper.text.short_names, word.start - 6, word.end):
        return False
    shared = any(fold(name.value).split()[0] == folded for name in paper.text.names)
    if patronymic(folded) or (is_given_name(folded) and not shared and not looks_like_surname(folded)):
        return False
    return shared or (len(folded) > 3 and (looks_like_surname(folded) or not is_word(folded)))


def _whose(paper: Paper, surname: Mention[str], column: Mention[str] | None, gender: str) -> bool:
    """Whether a surname is this spouse's: by its ending, its column, or the last word for a spouse before it."""
    if _FEMININE.search(surname.value) or _MASCULINE.search(surname.value):
        return bool(_FEMININE.search(surname.value)) == (gender == "femn")
    if column:
        return share_column(paper.box(surname.start, surname.end), paper.box(column.start, column.end))
    spouses = list(_SPOUSE.all(paper.plain, surname.start - 60, surname.start))
    return bool(spouses) and spouses[-1].lastgroup == gender
