"""Reads a multipart upload as it arrives, and stops at the first byte past a limit.

Files wait in one nameless temporary file, so an upload that is rejected or cut short leaves nothing behind.
"""

import io
import os
import re
import tempfile
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from dataclasses import dataclass, field
from typing import IO, Any

from fastapi import Request
from python_multipart.exceptions import FormParserError
from python_multipart.multipart import MultipartParser, parse_options_header
from starlette.concurrency import run_in_threadpool

from desk.http.dependencies import store_of
from desk.http.errors import Rejected
from desk.http.file_names import safe_name, sent_name
from desk.http.guards import allow_body
from desk.http.settings import ServerSettings
from extractors.opening import is_clutter
from rules.loading.manifests import LARGEST_MANIFEST

_MANIFEST_NAMES = ("claim.json", "claim.yaml", "claim.yml")
# PHP and jQuery put brackets after the name of a repeated field.
_FILES_FIELD = re.compile(r"files(\[\d*\])?")
_MOST_FIELDS = 100
_MOST_MANIFESTS = 2
_LARGEST_FIELD = 64_000


@dataclass(frozen=True)
class SentManifest:
    name: str
    data: bytes


@dataclass(frozen=True)
class SentFile:
    name: str
    _spool: IO[bytes]
    _start: int
    _end: int

    @property
    def size(self) -> int:
        return self._end - self._start

    def open(self) -> IO[bytes]:
        return io.BufferedReader(_Stretch(self._spool.fileno(), self._start, self._end))


@dataclass
class Received:
    fields: dict[str, str] = field(default_factory=dict)
    """Every part but `manifest` and `files`."""
    manifests: list[SentManifest] = field(default_factory=list)
    """The `manifest` part, and a claim.json among the files."""
    files: list[SentFile] = field(default_factory=list)
    """In the order sent, without clutter such as Thumbs.db."""


@asynccontextmanager
async def receive(request: Request, limits: ServerSettings | None = None) -> AsyncIterator[Received]:
    """Raises Rejected. The files can be read until the block ends.

    The route must declare no Form, File or Body parameter: FastAPI would read the body before it checks the sender.
    """
    settings: ServerSettings = limits or request.app.state.settings
    kind, options = parse_options_header(request.headers.get("content-type"))
    if kind != b"multipart/form-data" or not options.get(b"boundary"):
        cause = "send multipart/form-data with its boundary, as `curl -F files=@scan.pdf` does"
        raise Rejected(415, "not_multipart", "Content-Type", cause, "нужен запрос multipart/form-data с boundary")
    allow_body(request, settings.max_upload_mb)
    with tempfile.TemporaryFile(dir=store_of(request).home) as spool:
        try:
            parts = _Parts(options[b"boundary"], spool, settings.max_upload_files)
            async for chunk in request.stream():
                await run_in_threadpool(parts.parser.write, chunk)
        except FormParserError:
            raise _malformed("is not well-formed multipart/form-data", "это не multipart/form-data") from None
        if not parts.ended:
            raise _malformed("ends before its closing boundary", "запрос оборвался до завершающей границы")
        spool.flush()
        yield parts.received


def manifest_too_large() -> Rejected:
    return Rejected(413, "too_large", "manifest", "a manifest may not exceed 1 MB", "манифест больше 1 МБ")


def _malformed(cause: str, cause_ru: str) -> Rejected:
    return Rejected(400, "bad_multipart", "body", cause, cause_ru)


class _Parts:
    def __init__(self, boundary: bytes, spool: IO[bytes], most_files: int) -> None:
        self.received = Received()
        self.ended = False
        self._spool = spool
        self._most_files = most_files
        self._files = self._others = 0
        self._begin()
        self.parser = MultipartParser(
            boundary,
            {
                "on_part_begin": self._begin,
                "on_header_field": lambda data, start, end: self._header.extend(data[start:end]),
                "on_header_value": lambda data, start, end: self._value.extend(data[start:end]),
                "on_header_end": self._end_header,
                "on_headers_finished": self._name_part,
                "on_part_data": lambda data, start, end: self._take(data[start:end]),
                "on_part_end": self._end_part,
                "on_end": self._end,
            },
        )

    def _begin(self) -> None:
        self._header, self._value, self._text = bytearray(), bytearray(), bytearray()
        self._disposition = b""
        self._start = self._spool.tell()

    def _end_header(self) -> None:
        if self._header.lower() == b"content-disposition":
            self._disposition = bytes(self._value)
        self._header.clear()
        self._value.clear()

    def _name_part(self) -> None:
        self._field = parse_options_header(self._disposition)[1].get(b"name", b"").decode(errors="replace")[:100]
        self._sent_name = sent_name(self._disposition)
        self._name = safe_name(self._sent_name or self._field)
        among_files = bool(_FILES_FIELD.fullmatch(self._field))
        named_as_manifest = self._name.rpartition("/")[2].lower() in _MANIFEST_NAMES
        self._is_manifest = self._field == "manifest" or (among_files and named_as_manifest)
        self._is_file = among_files and not self._is_manifest
        if self._sent_name and not (self._is_file or self._is_manifest):
            cause = "files go in the field `files`, and the manifest in `manifest`"
            raise Rejected(422, "unknown_field", self._field, cause, "файлы передаются в поле files")
        self._files += self._is_file
        self._others += not self._is_file
        if self._files > self._most_files:
            cause = f"an upload may hold at most {self._most_files} files"
            raise Rejected(413, "too_large", "files", cause, f"за раз можно загрузить файлов: {self._most_files}")
        if self._others > _MOST_FIELDS:
            raise Rejected(413, "too_large", "body", f"has over {_MOST_FIELDS} fields", "слишком много полей")

    def _take(self, data: bytes) -> None:
        if self._is_file:
            self._spool.write(data)
            return
        self._text.extend(data)
        if self._is_manifest and len(self._text) > LARGEST_MANIFEST:
            raise manifest_too_large()
        if not self._is_manifest and len(self._text) > _LARGEST_FIELD:
            raise Rejected(413, "too_large", self._field, "is longer than 64 kB", "значение длиннее 64 кБ")

    def _end_part(self) -> None:
        if self._is_file:
            self._end_file()
        elif not self._is_manifest:
            self.received.fields[self._field] = self._text.decode(errors="replace")
        # A blank field is a manifest left out, but a blank file is a manifest lost.
        elif self._text.strip() or self._sent_name:
            self.received.manifests.append(SentManifest(self._name, bytes(self._text)))
            if len(self.received.manifests) > _MOST_MANIFESTS:
                raise Rejected(422, "bad_manifest", "manifest", "is given several times", "манифестов несколько")

    def _end_file(self) -> None:
        empty = self._spool.tell() == self._start
        if self._sent_name is None and not empty:
            cause = "is text, not a file: give the part a filename (with curl, `files=@scan.pdf`)"
            raise Rejected(422, "not_a_file", "files", cause, "передан текст, а не файл: у части нет filename")
        # A browser sends a nameless empty part when no file was chosen.
        if (self._sent_name or not empty) and not is_clutter(self._name):
            self.received.files.append(SentFile(self._name, self._spool, self._start, self._spool.tell()))

    def _end(self) -> None:
        self.ended = True


class _Stretch(io.RawIOBase):
    """A part of an open file, read as a file of its own."""

    def __init__(self, descriptor: int, start: int, end: int) -> None:
        self._descriptor, self._at, self._end = descriptor, start, end

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        data = os.pread(self._descriptor, min(len(buffer), self._end - self._at), self._at)
        buffer[: len(data)] = data
        self._at += len(data)
        return len(data)
