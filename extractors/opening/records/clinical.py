"""Structured medical documents (СЭМД, HL7 CDA). Any gives its text; a death certificate also gives its facts."""

import re
from xml.etree.ElementTree import Element

from extractors.opening.markup import attribute, full_name, parse_day, pieces
from extractors.opening.records.forms import stated
from extractors.opening.typeset import COLUMNS, Line, TextPage, TextRun, set_paragraph, set_table
from rules.model.vocabulary import Kind

_MANNERS = {"1": "illness", "2": "accident", "3": "accident", "4": "homicide", "5": "suicide"}
_ICD10 = re.compile(r"[A-Z]\d\d(\.\d\d?)?")
# Fields of the Ministry of Health's directory 1.2.643.5.1.13.13.99.2.166, by code and by name.
_DIED = "521", "дата и время смерти"
_MANNER = "551", "род смерти"
_ACCIDENT = "6019", "от внешних причин"
_FINALITY = "511", "тип свидетельства о смерти"
_PRELIMINARY = "2"
_EXTERNAL_CAUSE = "г)", ("4045", "внешняя причина")
_CAUSES = (
    ("в)", ("4040", "первоначальная причина")),
    ("б)", ("4035", "патологическое состояние")),
    ("а)", ("4030", "непосредственно приведшее")),
)


def clinical_documents(root: Element) -> list[TextPage]:
    """Without those that only wrap a file."""
    return [_page(document) for document in root.iter("ClinicalDocument") if document.find(".//nonXMLBody") is None]


def _page(root: Element) -> TextPage:
    title = root.findtext("title") or attribute(root, "code", "displayName") or ""
    name = root.find("recordTarget/patientRole/patient/name")
    parts = [] if name is None else [part for tag in ("family", "given", "Patronymic") for part in name.iter(tag)]
    person = full_name(*(part.text for part in parts))
    lines = set_paragraph([TextRun(f"{title}\n")], COLUMNS, "center") + set_table([("Фамилия, имя, отчество", person)])
    for section in root.iter("section"):
        lines += set_paragraph([TextRun(f"\n{section.findtext('title', '')}")], COLUMNS)
        for text in section.findall("text"):
            lines += _narrative(text)
    if not re.search(r"свидетельство\s+о\s+смерти", title, re.IGNORECASE):
        return TextPage(lines)
    facts = {
        "person": person,
        "died_on": _day(root, _DIED),
        "accident_date": _day(root, _ACCIDENT),
        "manner": _MANNERS.get(_value(root, _MANNER).get("code", "")),
        "icd10": _cause(root, *_CAUSES),
        "external_cause": _cause(root, _EXTERNAL_CAUSE),
        "preliminary": "true" if _is_preliminary(_value(root, _FINALITY)) else None,
    }
    return TextPage(lines, stated(Kind.MEDICAL_DEATH_CERTIFICATE, facts))


def _narrative(text: Element) -> list[Line]:
    lines: list[Line] = []
    prose = [text.text or ""]
    for child in text:
        if child.tag == "table":
            lines += _prose(prose) + set_table(_cells(row) for row in child.iter("tr"))
            prose = []
        else:
            prose += [*pieces(child, ("br", "item")), "\n" * (child.tag in ("br", "paragraph"))]
        prose.append(" ".join((child.tail or "").split()))
    return lines + _prose(prose)


def _prose(parts: list[str]) -> list[Line]:
    return [line for line in set_paragraph([TextRun(" ".join(parts))], COLUMNS) if line]


def _cells(row: Element) -> list[str]:
    return [" ".join(pieces(cell)).strip() for cell in row]


def _value(root: Element, field: tuple[str, str]) -> Element:
    """An empty element if the document has no such field."""
    for observation in root.iter("observation"):
        name = (attribute(observation, "code", "displayName") or "").lower()
        value = observation.find("value")
        if value is not None and (attribute(observation, "code", "code") == field[0] or field[1] in name):
            return value
    return Element("value")


def _day(root: Element, field: tuple[str, str]) -> str | None:
    day = parse_day(_value(root, field).get("value"))
    return day.isoformat() if day else None


def _is_preliminary(value: Element) -> bool:
    """One issued «взамен предварительного» is final."""
    return value.get("code") == _PRELIMINARY or value.get("displayName", "").lower().startswith("предварительн")


def _cause(root: Element, *lines: tuple[str, tuple[str, str]]) -> str | None:
    """From the first of `lines` that is filled. Entries often give an index's number, and only the table the code."""
    rows = [cells for row in root.iter("tr") if (cells := _cells(row))]
    for letter, field in lines:
        value = _value(root, field)
        codes = [element.get("code", "") for element in value.iter()]
        codes += [cell for cells in rows if cells[0].lower().startswith(letter) for cell in cells]
        if code := next((code for code in codes if _ICD10.fullmatch(code)), None):
            return code
        if value.get("code"):
            return None
    return None
