"""A PDF's page as a stack of things drawn one over another."""

from collections.abc import Iterable, Iterator
from contextlib import closing, contextmanager
from ctypes import addressof, c_float, c_int, c_uint
from dataclasses import dataclass
from functools import cached_property
from typing import IO, Any

import pypdfium2 as pdfium
import pypdfium2.raw as raw

from extractors.opening import pdf
from extractors.preparing.pixels import Pixels, Rect, to_grey
from extractors.preparing.sheet import LONG_SIDE
from extractors.recognising.rows import group_rows

_DEEPEST_FORM = 12
_SCAN_SHARE = 0.4
_LEAST_SLANT = 0.14
"""As a tangent: about 8 degrees."""
_MOST_OBJECTS = 30_000


@dataclass(frozen=True, eq=False)
class Drawn:
    handle: Any
    kind: int
    rect: Rect
    order: int
    is_slanted: bool

    @property
    def is_text(self) -> bool:
        return bool(self.kind == raw.FPDF_PAGEOBJ_TEXT)

    @property
    def is_path(self) -> bool:
        return bool(self.kind == raw.FPDF_PAGEOBJ_PATH)

    @property
    def is_line(self) -> bool:
        return self.is_path and raw.FPDFPath_CountSegments(self.handle) == 2

    @property
    def is_image(self) -> bool:
        return bool(self.kind == raw.FPDF_PAGEOBJ_IMAGE)

    @property
    def is_inkless(self) -> bool:
        """Text that is invisible or white."""
        mode = raw.FPDFTextObj_GetTextRenderMode(self.handle)
        red, green, blue, alpha = channels = [c_uint() for _ in range(4)]
        if mode == raw.FPDF_TEXTRENDERMODE_FILL and raw.FPDFPageObj_GetFillColor(self.handle, *channels):
            return min(red.value, green.value, blue.value) > 245 or alpha.value < 10
        return bool(mode == raw.FPDF_TEXTRENDERMODE_INVISIBLE)

    @property
    def may_cover(self) -> bool:
        if not self.is_path:
            return self.is_image
        filled, stroked, (red, green, blue, alpha) = c_int(), c_int(), (c_uint() for _ in range(4))
        raw.FPDFPath_GetDrawMode(self.handle, filled, stroked)
        raw.FPDFPageObj_GetStrokeColor(self.handle, red, green, blue, alpha)
        return bool(filled.value or (stroked.value and min(red.value, green.value, blue.value) > 220))


@dataclass(frozen=True)
class Lettering:
    """A letter or a word."""

    text: str
    rect: Rect
    part_of: Drawn


class FlatPage:
    """Places are in the pixels of `picture`."""

    def __init__(self, page: pdfium.PdfPage) -> None:
        self._page = page
        self.rotation: int = page.get_rotation()
        scale = LONG_SIDE / max(page.get_size())
        self.width, self.height = (max(1, round(side * scale)) for side in page.get_size())
        left, bottom, right, top = page.get_bbox()
        turned = pdfium.PdfMatrix().rotate(self.rotation).scale(scale, -scale)
        corner = turned.on_rect(left, bottom, right, top)
        self._to_pixels = turned.translate(-corner[0], -corner[1])
        self.stack: list[Drawn] = []
        for index in range(min(raw.FPDFPage_CountObjects(page), _MOST_OBJECTS)):
            self._add(raw.FPDFPage_GetObject(page, index), self._to_pixels, 0)

    def _add(self, handle: Any, placing: pdfium.PdfMatrix, depth: int) -> None:
        kind = raw.FPDFPageObj_GetType(handle)
        raw.FPDFPageObj_GetMatrix(handle, matrix := raw.FS_MATRIX())
        if kind != raw.FPDF_PAGEOBJ_FORM:
            edges = [c_float() for _ in range(4)]
            if raw.FPDFPageObj_GetBounds(handle, *edges):
                rect = _rect(placing, *(edge.value for edge in edges))
                along = matrix.a * placing.a + matrix.b * placing.c, matrix.a * placing.b + matrix.b * placing.d
                self.stack.append(Drawn(handle, kind, rect, len(self.stack), bool(is_slanted(*along))))
        elif depth < _DEEPEST_FORM:
            inner = pdfium.PdfMatrix.from_raw(matrix).multiply(placing)
            for index in range(raw.FPDFFormObj_CountObjects(handle)):
                self._add(raw.FPDFFormObj_GetObject(handle, index), inner, depth + 1)

    def is_scan(self, drawn: Drawn) -> bool:
        return drawn.is_image and drawn.rect.width * drawn.rect.height > _SCAN_SHARE * self.width * self.height

    @cached_property
    def letters(self) -> list[Lettering]:
        texts = {addressof(drawn.handle.contents): drawn for drawn in self.stack if drawn.is_text}
        found, box = [], raw.FS_RECTF()
        with closing(self._page.get_textpage()) as layer:
            for index in range(layer.count_chars()):
                handle = raw.FPDFText_GetTextObject(layer, index)
                if handle and (drawn := texts.get(addressof(handle.contents))):
                    raw.FPDFText_GetLooseCharBox(layer, index, box)
                    letter = chr(min(raw.FPDFText_GetUnicode(layer, index), 0x10FFFF))
                    if letter.isprintable() and letter not in " _":
                        rect = _rect(self._to_pixels, box.left, box.bottom, box.right, box.top)
                        found.append(Lettering(letter, rect, drawn))
        return found

    def picture(self, without: Iterable[Drawn] = ()) -> Pixels:
        with hidden(without):
            return to_grey(pdf.render(self._page, LONG_SIDE))

    def watermark(self) -> list[Drawn]:
        """Text that runs aslant over a page with something else on it."""
        written = [drawn for drawn in self.stack if drawn.is_text or drawn.is_image]
        slanted = [drawn for drawn in written if drawn.is_text and drawn.is_slanted]
        return slanted if len(slanted) < len(written) else []


@contextmanager
def hidden(things: Iterable[Drawn]) -> Iterator[None]:
    handles = [drawn.handle for drawn in things]
    for handle in handles:
        raw.FPDFPageObj_SetIsActive(handle, False)
    try:
        yield
    finally:
        for handle in handles:
            raw.FPDFPageObj_SetIsActive(handle, True)


@contextmanager
def flattened(stream: IO[bytes], number: int, rotation: int) -> Iterator[FlatPage]:
    """With its notes and form fields merged into it, in a copy of the document. A signature's stamp is left out."""
    with closing(pdf.open_pdf(stream)) as document:
        document.init_forms()
        with closing(document[number - 1]) as page:
            for index in range(raw.FPDFPage_GetAnnotCount(page)):
                note = raw.FPDFPage_GetAnnot(page, index)
                if raw.FPDFAnnot_GetFormFieldType(page.formenv, note) == raw.FPDF_FORMFIELD_SIGNATURE:
                    raw.FPDFAnnot_SetFlags(note, raw.FPDF_ANNOT_FLAG_HIDDEN)
                raw.FPDFPage_CloseAnnot(note)
            pdf.render(page, 16)  # gives a look to the notes that were saved without one
            raw.FPDFPage_Flatten(page, raw.FLAT_NORMALDISPLAY)
            page.set_rotation(rotation)
        yield FlatPage(document[number - 1])


def is_slanted(across: Any, down: Any) -> Any:
    """By the direction of a line of text, or of each in two arrays."""
    return (abs(across) > _LEAST_SLANT * abs(down)) & (abs(down) > _LEAST_SLANT * abs(across))


def words_of(letters: Iterable[Lettering]) -> list[Lettering]:
    """In reading order."""
    words: list[Lettering] = []
    for letter in letters:
        if words and _continues(words[-1].rect, letter.rect):
            last = words.pop()
            words.append(Lettering(last.text + letter.text, last.rect.joined(letter.rect), last.part_of))
        else:
            words.append(letter)
    return [words[index] for row in group_rows([word.rect for word in words]) for index in row]


def _continues(word: Rect, letter: Rect) -> bool:
    size = letter.height
    return -0.25 * size < letter.left - word.right < 0.14 * size and abs(letter.bottom - word.bottom) < 0.4 * size


def _rect(placing: pdfium.PdfMatrix, *edges: float) -> Rect:
    return Rect(*(round(min(1e6, max(-1e6, edge))) for edge in placing.on_rect(*edges)))
