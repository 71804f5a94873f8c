from contextlib import ExitStack, closing

import fsspec
import pytest
from sqlalchemy import event, select

from fixtures.quick import digital_claim
from flows.steps.intake import Intake
from store.database import Store
from store.errors import StoreError
from store.settings import StoreSettings
from store.tables.claims import Claim
from store.upkeep.copying import copy_store
from tests import services
from tests.commands import Installation
from tests.flows.intake_steps import approve, decided
from tests.store.stored import new_claim

pytestmark = pytest.mark.slow


@pytest.fixture
def source(tmp_path):
    with closing(Store(StoreSettings(home=tmp_path / "small"))) as store:
        yield store


def test_an_interrupted_copy_is_finished_and_the_store_goes_on_with_its_history(
    source, new_database, tmp_path, monkeypatch
):
    digital_claim(tmp_path / "claim")
    with Intake(source) as intake:
        key, paid = decided(intake, tmp_path / "claim")
        approve(intake, key)
    database = new_database()
    with ExitStack() as running:
        bucket = services.use_s3(running, tmp_path, monkeypatch)

        def interrupt(connection, cursor, statement, *_):
            if "FROM results" in statement:
                raise KeyboardInterrupt

        event.listen(source.engine, "before_cursor_execute", interrupt)
        with pytest.raises(KeyboardInterrupt):
            copy_store(source, database, bucket)
        event.remove(source.engine, "before_cursor_execute", interrupt)
        remote, root = fsspec.url_to_fs(bucket)
        remote.pipe_file(remote.find(root)[0], b"half a file")

        call = ("copy-store", "--to-database", database, "--to-originals", bucket)
        for _ in range(2):
            done = Installation(source.home)(*call)
            assert done.returncode == 0 and "Verified" in done.stdout, done.stderr

        settings = StoreSettings(home=tmp_path / "large", database_url=database, originals_url=bucket)
        with closing(Store(settings)) as grown, Intake(grown) as intake:
            assert grown.originals.check() == bucket
            assert intake.decide(key).documents == paid.documents
            manifest = tmp_path / "claim" / "claim.json"
            manifest.write_text(manifest.read_text().replace('"id": "claim"', '"id": "again"'))
            new_key, again = decided(intake, tmp_path / "claim")
    assert new_key > key and again.outcome != "pay"


def test_a_database_in_use_is_left_alone(source, new_database, tmp_path):
    new_claim(source, "ours")
    with closing(Store(StoreSettings(home=tmp_path / "other", database_url=(database := new_database())))) as other:
        new_claim(other, "theirs")
        with pytest.raises(StoreError, match="holds another store"):
            copy_store(source, database, None)
        with other.reading() as session:
            assert session.scalars(select(Claim.id)).all() == ["theirs"]


def test_a_damaged_original_stops_the_copy_and_is_named(source, new_database, tmp_path):
    new_claim(source)
    (original,) = source.home.glob("originals/*/*")
    original.chmod(0o600)
    original.write_bytes(b"rotten")
    with pytest.raises(StoreError, match=original.name):
        copy_store(source, new_database(), str(tmp_path / "share"))
