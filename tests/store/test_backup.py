from sqlalchemy import select

from fixtures.quick import digital_claim
from store.tables.base import Base
from tests.commands import Installation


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
