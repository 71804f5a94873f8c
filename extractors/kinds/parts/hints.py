"""Mentions that may bear on an exclusion. Each can send a claim to a handler, with its quote; none decides one."""

import re
from dataclasses import replace

from extractors.choosing.alternatives import is_ticked
from extractors.choosing.narrative import answered, is_preprinted_list, reported
from extractors.choosing.people import places_of
from extractors.kinds.parts.intoxication import DRINK, DRUNK, NOT_TESTED
from extractors.language.cues import Cue
from extractors.layout.paper import Paper
from extractors.proposals import IMPLIED, LIKELY, Answers, Proposal

_DRUGS = Cue(
    "наркотик~ | наркоман~ | наркотическ~ (?:веществ|средств)~ | передозировк~ | каннаби~ | опиат~",
    "амфетамин~ | героин~ | кокаин~ | мефедрон~ | метадон~",
    "отравлени~ (?:алкогол|этанол|этилов|суррогат|спирт)~ | токсическ~ действи~ (?:алкогол|этанол)~",
    "алкогольн~ (?:кардиомиопати|цирроз|болезн|зависимост|отравлени|делири)~",
)
_ETHANOL_FOUND = Cue(
    "(?<!не )обнаружен~ (?:этанол|этилов~|алкоголь)", "(?:этанол|этилов~ спирт)~ в (?:крови|концентрации)"
)
_CHRONIC = (
    "(?:инфаркт|инсульт|онмк|пикс|гипертон|ибс|диабет|онко|опухол|эпилеп|хбп|вич|гепатит|цирроз|стенокард|туберкул)~"
)
_TOPICS = {
    "intoxication": DRUNK | DRINK | _DRUGS,
    "sport": Cue(
        "спорт(?:ом|а|е)? | спортивн~ | спортсмен~ | спортзал~ | трениров~ | соревнован~ | турнир~ | матч~",
        "футбол~ | хокке~ | баскетбол~ | волейбол~ | теннис~ | бокс(?:ом|у|ер~) | единоборств~",
        "борьб(?:ой|е) | дзюдо | самбо | карат[еэ] | спарринг~ | горн~ лыж~ | горнолыжн~ | на лыжах",
        "сноуборд~ | скейт~ | альпини~ | скалолаз~ | скалодром~ | парашют~ | параплан~ | дельтаплан~",
        "дайвинг~ | акваланг~ | серфинг~ | рафтинг~ | мотокросс~ | [а-я]*гонк[аие]~ | картинг~",
        "верхов~ езд~ | тренажер~",
    ),
    "self_harm": Cue(
        "суицид~ | самоубийств~ | самоповрежд~ | самопорез~ | членовредит~ | повешени~ | повесил~",
        "покончи~ (?:с собой|жизнь) | (?:нанес|причинил)~ себе | преднамеренн~ самоотравлени~",
        "предсмертн~ записк~",
    ),
    "earlier_diagnosis": Cue(
        "ранее (?:был~ )?(?:установлен|диагностирован|выявлен|лечил|наблюдал|перенес|оперирован|обращал)~",
        "(?:диагностирован|установлен|выявлен)~ ранее | на (?:диспансерном|д) (?:учете|наблюдении)",
        r"(?:страдает|болеет|болен|больна|больн(?:ым|ой)|наблюдается) ... "
        r"(?:лет|года?(?! рожд)|с (?:19|20)\d\d|детства)",
        r"(?:диагностирован|установлен|выявлен)~ в (?:[а-я]+ )?(?:19|20)\d\d | длительно~ (?:время )?страда~",
        f"в анамнезе ... {_CHRONIC}",
        f"{_CHRONIC} в анамнезе",
        f"перенес~ (?:[а-я]+ )?{_CHRONIC}",
        "повторн~ инфаркт~",
    ),
    "crime": Cue(
        "(?:при|во время|в ходе) (?:совершени~|попытк~) (?:им |ею )?(?:[а-я]+ )?"
        "(?:преступлен|краж|грабеж|угон|разбо|хищен)~",
        "соверш(?:ил|ал|ая)~ (?:[а-я]+ )?(?:преступлен|краж|грабеж|угон|разбо|хищен)~ | при задержании",
        "противоправн~ действи~ (?:застрахованн|пострадавш|потерпевш)~",
        "(?:скрыва|уход|убега)~ от (?:полици|погон|преследов)~ | в (?:обоюдной )?драке",
        "(?:затеял|спровоцировал|зачинщик)~ драк~ | угнанн~ | обвиняем~ | подозреваем~",
    ),
    "unlicensed_driving": Cue(
        "без (?:водительск~ )?(?:прав|удостоверения)(?: управления)? | без права (?:на )?управлени~",
        "лишен~ (?:водительских )?прав~",
        "не име~ (?:водительск~ (?:прав|удостоверени)~|прав~ (?:на )?управлени~|прав)",
        "(?:водительск~ удостоверени~|прав~ (?:на )?управлени~(?: [а-я]+){0,2}) (?:нет|отсутству~|не име~|не получал~)",
    ),
    "war": Cue(
        "(?:военн|боев)~ (?:действи|операци|сбор|учени|задач|травм)~ | сво | обстрел~ | минно взрывн~",
        "осколочн~ ранени~ | бпла | беспилотн~ | (?:массов|народн|гражданск)~ (?:беспорядк|волнени)~",
        "забастовк~ | теракт~ | террористическ~ акт~",
    ),
    "radiation": Cue("радиаци(?:я|и|ей|онн~)", "радиоактивн~", "лучев~ болезн~", "ядерн~ взрыв~", "чаэс", "чернобыл~"),
}
# These are found by their own «не» or «без».
_NEGATIVE_WORDINGS = {"unlicensed_driving"}
_OF_ONE_PERSON = {"intoxication", "crime", "unlicensed_driving"}
_SOMEBODY_ELSE = Cue("водител[ьяюе]м?", "виновник~", "неизвестн~", "неустановленн~", "нападавш~", "машинист~")
_THE_SUBJECT = Cue("пострадавш~ | потерпевш~ | застрахованн~ | пациент~ | погибш~ | умерш~ | пешеход~ | пассажир~")
_UNRELATED = Cue("по поводу (?:другого|иного) заболевания")
_AFTER_HOMICIDE = re.compile(r"убийства[^\n]{0,3}\n[^\n]{0,6}самоубийства\Z")
_PLACE_NAME = re.compile(r"(?:ул|улица|пер|проезд|мкр|ооо|ао|доу?|мбу)\W{1,3}$")
_CODES = {"self_harm": r"X[67]\d|X8[0-4]|Y87\.0|Z91\.5", "intoxication": r"F1[0-69]|T51|T40|Y9[01]|[XY][146]5|R78\.0"}
_QUOTE_REACH = 110


def hints(paper: Paper, known: Answers) -> Answers:
    """`known` are the paper's facts: what they settle needs no hint."""
    found: Answers = {}
    for topic, cue in _TOPICS.items():
        if topic == "intoxication":
            cue = _open_about_drink(known)
        mentions = (_mention(paper, topic, match, known) for match in reported(paper, cue))
        found[f"mentions_{topic}"] = next(filter(None, mentions), None) or _coded(paper, topic)
    return found


def _open_about_drink(known: Answers) -> Cue:
    if isinstance(known.get("ethanol"), Proposal):
        return _DRUGS
    if "intoxicated" in known:
        drunk = known["intoxicated"]
        return _DRUGS if isinstance(drunk, Proposal) and drunk.value else DRINK | _DRUGS
    return _TOPICS["intoxication"] | _ETHANOL_FOUND


def _mention(paper: Paper, topic: str, match: re.Match[str], known: Answers) -> Proposal | None:
    start, end = paper.text.sentence(match.start())
    stance = "affirmed" if topic in _NEGATIVE_WORDINGS else answered(paper, match)
    if stance in ("denied", None) or (" не " in f" {match[0]} " and topic not in _NEGATIVE_WORDINGS):
        return None
    if match.end() > end or _PLACE_NAME.search(paper.plain, max(0, match.start() - 10), match.start()):
        return None
    if topic == "intoxication" and NOT_TESTED.search(paper.plain, start, end):
        return None
    if topic == "earlier_diagnosis" and _UNRELATED.search(paper.plain, start, end):
        return None
    listed = is_preprinted_list(paper, match.start()) or _is_among_manners(paper, match, known)
    if listed and not _is_marked(paper, match):
        return None
    if topic in _OF_ONE_PERSON and _is_of_somebody_else(paper, match, known):
        return None
    span = max(start, match.start() - _QUOTE_REACH), min(end, match.end() + _QUOTE_REACH)
    finding = paper.says(True, match.span(), IMPLIED if stance == "affirmed" else LIKELY)
    return replace(finding, start=span[0], end=span[1])


def _is_among_manners(paper: Paper, match: re.Match[str], known: Answers) -> bool:
    """Form 106/у may give each manner of death a line, and another of them is ticked."""
    manner = known.get("manner")
    ticked = isinstance(manner, Proposal) and is_ticked(paper, paper.cell_at(manner.start).start, manner.end)
    return ticked and _AFTER_HOMICIDE.search(paper.plain, max(0, match.start() - 30), match.end()) is not None


def _is_marked(paper: Paper, match: re.Match[str]) -> bool:
    return is_ticked(paper, *match.span()) or any(word.underlined for word in paper.words(*match.span()))


def _is_of_somebody_else(paper: Paper, match: re.Match[str], known: Answers) -> bool:
    """The last person named before the words is whom they are about."""
    subject, role = known.get("person"), known.get("role")
    start, end = paper.text.sentence(match.start())
    own = places_of(paper, str(subject.value)) if isinstance(subject, Proposal) else []
    named = [
        (name.start, name in own) for name in (*paper.text.names, *paper.text.short_names) if start <= name.start < end
    ]
    named += [(other.start(), True) for other in _THE_SUBJECT.all(paper.plain, start, end)]
    if isinstance(role, Proposal) and role.value != "driver":
        named += [(other.start(), False) for other in _SOMEBODY_ELSE.all(paper.plain, start, end)]
    before = [item for item in named if item[0] < match.start()]
    return bool(named and own) and not (max(before) if before else min(named))[1]


def _coded(paper: Paper, topic: str) -> Proposal | None:
    codes = (code for code in paper.text.codes if topic in _CODES and re.match(_CODES[topic], code.value))
    return next((paper.says(True, (code.start, code.end), IMPLIED) for code in codes), None)
