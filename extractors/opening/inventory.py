"""Lists the pages of an uploaded file. Each of its parts is read, or known to be harmless, or named as a problem."""

import errno
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from extractors.file_names import is_clutter
from extractors.opening.allowance import Allowance
from extractors.opening.parts import Harmless, Inner, InnerFile, InnerStorage, Part, UnreadPart
from extractors.opening.readers import opened
from extractors.opening.settings import PageSettings
from extractors.page import PageAddress
from extractors.problems import Unreadable, problem
from rules.model.evidence import PageRef, Problem


@dataclass
class Inventory:
    pages: list[tuple[PageRef, PageAddress]] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)


def list_pages(path: Path, name: str) -> Inventory:
    """Never raises on bad input. A fault of the machine, such as a full disk, is not the file's, and is raised."""
    if is_clutter(name):
        return Inventory()
    settings = PageSettings()
    try:
        stream = path.open("rb")
    except (FileNotFoundError, PermissionError, IsADirectoryError, NotADirectoryError):
        return Inventory(problems=[problem("inaccessible_file", name)])
    with stream:
        lister = _Lister(path.absolute(), Allowance.for_upload(stream.seek(0, 2), settings))
        lister.add(InnerFile(name, lambda: stream), name, ())
    if lister.is_full():
        return Inventory(problems=[problem("too_many_pages", name, limit=settings.max_pages)])
    return lister.found


class _Lister:
    def __init__(self, path: Path, allowance: Allowance) -> None:
        self._path = path
        self._allowance = allowance
        self._names: set[str] = set()
        self.found = Inventory()

    def is_full(self) -> bool:
        return len(self.found.pages) > self._allowance.settings.max_pages

    def add(self, file: Inner, name: str, members: tuple[str, ...]) -> None:
        try:
            with opened(file, self._allowance) as parts:
                self._add_parts(parts, name, members)
        except Unreadable as cause:
            self._report(problem(cause.code, name, None, **cause.details))
        except Exception as error:  # parsers of foreign formats raise what they like
            if is_machine_fault(error):
                raise
            self._report(problem("damaged_file", name))

    def _add_parts(self, parts: Iterator[Part], name: str, members: tuple[str, ...]) -> None:
        count: Counter[str] = Counter()
        for part in parts:
            if isinstance(part, InnerFile | InnerStorage):
                self._add_inner(part, name, (*members, str(count["inner"])))
                count["inner"] += 1
            elif isinstance(part, UnreadPart):
                shown = f"{name}/{part.name}" if part.name else name
                self._report(problem(part.code, shown, part.page, **part.details))
                count["unread"] += 1
            elif isinstance(part, Harmless):
                count["harmless"] += 1
            else:
                count["pages"] += 1
                number = count["pages"]
                self.found.pages.append((PageRef(file=name, page=number), PageAddress(self._path, number, members)))
            if self.is_full():
                return
        if not count:
            raise Unreadable("empty_file")

    def _add_inner(self, inner: Inner, outer: str, members: tuple[str, ...]) -> None:
        self._allowance.spend(files=1)
        if is_clutter(inner.name):
            return
        if len(members) > (limit := self._allowance.settings.max_archive_depth):
            self._report(problem("archive_too_deep", outer, limit=limit))
            return
        name = f"{outer}/{inner.name}" if inner.name else outer
        while inner.name and name in self._names:
            name = f"{name} ({int(members[-1]) + 1})"
        self._names.add(name)
        self.add(inner, name, members)

    def _report(self, found: Problem) -> None:
        if found not in self.found.problems[-1:]:
            self.found.problems.append(found)


def is_machine_fault(error: Exception) -> bool:
    """Trying again may help, and asking the claimant for another copy will not."""
    faults = (errno.ENOSPC, errno.EDQUOT, errno.EIO, errno.EMFILE, errno.ENFILE, errno.ENOMEM)
    return isinstance(error, MemoryError | ImportError) or (isinstance(error, OSError) and error.errno in faults)
