"""Claims and their files."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from datetime import date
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

NOT_ERASED = Claim.status != "erased"
"""An erased claim keeps a nameless row, for its payments and its journal to point at."""
_LOOKALIKES = str.maketrans("abcehkmoptxyё‐‑‒–—−", "авсенкмортхуе------")


def find(session: Session, claim_id: str) -> Claim:
    claim = None if "\0" in claim_id else session.scalar(select(Claim).where(Claim.id == claim_id))
    if claim is None or claim.status == "erased":
        raise UnknownClaim(claim_id)
    return claim


def lock(session: Session, key: int, seen_revision: int | None = None) -> Claim:
    """The claim, held against other writers until the transaction ends."""
    claim = session.get_one(Claim, key, with_for_update=True, populate_existing=True)
    if claim.status == "erased":
        raise UnknownClaim(claim.id)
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
        received_on=manifest.received_on or clock.today(),
        **_findable(manifest),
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
        for file in _held(session, claim.key):
            file.late = False
    before, claim.manifest = claim.manifest, _stored(manifest)
    claim.received_on = manifest_of(claim).received_on
    for column, value in _findable(manifest).items():
        setattr(claim, column, value)
    reopen(session, claim)
    audit.record(session, actor, "manifest_changed", claim.key, before=before, after=claim.manifest)


def files_of(session: Session, claim_key: int) -> Sequence[File]:
    """In the order they arrived, without those withdrawn or set aside."""
    return [file for file in _held(session, claim_key) if file.set_aside_why is None]


def files_set_aside(session: Session, claim_key: int) -> Sequence[File]:
    return [file for file in _held(session, claim_key) if file.set_aside_why is not None]


def set_aside(session: Session, claim: Claim, file: File, why: str) -> None:
    """The file then counts for nothing, and sending it again does not bring it back."""
    file.set_aside_why = why
    _date_by_files(session, claim)
    reopen(session, claim)


def bring_back(session: Session, claim: Claim, file: File) -> None:
    file.set_aside_why = None
    _date_by_files(session, claim)
    reopen(session, claim)


def note_unopened(session: Session, claim: Claim, names: Collection[str]) -> None:
    """A file that will not open brought no paper, so it does not move the day of receipt."""
    changed = [file for file in files_of(session, claim.key) if file.will_not_open != (file.name in names)]
    for file in changed:
        file.will_not_open = file.name in names
    if changed:
        _date_by_files(session, claim)


def arrivals(claim: Claim, files: Sequence[File]) -> dict[str, date]:
    """The day on which each file reached the insurer, which the manifest may know to be before its upload."""
    stated = Manifest.model_validate(claim.manifest).received_on or date.max
    return {file.name: _day_of(file) if file.late else min(_day_of(file), stated) for file in files}


def add_files(session: Session, claim: Claim, uploads: Sequence[Upload], origin: str, actor: str) -> int:
    """Adds those whose content the claim lacks, and says how many. A name that is taken gets a number."""
    present = _held(session, claim.key)
    contents, names = {file.sha256 for file in present}, {file.name for file in present}
    new = []
    for upload in uploads:
        if upload.sha256 not in contents:
            new.append(replace(upload, name=_free_name(upload.name, names)))
            contents.add(upload.sha256)
            names.add(new[-1].name)
    _attach(session, claim, new, origin, actor, late=claim.revision > 0)
    return len(new)


def mirror_folder(session: Session, claim: Claim, uploads: Sequence[Upload]) -> None:
    """Makes the claim's files from its folder match the folder. Those that came by other ways stay."""
    present, aside = files_of(session, claim.key), files_set_aside(session, claim.key)
    taken = {file.name for file in present if file.origin != "folder"} | {file.name for file in aside}
    unwanted = {file.sha256 for file in aside}
    wanted = [replace(one, name=_free_name(one.name, taken)) for one in uploads if one.sha256 not in unwanted]
    mirrored = {Upload(file.name, file.sha256, file.size): file for file in present if file.origin == "folder"}
    gone = [file for upload, file in mirrored.items() if upload not in wanted]
    for file in gone:
        file.withdrawn_at = now()
    if gone:
        reopen(session, claim)
        audit.record(session, audit.SYSTEM, "files_withdrawn", claim.key, files=[file.name for file in gone])
    _attach(session, claim, [upload for upload in wanted if upload not in mirrored], "folder", audit.SYSTEM)


def reopen(session: Session, claim: Claim) -> None:
    """Marks the claim as changed and in need of a new result. A paid claim stays closed until that says otherwise."""
    claim.revision += 1
    claim.status, claim.error, claim.urgent = "processing", None, True
    if claim.outcome != "pay":
        lift_sign_off(session, claim)


def lift_sign_off(session: Session, claim: Claim) -> None:
    if claim.closed_at:
        claim.closed_at = claim.closed_by = None
        audit.record(session, audit.SYSTEM, "reopened", claim.key)


def ask_again(claim: Claim) -> None:
    """Queues an unchanged claim for a new result, unless it is closed and nothing in it is left unread."""
    if not claim.closed_at or claim.status == "failed":
        claim.status, claim.error, claim.urgent = "processing", None, True


def mark_failed(session: Session, key: int, error: str) -> bool:
    """False when it has got a result meanwhile, or has been erased."""
    claim = session.get_one(Claim, key, with_for_update=True)
    if claim.status in ("done", "erased"):
        return False
    claim.status, claim.error = "failed", error
    audit.record(session, audit.SYSTEM, "failed", key, error=error)
    return True


def searchable(text: str) -> str:
    """Folded here, because SQLite folds the case of Latin letters only. Letters that look alike are one."""
    return text.casefold().translate(_LOOKALIKES)


def _findable(manifest: Manifest) -> dict[str, str | None]:
    """What lists and searches show of a claim before its result says more."""
    insured, number = (manifest.policy.insured.name, manifest.policy.number) if manifest.policy else (None, None)
    words = " ".join(filter(None, (manifest.id, number, insured)))
    return {"insured": insured, "policy_number": number, "search_text": searchable(words)}


def _held(session: Session, claim_key: int) -> Sequence[File]:
    in_claim = select(File).where(File.claim_key == claim_key, File.withdrawn_at.is_(None))
    return session.scalars(in_claim.order_by(File.key)).all()


def _day_of(file: File) -> date:
    return clock.local(file.added_at).date()


def _date_by_files(session: Session, claim: Claim) -> None:
    counted = [file for file in files_of(session, claim.key) if not file.will_not_open]
    claim.uploaded_on = max(map(_day_of, counted), default=claim.created_on)
    claim.late_paper_on = max((_day_of(file) for file in counted if file.late), default=None)
    claim.received_on = manifest_of(claim).received_on


def _attach(
    session: Session, claim: Claim, uploads: Sequence[Upload], origin: str, actor: str, *, late: bool = False
) -> None:
    if not uploads and claim.revision:
        return
    reopen(session, claim)
    for upload in uploads:
        session.add(File(claim_key=claim.key, origin=origin, revision=claim.revision, late=late, **vars(upload)))
    _date_by_files(session, claim)
    audit.record(session, actor, "files_added", claim.key, files=[upload.name for upload in uploads])


def _free_name(name: str, taken: set[str]) -> str:
    if name not in taken:
        return name
    suffix = PurePosixPath(name).suffix
    numbered = (f"{name.removesuffix(suffix)} ({number}){suffix}" for number in count(2))
    return next(candidate for candidate in numbered if candidate not in taken)


def _stored(manifest: Manifest) -> dict[str, object]:
    return manifest.model_dump(mode="json", by_alias=True, exclude_unset=True)
