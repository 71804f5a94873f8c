"""Opens the page that an address names."""

import io
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager
from dataclasses import dataclass
from typing import IO

import pypdfium2 as pdfium
from PIL import Image

from extractors.opening import images, pdf
from extractors.opening.archives import open_archive, unpack
from extractors.opening.formats import HEAD_BYTES, Format, detect
from extractors.opening.pdf_revisions import Revision, revisions
from extractors.opening.settings import PageSettings
from extractors.opening.signatures import signed_content
from extractors.opening.typeset import TextPage
from extractors.opening.word import PastedScan, main_part, word_pages
from extractors.opening.xml_files import xml_pages
from extractors.page import SIGNED_CONTENT, PageAddress


@dataclass(frozen=True)
class PdfPage:
    page: pdfium.PdfPage
    stream: IO[bytes]
    number: int
    revisions: list[Revision]


@contextmanager
def open_page(address: PageAddress, settings: PageSettings) -> Iterator[Image.Image | PdfPage | TextPage]:
    """Nothing stays open between pages, which keeps memory flat however long the file."""
    with ExitStack() as stack:
        stream: IO[bytes] = stack.enter_context(address.path.open("rb"))
        for member in address.members:
            if member == SIGNED_CONTENT:
                stream = io.BytesIO(signed_content(stream.read()) or b"")
            else:
                with open_archive(stream) as archive:
                    stream = stack.enter_context(unpack(archive, archive.infolist()[int(member)]))
        match detect(stream.read(HEAD_BYTES)):
            case Format.PDF:
                document = stack.enter_context(closing(pdf.open_pdf(stream)))
                document.init_forms()
                page = document[address.number - 1]
                pdf.check_pixels(page, settings)
                yield PdfPage(page, stream, address.number, revisions(stream))
            case Format.XML:
                yield xml_pages(stream, settings)[address.number - 1]
            case Format.ZIP:
                yield _word_page(stream, address.number, settings)
            case _:
                yield images.load_page(stream, address.number, settings)


def _word_page(stream: IO[bytes], number: int, settings: PageSettings) -> Image.Image | TextPage:
    with open_archive(stream) as archive:
        page = word_pages(archive, main_part(archive) or "", settings)[number - 1]
        if not isinstance(page, PastedScan):
            return page
        with unpack(archive, archive.getinfo(page.member)) as scan:
            return images.load_page(scan, 1, settings)
