"""Hands a file to the reader of its format. Each is imported when first met, so that a process starts without them."""

import io
from collections.abc import Iterable, Iterator
from contextlib import closing, contextmanager
from functools import partial
from typing import IO

from extractors.opening.allowance import Allowance
from extractors.opening.flow.blocks import Block
from extractors.opening.flow.paging import set_pages
from extractors.opening.formats import Format, format_of
from extractors.opening.parts import Harmless, Inner, InnerFile, InnerStorage, Part
from extractors.problems import Unreadable


@contextmanager
def opened(inner: Inner, allowance: Allowance) -> Iterator[Iterator[Part]]:
    """Parts come one by one and always in the same order. Those before a fault stand, and the fault is raised."""
    if isinstance(inner, InnerStorage):
        yield inner.parts()
        return
    with inner.open() as stream, closing(part for part in _parts(stream, allowance)) as parts:
        yield parts


def _parts(stream: IO[bytes], allowance: Allowance) -> Iterator[Part]:
    size = stream.seek(0, io.SEEK_END)
    if size == 0:
        raise Unreadable("empty_file")
    allowance.check_file(size)
    match kind := format_of(stream):
        case Format.PDF:
            from extractors.opening.containers.pdf_files import pdf_parts

            yield from pdf_parts(stream, allowance)
        case Format.IMAGE:
            from extractors.opening.images import image_parts

            yield from image_parts(stream, allowance.settings)
        case Format.RAR | Format.SEVEN_ZIP | Format.TAR | Format.COMPRESSED:
            from extractors.opening.containers.archives import archive_parts

            yield from archive_parts(stream, kind, allowance)
        case Format.SIGNATURE:
            from extractors.opening.containers.signatures import signed_content

            yield signed_content(stream, allowance)
        case Format.CLUTTER:
            yield Harmless()
        case _:
            yield from _set(_blocks(stream, allowance), allowance)


def _set(blocks: Iterable[Block], allowance: Allowance) -> Iterator[Part]:
    return set_pages(blocks, allowance, partial(_inserted, allowance=allowance))


def _blocks(stream: IO[bytes], allowance: Allowance) -> Iterable[Block]:
    """Of the formats that may hold running text."""
    match format_of(stream):
        case Format.ZIP:
            from extractors.opening.containers.zipped import zipped_blocks

            return zipped_blocks(stream, allowance)
        case Format.OLE:
            from extractors.opening.containers.compound import compound_blocks

            return compound_blocks(stream, allowance, partial(_set, allowance=allowance))
        case Format.MIME:
            from extractors.opening.containers.mail import mime_blocks

            return mime_blocks(stream, allowance)
        case Format.XML:
            from extractors.opening.records.xml_files import xml_blocks

            return xml_blocks(allowance.read_text(stream))
        case Format.RTF:
            from extractors.opening.office.rtf import rtf_blocks

            return rtf_blocks(stream.read(), allowance)
        case Format.HTML:
            from extractors.opening.office.html import html_blocks

            return html_blocks(stream.read(), allowance)
        case Format.TEXT:
            from extractors.opening.office.plain import plain_blocks

            return plain_blocks(allowance.read_text(stream))
        case _:
            raise Unreadable("unsupported_format")


def _inserted(name: str, data: bytes, allowance: Allowance) -> Iterable[Block]:
    """A file that a document shows in the middle of its own text."""
    allowance.spend(size=len(data), files=1)
    stream = io.BytesIO(data)
    if format_of(stream) in (Format.ZIP, Format.MIME, Format.RTF, Format.HTML, Format.TEXT):
        return _blocks(stream, allowance)
    return [InnerFile(name, partial(io.BytesIO, data))]
