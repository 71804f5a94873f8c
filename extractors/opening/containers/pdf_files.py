"""All that a PDF holds: its pages, the files attached to it, and comments that its pages do not show."""

import re
import zlib
from base64 import a85decode
from collections.abc import Iterator
from functools import partial
from typing import IO, Any, BinaryIO, cast

from extractors.file_names import shown_name
from extractors.opening import pdf
from extractors.opening.allowance import Allowance, blocks_of
from extractors.opening.parts import Harmless, InnerFile, PageOfPdf, Part, UnreadPart
from extractors.opening.settings import MEGABYTE
from extractors.opening.typeset import COLUMNS, ROWS, TextPage, TextRun, set_paragraph
from extractors.problems import Unreadable

_TELLTALES = re.compile(rb"/(?:EF|EmbeddedFile|ObjStm|Annots|XFA)\b")
_ANOTHER_FILE = re.compile(rb"%%EOF(?:(?!endstream|%%EOF).){0,2000}?%PDF-\d", re.DOTALL)
_OVERLAP = 2048
_LONGEST_NOTICE = 600
_PORTFOLIO = re.compile(r"портфолио|portfolio|pdf package|пакет\w* pdf", re.IGNORECASE)
_NO_COMMENT = ("/Link", "/Widget", "/Popup", "/FileAttachment")
_SHOW_THEIR_TEXT = ("/FreeText", "/Stamp", "/Watermark")


def pdf_parts(stream: IO[bytes], allowance: Allowance) -> Iterator[Part]:
    count = pdf.count_pages(stream)
    telltales, is_joined = _skim(stream)
    if count == 1 and b"/EmbeddedFile" in telltales and _is_notice(pdf.first_text(stream)):
        yield Harmless()
    else:
        yield from (PageOfPdf(stream, number) for number in range(1, count + 1))
    if not pdf.is_whole(stream):
        yield UnreadPart("damaged_file")
    elif is_joined:
        yield UnreadPart("unread_part")
    yield from _besides_pages(stream, allowance) if telltales else ()


def _skim(stream: IO[bytes]) -> tuple[set[bytes], bool]:
    """Most files name nothing but pages, and are spared a second parser. Of two joined files a viewer shows one."""
    stream.seek(0)
    telltales: set[bytes] = set()
    last, is_joined = b"", False
    for block in blocks_of(stream):
        telltales.update(_TELLTALES.findall(last + block))
        is_joined |= bool(_ANOTHER_FILE.search(last + block))
        last = block[-_OVERLAP:]
    return telltales, is_joined


def _is_notice(text: str) -> bool:
    """A portfolio's only page asks for a newer viewer."""
    return len(text) < _LONGEST_NOTICE and bool(_PORTFOLIO.search(text)) and not re.search(r"\d\d[./]\d\d", text)


def _besides_pages(stream: IO[bytes], allowance: Allowance) -> list[Part]:
    import pikepdf

    stream.seek(0)
    with pikepdf.open(cast(BinaryIO, stream)) as document:
        notes = [note for page in document.pages for note in page.obj.get("/Annots") or () if _is_dictionary(note)]
        # An XFA form too has a page that asks for Adobe's viewer, and its content elsewhere.
        form = [UnreadPart("unread_part")] * bool(document.Root.get("/NeedsRendering"))
        return [*_comments(notes, allowance), *_attachments(document, notes, allowance), *form]


def _is_dictionary(value: object) -> bool:
    import pikepdf

    return isinstance(value, pikepdf.Dictionary)


def _attachments(document: Any, notes: list[Any], allowance: Allowance) -> Iterator[Part]:
    named = [file.obj for file in document.attachments.values()]
    pinned = [note.get("/FS") for note in notes if note.get("/Subtype") == "/FileAttachment"]
    holders = [document.Root, *(page.obj for page in document.pages)]
    related = [file for holder in holders if not _is_dictionary(files := holder.get("/AF", ())) for file in files]
    seen = set()
    for file in (*named, *pinned, *related):
        embedded = file.get("/EF") if _is_dictionary(file) else None
        if not embedded:
            yield UnreadPart("linked_content")
            continue
        content = embedded.get("/UF", embedded.get("/F"))
        if content.objgen not in seen:
            seen.add(content.objgen)
            name = shown_name(str(file.get("/UF", file.get("/F", ""))))
            filters = content.get("/Filter", ())
            names = [str(filters)] if str(filters).startswith("/") else [str(one) for one in filters]
            yield InnerFile(name, partial(_decoded, content.read_raw_bytes(), names, allowance))


def _decoded(data: bytes, filters: list[str], allowance: Allowance) -> IO[bytes]:
    """Here and not by pikepdf, which would inflate a bomb whole."""
    if filters[:1] == ["/ASCII85Decode"]:
        data, filters = a85decode(data.strip(), adobe=True), filters[1:]
    if filters not in ([], ["/FlateDecode"]):
        raise Unreadable("unsupported_format")
    return allowance.unpack(_inflated(data) if filters else [data])


def _inflated(data: bytes) -> Iterator[bytes]:
    inflater = zlib.decompressobj()
    while not inflater.eof and (block := inflater.decompress(data, 8 * MEGABYTE)):
        data = inflater.unconsumed_tail
        yield block


def _comments(notes: list[Any], allowance: Allowance) -> list[TextPage]:
    texts = [
        str(note.get("/Contents", ""))
        for note in notes
        if (kind := str(note.get("/Subtype"))) not in _NO_COMMENT and not (kind in _SHOW_THEIR_TEXT and "/AP" in note)
    ]
    allowance.check_text(sum(map(len, texts)))
    lines = [line for text in texts for line in set_paragraph([TextRun(text)], COLUMNS) if line]
    return [TextPage(lines[start : start + ROWS], cover_letter=True) for start in range(0, len(lines), ROWS)]
