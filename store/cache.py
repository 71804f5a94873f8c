"""Texts that are costly to make again: read pages and the language model's replies."""

import zlib

from sqlalchemy import select

from store.database import Store
from store.statements import insert_if_absent
from store.tables.work import CacheEntry


class Cache:
    def __init__(self, store: Store, shelf: str) -> None:
        self._store = store
        self._shelf = shelf

    def get(self, key: str) -> str | None:
        with self._store.reading() as session:
            packed = session.scalar(select(CacheEntry.packed).where(CacheEntry.key == f"{self._shelf}:{key}"))
        return None if packed is None else zlib.decompress(packed).decode()

    def put(self, key: str, reply: str) -> None:
        packed = zlib.compress(reply.encode())
        with self._store.writing() as session:
            insert_if_absent(session, CacheEntry, key=f"{self._shelf}:{key}", packed=packed)
