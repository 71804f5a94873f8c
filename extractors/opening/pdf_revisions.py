"""The earlier states of a PDF. An editor that saves by appending leaves each of them whole at the start of the file."""

import io
import re
from dataclasses import dataclass
from functools import cached_property
from typing import IO

from extractors.opening.allowance import whole

_ENDING = re.compile(rb"startxref\s+(\d{1,15})\s+%%EOF")
_LINK_BACK = re.compile(rb"/Prev\s+(\d{1,15})")
_SIGNED_RANGE = re.compile(rb"/ByteRange\s*\[\s*0\s")
_MOST_REVISIONS = 12


@dataclass
class Revision:
    file: memoryview

    def stream(self) -> io.BytesIO:
        return io.BytesIO(self.file)

    @cached_property
    def page_objects(self) -> list[int]:
        """The number of each page's object, which stays with the page when others are added or moved."""
        import pikepdf

        try:
            with pikepdf.open(self.stream()) as document:
                return [page.obj.objgen[0] for page in document.pages]
        except (pikepdf.PdfError, pikepdf.PasswordError, RuntimeError, ValueError):
            return []

    @cached_property
    def is_signed(self) -> bool:
        return bool(_SIGNED_RANGE.search(self.file))


def revisions_of(stream: IO[bytes]) -> list[Revision]:
    """Oldest first, and last the file as it is. Empty for a file that was written in one go."""
    data = whole(stream)
    # An ending that no later one links back to belongs to an attached file, or to a quick first page for the web.
    linked = {int(link[1]): link.start() for link in _LINK_BACK.finditer(data)}
    ends = [end.end() for end in _ENDING.finditer(data) if linked.get(int(end[1]), 0) > end.end()]
    if len(ends) > _MOST_REVISIONS:
        ends = ends[: _MOST_REVISIONS // 2] + ends[-_MOST_REVISIONS // 2 :]
    return [Revision(memoryview(data)[:end]) for end in (*ends, len(data))] if ends else []
