"""The entries of a ZIP file, whether it is an archive or an office document."""

import struct
import zipfile
import zlib
from collections.abc import Iterator
from functools import partial
from typing import IO

from extractors.file_names import natural_order, shown_name
from extractors.opening.allowance import Allowance, blocks_of
from extractors.opening.parts import InnerFile
from extractors.problems import Unreadable

_UTF8_FLAG, _ENCRYPTED_FLAG = 0x800, 0x1
_DEFLATE64 = 9
_LOCAL_HEADER = struct.Struct("<26xHH")


class ZipEntries:
    def __init__(self, stream: IO[bytes], allowance: Allowance) -> None:
        self._stream = stream
        self._allowance = allowance
        try:
            self._archive = zipfile.ZipFile(stream)
        except (zipfile.BadZipFile, NotImplementedError, ValueError) as error:
            raise Unreadable("damaged_file") from error
        entries = self._archive.infolist()
        size, packed = sum(entry.file_size for entry in entries), sum(entry.compress_size for entry in entries)
        allowance.check(size=size, files=len(entries), packed=packed)
        self.entries = [entry for entry in entries if entry.file_size or not entry.filename.endswith(("/", "\\"))]

    def files(self, entries: list[zipfile.ZipInfo]) -> list[InnerFile]:
        files = (InnerFile(_name(entry), partial(self._unpack, entry)) for entry in entries)
        return sorted(files, key=lambda file: natural_order(file.name))

    def _unpack(self, entry: zipfile.ZipInfo) -> IO[bytes]:
        self._allowance.check_file(entry.file_size)
        return self._allowance.unpack(self.blocks(entry))

    def blocks(self, entry: zipfile.ZipInfo) -> Iterator[bytes]:
        """Never more than the entry declares."""
        if entry.flag_bits & _ENCRYPTED_FLAG:
            raise Unreadable("password_protected")
        if entry.compress_type == _DEFLATE64:
            yield from self._inflated64(entry)
            return
        try:
            with self._archive.open(entry) as source:
                yield from blocks_of(source)
        except NotImplementedError as error:
            raise Unreadable("unsupported_format") from error

    def _inflated64(self, entry: zipfile.ZipInfo) -> Iterator[bytes]:
        """Windows packs large folders so, and `zipfile` cannot unpack it."""
        from stream_inflate import stream_inflate64

        self._stream.seek(entry.header_offset)
        self._stream.seek(sum(_LOCAL_HEADER.unpack(self._stream.read(_LOCAL_HEADER.size))), 1)
        size = checksum = 0
        for block in stream_inflate64()[0](blocks_of(self._stream, entry.compress_size)):
            size, checksum = size + len(block), zlib.crc32(block, checksum)
            if size > entry.file_size:
                break
            yield block
        if (size, checksum) != (entry.file_size, entry.CRC):
            raise Unreadable("damaged_file")


def _name(entry: zipfile.ZipInfo) -> str:
    """Russian Windows writes names in cp866, and macOS in UTF-8 without saying so."""
    is_unicode = entry.flag_bits & _UTF8_FLAG
    return shown_name(entry.filename if is_unicode else entry.orig_filename.encode("cp437", "replace"))
