"""A claim's pages and their images. Images are medical data, so they are cached in memory only."""

import threading
from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass, replace
from functools import lru_cache
from pathlib import Path
from typing import Generic, TypeVar

from cachetools import LRUCache

from desk.web.errors import not_found
from desk.web.snapshot import Snapshot, page_id
from extractors.opening import list_pages
from extractors.page import ClaimPage
from extractors.reading import ClaimFile, distinct
from flows.steps.corrections import replay
from flows.steps.intake import Intake
from rules.model.evidence import PageRef
from store.errors import StoreError

_Kept = TypeVar("_Kept")
_PAGES_REMEMBERED = 20_000


@dataclass(frozen=True)
class ShownPage:
    """One page of a claim, blank or not."""

    ref: PageRef
    file: ClaimFile
    turns: frozenset[tuple[PageRef, int]]
    """What handlers have turned in this file."""

    @property
    def id(self) -> str:
        return page_id(self.ref)


def sheets_of(intake: Intake, snapshot: Snapshot) -> list[ShownPage]:
    """In reading order. Leaves out files that are still being read, whose images would start a second reading."""
    if snapshot.result is None:
        return []
    try:
        files = distinct(intake.claim_files(snapshot.files))
    except StoreError:
        return []  # the facts and the decision are still worth showing
    turns = replay(action for _, action in snapshot.in_force).turns
    read = {page for document in snapshot.result.documents for page in document.pages}
    sheets = []
    for file in files:
        refs = _refs(file.path, file.name)
        if snapshot.claim.status == "done" or read.intersection(refs):
            own_turns = frozenset((ref, turns[ref]) for ref in refs if ref in turns)
            sheets += [ShownPage(ref, file, own_turns) for ref in refs]
    return sheets


def find_sheet(sheets: Iterable[ShownPage], page: str) -> ShownPage:
    for sheet in sheets:
        if sheet.id == page:
            return sheet
    raise not_found()


@lru_cache(maxsize=4096)
def _refs(path: Path, name: str) -> tuple[PageRef, ...]:
    # An original never changes, and its path is its content's hash.
    return tuple(ref for ref, _ in list_pages(path, name).pages)


class _Memo(Generic[_Kept]):
    def __init__(self, room: int, size_of: Callable[[_Kept], int]) -> None:
        self._kept: LRUCache[Hashable, _Kept] = LRUCache(room, size_of)
        self._size_of = size_of
        self._lock = threading.Lock()

    def get(self, key: Hashable, make: Callable[[], _Kept]) -> _Kept:
        with self._lock:
            value = self._kept.get(key)
        if value is None:
            value = make()
            if self._size_of(value) <= self._kept.maxsize:
                with self._lock:
                    self._kept[key] = value
        return value


class Pictures:
    def __init__(self, megabytes: int) -> None:
        self._images: _Memo[bytes] = _Memo(megabytes << 20, len)
        self._files: _Memo[dict[PageRef, ClaimPage]] = _Memo(_PAGES_REMEMBERED, len)

    def turn(self, intake: Intake, sheet: ShownPage) -> int:
        """Degrees clockwise by which the page is shown."""
        return self._page(intake, sheet).page.turn

    def jpeg(self, intake: Intake, sheet: ShownPage) -> bytes:
        page = self._page(intake, sheet)
        return self._images.get((page.address, page.page.turn), lambda: intake.reader.picture(page))

    def _page(self, intake: Intake, sheet: ShownPage) -> ClaimPage:
        def without_words() -> dict[PageRef, ClaimPage]:
            pages = intake.reader.start([sheet.file], turns=dict(sheet.turns), urgent=True).wait().pages
            return {one.ref: replace(one, page=one.page.model_copy(update={"words": []})) for one in pages}

        return self._files.get((sheet.file, sheet.turns), without_words)[sheet.ref]
