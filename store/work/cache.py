"""Texts that are costly to make again: read pages and the language model's replies."""

import zlib

from sqlalchemy import select

from store.database import Store
from store.statements import insert_if_absent
from store.tables.claims import File
from store.tables.work import CacheEntry


class Cache:
    def __init__(self, store: Store, shelf: str) -> None:
        self._store = store
        self._shelf = shelf

    def get(self, key: str) -> str | None:
        with self._store.reading() as session:
            packed = session.scalar(select(CacheEntry.packed).where(CacheEntry.key == f"{self._shelf}:{key}"))
        return None if packed is None else zlib.decompress(packed).decode()

    def put(self, key: str, reply: str, source: str | None = None) -> None:
        """`source` is the hash of the file that the text came from."""
        packed = zlib.compress(reply.encode())
        with self._store.writing() as session:
            # A page may come back from the readers after its claim was erased.
            holders = select(File.key).filter_by(sha256=source).limit(1).with_for_update(read=True)
            if source is None or session.scalar(holders):
                insert_if_absent(session, CacheEntry, key=f"{self._shelf}:{key}", packed=packed, source=source)
