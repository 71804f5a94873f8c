"""The insurer's own DOCX letterhead: the file itself for DOCX, and its words and pictures for PDF."""

import io
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any
from zipfile import BadZipFile

import docx
from docx.oxml.ns import qn

from rules.model.errors import InputError

_EMU_IN_POINT = 12700
_PRINTABLE_PICTURES = ("image/png", "image/jpeg", "image/gif", "image/bmp", "image/tiff")


@dataclass(frozen=True)
class Logo:
    content: bytes
    width: float
    height: float


@dataclass(frozen=True)
class LetterheadLine:
    content: str | Logo
    alignment: str
    bold: bool = False


@dataclass(frozen=True)
class Letterhead:
    content: bytes
    top: list[LetterheadLine]
    """The first page's header, then whatever the file's body holds."""
    bottom: list[LetterheadLine]


def load_letterhead(path: Path | None) -> Letterhead | None:
    """Raises InputError."""
    if path is None:
        return None
    try:
        content = path.read_bytes()
        document = docx.Document(io.BytesIO(content))
    except OSError as error:
        raise InputError(
            str(path), None, f"cannot be read: {error.strerror}", f"не читается: {error.strerror}"
        ) from None
    except (BadZipFile, KeyError, ValueError, SyntaxError):
        cause = "the letterhead is not a DOCX file: save it as a Word document, not as a template or DOC"
        raise InputError(str(path), None, cause, "бланк не в формате DOCX: сохраните его как документ Word") from None
    page = document.sections[0]
    first = page.different_first_page_header_footer
    header, footer = (page.first_page_header, page.first_page_footer) if first else (page.header, page.footer)
    top = [*_lines(header.part.element, header.part), *_lines(document.element.body, document.part)]
    return Letterhead(content, top, list(_lines(footer.part.element, footer.part)))


def _lines(element: Any, part: Any) -> Iterator[LetterheadLine]:
    # Word saves a text box twice, the second time for older programs.
    for paragraph in element.xpath(".//w:p[not(ancestor::*[local-name()='Fallback'])]"):
        alignment = next(iter(paragraph.xpath("w:pPr/w:jc/@w:val")), "left")
        for drawing in paragraph.xpath("w:r/w:drawing/*[.//a:blip/@r:embed]"):
            picture = part.related_parts[next(drawing.iter(qn("a:blip"))).get(qn("r:embed"))]
            size = drawing.find(qn("wp:extent"))
            if picture.content_type in _PRINTABLE_PICTURES:
                width, height = (int(size.get(side)) / _EMU_IN_POINT for side in ("cx", "cy"))
                yield LetterheadLine(Logo(picture.blob, width, height), alignment)
        # A field, such as the page's number, has no value outside Word.
        if paragraph.text.strip() and not paragraph.xpath(".//w:fldChar | .//w:fldSimple"):
            yield LetterheadLine(paragraph.text.strip(), alignment, bool(paragraph.xpath("w:r/w:rPr/w:b")))
