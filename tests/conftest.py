import os
import uuid

import pytest
from sqlalchemy import create_engine, text

from store.database import Store
from store.settings import StoreSettings
from tests import services

# Whatever the developer's shell points at must not be touched by a test.
for name in list(os.environ):
    if name.startswith(("CLAIM_INTAKE_", "PREFECT_", "AWS_")):
        del os.environ[name]
os.environ["CLAIM_INTAKE_LANGUAGE"] = "en"

_SLOW_FIXTURES = {"server", "prefect_url", "postgres", "browser"}


@pytest.fixture(scope="session")
def postgres():
    with services.postgres() as url:
        yield url


@pytest.fixture
def new_database(postgres):
    """Makes an empty PostgreSQL database and gives its URL."""

    def create():
        name = f"test_{uuid.uuid4().hex}"
        engine = create_engine(f"{postgres}/postgres".replace("://", "+psycopg://"), isolation_level="AUTOCOMMIT")
        with engine.connect() as connection:
            connection.execute(text(f"CREATE DATABASE {name}"))
        engine.dispose()
        return f"{postgres}/{name}"

    return create


@pytest.fixture(params=["sqlite", "postgresql"])
def store_settings(request, tmp_path):
    url = request.getfixturevalue("new_database")() if request.param == "postgresql" else None
    return StoreSettings(home=tmp_path / "home", database_url=url)


@pytest.fixture
def any_store(store_settings):
    """An empty store, once on each database."""
    store = Store(store_settings)
    yield store
    store.close()


@pytest.fixture(scope="session")
def prefect_url(tmp_path_factory):
    """A standing Prefect server, which spares each command the start of its own."""
    with services.prefect_server(tmp_path_factory.mktemp("prefect")) as url:
        yield url


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Keeps the tests that share a server in one process, so that each starts once, and out of `make quick`."""
    for item in items:
        shared = next((name for name in ("server", "prefect_url") if name in item.fixturenames), None)
        item.add_marker(pytest.mark.xdist_group(shared or item.path.name))
        if _SLOW_FIXTURES.intersection(item.fixturenames) or "postgresql" in item.name:
            item.add_marker(pytest.mark.slow)
