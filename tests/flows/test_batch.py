import os
import shutil
import signal
import sqlite3
import threading
from contextlib import closing, suppress

import pytest
from sqlalchemy import func, select

from fixtures.quick import digital_claim
from flows.jobs.folder_job import FolderJob
from flows.jobs.folders import look_at
from flows.steps.intake import Intake
from store import claims
from store.database import Store
from store.settings import StoreSettings
from store.tables.claims import Claim, File, ResultVersion
from store.tables.work import CacheEntry
from tests.commands import DEMO, Installation, answers, by_claim
from tests.services import PATIENCE_SECONDS, wait_until

pytestmark = pytest.mark.slow


def count(claim_intake, table):
    with claim_intake.session() as session:
        return session.scalar(select(func.count()).select_from(table))


def rows_so_far(home, table):
    with suppress(sqlite3.Error), closing(sqlite3.connect(f"file:{home}/claims.db?mode=ro", uri=True)) as database:
        return database.execute(f"SELECT count(*) FROM {table}").fetchone()[0]
    return 0


def test_only_new_or_changed_content_is_done_and_only_new_pages_are_read(claim_intake, inbox, fill, tmp_path):
    expected = fill("pay", "incomplete")
    first = claim_intake("batch", inbox, "--json")
    assert answers(by_claim(first.stdout)) == answers(expected)
    assert "Decided: 2 (pay: 1, refuse: 0, incomplete: 1, review: 0)" in first.stderr
    assert "Deadlines missed: 2" in first.stderr  # A payment waits too, until it is signed.

    for path in (inbox / "c0").iterdir():
        os.utime(path)
    idle = claim_intake("batch", inbox, "--json")
    assert (idle.returncode, idle.stdout) == (0, "")
    assert "Unchanged: 2" in idle.stderr

    pages_read = count(claim_intake, CacheEntry)
    whole = digital_claim(tmp_path / "c1", "pay", seed=1)
    late = [page["file"] for paper in whole["documents"] if paper["kind"] == "sick_leave" for page in paper["pages"]]
    for name in late:
        shutil.copy(tmp_path / "c1" / name, inbox / "c1" / f"late {name}")
    assert answers(claim_intake.results("batch", inbox)) == answers({"c1": whole["expected"]})
    assert count(claim_intake, CacheEntry) == pages_read + len(late)


def test_a_change_that_keeps_size_and_time_is_noticed(claim_intake, inbox, fill):
    fill("pay")
    claim_intake.results("batch", inbox)
    manifest = inbox / "c0" / "claim.json"
    before = manifest.stat()
    manifest.write_text(
        manifest.read_text().replace('"risk": "temporary_disability"', '"risk": "death"               ')
    )
    os.utime(manifest, ns=(before.st_atime_ns, before.st_mtime_ns))
    assert manifest.stat().st_size == before.st_size
    assert claim_intake.results("batch", inbox)["c0"]["risk"] == "death"


def test_folders_still_being_written_wait_for_the_next_run(claim_intake, inbox, fill):
    fill("pay", "pay", "pay")
    (inbox / "c0" / "scan.pdf.part").write_bytes(b"%PDF")
    (inbox / "empty").mkdir()
    stop = threading.Event()

    def keep_growing():
        while not stop.wait(0.05):
            with (inbox / "c1" / "growing.pdf").open("ab") as file:
                file.write(b"more")

    threading.Thread(target=keep_growing).start()
    try:
        with (inbox / "c2" / "stalled.pdf").open("wb"):
            done = claim_intake("batch", inbox, "--json", CLAIM_INTAKE_SETTLE_SECONDS="1")
    finally:
        stop.set()
    assert (done.returncode, done.stdout) == (0, "")
    assert "left for the next run: 4" in done.stderr
    assert count(claim_intake, Claim) == 0


def test_a_crashing_tesseract_costs_its_claim_an_error_and_a_retry(claim_intake, inbox, fill, tmp_path):
    expected = fill("pay")
    (inbox / "scanned").mkdir()
    shutil.copy(DEMO / "paid" / "scan_7534.pdf", inbox / "scanned")
    crashing = tmp_path / "bin" / "tesseract"
    crashing.parent.mkdir()
    crashing.write_text(f'#!/bin/sh\ncase "$1" in --*) exec {shutil.which("tesseract")} "$@";; esac\nkill -SEGV $$\n')
    crashing.chmod(0o755)
    path = f"{crashing.parent}{os.pathsep}{os.environ['PATH']}"

    broken = claim_intake("batch", inbox, "--json", PATH=path, CLAIM_INTAKE_OCR_ENGINE="pytesseract")

    assert (broken.returncode, answers(by_claim(broken.stdout))) == (1, answers(expected))
    assert "scanned: scan_7534.pdf, page 1" in broken.stderr and "Traceback" not in broken.stderr
    assert list(claim_intake.results("batch", inbox)) == ["scanned"]


def test_a_full_disk_costs_its_claim_an_error_and_a_retry(claim_intake, inbox, fill):
    expected = fill("pay", "pay")
    big = next((inbox / "c0").glob("*.pdf"))
    big.write_bytes(big.read_bytes() + b"\n%" + b" " * 9_000_000 + b"\n%%EOF\n")

    # A limit on file size fails a write in mid-file, as a full disk does, and needs no privileges.
    full = claim_intake("batch", inbox, "--json", under=["prlimit", "--fsize=8000000"])

    assert (full.returncode, list(by_claim(full.stdout))) == (1, ["c1"])
    assert "c0: File too large" in full.stderr
    assert list((claim_intake.home / "incoming").iterdir()) == []
    assert answers(claim_intake.results("batch", inbox)) == answers({"c0": expected["c0"]})


def test_two_batches_at_once_share_the_claims(claim_intake, inbox, fill):
    expected = fill(*["pay", "refuse"] * 6)
    batches = [claim_intake.start("batch", inbox, "--json") for _ in range(2)]
    outputs = [batch.communicate() for batch in batches]
    assert [batch.returncode for batch in batches] == [0, 0], outputs
    assert answers(by_claim(outputs[0][0] + outputs[1][0])) == answers(expected)
    assert count(claim_intake, ResultVersion) == 12


def test_a_batch_killed_at_any_stage_ends_as_a_clean_one_does(claim_intake, inbox, fill, tmp_path):
    fill(*["pay", "refuse", "incomplete", "review"] * 3)
    shutil.copytree(DEMO / "paid", inbox / "paid")
    clean = claim_intake.results("batch", inbox)
    unlucky = Installation(tmp_path / "unlucky")
    home = unlucky.home
    stages = {
        "the store being created": (home / "claims.db").exists,
        "originals being stored": lambda: rows_so_far(home, "claims") >= 2,
        "Prefect's database being created": (home / "prefect" / "prefect.db").exists,
        "pages being read": lambda: rows_so_far(home, "cache") >= 1,
        "results being stored": lambda: rows_so_far(home, "results") >= 2,
    }
    for stage, reached in stages.items():
        with unlucky.start("batch", inbox, "--json") as batch:
            wait_until(reached, stage)
            batch.kill()
        assert batch.returncode == -9, stage

    unlucky.results("batch", inbox)

    with unlucky.session() as session:
        stored = [version.result for version in session.scalars(select(ResultVersion))]
    assert sorted(stored, key=lambda result: result["claim"]) == [clean[claim] for claim in sorted(clean)]
    assert count(unlucky, File) == count(claim_intake, File)


def test_a_corrected_manifest_outlives_a_new_file_in_the_folder(tmp_path, inbox, fill):
    fill("pay")
    with closing(Store(StoreSettings(home=tmp_path / "home"))) as store, Intake(store) as intake:

        def take_in():
            return FolderJob(intake, print).take_in(look_at(inbox / "c0"))

        claim = take_in()
        corrected = claims.manifest_of(claim).model_copy(update={"risk": "death"})
        with store.writing() as session:
            claims.set_manifest(session, claims.lock(session, claim.key), corrected, "anna")
        (inbox / "c0" / "more.pdf").write_bytes(b"%PDF")
        assert claims.manifest_of(take_in()).risk == "death"

        manifest = inbox / "c0" / "claim.json"
        manifest.write_text(manifest.read_text().replace('"risk": "temporary_disability"', '"risk": "disability"'))
        assert claims.manifest_of(take_in()).risk == "disability"


def test_ctrl_c_stops_a_batch_quietly_and_fails_no_claim(inbox, fill, tmp_path):
    fill("pay")
    shutil.copytree(DEMO / "refused", inbox / "scanned")
    for number in range(60):
        (inbox / "scanned" / f"more {number}.jpg").write_bytes(
            (DEMO / "review" / "IMG_7164.jpg").read_bytes() + b"0" * number
        )
    claim_intake = Installation(tmp_path / "home", CLAIM_INTAKE_WORKERS="1")
    with claim_intake.start("batch", inbox, "--json") as batch:
        assert batch.stdout.readline()
        batch.send_signal(signal.SIGINT)
        assert (batch.communicate(timeout=PATIENCE_SECONDS), batch.returncode) == (("", ""), 130)
    with claim_intake.session() as session:
        assert session.scalars(select(Claim.status).order_by(Claim.key)).all() == ["done", "processing"]
