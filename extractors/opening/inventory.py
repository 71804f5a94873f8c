"""Lists the pages of an uploaded file, and what in it cannot be read."""

import errno
import io
import zipfile
from dataclasses import dataclass, field
from pathlib import Path
from typing import IO

from extractors.opening.archives import Allowance, open_archive, shown_name, unpack
from extractors.opening.formats import HEAD_BYTES, Format, detect, is_locked_office_file
from extractors.opening.settings import MEGABYTE, PageSettings
from extractors.opening.signatures import signed_content
from extractors.page import SIGNED_CONTENT, PageAddress
from extractors.problems import Unreadable, problem
from rules.model.evidence import PageRef, Problem

_CLUTTER_NAMES = {"thumbs.db", "ehthumbs.db", ".ds_store", "desktop.ini", ".directory", ".localized", "icon\r"}
_CLUTTER_PREFIXES = ("._", "~$", ".~lock.")
_OFFICE_PARTS = {"[Content_Types].xml", "mimetype", "Index/Document.iwa"}
"""Spreadsheets, slides, OpenDocument and Pages files are ZIP archives too."""


@dataclass
class Inventory:
    pages: list[tuple[PageRef, PageAddress]] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)


def is_clutter(name: str) -> bool:
    """Whether an operating system or an editor left this file, not a claimant."""
    *folders, file = name.replace("\\", "/").lower().split("/")
    return file in _CLUTTER_NAMES or file.startswith(_CLUTTER_PREFIXES) or "__macosx" in folders


def list_pages(path: Path, name: str) -> Inventory:
    """Never raises on bad input. A fault of the machine, such as a full disk, is not the file's, and is raised."""
    if is_clutter(name):
        return Inventory()
    lister = _Lister(path.absolute(), PageSettings())
    try:
        stream = path.open("rb")
    except (FileNotFoundError, PermissionError, IsADirectoryError, NotADirectoryError):
        return Inventory(problems=[problem("inaccessible_file", name)])
    with stream:
        lister.add(stream, name, (), depth=0)
    if lister.is_full():
        return Inventory(problems=[problem("too_many_pages", name, limit=lister.settings.max_pages)])
    return lister.found


class _Lister:
    def __init__(self, path: Path, settings: PageSettings) -> None:
        self.path = path
        self.settings = settings
        self.allowance = Allowance(settings.max_archive_mb * MEGABYTE, settings.max_archive_files)
        self.found = Inventory()

    def is_full(self) -> bool:
        return len(self.found.pages) > self.settings.max_pages

    def add(self, stream: IO[bytes], name: str, members: tuple[str, ...], depth: int) -> None:
        try:
            count = self._count(stream, name, members, depth)
        except Unreadable as cause:
            self.found.problems.append(problem(cause.code, name, None, **cause.details))
        except Exception as error:  # parsers of foreign formats raise what they like
            if is_machine_fault(error):
                raise
            self.found.problems.append(problem("damaged_file", name))
        else:
            self.found.pages += [
                (PageRef(file=name, page=number), PageAddress(self.path, number, members))
                for number in range(1, min(count, self.settings.max_pages + 1) + 1)
            ]

    def _count(self, stream: IO[bytes], name: str, members: tuple[str, ...], depth: int) -> int:
        """The file's own pages. Those of an archive's members are added on the way."""
        # Readers of formats are imported when one is met: the pool and the command line start without them.
        self._check_size(stream.seek(0, 2))
        stream.seek(0)
        match detect(stream.read(HEAD_BYTES)):
            case Format.PDF:
                from extractors.opening import pdf

                count = pdf.count_pages(stream)
                if not pdf.is_whole(stream):
                    self.found.problems.append(problem("damaged_file", name))
                return count
            case Format.IMAGE:
                from extractors.opening import images

                count, whole = images.count_pages(stream, self.settings)
                if not whole:
                    self.found.problems.append(problem("damaged_file", name, count + 1 if count else None))
                return count
            case Format.ZIP:
                with open_archive(stream) as archive:
                    return self._count_zipped(archive, name, members, depth + 1)
            case Format.XML:
                from extractors.opening.xml_files import xml_pages

                return len(xml_pages(stream, self.settings))
            case Format.SIGNATURE:
                stream.seek(0)
                if (content := signed_content(stream.read())) is not None:
                    self._check_depth(depth + 1)
                    self.add(io.BytesIO(content), name, (*members, SIGNED_CONTENT), depth + 1)
                return 0
            case Format.CLUTTER:
                return 0
            case Format.OLE:
                raise Unreadable("password_protected" if is_locked_office_file(stream) else "unsupported_format")
            case Format.UNKNOWN:
                raise Unreadable("unsupported_format")

    def _count_zipped(self, archive: zipfile.ZipFile, name: str, members: tuple[str, ...], depth: int) -> int:
        from extractors.opening.word import main_part, word_pages

        self.allowance.spend(archive)
        if part := main_part(archive):
            if not (pages := word_pages(archive, part, self.settings)):
                raise Unreadable("empty_file")
            return len(pages)
        if _OFFICE_PARTS & archive.NameToInfo.keys():
            raise Unreadable("unsupported_format")
        self._check_depth(depth)
        self._add_members(archive, name, members, depth)
        return 0

    def _check_depth(self, depth: int) -> None:
        if depth > self.settings.max_archive_depth:
            raise Unreadable("archive_too_deep", limit=self.settings.max_archive_depth)

    def _check_size(self, size: int) -> None:
        if size == 0:
            raise Unreadable("empty_file")
        if size > self.settings.max_file_mb * MEGABYTE:
            raise Unreadable("file_too_large", limit=self.settings.max_file_mb)

    def _add_members(self, archive: zipfile.ZipFile, name: str, members: tuple[str, ...], depth: int) -> None:
        files = [(shown_name(member), index) for index, member in enumerate(archive.infolist()) if not member.is_dir()]
        if not files:
            raise Unreadable("empty_file")
        taken: set[str] = set()
        for inner, index in sorted(files):
            if is_clutter(inner) or self.is_full():
                continue
            shown = f"{name}/{inner} ({index + 1})" if inner in taken else f"{name}/{inner}"
            taken.add(inner)
            member = archive.infolist()[index]
            try:
                self._check_size(member.file_size)
                with unpack(archive, member) as stream:
                    self.add(stream, shown, (*members, str(index)), depth)
            except Unreadable as cause:
                self.found.problems.append(problem(cause.code, shown, None, **cause.details))


def is_machine_fault(error: Exception) -> bool:
    """Trying again may help, and asking the claimant for another copy will not."""
    faults = (errno.ENOSPC, errno.EDQUOT, errno.EIO, errno.EMFILE, errno.ENFILE, errno.ENOMEM)
    return isinstance(error, MemoryError | ImportError) or (isinstance(error, OSError) and error.errno in faults)
