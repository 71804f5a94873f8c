"""Runs the migrations that a store has not had yet."""

from pathlib import Path

from filelock import FileLock
from sqlalchemy import Connection, Engine, inspect, text
from sqlalchemy.orm import Session

from store.errors import StoreError

MIGRATIONS = Path(__file__).with_name("migrations")
_BEFORE_THE_LEDGER = "0001"
_POSTGRES_LOCK = 0x636C61696D


def upgrade(engine: Engine, home: Path) -> None:
    known = sorted(path.name.split("_")[0] for path in (MIGRATIONS / "versions").glob("[0-9]*.py"))
    # Switching a new SQLite file to WAL ignores the busy timeout, so processes that start together take turns.
    with FileLock(home / "schema.lock"), engine.begin() as connection:
        if connection.dialect.name == "postgresql":
            connection.execute(text("SELECT pg_advisory_xact_lock(:lock)"), {"lock": _POSTGRES_LOCK})
        version = _format_version(connection)
        if version is not None and version not in known:
            raise StoreError(f"The store has format {version}, from a newer claim-intake. Upgrade this installation.")
        if version != known[-1]:
            _migrate(connection)
        if version == _BEFORE_THE_LEDGER:
            from store.carrying_over import carry_over

            with Session(connection) as session:
                carry_over(session)


def _format_version(connection: Connection) -> str | None:
    if not inspect(connection).has_table("alembic_version"):
        return None
    return connection.execute(text("SELECT version_num FROM alembic_version")).scalar()


def _migrate(connection: Connection) -> None:
    # Alembic is slow to import and seldom needed.
    from alembic import command
    from alembic.config import Config

    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(MIGRATIONS).replace("%", "%%"))
    command.upgrade(config, "head")
