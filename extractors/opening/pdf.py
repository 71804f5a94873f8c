"""PDF files through PDFium: their pages, and each page's pixels."""

import io
import logging
import threading
from contextlib import closing
from typing import IO, TYPE_CHECKING

import pypdfium2 as pdfium
import pypdfium2.raw as raw
from PIL import Image

from extractors.opening.images import draft
from extractors.opening.settings import PageSettings
from extractors.problems import Unreadable

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

# PDFium is not thread-safe, even across documents. Only counting runs in threads; the rest has a process to itself.
_LOCK = threading.Lock()
# It reports every flaw that it mends, and may quote the file.
logging.getLogger("pikepdf._core").disabled = True


def open_pdf(stream: IO[bytes]) -> pdfium.PdfDocument:
    """A file with only an owner's password, as signed ones often have, opens like any other."""
    stream.seek(0)
    try:
        return pdfium.PdfDocument(stream)
    except pdfium.PdfiumError as error:
        locked = error.err_code in (raw.FPDF_ERR_PASSWORD, raw.FPDF_ERR_SECURITY)
        raise Unreadable("password_protected" if locked else "damaged_file") from error


def count_pages(stream: IO[bytes]) -> int:
    with _LOCK, closing(open_pdf(stream)) as document:
        return len(document)


def first_text(stream: IO[bytes]) -> str:
    with _LOCK, closing(open_pdf(stream)) as document:
        return str(document[0].get_textpage().get_text_range())


def is_whole(stream: IO[bytes]) -> bool:
    """PDFium opens what it can of a file that was cut short, and says nothing of the rest."""
    stream.seek(max(0, stream.seek(0, 2) - 16384))
    tail = stream.read().rstrip(b"\0")
    return not tail or b"%%EOF" in tail or b"startxref" in tail[-64:]


def has_typed_notes(page: pdfium.PdfPage) -> bool:
    """Form fields and text typed over the page, which a viewer shows and the text layer lacks."""
    for index in range(raw.FPDFPage_GetAnnotCount(page)):
        note = raw.FPDFPage_GetAnnot(page, index)
        kind = raw.FPDFAnnot_GetSubtype(note)
        is_filled = kind == raw.FPDF_ANNOT_WIDGET and (
            raw.FPDFAnnot_GetFormFieldValue(page.formenv, note, None, 0) > 2  # the size of an empty string
        )
        raw.FPDFPage_CloseAnnot(note)
        if is_filled or kind == raw.FPDF_ANNOT_FREETEXT:
            return True
    return False


def check_pixels(page: pdfium.PdfPage, settings: PageSettings) -> None:
    for image in page.get_objects([raw.FPDF_PAGEOBJ_IMAGE]):
        width, height = image.get_px_size()
        frugal = {"DCTDecode", "CCITTFaxDecode", "JBIG2Decode"} & set(image.get_filters())
        if width * height > settings.max_megapixels * 1_000_000 * (4 if frugal else 1):
            raise Unreadable("page_too_large")


def render(page: pdfium.PdfPage, long_side: int) -> "NDArray[np.uint8]":
    """RGB. The size is set in pixels, so a page that claims to be a mile wide costs no more than any other."""
    scale = long_side / max(page.get_size())
    bitmap = page.render(scale=scale, rev_byteorder=True, force_bitmap_format=raw.FPDFBitmap_BGR)
    pixels: NDArray[np.uint8] = bitmap.to_numpy()
    return pixels


def embedded_scan(page: pdfium.PdfPage) -> Image.Image | None:
    """The page's JPEG, if that is all a viewer would show. Decoding it is several times quicker than rendering."""
    if raw.FPDFPage_CountObjects(page) != 1 or raw.FPDFPage_GetAnnotCount(page) or raw.FPDFPage_HasTransparency(page):
        return None
    scan = next(page.get_objects())
    if scan.type != raw.FPDF_PAGEOBJ_IMAGE or scan.get_filters(skip_simple=True) != ["DCTDecode"]:
        return None
    width, shear_x, shear_y, height, left, bottom = scan.get_matrix().get()
    fills_page = all(
        abs(edge - page_edge) < 0.01 * abs(width)
        for edge, page_edge in zip((left, bottom, left + width, bottom + height), page.get_bbox(), strict=True)
    )
    if shear_x or shear_y or not fills_page:
        return None
    try:
        image = Image.open(io.BytesIO(scan.get_data(decode_simple=True)), formats=["JPEG"])
        if image.mode not in ("L", "RGB") or abs(image.width / image.height * height / width - 1) > 0.03:
            return None
        draft(image)
        image.load()
    except OSError:
        return None
    return image.rotate(-page.get_rotation(), expand=True) if page.get_rotation() else image
