"""Copies a SQLite store with its originals into a folder that is itself a data folder."""

import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

from sqlalchemy import select

from store.database import Store
from store.errors import StoreError
from store.originals import place_of
from store.tables.claims import File


def back_up(store: Store, target: Path) -> int:
    """Safe while claims are being processed. Returns the number of originals."""
    if store.engine.dialect.name != "sqlite":
        raise StoreError("This store is in PostgreSQL: back it up with pg_dump, and then copy the originals.")
    if target.exists() and any(target.iterdir()):
        raise StoreError(f"{target} is not empty. Name a new folder.")
    target.mkdir(mode=0o700, parents=True, exist_ok=True)
    # The database gets its real name last, so an interrupted backup cannot be taken for a whole one.
    draft = target / "claims.db.unfinished"
    with closing(sqlite3.connect(str(store.engine.url.database))) as source, closing(sqlite3.connect(draft)) as copy:
        source.backup(copy)
    # Originals are only ever added, so those listed now include all that the copy knows.
    with store.reading() as session:
        contents = session.scalars(select(File.sha256).distinct()).all()
    for sha256 in contents:
        path = target / "originals" / place_of(sha256)
        path.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy2(store.originals.path(sha256), path)
    draft.rename(target / "claims.db")
    return len(contents)
