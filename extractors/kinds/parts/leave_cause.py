"""The cause code of a sick leave, as against the legend of codes printed on it."""

import re
from collections.abc import Sequence

from extractors.choosing.alternatives import Option, asks_for_a_mark, is_marked
from extractors.choosing.labels import labelled, or_unread, pointed_to
from extractors.language.cues import Cue
from extractors.language.text import Mention, within
from extractors.layout.paper import Paper
from extractors.layout.row_numbers import numbering
from extractors.proposals import CHECKED, CONTESTED, IMPLIED, LIKELY, TOPICAL, UNREAD, Answer, Proposal, choose

_CAUSE = Cue(
    "прич(?:ин~)?(?: врем~)?(?: нетр~| вн| н/т)?",
    "код прич(?:ины)?",
    "(?:код|вид|тип) (?:нетр~|вн)",
    "основание(?: выдачи)? | повод | в связи с | страховой случай",
)
_NOT_THE_CAUSE = Cue("доп~", "изм~", "иное", "статус~", "дата")
_CAUSES = {
    "01": Cue("(?<!профессиональное )(?:общ~ )?заболевани(?:е|я|ем)"),
    "02": Cue("травм(?:а|ы|ой)"),
    "03": Cue("карантин"),
    "04": Cue("несчастный случай на производстве"),
    "05": Cue("(?:отпуск по )?беременност~"),
    "06": Cue("протезирование"),
    "07": Cue("проф~ заболевание"),
    "08": Cue("долечивание"),
    "09": Cue("уход за"),
    "10": Cue("иное состояние", "отравление"),
}
_CODE = re.compile(r"(?<![\dа-я])(?<!\d[.,/-])([0о] ?[1-9з]|1[0-5])(?![\dа-я]|[.,/-]\d)")
_CHANGED_CAUSE = Cue("код изм~")
_JOINT = re.compile(r"[^\w,;\n]{0,5}(?:код )?")
_BETWEEN_WORDS = re.compile(r"(?:[^а-я\d\n]|или|\b[хо]\b|(?<=[,;/])\n){1,12}")
_GLOSS = re.compile(r"[ \t—–-]{1,3}([а-яё]{4,})")
_MORE_ITEMS = re.compile(r"(?:[^\n\d)]{0,45}[,;]\s*\d\d[ -]{1,3}[а-я]+)*")
_BY_ITSELF = re.compile(r"(?:(?<=[\t\n])|(?<=[а-я]: )|(?<=[а-я] - ))0[1-9](?=[\t\n]|[.,;]\s)")
_OTHER_CODE = _NOT_THE_CAUSE | Cue("услови~ | наруш~ | родств~ | исчислени~ | кабинет~ | отделени~ | версия | форма")
_ITEM_GAP = 70


def leave_cause(paper: Paper) -> Answer:
    ordinals = {start for start in numbering(paper) if paper.plain[start] != "0"}
    codes = [
        Mention(*match.span(), match[1].replace(" ", "").replace("о", "0").replace("з", "3"))
        for match in _CODE.finditer(paper.plain)
        if not paper.text.is_in_date(match.start()) and match.start() not in ordinals
    ]
    worded = sorted(
        (
            Mention(*match.span(), code, in_words=True)
            for code, cue in _CAUSES.items()
            for match in cue.all(paper.plain)
        ),
        key=lambda mention: mention.start,
    )
    lists = _printed_lists(paper, codes, worded)
    offered = [option for options in lists for option in options]
    codes, worded = (
        [one for one in mentions if not any(options[0].start <= one.start < options[-1].end for options in lists)]
        for mentions in (codes, worded)
    )
    in_digits = choose(
        labelled(paper, _CAUSE, codes, reach=5, stop=_NOT_THE_CAUSE)
        or labelled(paper, Cue("(?<!доп )код"), codes, IMPLIED, 0)
    )
    in_words = choose(labelled(paper, _CAUSE, worded, reach=2, stop=_NOT_THE_CAUSE))
    if (first := in_digits or in_words) and _is_offered(paper, first):
        listed = within(codes, first.start, paper.line_end(first.start))
        return _marked(paper, [*offered, *(Option(code.start, code.end, code.value) for code in listed)]) or UNREAD
    best = in_digits or in_words or _marked(paper, offered) or _unlabelled(paper, codes, worded)
    best = best or (None if lists else _only_code(paper, codes, worded))
    if in_digits and any(
        word.value == in_digits.value for word in within(worded, in_digits.start - 45, in_digits.end + 12)
    ):
        best = in_digits.borne_out(CHECKED)
    elif in_digits and in_words and in_digits.value != in_words.value:
        best = in_words.at_most(LIKELY)
    if best and any(
        code.value != best.value and code.start != best.start for code in pointed_to(paper, _CHANGED_CAUSE, codes, 0)
    ):
        return best.at_most(CONTESTED)
    return or_unread(paper, best, _CAUSE) or (UNREAD if lists else None)


def _is_offered(paper: Paper, cause: Proposal) -> bool:
    """Where the form asks for a mark, a cause without one is only an item of a list that OCR broke."""
    return asks_for_a_mark(paper, cause.start) and not is_marked(paper, Option(cause.start, cause.end, cause.value))


def _printed_lists(paper: Paper, codes: Sequence[Mention[str]], worded: Sequence[Mention[str]]) -> list[list[Option]]:
    """Runs of causes: «01 — заболевание, 02 — травма», the same with the codes last, or with none."""
    lists: list[list[Option]] = []
    # A legend may gloss its codes in words of its own.
    glosses = [
        Mention(*gloss.span(1), code.value)
        for code in codes
        if (gloss := _GLOSS.match(paper.printed, code.end)) and not within(worded, code.end, gloss.end())
    ]
    worded = sorted([*worded, *glosses], key=lambda mention: mention.start)
    for code_first in (True, False, None):
        runs: list[list[Option]] = []
        for word in worded:
            item = _item(paper, word, codes, code_first)
            if not item or any(known[0].start <= word.start < known[-1].end for known in lists):
                continue
            if runs and _continues(paper, runs[-1][-1], item, coded=code_first is not None):
                runs[-1].append(item)
            else:
                runs.append([item])
        lists += [run for run in runs if len(run) > 1]
    for run in lists:
        if (more := _MORE_ITEMS.match(paper.plain, run[-1].end)) and more[0]:
            run.append(Option(*more.span(), None))
    return lists


def _item(paper: Paper, word: Mention[str], codes: Sequence[Mention[str]], code_first: bool | None) -> Option | None:
    """A cause in words, together with its own code on the given side."""
    if code_first is None:
        return Option(word.start, word.end, word.value)
    for code in codes:
        left, right = (code, word) if code_first else (word, code)
        if (
            code.value == word.value
            and left.end <= right.start
            and _JOINT.fullmatch(paper.plain, left.end, right.start)
        ):
            return Option(left.start, right.end, word.value)
    return None


def _continues(paper: Paper, last: Option, item: Option, *, coded: bool) -> bool:
    gap = paper.plain[last.end : item.start]
    if not coded:
        return item.value != last.value and _BETWEEN_WORDS.fullmatch(gap) is not None
    return str(item.value) > str(last.value) and len(gap) < _ITEM_GAP and not (_CAUSE | _NOT_THE_CAUSE).search(gap)


def _marked(paper: Paper, offered: Sequence[Option]) -> Proposal | None:
    marked = [option for option in offered if is_marked(paper, option)]
    if len(marked) != 1 or marked[0].value is None:
        return None
    return paper.says(marked[0].value, marked[0][:2], IMPLIED)


def _only_code(paper: Paper, codes: Sequence[Mention[str]], worded: Sequence[Mention[str]]) -> Proposal | None:
    """Whatever its label, the one code that stands by itself and opens with a nought is the cause."""
    alone = [code for code in codes if _BY_ITSELF.match(paper.plain, code.start)]
    if len(alone) != 1 or any(word.value != alone[0].value for word in worded):
        return None
    cell = paper.cell_at(alone[0].start)
    row = paper.row(cell.row)
    lead = cell.start if cell.start < alone[0].start else row[max(0, row.index(cell) - 1)].start
    labels = [(lead, alone[0].start), *(head[:2] for head in paper.facing(cell, cell.row - 1))]
    if any(_OTHER_CODE.search(paper.plain, *label) for label in labels):
        return None
    return paper.found(alone[0], TOPICAL)


def _unlabelled(paper: Paper, codes: Sequence[Mention[str]], worded: Sequence[Mention[str]]) -> Proposal | None:
    """A code beside its own wording needs no label, if the leave names no other cause."""
    items = [item for word in worded for side in (True, False) if (item := _item(paper, word, codes, side))]
    if not items or len({word.value for word in worded}) > 1:
        return None
    return paper.says(worded[0].value, items[0][:2], IMPLIED)
