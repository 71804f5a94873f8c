import json
import shutil
from contextlib import ExitStack, closing
from datetime import timedelta
from io import BytesIO

import fsspec
import pytest
from sqlalchemy import select, text, update

from fixtures.quick import digital_claim
from flows.jobs.batch import run_batch
from flows.jobs.folder_job import Finished
from flows.jobs.report import MorningReport
from flows.steps.erasure import erase, forget
from flows.steps.intake import Intake
from rules.model.manifest import Manifest
from store import actions, audit, claims, policies
from store.access import links
from store.database import Store
from store.erasure import holds
from store.erasure.traces import remove_traces
from store.errors import StoreError, UnknownClaim
from store.ledger import entries, registers
from store.settings import StoreSettings
from store.tables.base import Base, now
from store.tables.claims import AuditEntry, Claim
from store.tables.work import CacheEntry
from tests import services
from tests.commands import Installation
from tests.flows.intake_steps import approve, decided
from tests.store.stored import give_result, new_claim, sign

pytestmark = pytest.mark.slow


def personal_data(folder, labels):
    """Every name and number of the claim, as text and as JSON escapes it, and every file."""
    facts = [(name, value) for paper in labels["documents"] for name, value in paper["facts"].items()]
    words = {word for name, value in facts if name == "person" for word in value.split()}
    words |= {value for name, value in facts if name in ("account", "number", "policy_number", "born")}
    words |= {folder.name, *map(claims.searchable, list(words))}
    spellings = {word.encode() for word in words} | {json.dumps(word)[1:-1].encode() for word in words}
    return spellings | {path.read_bytes() for path in folder.glob("*.pdf")}


def stored_bytes(store, bucket):
    """The data folder, the files of PostgreSQL's tables with their free pages, and the bucket."""
    found = [path.read_bytes() for path in store.home.rglob("*") if path.is_file()]
    if store.engine.dialect.name == "postgresql":
        with store.maintaining() as connection:
            connection.execute(text("CHECKPOINT"))
            ours = "relnamespace IN ('public'::regnamespace, 'pg_toast'::regnamespace)"
            files = f"SELECT pg_read_binary_file(pg_relation_filepath(oid)) FROM pg_class WHERE {ours}"
            found += connection.scalars(text(files))
            found += [repr(connection.execute(select(table)).all()).encode() for table in Base.metadata.sorted_tables]
    if bucket:
        remote, root = fsspec.url_to_fs(bucket, skip_instance_cache=True)
        found += [remote.cat_file(address) for address in remote.find(root)]
    return b"\0".join(found)


@pytest.fixture
def settings(store_settings, tmp_path, monkeypatch):
    """SQLite keeps its originals on disk, and PostgreSQL in S3."""
    with ExitStack() as running:
        if store_settings.database_url:
            store_settings.originals_url = services.use_s3(running, tmp_path, monkeypatch)
        yield store_settings


def test_nothing_of_an_erased_claim_is_left_and_it_is_not_paid_twice(settings, tmp_path):
    folder, other = tmp_path / "Дело о переломе", tmp_path / "other"
    secrets = personal_data(folder, digital_claim(folder))
    secrets -= personal_data(other, digital_claim(other, seed=1))
    manifest = Manifest.model_validate_json((folder / "claim.json").read_bytes())
    surname = manifest.policy.insured.name.split()[0]
    with closing(Store(settings)) as store, Intake(store) as intake:
        key, result = decided(intake, folder)
        _, others_result = decided(intake, other)
        with store.writing() as session:
            note = actions.SetFact(page=result.documents[0].pages[0], fact="person", value=manifest.policy.insured.name)
            actions.record(session, key, session.get_one(Claim, key).revision, "boris", [note])
            links.create(session, key, 1, "anna")
            audit.record(session, "anna", "searched", query=surname)
            entry = policies.PolicyEntry.of(manifest.policy.number, manifest.product, manifest.policy)
            policies.register(session, [entry], "anna")
        intake.decide(key)
        approve(intake, key)
        with store.writing() as session:
            registers.make(session, "anna")
        MorningReport(failures=[Finished(folder, error=f"{folder}: failed")]).save(store.home)
        before = stored_bytes(store, settings.originals_url)
        assert sum(secret in before for secret in secrets) > len(secrets) / 2

        assert erase(store, key, "olga")

        after = stored_bytes(store, settings.originals_url)
        assert [secret[:40] for secret in secrets if secret in after] == []
        with store.reading() as session:
            assert [(entry.actor, entry.what) for entry in audit.trail(session, key)] == [("olga", "erased")]
            assert [(one.amount, one.payee, one.account) for one in entries.of_claim(session, key)] == [
                (result.amount, None, None)
            ]
            # Pages are packed, so no search of bytes would find their words.
            pages = session.scalars(select(CacheEntry.source)).all()
        assert len(pages) == sum(len(paper.pages) for paper in others_result.documents) and all(pages)
        assert decided(intake, other)[1].outcome == "pay"
        assert decided(intake, folder)[1].outcome in ("review", "refuse")


def test_a_file_that_another_claim_holds_stays_until_that_is_erased_too(any_store):
    first = new_claim(any_store, "first", [("a.pdf", b"shared"), ("b.pdf", b"own")])
    second = new_claim(any_store, "second", [("c.pdf", b"shared")])
    erase(any_store, first.key, "olga")
    assert [path.read_bytes() for path in any_store.home.glob("originals/*/*")] == [b"shared"]
    erase(any_store, second.key, "olga")
    assert list(any_store.home.glob("originals/*/*")) == []
    with pytest.raises(UnknownClaim):
        erase(any_store, second.key, "olga")


def test_an_erasure_killed_after_its_transaction_is_finished_later_and_spares_a_file_sent_since(any_store):
    forget(any_store, new_claim(any_store, "first", [("a.pdf", b"again"), ("b.pdf", b"own")]).key, "olga")
    new_claim(any_store, "second", [("c.pdf", b"again")])
    assert remove_traces(any_store)
    assert [path.read_bytes() for path in any_store.home.glob("originals/*/*")] == [b"again"]


def test_an_upload_whose_file_is_erased_under_it_is_not_accepted(any_store):
    first = new_claim(any_store, "first", [("a.pdf", b"shared")])
    upload = any_store.originals.add("b.pdf", BytesIO(b"shared"))
    erase(any_store, first.key, "olga")
    with pytest.raises(StoreError, match="Send it again"), any_store.writing() as session:
        claims.add_files(session, claims.find_or_create(session, Manifest(id="second"), "api"), [upload], "api", "x")


def test_a_search_for_somebody_else_keeps_its_words(any_store):
    claim = new_claim(any_store, "Лебедева")
    with any_store.writing() as session:
        for query in ("лебед", "Орлов"):
            audit.record(session, "anna", "searched", query=query)
    erase(any_store, claim.key, "olga")
    with any_store.reading() as session:
        searches = session.scalars(select(AuditEntry.details).filter_by(what="searched").order_by(AuditEntry.key))
        assert [details["query"] for details in searches] == [None, "Орлов"]


def test_retention_erases_old_closed_claims_but_for_those_on_hold(tmp_path):
    claim_intake = Installation(tmp_path / "home", CLAIM_INTAKE_RETENTION_DAYS="30")
    with closing(Store(StoreSettings(home=claim_intake.home))) as store:
        for name, days in (("old", 31), ("held", 31), ("recent", 29)):
            claim = sign(store, give_result(store, new_claim(store, name), "refuse"))
            with store.writing() as session:
                session.execute(update(Claim).filter_by(key=claim.key).values(closed_at=now() - timedelta(days)))
        give_result(store, new_claim(store, "open"))
    assert claim_intake("hold", "held", "--why", "суд").returncode == 0
    assert claim_intake("erase", "--expired", "--dry-run").stdout == "old: would be erased\n"
    (tmp_path / "inbox").mkdir()
    assert "Erased after the retention period: 1" in claim_intake("batch", tmp_path / "inbox").stdout
    refused = claim_intake("erase", "held", "open")
    assert (refused.returncode, refused.stdout) == (1, "open: erased\n") and "суд" in refused.stderr
    assert claim_intake("erase", "recent", "nosuch").returncode == 2
    with claim_intake.session() as session:
        assert set(session.scalars(select(Claim.id).where(claims.NOT_ERASED))) == {"held", "recent"}
        assert holds.of(session, claims.find(session, "held").key).why == "суд"


def test_the_batch_does_not_bring_an_erased_claim_back(tmp_path, monkeypatch):
    monkeypatch.setenv("CLAIM_INTAKE_SETTLE_SECONDS", "0")
    digital_claim(folder := tmp_path / "inbox" / "claim")
    with closing(Store(StoreSettings(home=tmp_path / "home"))) as store, Intake(store) as intake:
        erase(store, decided(intake, folder)[0], "olga")
        shutil.move(folder, folder.with_name("renamed"))
        report = run_batch(intake, lambda _: pytest.fail("a flow was started"), tmp_path / "inbox")
    assert (report.erased_in_inbox, report.failures) == (1, [])
    assert list(store.home.glob("originals/*/*")) == []
