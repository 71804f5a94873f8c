"""A dismissed employee's position, in the nominative."""

import re
from collections.abc import Iterator

from extractors.choosing.chooser import Chooser
from extractors.choosing.labels import Label, text_against
from extractors.choosing.people import places_of
from extractors.language.cues import Cue
from extractors.language.declension import job_title
from extractors.language.morphology import can_be
from extractors.layout.boxes import share_column
from extractors.layout.paper import Paper
from extractors.proposals import IMPLIED, LIKELY, NAMED, TOPICAL, Answer, Proposal, choose

_LABEL = Cue(
    "должность (?:по|согласно) (?:штат~|шр|ш/р)(?: расписанию)?",
    "(?:занимаемая |наименование )?должность(?! руководителя)(?:[,/] (?:подразделение|профессия|специальность))*",
    r"(?:долж|должн|проф)\.(?: ?по (?:шр|ш/р|штат~\.?(?: ?расп~\.?)?))?(?=:|\t)",
    "профессия(?= должность|:|\t) | специальность профессия(?: разряд)?",
    "наименование (?:должности|профессии)",
    "(?:(?:штатная|занимаемая) )?позиция(?=:|\t) | штатная единица | трудовая функция | специальность(?=:|\t)",
    "кем работа(?:ет|л|ла) | (?:выполняемая работа|вид работы)(?=:|\t)",
)
_IN_PROSE = Cue(
    "(?:с|в|от|по|на) (?:занимаемой )?(?:должности|профессии|позиции) | (?:занима|замеща)[юв]~ (?:должность|позицию)",
    "работа[юв][щш]~(?: в качестве)?",
)
_VERB = Cue("уволить", "договор~ ... с", "отношени~ с")
_END = re.compile(
    r"[,;:()\t\"]|\.(?:\s|$)|\s-\s|\s\d|\s(?:в связи|в соответствии|на основании|по "
    r"(?:п\.|пп|пункт|подп|причин|соб|иниц|согл|ст)|[сc] [\d\"]|за\s|ооо|ао\s|пао)"
)
_UNIT = re.compile(
    r"\s(?:[а-я-]+(?:ого|ой)\s)*(?:отдела|цеха|департамента|управления|службы|участка|сектора|бухгалтерии|филиала|склада|группы)\b"
)
_HEADS = Cue("начальник~", "руководител~", "директор~", "заведующ~", "заместител~", "мастер~")
_SIGNATURE = Cue("подпис[ьи]", "расшифровка", "руководитель организации")
_NEXT_WORDS = re.compile(r"[ \t](?=[а-я])")
_RANKS = ("ведущ", "старш", "главн", "младш")
_LONGEST = 90


def position(paper: Paper, subject: Answer) -> Answer:
    places = places_of(paper, str(subject.value)) if isinstance(subject, Proposal) else []
    fields = (text_against(paper, Label(*match.span())) for match in _LABEL.all(paper.plain))
    candidates = [(*field, NAMED) for field in fields if field and not _is_a_signatory(paper, field[0])]
    candidates += [(match.end(), paper.text.sentence(match.end())[1], NAMED) for match in _IN_PROSE.all(paper.plain)]
    for place in places[:2]:
        if apposition := re.compile(r"(?:\s*\([^()]*\))?\s*[,-]\s*(?:таб[^,]*,\s*)?").match(paper.plain, place.end):
            candidates.append((apposition.end(), apposition.end() + _LONGEST, IMPLIED))
        elif (beside := _NEXT_WORDS.match(paper.printed, place.end)) and len(
            paper.row(paper.cell_at(place.start).row)
        ) > 1:
            candidates.append((beside.end(), paper.cell_at(beside.end()).end, TOPICAL))
        if bracket := re.compile(r"\s*\((?=[а-я])").match(paper.printed, place.end):
            candidates.append((bracket.end(), bracket.end() + _LONGEST, TOPICAL))
        row_start = max(paper.text.sentence(place.start)[0], paper.cell_at(place.start).start)
        if 0 < place.start - row_start < _LONGEST and not _VERB.search(paper.plain, row_start, place.start):
            candidates += [(row_start, place.start, TOPICAL)] * bool(
                _VERB.search(paper.plain, place.end, place.end + 12)
            )
        for verb in _VERB.all(paper.plain, place.start - _LONGEST - 30, place.start):
            dates = [mention.end for mention in paper.text.dates if verb.end() <= mention.start < place.start]
            start = re.compile(r"(?:\s*г(?:ода)?\b\.?)?").match(paper.plain, max(dates, default=verb.end()))
            # Past a colon or in another cell, the name is no longer in the verb's sentence.
            apart = re.search(r":\n|\n.*\t", paper.plain[verb.end() + 2 : place.start])
            candidates.append((start.end() if start else verb.end(), place.start, LIKELY if apart else IMPLIED))
    return choose(finding for start, end, fit in candidates for finding in _title(paper, start, end, fit))


def position_in_row(chooser: Chooser, worker: Proposal, start: int, end: int) -> Proposal | None:
    """Of one worker among several: under the column's head, or after the name."""
    paper = chooser.paper
    heads = [paper.box(head.start, head.end) for head in chooser.captions.of("position") if head.start < start]
    cells = [
        cell for cell in paper.cells if start <= cell.start < end and any(share_column(cell.box, h) for h in heads)
    ]
    if not cells:
        return choose(_title(paper, worker.end + 1, end, TOPICAL))
    # A cell that wraps and was not put together has more of the title further down.
    return choose(_title(paper, cells[0].start, cells[0].end, IMPLIED if len(cells) == 1 else LIKELY))


def _is_a_signatory(paper: Paper, position: int) -> bool:
    row = paper.cell_at(position).row
    is_entry = len(paper.row(row)) > 3  # A table's last row may stand right over the signatures.
    cells = [*paper.row(row), *([] if is_entry else paper.row(row + 1))]
    return _SIGNATURE.search(paper.plain, cells[0].start, cells[-1].end) is not None


def _title(paper: Paper, start: int, end: int, fit: float) -> Iterator[Proposal]:
    text = paper.plain[start : min(end, start + _LONGEST)]
    start += len(text) - len(stripped := text.lstrip(' \n\t":-('))
    quoted = '"' in text[: len(text) - len(stripped)]
    length = match.start() if (match := _END.search(stripped)) else len(stripped)
    names = [
        name.start - start for name in (*paper.text.names, *paper.text.short_names) if 0 <= name.start - start < length
    ]
    length = min(names, default=length)
    if not quoted and not _HEADS.search(stripped, 0, length) and (unit := _UNIT.search(stripped, 0, length)):
        length = unit.start()
    words = paper.quote(start, start + length).replace("- ", "-").split()
    if any(map(_is_verb, words)) or (words and _is_preposition(words[0])):
        return
    if words and (_is_preposition(words[-1]) or _wants_a_noun(words)):  # «менеджер по» goes on in the next line.
        wrapped = re.compile(r"\s*\n[а-я]+").match(paper.plain, start + length)
        if wrapped:
            length += len(wrapped[0])
            words = paper.quote(start, start + length).split()
        elif _is_preposition(words[-1]):
            fit = min(fit, LIKELY)
    if not words or not any(can_be(part.lower(), "NOUN", "anim") for word in words[:3] for part in word.split("-")):
        if not words or fit < NAMED or not words[0].isalpha() or len(words[0]) < 5:
            return
        fit = LIKELY
    if paper.slip(start, start + length) and any(map(_is_scrap, words)):
        fit = min(fit, LIKELY)
    if not Cue("работник~", "сотрудник~", "гражданин~").match(words[0].lower()) or len(words) > 1:
        yield paper.says(job_title(words), (start, start + length), fit)


def _is_verb(word: str) -> bool:
    """A title has no verb, so words with one are a piece of the order's own sentence."""
    word = word.lower()
    return any(can_be(word, part) for part in ("INFN", "VERB", "PRTS")) and not any(
        can_be(word, part) for part in ("NOUN", "ADJF", "PREP")
    )


def _wants_a_noun(words: list[str]) -> bool:
    return len(words) == 1 and words[0].lower().startswith(_RANKS)


def _is_preposition(word: str) -> bool:
    return len(word) < 4 and can_be(word.lower(), "PREP")


def _is_scrap(word: str) -> bool:
    """What is left of a word that OCR broke."""
    return word.isalpha() and word.islower() and len(word) < 3 and not (can_be(word, "PREP") or can_be(word, "CONJ"))
