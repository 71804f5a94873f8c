"""The steps of one claim's intake, as plain functions that run without Prefect."""

import os
import threading
from collections.abc import Callable, Sequence
from contextlib import ExitStack, suppress
from dataclasses import dataclass
from typing import Self

from sqlalchemy.exc import DBAPIError

from extractors.file_names import natural_order
from extractors.learning.model import ReaderModel
from extractors.llm.settings import LlmSettings
from extractors.pool import PagePool
from extractors.reading import ClaimFile, ClaimPages, ClaimReader, PendingPages, distinct
from flows.settings import FlowSettings
from flows.steps.chosen_model import ChosenModel
from flows.steps.corrections import Corrections, replay
from flows.steps.deciding import Decider
from flows.steps.imprints import imprints_of
from flows.steps.meter import Meter
from rules.loading.catalog import load_catalog
from rules.model.evidence import Reading
from rules.model.manifest import Manifest
from rules.model.result import ModelUse, Result
from store import actions, announcements, claims, results
from store.database import Store
from store.errors import Conflict
from store.ledger import entries
from store.tables.claims import Claim, File
from store.work.cache import Cache
from store.work.leases import Leases


@dataclass(frozen=True)
class Inputs:
    """All that a result is made from, as of one revision of the claim."""

    revision: int
    manifest: Manifest
    files: Sequence[File]
    corrections: Corrections


class Intake:
    """One per process, shared by its threads: the store, the products, and the processes that read pages."""

    def __init__(self, store: Store, settings: FlowSettings | None = None) -> None:
        self.store = store
        self.settings = settings or FlowSettings()
        self.catalog = load_catalog(self.settings.products)
        self.decider = Decider(self.catalog, self.settings)
        self.model = ChosenModel(store)
        self.meter = Meter()
        self.on_finished: Callable[[int, str | None], None] = lambda key, error: None
        """Called with a claim's key, and the error if it got no result, when this process is through with it."""
        self.errors: dict[int, str] = {}
        """Why a claim's latest attempt failed. Kept here because the words must not pass through Prefect."""
        self.claims_at_once = (os.cpu_count() or 1) + 2
        self.stopping = False
        self._llm = LlmSettings()
        self._resources = ExitStack()
        self.leases = Leases(store, self.settings.lease_seconds)
        self._resources.callback(self.leases.close)
        self._lock = threading.Lock()
        self._reader: ClaimReader | None = None
        self._started: dict[int, tuple[int, PendingPages]] = {}
        self._read: dict[int, tuple[int, ClaimPages]] = {}

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *error: object) -> None:
        self.stopping = True
        self._resources.close()

    @property
    def reader(self) -> ClaimReader:
        """Starts the reading processes on first use."""
        with self._lock:
            if self._reader is None:
                self._reader = ClaimReader(
                    self._resources.enter_context(PagePool()),
                    llm=self._llm,
                    page_cache=Cache(self.store, "page"),
                    reply_cache=Cache(self.store, "llm"),
                )
            return self._reader

    def check_product(self, product: str | None) -> None:
        """Raises InputError when the command line names a product that the catalog lacks."""
        if product:
            self.catalog.check(Manifest(id="-", product=product), "--product")

    def inputs(self, key: int) -> Inputs:
        with self.store.reading() as session:
            claim = session.get_one(Claim, key)
            corrections = replay(action for _, action in actions.in_force(session, key))
            return Inputs(claim.revision, claims.manifest_of(claim), claims.files_of(session, key), corrections)

    def head_start(self, key: int, *, urgent: bool = False) -> PendingPages:
        """Sends the claim's pages to the pool now, so that they are read while its flow starts."""
        inputs = self.inputs(key)
        pending = self._start(inputs, urgent)
        self._started[key] = inputs.revision, pending
        return pending

    def read_pages(self, key: int, *, urgent: bool = False) -> ClaimPages:
        """Every page of the claim. Those read before come from the store."""
        inputs = self.inputs(key)
        revision, pending = self._started.pop(key, (None, None))
        with self.meter.timing("pages"):
            read = pending.wait() if pending else None
            if read is None or revision != inputs.revision:
                read = self._start(inputs, urgent).wait()
        self._read[key] = inputs.revision, read
        return read

    def decide(self, key: int, *, urgent: bool = False) -> Result:
        """Finds the documents and facts, decides, and stores the result. Starts over if the claim changes meanwhile."""
        while True:
            inputs = self.inputs(key)
            revision, read = self._read.pop(key, (None, None))
            if read is None or revision != inputs.revision:
                read = self._start(inputs, urgent).wait()
            model = self.model.now()
            reading, use = self._understand(inputs, read, model)
            imprints = imprints_of(reading.documents, read.pages)
            with suppress(Conflict), self.meter.timing("rules"), self.store.writing() as session:
                entries.hold(session)
                claim = claims.lock(session, key, inputs.revision)
                decided = self.decider.from_reading(session, claim, reading, imprints, use)
                decided.result.reader = model.name
                self.decider.save(session, claim, decided)
                # A signed result stands.
                return (results.latest(session, claim) if claim.closed_at else None) or decided.result

    def finish(self, key: int, error: str | None) -> None:
        self.errors.pop(key, None)
        self._read.pop(key, None)
        if self.stopping and error:
            # We cut the claim short ourselves. It stays `processing` for the next start.
            return
        # On a full disk even this fails. The claim then stays `processing`, which the next run also picks up.
        with suppress(DBAPIError):
            with self.store.writing() as session:
                if error and claims.mark_failed(session, key, error) and self.settings.announces("failure"):
                    announcements.add(session, key, "failure")
                self.meter.store(session, failed=error is not None)
            self.leases.release(key)
        self.on_finished(key, error)

    def pages_of(self, inputs: Inputs) -> ClaimPages:
        """Keeps nothing in memory."""
        return self._start(inputs, urgent=False).wait()

    def claim_files(self, files: Sequence[File]) -> list[ClaimFile]:
        """A folder's files by name, whenever each came, so the answer does not depend on the nights they arrived."""
        # Of two copies the earlier stays, since handlers' corrections name its pages.
        kept = distinct([ClaimFile(file.name, self.store.originals.path(file.sha256), file.sha256) for file in files])
        in_folder = {file.name for file in files if file.origin == "folder"}
        from_folder = sorted((file for file in kept if file.name in in_folder), key=lambda f: natural_order(f.name))
        return [*from_folder, *(file for file in kept if file.name not in in_folder)]

    def _understand(self, inputs: Inputs, read: ClaimPages, model: ReaderModel) -> tuple[Reading, ModelUse | None]:
        policy, names = inputs.manifest.policy, []
        if policy:
            names = [policy.insured.name, policy.beneficiary, *(one.name for one in policy.beneficiaries)]
        with self.meter.timing("facts"):
            reading, use = self.reader.understand(
                read,
                edits=inputs.corrections.edits,
                known_names=list(filter(None, names)),
                insured=policy.insured.name if policy else None,
                model=model,
            )
        self.meter.count_model_use(use)
        return inputs.corrections.applied_to(reading), use

    def _start(self, inputs: Inputs, urgent: bool) -> PendingPages:
        return self.reader.start(self.claim_files(inputs.files), turns=inputs.corrections.turns, urgent=urgent)
