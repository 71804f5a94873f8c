"""A claim as of one moment, read in one transaction."""

from collections.abc import Sequence
from dataclasses import dataclass
from hashlib import blake2s
from typing import Annotated

from fastapi import Path
from sqlalchemy.orm import Session

from desk.web.access import Form
from desk.web.errors import erased, malformed, not_found
from rules.model.evidence import PageRef
from rules.model.manifest import Manifest, Policy
from rules.model.result import Result
from store import actions, claims, results
from store.database import Store
from store.errors import Conflict
from store.tables.claims import Claim, Event, File

Key = Annotated[int, Path(ge=1, lt=2**31)]


@dataclass(frozen=True)
class Snapshot:
    claim: Claim
    manifest: Manifest
    result: Result | None
    files: Sequence[File]
    in_force: list[tuple[Event, actions.Action]]
    policy: Policy | None
    """The manifest's own, or else the register's that the result used."""


@dataclass(frozen=True)
class Seen:
    """The state of the claim on the page that a form came from."""

    revision: int
    version: int

    @classmethod
    def of(cls, form: Form) -> "Seen":
        return cls(whole_number(form, "revision"), whole_number(form, "version"))

    def is_current(self, claim: Claim) -> bool:
        return (claim.revision, claim.version) == (self.revision, self.version)

    def lock(self, session: Session, key: int) -> Claim:
        """Raises Conflict. A late paper raises the revision before its result exists, so both are compared."""
        claim = claims.lock(session, key)
        if not self.is_current(claim):
            raise Conflict
        return claim


def page_id(ref: PageRef) -> str:
    """Names a page in URLs and forms, where its file's name, which may be a surname, must not stand."""
    return blake2s(ascii((ref.file, ref.page)).encode(), digest_size=8).hexdigest()


def whole_number(form: Form, name: str) -> int:
    text = form.get(name, "")
    if not (text.isascii() and text.isdigit() and len(text) < 10):
        raise malformed()
    return int(text)


def existing(session: Session, key: int) -> Claim:
    if (claim := session.get(Claim, key)) is None:
        raise not_found()
    if claim.status == "erased":
        raise erased()
    return claim


def load(store: Store, key: int) -> Snapshot:
    with store.reading() as session:
        claim = existing(session, key)
        manifest = claims.manifest_of(claim)
        used, result = results.version_of(session, key, claim.version) if claim.version else (manifest, None)
        return Snapshot(
            claim,
            manifest,
            result,
            claims.files_of(session, key),
            actions.in_force(session, key),
            manifest.policy or used.policy,
        )
