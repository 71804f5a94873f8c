"""Employment records (СТД-Р, СТД-СФР, and the СЗВ-ТД that they are made of) in the Social Fund's XML."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from xml.etree.ElementTree import Element

from extractors.opening.markup import full_name, parse_day
from extractors.opening.records.forms import form_page, shown, stated
from extractors.opening.typeset import TextPage
from rules.model.vocabulary import Kind

_HIRING, _DISMISSAL = "ПРИЕМ", "УВОЛЬНЕНИЕ"
_KINDS = {"1": _HIRING, "2": "ПЕРЕВОД", "3": "ПЕРЕИМЕНОВАНИЕ", "4": "УСТАНОВЛЕНИЕ", "5": _DISMISSAL, "6": "ЗАПРЕТ"}
_CITED = {"Подпункт": "пп.", "Пункт": "п.", "Часть": "ч.", "Статья": "ст.", "СтатьяТК_РФ": "ст."}
_LABOUR_CODE = re.compile(r"трудово|\bТК\b", re.IGNORECASE)
_OFFICIALS = ("Руководитель", "Работодатель", "Страхователь", "УполномоченноеЛицо", "Подписант")
_YES = ("1", "true")


@dataclass(frozen=True)
class _Entry:
    day: date | None
    kind: str
    ground: str
    law: str
    position: str
    employer: str
    is_second_job: bool
    is_cancelled: bool


def employment_records(root: Element) -> Iterator[TextPage]:
    """An employer's report lists many people; an extract is about one."""
    people = [person for person in root.iter("ЗЛ") if person.find(".//Мероприятие") is not None]
    for holder in people or ([root] if root.find(".//Мероприятие/Вид") is not None else []):
        yield _page(holder)


def _text(holder: Element, path: str) -> str:
    return " ".join(holder.findtext(path, "").split())


def _entries(holder: Element, cancelled: set[str], employer: str = "") -> Iterator[_Entry]:
    for named in holder.findall("Работодатель"):
        employer = _text(named, ".//ИНН") or " ".join("".join(named.itertext()).split())
    if holder.tag != "Мероприятие":
        for child in holder:
            yield from _entries(child, cancelled, employer)
        return
    cited = ((sign, _text(holder, f".//{tag}")) for tag, sign in _CITED.items())
    kind = _text(holder, "Вид")
    is_void = _text(holder, "ДатаОтмены") or _text(holder, "ПризнакОтмены") not in ("", "0", "false")
    yield _Entry(
        day=parse_day(_text(holder, "Дата") or _text(holder, "ДатаМероприятия")),
        kind=_KINDS.get(kind, kind.upper().replace("Ё", "Е")),
        ground=" ".join(
            text if re.match(r"[^\W\d]{2}|\w\.", text) else f"{sign} {text}" for sign, text in cited if text
        ),
        law=_text(holder, ".//НормативныйДокумент"),
        position=_text(holder, "Должность"),
        employer=employer,
        is_second_job=_text(holder, "ЯвляетсяСовместителем") in _YES,
        is_cancelled=bool(is_void) or _text(holder, "UUID") in cancelled,
    )


def _page(holder: Element) -> TextPage:
    officials = {name for tag in _OFFICIALS for official in holder.iter(tag) for name in official.iter("ФИО")}
    name = next((name for name in holder.iter("ФИО") if name not in officials), Element("ФИО"))
    person = full_name(*(name.findtext(part) for part in ("Фамилия", "Имя", "Отчество")))
    cancellations = [_text(entry, "UUID") for entry in holder.iter("МероприятиеОтменяемое")]
    entries = list(_entries(holder, set(cancellations) - {""}))
    facts, is_plain = _last_job([entry for entry in entries if not entry.is_cancelled])
    doubtful = [] if is_plain and all(cancellations) else list(facts)
    rows = [
        (shown(one.day), one.kind + " (отменено)" * one.is_cancelled, one.position, f"{one.ground} {one.law}".strip())
        for one in entries
    ]
    fields = [("Работник", person), ("Дата", "Мероприятие", "Должность", "Причина увольнения"), *rows]
    document = stated(Kind.EMPLOYMENT_RECORD, {"person": person, **facts}, doubtful)
    return form_page("СВЕДЕНИЯ О ТРУДОВОЙ ДЕЯТЕЛЬНОСТИ", fields, document)


def _last_job(entries: list[_Entry]) -> tuple[dict[str, str], bool]:
    """The last dismissal with its hiring, and whether the record leaves no doubt that they belong together."""
    moves = [entry for entry in entries if entry.kind in (_HIRING, _DISMISSAL)]
    dated = sorted(((entry.day, entry) for entry in moves if entry.day), key=lambda move: move[0])
    exits = [index for index, (_, entry) in enumerate(dated) if entry.kind == _DISMISSAL]
    is_plain = len(dated) == len(moves) and len({entry.is_second_job for entry in moves}) <= 1
    if not exits:
        return ({"hired_on": dated[-1][0].isoformat()} if dated else {}), is_plain and len(dated) <= 1
    left_on, left = dated[exits[-1]]
    facts = {"dismissed_on": left_on.isoformat(), "ground": left.ground}
    earlier = [(day, entry) for day, entry in dated[: exits[-1]] if entry.employer == left.employer]
    if earlier and earlier[-1][1].kind == _HIRING:
        facts["hired_on"] = earlier[-1][0].isoformat()
    if later := dated[exits[-1] + 1 :]:
        facts["rehired_on"] = later[0][0].isoformat()
    has_other_job = exits[-1] + 1 > 2 * len(exits)
    return facts, is_plain and not has_other_job and (not left.law or bool(_LABOUR_CODE.search(left.law)))
