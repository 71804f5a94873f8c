"""Papers about a death."""

import re
from dataclasses import replace

from extractors.choosing.alternatives import Option, among, chosen, is_marked, options
from extractors.choosing.chooser import Chooser
from extractors.choosing.narrative import filled_in
from extractors.choosing.people import everybody, person
from extractors.kinds.medical import injury_date
from extractors.kinds.parts.causes import TERMINAL, external_cause, underlying_cause
from extractors.kinds.parts.intoxication import ethanol
from extractors.kinds.parts.shares import share
from extractors.language.cues import Cue
from extractors.language.numerals import spelt_numbers
from extractors.language.text import within
from extractors.layout.paper import Paper
from extractors.proposals import (
    CONTESTED,
    LIKELY,
    NAMED,
    TOPICAL,
    UNREAD,
    Answer,
    Answers,
    Proposal,
    choose,
)
from rules.model.value_parsing import Value

_MANNERS: dict[Value | None, Cue] = {
    "illness": Cue(
        r"(?:от|(?:род|вид|характер|категория|обстоятельства)(?: причины)? смерти|произошла|наступила"
        r"|вследствие|в результате|вызвана|обусловлена|последовала) (?:(?:нужное )?(?:подчеркнуть|отметить) )?"
        r"(?:\d )?(?:заболевани(?:я|е|ем)|болезн(?:и|ь|ью))(?! или)",
        "смерт[ьи] естественная | естественн~ (?:причин|смерт)~ | смерт[ьи] связана с заболеванием",
        r"ненасильственн~ | заболевани[яе](?=\s?[-,;]\s?\d|[^а-я]{1,12}несчастн)",
    ),
    "accident": Cue(r"несчастн~ случа~(?: (?:не )?связанн~ с производством(?: \d)?){0,2}"),
    "homicide": Cue("убийств[ао]"),
    "suicide": Cue("самоубийств[ао]", "суицид~"),
    None: Cue("род(?: смерти)? не установлен", "военных", "террористических"),
}
_DISEASE = Cue("заболевани~ | болезн~")
_STILL_OPEN = Cue("(?:род|обстоятельства)(?: причины)?(?: смерти)? (?:не ?извест|не определ|не ?ясн|уточня)~")
_RULED_OUT = Cue("нет | исключ(?:ен[аоы]?|ается) | не (?:выявлен|обнаружен|подтвер|усматр)~")
_NO_SIGN_OF = Cue("(?:нет|без) (?:данных за|признаков)")
_MANNER_CODES = {"accident": r"[VW]|X[0-5]", "suicide": r"X[67]|X8[0-4]", "homicide": r"X8[5-9]|X9|Y0"}
_PLACES: dict[Value | None, Cue] = {
    True: Cue("на месте (?:происшествия|дтп|несчастного случая|травмы|аварии)"),
    None: Cue("в машине скорой | в стационаре | дома | в другом месте | в образовательной"),
}
_VERSIONS: dict[Value | None, Cue] = {
    True: Cue("(?<!взамен )предварительно(?:е|го)(?! диагноз| следств| расслед)"),
    False: Cue("(?<!взамен )окончательно(?:е|го)(?! диагноз)"),
    None: Cue("взамен (?:предварительного|окончательного)"),
}


def read_death_record(chooser: Chooser) -> Answers:
    return {"died_on": _died_on(chooser)}


def read_medical_death_certificate(chooser: Chooser) -> Answers:
    paper = chooser.paper
    cause, injured = underlying_cause(paper), injury_date(chooser)
    cause = chooser.check("icd10", paper.text.codes, cause) if isinstance(cause, Proposal) else cause
    written = {match.start() for cue in _MANNERS.values() for match in filled_in(paper, cue)}
    offered = [option for option in options(paper, _MANNERS) if not _is_ruled_out(paper, option)]
    labels = {
        option.start
        for option in offered
        if Cue("дата(?: и время)?", "обстоятельства").ends_at(paper.plain, option.start, 20)
    }
    manner = among(paper, [_without_label(paper, option) for option in offered if option.start in written - labels])
    manner = _with_external_code(paper, manner, offered)
    if not isinstance(manner, Proposal) and isinstance(cause, Proposal) and not injured:
        manner = _natural_death(paper, cause, offered) or manner
    if isinstance(manner, Proposal) and isinstance(cause, Proposal) and cause.confidence > LIKELY:
        external = str(cause.value)[0] in "ST"
        manner = manner.at_most(CONTESTED) if external == (manner.value == "illness") else manner
    return {
        "died_on": _died_on(chooser),
        "icd10": cause,
        "external_cause": external_cause(paper, cause),
        "manner": manner,
        "accident_date": injured,
        "died_at_scene": _if_so(chosen(paper, _PLACES)),
        "preliminary": _if_so(chosen(paper, _VERSIONS)),
    }


def read_toxicology_report(chooser: Chooser) -> Answers:
    return {
        "ethanol": ethanol(chooser.paper) or (UNREAD if chooser.paper.text.names else None),
        "sampled_on": choose(chooser.by_cues("sampled_on", chooser.dates.events)),
    }


def read_inheritance_certificate(chooser: Chooser) -> Answers:
    dead, heirs = ({name.value for name in chooser.called(role, everybody(chooser))} for role in ("deceased", "heir"))
    heir = person(chooser, ruled_out=dead - heirs)
    return {"person": heir, "share": share(chooser, heir)}


def _if_so(answer: Answer) -> Proposal | None:
    """Every form prints these alternatives, so an unmarked list says nothing."""
    return answer if isinstance(answer, Proposal) and answer.value else None


def _died_on(chooser: Chooser) -> Proposal | None:
    paper, days = chooser.paper, chooser.dates.events
    cued = [paper.found(life.value.last, NAMED) for life in chooser.called("life", paper.text.periods)]
    # A registry spells this date out after its digits, and no other.
    cued += [
        paper.found(day, TOPICAL)
        for day in days
        if any(number.value == day.value.day for number in spelt_numbers(paper.text, day.end, day.end + 30))
    ]
    best = chooser.pick("died_on", days, cued)
    spelt = [day for day in within(days, best.start, best.end + 110) if day.in_words] if best else []
    return paper.found(spelt[0], LIKELY) if best and spelt and spelt[0].value != best.value else best


def _without_label(paper: Paper, option: Option) -> Option:
    """In «род смерти: заболевание» only the last word can bear a mark."""
    word = _DISEASE.search(paper.plain, option.start, option.end)
    return option._replace(start=word.start()) if word and word.start() - option.start > len("от ") else option


def _is_ruled_out(paper: Paper, option: Option) -> bool:
    """«Данных за самоубийство нет»; a form's «не связанного с производством» denies no manner."""
    denial = _RULED_OUT.match(paper.plain, option.end + 1) or _NO_SIGN_OF.ends_at(paper.plain, option.start, 30)
    return option.value is not None and denial is not None


def _with_external_code(paper: Paper, manner: Answer, offered: list[Option]) -> Answer:
    """The code of the external cause tells the manner too: it checks the words, or stands in for a lost underline."""
    coded = choose(
        paper.found(replace(code, value=name, others=()), TOPICAL)
        for code in paper.text.codes
        for name, pattern in _MANNER_CODES.items()
        if re.match(pattern, code.value) and not code.guessed
    )
    if isinstance(manner, Proposal):
        # One external cause may be misread for another, but a death from illness has none at all.
        differs = coded and coded.value != manner.value and (coded.slip < 0.1 or manner.value == "illness")
        return manner.at_most(CONTESTED) if differs else manner
    undetermined = len(offered) == 1 and offered[0].value is None
    return manner if undetermined else coded or manner


def _natural_death(paper: Paper, cause: Proposal, offered: list[Option]) -> Proposal | None:
    """A disease as the underlying cause stands in for a lost mark, if nothing on the paper points to violence."""
    others = [option for option in offered if option.value != "illness"]
    violent = (
        any(is_marked(paper, option) for option in others)
        or 0 < len(others) == len(offered) < 3
        or any(re.match("[S-TV-Y]", reading) for code in paper.text.codes for reading in (code.value, *code.others))
        or _STILL_OPEN.search(paper.plain)
    )
    if violent or TERMINAL.match(str(cause.value)):
        return None
    return replace(cause, value="illness", others=()).at_most(TOPICAL)
