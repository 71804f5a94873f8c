"""Approvals in a store from before the ledger."""

import json
import shutil
import sqlite3
from contextlib import closing
from decimal import Decimal
from pathlib import Path

import pytest
from alembic import command
from alembic.config import Config
from sqlalchemy import MetaData, create_engine

from flows.steps.intake import Intake
from store import claims, results
from store.database import Store
from store.ledger import entries, registers
from store.schema import MIGRATIONS
from store.settings import StoreSettings

RELEASED = Path(__file__).parent / "released" / "0001"
EXPECTED = json.loads((RELEASED / "expected.json").read_text())
APPROVED = Decimal(EXPECTED["answers"][-1][1])


@pytest.fixture
def home(tmp_path):
    return shutil.copytree(RELEASED, tmp_path / "home")


def approve_again(home, amount, paid_before):
    """As that release stored a later version of the claim, and its approval."""
    with closing(sqlite3.connect(home / "claims.db")) as database, database:
        latest = "SELECT claim_key, version, created_at, manifest, result FROM results ORDER BY key DESC"
        key, version, at, manifest, result = database.execute(latest).fetchone()
        manifest, result = json.loads(manifest), json.loads(result)
        manifest["policy"]["paid_before"] = [{"risk": result["risk"], "amount": str(one)} for one in paid_before]
        result["amount"] = result["payees"][0]["amount"] = str(amount)
        stored = key, version + 1, at, json.dumps(manifest), json.dumps(result)
        database.execute(
            "INSERT INTO results (claim_key, version, created_at, manifest, result) VALUES (?,?,?,?,?)", stored
        )
        approval = key, "boris", at, "payment_approved", json.dumps({"version": version + 1})
        database.execute("INSERT INTO audit (claim_key, actor, at, what, details) VALUES (?,?,?,?,?)", approval)


def ledger(home, **settings):
    with closing(Store(StoreSettings(home=home, **settings))) as store, store.reading() as session:
        assert registers.waiting(session) == []
        return entries.listed(session)


def test_an_approval_becomes_one_entry_that_was_already_sent(home):
    ledger(home)
    [entry] = ledger(home)
    assert (entry.claim, entry.amount, entry.signed_by, entry.sent_before) == (
        EXPECTED["claim"],
        APPROVED,
        "handler",
        True,
    )


def test_an_approval_that_a_needless_file_had_cleared_closes_its_claim_again(home):
    with closing(sqlite3.connect(home / "claims.db")) as database, database:
        database.execute("UPDATE claims SET closed_at = NULL, closed_by = NULL")
    with closing(Store(StoreSettings(home=home))) as store, store.reading() as session:
        assert claims.find(session, EXPECTED["claim"]).closed_by == "handler"


def test_its_papers_are_not_paid_again_under_a_new_id_or_its_own(home):
    with closing(Store(StoreSettings(home=home))) as store, Intake(store) as intake, store.writing() as session:
        paid = claims.find(session, EXPECTED["claim"])
        manifest, result = results.version_of(session, paid.key, paid.version)
        again = claims.find_or_create(session, manifest.model_copy(update={"id": "again"}), "api")
        assert intake.decider.from_result(session, again, result).result.outcome in ("review", "refuse")
        assert intake.decider.from_result(session, paid, result).result.settled


def test_the_same_store_in_postgresql_is_carried_over_too(home, new_database):
    url = new_database()
    source, target = create_engine(f"sqlite:///{home}/claims.db"), create_engine(url.replace("://", "+psycopg://"))
    with source.connect() as rows, target.begin() as connection:
        config = Config(attributes={"connection": connection})
        config.set_main_option("script_location", str(MIGRATIONS))
        command.upgrade(config, "0001")
        (released := MetaData()).reflect(rows)
        for table in released.sorted_tables:
            if table.name != "alembic_version" and (stored := rows.execute(table.select()).mappings().all()):
                connection.execute(table.insert(), list(map(dict, stored)))
    source.dispose(), target.dispose()
    assert [entry.amount for entry in ledger(home, database_url=url)] == [APPROVED]


@pytest.mark.parametrize(
    ("amount", "paid_before", "further"),
    [(APPROVED, [], []), (APPROVED + 500, [], [500]), (Decimal(500), [APPROVED], [500])],
    ids=["the same again", "a larger whole", "only the rest"],
)
def test_a_second_approval_of_one_claim_enters_only_what_it_added(home, amount, paid_before, further):
    approve_again(home, amount, paid_before)
    assert [entry.amount for entry in ledger(home)] == [APPROVED, *further]
