"""Takes claim folders in and sees each through the flow: the job behind both `run` and `batch`."""

import hashlib
import threading
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from sqlalchemy import delete

from extractors.file_names import readable
from flows.failures import explain
from flows.jobs.folders import ClaimFolder
from flows.jobs.runner import Runner
from flows.steps.intake import Intake
from rules.model.errors import InputError
from rules.model.manifest import Manifest
from rules.model.result import Result
from store import audit, claims, results
from store.tables.claims import Claim, Folder


@dataclass(frozen=True)
class Finished:
    """A folder's result, or why it has none."""

    folder: Path
    result: Result | None = None
    error: str | None = None
    error_ru: str | None = None


def failure(folder: Path, error: Exception) -> Finished:
    if isinstance(error, InputError):
        return Finished(folder, error=str(error), error_ru=error.ru)
    return _failed(folder, explain(error))


def _failed(folder: Path, cause: str) -> Finished:
    name = readable(str(folder))
    return Finished(folder, error=cause if cause.startswith(name) else f"{name}: {cause}")


def address_of(folder: Path) -> str:
    return readable(str(folder.resolve()))


class FolderJob:
    def __init__(self, intake: Intake, report: Callable[[Finished], None], product: str | None = None) -> None:
        self._intake = intake
        self._report = report
        self._product = product
        self._reporting = threading.Lock()
        self._ids: dict[str, Path] = {}
        self.waiting: dict[int, Path] = {}
        """The claims taken in and not yet reported, by key."""

    def take_in(self, folder: ClaimFolder, *, again: bool = False) -> Claim:
        """Stores the folder's originals and updates its claim. `again` asks for a result even if nothing changed."""
        manifest = folder.manifest(self._intake.catalog, self._product)
        if (first := self._ids.setdefault(manifest.id, folder.path)) != folder.path:
            raise _same_id(folder, manifest, first)
        uploads = [self._intake.store.originals.add_file(entry.name, entry.path) for entry in folder.uploads]
        address = address_of(folder.path)
        manifest_digest = hashlib.sha256(manifest.model_dump_json(exclude_defaults=True).encode()).hexdigest()
        with self._intake.store.writing() as session:
            claim = claims.find_or_create(session, manifest, "folder")
            before = session.query(Folder).filter_by(claim_key=claim.key).first()
            was_waiting = claim.revision > 0 and claim.status == "processing" and claim.urgent
            if before and before.path != address and not again and _is_sibling(Path(before.path), Path(address)):
                raise _same_id(folder, manifest, Path(before.path))
            # A manifest that a handler corrected stands until the folder's own manifest changes.
            if (folder.manifests or self._product) and (before is None or before.digest != manifest_digest):
                claims.set_manifest(session, claim, manifest, audit.SYSTEM)
            claims.mirror_folder(session, claim, uploads)
            if again or claim.status == "failed":
                claims.ask_again(claim)
            claim.urgent = was_waiting
            session.execute(delete(Folder).where((Folder.claim_key == claim.key) | (Folder.path == address)))
            session.add(Folder(path=address, claim_key=claim.key, stamp=folder.stamp, digest=manifest_digest))
        return claim

    def queue(self, claim: Claim, folder: Path, runner: Runner) -> None:
        self.waiting[claim.key] = folder
        runner.head_start(claim.key)

    def run(self, runner: Runner) -> None:
        """What is still `waiting` afterwards was in other hands."""
        self._intake.on_finished = self.finish
        if self.waiting:
            runner.run(list(self.waiting))

    def finish(self, key: int, error: str | None) -> None:
        with self._reporting:
            folder = self.waiting.pop(key)
            if error:
                self._report(_failed(folder, error))
                return
            with self._intake.store.reading() as session:
                result = results.latest(session, session.get_one(Claim, key))
            self._report(Finished(folder, result))


def _is_sibling(earlier: Path, folder: Path) -> bool:
    """Two folders of one inbox would take the claim from each other every night; a renamed folder is no rival."""
    return earlier.parent == folder.parent and earlier.is_dir()


def _same_id(folder: ClaimFolder, manifest: Manifest, other: Path) -> InputError:
    name = readable(str(other))
    return folder.error(
        f"the claim id {manifest.id!r} is taken by the folder {name}",
        f"номер дела «{manifest.id}» уже занят папкой {name}",
    )
