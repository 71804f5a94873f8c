"""Opens the page that an address names."""

from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager
from dataclasses import dataclass
from functools import cache
from typing import IO, TypeVar

import pypdfium2 as pdfium
from PIL import Image

from extractors.opening import images, pdf
from extractors.opening.allowance import Allowance
from extractors.opening.parts import (
    Harmless,
    Inner,
    InnerFile,
    InnerStorage,
    OwnPage,
    PageOfImage,
    PageOfPdf,
    UnreadPart,
)
from extractors.opening.pdf_revisions import Revision, revisions_of
from extractors.opening.readers import opened
from extractors.opening.settings import PageSettings
from extractors.opening.typeset import TextPage
from extractors.page import PageAddress

_Found = TypeVar("_Found")


@dataclass(frozen=True)
class PdfPage:
    page: pdfium.PdfPage
    stream: IO[bytes]
    number: int
    revisions: list[Revision]


class _OpenFile:
    """Taken apart only as far as the pages asked for."""

    def __init__(self, key: object, file: Inner, settings: PageSettings) -> None:
        self.key = key
        self.cleanup = ExitStack()
        # Listing the pages has held the file to its limits already.
        self._parts = self.cleanup.enter_context(opened(file, Allowance(settings)))
        self._pages: list[OwnPage] = []
        self._inner: list[Inner] = []
        self.revisions = cache(revisions_of)

    def page(self, number: int) -> OwnPage:
        return self._reach(self._pages, number - 1)

    def inner(self, index: int) -> Inner:
        return self._reach(self._inner, index)

    def _reach(self, found: list[_Found], index: int) -> _Found:
        while len(found) <= index and (part := next(self._parts, None)) is not None:
            if isinstance(part, InnerFile | InnerStorage):
                self._inner.append(part)
            elif not isinstance(part, Harmless | UnreadPart):
                self._pages.append(part)
        return found[index]


class PageOpener:
    """Keeps the last file and those around it open, so that a long document or a solid archive is unpacked once."""

    def __init__(self, settings: PageSettings) -> None:
        self._settings = settings
        self._open: list[_OpenFile] = []

    @contextmanager
    def open(self, address: PageAddress) -> Iterator[Image.Image | PdfPage | TextPage]:
        try:
            file = self._file(address)
            part = file.page(address.number)
        except Exception:
            self.close()
            raise
        if isinstance(part, PageOfImage):
            yield images.load_page(part.stream(), part.number, self._settings)
        elif isinstance(part, PageOfPdf):
            # PDFium keeps what it has drawn, so a document that stayed open would grow with its length.
            with closing(pdf.open_pdf(part.stream)) as document:
                document.init_forms()
                page = document[part.number - 1]
                pdf.check_pixels(page, self._settings)
                yield PdfPage(page, part.stream, part.number, file.revisions(part.stream))
        else:
            yield part

    def close(self, keep: int = 0) -> None:
        while len(self._open) > keep:
            self._open.pop().cleanup.close()

    def _file(self, address: PageAddress) -> _OpenFile:
        state = address.path.stat()
        for depth, key in enumerate([(address.path, state.st_mtime_ns, state.st_size), *address.members]):
            if depth < len(self._open) and self._open[depth].key == key:
                continue
            self.close(keep=depth)
            if isinstance(key, str):
                file = self._open[-1].inner(int(key))
            else:
                file = InnerFile("", lambda: address.path.open("rb"))
            self._open.append(_OpenFile(key, file, self._settings))
        return self._open[len(address.members)]
