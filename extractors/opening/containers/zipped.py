"""Tells what a ZIP file is: an archive, or an office document."""

from collections.abc import Iterator
from typing import IO

from extractors.opening.allowance import Allowance
from extractors.opening.flow.blocks import Block
from extractors.opening.office.package import OfficePackage
from extractors.opening.zip_entries import ZipEntries
from extractors.problems import Unreadable

_OF_OFFICE = {"[Content_Types].xml", "Index/Document.iwa", "content.xml"}


def zipped_blocks(stream: IO[bytes], allowance: Allowance) -> Iterator[Block]:
    archive = ZipEntries(stream, allowance)
    names = {entry.filename for entry in archive.entries}
    if not (names & _OF_OFFICE or "word/document.xml" in names) or ("content.xml" in names and "mimetype" not in names):
        yield from archive.files(archive.entries)
        return
    package = OfficePackage(archive, allowance)
    main = package.main_part()
    if main.startswith("word/"):
        from extractors.opening.office.docx import docx_blocks

        yield from docx_blocks(package, main)
    elif main == "xl/workbook.xml":
        from extractors.opening.office.xlsx import xlsx_blocks

        yield from xlsx_blocks(package, main)
    elif main == "content.xml":
        from extractors.opening.office.opendocument import opendocument_blocks

        yield from opendocument_blocks(package)
    else:
        raise Unreadable("unsupported_format")
    yield from package.left_over()
