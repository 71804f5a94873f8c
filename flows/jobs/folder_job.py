"""Takes claim folders in and sees each through the flow: the job behind both `run` and `batch`."""

import hashlib
import threading
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

from sqlalchemy import delete, exists, select
from sqlalchemy.orm import Session

from extractors.file_names import readable
from flows.failures import explain
from flows.jobs.folders import ClaimFolder
from flows.jobs.runner import Runner
from flows.steps.intake import Intake
from rules.model.errors import InputError
from rules.model.manifest import Manifest
from rules.model.result import Result
from rules.wording import Words
from store import audit, claims, results
from store.erasure.rows import was_erased
from store.originals import Upload
from store.statements import insert_if_absent
from store.tables.claims import Claim, Folder
from store.tables.ledger import SignOff
from store.tables.work import UnprintedResult


@dataclass(frozen=True)
class Finished:
    """A folder's result, or why it has none."""

    folder: Path
    result: Result | None = None
    error: str | None = None
    error_ru: str | None = None
    notice: Words | None = None
    """Something that the operator should know of a folder that did get its result."""


class ErasedFolder(Exception):
    """The folder's claim was erased, and only an operator's own `run` takes it in again."""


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
        self._notices: dict[int, Words] = {}
        self.waiting: dict[int, Path] = {}
        """The claims taken in and not yet reported, by key."""

    def take_in(self, folder: ClaimFolder, *, again: bool = False) -> Claim:
        """Stores the folder's originals and updates its claim. `again` asks for a result even if nothing changed."""
        manifest = folder.manifest(self._intake.catalog, self._product)
        if (first := self._ids.setdefault(manifest.id, folder.path)) != folder.path:
            raise _same_id(folder, manifest, first)
        with self._intake.store.reading() as session:
            if not again and was_erased(session, manifest.id):
                raise ErasedFolder
        uploads = [self._intake.store.originals.add_file(entry.name, entry.path) for entry in folder.uploads]
        address = address_of(folder.path)
        manifest_digest = hashlib.sha256(manifest.model_dump_json(exclude_defaults=True).encode()).hexdigest()
        with self._intake.store.writing() as session:
            notice = _follow_new_id(session, address, manifest.id, uploads)
            claim = claims.find_or_create(session, manifest, "folder")
            before = session.query(Folder).filter_by(claim_key=claim.key).first()
            was_waiting = claim.revision > 0 and claim.status == "processing" and claim.urgent
            if before and before.path != address and not again and _is_sibling(Path(before.path), Path(address)):
                raise _same_id(folder, manifest, Path(before.path))
            # A manifest that a handler corrected stands until the folder's own manifest changes.
            if (folder.manifests or self._product or notice) and (before is None or before.digest != manifest_digest):
                claims.set_manifest(session, claim, manifest, audit.SYSTEM)
            claims.mirror_folder(session, claim, uploads)
            if again or claim.status == "failed":
                claims.ask_again(claim)
            claim.urgent = was_waiting
            session.execute(delete(Folder).where((Folder.claim_key == claim.key) | (Folder.path == address)))
            session.add(Folder(path=address, claim_key=claim.key, stamp=folder.stamp, digest=manifest_digest))
            if claim.status != "done":
                insert_if_absent(session, UnprintedResult, claim_key=claim.key)
        if notice:
            self._notices[claim.key] = notice
        return claim

    def report_if_unprinted(self, claim: Claim, folder: Path) -> bool:
        """For a claim that has its result: a job may have been killed between storing that and printing it."""
        with self._intake.store.reading() as session:
            if not session.get(UnprintedResult, claim.key) or self._intake.leases.is_held(session, claim):
                return False
        self.waiting[claim.key] = folder
        self.finish(claim.key, None)
        return True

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
            if result is None:
                self._report(_failed(folder, "the claim was erased while it was being read"))
                return
            self._report(Finished(folder, result, notice=self._notices.pop(key, None)))
            with self._intake.store.writing() as session:
                session.execute(delete(UnprintedResult).filter_by(claim_key=key))


def _follow_new_id(session: Session, address: str, new_id: str, uploads: Sequence[Upload]) -> Words | None:
    """Papers copied in before their manifest, or a corrected id, leave one claim. Other papers make another."""
    known = session.get(Folder, address)
    if known is None or (claim := claims.lock(session, known.claim_key)).id == new_id:
        return None
    if {file.sha256 for file in claims.files_of(session, claim.key)}.isdisjoint(one.sha256 for one in uploads):
        return None
    old_id = claim.id
    signed = exists().where(SignOff.claim_key == claim.key)
    if session.scalar(select(signed | exists().where(Claim.id == new_id))):
        return Words(
            f"{new_id}: раньше эта папка была делом «{old_id}». Оно осталось: подписано, или новый номер занят.",
            f"{new_id}: its folder was the claim {old_id!r}, which stays: it is signed off, or the new id was in use.",
        )
    claim.id, claim.manifest = new_id, claim.manifest | {"id": new_id}
    claims.reopen(session, claim)
    audit.record(session, audit.SYSTEM, "renamed", claim.key, before=old_id)
    session.flush()
    return Words(
        f"{new_id}: дело «{old_id}» из той же папки теперь идёт под этим номером.",
        f"{new_id}: the claim {old_id!r} of the same folder now has this id.",
    )


def _is_sibling(earlier: Path, folder: Path) -> bool:
    """Two folders of one inbox would take the claim from each other every night; a renamed folder is no rival."""
    return earlier.parent == folder.parent and earlier.is_dir()


def _same_id(folder: ClaimFolder, manifest: Manifest, other: Path) -> InputError:
    name = readable(str(other))
    return folder.error(
        f"the claim id {manifest.id!r} is taken by the folder {name}",
        f"номер дела «{manifest.id}» уже занят папкой {name}",
    )
