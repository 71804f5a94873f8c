"""A Cyrillic typeface for PDF, from those that the system has."""

import threading
from contextlib import suppress
from functools import cache

from PIL import ImageFont
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont

from flows.errors import SetupError

REGULAR, BOLD = "Letter", "Letter-Bold"
EMBEDDING = threading.Lock()
"""ReportLab reads a font through one cursor when it saves a document, so threads must take turns."""

_FAMILIES = (
    ("LiberationSerif-Regular.ttf", "LiberationSerif-Bold.ttf"),
    ("Times New Roman.ttf", "Times New Roman Bold.ttf"),
    ("DejaVuSerif.ttf", "DejaVuSerif-Bold.ttf"),
    ("DejaVuSans.ttf", "DejaVuSans-Bold.ttf"),
)


@cache
def register_fonts() -> None:
    for files in _FAMILIES:
        with suppress(OSError):
            paths = [ImageFont.truetype(file).path for file in files]
            for name, path in zip((REGULAR, BOLD), paths, strict=True):
                pdfmetrics.registerFont(TTFont(name, str(path)))
            return
    raise SetupError("PDF needs a Cyrillic font: install fonts-liberation or fonts-dejavu-core.")
