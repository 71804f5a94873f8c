"""Puts a received upload into a new or an existing claim, so that sending it twice is the same as sending it once."""

import hashlib
from dataclasses import dataclass
from typing import Literal, TypeAlias

from fastapi import Request
from sqlalchemy.orm import Session
from starlette.concurrency import run_in_threadpool

from desk.http.dependencies import intake_of, store_of, uploads_of
from desk.http.errors import Rejected, bad_manifest
from desk.http.receiving import Received, SentFile, SentManifest
from extractors.file_names import natural_order
from rules.loading.manifests import parse_manifest
from rules.model.errors import InputError
from rules.model.manifest import Manifest
from store import claims, clock
from store.database import Store
from store.errors import UnknownClaim
from store.originals import Upload
from store.tables.claims import Claim

Origin: TypeAlias = Literal["api", "desk"]

_NO_ID = "(no id)"
_LONGEST_ID = 200


@dataclass(frozen=True)
class Filed:
    key: int
    id: str
    created: bool
    files_added: int
    """Without those that the claim already had."""


async def file_upload(
    request: Request, received: Received, *, actor: str, origin: Origin, claim_id: str | None = None
) -> Filed:
    """With no `claim_id`, the manifest's id or else the content names the claim. Raises Rejected or UnknownClaim.

    On return the files are on disk, the claim is committed, and its flow has been asked for.
    """
    return await run_in_threadpool(_file_upload, request, received, actor, origin, claim_id)


def replace_manifest(request: Request, claim_id: str, sent: SentManifest, *, actor: str) -> Filed:
    """Raises Rejected or UnknownClaim."""
    manifest = _parsed(request, sent, claim_id)
    with store_of(request).writing() as session:
        claim = claims.lock(session, claims.find(session, claim_id).key)
        claims.set_manifest(session, claim, manifest, actor)
        _retry_if_failed(claim)
    _start(request, claim)
    return Filed(claim.key, claim.id, created=False, files_added=0)


def _file_upload(request: Request, received: Received, actor: str, origin: Origin, claim_id: str | None) -> Filed:
    store = store_of(request)
    stated = _only_manifest([_parsed(request, sent, claim_id) for sent in received.manifests])
    if not received.files:
        raise Rejected(422, "no_files", "files", "send at least one file", "приложите хотя бы один файл")
    manifest = stated or Manifest(id=claim_id or _NO_ID)
    named = claim_id is not None or manifest.id != _NO_ID
    must_match = stated if named else None
    if named:
        _check_before_storing(store, manifest.id, must_match, must_exist=claim_id is not None)
    uploads = _stored(store, received.files, origin)
    if not named:
        manifest = manifest.model_copy(update={"id": _id_from_content(manifest, uploads)})
    with store.writing() as session:
        claim = claims.find_or_create(session, manifest, origin)
        _check_same_manifest(claim, must_match)
        created = claim.revision == 0
        added = claims.add_files(session, claim, uploads, origin, actor)
        _retry_if_failed(claim)
    _start(request, claim)
    return Filed(claim.key, claim.id, created, added)


def _parsed(request: Request, sent: SentManifest, claim_id: str | None) -> Manifest:
    try:
        manifest = parse_manifest(sent.data, sent.name, default_id=claim_id or _NO_ID, today=clock.today())
        intake_of(request).catalog.check(manifest, sent.name)
    except InputError as error:
        raise bad_manifest(error) from None
    if claim_id is not None and manifest.id != claim_id:
        raise _bad_id("is not the id of this claim", "номер в манифесте не совпадает с номером дела")
    if claim_id is None and len(manifest.id) > _LONGEST_ID:
        raise _bad_id(f"is longer than {_LONGEST_ID} characters", f"номер длиннее {_LONGEST_ID} знаков")
    if manifest.id in (".", ".."):
        raise _bad_id("cannot stand in an address", "такой номер нельзя указать в адресе")
    return manifest


def _bad_id(cause: str, cause_ru: str) -> Rejected:
    return Rejected(422, "bad_manifest", "manifest.id", cause, cause_ru)


def _only_manifest(manifests: list[Manifest]) -> Manifest | None:
    if any(manifest != manifests[0] for manifest in manifests):
        cause = "the upload holds two manifests that differ (a claim.json among the files is one)"
        raise Rejected(422, "bad_manifest", "manifest", cause, "в загрузке два разных манифеста")
    return manifests[0] if manifests else None


def _check_before_storing(store: Store, claim_id: str, manifest: Manifest | None, *, must_exist: bool) -> None:
    """Originals are never deleted, so those of an upload that will be rejected must not get there."""
    with store.reading() as session:
        if claim := _find(session, claim_id, must_exist):
            _check_same_manifest(claim, manifest)


def _find(session: Session, claim_id: str, must_exist: bool) -> Claim | None:
    try:
        return claims.find(session, claim_id)
    except UnknownClaim:
        if must_exist:
            raise
        return None


def _check_same_manifest(claim: Claim, manifest: Manifest | None) -> None:
    if manifest and not claims.has_manifest(claim, manifest):
        raise Rejected(
            409,
            "manifest_differs",
            "manifest.id",
            "a claim with this id has another manifest: use a new id, or replace it by PUT /api/claims/{id}/manifest",
            "дело с таким номером уже есть, и данные в нём другие: укажите другой номер или измените данные в деле",
        )


def _stored(store: Store, files: list[SentFile], origin: Origin) -> list[Upload]:
    # A system sends pages in their order. A browser sends them in the order in which they happened to be clicked.
    if origin == "desk":
        files = sorted(files, key=lambda file: natural_order(file.name))
    return [store.originals.add(file.name, file.open()) for file in files]


def _id_from_content(manifest: Manifest, uploads: list[Upload]) -> str:
    content = manifest.model_dump_json(exclude_defaults=True), sorted({upload.sha256 for upload in uploads})
    return f"c-{hashlib.sha256(ascii(content).encode()).hexdigest()[:16]}"


def _retry_if_failed(claim: Claim) -> None:
    if claim.status == "failed":
        claims.ask_again(claim)


def _start(request: Request, claim: Claim) -> None:
    if claim.status == "processing":
        uploads_of(request).submit(claim.key)
