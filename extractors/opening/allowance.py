"""What one uploaded file may unpack to. All the containers inside it draw on the same allowance."""

import io
import math
import tempfile
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import IO, Self

from extractors.opening.settings import MEGABYTE, PageSettings
from extractors.problems import Unreadable

_IN_MEMORY_BYTES = 8 * MEGABYTE
# No scan this large packs this tightly, and unpacking it to find out would take seconds.
_BOMB_BYTES, _BOMB_RATIO = 50 * MEGABYTE, 100


@dataclass
class Allowance:
    settings: PageSettings
    size: float = math.inf
    files: float = math.inf

    @classmethod
    def for_upload(cls, size: int, settings: PageSettings) -> Self:
        return cls(settings, min(settings.max_archive_mb * MEGABYTE, _plausible(size)), settings.max_archive_files)

    def check(self, *, size: int = 0, files: int = 0, packed: int | None = None) -> None:
        """Refuses by what a container declares, before anything is unpacked."""
        if size > self.size or files > self.files or (packed is not None and size > _plausible(packed)):
            raise Unreadable("archive_too_large")

    def spend(self, *, size: int = 0, files: int = 0) -> None:
        self.check(size=size, files=files)
        self.size -= size
        self.files -= files

    def metered(self, blocks: Iterable[bytes]) -> Iterator[bytes]:
        for block in blocks:
            self.spend(size=len(block))
            yield block

    def unpack(self, blocks: Iterable[bytes]) -> IO[bytes]:
        return spooled(self.metered(blocks))

    def check_file(self, size: int) -> None:
        if size > self.settings.max_file_mb * MEGABYTE:
            raise Unreadable("file_too_large", limit=self.settings.max_file_mb)

    def check_text(self, size: int) -> None:
        if size > self.settings.max_text_mb * MEGABYTE:
            raise Unreadable("text_too_large", limit=self.settings.max_text_mb)

    def read_text(self, stream: IO[bytes]) -> bytes:
        self.check_text(stream.seek(0, io.SEEK_END))
        return whole(stream)


def _plausible(packed: int) -> int:
    return max(_BOMB_BYTES, packed * _BOMB_RATIO)


def spooled(blocks: Iterable[bytes]) -> IO[bytes]:
    """A nameless temporary file, which the caller closes."""
    copy = tempfile.SpooledTemporaryFile(_IN_MEMORY_BYTES)  # noqa: SIM115
    try:
        for block in blocks:
            copy.write(block)
    except BaseException:
        copy.close()
        raise
    copy.seek(0)
    return copy


def blocks_of(stream: IO[bytes] | io.BufferedIOBase, size: float = math.inf) -> Iterator[bytes]:
    while block := stream.read(int(min(size, MEGABYTE))):
        size -= len(block)
        yield block


def whole(stream: IO[bytes]) -> bytes:
    stream.seek(0)
    return stream.read()
