"""Electronic sick leave (ЭЛН) as the Social Fund gives it: version 2.0 (`lnCode`) and the older (`LN_CODE`)."""

from datetime import date
from itertools import pairwise
from xml.etree.ElementTree import Element

from extractors.opening.markup import full_name, parse_day
from extractors.opening.records.forms import form_page, shown, stated
from extractors.opening.typeset import TextPage
from rules.model.vocabulary import Kind

_INTOXICATION = "021"
_CANCELLED = "090"
_OPEN = ("010", "020")
_STATES = {"010": "открыт", "020": "продлен", "030": "закрыт", _CANCELLED: "действия прекращены"}
_CARED_FOR = ("servdata", "servfulldata")


def sick_leaves(root: Element) -> list[TextPage]:
    """A page for each sick leave in the file; none if it is some other XML."""
    rows = [row for row in root.iter() if {"lncode", "surname"} <= {_key(child) for child in row}]
    return [_page(row) for row in rows]


def _key(element: Element) -> str:
    return element.tag.replace("_", "").lower()


def _fields(element: Element) -> dict[str, str]:
    """The nearest of each name. Those for whom a carer took the leave have names and dates of their own."""
    fields: dict[str, str] = {}
    for child in element:
        if not _key(child).startswith(_CARED_FOR):
            fields = _fields(child) | fields
    return fields | {_key(child): text for child in element if (text := (child.text or "").strip())}


def _page(row: Element) -> TextPage:
    fields = _fields(row)
    person = full_name(fields.get("surname"), fields.get("name"), fields.get("patronymic") or fields.get("patronimic"))
    cause = fields.get("reason3") or fields.get("reason1")
    cause = cause and cause.zfill(2)
    extra = fields.get("reason2", "")
    periods = _periods(row)
    state = fields.get("lnstate", "").zfill(3)
    cancelled = state == _CANCELLED
    facts = {"person": person, "number": fields.get("lncode"), "cause_code": cause}
    # One span can only stand for periods that are all known and leave no day out.
    spans = sorted((start, end) for start, end in periods if start and end and start <= end)
    unbroken = all((after[0] - before[1]).days <= 1 for before, after in pairwise(spans))
    if spans and len(spans) == len(periods) and unbroken and not cancelled:
        facts |= {"start": spans[0][0].isoformat(), "end": max(end for _, end in spans).isoformat()}
    if extra.zfill(3) == _INTOXICATION:
        facts["mentions_intoxication"] = "true"
    if state in _OPEN:
        facts["still_open"] = "true"
    rows = [
        ("Номер", fields.get("lncode")),
        ("Предыдущий листок", fields.get("prevlncode")),
        ("Дата выдачи", shown(parse_day(fields.get("lndate")))),
        ("Медицинская организация", fields.get("lpuname")),
        ("Фамилия, имя, отчество", person),
        ("Дата рождения", shown(parse_day(fields.get("birthday")))),
        ("СНИЛС", fields.get("snils")),
        ("Причина нетрудоспособности (код)", cause),
        ("Дополнительный код", extra),
        ("Диагноз", fields.get("diagnos")),
        *(("Освобождение от работы", f"с {shown(start)} по {shown(end)}") for start, end in periods),
        ("Нарушение режима (код)", fields.get("hospitalbreachcode")),
        ("Приступить к работе", shown(parse_day(fields.get("returndatelpu")))),
        ("Иное (код)", fields.get("mseresult")),
        ("Статус", _STATES.get(state, fields.get("lnstate"))),
    ]
    return form_page("ЭЛЕКТРОННЫЙ ЛИСТОК НЕТРУДОСПОСОБНОСТИ", rows, stated(Kind.SICK_LEAVE, facts))


def _periods(row: Element) -> list[tuple[date | None, date | None]]:
    periods = (_fields(period) for period in row.iter() if any(_key(child) == "treatdt1" for child in period))
    return [
        (parse_day(period.get("treatdt1")), parse_day(period.get("treatdt2")))
        for period in periods
        if "treatdt1" in period or "treatdt2" in period
    ]
