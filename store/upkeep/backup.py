"""Copies a SQLite store with its originals into a folder that is itself a data folder."""

import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

from store.database import Store
from store.errors import StoreError
from store.originals import place_of

_DRAFT = "claims.db.unfinished"


def back_up(store: Store, target: Path) -> int:
    """Safe while claims are being processed. Returns the number of originals. A failure leaves nothing behind."""
    if store.engine.dialect.name != "sqlite":
        raise StoreError("This store is in PostgreSQL: back it up with pg_dump, and then copy the originals.")
    if (target / _DRAFT).exists():
        _remove_unfinished(target)
    if target.exists() and any(target.iterdir()):
        raise StoreError(f"{target} is not empty. Name a new folder.")
    target.mkdir(mode=0o700, parents=True, exist_ok=True)
    try:
        return _copy(store, target)
    except (OSError, sqlite3.Error) as error:
        cause = error.strerror if isinstance(error, OSError) else error
        raise StoreError(
            f"Cannot write the backup to {target}: {cause}. Is the disk full? Nothing was kept."
        ) from error
    finally:
        if not (target / "claims.db").exists():
            _remove_unfinished(target)


def _copy(store: Store, target: Path) -> int:
    # The database gets its real name last, so an interrupted backup cannot be taken for a whole one.
    draft = target / _DRAFT
    with closing(sqlite3.connect(str(store.engine.url.database))) as source, closing(sqlite3.connect(draft)) as copy:
        source.backup(copy)
        contents = [sha256 for (sha256,) in copy.execute("SELECT DISTINCT sha256 FROM files")]
    for sha256 in contents:
        path = target / "originals" / place_of(sha256)
        path.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy2(store.originals.path(sha256), path)
    draft.rename(target / "claims.db")
    return len(contents)


def _remove_unfinished(target: Path) -> None:
    shutil.rmtree(target / "originals", ignore_errors=True)
    for path in sorted(target.glob(f"{_DRAFT}*"), reverse=True):
        path.unlink()
