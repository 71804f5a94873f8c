"""Pictures and files inside Microsoft's older formats."""

import re
from collections.abc import Iterator
from functools import partial

from extractors.file_names import shown_name
from extractors.opening.allowance import Allowance
from extractors.opening.flow.blocks import PastedPicture
from extractors.opening.parts import InnerFile

# The headers of OfficeArt's records of pictures (MS-ODRAW): JPEG, PNG, TIFF, then DIB, EMF and WMF.
_PICTURE_RECORD = re.compile(
    rb"(?:(?:[\xa0\xb0]\x46|[\x20\x30]\x6e)[\x1d\x2a]|[\x00\x10]\x6e\x1e|[\x40\x50]\x6e\x29"
    rb"|[\x80\x90]\x7a\x1f|[\x40\x50]\x3d\x1a|[\x60\x70]\x21\x1b)\xf0(....)",
    re.DOTALL,
)
_SECOND_ID_FLAG, _ID_BYTES = 0x10, 16
_PACKAGE = re.compile(rb"\x02\x00([^\0]*)\0[^\0]*\0\0\0\x03\0....[^\0]*\0(....)", re.DOTALL)


def drawn_pictures(drawings: bytes, shown: tuple[float, float] | None = None) -> Iterator[PastedPicture]:
    at = 0
    while record := _PICTURE_RECORD.search(drawings, at):
        end = record.end() + int.from_bytes(record[1], "little")
        start = record.end() + _ID_BYTES * (2 if record[0][0] & _SECOND_ID_FLAG else 1) + 1
        at = end if start < end <= len(drawings) else record.end()
        if at == end:
            yield PastedPicture(partial(bytes, drawings[start:end]), shown)


def packaged_file(native: bytes, name: str, allowance: Allowance) -> InnerFile:
    """A file dragged into a document is wrapped with its name and paths. Other objects hold bare data."""
    if wrapper := _PACKAGE.match(native):
        name, native = (
            shown_name(wrapper[1], ("cp1251",)),
            native[wrapper.end() :][: int.from_bytes(wrapper[2], "little")],
        )
    return InnerFile(name, partial(allowance.unpack, [native]))
