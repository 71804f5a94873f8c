"""Copies a SQLite store to PostgreSQL, and its originals to a remote store. The source is only read."""

import hashlib
import json
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

from sqlalchemy import Connection, Table, func, select

from store.database import Store
from store.erasure.traces import remove_traces
from store.errors import StoreError
from store.originals import Originals
from store.settings import StoreSettings
from store.tables.base import Base
from store.tables.claims import AuditEntry, Claim, File
from store.tables.policies import RegisteredPolicy
from store.tables.work import Holder

_ROWS_AT_ONCE = 500
_FILES_AT_ONCE = 8
_TABLES = [table for table in Base.metadata.sorted_tables if table.name != Holder.__tablename__]


@dataclass(frozen=True)
class CopiedStore:
    tables: int
    rows: int
    originals: int


def copy_store(source: Store, database_url: str, originals_url: str | None) -> CopiedStore:
    """Files go one by one and rows in one transaction, so a second call takes up where a killed one stopped."""
    if source.engine.dialect.name != "sqlite":
        raise StoreError("This store is in PostgreSQL already. Unset CLAIM_INTAKE_DATABASE_URL to copy from SQLite.")
    if not database_url.startswith("postgres"):
        raise StoreError("--to-database is not like postgresql://user@host/name.")
    remove_traces(source)
    with TemporaryDirectory(dir=source.home, prefix="copying-") as home:
        settings = StoreSettings(home=Path(home), database_url=database_url, originals_url=originals_url)
        with closing(Store(settings)) as target, source.reading() as snapshot:
            contents = snapshot.scalars(select(File.sha256).distinct()).all() if originals_url else []
            _copy_originals(source.originals, target.originals, contents)
            with target.writing() as session:
                rows = _copy_rows(snapshot.connection(), session.connection())
    return CopiedStore(len(_TABLES), rows, len(contents))


def _copy_originals(source: Originals, target: Originals, contents: Sequence[str]) -> None:
    def copy(sha256: str) -> None:
        if not target.is_intact(sha256):
            target.send(sha256, path := source.path(sha256), again=True)
            if not target.is_intact(sha256):
                raise StoreError(f"The copy of {path} does not match its hash. Restore that file from a backup.")

    with ThreadPoolExecutor(_FILES_AT_ONCE) as threads:
        list(threads.map(copy, contents))


def _copy_rows(source: Connection, target: Connection) -> int:
    in_use = any(target.scalar(select(func.count()).select_from(one)) for one in (Claim, AuditEntry, RegisteredPolicy))
    for table in () if in_use else _TABLES:
        if target.scalar(select(func.count()).select_from(table)):
            target.execute(table.delete())  # what a migration put there, such as the key of the hashes
        for rows in source.execute(select(table).order_by(*table.primary_key)).mappings().partitions(_ROWS_AT_ONCE):
            target.execute(table.insert(), [dict(row) for row in rows])
        if (key := table.autoincrement_column) is not None:
            sequence = func.pg_get_serial_sequence(table.name, key.name)
            target.execute(select(func.setval(sequence, func.coalesce(func.max(key), 0) + 1, False)))
    total = 0
    for table in _TABLES:
        (count, digest), copied = _fingerprint(source, table), _fingerprint(target, table)
        if (count, digest) != copied:
            cause = "holds another store, or an older copy: name an empty one" if in_use else "was left empty"
            raise StoreError(f"The table {table.name} differs ({count} rows, {copied[0]} there). The database {cause}.")
        total += count
    return total


def _fingerprint(connection: Connection, table: Table) -> tuple[int, int]:
    """Hashes are added up, since the two databases sort text differently."""
    count = digest = 0
    for row in connection.execute(select(table).execution_options(yield_per=_ROWS_AT_ONCE)):
        count += 1
        digest += int.from_bytes(hashlib.sha256(json.dumps(list(row), default=repr).encode()).digest())
    return count, digest
