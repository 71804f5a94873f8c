"""The chain of causes on a medical certificate of death."""

import re

from extractors.candidates.icd10 import diagnosis_fits, names_a_condition
from extractors.kinds.parts.diagnosis import weigh_against_words
from extractors.language.cues import Cue
from extractors.language.text import Mention, within
from extractors.layout.boxes import share_column
from extractors.layout.page_text import Cell
from extractors.layout.paper import Paper
from extractors.layout.surroundings import surroundings
from extractors.proposals import (
    CONTESTED,
    IMPLIED,
    NAMED,
    UNREAD,
    Answer,
    Proposal,
    choose,
)

_CAUSES = Cue("причин[аы] смерти", "непосредственн~ причин~")
_UNDERLYING = Cue("(?:первоначальн|основн|исходн)~ (?:же )?(?:причин|заболевани|повреждени)~(?: смерти)?")
_UNDERLYING_CELL = re.compile(r"(?:[^\t\n]{0,10}[ (])?(?:первоначальн|основн|исходн)[а-я]+(?: причина)?\)?[\t\n]")
_UNDERLYING_CAPTION = re.compile(r"\(первоначальная(?: причина)?(?: смерти)?\)")
_LINE_OF_EXTERNAL_CAUSE = re.compile(r"(?:(?P<letter>(?<![а-я])г\))|внешняя)[^\n]*(?<![\d.])\d ?\d ?[.,] ?\d(?![\d.])")
_LETTER_LOST = re.compile(r"([15678])(\d\d(?:\.\d)?)")
_LETTERS_LIKE = {"1": "ITJ", "5": "S", "6": "CG", "7": "T", "8": "SB"}
_CONSEQUENCE = Cue("осложн~")
_AFTER_THE_CHAIN = Cue(
    "внешн~ причин~",
    "прочие важные",
    "способствовавш~",
    "сопутствующ~",
    "причин~ смерти установлен~",
    r"фонов~ | (?<=\n)(?:ii|п|11)(?=[.)] ) | (?<=\n)ii(?= [а-я])",
    r"(?<=[\n\t])ii(?=[,:\t\n]) | (?:часть|раздел) (?:ii|п|2)(?![a-z\d])",
    r"(?:внешняя|прочие|прочее)(?=\)?[\t\n]) | (?:прочие|другие|иные) (?:состояния|заболевания|причины)",
)
# Ways of dying rather than causes: one of these as the last code means that a later row was lost.
TERMINAL = re.compile(r"G93|R\d|I46|I50|I26|J81|J96|T79|J18|N17|D6[25]")
# People die with these, not of them: one as the last code means that the heading of part II was missed.
_SELDOM_FATAL = re.compile(r"H\d|J3[0-5]|J4[0-2]|K29|K81\.1|I10|I8[34]|E66|E78|M[1-5]|N[34]|L[2-7]|F17|Z\d")


def underlying_cause(paper: Paper) -> Answer:
    """The lowest filled row of part I, above the external cause."""
    heading = _CAUSES.search(paper.plain)
    start = heading.start() if heading else 0
    end = _chain_end(paper, start)
    codes = [code for code in within(paper.text.codes, start, end) if not re.match("[V-Y]", code.value)]
    named = [code for code in paper.text.codes if _is_called_underlying(paper, code)]
    uncoded = None if named else _uncoded_underlying(paper, start)
    if uncoded and (mended := _mended_code(paper, uncoded)):
        return mended
    if not (named or codes):
        return UNREAD if heading and paper.text.names else None
    causes = [code for code in codes if not _is_consequence(paper, code)]
    code = (named or causes or codes)[-1]
    earlier = [other.end for other in paper.text.codes if other.end <= code.start]
    row_end = paper.line_end(code.end)
    finding = paper.found(code, NAMED if named else IMPLIED)
    finding = weigh_against_words(paper, finding, max(earlier, default=max(start, code.start - 150)), row_end)
    injured = any(re.match("[ST]", other.value) and not other.guessed for other in codes)
    external = any(re.match("[V-X]", other.value) and not other.guessed for other in paper.text.codes)
    beside_the_point = (injured and external and str(finding.value)[0] not in "ST") or _SELDOM_FATAL.match(code.value)
    lost_below = (uncoded and uncoded[0].start > code.start) or _has_swallowed_a_row(paper, code)
    if not named and (beside_the_point or lost_below):
        return finding.at_most(CONTESTED)
    if not named and (TERMINAL.match(code.value) or _has_later_row(paper, row_end, end)):
        return finding.at_most(CONTESTED if finding.slip or _has_later_row(paper, row_end, end) else IMPLIED)
    return finding


def _uncoded_underlying(paper: Paper, start: int) -> list[Cell] | None:
    """The cells after «первоначальная», where that row is filled in and we found no code in it."""
    for cell in paper.cells:
        is_caption = paper.plain[cell.start] == "("  # It belongs to the row above, as do the words beside it.
        if cell.start >= start and not is_caption and _UNDERLYING_CELL.match(paper.plain, cell.start):
            rest = [other for other in paper.row(cell.row) if other.start > cell.start]
            if rest and re.search("[а-я]{5}", paper.plain[rest[0].start : rest[-1].end]):
                return None if within(paper.text.codes, rest[0].start, rest[-1].end) else rest
    return None


def _has_swallowed_a_row(paper: Paper, code: Mention[str]) -> bool:
    """A filled row with no code looks like the second line of the row above, and is joined to it."""
    label, *rest = paper.row(paper.cell_at(code.start).row)
    if not rest or len(re.findall(r"[абв6]\)", paper.plain[label.start : label.end])) < 2:
        return False
    tops = [word.box[1] for word in paper.words(rest[0].start, rest[0].end)]
    return max(tops) >= paper.words(label.start, label.end)[-1].box[1] - 0.003 > min(tops)


def _mended_code(paper: Paper, cells: list[Cell]) -> Proposal | None:
    """In the column of codes «171» is T71, if the words beside it say so."""
    last = cells[-1]
    match = _LETTER_LOST.fullmatch(paper.plain, last.start, last.end)
    if not match or not any(share_column(paper.box(code.start, code.end), last.box) for code in paper.text.codes):
        return None
    words = paper.plain[cells[0].start : last.start]
    fitting = [code for letter in _LETTERS_LIKE[match[1]] if diagnosis_fits(code := letter + match[2], words)]
    if len(fitting) != 1:
        return None
    finding = paper.found(Mention(*match.span(), fitting[0], guessed=True), IMPLIED)
    return weigh_against_words(paper, finding, cells[0].start, last.end)


def _chain_end(paper: Paper, start: int) -> int:
    first = next(iter(within(paper.text.codes, start, len(paper.plain))), None)
    match = _AFTER_THE_CHAIN.search(paper.plain, first.end if first else start)
    later = within(paper.text.codes, first.end, match.start() if match else len(paper.plain)) if first else ()
    if external := next((code for code in later if re.match("[V-X]", code.value) and not code.guessed), None):
        return max(paper.row(paper.cell_at(external.start).row)[0].start, *_ends_before(paper, external))
    if not match:
        return len(paper.plain)
    cell = paper.cell_at(match.start())
    row = paper.row(cell.row)
    is_caption = len(row) == 1 and match.start() - cell.start <= 1 and paper.printed[match.start()].islower()
    above = paper.row(cell.row - 1)
    if is_caption and above and re.match(r"\W*(?:г\)|[iп1и]{1,2}\.)", paper.plain[above[0].start : above[0].end]):
        return above[0].start
    return row[0].start if first and row[0].start > first.end else match.start()


def _ends_before(paper: Paper, code: Mention[str]) -> list[int]:
    return [other.end for other in within(paper.text.codes, 0, code.start)]


def _is_called_underlying(paper: Paper, code: Mention[str]) -> bool:
    row = paper.row(paper.cell_at(code.start).row)
    start = row[0].start
    if len(within(paper.text.codes, start, row[-1].end)) == 1 and any(
        _UNDERLYING_CELL.match(paper.plain, cell.start) for cell in row
    ):
        return True
    head = surroundings(paper, code.start, code.end, paper.text.codes).get("head")
    if head and _UNDERLYING.match(paper.plain, *head):
        return True
    under = paper.row(row[0].row + 1)
    if len(under) == 1 and _UNDERLYING_CAPTION.fullmatch(paper.plain, under[0].start, under[0].end):
        return True
    label = _UNDERLYING.search(paper.plain, start, code.start)
    return label is not None and not within(paper.text.codes, label.end(), code.start)


def _is_consequence(paper: Paper, code: Mention[str]) -> bool:
    start = max([paper.text.sentence(code.start)[0], *_ends_before(paper, code)])
    return _CONSEQUENCE.search(paper.plain, start, code.start) is not None


def _has_later_row(paper: Paper, start: int, end: int) -> bool:
    rows = re.finditer(r"\n\W*[iп1]?\W*[бв6]\)[^\n]*", paper.plain[start:end])
    return any(names_a_condition(row[0]) for row in rows)


def external_cause(paper: Paper, underlying: Answer) -> Answer:
    """The code on line г. An injury has one, so where none was read it is there to be looked for."""
    codes = [code for code in paper.text.codes if re.match("[V-Y]", code.value)]
    if best := choose(paper.found(code, NAMED) for code in codes):
        return best
    injured = isinstance(underlying, Proposal) and str(underlying.value)[0] in "ST"
    line = _LINE_OF_EXTERNAL_CAUSE.search(paper.plain)
    return UNREAD if line and (injured or line["letter"]) else None
