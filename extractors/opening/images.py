"""Image files: their pages, and each page's pixels the way a viewer would show them."""

import itertools
import math
import warnings
from collections.abc import Iterator
from typing import IO

import pi_heif
from PIL import Image, ImageOps

from extractors.opening.parts import PageOfImage, Part, UnreadPart
from extractors.opening.settings import PageSettings
from extractors.problems import Unreadable

pi_heif.register_heif_opener(thumbnails=False)
# Our own limit is checked before any pixel is decoded, and gives a problem instead of a warning.
Image.MAX_IMAGE_PIXELS = None
warnings.filterwarnings("ignore", module=r"PIL\.(TiffImagePlugin|JpegImagePlugin|Image)")

_FORMATS = ("JPEG", "PNG", "TIFF", "WEBP", "HEIF", "AVIF", "BMP", "GIF", "JPEG2000")
_JPEG_ALLOWANCE = 4
_ENOUGH_PIXELS = 2000
"""On the long side. A JPEG of twice this or more is decoded at a half, a quarter or an eighth of its size."""
_SUBFILE_TYPE, _THUMBNAIL = 254, 1
_STRIPS, _STRIP_SIZES = 273, 279


def image_parts(stream: IO[bytes], settings: PageSettings) -> Iterator[Part]:
    count, is_whole = _count_pages(stream, settings)
    yield from (PageOfImage(lambda: stream, number) for number in range(1, count + 1))
    if not is_whole:
        yield UnreadPart("damaged_file", page=count + 1 if count else None)


def size_of(stream: IO[bytes]) -> tuple[int, int]:
    return _open(stream).size


def _count_pages(stream: IO[bytes], settings: PageSettings) -> tuple[int, bool]:
    """How many pages there are, and whether the file goes on to the end of the last."""
    size = stream.seek(0, 2)
    image = _open(stream)
    count = 0
    try:
        for _ in _pages(image):
            _check_pixels(image, settings)
            if _is_cut_short(image, stream, size):
                return count, False
            count += 1
            if count > settings.max_pages:
                break
    except (OSError, ValueError, TypeError, SyntaxError, KeyError):
        return count, False
    return count, True


def load_page(stream: IO[bytes], number: int, settings: PageSettings) -> Image.Image:
    """In mode L or RGB, with square pixels."""
    image = _open(stream)
    next(itertools.islice(_pages(image), number - 1, None))
    _check_pixels(image, settings)
    draft(image)
    image.load()
    across, down = (float(value) for value in image.info.get("dpi", (1, 1)))
    orientation = image.getexif()
    page = _opaque(image)
    # A fax in standard mode has half as many rows to the inch as columns.
    if across > 0 and down > 0 and 1.1 < max(across / down, down / across) < 4.5:
        finer = max(across, down)
        size = round(page.width * finer / across), round(page.height * finer / down)
        page = page.resize(size, Image.Resampling.BICUBIC)
    page.info = {"exif": _orientation_only(orientation)}
    ImageOps.exif_transpose(page, in_place=True)
    return page


def draft(image: Image.Image) -> None:
    scale = _ENOUGH_PIXELS / max(image.size)
    image.draft(None, (math.ceil(image.width * scale), math.ceil(image.height * scale)))


def _orientation_only(exif: Image.Exif) -> bytes:
    # Pillow writes the tags back after turning, and fails on the malformed ones that some phones leave.
    kept = Image.Exif()
    if (orientation := exif.get(0x0112)) in range(2, 9):
        kept[0x0112] = orientation
    return kept.tobytes()


def _open(stream: IO[bytes]) -> Image.Image:
    stream.seek(0)
    Image.init()
    try:
        return Image.open(stream, formats=[name for name in _FORMATS if name in Image.OPEN])
    except (OSError, ValueError, EOFError, RuntimeError) as error:
        raise Unreadable("damaged_file") from error


def _pages(image: Image.Image) -> Iterator[None]:
    """Moves `image` from page to page. Further frames of other formats are previews, depth maps or animation."""
    if image.format not in ("TIFF", "HEIF"):
        yield
        return
    for frame in itertools.count():
        try:
            image.seek(frame)
        except EOFError:
            return
        if frame == 0 or not getattr(image, "tag_v2", {}).get(_SUBFILE_TYPE, 0) & _THUMBNAIL:
            yield


def _check_pixels(image: Image.Image, settings: PageSettings) -> None:
    limit = settings.max_megapixels * (_JPEG_ALLOWANCE if image.format in ("JPEG", "MPO") else 1)
    if image.width * image.height > limit * 1_000_000:
        raise Unreadable("image_too_large", limit=limit)


def _is_cut_short(image: Image.Image, stream: IO[bytes], size: int) -> bool:
    """Without decoding. Damage that this misses shows when the page is read."""
    if image.format == "TIFF":
        tags = getattr(image, "tag_v2", {})
        strips = zip(tags.get(_STRIPS, ()), tags.get(_STRIP_SIZES, ()), strict=False)
        return any(start + length > size for start, length in strips)
    ending = {"JPEG": b"\xff\xd9", "PNG": b"IEND"}.get(image.format or "")
    if ending is None:
        return False
    # The header was read up to the pixels, past any thumbnail with an ending of its own.
    pixels_start = stream.tell()
    stream.seek(max(pixels_start, size - 64))
    if ending in stream.read():
        return False
    # Phones append video and notes of their own after the picture.
    stream.seek(pixels_start)
    last = b""
    while block := stream.read(1 << 20):
        if ending in last + block:
            return False
        last = block[-4:]
    return True


def _opaque(image: Image.Image) -> Image.Image:
    if image.mode.startswith("I;16"):
        return image.convert("I").point(lambda value: value / 257).convert("L")
    if image.has_transparency_data:
        layer = image.convert("RGBA")
        paper = Image.new("RGB", image.size, "white")
        paper.paste(layer, mask=layer)
        return paper
    return image.convert("L" if image.mode in ("1", "L", "I", "F") else "RGB")
