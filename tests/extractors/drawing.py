"""Draws the pages and files that the tests read."""

import io

import cv2
import numpy as np
from PIL import Image, ImageDraw, ImageFont
from reportlab.lib.pagesizes import A4
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.pdfgen.canvas import Canvas

from extractors.opening import list_pages

BLUE = (50, 60, 180)
LINES = [
    "Выдана Мельникову Степану Андреевичу в том,",
    "что он находился на лечении с 04.03.2025 по 28.03.2025",
    "по поводу закрытого перелома лучевой кости.",
    "Справка дана для предъявления по месту требования.",
]


def font(size=30, name="LiberationSerif-Regular.ttf"):
    return ImageFont.truetype(name, size)


class Paper:
    """A4 at 200 dpi."""

    def __init__(self, lines=LINES, tint="white", size=(1654, 2339)):
        self.image = Image.new("RGB", size, tint)
        self.pen = ImageDraw.Draw(self.image)
        for number, line in enumerate(lines):
            self.write(line, 180, 300 + 56 * number)

    def write(self, text, x, y, face=None, fill="black"):
        """Gives the box of what it wrote."""
        self.pen.text((x, y), text, font=face or font(), fill=fill)
        return self.pen.textbbox((x, y), text, font=face or font())

    def stamp(self, shape, x, y, ink=BLUE, tilt=4):
        layer = Image.new("RGB", (520, 520), "white")
        pen = ImageDraw.Draw(layer)
        if shape == "round":
            pen.ellipse((105, 105, 415, 415), outline=ink, width=5)
            pen.ellipse((150, 150, 370, 370), outline=ink, width=3)
        elif shape == "frame":
            pen.rectangle((70, 180, 450, 340), outline=ink, width=5)
        else:
            pen.polygon([(260, 40), (450, 370), (70, 370)], outline=ink, width=5)
        face = font(26, "LiberationSans-Bold.ttf")
        pen.multiline_text((260, 260), "ОТДЕЛ\nКАДРОВ\nЗАВОДА", font=face, fill=ink, anchor="mm", align="center")
        layer = layer.rotate(tilt, Image.Resampling.BICUBIC, fillcolor="white")
        place = (x - 260, y - 260, x + 260, y + 260)
        mixed = np.asarray(self.image.crop(place)) * (np.asarray(layer) / 255)
        self.image.paste(Image.fromarray(mixed.astype(np.uint8)), place)
        return self


def photographed(image, corners=((210, 160), (1750, 260), (1830, 2420), (110, 2330))):
    """On a brown table, from an angle, with a shadow across it."""
    frame = np.float32([(0, 0), (image.width, 0), image.size, (0, image.height)])
    matrix = cv2.getPerspectiveTransform(frame, np.float32(corners))
    photo = cv2.warpPerspective(np.asarray(image), matrix, (1920, 2560), borderValue=(120, 85, 55))
    shade = np.interp(np.arange(1920), [500, 900], [0.5, 0.92])[None, :, None]
    return Image.fromarray(cv2.GaussianBlur((photo * shade).astype(np.uint8), (0, 0), 0.8))


def encoded(image, kind="JPEG", **options):
    output = io.BytesIO()
    image.save(output, kind, **options)
    return output.getvalue()


def pdf(*pages, **options):
    """Each page is a function that draws on a canvas."""
    pdfmetrics.registerFont(TTFont("Serif", font().path))
    output = io.BytesIO()
    canvas = Canvas(output, **{"pagesize": A4, **options})
    for draw in pages:
        canvas.setFont("Serif", 12)
        draw(canvas)
        canvas.showPage()
    canvas.save()
    return output.getvalue()


def typed(canvas):
    for number, line in enumerate(LINES):
        canvas.drawString(70, 720 - 20 * number, line)


def listed(folder, data, name="file"):
    """Stored with no extension, as originals are."""
    path = folder / f"original-{len(list(folder.iterdir()))}"
    path.write_bytes(data)
    return list_pages(path, name)


def text_of(page):
    return " ".join(word.text for word in page.words)


def word_of(page, start):
    return next(word for word in page.words if word.text.startswith(start))
