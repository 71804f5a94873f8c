"""The main diagnosis of a medical paper, as against history, comorbidity and complications."""

import re
from bisect import bisect_left
from dataclasses import replace

from extractors.candidates.icd10 import ICD_LABEL, diagnosis_fits, names_a_condition
from extractors.choosing.labels import or_unread
from extractors.language.cues import Cue
from extractors.language.text import Mention, within
from extractors.layout.paper import Paper
from extractors.proposals import CONTESTED, IMPLIED, LIKELY, NAMED, TOPICAL, UNREAD, Answer, Proposal, choose
from rules.model.value_parsing import Value

_DIAGNOSIS = r"(?:диагноз~|заболевани~|патологи~|д-?з|d\.?s|[0оd][5s$]\$?(?=:))"
_HEADING = Cue(
    rf"(?P<aside>(?:{_DIAGNOSIS} )?(?:сопут~|соп(?=\.)|(?<!без )осложнени~|осл(?=\.)"
    r"|фоно[вм]~|фон(?=[:\t])|конкурирующ~)"
    rf"(?: основного)?(?: {_DIAGNOSIS})?"
    rf"|в анамнезе|анамнез~ жизни|anamnesis vitae|an vitae|перенес~(?: {_DIAGNOSIS})?|внешн~ причин~|коморбидн~"
    rf"|(?:хроническ|проч|друг|ин|дополнительн)(?:ие|ые|ого|ой|ый|ая|их|ых) {_DIAGNOSIS})",
    rf"(?P<early>(?:предварительн|направительн|входящ)~ {_DIAGNOSIS}"
    r"|(?:предварительн|направительн)ый(?=[:\t,])|направившего|первоначально|предполага~"
    "|предварительно(?! не)|(?:направлен|доставлен)~ с (?:диагнозом|подозрением)"
    rf"|{_DIAGNOSIS} (?:при (?:поступлении|направлении|обращении)|направившего|предварительн~|направления"
    r"|смп|скорой|приемного)|(?<![^\n])при (?:обращении|поступлении)(?=\t))",
    rf"(?P<main>итогов(?:ый|ое)|основн(?:ой|ое|ого|ым)(?: {_DIAGNOSIS})?|осн(?=\.)"
    rf"|(?:заключительн|окончательн|клиническ|выписн)~(?: уточненн~)? {_DIAGNOSIS}"
    rf"|(?:заключительн|окончательн)ый(?=[:\t])|{_DIAGNOSIS} уточнен|выпис~ с диагнозом"
    rf"|{_DIAGNOSIS} (?:заключительн~|окончательн~|клиническ~|при выписке))",
    r"(?P<plain>диагноз~|д-?з|d\.?s|[0оd][5s$](?=:)|заключение|по поводу"
    "|(?:повод|причин)~ (?:обращения|госпитализации)|характер~ (?:полученных )?(?:повреждени|травм)~"
    r"|(?<![^\n\t])(?:заболевание (?:или )?травма|травма (?:или )?заболевание)(?=[:\t])"
    "|(?:название|наименование) (?:заболевания|болезни|травмы))",
)
_OLD = Cue(
    "ранее(?! не) | в прошлом | в детстве | страдает | на (?:[а-я]+ )?учете | кроме того | помимо | попутно",
    r"(?:в|с) (?:19|20)\d\d(?![.,-]\d)",
)
_SINCE_YEAR = Cue(r"с (?:19|20)\d\d(?![.,-]\d)")
_FINDING = Cue("выявлен[аы]? | установлен[аы]? | диагностирован[аы]? | при (?:осмотре|обследовании)")
_NOW = Cue("настоящ~", "в этот раз", "сейчас", "текущ~")
_LISTED = re.compile(r"\s*(?:[,/(]|и\b|его\b|их\b|[,/] ?и\b)(?:\s|его|их)*")
_INSTRUCTION = re.compile(r"\([^()]*(?:указ[аы]|внос|впис|заполн|перечисл|основное[^()]{0,20}сопут)[^(){}]*[)}]")
_FITS = {"main": NAMED, "plain": IMPLIED, None: TOPICAL, "early": LIKELY}
_NOT_A_DIAGNOSIS = re.compile("[V-Y]")
_INJURY_DATED = Cue("дата(?: и время)?(?: получения)? травмы | травм~ (?:от|получ~) | обстоятельства травмы")
_SUPPORTED_BY_WORDS = 0.4
_REACH = 400
_RIVALRY = 3000
"""About a page. It keeps the work linear on a long medical record."""
_LONGEST_CAPTION = 70
_INDENT = 0.08


def main_code(paper: Paper, injured: bool = False) -> Answer:
    """`injured` is whether the paper dates an injury."""
    headings = _headings(paper)
    codes = [code for code in paper.text.codes if not _NOT_A_DIAGNOSIS.match(code.value)]
    findings: list[Proposal] = []
    taken: set[int] = set()
    doubts: set[Value] = set()
    for code in codes:
        heading = _heading_of(paper, code, headings)
        kind = heading.lastgroup if heading else None
        if kind == "aside":
            findings += _code_after_asides(paper, code, headings, codes)
        elif (kind != "main" and _is_old(paper, code)) or (kind is None and _is_dated_back(paper, code)):
            continue
        elif (block := heading.start() if heading else -1) not in taken:
            # The first code under a heading is the main one; those after it are lesser injuries.
            taken.add(block)
            found = weigh_against_words(paper, paper.found(code, _FITS[kind]), *_words_of(paper, code, heading))
            doubtful = _is_outweighed(paper, found, code, headings, codes, injured)
            doubts |= {found.value} if doubtful else set()
            findings.append(found)
    best = choose(findings)
    if best and best.value in doubts:
        return best.at_most(CONTESTED)
    if best and ("?" in paper.plain[best.start - 4 : best.end + 3] or _is_beside_the_point(paper, best, headings)):
        return best.at_most(CONTESTED)
    stated = ICD_LABEL.search(paper.plain) or any(heading.lastgroup == "main" for heading in headings)
    return or_unread(paper, best, ICD_LABEL) or (UNREAD if stated and paper.text.codes else None)


def _headings(paper: Paper) -> list[re.Match[str]]:
    """Without a form's legend, «диагноз (основной, сопутствующий, осложнения)», of which only the first counts."""
    kept: list[re.Match[str]] = []
    previous: re.Match[str] | None = None
    asides = (aside.span() for aside in _INSTRUCTION.finditer(paper.plain))
    instructions = [span for span in asides if not within(paper.text.codes, *span)]
    for heading in _HEADING.all(paper.plain):
        listed = _LISTED.fullmatch(paper.plain, previous.end(), heading.start()) if previous else None
        opens_bracket = listed and "(" in listed[0] and paper.plain.startswith(")", heading.end())
        denied = re.compile(r"[\s:-]*(?:нет|не было|не выявл)").match(paper.plain, heading.end())
        instructed = any(start < heading.start() < end for start, end in instructions)
        if heading.lastgroup != "aside" or not ((listed and not opens_bracket) or denied or instructed):
            kept.append(heading)
        previous = heading
    return kept


def _words_of(paper: Paper, code: Mention[str], heading: re.Match[str] | None) -> tuple[int, int]:
    """Where the code's diagnosis is written out."""
    plain = paper.plain
    start = heading.end() if heading and heading.end() < code.start else paper.text.sentence(code.start)[0]
    words_follow = code.start - start < 25 or not names_a_condition(plain[start : code.start])
    end = max(paper.line_end(code.end), code.end) if words_follow else code.start
    above = paper.row(paper.cell_at(code.start).row - 1)
    bare = not re.search("[а-я]{5}", plain[start:end].replace("диагноз", ""))
    if bare and above and above[0].start < start:
        span = above[0].start, above[-1].end
        if not (within(paper.text.codes, *span) or _HEADING.search(plain, *span) or _OLD.search(plain, *span)):
            return span[0], end
    return start, end


def _is_outweighed(
    paper: Paper,
    found: Proposal,
    code: Mention[str],
    headings: list[re.Match[str]],
    codes: list[Mention[str]],
    injured: bool,
) -> bool:
    """Whether the sense of the paper goes against what its layout seemed to say. A layout can be misjudged."""
    value, heading = str(found.value), _heading_of(paper, code, headings)
    words = paper.plain[slice(*_words_of(paper, code, heading))]
    fits = diagnosis_fits(value, words)
    row = paper.cell_at(code.start).row
    in_line = heading is not None and paper.cell_at(heading.start()).row == row
    if injured and value[0] not in "ST" and not (fits and in_line):
        return True
    for other in within(codes, code.start - _RIVALRY, code.start + _RIVALRY):
        if other is code or _is_old(paper, other) or value in (other.value, *other.others):
            continue
        if not fits and other.value[0] != value[0] and diagnosis_fits(other.value, words):
            return True
        if other.start < code.start and _heading_of(paper, other, headings) is None:
            own = paper.plain[slice(*_words_of(paper, other, None))]
            if not fits and any(diagnosis_fits(reading, own) for reading in (other.value, *other.others)):
                return True
            leads = heading is None or in_line or paper.plain.startswith(":", heading.end())
            if heading and not leads and paper.cell_at(other.start).row + 1 == paper.cell_at(heading.start()).row:
                return True  # With a code over it and a code under it, the heading may be a caption.
    if fits or in_line or heading is None or heading.start() > code.start:
        return False
    # The same, when the line over the heading has lost its code.
    above = paper.row(paper.cell_at(heading.start()).row - 1)
    told = paper.plain[above[0].start : above[-1].end] if above else ""
    return diagnosis_fits(value, told) is False and not (_HEADING | _OLD).search(told)


def _is_old(paper: Paper, code: Mention[str]) -> bool:
    old = list(_OLD.all(paper.plain, max(paper.text.sentence(code.start)[0], code.start - 160), code.start))
    return bool(old) and not _NOW.search(paper.plain, old[-1].end(), code.start)


def _is_dated_back(paper: Paper, code: Mention[str]) -> bool:
    """«Гастрит K29.5, с 2017 года», under no heading."""
    return _SINCE_YEAR.search(paper.plain, code.end, paper.text.sentence(code.start)[1]) is not None


def _is_beside_the_point(paper: Paper, code: Proposal, headings: list[re.Match[str]]) -> bool:
    """Whether a loosely placed code is some other illness's, the main one having been lost or never printed."""
    if code.fit >= _FITS["plain"]:
        later = [
            words
            for heading, words in _diagnoses(paper, headings)
            if heading.lastgroup == "main" and heading.start() > code.start and names_a_condition(words)
        ]
        return code.fit < NAMED and bool(later) and not any(diagnosis_fits(str(code.value), words) for words in later)
    if _agrees_with_main(paper, str(code.value), headings):
        return False
    if any(heading.lastgroup == "main" for heading in headings):
        return True
    injured = any(other.value[0] == "S" and not other.guessed for other in paper.text.codes) and code.fit == TOPICAL
    if (injured or _INJURY_DATED.search(paper.plain)) and str(code.value)[0] not in "ST":
        return True
    return code.fit == TOPICAL and any(
        heading.start() > code.start and diagnosis_fits(str(code.value), words) is False
        for heading, words in _diagnoses(paper, headings)
    )


def weigh_against_words(paper: Paper, code: Proposal, start: int, end: int) -> Proposal:
    """The diagnosis in words picks among a look-alike's letters, and bears the code out or casts doubt on it."""
    words = paper.plain[start:end]
    readings = [code.value, *code.others]
    fitting = [reading for reading in readings if diagnosis_fits(str(reading), words)]
    if "?" in words:
        code = code.at_most(CONTESTED)
    if fitting:
        return replace(code, value=fitting[0], others=()).borne_out(_SUPPORTED_BY_WORDS)
    if code.slip and (code.others or diagnosis_fits(str(code.value), words) is False):
        return replace(code, slip=max(code.slip, 0.3))
    return code


def _heading_of(paper: Paper, code: Mention[str], headings: list[re.Match[str]]) -> re.Match[str] | None:
    first, last = (bisect_left(headings, code.start + shift, key=re.Match.end) for shift in (-_REACH, _REACH))
    headings, cell = headings[first:last], paper.cell_at(code.start)
    row = paper.row(cell.row)
    in_row = [heading for heading in headings if row[0].start <= heading.start() < row[-1].end]
    if in_row and in_row[0].start() > code.start and paper.cell_at(in_row[0].start()) != cell:
        return in_row[0]  # A table that gives the kind of diagnosis in a later column.
    after = next((heading for heading in headings if heading.start() >= code.end), None)
    bracketed = [heading for heading in headings if _is_afterword(paper, heading)]
    if after and after in bracketed and _is_just_over(paper, code, after):
        return after
    before = [heading for heading in headings if 0 <= code.start - heading.end() < _REACH and heading not in bracketed]
    while len(before) > 1 and _is_column_head(paper, before[-1], code) is False:
        before.pop()
    if before and before[-1].lastgroup == "aside" and _opens_the_case(paper, before[-1], code):
        return None
    return before[-1] if before else None


def _is_just_over(paper: Paper, code: Mention[str], afterword: re.Match[str]) -> bool:
    """On the line before it, or on the one before that if the diagnosis has wrapped."""
    lines = paper.printed[code.end : afterword.start()].split("\n")
    wrapped = len(lines) == 3 and lines[1][:1].islower() and not within(paper.text.codes, code.end, afterword.start())
    return len(lines) < 3 or wrapped


def _opens_the_case(paper: Paper, aside: re.Match[str], code: Mention[str]) -> bool:
    """A new line that tells of a finding is out of the history above it."""
    line = paper.plain.rfind("\n", 0, code.start) + 1
    return line > aside.end() + 5 and _FINDING.match(paper.plain, line) is not None


def _is_afterword(paper: Paper, heading: re.Match[str]) -> bool:
    """«K29.5 гастрит (сопутствующий)», or a caption under its line: it names what went before."""
    plain = paper.plain
    bracketed = plain.endswith("(", 0, heading.start()) and re.match(
        r"\)(?!:)", plain[heading.end() : heading.end() + 2]
    )
    return (bool(bracketed) and not Cue(_DIAGNOSIS).ends_at(plain, heading.start(), 20)) or _is_caption(paper, heading)


def _is_caption(paper: Paper, heading: re.Match[str]) -> bool:
    """A few words in lower case on a line of their own, smaller than the line over them or set in under it."""
    cell = paper.cell_at(heading.start())
    text, above = paper.printed[cell.start : cell.end], paper.row(cell.row - 1)
    if not above or len(paper.row(cell.row)) > 1 or len(text) > _LONGEST_CAPTION or not text.lstrip("(")[:1].islower():
        return False
    if re.search(r"[\d:]", text.replace("10", "")) or names_a_condition(paper.plain[cell.start : cell.end]):
        return False
    over = max(above, key=lambda other: other.end - other.start)
    last = list(_HEADING.all(paper.plain, above[0].start, above[-1].end))
    if paper.plain.endswith((":", ","), 0, above[-1].end) or (last and above[-1].end - last[-1].end() < 4):
        return False  # A sub-heading, or the rest of a wrapped one.
    own, other = ((one.box[2] - one.box[0]) / max(1, one.end - one.start) for one in (cell, over))
    return own < 0.8 * other or cell.box[0] > above[0].box[0] + _INDENT


def _is_column_head(paper: Paper, heading: re.Match[str], code: Mention[str]) -> bool | None:
    """None unless headings stand side by side; then whether this one is over the code."""
    cell = paper.cell_at(heading.start())
    neighbours = [other for other in paper.row(cell.row) if _HEADING.match(paper.plain, other.start)]
    if len(neighbours) < 2 or paper.cell_at(code.start).row == cell.row:
        return None
    return paper.box(code.start, code.end)[2] > cell.box[0]


def _code_after_asides(
    paper: Paper, code: Mention[str], headings: list[re.Match[str]], codes: list[Mention[str]]
) -> list[Proposal]:
    """A form may give the main code last, on a line of its own after the comorbidities."""
    label = ICD_LABEL.ends_at(paper.plain, code.start, 30)
    own_line = label is not None and label.start() - paper.row(paper.cell_at(label.start()).row)[0].start < 25
    if (own_line and code is codes[0]) or (own_line and _agrees_with_main(paper, code.value, headings)):
        return [paper.found(code, TOPICAL if _agrees_with_main(paper, code.value, headings) else CONTESTED)]
    return []


def _agrees_with_main(paper: Paper, code: str, headings: list[re.Match[str]]) -> bool:
    return any(diagnosis_fits(code, words) for _, words in _diagnoses(paper, headings))


def _diagnoses(paper: Paper, headings: list[re.Match[str]]) -> list[tuple[re.Match[str], str]]:
    """The words under each heading that may be the main diagnosis's."""
    ends = [*(heading.start() for heading in headings), len(paper.plain)][1:]
    found = []
    for heading, end in zip(headings, ends, strict=True):
        if heading.lastgroup in ("main", "plain"):
            span = heading.end(), min(end, heading.end() + 150)
            if _is_caption(paper, heading):
                span = paper.row(paper.cell_at(heading.start()).row - 1)[0].start, heading.start()
            found.append((heading, paper.plain[slice(*span)]))
    return found
