"""One of several alternatives: written out, or chosen among preprinted ones by a line, a tick or striking out."""

import re
from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from extractors.language.cues import Cue
from extractors.layout.paper import Paper
from extractors.proposals import IMPLIED, NAMED, UNREAD, Answer, Proposal, choose
from rules.model.value_parsing import Value

_TICKED_BEFORE = re.compile(r"(?:\[ ?[xхv✓✔+] ?\]|\( ?[xхv✓✔+] ?\)|[☒☑✓✔✗✘⊠■●◉]|(?<![\w.])[xхv])\s{0,2}$")
_EMPTY_BOX = re.compile(r"(?:\[ ?\]|\( \)|[☐□○◯])\s{0,2}$")
_BETWEEN_OPTIONS = re.compile(r"(?:[^а-я]|\bили\b|\b[оп]\b){1,12}")
"""OCR takes an empty box for a letter."""
_PREPOSITION = re.compile(r"\b(?:от|по|на|в) $")
_MARK_IT = Cue("подчеркн~ | отметить | отметьте | обвести")
_LIST_GAP = 75


class Option(NamedTuple):
    start: int
    end: int
    value: Value | None
    """None for an alternative that is no value of the fact."""


def chosen(paper: Paper, wordings: Mapping[Value | None, Cue], start: int = 0, end: int | None = None) -> Answer:
    return among(paper, options(paper, wordings, start, end))


def options(paper: Paper, wordings: Mapping[Value | None, Cue], start: int = 0, end: int | None = None) -> list[Option]:
    found = [
        Option(*match.span(), value) for value, cue in wordings.items() for match in cue.all(paper.plain, start, end)
    ]
    kept: list[Option] = []
    for option in sorted(found, key=lambda option: (option.start, -option.end)):
        if not kept or option.start >= kept[-1].end:
            kept.append(option)
    return kept


def among(paper: Paper, found: Sequence[Option]) -> Answer:
    findings: list[Proposal] = []
    groups = _lists(paper, found)
    for before, group in pairwise([[], *groups]):
        picked = _marked(paper, group) if len(group) > 1 else [one for one in group if not is_passed_over(paper, one)]
        if len(group) == 1 and (_wants_a_mark(paper, group[0]) or _trails(paper, before, group[0])):
            continue
        if len(picked) == 1 and picked[0].value is not None:
            findings.append(paper.says(picked[0].value, picked[0][:2], NAMED if len(group) == 1 else IMPLIED))
    return choose(findings) or (UNREAD if found else None)


def without_unpicked(paper: Paper, found: Sequence[Option]) -> list[Option]:
    """Different alternatives with no word between them are a form's list, of which only a marked one is said."""
    runs: list[list[Option]] = []
    for option in found:
        last = runs[-1][-1] if runs else None
        if last and last.value != option.value and _BETWEEN_OPTIONS.fullmatch(paper.plain, last.end, option.start):
            runs[-1].append(option)
        else:
            runs.append([option])
    picked = (run if len(run) == 1 else _marked(paper, run) for run in runs)
    return [own[0] for own in picked if len(own) == 1]


def only_marked(paper: Paper, findings: Sequence[Proposal]) -> Sequence[Proposal]:
    """Of values that a form prints side by side, those with a mark; all of them if none has one."""
    group = [Option(found.start, found.end, found.value) for found in findings]
    marked = [
        found.at_most(IMPLIED)
        for found, option in zip(findings, group, strict=True)
        if is_marked_among(paper, option, group)
    ]
    return marked if marked and len({found.value for found in findings}) > 1 else findings


def asks_for_a_mark(paper: Paper, position: int) -> bool:
    return _MARK_IT.search(paper.plain, *paper.text.sentence(position)) is not None


def is_ticked(paper: Paper, start: int, end: int) -> bool:
    boxed = _TICKED_BEFORE.search(paper.plain, max(0, start - 8), start)
    lead = _PREPOSITION.search(paper.plain, max(0, start - 4), start)
    return bool(boxed) or any(word.ticked for word in paper.words(lead.start() if lead else start, end))


def is_marked(paper: Paper, option: Option) -> bool:
    return is_ticked(paper, option.start, option.end) or _is_underlined(paper, option)


def is_marked_among(paper: Paper, option: Option, group: Sequence[Option]) -> bool:
    return is_marked(paper, option) or _has_ticked_cell(paper, option, group)


def _wants_a_mark(paper: Paper, option: Option) -> bool:
    """Before «нужное подчеркнуть», a lone unmarked alternative is what OCR left of a list."""
    note = _MARK_IT.search(paper.plain, option.end, min(option.end + _LIST_GAP, paper.line_end(option.end)))
    return note is not None and not (is_marked(paper, option) or paper.struck_beside(option.start))


def _trails(paper: Paper, listed: Sequence[Option], option: Option) -> bool:
    """A bare repeat after an unmarked list is the reply. In «да, нет, нет возможности» it is one more alternative."""
    if len(listed) < 2 or re.search("[а-я\n]", paper.plain[listed[-1].end : option.start]):
        return False
    return bool(re.match(" [а-я]", paper.plain[option.end :])) or any(is_marked(paper, one) for one in listed)


def is_passed_over(paper: Paper, option: Option) -> bool:
    empty = _EMPTY_BOX.search(paper.plain, max(0, option.start - 8), option.start)
    return bool(empty) and not is_ticked(paper, option.start, option.end)


def _lists(paper: Paper, found: Sequence[Option]) -> list[list[Option]]:
    """Neighbouring alternatives are one preprinted list, which ends where an alternative comes up again."""
    groups: list[list[Option]] = []
    for option in found:
        last = groups[-1] if groups else []
        repeated = option.value is not None and any(other.value == option.value for other in last)
        if (
            last
            and not repeated
            and option.start - last[-1].end <= _LIST_GAP
            and "подчерк" not in paper.plain[last[-1].end : option.start]
        ):
            last.append(option)
        else:
            groups.append([option])
    return groups


def _marked(paper: Paper, group: list[Option]) -> list[Option]:
    ticked = [option for option in group if is_ticked(paper, option.start, option.end)]
    ticked = ticked or [option for option in group if _has_ticked_cell(paper, option, group)]
    underlined = [option for option in group if _is_underlined(paper, option)]
    return ticked or underlined or [option for option in group if not is_passed_over(paper, option)]


def _is_underlined(paper: Paper, option: Option) -> bool:
    words = paper.words(option.start, option.end)
    mostly = 2 * sum(len(word.text) for word in words if word.underlined) > sum(len(word.text) for word in words)
    # In «работа является: основной» the label is part of the wording, and is never underlined.
    return mostly or (len(words) > 1 and words[-1].underlined and len(words[-1].text) > len("нет"))


def _has_ticked_cell(paper: Paper, option: Option, group: Sequence[Option]) -> bool:
    """A box stands before the whole alternative, of which the wording may be only the end."""
    cell = paper.cell_at(option.start)
    alone = sum(cell.start <= other.start < cell.end for other in group) == 1
    return alone and is_ticked(paper, cell.start, cell.start + 1)
