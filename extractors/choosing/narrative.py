"""Tells what a paper reports from what it advises, declares or merely offers as an option."""

import re
from collections.abc import Iterator
from itertools import pairwise

from extractors.choosing.alternatives import Option, among, chosen, is_marked, is_marked_among, is_passed_over, options
from extractors.choosing.chooser import Chooser
from extractors.language.cues import Cue
from extractors.language.negation import Stance, stance
from extractors.layout.page_text import Cell
from extractors.layout.paper import Paper
from extractors.layout.surroundings import is_small_print
from extractors.proposals import IMPLIED, UNREAD, Answer, Proposal
from rules.model.value_parsing import Value

MISHAP = Cue(
    "упал[аи]? | падени~ | поскользну~ | подвернул~ | оступил~ | споткнул~ | ударил~ | сби[тл][аи]?",
    "изби[тл][аи]? | укусил~ | ушиб~ | дтп | порезал~ | обжег~ | повредил~ | травм[ауы]",
    "удар | авари[юи] | наезд~ | столкновени~ | самоповреждени~",
)
_ADVICE = Cue(
    "рекоменд(?!ациями|ациям)~ | рек-но | рек | ограничить",
    "ограничени[ея] (?:физ|нагруз|заняти|спорт|употребл|прием|алког)~ | исключить | исключение",
    "избега~ | запре[тщ]~ | воздерж~ | противопоказ~ | освобо[жд]~ от",
    "отказ~ от (?:курения|алкогол~|употреблен~|вредн~) | не (?:употреблять|заниматься|допуска~)",
    "разрешен[оы]",
)
_FORBIDDEN = Cue("противопоказан~ | запрещен~ | не рекоменд~ | ограничить | исключить | разрешен[оы]? | не ранее")
_ADVICE_HEADING = re.compile(r"(?:^|\n)[\d. ]*(?:[а-я ]{0,25}рекомендации|рекомендовано|рек-но)[^\n]{0,15}\n")
_DECLARATION = Cue(
    "разъяснен~ | предупрежден~ | обязуюсь | (?:мне|нам) известно что | ознакомлен~ | не явля[ею]тся страхов~",
    "в случае | если | вправе | заполняется | указыва[ею]тся | указать | разрешаю",
)
# Part II of form 106/у asks for these; only what is written after them is a finding.
_LEGEND = Cue("включая употребление алкоголя(?: наркотических(?: средств)?)?")
_ANSWERS: dict[Value | None, Cue] = {
    True: Cue("да", "есть", "име[ею]тся", "положительн~"),
    False: Cue("нет"),
    None: Cue("нет (?:данных|сведений|информации) | (?:данных|сведений|информации) нет | не ?известно"),
}
_DENIAL = Cue("нет", "не [а-я]+", "отсутств~", "отрица~", "трезв~", "abs")
_OPTIONS_NOTE = Cue("подчеркн~", "отметить", "отметьте", "зачеркн~", "обвести")
_USUAL_LISTS = (
    Cue("убийств~", "самоубийств~"),
    Cue("бытов(?:ая|ой)", "производственн(?:ая|ый)", "спортивн(?:ая|ый)", "в быту", "на производстве"),
)
_REPLY_NO = re.compile(r"[\t :?-]+(?:нет\b|да\W+нет\b|-|не (?:треб|провод|был))")
_DENYING_RIVAL = re.compile(r" ?/ ?(не [а-я]+)")
"""After a slash, «не» opens the next alternative and denies nothing before it."""
_SIGN = re.compile(r"[\s:]*\(([+-])\)")
_CLAUSE_BREAK = re.compile(r"[,;:()\t]|\s(?:и|но|а)\s")
_SUBORDINATE = re.compile(r"\s*(?:что|будто|котор[а-я]+|[а-я]+(?:ющ|ящ|вш)(?:их|ие|его|ее))\b")
_ANY_DENIAL = Cue("не | нет | ни | отсутств~ | опроверг~")
_ANSWER_REACH = 90
_LONGEST_REPLY = 25
_YES_OR_NOT = re.compile(r"\b(?P<yes>[а-я]{4,})\W{1,6}(?P<no>не (?P=yes))\b")
_NOT_OR_YES = re.compile(r"\b(?P<no>не (?P<word>[а-я]{4,}))\W{1,6}(?P<yes>(?P=word))\b")
_KINDS_OR_NONE: dict[Value | None, Cue] = {
    True: Cue("(?:алкогольн|наркотическ|токсическ)(?:ое|ого)"),
    False: Cue("нет | не (?:выявлен|установлен|обнаружен)~ | отсутству~ | трезв~"),
}


def reported(paper: Paper, cue: Cue) -> Iterator[re.Match[str]]:
    """Matches in what the paper says happened."""
    return (match for match in filled_in(paper, cue) if not _is_advised(paper, *match.span()))


def remarked(chooser: Chooser, name: str) -> Proposal | None:
    """True where the paper reports the thing in one of its wordings, and does not merely offer it as an option."""
    paper = chooser.paper
    for start, end, *_ in chooser.captions.of(name):
        option = Option(start, end, True)
        offered = is_preprinted_list(paper, start) or "/" in paper.plain[max(0, start - 2) : end + 2]
        denied = _REPLY_NO.match(paper.plain, end) or is_passed_over(paper, option)
        if not (denied or _is_advised(paper, start, end) or (offered and not is_marked(paper, option))):
            return paper.says(True, (start, end), IMPLIED)
    return None


def _is_advised(paper: Paper, start: int, end: int) -> bool:
    opening, closing = paper.text.sentence(start)
    if _ADVICE.search(paper.plain, opening, start) or _FORBIDDEN.search(paper.plain, end, min(closing, end + 30)):
        return True
    headings = _ADVICE_HEADING.finditer(paper.plain, max(0, paper.page_start(start) - 1), start)
    return any(_is_listed_under(paper, heading.end(), start) for heading in headings)


def filled_in(paper: Paper, cue: Cue) -> Iterator[re.Match[str]]:
    """Matches outside a form's own instructions, declarations and unticked boxes."""
    legends = [legend.span() for legend in _LEGEND.all(paper.plain)]
    for match in cue.all(paper.plain):
        if any(start <= match.start() < end for start, end in legends):
            continue
        cell = paper.cell_at(match.start())
        opening = paper.printed[cell.start : match.start() + 1]
        bracketed = opening.startswith("(") and opening[1:2].islower() and ")" not in opening
        caption = bracketed and paper.plain.endswith(")", 0, cell.end) and "," in paper.plain[cell.start : cell.end]
        declared = _DECLARATION.search(paper.plain, paper.text.sentence(match.start())[0], match.start())
        if not (caption or declared or is_passed_over(paper, Option(*match.span(), True))):
            yield match


def answered(paper: Paper, match: re.Match[str]) -> Stance | None:
    """The stance towards a phrase, by the form's own «да / нет» where it has one; None if that was left unmarked."""
    if picked := picked_reply(paper, match):
        return _as_stance(picked)
    if marked := _marked_reply(paper, match):
        if marked.value is None:
            return None
        return "affirmed" if marked.value else "denied"
    if (
        (reply := reply_to(paper, match))
        and paper.plain[slice(*reply)] in ("да", "нет")
        and not _is_followed(paper, match, reply)
    ):
        return "affirmed" if paper.plain[slice(*reply)] == "да" else "denied"
    if rival := _DENYING_RIVAL.match(paper.plain, match.end()):
        return _as_stance(among(paper, [Option(*match.span(), True), Option(*rival.span(1), False)]))
    if sign := _SIGN.match(paper.plain, match.end()):
        return "affirmed" if sign[1] == "+" else "denied"
    end = min(match.end() + _ANSWER_REACH, paper.text.sentence(match.end() - 1)[1] + 12)
    yes, no = (cue.search(paper.plain, match.end(), end) for cue in (_ANSWERS[True], _ANSWERS[False]))
    if yes and no and abs(yes.start() - no.start()) < 25:
        return _as_stance(chosen(paper, _ANSWERS, match.end(), end + 12))
    verdict = stance(paper.text, *match.span())
    if verdict == "affirmed" and (reply := reply_to(paper, match)):
        return "denied" if _DENIAL.match(paper.plain, reply[0], reply[1]) else verdict
    return verdict


def _as_stance(reply: Answer) -> Stance | None:
    if not isinstance(reply, Proposal):
        return None
    return "affirmed" if reply.value else "denied"


def _marked_reply(paper: Paper, match: re.Match[str]) -> Option | None:
    """However long the question, a mark on one of the «да», «нет» and «неизвестно» in its row is the answer."""
    replies = options(paper, _ANSWERS, match.end(), paper.line_end(match.end()))
    side_by_side = all(later.start - earlier.end <= 8 for earlier, later in pairwise(replies))
    if not (side_by_side and 2 <= len(replies) == len({reply.value for reply in replies})):
        return None
    marked = [reply for reply in replies if is_marked(paper, reply)]
    is_own = (
        replies[0].start - paper.cell_at(match.end() - 1).end < 8
        and "." not in paper.plain[match.end() : replies[0].start]
    )
    return marked[0] if len(marked) == 1 and is_own else None


def picked_reply(paper: Paper, match: re.Match[str]) -> Answer:
    """The mark among printed replies, «связана / не связана» or «алкогольное, наркотическое, нет»; None if no such."""
    end = min(paper.line_end(match.end()), match.end() + _ANSWER_REACH)
    for pattern in (_YES_OR_NOT, _NOT_OR_YES):
        if (pair := pattern.search(paper.plain, match.start(), end)) and pair.start() - match.end() < 25:
            return among(paper, sorted([Option(*pair.span("yes"), True), Option(*pair.span("no"), False)]))
    listed = options(paper, _KINDS_OR_NONE, match.end(), end)
    if len({option.value for option in listed}) < 2 or listed[0].start - match.end() > 25:
        return None
    gaps = [paper.plain[before.end : after.start] for before, after in pairwise(listed)]
    marked = [option for option in listed if is_marked_among(paper, option, listed)]
    # Evenly spaced boxes are laid out as prose, but prose would put a comma between two kinds.
    set_apart = all(re.search(r"[\t/|☐□☒☑\[]", gap) for gap in gaps) or (len(gaps) > 1 and gaps[0] == " ")
    if any(re.search("[а-я]{2}|и", gap) for gap in gaps) or not (set_apart or marked):
        return None
    return paper.says(bool(marked[0].value), marked[0][:2], IMPLIED) if len(marked) == 1 else UNREAD


def clause(paper: Paper, match: re.Match[str]) -> tuple[int, int]:
    """The clause of a phrase; for one that hangs on «что» or a participle, the whole sentence."""
    start, end = paper.text.sentence(match.start())
    if len(paper.row((cell := paper.cell_at(match.start())).row)) > 1:
        start, end = max(start, cell.start), min(end, cell.end)
    breaks = list(_CLAUSE_BREAK.finditer(paper.plain, start, end))
    opening = max((one.end() for one in breaks if one.end() <= match.start()), default=start)
    if _SUBORDINATE.match(paper.plain, opening):
        return start, end
    return opening, min((one.start() for one in breaks if one.start() >= match.end()), default=end)


def may_be_denied(paper: Paper, match: re.Match[str]) -> bool:
    """Whether a denial that we cannot place shares the phrase's clause."""
    denials = _ANY_DENIAL.all(paper.plain, *clause(paper, match))
    return any(not match.start() <= denial.start() < match.end() for denial in denials)


def reply_to(paper: Paper, match: re.Match[str]) -> tuple[int, int] | None:
    """The cell beside or under a label that ends its own cell, or the one over a caption."""
    cell = paper.cell_at(match.end() - 1)
    over = paper.facing(cell, cell.row - 1) or paper.row(cell.row - 1)
    if is_small_print(paper, cell) and len(over) == 1 and over[0].end - over[0].start < _LONGEST_REPLY:
        return over[0][:2]
    if paper.plain[match.end() : cell.end].rstrip().endswith(".") or cell.end - match.end() > 45:
        return None
    beside = [other for other in paper.row(cell.row) if other.start > cell.start]
    is_a_value = cell is not paper.row(cell.row)[0] and (paper.printed[cell.start].islower() or _is_form(paper, cell))
    beneath = [] if is_a_value else paper.in_column(cell.box, cell.row + 1)
    short = [other for other in (*beside[:1], *beneath[:1]) if other.end - other.start < _LONGEST_REPLY]
    short.sort(key=lambda other: not (_DENIAL | _ANSWERS[True]).match(paper.plain, other.start))
    return (short[0].start, short[0].end) if short else None


def _is_form(paper: Paper, cell: Cell) -> bool:
    """Two columns, of which the left goes on with another label and not with a reply."""
    row, below = paper.row(cell.row), paper.row(cell.row + 1)
    if not len(row) == len(below) == 2:
        return False
    return paper.printed[below[0].start].isupper() and not (_DENIAL | _ANSWERS[True]).match(paper.plain, below[0].start)


def _is_followed(paper: Paper, label: re.Match[str], reply: tuple[int, int]) -> bool:
    """Whether a «да» beside its label has the form's other alternative after it."""
    row = paper.row(paper.cell_at(reply[0]).row)
    beside = paper.cell_at(label.end() - 1) in row or len(paper.row(row[0].row - 1)) == 1
    return beside and re.match(r"\t\W*(?:да|нет)\b", paper.plain[reply[1] : reply[1] + 10]) is not None


def is_preprinted_list(paper: Paper, position: int) -> bool:
    start, end = paper.text.sentence(position)
    numbered = len(re.findall(r"- ?\d\d?[;,.]", paper.plain[start:end])) > 1
    listed = any(len({match[0][:6] for match in cue.all(paper.plain, start, end)}) > 1 for cue in _USUAL_LISTS)
    return numbered or listed or _OPTIONS_NOTE.search(paper.plain, start, end + 25) is not None


def _is_listed_under(paper: Paper, heading: int, position: int) -> bool:
    """Advice runs from its heading to the next label or the end of the page."""
    return heading <= position < paper.page_end(heading) and not re.search(
        r"(?:^|\n)(?:[а-я ]{4,30}[:\t]|особые|дополнительн)", paper.plain[heading:position]
    )
