"""XML, parsed safely and searched without regard to namespaces, which differ between versions of every format."""

import re
from collections.abc import Iterator
from datetime import date
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException, ElementTree

from extractors.problems import Unreadable

EMU_IN_CM = 360_000
_LENGTH = re.compile(r"\s*(\d{1,9}(?:\.\d*)?|\.\d+)\s*(cm|mm|in|pt|px|)\s*")
_CM_IN_UNIT = {"cm": 1, "mm": 0.1, "in": 2.54, "pt": 2.54 / 72, "px": 2.54 / 96, "": 2.54 / 96}


def parse(data: bytes) -> Element:
    try:
        root: Element = ElementTree.fromstring(data.lstrip(b" \t\r\n"))
    except DefusedXmlException:
        raise Unreadable("unsupported_format") from None
    except (ParseError, LookupError, ValueError):
        raise Unreadable("damaged_file") from None
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2]
        if element.attrib:
            element.attrib = {name.rpartition("}")[2]: value for name, value in element.attrib.items()}
    return root


def attribute(element: Element, path: str, name: str) -> str | None:
    found = element.find(path)
    return None if found is None else found.get(name)


def number(text: str | None) -> int:
    """0 for what is no whole number."""
    return int(text) if text and text.isdecimal() and len(text) < 12 else 0


def centimetres(length: str | None) -> float | None:
    found = _LENGTH.fullmatch(length or "")
    return float(found[1]) * _CM_IN_UNIT[found[2]] if found else None


def pieces(element: Element, breaks: tuple[str, ...] = ()) -> Iterator[str]:
    """Its text, with a new line after each element named in `breaks`."""
    yield " ".join((element.text or "").split())
    for child in element:
        yield from pieces(child, breaks)
        yield "\n" if child.tag in breaks else ""
        yield " ".join((child.tail or "").split())


def parse_day(text: str | None) -> date | None:
    """From 2025-03-05, 20250305 or 05.03.2025, whatever time follows."""
    text = (text or "").strip()
    digits = text[6:10] + text[3:5] + text[:2] if text[2:3] == "." else text.replace("-", "")[:8]
    try:
        return date.fromisoformat(digits)
    except ValueError:
        return None


def full_name(*parts: str | None) -> str:
    return " ".join(" ".join(part or "" for part in parts).split()).title()
