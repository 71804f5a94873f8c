"""Reads one page of any format, or draws it."""

import io
from contextlib import ExitStack
from functools import cached_property

import cv2
import numpy as np
from PIL import Image

from extractors.opening import pdf
from extractors.opening.inventory import is_machine_fault
from extractors.opening.settings import PageSettings
from extractors.opening.sources import PageOpener, PdfPage
from extractors.opening.typeset import TextPage
from extractors.page import Page, PageAddress
from extractors.preparing.pixels import Pixels, resized
from extractors.preparing.sheet import LONG_SIDE
from extractors.preparing.upright import UprightPage
from extractors.problems import Unreadable
from extractors.recognising.alterations import find_alterations
from extractors.recognising.engines import Engine, start_engine
from extractors.recognising.flat_page import FlatPage, hidden
from extractors.recognising.layer import read_layer
from extractors.recognising.native import draw_native, read_native
from extractors.recognising.scan import read_scan

cv2.setNumThreads(0)
_PICTURE_SIDE = 2000


class PageReader:
    def __init__(self) -> None:
        self._settings = PageSettings()
        self._opener = PageOpener(self._settings)

    @cached_property
    def _engine(self) -> Engine:
        return start_engine(self._settings)

    def read(self, address: PageAddress, turn: int | None) -> Page:
        with ExitStack() as stack:
            try:
                source = stack.enter_context(self._opener.open(address))
                if isinstance(source, TextPage):
                    return read_native(source)
                layer = read_layer(source) if isinstance(source, PdfPage) and not turn else None
                read = layer or _pixels(source)
            except Exception as error:
                return Page(method="ocr", problem=_page_problem(error))
            page = read if isinstance(read, Page) else self._recognise(read, turn)
            if isinstance(source, PdfPage):
                page.alterations = find_alterations(source, page, lambda was: self._recognise(was, 0))
            return page

    def _recognise(self, pixels: Pixels, turn: int | None) -> Page:
        return read_scan(pixels, self._engine, turn)

    def close(self) -> None:
        self._opener.close()

    def picture(self, address: PageAddress, turn: int) -> bytes:
        """Plain grey for a page that will not open."""
        try:
            with self._opener.open(address) as source:
                if isinstance(source, TextPage):
                    return _jpeg(np.asarray(draw_native(source)))
                if isinstance(source, PdfPage) and not turn and read_layer(source):
                    return _jpeg(pdf.render(source.page, _PICTURE_SIDE))
                pixels = _pixels(source)
        except Exception as error:
            _page_problem(error)
            return _jpeg(np.full((1000, 707), 230, np.uint8))
        return _jpeg(UprightPage(pixels).picture(turn))


def _page_problem(error: Exception) -> str:
    """Decoders raise what they like on bad data. What is not the page's fault is raised again."""
    if is_machine_fault(error) or isinstance(error, FileNotFoundError | PermissionError):
        raise error
    too_large = isinstance(error, Unreadable) and error.code.endswith("too_large")
    return "page_too_large" if too_large else "damaged_page"


def _pixels(source: Image.Image | PdfPage) -> Pixels:
    if not isinstance(source, PdfPage):
        return np.asarray(source)
    if (scan := pdf.embedded_scan(source.page)) is not None:
        return np.asarray(scan)
    with hidden(FlatPage(source.page).watermark()):
        return pdf.render(source.page, LONG_SIDE)


def _jpeg(pixels: Pixels) -> bytes:
    output = io.BytesIO()
    Image.fromarray(resized(pixels, min(1, _PICTURE_SIDE / max(pixels.shape)))).save(output, "JPEG", quality=82)
    return output.getvalue()
