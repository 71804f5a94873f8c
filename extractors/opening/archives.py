"""ZIP archives: names as people see them, and members unpacked within limits."""

import lzma
import shutil
import tempfile
import unicodedata
import zipfile
import zlib
from dataclasses import dataclass
from typing import IO

from extractors.opening.settings import MEGABYTE
from extractors.problems import Unreadable
from rules.common.encoding import to_name

_UTF8_FLAG = 0x800
_ENCRYPTED_FLAG = 0x1
_IN_MEMORY_BYTES = 8 * MEGABYTE
# No scan this large packs this tightly, and unpacking it to find out would take seconds.
_BOMB_BYTES, _BOMB_RATIO = 50 * MEGABYTE, 100


@dataclass
class Allowance:
    """What one uploaded file may still unpack to, shared by all the archives inside it."""

    size: int
    files: int

    def spend(self, archive: zipfile.ZipFile) -> None:
        # Declared sizes can be trusted: zipfile never yields more than a member declares.
        members = archive.infolist()
        size = sum(member.file_size for member in members)
        packed = sum(member.compress_size for member in members)
        if size > self.size or len(members) > self.files or size > max(_BOMB_BYTES, packed * _BOMB_RATIO):
            raise Unreadable("archive_too_large")
        self.size -= size
        self.files -= len(members)


def open_archive(stream: IO[bytes]) -> zipfile.ZipFile:
    try:
        return zipfile.ZipFile(stream)
    except (zipfile.BadZipFile, NotImplementedError, ValueError, OSError) as error:
        raise Unreadable("damaged_file") from error


def shown_name(member: zipfile.ZipInfo) -> str:
    """For display only. Russian Windows writes names in cp866, and macOS in UTF-8 without saying so."""
    name = member.filename
    if not member.flag_bits & _UTF8_FLAG:
        name = to_name(member.orig_filename.encode("cp437", "replace"), ("cp866", "cp1251"))
    parts = unicodedata.normalize("NFC", name).replace("\\", "/").split("/")
    name = "/".join(part for part in parts if part not in ("", ".", ".."))
    return "".join(letter if letter.isprintable() else "_" for letter in name)


def unpack(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> IO[bytes]:
    """A nameless temporary copy, which the caller closes."""
    if member.flag_bits & _ENCRYPTED_FLAG:
        raise Unreadable("password_protected")
    copy = tempfile.SpooledTemporaryFile(_IN_MEMORY_BYTES)  # noqa: SIM115
    try:
        with archive.open(member) as source:
            shutil.copyfileobj(source, copy)
    except (zipfile.BadZipFile, zlib.error, lzma.LZMAError, EOFError, ValueError, NotImplementedError) as error:
        copy.close()
        raise Unreadable("unsupported_format" if isinstance(error, NotImplementedError) else "damaged_file") from error
    copy.seek(0)
    return copy
