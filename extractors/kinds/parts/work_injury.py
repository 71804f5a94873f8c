"""Whether a doctor's paper calls an injury one at work."""

import re

from extractors.choosing.alternatives import Option, among, is_marked, options
from extractors.choosing.narrative import MISHAP, answered, clause, may_be_denied, picked_reply, reported
from extractors.language.cues import Cue
from extractors.language.negation import Stance
from extractors.language.negation import stance as stance_of
from extractors.layout.paper import Paper
from extractors.proposals import IMPLIED, UNREAD, Answer, Proposal, choose
from rules.model.value_parsing import Value

_KIND_OF_INJURY = (
    r"(?:ая|ой|ую|ый|ым|ого)(?= травм| характер| от| не (?:явля|относ|призна)"
    r"|\s{0,3}[,.:/;()?]|\s*[\t\n\d])"
)
_WORK = (
    "(?:производством|работой|(?:трудовой|профессиональной|производственной) деятельностью"
    "|(?:исполнением|выполнением) (?:работы|(?:трудовых|служебных|должностных) обязанностей))"
)
_AT_WORK: dict[Value | None, Cue] = {
    True: Cue(
        f"производственн{_KIND_OF_INJURY} | на производстве | на (?:своем )?рабочем месте",
        f"с {_WORK} (?:это|случай|происшествие)(?= не связ) | производств(?=\\. ?-)",
        f"связан~ с {_WORK} | связ[ьи] (?:травмы |случая )?с {_WORK}",
        f"с {_WORK}(?: травма| случай)?(?: связан~|(?= не связ))",
        "отношени~ к (?:производству|работе) | к (?:производству|работе)(?= (?:травма )?(?:отношения не|не относ))",
        r"травм~ рабочая | рабочая травма | получен~ (?:во время|при выполнении) работы(?=[.,;])",
        r"травма (?:произв(?=\.)|трудовая) | в рабочее время на территории (?:предприятия|работодателя)",
        "(?:при|в ходе|во время) (?:исполнени|выполнени)[ия] "
        "(?:[а-я]+ )?(?:трудовых|служебных|должностных) обязанностей",
        "(?:произв|производ|производств|пр) травма",
        "трудов~ увечь~ | (?:травм~|получ~|упал~|падение) (?:(?!не\\b)[а-я]+ )?на работе",
    ),
    False: Cue(
        f"бытов{_KIND_OF_INJURY} | в быту | непроизводственн~ | уличная",
        "вне (?:работы|производства|рабочего времени) | в нерабочее время | в свободное от работы время",
        r"травма быт(?=\.) | не на работе | травма (?:получена дома|домашняя)",
    ),
}
_DISOWNED = Cue("не (?:носи[тл]|призна[ен]|относ|счита|расцен|квалифиц|явля)~ | не име~ отношения | отношения не име~")
_JOB = Cue("работа(?:ет|л|ла) | занят[а]? | трудится")
_NEAR_WORK = Cue(
    "в рабочую смену | производственн~ (?:травм|характер|фактор)~",
    "на территории (?:предприятия|работодателя|завода) | служебн~ (?:задани|обязанност)~",
    "на работе | во время (?:работы|смены) | в рабочее время | в цех[уе] | на стройплощадке",
    "акт~ (?:по форме |формы )?н 1",
)


def at_work(paper: Paper) -> Answer:
    told: dict[int, re.Match[str]] = {
        match.start(): match for cue in _AT_WORK.values() for match in reported(paper, cue)
    }
    found: list[Option] = []
    replies: list[Proposal] = []
    for option in options(paper, _AT_WORK):
        if (match := told.get(option.start)) is None or paper.printed[option.start - 4 : option.start] == "ул. ":
            continue
        if option.value and (picked := picked_reply(paper, match)):
            if not isinstance(picked, Proposal):
                return UNREAD
            replies.append(picked)
            continue
        stance = answered(paper, match)
        if option.value is False and stance_of(paper.text, *match.span()) == "affirmed" and stance == "denied":
            beside = paper.row(paper.cell_at(option.start).row)[-1].start > option.end
            stance = "denied" if beside else "affirmed"  # The «нет» under a table's value answers the next row.
        if option.value and stance == "affirmed":
            if _JOB.ends_at(paper.plain, option.start, 25):
                continue
            stance = _in_its_clause(paper, match)
        if stance in ("doubted", None) or (stance == "affirmed" and _awaits_answer(paper, match)):
            return UNREAD
        if found and found[-1].value is option.value is False and paper.plain[option.start - 1] == "(":
            continue  # «непроизводственная (бытовая)» says one thing twice.
        if stance == "affirmed" or option.value:
            found.append(option._replace(value=bool(option.value) and stance == "affirmed"))
    if len(found) == 1 and _has_lost_its_rival(paper, found[0]):
        return UNREAD
    answer = among(paper, found)
    if replies:
        return choose([*replies, answer.at_most(IMPLIED)] if isinstance(answer, Proposal) else replies)
    if answer is None and any(answered(paper, match) != "denied" for match in reported(paper, _NEAR_WORK)):
        return UNREAD
    return answer


def _in_its_clause(paper: Paper, match: re.Match[str]) -> Stance:
    """A «не» anywhere in the clause is about the injury, or leaves it in doubt."""
    start, end = clause(paper, match)
    if _DISOWNED.search(paper.plain, start, end):
        return "denied"
    return "doubted" if may_be_denied(paper, match) else "affirmed"


def _has_lost_its_rival(paper: Paper, option: Option) -> bool:
    """«производственная / быт овая»: the alternative that OCR spared is not thereby the chosen one."""
    line = paper.plain.rfind("\n", 0, option.start) + 1, paper.line_end(option.end)
    slashed = re.match(r" *[/|]", paper.plain[option.end : line[1]]) or re.search(
        r"[/|] *$", paper.plain[line[0] : option.start]
    )
    struck = paper.struck_beside(option.start)
    alone = len(options(paper, _AT_WORK, *line)) <= 1
    return bool(slashed) and alone and not (struck or is_marked(paper, option))


def _awaits_answer(paper: Paper, match: re.Match[str]) -> bool:
    """«Травма на производстве:» with no «да» after it is a question."""
    asks = match[0].startswith(("связь", "связи")) or paper.plain[match.end() : match.end() + 1] in (":", "?")
    told = MISHAP.match(paper.plain, match.end() + 2)
    return (
        asks
        and not told
        and not re.search(
            r"\b(?:да|есть|имеется|связана|установлена)\b|[а-я]{4}\S* [а-я]{4}",
            paper.plain[match.end() : min(match.end() + 40, paper.line_end(match.end()) + 4)],
        )
    )
