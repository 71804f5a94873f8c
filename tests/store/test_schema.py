from concurrent.futures import ThreadPoolExecutor

import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from sqlalchemy import text
from sqlalchemy.exc import DBAPIError

from store import actions
from store.database import Store
from store.errors import StoreError
from store.settings import StoreSettings
from store.tables.base import Base
from tests.services import free_port
from tests.store.stored import give_result, new_claim


def test_the_migrations_build_the_schema_that_the_code_expects(any_store):
    with any_store.engine.connect() as connection:
        assert compare_metadata(MigrationContext.configure(connection), Base.metadata) == []


def test_stores_opened_together_migrate_once(store_settings):
    with ThreadPoolExecutor(4) as threads:
        stores = list(threads.map(Store, [store_settings] * 4))
    with stores[0].reading() as session:
        assert len(session.execute(text("SELECT * FROM alembic_version")).all()) == 1
    for store in stores:
        store.close()


def test_a_store_from_a_newer_release_is_left_alone(any_store, store_settings):
    with any_store.writing() as session:
        session.execute(text("UPDATE alembic_version SET version_num = '9999'"))
    with pytest.raises(StoreError, match="newer claim-intake"):
        Store(store_settings)


def test_history_cannot_be_rewritten(any_store):
    claim = give_result(any_store, new_claim(any_store))
    with any_store.writing() as session:
        actions.record(session, claim.key, claim.revision, "anna", [actions.Undo(event=0)])
    for table in ("audit", "events", "results"):
        for statement in (f"DELETE FROM {table}", f"UPDATE {table} SET claim_key = claim_key"):
            with pytest.raises(DBAPIError, match="append-only"), any_store.writing() as session:
                session.execute(text(statement))


def test_an_unreachable_database_is_named_without_its_password(tmp_path):
    url = f"postgresql://intake:hunter2@127.0.0.1:{free_port()}/claims"
    with pytest.raises(StoreError, match="Cannot open the database") as error:
        Store(StoreSettings(home=tmp_path, database_url=url))
    assert "hunter2" not in str(error.value)


def test_a_file_that_is_no_database_is_named_and_kept(tmp_path):
    (tmp_path / "claims.db").write_bytes(b"not a database" * 100)
    with pytest.raises(StoreError, match=r"claims\.db"):
        Store(StoreSettings(home=tmp_path))
    assert (tmp_path / "claims.db").read_bytes() == b"not a database" * 100
