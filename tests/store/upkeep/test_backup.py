import os
from contextlib import closing

import pytest
from sqlalchemy import select

from fixtures.quick import digital_claim
from store.database import Store
from store.settings import StoreSettings
from store.tables.base import Base
from tests.commands import Installation
from tests.store.stored import new_claim


def everything(claim_intake):
    with claim_intake.session() as session:
        tables = {name: session.execute(select(table)).all() for name, table in Base.metadata.tables.items()}
    originals = {path.name: path.read_bytes() for path in claim_intake.home.glob("originals/*/*")}
    return tables, originals


def test_a_backup_restores_to_the_same_results_and_audit_trail(tmp_path, prefect_url):
    digital_claim(tmp_path / "claim")
    live = Installation(tmp_path / "live", PREFECT_API_URL=prefect_url)
    results = live.results("run", tmp_path / "claim")
    assert live("backup", tmp_path / "backup").returncode == 0

    restored = Installation(tmp_path / "backup", PREFECT_API_URL=prefect_url)
    tables, originals = everything(restored)
    assert (tables, originals) == everything(live)
    assert tables["results"] and tables["audit"] and originals
    assert restored.results("run", tmp_path / "claim") == results

    again = live("backup", tmp_path / "backup")
    assert again.returncode == 1 and "not empty" in again.stderr


def test_a_mistyped_home_is_not_backed_up_as_an_empty_store(tmp_path):
    done = Installation(tmp_path / "typo")("backup", tmp_path / "backup")
    assert done.returncode == 2 and not (tmp_path / "backup").exists()


@pytest.fixture
def live(tmp_path):
    with closing(Store(StoreSettings(home=tmp_path / "live"))) as store:
        new_claim(store, files=[("scan.pdf", os.urandom(3_000_000))])
    return Installation(tmp_path / "live")


@pytest.mark.slow
@pytest.mark.parametrize("largest_file", [100_000, 2_000_000], ids=["in the database", "in an original"])
def test_a_failed_write_is_named_leaves_nothing_and_can_be_tried_again(live, tmp_path, largest_file):
    target = tmp_path / "backup"
    full = live("backup", target, under=["prlimit", f"--fsize={largest_file}"])
    assert full.returncode == 1 and f"Cannot write the backup to {target}" in full.stderr
    assert list(target.iterdir()) == []
    assert live("backup", target).returncode == 0


def test_what_a_killed_backup_left_does_not_stop_the_next(live, tmp_path):
    (tmp_path / "backup" / "originals" / "ab").mkdir(parents=True)
    (tmp_path / "backup" / "claims.db.unfinished").write_bytes(b"half")
    assert live("backup", tmp_path / "backup").returncode == 0
    assert everything(Installation(tmp_path / "backup")) == everything(live)
