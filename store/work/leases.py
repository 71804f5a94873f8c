"""Keeps two processes off one claim, and frees the claims of a process that died.

A lease only saves work: a result is stored against the revision it was made from, so work done twice does no harm.
"""

import fcntl
import logging
import threading
import uuid
from contextlib import suppress
from datetime import timedelta

from sqlalchemy import delete, update
from sqlalchemy.exc import DBAPIError
from sqlalchemy.orm import Session

from store.database import Store
from store.tables.base import now
from store.tables.claims import Claim
from store.tables.work import Holder

_log = logging.getLogger(__name__)


class Leases:
    """A holder on this machine is known dead once its lock file is free; one elsewhere, when its heartbeat stops."""

    def __init__(self, store: Store, seconds: float) -> None:
        self._store = store
        self._term = timedelta(seconds=seconds)
        self._name = uuid.uuid4().hex
        self._folder = store.home / "holders"
        self._folder.mkdir(exist_ok=True)
        self._lock_file = (self._folder / self._name).open("w")
        fcntl.flock(self._lock_file, fcntl.LOCK_EX)
        self._closing = threading.Event()
        self._beat()
        self._heart = threading.Thread(target=self._keep_beating, name="lease-heartbeat", daemon=True)
        self._heart.start()

    def take(self, key: int) -> bool:
        """False when the claim needs no work or somebody else is doing it."""
        with self._store.writing() as session:
            claim = session.get_one(Claim, key, with_for_update=True)
            if claim.status in ("done", "erased") or self.is_held(session, claim):
                return False
            claim.holder, claim.status, claim.error = self._name, "processing", None
            return True

    def release(self, key: int) -> None:
        with self._store.writing() as session:
            session.execute(update(Claim).filter_by(key=key, holder=self._name).values(holder=None))

    def is_held(self, session: Session, claim: Claim) -> bool:
        """By another live process."""
        holder = session.get(Holder, claim.holder) if claim.holder not in (None, self._name) else None
        if holder is None or holder.expires_at < now():
            return False
        try:
            with (self._folder / holder.name).open() as lock_file:
                fcntl.flock(lock_file, fcntl.LOCK_SH | fcntl.LOCK_NB)
        except (FileNotFoundError, BlockingIOError):
            return True
        return False

    def close(self) -> None:
        self._closing.set()
        self._heart.join()
        with suppress(DBAPIError), self._store.writing() as session:
            session.execute(delete(Holder).where((Holder.name == self._name) | (Holder.expires_at < now())))
        self._lock_file.close()
        (self._folder / self._name).unlink(missing_ok=True)

    def _beat(self) -> None:
        with self._store.writing() as session:
            session.merge(Holder(name=self._name, expires_at=now() + self._term))

    def _keep_beating(self) -> None:
        while not self._closing.wait(self._term.total_seconds() / 3):
            try:
                self._beat()
            except DBAPIError as error:
                _log.warning("A heartbeat was not stored: %s", type(error.orig).__name__)
