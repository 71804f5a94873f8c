"""SQL that SQLite and PostgreSQL spell differently."""

from typing import Any

from sqlalchemy.dialects import postgresql, sqlite
from sqlalchemy.orm import Session

from store.tables.base import Base


def insert_if_absent(session: Session, table: type[Base], /, **values: Any) -> None:
    on_sqlite = session.get_bind().dialect.name == "sqlite"
    insert = sqlite.insert(table) if on_sqlite else postgresql.insert(table)
    session.execute(insert.values(**values).on_conflict_do_nothing())
