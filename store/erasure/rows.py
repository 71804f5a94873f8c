"""The erasure's transaction. The claim's row stays as a tombstone, since the ledger points at it."""

import re
import secrets

from sqlalchemy import delete, exists, select, update
from sqlalchemy.orm import Session

from store import audit, claims, policies
from store.erasure import holds
from store.ledger import entries
from store.matching.subject import Hasher
from store.statements import insert_if_absent
from store.tables.base import Base, now
from store.tables.claims import AuditEntry, Claim, File
from store.tables.erasure import DiscardedOriginal, Erasure
from store.tables.ledger import Signature, SignOff, SpotCheck
from store.tables.marks import StoredMark
from store.tables.policies import RegisteredPolicy
from store.tables.work import CacheEntry

# A table that names a claim loses its rows unless it is listed here, so a new one is erased without being remembered.
_KEPT = {table.__tablename__ for table in (Erasure, Signature, SignOff, SpotCheck, StoredMark)}
_SEARCH_DETAILS = ("query", "policy")
_TELLING_WORD = re.compile(r"\w{3,}")


def erase_rows(session: Session, key: int, actor: str, seen_revision: int | None = None) -> None:
    """Raises OnHold. Files and the database's free pages are for `store.erasure.traces`."""
    entries.hold(session)
    claim = claims.lock(session, key, seen_revision)
    if holds.of(session, key):
        raise holds.OnHold
    erasure = Erasure(claim_key=key, id_digest=_digest(session, claim.id), actor=actor, stage="removing")
    session.add(erasure)
    session.flush()
    contents = set(session.scalars(select(File.sha256).filter_by(claim_key=key)))
    for table in reversed(Base.metadata.sorted_tables):
        if "claim_key" in table.c and table.name not in _KEPT:
            session.execute(delete(table).where(table.c.claim_key == key))
    session.execute(delete(StoredMark).filter_by(claim_key=key, sign_off_key=None))
    session.execute(update(SpotCheck).filter_by(claim_key=key).values(note=None))
    _discard_files(session, contents)
    _forget_searches(session, claim)
    _forget_policy(session, claim)
    _make_tombstone(claim, actor)
    audit.record(session, actor, "erased", key)
    erasure.stage = "removed"


def was_erased(session: Session, claim_id: str) -> bool:
    """Whether a claim with this id was erased, and no other has taken the id since."""
    erased = exists().where(Erasure.id_digest == _digest(session, claim_id))
    return bool(session.scalar(select(erased & ~exists().where(Claim.id == claim_id))))


def _digest(session: Session, claim_id: str) -> str:
    return Hasher(session)("claim", claim_id)


def _discard_files(session: Session, contents: set[str]) -> None:
    unshared = contents - set(session.scalars(select(File.sha256).where(File.sha256.in_(contents))))
    session.execute(delete(CacheEntry).where(CacheEntry.source.in_(unshared) | CacheEntry.source.is_(None)))
    for sha256 in unshared:
        insert_if_absent(session, DiscardedOriginal, sha256=sha256)


def _forget_searches(session: Session, claim: Claim) -> None:
    """A search belongs to no claim. It loses its words if any of them would find this one."""
    for name in _SEARCH_DETAILS:
        asked = AuditEntry.details[name].as_string()
        for entry in session.scalars(select(AuditEntry).where(AuditEntry.claim_key.is_(None), asked.is_not(None))):
            words = _TELLING_WORD.findall(claims.searchable(str(entry.details[name])))
            if any(word in claim.search_text for word in words):
                entry.details = entry.details | {name: None}
    session.flush()


def _forget_policy(session: Session, claim: Claim) -> None:
    if not claim.policy_number or not policies.find(session, claim.policy_number):
        return
    number = policies.folded(claim.policy_number)
    others = select(Claim.policy_number).where(Claim.key != claim.key, Claim.policy_number.is_not(None)).distinct()
    if all(policies.folded(str(other)) != number for other in session.scalars(others)):
        session.execute(delete(RegisteredPolicy).filter_by(folded_number=number))


def _make_tombstone(claim: Claim, actor: str) -> None:
    for column in Base.metadata.tables[Claim.__tablename__].columns:
        if column.nullable:
            setattr(claim, column.name, None)
    # An id may be a folder named after a person.
    claim.id = f"erased-{claim.key}-{secrets.token_hex(3)}"
    claim.manifest, claim.search_text, claim.status, claim.version = {"id": claim.id}, "", "erased", 0
    claim.closed_at, claim.closed_by, claim.revision = now(), actor, claim.revision + 1
