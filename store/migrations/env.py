"""Alembic runs this on the connection, and in the transaction, that `store.schema` hands it."""

from alembic import context

from store.tables.base import Base

context.configure(connection=context.config.attributes["connection"], target_metadata=Base.metadata)
context.run_migrations()
