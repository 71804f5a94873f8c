"""A claim folder as it lies on disk: its manifest, its uploads, and whether somebody is still writing it."""

import glob
import hashlib
import os
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from stat import S_ISREG, S_IWUSR

from extractors.file_names import natural_order, readable
from extractors.opening import is_clutter
from rules.loading.catalog import Catalog
from rules.loading.manifests import parse_manifest
from rules.model.errors import InputError
from rules.model.manifest import Manifest
from store import clock

MAX_FILES = 2000
_MAX_MANIFEST_BYTES = 1 << 20
_MANIFEST_NAMES = ("claim.json", "claim.yaml", "claim.yml")
_PARTIAL_ENDINGS = (".part", ".partial", ".filepart", ".crdownload", ".tmp")


@dataclass(frozen=True)
class FolderEntry:
    name: str
    """The path inside the folder, fit to store and to show."""
    path: Path
    stat: os.stat_result


@dataclass(frozen=True)
class ClaimFolder:
    path: Path
    manifests: list[FolderEntry]
    uploads: list[FolderEntry]

    @property
    def entries(self) -> list[FolderEntry]:
        return [*self.manifests, *self.uploads]

    @property
    def stamp(self) -> str:
        """Differs whenever the content may differ: no tool can set a file's ctime back."""
        marks = [(e.name, e.stat.st_size, e.stat.st_mtime_ns, e.stat.st_ctime_ns, e.stat.st_ino) for e in self.entries]
        return hashlib.sha256(ascii(marks).encode()).hexdigest()

    @property
    def changed_at(self) -> float:
        return max((entry.stat.st_ctime for entry in self.entries), default=0)

    def file_being_written(self, open_files: set[tuple[int, int]]) -> str | None:
        for entry in self.entries:
            if entry.name.lower().endswith(_PARTIAL_ENDINGS) or (entry.stat.st_dev, entry.stat.st_ino) in open_files:
                return entry.name
        return None

    def manifest(self, catalog: Catalog, product: str | None = None) -> Manifest:
        """`product` serves a folder whose manifest is absent or names none."""
        where = readable(self.path.resolve().name)
        if len(self.manifests) > 1:
            names = ", ".join(entry.name for entry in self.manifests)
            raise self.error(f"has more than one manifest: {names}", f"в папке несколько манифестов: {names}")
        name, data = readable(str(self.path)), b"{}"
        if self.manifests:
            name = readable(str(self.manifests[0].path))
            if self.manifests[0].stat.st_size > _MAX_MANIFEST_BYTES:
                raise InputError(name, None, "a manifest may not exceed 1 MB", "манифест не может быть больше 1 МБ")
            data = self.manifests[0].path.read_bytes()
        manifest = parse_manifest(data, name, default_id=where, today=clock.today())
        if product and not manifest.product:
            manifest.product = product
        catalog.check(manifest, name)
        return manifest

    def error(self, cause: str, cause_ru: str) -> InputError:
        return InputError(readable(str(self.path)), None, cause, cause_ru)


def look_at(path: Path) -> ClaimFolder:
    """Lists the folder and those inside it. Raises InputError or OSError."""
    folder = ClaimFolder(path, [], [])
    if not path.exists():
        raise folder.error("no such folder", "такой папки нет")
    if not path.is_dir():
        raise folder.error("is not a folder", "это не папка")
    for parent, subfolders, names in os.walk(path, onerror=_raise):
        subfolders[:] = [name for name in subfolders if not name.startswith(".") and name != "__MACOSX"]
        for name in names:
            file = Path(parent, name)
            shown = readable(file.relative_to(path).as_posix())
            if not is_clutter(shown) and S_ISREG((stat := file.stat()).st_mode):
                group = folder.manifests if shown.lower() in _MANIFEST_NAMES else folder.uploads
                group.append(FolderEntry(shown, file, stat))
            if len(folder.uploads) > MAX_FILES:
                raise folder.error(f"has more than {MAX_FILES} files", f"в папке больше {MAX_FILES} файлов")
    folder.manifests.sort(key=lambda entry: entry.name)
    folder.uploads.sort(key=lambda entry: natural_order(entry.name))
    return folder


def _raise(error: OSError) -> None:
    raise error


def files_open_for_writing() -> set[tuple[int, int]]:
    """Device and inode of each, as far as /proc shows them. Without it, only the settling time tells."""
    found = set()
    for descriptor in glob.iglob("/proc/[0-9]*/fd/*"):  # noqa: PTH207 (Path.glob gives up when a process ends)
        with suppress(OSError):
            if os.lstat(descriptor).st_mode & S_IWUSR:
                target = Path(descriptor).stat()
                found.add((target.st_dev, target.st_ino))
    return found
