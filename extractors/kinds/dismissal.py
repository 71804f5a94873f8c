"""Orders and notices of dismissal."""

import re
from dataclasses import replace

from extractors.candidates.grounds import worded_grounds
from extractors.choosing.alternatives import only_marked
from extractors.choosing.dating import OTHER_DATE, Dates
from extractors.choosing.labels import or_unread
from extractors.choosing.people import PERHAPS, SOMEBODY_ELSE, SUBJECT, Roles, person
from extractors.kinds.parts.positions import position
from extractors.language.cues import Cue
from extractors.language.text import within
from extractors.layout.handwriting import is_filled_by_hand
from extractors.layout.paper import Paper
from extractors.proposals import CHECKED, CONTESTED, IMPLIED, LIKELY, NAMED, UNREAD, Answer, Answers, Proposal, choose

EMPLOYEE: Roles = (
    (
        Cue(
            "работник(?:а|у|ом|е)? | сотрудник~ | уволить | кому | зарегистрированн~ лиц~ | об увольнении",
            "договор~ ... с | отношени~ с | (?:принимает|принять) на работу",
            "кого увольня~ | увольняем(?:ый|ая) | специалист(?=:|\t)",
        ),
        SUBJECT,
    ),
    (Cue("ознакомлен~", "уважаем~"), PERHAPS),
    (
        Cue(
            "работодател[ьяюе]м? | нанимател~ | бухгалтерии | отделу кадров | возложить на | поручить",
            "главному бухгалтеру",
            r"\d\.\s(?:бухгалтеру|специалисту|менеджеру|инспектору)",
        ),
        SOMEBODY_ELSE,
    ),
)

_ADDRESSEE: Roles = (*EMPLOYEE, (Cue("[а-я]+(?:ику|[еиоа]ру|[ае]нту|щему|щей|телю|исту|логу)"), SUBJECT))

DISMISSAL_LABEL = Cue(
    "дата (?:увольнения|(?:прекращения|расторжения)(?: действия)?(?: трудового)?(?: договора)?)",
    "последни~ (?:рабочи~ д[ен]~|д[ен]~ работы) | д(?:ень|нем) увольнения",
    "(?:дата|день) (?:окончания|завершения) (?:работы|трудовых отношений)",
    "дата (?:ув|увол|увольн|прекр|прекращ|расторж)(?: тд)? | посл(?:едн~)? раб(?:оч~)? день",
    "дата (?:кадрового )?мероприятия | работает по(?=:|\t)",
)
_DISMISS = Cue(
    "уволить | уволен[а]? | увольняется | (?:прекратить|расторгнуть)",
    "завершить",
    "прекраща[ею]тся | расторгается | (?:прекращен|расторгнут)ы?",
    "считать (?:прекращенным|расторгнутым|уволенн~) | освободить(?: от)?",
)
_NOT_DISMISSAL = OTHER_DATE | Cue(
    "основани[ея](?=:) | ознакомлен~ | выплатить | компенсаци~ | за период | прогул~ | отсутстви~"
)
_OF_ANOTHER_PAPER = Cue("от", "заключенн?~")
_ANOTHER_EVENT = Cue("предупрежд~", "уведомл~", "принят~", "работающ~", "занимающ~", "совершенн~")
_ACCOUNTED_FOR = _ANOTHER_EVENT | Cue("ознакомлен~", "составлени~", "прием~", "подпис~")
_LEAVES = Cue("увол~ | прекра[тщ]~ | растор[гж]~ | последн~ (?:[а-я]+ )?д(?:ень|ня|нем)")
_OF_THE_ORDER = Cue("приказ~ | заявлени~ | основани~ | соглашени~")
_PAID_FOR = Cue("компенсаци~", "отпуск~", "за (?:рабочий )?период")
_NUMBER_FOLLOWS = re.compile(r"(?: ?г\.)? №")
_CITATION = Cue("стать[а-я]+", r"ст(?=\.)")

_HANDED_OVER = Cue(
    "ознакомлен[а]? | ознакомлен а | получил[а]? | получен[оа]? | вручен[оа]? | уведомлен[а]?",
    "предупрежден[а]? | дата (?:вручения|ознакомления|получения)",
    "передан[оа]? (?:работнику|сотруднику|лично) | выдан[оа]? на руки | (?:дата|отметка) об? (?:вручени|получени)~",
    "дата (?:вруч|ознак|ознакомл|получ)",
    "доведен[оа]? до сведения | подпись работника(?: дата)?",
)
_NOT_HANDING = Cue("расторг~", "прекращ~", "уволен~", "увольнени~", "сокращ~", "от")


def read_dismissal_order(paper: Paper) -> Answers:
    subject = person(paper, EMPLOYEE, _DISMISS)
    dates = Dates(paper).without_references(_OF_ANOTHER_PAPER)
    dates.events = [day for day in dates.events if not _NUMBER_FOLLOWS.match(paper.plain, day.end)]
    findings = [*dates.after(DISMISSAL_LABEL), *dates.around(_DISMISS, NAMED - 0.025, 3, _NOT_DISMISSAL)]
    for first in dates.after(_DISMISS, IMPLIED - 0.015, 30, _NOT_DISMISSAL):
        rest = within(dates.events, first.start, paper.text.sentence(first.start)[1])
        own = [day for day in rest if not _ANOTHER_EVENT.search(paper.plain, day.start - 35, day.start)] or rest[1:2]
        findings += [paper.found(day, first.fit) for day in own[:1]]
    findings = findings or _as_from(paper, dates) or dates.about(_LEAVES, _ACCOUNTED_FOR | _PAID_FOR | _OF_THE_ORDER)
    if not findings:  # The only date that nothing else accounts for; the employment record may confirm it.
        left = [day for day in dates.events if not _ACCOUNTED_FOR.search(paper.plain, day.start - 30, day.start)]
        left = [day for day in left if not _PAID_FOR.search(paper.plain, paper.text.sentence(day.start)[0], day.start)]
        findings = [paper.found(day, LIKELY) for day in left]
    return {
        "person": subject,
        "dismissed_on": or_unread(paper, choose(findings), DISMISSAL_LABEL | Cue("уволить")),
        "ground": ground(paper, 0, len(paper.plain)),
        "position": position(paper, subject),
    }


def _as_from(paper: Paper, dates: Dates) -> list[Proposal]:
    """«Уволить … с такого-то числа», however many particulars and gaps the sentence has between."""
    return [
        paper.found(day, IMPLIED)
        for verb in _DISMISS.all(paper.plain)
        for day in within(dates.events, verb.end(), paper.text.sentence(verb.start())[1])
        if Cue("с").ends_at(paper.plain, day.start, 5)
        and not (_NOT_DISMISSAL | _PAID_FOR | _ANOTHER_EVENT).search(paper.plain, verb.end(), day.start)
    ]


def read_dismissal_notice(paper: Paper) -> Answers:
    dates = Dates(paper)
    handed = dates.around(_HANDED_OVER, NAMED, 8, _NOT_HANDING)
    written = [*dates.after(Cue("дата уведомления"), IMPLIED), *dates.of_issue(), *dates.standing_alone(IMPLIED)]
    written += dates.before(Cue("уведомля~", "предупрежда~", "извеща~"), IMPLIED, 2)
    receipt = max((match.start() for match in _HANDED_OVER.all(paper.plain)), default=None)
    if receipt is not None and not handed:
        handed = [paper.found(found, IMPLIED) for found in within(dates.events, receipt, receipt + 250)[:1]]
    # A notice counts from the day it was handed over, which the day it was written only suggests.
    dated = receipt is not None and (
        any(map(is_filled_by_hand, paper.sheets)) or re.search(r"\d", paper.plain[receipt : receipt + 90])
    )
    fit = LIKELY if handed or dated else IMPLIED
    return {
        "person": person(paper, _ADDRESSEE),
        "notified_on": choose([*handed, *(found.at_most(fit) for found in written)]),
    }


def ground(paper: Paper, start: int, end: int) -> Answer:
    """The ground cited between two offsets, checked against the Code's own words for it."""
    offered = [paper.found(mention, NAMED) for mention in within(paper.text.grounds, start, end)]
    if len(marked := only_marked(paper, offered)) == 1 < len(offered):
        start, end = paper.cell_at(marked[0].start).start, paper.line_end(marked[0].end)
    worded = list(worded_grounds(paper.plain, start, end))
    cited = choose(
        _with_wording(paper.found(mention, NAMED), [word.value for word in worded])
        for mention in within(paper.text.grounds, start, end)
    )
    if cited:
        return cited
    if best := choose(paper.found(mention, IMPLIED) for mention in worded):
        return best
    return UNREAD if _CITATION.search(paper.plain, start, end) else None


def _with_wording(cited: Proposal, worded: list[str]) -> Proposal:
    if agreeing := [wording for wording in worded if f"{wording}.".startswith(f"{cited.value}.")]:
        return replace(cited, value=agreeing[0]).borne_out(CHECKED)
    return cited.at_most(CONTESTED) if worded else cited
