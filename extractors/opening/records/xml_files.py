"""Tells which XML a file is, and finds the files that it carries in Base64."""

import io
from collections.abc import Iterator
from functools import partial
from xml.etree.ElementTree import Element

from extractors.opening.flow.pictures import may_be_paper
from extractors.opening.formats import Format, detect, from_base64
from extractors.opening.markup import parse
from extractors.opening.parts import Harmless, InnerFile, Part, UnreadPart
from extractors.opening.records.clinical import clinical_documents
from extractors.opening.records.employment import employment_records
from extractors.opening.records.income import income_statements
from extractors.opening.records.sick_leave import sick_leaves

_HARMLESS_ROOTS = ("Signature", "stylesheet", "schema")
_NO_FILES = (Format.UNKNOWN, Format.TEXT, Format.CLUTTER)
_SHORTEST_FILE = 200


def xml_blocks(data: bytes) -> Iterator[Part]:
    root = parse(data)
    forms = (sick_leaves, clinical_documents, income_statements, employment_records)
    pages = [page for read in forms for page in read(root)]
    for page in pages:
        page.is_electronic = True
    carried = list(_carried(root))
    yield from pages
    yield from carried
    if not pages and (root.tag in _HARMLESS_ROOTS and not _signs_its_content(root)):
        yield Harmless()
    elif not pages and not (carried and root.tag in ("ClinicalDocument", "Signature")):
        yield UnreadPart("unsupported_format")


def _signs_its_content(root: Element) -> bool:
    held = [child.tag for holder in root.findall("Object") for child in holder]
    return any(tag not in ("QualifyingProperties", "SignatureProperties", "Manifest") for tag in held)


def _carried(root: Element) -> Iterator[Part]:
    """A clinical document may be no more than a wrapper, and any XML may hold a printed form of itself."""
    bodies = {text for body in root.iter("nonXMLBody") for text in body.findall("text")}
    media = {value for holder in root.iter("observationMedia") for value in holder.findall("value")}
    for number, element in enumerate(root.iter()):
        text = "".join([element.text or "", *(child.tail or "" for child in element)]).strip()
        is_declared = element in bodies or element in media or element.get("representation") == "B64"
        if not is_declared and (len(text) < _SHORTEST_FILE or root.tag == "stylesheet"):
            continue
        content = from_base64(text.encode()) or (text.encode() if is_declared else b"")
        name, kind = "body" if element in bodies else f"{element.tag}{number}", detect(content)
        if kind is Format.IMAGE and element not in bodies and not may_be_paper(content):
            continue
        if is_declared and not content:
            yield UnreadPart("linked_content")
        elif is_declared or kind not in _NO_FILES:
            yield InnerFile(name, partial(io.BytesIO, content))
