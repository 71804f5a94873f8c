"""Claims and their files."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import count
from pathlib import PurePosixPath

from sqlalchemy import select
from sqlalchemy.orm import Session

from rules.model.manifest import Manifest
from store import audit, clock
from store.errors import Conflict, UnknownClaim
from store.originals import Upload
from store.statements import insert_if_absent
from store.tables.base import now
from store.tables.claims import Claim, File


def find(session: Session, claim_id: str) -> Claim:
    claim = None if "\0" in claim_id else session.scalar(select(Claim).where(Claim.id == claim_id))
    if claim is None:
        raise UnknownClaim(claim_id)
    return claim


def lock(session: Session, key: int, seen_revision: int | None = None) -> Claim:
    """The claim, held against other writers until the transaction ends."""
    claim = session.get_one(Claim, key, with_for_update=True, populate_existing=True)
    if seen_revision is not None and claim.revision != seen_revision:
        raise Conflict
    return claim


def find_or_create(session: Session, manifest: Manifest, origin: str) -> Claim:
    """Locked. A new claim has revision 0."""
    insert_if_absent(
        session,
        Claim,
        id=manifest.id,
        manifest=_stored(manifest),
        origin=origin,
        uploaded_on=clock.today(),
        search_text=searchable(manifest.id),
    )
    return lock(session, find(session, manifest.id).key)


def manifest_of(claim: Claim) -> Manifest:
    """The manifest as the rules need it: with the day when the latest paper arrived."""
    manifest = Manifest.model_validate(claim.manifest)
    notified_on = manifest.notified_on or manifest.received_on or claim.created_on
    received_on = max(filter(None, (manifest.received_on or claim.uploaded_on, claim.late_paper_on)))
    return manifest.model_copy(update={"received_on": received_on, "notified_on": notified_on})


def has_manifest(claim: Claim, manifest: Manifest) -> bool:
    return Manifest.model_validate(claim.manifest) == Manifest.model_validate(_stored(manifest))


def set_manifest(session: Session, claim: Claim, manifest: Manifest, actor: str) -> None:
    if has_manifest(claim, manifest):
        return
    if manifest.received_on != Manifest.model_validate(claim.manifest).received_on:
        claim.late_paper_on = None
    claim.manifest = _stored(manifest)
    reopen(session, claim)
    audit.record(session, actor, "manifest_changed", claim.key)


def files_of(session: Session, claim_key: int) -> Sequence[File]:
    """In the order they arrived, without those withdrawn."""
    in_claim = select(File).where(File.claim_key == claim_key, File.withdrawn_at.is_(None))
    return session.scalars(in_claim.order_by(File.key)).all()


def add_files(session: Session, claim: Claim, uploads: Sequence[Upload], origin: str, actor: str) -> int:
    """Adds those whose content the claim lacks, and says how many. A name that is taken gets a number."""
    present = files_of(session, claim.key)
    contents, names = {file.sha256 for file in present}, {file.name for file in present}
    new = []
    for upload in uploads:
        if upload.sha256 not in contents:
            new.append(replace(upload, name=_free_name(upload.name, names)))
            contents.add(upload.sha256)
            names.add(new[-1].name)
    if new and claim.revision:
        claim.late_paper_on = clock.today()
    _attach(session, claim, new, origin, actor)
    return len(new)


def mirror_folder(session: Session, claim: Claim, uploads: Sequence[Upload]) -> None:
    """Makes the claim's files from its folder match the folder. Those that came by other ways stay."""
    present = files_of(session, claim.key)
    taken = {file.name for file in present if file.origin != "folder"}
    wanted = [replace(upload, name=_free_name(upload.name, taken)) for upload in uploads]
    mirrored = {Upload(file.name, file.sha256, file.size): file for file in present if file.origin == "folder"}
    gone = [file for upload, file in mirrored.items() if upload not in wanted]
    for file in gone:
        file.withdrawn_at = now()
    if gone:
        reopen(session, claim)
        audit.record(session, audit.SYSTEM, "files_withdrawn", claim.key, files=[file.name for file in gone])
    _attach(session, claim, [upload for upload in wanted if upload not in mirrored], "folder", audit.SYSTEM)


def reopen(session: Session, claim: Claim) -> None:
    """Marks the claim as changed and in need of a new result. A handler's sign-off was for what it was before."""
    claim.revision += 1
    claim.status, claim.error, claim.urgent = "processing", None, True
    if claim.closed_at:
        claim.closed_at = claim.closed_by = None
        audit.record(session, audit.SYSTEM, "reopened", claim.key)


def ask_again(claim: Claim) -> None:
    """Queues an unchanged claim for a new result, unless a handler has closed it."""
    if not claim.closed_at:
        claim.status, claim.error, claim.urgent = "processing", None, True


def mark_failed(session: Session, key: int, error: str) -> None:
    claim = lock(session, key)
    if claim.status != "done":
        claim.status, claim.error = "failed", error
        audit.record(session, audit.SYSTEM, "failed", key, error=error)


def searchable(text: str) -> str:
    """Folded here, because SQLite folds the case of Latin letters only."""
    return text.casefold().replace("ё", "е")


def _attach(session: Session, claim: Claim, uploads: Sequence[Upload], origin: str, actor: str) -> None:
    if not uploads and claim.revision:
        return
    reopen(session, claim)
    claim.uploaded_on = clock.today()
    for upload in uploads:
        session.add(File(claim_key=claim.key, origin=origin, revision=claim.revision, **vars(upload)))
    audit.record(session, actor, "files_added", claim.key, files=[upload.name for upload in uploads])


def _free_name(name: str, taken: set[str]) -> str:
    if name not in taken:
        return name
    suffix = PurePosixPath(name).suffix
    numbered = (f"{name.removesuffix(suffix)} ({number}){suffix}" for number in count(2))
    return next(candidate for candidate in numbered if candidate not in taken)


def _stored(manifest: Manifest) -> dict[str, object]:
    return manifest.model_dump(mode="json", by_alias=True, exclude_unset=True)
