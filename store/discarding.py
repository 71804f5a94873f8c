"""Deletes the originals that an erasure left to no claim, without robbing an upload of the same file."""

from datetime import timedelta

from sqlalchemy import func, select
from sqlalchemy.orm import Session

from store.errors import StoreError
from store.originals import Originals
from store.tables.base import now
from store.tables.claims import File
from store.tables.erasure import DiscardedOriginal, Erasure

_POSTGRES_LOCK = 0x66696C6573
_LONGEST_UPLOAD = timedelta(days=1)


def delete_discarded(session: Session, originals: Originals) -> None:
    if not (discarded := session.scalars(select(DiscardedOriginal)).all()):
        return
    _keep_uploads_apart(session, deleting=True)
    for original in discarded:
        if not session.scalar(select(File.key).filter_by(sha256=original.sha256).limit(1)):
            originals.remove(original.sha256)
        session.delete(original)


def check_new_files(session: Session, originals: Originals) -> None:
    """A file is stored before its row, and an erasure may delete it in between. Then the upload must fail."""
    if not (files := [row for row in session.new if isinstance(row, File)]):
        return
    _keep_uploads_apart(session, deleting=False)
    lately = (Erasure.at > now() - _LONGEST_UPLOAD) | (Erasure.stage != "overwritten")
    erasing = session.scalar(select(Erasure.claim_key).where(lately).limit(1))
    if erasing and not all(originals.holds(file.sha256) for file in files):
        raise StoreError("A file was erased with another claim while it was being stored. Send it again.")


def _keep_uploads_apart(session: Session, *, deleting: bool) -> None:
    # SQLite has one writer at a time anyway.
    if session.get_bind().dialect.name == "postgresql":
        lock = func.pg_advisory_xact_lock if deleting else func.pg_advisory_xact_lock_shared
        session.execute(select(lock(_POSTGRES_LOCK)))
