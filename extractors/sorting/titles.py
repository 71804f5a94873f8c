"""Finds the lines that are a paper's title, as against those that only mention a paper."""

import re
from collections.abc import Iterator
from statistics import median
from typing import NamedTuple

from rapidfuzz import process
from rapidfuzz.distance import Levenshtein

from extractors.language.cues import Cue
from extractors.language.morphology import is_word
from extractors.layout.page_text import Cell, PageText

_HEAD = re.compile(
    r"(?P<lead>(?:(?:копия|дубликат|мои|онлайн|[а-я]{4,}(?:ая|ий|ый|ой|ое|ые|ие)(?<!ение)(?<!ание)(?<!асие))[\s-]*){0,3}?)"
    r"(?P<noun>справка|заявление|выписка|эпикриз|приказ|распоряжение|уведомление|предупреждение|извещение|свидетельство"
    r"|протокол|акт|заключение|направление|договор|контракт|полис|сертификат|согласие|доверенность|сведения|информация"
    r"|квитанция|чек|поручение|ордер|(?:авиа)?билет|документ(?<=проездной документ)"
    r"|талон|купон|лист(?:ок)?|элн|больничный"
    r"|книжк[аи]|вкладыш|реквизиты|постановление|определение|решение|паспорт|описание|результаты?|исследование|осмотр"
    r"|рентгено(?:графия|грамма)|томография|корешок|расчет|подтверждение|обращение|сообщение|требование|письмо|данные|карточка"
    r"|счет|накладная|опись|перечень|список|памятка|инструкция|правила|претензия|соглашение|рецепт|график|запрос|программа"
    r"|заявка|расписка|грамота|приглашение|анкета|ходатайство|разрешение|условия|история(?= трудов)"
    r"|оферта|отчет|ведомость|выгрузка|удостоверение|формуляр|вид на жительство|печатная форма|2-ндфл)"
)
_LONG_NOUNS = re.findall(r"(?<=\|)[а-я]{6,}(?=\|)", "|" + _HEAD.pattern.partition("<noun>")[2])
_LIST_HEADING = Cue(
    "приложени[ея](?! №| \\d| к)",
    "прилага~ | направля[ею]~ | (?:перечень|список|опись) (?:[а-я]+ ){0,2}документов",
    "следующие документы",
)
_SENTENCE_VERBS = Cue(
    "(?:вы)?дан[аоы]? | составлен[аоы]? | действ(?:ует|ителен|ительна) | явля[ею]тся | подписан[аоы]?",
    "верна | сформирован[аоы]? | получил[а]? | принял[а]?",
)
_SUBJECT_OPENS = re.compile(r'^"?[о0](?=б? [а-я]{4})')
"""An order's subject may stand in quotes, and OCR takes its lone «О» for a zero."""
_TITLE_ROWS = 24
_LINES_OF_A_TITLE = 4
_PROMINENT = 2
_INDENTED = 0.3


class Title(NamedTuple):
    start: int
    text: str
    """Plain text from the title's first word, with the lines that finish it."""
    noun: str
    noun_at: int
    """Where the noun is in `text`."""
    prominence: int
    row: int

    @property
    def is_prominent(self) -> bool:
        return self.prominence >= _PROMINENT


def titles(sheet: PageText) -> list[Title]:
    """Likeliest first."""
    return sorted(_candidates(sheet), key=lambda title: (-title.prominence, title.start))


def _candidates(sheet: PageText) -> Iterator[Title]:
    if not sheet.cells:
        return
    heights = [spot.word.box[3] - spot.word.box[1] for spot in sheet.spots if len(spot.word.text) > 3]
    widths = [
        (spot.word.box[2] - spot.word.box[0]) / len(spot.word.text) for spot in sheet.spots if len(spot.word.text) > 3
    ]
    usual = (median(heights), median(widths)) if heights else (1.0, 1.0)
    listing = _LIST_HEADING.search(sheet.plain)
    rows_with_words = 0
    last_row = -1
    for index, cell in enumerate(sheet.cells):
        text = sheet.plain[cell.start : cell.end]
        if cell.row != last_row and re.search("[а-я]{4}", text):
            rows_with_words, last_row = rows_with_words + 1, cell.row
        if rows_with_words > _TITLE_ROWS:
            return
        skipped = len(text) - len(text := re.sub(r'^(?:["\s.,*]|[а-я]\s(?=[а-я]{5}))+', "", text))
        start = cell.start + skipped
        if not _HEAD.match(text):
            text = _mended(text)
        if not (head := _HEAD.match(text)):
            continue
        # By the old rule, «заявление.» in small letters ends the sentence that the addressee began.
        ends_address = (
            text.rstrip(".") == "заявление" and cell.box[0] > _INDENTED and sheet.plain[cell.start - 1] == "\n"
        )
        if not (sheet.printed[start].isupper() or ends_address):
            continue
        spaced = sum(spot.start < start + head.end() for spot in sheet.spots if spot.start >= start) > 4
        if text[head.end() : head.end() + 1].isalpha() and not spaced:
            continue
        prominence = _prominence(sheet, cell, start + head.start("noun"), start + head.end(), usual, rows_with_words)
        prominence -= 3 * bool(_SENTENCE_VERBS.search(text, head.end(), head.end() + 25))
        prominence -= 2 * bool(listing and listing.start() < cell.start) + 2 * text.startswith(":", head.end())
        if prominence > 0:
            lead = _lead_in(sheet, index)
            whole = lead + text + _run_on(sheet, index)
            yield Title(start, whole, head["noun"], len(lead) + head.start("noun"), prominence, cell.row)


def _mended(text: str) -> str:
    """A streak down a fax cuts a title's noun in two and spoils a letter or two beside the cut."""
    pieces = re.match(r"(\S{1,12}) (\S{1,12})(?!\S)", text)
    if not pieces or (is_word(pieces[1]) and is_word(pieces[2])):
        return text
    near = process.extractOne(pieces[1] + pieces[2], _LONG_NOUNS, scorer=Levenshtein.distance, score_cutoff=2)
    if not near or near[1] > len(near[0]) // 4 or len(near[0]) > pieces.end():
        return text
    return str(near[0]).ljust(pieces.end()) + text[pieces.end() :]


def _prominence(sheet: PageText, cell: Cell, start: int, end: int, usual: tuple[float, float], row: int) -> int:
    words = [spot.word for spot in sheet.spots if spot.start < end and spot.end > start]
    height = max(word.box[3] - word.box[1] for word in words)
    width = (words[-1].box[2] - words[0].box[0]) / max(1, end - start)
    capitals = sheet.printed[start:end].isupper()
    large = width > 1.17 * usual[1] and (capitals or height > 0.95 * usual[0])
    left, right = min(other.box[0] for other in sheet.cells), max(other.box[2] for other in sheet.cells)
    centred = (
        cell.box[0] - left > 0.04
        and min(abs(cell.box[0] + cell.box[2] - middle) for middle in (1, left + right)) < 0.08
    )
    neighbours = [other for other in sheet.cells if other.row == cell.row and other.start > cell.start]
    is_label = not (capitals or large) and any(other.end - other.start > 3 for other in neighbours)
    is_prose = cell.end - cell.start > 75 and not (capitals or large or centred)
    is_prose |= sheet.plain.endswith((",", ";"), 0, cell.end)
    heads_page = row <= 3 and not neighbours
    return 2 * capitals + 2 * large + centred + heads_page + (row <= 4) + (row <= 9) - 2 * is_label - is_prose


def _lead_in(sheet: PageText, index: int) -> str:
    """An adjective on a line of its own, as «МЕДИЦИНСКОЕ» over «СВИДЕТЕЛЬСТВО»."""
    above = sheet.cells[index - 1] if index else None
    text = sheet.plain[above.start : above.end] if above else ""
    return f"{text} " if re.fullmatch("медицинск(?:ое|ая)|трудов(?:ой|ая)|выписной|страховой", text) else ""


def _run_on(sheet: PageText, index: int) -> str:
    """The lines after a title's first that still belong to it, skipping the place, number and date."""
    first, parts = sheet.cells[index], []
    for cell in sheet.cells[index + 1 :]:
        printed, plain = sheet.printed[cell.start : cell.end], sheet.plain[cell.start : cell.end]
        if cell.row - first.row > _LINES_OF_A_TITLE:
            break
        plain = _SUBJECT_OPENS.sub("о", plain)
        if not re.search("[а-я]{4}", plain) or re.match(r'(?:от )?"?\d|г\.|№|дата|номер', plain):
            continue
        if len(plain) > 95 or not (
            printed[0].islower() or printed[:12].isupper() or re.match(r"\(|об?\s|серия", plain)
        ):
            if cell.row > first.row:
                break
            continue
        parts.append(plain)
    return "".join(f" {part}" for part in parts)
