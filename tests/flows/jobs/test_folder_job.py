from contextlib import closing

import pytest
from sqlalchemy import select

from fixtures.quick import digital_claim
from flows.jobs.batch import run_batch
from flows.jobs.folder_job import FolderJob
from flows.jobs.folders import look_at
from flows.settings import FlowSettings
from flows.steps.intake import Intake
from store.database import Store
from store.settings import StoreSettings
from store.tables.claims import Claim
from tests.flows.intake_steps import approve, decided

pytestmark = pytest.mark.slow


@pytest.fixture
def intake(tmp_path):
    with closing(Store(StoreSettings(home=tmp_path / "home"))) as store:  # noqa: SIM117
        with Intake(store, FlowSettings(settle_seconds=0)) as opened:
            yield opened


@pytest.fixture
def folder(inbox):
    digital_claim(inbox / "scans")
    return inbox / "scans"


def reported(intake, folder):
    finished = []
    job = FolderJob(intake, finished.append)
    key = job.take_in(look_at(folder)).key
    intake.decide(key)
    job.waiting[key] = folder
    job.finish(key, None)
    return finished[0]


def ids(intake):
    with intake.store.reading() as session:
        return sorted(session.scalars(select(Claim.id)))


def with_id(folder, claim_id):
    return (folder / "claim.json").read_text().replace('"id": "scans"', f'"id": "{claim_id}"')


def test_papers_copied_in_before_their_manifest_make_one_claim(intake, folder):
    manifest = with_id(folder, "2025-17")
    (folder / "claim.json").unlink()
    assert reported(intake, folder).notice is None
    (folder / "claim.json").write_text(manifest)
    finished = reported(intake, folder)
    assert (finished.result.claim, finished.result.outcome, ids(intake)) == ("2025-17", "pay", ["2025-17"])
    assert "'scans'" in finished.notice.en


def test_a_signed_claim_keeps_its_id_and_the_operator_is_told(intake, folder):
    approve(intake, decided(intake, folder)[0])
    (folder / "claim.json").write_text(with_id(folder, "second"))
    finished = reported(intake, folder)
    assert ids(intake) == ["scans", "second"] and "signed off" in finished.notice.en
    assert finished.result.outcome != "pay"


def test_a_folder_used_again_for_other_papers_is_another_claim(intake, folder):
    decided(intake, folder)
    for path in folder.iterdir():
        path.unlink()
    digital_claim(folder, seed=1)
    (folder / "claim.json").write_text(with_id(folder, "next"))
    assert reported(intake, folder).notice is None
    assert ids(intake) == ["next", "scans"]


def test_a_result_stored_but_never_printed_is_printed_by_the_next_batch_and_no_later_one(intake, folder, inbox):
    decided(intake, folder)
    printed = []
    for _ in range(2):
        run_batch(intake, lambda _: pytest.fail("a flow was started"), inbox, printed.append)
    assert [finished.result.claim for finished in printed] == ["scans"]
