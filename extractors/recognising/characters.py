"""The characters of a PDF page's text layer, and where each stands, as two parsers see them."""

import logging
from collections.abc import Iterator
from ctypes import addressof, c_double, c_float
from dataclasses import dataclass
from io import BytesIO
from typing import Any, cast

import numpy as np
import pypdfium2 as pdfium
import pypdfium2.raw as raw

from extractors.opening.sources import PdfPage
from extractors.preparing.pixels import Pixels
from extractors.recognising.flat_page import is_slanted

# Its warnings quote the file.
logging.getLogger("pdfminer").setLevel(logging.CRITICAL)
_USUAL_DESCENT = -0.21
_TURNS = {0: ((1, 0), (0, -1)), 90: ((0, 1), (1, 0)), 180: ((-1, 0), (0, 1)), 270: ((0, -1), (-1, 0))}
"""By the page's rotation, where its x and y axes point as it is shown: rightwards and downwards."""


@dataclass(frozen=True)
class Characters:
    texts: list[str]
    boxes: Pixels
    """Left, top, right and bottom, as shares of the page. A box is as high as its type is large."""
    level: Pixels
    slanted: Pixels


def parse_quickly(source: PdfPage, text: pdfium.PdfTextPage) -> Characters | None:
    """By PDFium, which has the page open already. None where it would report other text than the page draws."""
    handle, box, x, y = text.raw, raw.FS_RECTF(), c_double(), c_double()
    styles: dict[int, tuple[float, ...] | None] = {}
    texts, rows = [], []
    for index in range(text.count_chars()):
        if not (run := raw.FPDFText_GetTextObject(handle, index)) or raw.FPDFText_IsGenerated(handle, index):
            continue
        if (address := addressof(run.contents)) not in styles:
            styles[address] = _style(text, index, run)
        if (style := styles[address]) is None:
            return None
        code = raw.FPDFText_GetUnicode(handle, index)
        if code > 0x10FFFF or raw.FPDFText_HasUnicodeMapError(handle, index):
            return None
        # PDFium replaces a hyphen that ends a line with a control character.
        texts.append("-" if code < 0x20 and raw.FPDFText_IsHyphen(handle, index) else chr(code))
        raw.FPDFText_GetLooseCharBox(handle, index, box)
        raw.FPDFText_GetCharOrigin(handle, index, x, y)
        rows.append((box.left, box.bottom, box.right, box.top, x.value, y.value, *style))
    return _as_shown(texts, np.array(rows), source.page) if rows else None


def _style(text: pdfium.PdfTextPage, index: int, run: Any) -> tuple[float, ...] | None:
    """The way along the line, the way up a letter in points, and the descent as a share of that."""
    if _has_replacement_text(run):
        return None
    matrix, descent = raw.FS_MATRIX(), c_float()
    raw.FPDFText_GetMatrix(text.raw, index, matrix)
    size = raw.FPDFText_GetFontSize(text.raw, index)
    raw.FPDFFont_GetDescent(raw.FPDFTextObj_GetFont(run), 1, descent)
    below = descent.value if -0.5 < descent.value < 0 else _USUAL_DESCENT
    return matrix.a * size, matrix.b * size, matrix.c * size, matrix.d * size, below


def _has_replacement_text(run: Any) -> bool:
    """PDFium reports a tag's /ActualText instead of the letters drawn, and nobody sees that text."""
    marks = (raw.FPDFPageObj_GetMark(run, index) for index in range(raw.FPDFPageObj_CountMarks(run)))
    return any(raw.FPDFPageObjMark_GetParamValueType(mark, b"ActualText") for mark in marks)


def _as_shown(texts: list[str], rows: Pixels, page: pdfium.PdfPage) -> Characters:
    turn = np.array(_TURNS[page.get_rotation()])
    frame = np.reshape(page.get_bbox(), (2, 2)) @ turn
    first, second, origin, along, up = (rows[:, column : column + 2] @ turn for column in range(0, 10, 2))
    boxes = np.hstack([np.minimum(first, second), np.maximum(first, second)])
    level = (along[:, 0] > 0) & (np.abs(along[:, 1]) < 0.02 * along[:, 0]) & (up[:, 1] < 0)
    bottom = origin[:, 1] + up[:, 1] * rows[:, 10]
    boxes[level] = np.column_stack([origin[:, 0], bottom + up[:, 1], boxes[:, 2], bottom])[level]
    shares = (boxes - np.tile(frame.min(axis=0), 2)) / np.tile(np.ptp(frame, axis=0), 2)
    return Characters(texts, shares, level, is_slanted(*along.T))


def parse_thoroughly(source: PdfPage) -> Characters | None:
    """By pdfplumber, which reports each letter as it is drawn, and takes longer than all the rest of reading a page."""
    import pdfplumber

    try:
        with pdfplumber.open(cast(BytesIO, source.stream), pages=[source.number]) as document:
            page = document.pages[0]
            # The raw layout, because `page.chars` takes longer to dress each character up than parsing does.
            found = list(_walk(page.layout))
            left, top, right, bottom = page.cropbox
            origin_x, origin_y = page.mediabox[0], page.mediabox[1] + page.height
    except Exception:  # PDFium, which opened the file, forgives more than this parser does
        return None
    if not found:
        return None
    boxes = np.array([(each.x0, -each.y1, each.x1, -each.y0) for each in found])
    boxes += (origin_x - left, origin_y - top) * 2
    boxes /= (right - left, bottom - top) * 2
    level = np.array([each.matrix[0] > 0 and abs(each.matrix[1]) < 0.02 * each.matrix[0] for each in found])
    along = np.array([each.matrix[:2] for each in found])
    return Characters([each.get_text() for each in found], boxes, level, is_slanted(*along.T))


def _walk(container: Any) -> Iterator[Any]:
    from pdfminer.layout import LTChar, LTContainer

    for part in container:
        if isinstance(part, LTChar):
            yield part
        elif isinstance(part, LTContainer):
            yield from _walk(part)
