"""RAR, 7z and TAR through libarchive, and single files under gzip, bzip2 or xz."""

import bz2
import gzip
import logging
import lzma
import re
from collections.abc import Iterator
from functools import partial
from typing import IO, Any

from extractors.file_names import natural_order, shown_name
from extractors.opening.allowance import Allowance, blocks_of, spooled
from extractors.opening.formats import HEAD_BYTES, Format, format_of
from extractors.opening.parts import InnerFile, Part, UnreadPart
from extractors.opening.settings import MEGABYTE
from extractors.problems import Unreadable

# Its warnings quote the names of files.
logging.getLogger("libarchive").disabled = True
_DECOMPRESSORS: dict[bytes, Any] = {b"\x1f": gzip.open, b"B": bz2.open, b"\xfd": lzma.open}
_RAR5 = b"Rar!\x1a\x07\x01"
# The record of an encrypted first file, which libarchive 3.6 does not know.
_LOCKED_RAR5 = re.compile(re.escape(_RAR5) + rb".{20,600}?\x30\x01\x00[\x01\x03]\x0f", re.DOTALL)


def archive_parts(stream: IO[bytes], kind: Format, allowance: Allowance) -> Iterator[Part]:
    if kind is not Format.COMPRESSED:
        yield from _entries(stream, kind, allowance)
        return
    decompress = _DECOMPRESSORS[stream.read(1)]
    stream.seek(0)
    with decompress(stream) as source, allowance.unpack(blocks_of(source)) as content:
        if format_of(content) is Format.TAR:
            yield from _entries(content, Format.TAR, allowance)
        else:
            yield InnerFile("", partial(_copy, content, 0, content.seek(0, 2)))


def _entries(stream: IO[bytes], kind: Format, allowance: Allowance) -> Iterator[Part]:
    """These formats can only be read from the start, so all is unpacked at once, into one temporary file."""
    import libarchive

    with spooled(()) as store:
        files: list[InnerFile | UnreadPart] = []
        faults: list[UnreadPart] = []
        try:
            # With no filters, since libarchive runs outside programs for some of them.
            with libarchive.stream_reader(stream, _format_name(stream, kind), "none", MEGABYTE // 16) as archive:
                for count, entry in enumerate(archive, 1):
                    allowance.check(size=entry.size or 0, files=count)
                    if not (entry.isdir or entry.islnk):  # a hard link is a second name of a file already met
                        files.append(_unpacked(entry, store, allowance))
        except libarchive.ArchiveError as error:
            faults.append(UnreadPart(_cause(error)))
        yield from sorted(files, key=lambda file: natural_order(file.name))
        yield from faults


def _format_name(stream: IO[bytes], kind: Format) -> str:
    """Left to guess, libarchive takes an archive that ends with a stored ZIP for that ZIP."""
    head = stream.read(HEAD_BYTES)
    stream.seek(0)
    if _LOCKED_RAR5.match(head):
        raise Unreadable("password_protected")
    return "rar5" if head.startswith(_RAR5) else {Format.RAR: "rar", Format.SEVEN_ZIP: "7zip", Format.TAR: "tar"}[kind]


def _unpacked(entry: Any, store: IO[bytes], allowance: Allowance) -> InnerFile | UnreadPart:
    import libarchive

    name, start = shown_name(entry.pathname or ""), store.tell()
    if not entry.isreg:
        return UnreadPart("linked_content", name)
    try:
        allowance.check_file(entry.size or 0)
    except Unreadable as cause:
        allowance.spend(size=entry.size)  # skipping a file of a solid archive unpacks it all the same
        return UnreadPart(cause.code, name, details=cause.details)
    try:
        for block in allowance.metered(entry.get_blocks(MEGABYTE // 16)):
            store.write(block)
    except libarchive.ArchiveError as error:
        return UnreadPart(_cause(error), name)
    if entry.size not in (None, size := store.tell() - start):
        return UnreadPart("damaged_file", name)
    return InnerFile(name, partial(_copy, store, start, size))


def _cause(error: Exception) -> str:
    said = str(error).lower()
    if "encrypt" in said:
        return "password_protected"
    return "unsupported_format" if "support" in said else "damaged_file"


def _copy(store: IO[bytes], start: int, size: int) -> IO[bytes]:
    store.seek(start)
    return spooled(blocks_of(store, size))
