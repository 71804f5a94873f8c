"""What an erasure leaves after its transaction: files, and deleted rows in the database's free pages and log."""

from contextlib import suppress

from sqlalchemy import Connection, select, text, update
from sqlalchemy.exc import OperationalError

from store.database import Store
from store.discarding import delete_discarded
from store.tables.base import Base
from store.tables.erasure import Erasure

# Rewriting the database holds its writers up, so a large one waits for the night.
_REWRITTEN_AT_ONCE_BYTES = 256 << 20
_SIZES = {
    "sqlite": "SELECT page_count * page_size FROM pragma_page_count(), pragma_page_size()",
    "postgresql": "SELECT pg_database_size(current_database())",
}


def remove_traces(store: Store, *, whatever_its_size: bool = False) -> bool:
    """Finishes every erasure so far, a killed one too. False when rewriting the database is left for a later call."""
    with store.reading() as session:
        pending = session.scalars(select(Erasure.claim_key).filter_by(stage="removed")).all()
        if not pending:
            return True
        size = session.execute(text(_SIZES[store.engine.dialect.name])).scalar_one()
    with store.writing() as session:
        delete_discarded(session, store.originals)
    rewrite = _rewrite_sqlite if store.engine.dialect.name == "sqlite" else _rewrite_postgres
    rewritten = False
    if whatever_its_size or size <= _REWRITTEN_AT_ONCE_BYTES:
        # A long transaction elsewhere, or a disk too full for the second copy.
        with suppress(OperationalError), store.maintaining() as connection:
            rewritten = rewrite(connection)
    if rewritten:
        with store.writing() as session:
            session.execute(update(Erasure).where(Erasure.claim_key.in_(pending)).values(stage="overwritten"))
    return rewritten


def _rewrite_sqlite(connection: Connection) -> bool:
    # `secure_delete` zeroes a deleted row, but not the copies that earlier splits of its page left behind.
    connection.exec_driver_sql("VACUUM")
    busy, _, _ = connection.exec_driver_sql("PRAGMA wal_checkpoint(TRUNCATE)").one()
    return not busy


def _rewrite_postgres(connection: Connection) -> bool:
    connection.exec_driver_sql("SET lock_timeout = '10s'")
    try:
        connection.exec_driver_sql(f"VACUUM (FULL, ANALYZE) {', '.join(Base.metadata.tables)}")
    finally:
        connection.exec_driver_sql("RESET lock_timeout")
    return True
