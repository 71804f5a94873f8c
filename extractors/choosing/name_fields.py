"""A name given in separate fields: «Фамилия», «Имя» and «Отчество»."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from extractors.candidates.names import compose, is_given_name, looks_like_surname, may_be_surname
from extractors.choosing.labels import Label, value_of
from extractors.language.cues import Cue
from extractors.language.declension import Inflection, patronymic
from extractors.language.morphology import can_be, is_word
from extractors.language.spelling import fold
from extractors.language.text import Mention, within
from extractors.layout.page_text import Cell
from extractors.layout.paper import Paper

_SURNAME, _GIVEN, _FATHER = Cue("фамилия(?!,)"), Cue("(?<!на )имя(?!,)"), Cue("отчество")
_LABEL_WORD = Cue("фамилия", "имя", "отчество", "дата", "пол", "место", "муж", "жен", "снилс", "инн", "код", "статус")
_WORD = re.compile(r"[А-Яа-яЁё]{2,30}(?:-[А-Яа-яЁё]{2,30})?")
_SPREAD = 220
_SCRAP = 0.25


def names_in_fields(paper: Paper, weigh: Callable[[Sequence[Cell]], bool]) -> Iterator[Mention[str]]:
    """Where the fields have a column for each person, `weigh` tells by its head whose column to read."""
    for label in _SURNAME.all(paper.plain):
        given_label = _GIVEN.search(paper.plain, label.end(), label.end() + _SPREAD)
        if not given_label or paper.plain[label.end() : given_label.start()] == " ":
            continue
        father_label = _FATHER.search(paper.plain, given_label.end(), given_label.end() + _SPREAD)
        words = _name_words(paper, max(0, label.start() - _SPREAD), given_label.end() + 2 * _SPREAD)
        column = _best_column(paper, label, words, weigh)
        surname, given, father = (
            _field(paper, match, words, column) if match else None for match in (label, given_label, father_label)
        )
        if surname and given and surname != given and (name := _assemble(surname, given, father)):
            yield name


def _best_column(
    paper: Paper, label: re.Match[str], words: Sequence[Mention[str]], weigh: Callable[[Sequence[Cell]], bool]
) -> Cell | None:
    row = paper.cell_at(label.start()).row
    cells = [cell for cell in paper.row(row) if cell.start > label.end() and within(words, cell.start, cell.end)]
    if len(cells) < 2 or _GIVEN.search(paper.plain, label.end(), paper.line_end(label.end())):
        return None
    weights = [weigh(paper.in_column(cell.box, row - 1)) for cell in cells]
    return cells[weights.index(max(weights))] if max(weights) > min(weights) else None


def _field(
    paper: Paper, label: re.Match[str], words: Sequence[Mention[str]], column: Cell | None
) -> Mention[str] | None:
    if column is None:
        return value_of(paper, Label(*label.span()), words, 0)
    cells = paper.in_column(column.box, paper.cell_at(label.start()).row)
    return next((word for cell in cells for word in within(words, cell.start, cell.end)), None)


def _name_words(paper: Paper, start: int, end: int) -> Sequence[Mention[str]]:
    """OCR gives some capitals in lower case, as their shapes are the same."""
    return [
        Mention(*match.span(), match[0])
        for match in _WORD.finditer(paper.printed, start, end)
        if not _LABEL_WORD.match(paper.plain, match.start())
        and (is_word(fold(match[0])) or any(word.confidence > _SCRAP for word in paper.words(*match.span())))
        and (match[0][0].isupper() or any(can_be(fold(match[0]), part) for part in ("Surn", "Name", "Patr")))
    ]


def _assemble(surname: Mention[str], given: Mention[str], father: Mention[str] | None) -> Mention[str] | None:
    if not may_be_surname(surname.value) or (is_word(fold(given.value)) and not is_given_name(given.value)):
        return None
    if father in (surname, given) or (father and is_word(fold(father.value)) and not patronymic(father.value)):
        father = None
    parsed = patronymic(father.value) if father else None
    if not (parsed or (looks_like_surname(surname.value) and is_given_name(given.value))):
        return None
    last, inflection = parsed or (father.value if father else "", Inflection("", "nomn"))
    span = min(surname.start, given.start), max(surname.end, (father or given).end)
    return replace(compose(*span, surname.value, given.value, last.title(), inflection), guessed=not parsed)
