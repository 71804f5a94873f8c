"""Intoxication, in words and as a level. Silence pays a claim, so a sentence that we cannot settle is `UNREAD`."""

import re
from decimal import Decimal

from extractors.candidates.ethanol import ETHANOL, blood_levels, level_in_cell
from extractors.choosing.alternatives import among, options
from extractors.choosing.narrative import (
    answered,
    filled_in,
    is_preprinted_list,
    may_be_denied,
    picked_reply,
    reply_to,
    reported,
)
from extractors.language.cues import Cue
from extractors.language.text import Mention
from extractors.layout.page_text import Cell
from extractors.layout.paper import Paper
from extractors.layout.surroundings import part_over
from extractors.proposals import CHECKED, IMPLIED, LIKELY, NAMED, UNREAD, Answer, Proposal, choose

DRUNK = Cue(
    r"опьян~ | нетрезв~ | пьян~ | алк(?:ог(?:ольн~)?)? (?:интоксикаци|эксцесс|ком)~",
    r"алк(?:ог)? оп(?:ьян)?(?=\.)",
    "под (?:воз)?действием алкогол~ | не трезв~",
)
SOBER = Cue("(?<!не )трезв(?:а|ый|ая|ом|ым|ой|ого|ую)?")
DRINK = Cue(
    "запах~ (?:изо рта )?(?:алк|спиртн|этанол)~ | перегар~ | спиртн(?:ое|ого|ые|ых|ыми)",
    "выпи(?:л|в)~ | распи(?:ва|ти|л[аи]? спирт)~",
    "(?:употребл|употребил|принима|принял|прием)~ (?:[а-я]+ )?(?:алкогол|пив|водк|вин[оа])~",
    "алкогол[ья] (?:не )?употребл~ | запо[йея]м? | похмел~ | алкоголизм~ | злоупотребл~ алкогол~",
    "алкоголем (?:не )?злоупотребл~ | подшофе | навеселе | хмельн~ | подвыпи~ | alcohol[a-z]* | ebri[a-z]+",
    "(?:(?:проба|тест) на алкоголь|алкотест)(?= отриц| полож)",
)
NOT_TESTED = Cue("не (?:провод|провед|производ|исследов|выполн|брал|взят|назнач|определял|требу)~")
_TEST = Cue("освидетельствов~ | исследован~ | анализ~ | тест~ | направлен~ | взят[аы]? | забор | проб[аы]")
_IN_A_STATE = Cue(
    "в (?:состоянии|сост|виде)(?: [а-я]+){0,4} | с (?:явными )?признаками(?: [а-я]+){0,3}",
    "на фоне(?: [а-я]+){0,2}",
    "в (?:[а-я]+ )?(?:алкогольном|наркотическом) | (?:клиника|картина)(?: [а-я]+)?",
)
_FOUND = Cue(
    "да | есть | име[ею]тся | установлен[оы]? | выявлен[оы]? | обнаружен[оы]? | отмеча[ею]тся",
    "подтвержд~ | (?:легк|средн|тяжел|сильн)~(?: степен~| ст)? | присутству~ | положительн~",
    r"зафиксирован~ | налицо | отмечен[ыоа]? | отмечал~ | наблюда[елю]~ | констатирован~ | диагностирован~ | \(\+\)",
    "име(?:л|ет)~",
)
_ANSWERED_IN_KIND = re.compile(r"[:\t -]+(?:алкогольное|наркотическое|запах|шатк)[^\n/]*(?:\n|$)")
_QUESTION = Cue("ли")
_KIND = Cue("алкогольное | наркотическое")
_HEDGED = Cue("при наличии | отсутству~ | не заметн~")
_AS_DIAGNOSIS = Cue(
    "(?:(?:алкогольн|наркотическ|токсическ)ое|алк|алког|нарк|наркот) опьянение",
    "(?:алкогольная|алк|алког) интоксикация",
)
_CONDITION = Cue("состояние | статус | особые отметки | примечани~ | сопутствующ~ | дополнительно")
_HABIT = Cue("анамнез~ жизни", "вредн~ привычк~", "в анамнезе", "ранее")
_OF_OTHERS = Cue(
    "(?:сбит|избит|ударил|напал|наезд)~ ... (?:водител|неизвестн|мужчин|сосед|лиц)~ | виновник~", "нападавш~"
)
_ALCOHOLIC = Cue("алкогол~", "алкотест~", "алкометр~", r"алк(?:ог)?(?=\.)", "(?:сост|признак)~ а/о")
_BARE_LABEL = Cue(r"алкоголь(?=\s*[:\t-])")
_URINE = Cue("моч[аеи]", "выдох~", "выдыхаем~")
_RESULT_COLUMN = Cue("результат~ | концентраци~ | содержание | значение | (?:в )?кров[ьи] | найдено")
_OTHER_COLUMN = Cue("предел~ | порог~ | норм~ | референ~ | допустим~ | (?:в )?моч[ае]")
_ANY_COLUMN = _RESULT_COLUMN | _OTHER_COLUMN
_BLOOD = Cue("кров[ьи]")
_BETWEEN_STATES = 45
_TABLE_ROWS = 12
_SAMPLE_ROWS = 5
_LEVEL_GIVEN = re.compile(r"\d[.,]\d|промил|‰|г/л")


def intoxicated(paper: Paper) -> Answer:
    if marked := _marked_state(paper):
        return marked
    findings: list[Proposal] = []
    unsettled = False
    for match in filled_in(paper, DRUNK | SOBER):
        verdict = _verdict(paper, match)
        unsettled |= verdict is UNREAD
        findings += [verdict] if isinstance(verdict, Proposal) else []
    for match in reported(paper, DRINK | _BARE_LABEL):
        if answered(paper, match) == "denied":
            findings.append(paper.says(False, match.span(), IMPLIED))
        elif "запах" in match[0]:
            unsettled = True
    best = choose(findings)
    unsettled |= not best and any(_is_unexplained(paper, match) for match in reported(paper, _ALCOHOLIC))
    if best and unsettled and best.value is False:
        return best.at_most(LIKELY)
    return best or (UNREAD if unsettled else None)


def _marked_state(paper: Paper) -> Proposal | None:
    """«трезв / в состоянии опьянения», where the paper speaks of it nowhere else and one of the two is marked."""
    states = options(paper, {True: DRUNK, False: SOBER})
    if len(states) != 2 or states[0].value == states[1].value or states[1].start - states[0].end > _BETWEEN_STATES:
        return None
    words = paper.words(states[0].start - _BETWEEN_STATES, states[1].end)
    answer = among(paper, states) if any(word.ticked or word.underlined for word in words) else None
    return answer if isinstance(answer, Proposal) else None


def ethanol(paper: Paper) -> Answer:
    levels = _tabulated(paper) or _in_its_column(paper) or list(blood_levels(paper.text))
    findings = [paper.found(level, LIKELY if level.guessed else NAMED) for level in levels]
    if best := choose(findings):
        return best.borne_out(CHECKED) if best.value == 0 else best
    for match in reported(paper, ETHANOL):
        start, end = paper.text.sentence(match.start())
        sentence = paper.plain[start:end]
        if NOT_TESTED.search(sentence) or answered(paper, match) == "denied":
            continue
        if _LEVEL_GIVEN.search(sentence) or "кров" in sentence or "обнаруж" in sentence:
            return UNREAD
    return None


def _tabulated(paper: Paper) -> list[Mention[Decimal]]:
    """Ethanol's row of a laboratory table. Its other figures are limits, norms, times or the level in urine."""
    levels = []
    for term in ETHANOL.all(paper.plain):
        row = paper.row(paper.cell_at(term.start()).row)
        if len(row) < 3 or _URINE.search(paper.plain, row[0].start, row[-1].end):
            continue
        for cell in row:
            if cell.start > term.start() and _is_result(paper, cell):
                levels += level_in_cell(paper.text, cell.start, cell.end, (row[0].start, row[-1].end))
    return levels


def _in_its_column(paper: Paper) -> list[Mention[Decimal]]:
    """The row for blood in a table that has a column for each substance."""
    levels = []
    for term in ETHANOL.all(paper.plain):
        head = paper.cell_at(term.start())
        heads = paper.row(head.row)
        if head is heads[0] or term.start() - head.start > 20 or _OTHER_COLUMN.search(paper.plain, *head[:2]):
            continue
        for number in range(head.row + 1, head.row + _SAMPLE_ROWS):
            row, cells = paper.row(number), paper.in_column(head.box, number)
            if len(row) == len(heads):
                cells = [row[heads.index(head)]]
            if len(cells) == 1 and _BLOOD.search(paper.plain, row[0].start, cells[0].start):
                levels += level_in_cell(paper.text, cells[0].start, cells[0].end, (head.start, head.end))
    return levels


def _is_result(paper: Paper, cell: Cell) -> bool:
    for number in range(cell.row - 1, cell.row - _TABLE_ROWS, -1):
        heads = paper.row(number)
        if len(heads) > 2 and any(_ANY_COLUMN.match(paper.plain, head.start) for head in heads[1:]):
            over = (part_over(paper, head, cell) for head in paper.in_column(cell.box, number))
            return any(
                _RESULT_COLUMN.match(paper.plain, span[0]) and not _URINE.search(paper.plain, *span) for span in over
            )
    return False


def _is_unexplained(paper: Paper, match: re.Match[str]) -> bool:
    """Alcohol is named, and no wording that we know says what about it."""
    start, end = paper.text.sentence(match.start())
    explained = (DRUNK | DRINK | NOT_TESTED).search(paper.plain, start, end) or (
        _LEVEL_GIVEN.search(paper.plain, start, end) and ETHANOL.search(paper.plain, start, end)
    )
    return not explained and answered(paper, match) != "denied"


def _verdict(paper: Paper, match: re.Match[str]) -> Answer:
    start, end = paper.text.sentence(match.start())
    if NOT_TESTED.search(paper.plain, start, end) and _TEST.search(paper.plain, start, end):
        return None
    if DRUNK.match(paper.plain, match.start()) and (picked := picked_reply(paper, match)):
        return picked
    stance = answered(paper, match)
    sober = SOBER.match(paper.plain, match.start())
    if sober and stance == "denied" and paper.plain.startswith(",", match.end()):
        return None  # In «трезв, признаков опьянения нет» the denial is the next clause's.
    if stance == "denied" and not sober:
        return paper.says(False, match.span(), NAMED)
    if stance != "affirmed" or is_preprinted_list(paper, match.start()):
        return UNREAD
    if sober:
        return paper.says(False, match.span(), NAMED)
    if SOBER.search(paper.plain, match.end(), min(end, match.end() + 20)):
        return None
    if _HABIT.search(paper.plain, start, match.start()) or _OF_OTHERS.search(paper.plain, start, end):
        return UNREAD
    if may_be_denied(paper, match):
        return UNREAD
    return paper.says(True, match.span(), NAMED) if _is_asserted(paper, match, start, end) else UNREAD


def _is_asserted(paper: Paper, match: re.Match[str], start: int, end: int) -> bool:
    """The bare words «признаки опьянения» may be a label whose answer we lost."""
    plain, reply = paper.plain, reply_to(paper, match)
    if _HEDGED.search(plain, match.end(), end):
        return False
    if _QUESTION.search(plain, max(start, paper.cell_at(match.start()).start), match.end() + 12):
        # The verb in «было ли выявлено опьянение» is the form's; only a reply counts.
        asked = re.compile(r"[^\n\t:?]*[\t:?][\s:-]*").match(plain, match.end())
        return bool(asked and (_FOUND | _KIND).match(plain, asked.end()))
    near = max(start, paper.cell_at(match.start()).start - 25, match.start() - 45), min(end, match.end() + 30)
    if found := list(_FOUND.all(plain, *near)):
        return not any(plain.endswith("не ", 0, word.start()) for word in found[:1])
    if reply and (_FOUND.match(plain, *reply) or plain[slice(*reply)] in ("алкогольное", "наркотическое")):
        return True
    if (kind := _ANSWERED_IN_KIND.match(plain, match.end())) and len(re.findall("ое\\b", kind[0][:45])) < 2:
        return True
    if _TEST.search(plain, start, match.start()) or "нахождени" in plain[start : match.start()]:
        return False
    if not match[0].startswith(("опьян", "алк")) or _IN_A_STATE.ends_at(plain, match.start()):
        return True
    diagnosis = _AS_DIAGNOSIS.search(plain, match.start() - 20, match.end())
    row = paper.row(paper.cell_at(match.start()).row)
    answers_a_label = len(row) == 2 and _CONDITION.match(plain, row[0].start) and row[0].end < match.start()
    opens_cell = diagnosis is not None and diagnosis.start() == paper.cell_at(diagnosis.start()).start
    opens_line = opens_cell and not answers_a_label
    ending = plain[match.end() : match.end() + 2].strip(" ")[:1]
    if diagnosis is None:
        return ending == "." and plain[start : match.start()].count(",") > 0
    return ending in (".", ",", ";", "(") or (ending == "\n" and not opens_line)
