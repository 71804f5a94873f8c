"""Opens the store: connects, brings the schema up to date, and hands out transactions."""

import sqlite3
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from typing import Any

from filelock import FileLock, Timeout
from sqlalchemy import URL, Connection, Engine, create_engine, event, make_url
from sqlalchemy.exc import ArgumentError, DBAPIError, OperationalError
from sqlalchemy.orm import Session

from store.discarding import check_new_files
from store.errors import StoreError
from store.originals import Originals
from store.schema import upgrade
from store.settings import StoreSettings

_SQLITE_WAIT_SECONDS = 60
_NO_TRANSACTION: dict[str, dict[str, Any]] = {"postgresql": {"isolation_level": "AUTOCOMMIT"}}
_WAL_RESET_MENDED = (3, 51, 3)


class Store:
    def __init__(self, settings: StoreSettings | None = None) -> None:
        settings = settings or StoreSettings()
        self.home = settings.home
        try:
            self.home.mkdir(mode=0o700, parents=True, exist_ok=True)
        except OSError as error:
            raise StoreError(f"Cannot use {self.home} as the data folder: {error.strerror}.") from error
        self.engine = _connect(settings)
        self._writer = self.engine.execution_options(writing=True)
        self.originals = Originals(settings)
        self._lock = _lock_for_writers(self.engine)
        try:
            with self._turn():
                upgrade(self._writer, self.home)
        except DBAPIError as error:
            raise StoreError(f"Cannot open the database {self.engine.url}: {error.orig}") from error

    @contextmanager
    def reading(self) -> Iterator[Session]:
        with Session(self.engine, expire_on_commit=False) as session:
            yield session

    @contextmanager
    def writing(self) -> Iterator[Session]:
        """One transaction, committed on the way out. SQLite has one writer at a time, so keep it short."""
        with self._turn(), Session(self._writer, expire_on_commit=False) as session, session.begin():
            event.listen(session, "before_flush", lambda *_: check_new_files(session, self.originals))
            yield session

    @contextmanager
    def maintaining(self) -> Iterator[Connection]:
        """For statements that refuse to run in a transaction."""
        with self._turn(), self.engine.connect() as connection:
            yield connection.execution_options(maintaining=True, **_NO_TRANSACTION.get(self.engine.dialect.name, {}))

    def close(self) -> None:
        self.engine.dispose()

    @contextmanager
    def _turn(self) -> Iterator[None]:
        try:
            with self._lock:
                yield
        except Timeout:
            # As SQLite itself reports a writer that takes too long, which callers already expect.
            raise OperationalError(None, None, sqlite3.OperationalError("database is locked")) from None


def _connect(settings: StoreSettings) -> Engine:
    try:
        url = make_url(settings.database_url or URL.create("sqlite", database=str(settings.home / "claims.db")))
        if url.drivername in ("postgres", "postgresql"):
            url = url.set(drivername="postgresql+psycopg")
        # Parameters hold names and diagnoses, so they stay out of error messages.
        options: dict[str, Any] = {"hide_parameters": True, "max_overflow": 40}
        if url.get_backend_name() != "sqlite":
            return create_engine(url, pool_pre_ping=True, connect_args={"connect_timeout": 10}, **options)
    except (ArgumentError, ValueError) as error:
        raise StoreError("CLAIM_INTAKE_DATABASE_URL is not like postgresql://user:password@host/name.") from error
    except ImportError as error:
        raise StoreError("PostgreSQL needs the `scale` extra of this package: install it with `[scale]`.") from error
    engine = create_engine(url, connect_args={"timeout": _SQLITE_WAIT_SECONDS}, **options)
    event.listen(engine, "connect", _set_up_sqlite)
    event.listen(engine, "begin", _begin_on_sqlite)
    return engine


def _lock_for_writers(engine: Engine) -> AbstractContextManager[object]:
    """SQLite before 3.51.3 can corrupt a file when one connection writes just as another checkpoints the log.

    A checkpoint runs inside a commit, after SQLite's own lock is let go, so ours is held until the commit returns.
    """
    if engine.dialect.name != "sqlite" or sqlite3.sqlite_version_info >= _WAL_RESET_MENDED:
        return nullcontext()
    return FileLock(f"{engine.url.database}.lock", timeout=_SQLITE_WAIT_SECONDS, poll_interval=0.005)


def _set_up_sqlite(connection: sqlite3.Connection, _: object) -> None:
    # The driver's own transactions leave out schema changes and cannot ask for the write lock.
    connection.isolation_level = None
    connection.execute("PRAGMA journal_mode = WAL")
    connection.execute("PRAGMA foreign_keys = ON")
    connection.execute("PRAGMA secure_delete = ON")


def _begin_on_sqlite(connection: Connection) -> None:
    # A transaction that reads first and asks for the write lock later fails at once if another wrote meanwhile.
    options = connection.get_execution_options()
    if not options.get("maintaining"):
        connection.exec_driver_sql("BEGIN IMMEDIATE" if options.get("writing") else "BEGIN")
