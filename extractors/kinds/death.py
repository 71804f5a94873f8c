"""Papers about a death."""

import re
from dataclasses import replace

from extractors.candidates.icd10 import diagnosis_fits, names_a_condition
from extractors.choosing.alternatives import Option, among, is_marked, options
from extractors.choosing.dating import OTHER_DATE, Dates
from extractors.choosing.labels import or_unread, pointed_to
from extractors.choosing.narrative import filled_in
from extractors.choosing.people import SOMEBODY_ELSE, SUBJECT, Roles, person
from extractors.kinds.medical import injury_dates
from extractors.kinds.parts.diagnosis import weigh_against_words
from extractors.kinds.parts.intoxication import ethanol
from extractors.language.cues import Cue
from extractors.language.numerals import spelt_numbers
from extractors.language.text import Mention, within
from extractors.layout.page_text import Cell, share_column
from extractors.layout.paper import Paper
from extractors.proposals import CONTESTED, IMPLIED, LIKELY, NAMED, UNREAD, Answer, Answers, Proposal, choose
from rules.model.value_parsing import Value

_DECEASED: Roles = (
    (
        Cue(
            "умерш~ | труп[ае]? | погибш~ | покойн~ | смерти | кров[ьи](?: от)? | освидетельствуем~ | пациент~",
            "в отношении",
        ),
        SUBJECT,
    ),
    (
        Cue(
            "получател~ | заявител~ | матери | родственник~ | выдан[оа]? (?:супруг|сын|дочер)~ | в присутствии",
            "лаборант~",
        ),
        SOMEBODY_ELSE,
    ),
)
_HEIR: Roles = (
    (
        Cue(
            "наследник(?:ом|ами|у|и)? | наследниц~ | явля[ею]тся | сын | дочь | супруга? | жена | муж | мать",
            "отец | выдано",
        ),
        SUBJECT,
    ),
    (Cue("наследодател~", "имуществ[ау](?: гр~)?", "умерш~", "после(?: смерти)?", "я"), SOMEBODY_ELSE),
)

_DEATH_LABEL = Cue(
    "(?:дата|день)(?:(?: и)? (?:время|врем|вр|место|час)){0,2}(?: наступ~| конст~)?(?: биол~)? "
    "(?:смерти|кончины|гибели)",
    r"дата (?:см|смер)(?=\.) | д/с(?=:|\t)",
    "время смерти",
)
_DIED = Cue(
    "умер(?:ла)? | умер ла | сконча[лв]~",
    "смерть (?:[а-я]+ ){0,3}(?:наступила|констатирована|последовала|зафиксирована) | (?:ушел|ушла) из жизни",
    "(?:наступила|констатирована)(?: биологическая)? с мерть | летальный исход",
    "умерш(?:его|ей|ий|ая)(?!\\() | погиб(?:ла)?",
)
_OF_DEATH = Cue("смерт~ | умер(?:ла)? | кончин~ | гибел~ | сконч~ | летальн~ | (?:последова|наступи)вш~")
_OF_ITS_PAPERS = Cue(
    "свидетельств~ | справк~ | запис~ | акт[ае]? | вскрыти~ | [а-я]*регистр~",
    "травм~ | исследовани~ | заявлени~ | причин~",
)
_LIFE = Cue("(?:годы|даты) жизни")
_RECORDED = Cue(r"\s?(?:г(?:ода)?\.?\s)?составлена")
_NOT_DEATH = OTHER_DATE | Cue("о чем", "составлен~", "запис~", "вскрыти~", "выдан~")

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
_CAUSES = Cue("причин[аы] смерти", "непосредственн~ причин~")
_UNDERLYING = Cue("(?:первоначальн|основн|исходн)~ (?:же )?(?:причин|заболевани|повреждени)~(?: смерти)?")
_UNDERLYING_CELL = re.compile(r"(?:[^\t\n]{0,10}[ (])?(?:первоначальн|основн|исходн)[а-я]+(?: причина)?\)?[\t\n]")
_UNDERLYING_CAPTION = re.compile(r"\(первоначальная(?: причина)?(?: смерти)?\)")
_LETTER_LOST = re.compile(r"([15678])(\d\d(?:\.\d)?)")
_LETTERS_LIKE = {"1": "ITJ", "5": "S", "6": "CG", "7": "T", "8": "SB"}
_CONSEQUENCE = Cue("осложн~")
_MANNER_CODES = {"accident": r"[VW]|X[0-5]", "suicide": r"X[67]|X8[0-4]", "homicide": r"X8[5-9]|X9|Y0"}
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
_TERMINAL = re.compile(r"G93|R\d|I46|I50|I26|J81|J96|T79|J18|N17|D6[25]")
# People die with these, not of them: one as the last code means that the heading of part II was missed.
_SELDOM_FATAL = re.compile(r"H\d|J3[0-5]|J4[0-2]|K29|K81\.1|I10|I8[34]|E66|E78|M[1-5]|N[34]|L[2-7]|F17|Z\d")


def read_death_record(paper: Paper) -> Answers:
    return {"person": person(paper, _DECEASED, _DIED | _DEATH_LABEL), "died_on": _died_on(paper, Dates(paper))}


def read_medical_death_certificate(paper: Paper) -> Answers:
    dates = Dates(paper)
    cause = _underlying_cause(paper)
    written = {match.start() for cue in _MANNERS.values() for match in filled_in(paper, cue)}
    offered = [option for option in options(paper, _MANNERS) if not _is_ruled_out(paper, option)]
    labels = {
        option.start
        for option in offered
        if Cue("дата(?: и время)?", "обстоятельства").ends_at(paper.plain, option.start, 20)
    }
    manner = among(paper, [_without_label(paper, option) for option in offered if option.start in written - labels])
    manner = _with_external_code(paper, manner, offered)
    if not isinstance(manner, Proposal) and isinstance(cause, Proposal):
        manner = _natural_death(paper, dates, cause, offered) or manner
    if isinstance(manner, Proposal) and isinstance(cause, Proposal) and cause.confidence > LIKELY:
        external = str(cause.value)[0] in "ST"
        manner = manner.at_most(CONTESTED) if external == (manner.value == "illness") else manner
    injured = [
        *injury_dates(paper, dates),
        *dates.after(Cue("дат~ (?:и время )?(?:получения )?(?:травмы|отравления)"), reach=4),
    ]
    return {
        "person": person(paper, _DECEASED),
        "died_on": _died_on(paper, dates),
        "icd10": cause,
        "manner": manner,
        "accident_date": choose(injured),
    }


def read_toxicology_report(paper: Paper) -> Answers:
    return {"person": person(paper, _DECEASED), "ethanol": ethanol(paper) or (UNREAD if paper.text.names else None)}


def read_inheritance_certificate(paper: Paper) -> Answers:
    return {"person": person(paper, _HEIR)}


def _died_on(paper: Paper, dates: Dates) -> Answer:
    findings = [*dates.after(_DEATH_LABEL), *dates.around(_DIED, NAMED - 0.01, 4, _NOT_DEATH)]
    issued = {found.start for found in dates.of_issue()}
    best = choose(
        found
        for found in findings
        if not (_is_of_the_record(paper, found) or (found.fit < NAMED and found.start in issued))
    )
    best = best or choose(
        # A value of two lines is centred on its label, so that its date falls in the row above.
        day
        for day in dates.standing_alone(LIKELY)
        if day.start not in issued and (_DIED | _DEATH_LABEL).search(paper.plain, day.end, day.end + 75)
    )
    best = best or _in_digits_and_words(paper, dates, issued)
    best = best or choose(
        paper.found(life.value.last, IMPLIED) for life in pointed_to(paper, _LIFE, paper.text.periods)
    )
    best = best or choose(day for day in dates.about(_OF_DEATH, _OF_ITS_PAPERS) if not _is_of_the_record(paper, day))
    spelt = [day for day in within(dates.events, best.start, best.end + 110) if day.in_words] if best else []
    if best and spelt and spelt[0].value != best.value:
        best = paper.found(spelt[0], LIKELY)
    return or_unread(paper, best, _DEATH_LABEL | _DIED)


def _without_label(paper: Paper, option: Option) -> Option:
    """In «род смерти: заболевание» only the last word can bear a mark."""
    word = _DISEASE.search(paper.plain, option.start, option.end)
    return option._replace(start=word.start()) if word and word.start() - option.start > len("от ") else option


def _is_ruled_out(paper: Paper, option: Option) -> bool:
    """«Данных за самоубийство нет»; a form's «не связанного с производством» denies no manner."""
    denial = _RULED_OUT.match(paper.plain, option.end + 1) or _NO_SIGN_OF.ends_at(paper.plain, option.start, 30)
    return option.value is not None and denial is not None


def _in_digits_and_words(paper: Paper, dates: Dates, issued: set[int]) -> Proposal | None:
    """A registry spells the date out after its digits, and the label may fall between the two lines of that."""
    return choose(
        paper.found(day, IMPLIED)
        for day in dates.events
        if day.start not in issued
        and day.start == paper.cell_at(day.start).start
        and any(number.value == day.value.day for number in spelt_numbers(paper.text, day.end, day.end + 30))
        and (_DIED | _DEATH_LABEL).match(paper.plain, paper.line_end(day.end) + 1)
    )


def _with_external_code(paper: Paper, manner: Answer, offered: list[Option]) -> Answer:
    """The code of the external cause tells the manner too: it checks the words, or stands in for a lost underline."""
    coded = choose(
        paper.found(replace(code, value=name, others=()), IMPLIED - 0.02)
        for code in paper.text.codes
        for name, pattern in _MANNER_CODES.items()
        if re.match(pattern, code.value) and not code.guessed
    )
    if isinstance(manner, Proposal):
        return manner.at_most(CONTESTED) if coded and coded.slip < 0.1 and coded.value != manner.value else manner
    undetermined = len(offered) == 1 and offered[0].value is None
    return manner if undetermined else coded or manner


def _natural_death(paper: Paper, dates: Dates, cause: Proposal, offered: list[Option]) -> Proposal | None:
    """A disease as the underlying cause stands in for a lost mark, if nothing on the paper points to violence."""
    others = [option for option in offered if option.value != "illness"]
    violent = (
        any(is_marked(paper, option) for option in others)
        or 0 < len(others) == len(offered) < 3
        or any(re.match("[S-TV-Y]", reading) for code in paper.text.codes for reading in (code.value, *code.others))
        or injury_dates(paper, dates)
        or _STILL_OPEN.search(paper.plain)
    )
    if violent or _TERMINAL.match(str(cause.value)):
        return None
    return replace(cause, value="illness", others=()).at_most(IMPLIED - 0.02)


def _is_of_the_record(paper: Paper, day: Proposal) -> bool:
    """In «о чём 12 августа составлена запись» the date is the registrar's."""
    return bool(Cue("о чем").ends_at(paper.plain, day.start, 12) or _RECORDED.match(paper.plain, day.end))


def _underlying_cause(paper: Paper) -> Answer:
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
    if not named and (_TERMINAL.match(code.value) or _has_later_row(paper, row_end, end)):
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
