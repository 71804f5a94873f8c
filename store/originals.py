"""Uploaded files, kept under their SHA-256 and never changed."""

import hashlib
import os
import secrets
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from io import BytesIO
from pathlib import Path
from typing import IO, Any
from urllib.parse import urlsplit

from store.errors import StoreError
from store.settings import StoreSettings

_CHUNK_BYTES = 1 << 20
_STALE_SECONDS = 24 * 3600
# Several S3-compatible stores reject the checksums that botocore adds by default.
_CHECKSUMS = {"request_checksum_calculation": "when_required", "response_checksum_validation": "when_required"}
_OPTIONS: dict[str, dict[str, Any]] = {
    "": {"auto_mkdir": True},
    "s3": {"config_kwargs": _CHECKSUMS, "use_listings_cache": False},
}


@dataclass(frozen=True)
class Upload:
    """A file whose content is already safe among the originals."""

    name: str
    sha256: str
    size: int


def place_of(sha256: str) -> str:
    return f"{sha256[:2]}/{sha256}"


class Originals:
    """With a remote store, the local folder holds only working copies, since readers need a path."""

    def __init__(self, settings: StoreSettings) -> None:
        self._url = settings.originals_url
        self._folder = settings.home / ("copies" if self._url else "originals")
        self._incoming = settings.home / "incoming"

    def add(self, name: str, content: IO[bytes]) -> Upload:
        digest = hashlib.sha256()
        with self._draft() as draft:
            with draft.open("wb") as file:
                while chunk := content.read(_CHUNK_BYTES):
                    digest.update(chunk)
                    file.write(chunk)
                file.flush()
                os.fsync(file.fileno())
                upload = Upload(name, digest.hexdigest(), file.tell())
            if self._url:
                self.send(upload.sha256, draft)
            self._keep(draft, upload.sha256)
        return upload

    def add_file(self, name: str, path: Path) -> Upload:
        """A file that is here already costs a hash and no copy."""
        with path.open("rb") as content:
            sha256 = hashlib.file_digest(content, "sha256").hexdigest()
            if self.holds(sha256):
                return Upload(name, sha256, content.tell())
            content.seek(0)
            return self.add(name, content)

    def path(self, sha256: str) -> Path:
        path = self._local(sha256)
        if self._url:
            try:
                os.utime(path)
            except FileNotFoundError:
                with self._draft() as draft, self._remote(sha256) as (remote, address):
                    remote.get_file(address, str(draft))
                    self._keep(draft, sha256)
        elif not path.exists():
            raise StoreError(f"The original {path} is gone. Restore it from a backup.")
        return path

    def holds(self, sha256: str) -> bool:
        """A working copy does not count: another machine may have erased the original."""
        if not self._url:
            return self._local(sha256).exists()
        with self._remote(sha256) as (remote, address):
            return bool(remote.exists(address))

    def send(self, sha256: str, path: Path, *, again: bool = False) -> None:
        """Puts a file into the remote store, and keeps no working copy."""
        with self._remote(sha256) as (remote, address):
            if again or not remote.exists(address):
                remote.put_file(str(path), address)

    def is_intact(self, sha256: str) -> bool:
        """Reads the remote file back."""
        with self._remote(sha256) as (remote, address):
            if not remote.exists(address):
                return False
            with remote.open(address) as content:
                return hashlib.file_digest(content, "sha256").hexdigest() == sha256

    def remove(self, sha256: str) -> None:
        """For an erasure alone."""
        if self._url:
            with self._remote(sha256) as (remote, address), suppress(FileNotFoundError):
                remote.rm_file(address)
        self._local(sha256).unlink(missing_ok=True)

    def tidy(self) -> None:
        """Removes what killed processes left behind, and working copies that nobody used for a day."""
        for path in [*self._incoming.glob("*"), *(self._folder.glob("*/*") if self._url else ())]:
            with suppress(FileNotFoundError):
                if time.time() - path.stat().st_mtime > _STALE_SECONDS:
                    path.unlink()

    def check(self) -> str:
        """Says where originals go, after writing a file there, reading it back and deleting it."""
        probe = self.add("probe", BytesIO(secrets.token_bytes(64)))
        try:
            if self._url and not self.is_intact(probe.sha256):
                raise StoreError(f"A file written to {self._url} did not read back the same.")
        finally:
            self.remove(probe.sha256)
        return self._url or str(self._folder)

    def _local(self, sha256: str) -> Path:
        return self._folder / place_of(sha256)

    def _keep(self, draft: Path, sha256: str) -> None:
        path = self._local(sha256)
        if path.exists():
            return
        path.parent.mkdir(parents=True, exist_ok=True)
        draft.chmod(0o400)
        draft.replace(path)
        folder = os.open(path.parent, os.O_RDONLY)
        try:
            os.fsync(folder)
        finally:
            os.close(folder)

    @contextmanager
    def _draft(self) -> Iterator[Path]:
        self._incoming.mkdir(exist_ok=True)
        handle, name = tempfile.mkstemp(dir=self._incoming)
        os.close(handle)
        try:
            yield Path(name)
        finally:
            Path(name).unlink(missing_ok=True)

    @contextmanager
    def _remote(self, sha256: str) -> Iterator[tuple[Any, str]]:
        from fsspec.core import url_to_fs

        try:
            remote, root = url_to_fs(self._url, **_OPTIONS.get(urlsplit(self._url or "").scheme, {}))
            yield remote, f"{root.rstrip('/')}/{place_of(sha256)}"
        except StoreError:
            raise
        except Exception as error:  # each fsspec backend has errors of its own
            raise StoreError(f"Cannot reach the originals at {self._url}: {error}") from error
