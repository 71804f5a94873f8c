"""Files to documents and facts: the stages in their order."""

import gc
import hashlib
from collections.abc import Iterator, Mapping, Sequence
from concurrent.futures import Future, as_completed
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Protocol, Self

from extractors.llm.settings import LlmSettings
from extractors.opening import is_clutter, list_pages
from extractors.page import READER_VERSION, ClaimPage, Page, PageAddress, PageEdit
from extractors.pool import PagePool, ReaderFailed
from rules.model.evidence import PageRef, Problem, Reading
from rules.model.result import ModelUse

if TYPE_CHECKING:
    from extractors.learning.model import ReaderModel


class TextCache(Protocol):
    def get(self, key: str) -> str | None: ...

    def put(self, key: str, reply: str, source: str | None = None) -> None:
        """`source` is the hash of the file that it came from, by which an erasure finds it."""


@dataclass(frozen=True)
class ClaimFile:
    name: str
    path: Path
    sha256: str

    @classmethod
    def at(cls, path: Path, name: str) -> Self:
        with path.open("rb") as file:
            return cls(name, path, hashlib.file_digest(file, "sha256").hexdigest())


@dataclass(frozen=True)
class ClaimPages:
    pages: list[ClaimPage]
    problems: list[Problem]
    """Of whole files."""


class PageNotRead(Exception):
    """The reader crashed or hung. That says nothing about the page, so it is an error to retry, not a problem."""

    def __init__(self, ref: PageRef, cause: Exception) -> None:
        super().__init__(f"{ref.file}, page {ref.page}: {cause}")


@dataclass
class _Slot:
    ref: PageRef
    address: PageAddress
    key: str
    source: str
    page: Page | None = None


@dataclass
class PendingPages:
    """Pages on their way through the pool."""

    _cache: TextCache | None
    _slots: list[_Slot] = field(default_factory=list)
    _futures: dict[Future[Page], _Slot] = field(default_factory=dict)
    _problems: list[Problem] = field(default_factory=list)

    @property
    def unread(self) -> int:
        return sum(not future.done() for future in self._futures)

    def wait(self) -> ClaimPages:
        """Keeps every page that was read before it raises PageNotRead, so a retry reads only the rest."""
        failure = None
        for future in as_completed(self._futures):
            slot = self._futures[future]
            try:
                slot.page = future.result()
            except ReaderFailed as error:
                failure = failure or PageNotRead(slot.ref, error)
                continue
            if self._cache:
                self._cache.put(slot.key, slot.page.model_dump_json(exclude_defaults=True), source=slot.source)
        if failure:
            raise failure
        return ClaimPages([ClaimPage(s.ref, s.address, s.page) for s in self._slots if s.page], self._problems)


class ClaimReader:
    """Thread-safe. Reading pages is the slow half; `understand` is cheap enough to repeat at every correction."""

    def __init__(
        self,
        pool: PagePool,
        *,
        llm: LlmSettings | None = None,
        page_cache: TextCache | None = None,
        reply_cache: TextCache | None = None,
    ) -> None:
        self._pool = pool
        self._page_cache = page_cache
        self._assistant = None
        if llm and llm.base_url:
            from extractors.llm.assistant import Assistant

            self._assistant = Assistant(llm, reply_cache)

    def start(
        self, files: Sequence[ClaimFile], *, turns: Mapping[PageRef, int] | None = None, urgent: bool = False
    ) -> PendingPages:
        pending = PendingPages(self._page_cache)
        for file in distinct(files):
            inventory = list_pages(file.path, file.name)
            pending._problems += inventory.problems
            for ref, address in inventory.pages:
                turn = (turns or {}).get(ref)
                slot = _Slot(ref, address, _page_key(file, address, turn), file.sha256)
                pending._slots.append(slot)
                if self._page_cache and (stored := self._page_cache.get(slot.key)):
                    slot.page = Page.model_validate_json(stored)
                else:
                    pending._futures[self._pool.read(address, turn, urgent=urgent)] = slot
        return pending

    def understand(
        self,
        read: ClaimPages,
        *,
        edits: Mapping[PageRef, PageEdit] | None = None,
        threshold: float | None = None,
        known_names: Sequence[str] = (),
        insured: str | None = None,
        model: "ReaderModel | None" = None,
    ) -> tuple[Reading, ModelUse | None]:
        # spaCy takes a second to import, which the pool spends on the first pages.
        from extractors.documents import read_documents

        use = None
        if self._assistant:
            reading, use = self._assistant.read(
                read.pages,
                edits=edits or {},
                threshold=threshold,
                picture=self.picture,
                known_names=known_names,
                insured=insured,
                model=model,
            )
        else:
            reading = read_documents(read.pages, edits=edits or {}, threshold=threshold, insured=insured, model=model)
        return Reading(documents=reading.documents, problems=[*read.problems, *reading.problems]), use

    def picture(self, page: ClaimPage) -> bytes:
        return self._pool.picture(page.address, page.page.turn).result()


def distinct(files: Sequence[ClaimFile]) -> list[ClaimFile]:
    """Without clutter, and with the same file twice counted once."""
    by_content: dict[str, ClaimFile] = {}
    for file in files:
        if not is_clutter(file.name):
            by_content.setdefault(file.sha256, file)
    return list(by_content.values())


@cache
def warm_up() -> None:
    with importing():
        from extractors import documents

        documents.warm_up()


@contextmanager
def importing() -> Iterator[None]:
    """Large libraries build objects that live for ever; searching them for garbage slows both start and exit."""
    gc.disable()
    try:
        yield
        gc.freeze()
    finally:
        gc.enable()


def _page_key(file: ClaimFile, address: PageAddress, turn: int | None) -> str:
    identity = ascii((READER_VERSION, file.sha256, address.members, address.number, turn))
    return hashlib.sha256(identity.encode()).hexdigest()
