import json
import os
import shutil
import sqlite3
import subprocess
import sys
from contextlib import closing
from unittest.mock import patch

import pytest
from sqlalchemy import select

from fixtures.quick import digital_claim
from flows.prefect.orchestrator import Orchestrator
from store.tables.claims import File
from tests.commands import DEMO, Installation, answers, by_claim

pytestmark = pytest.mark.slow

SURNAME = "Бондаренко"


@pytest.fixture(scope="module")
def main_job(tmp_path_factory):
    """One run as a new user makes it: scans, the built-in Prefect server, and all the logging there is."""
    folder = tmp_path_factory.mktemp("main-job")
    shutil.copytree(DEMO / "paid", folder / "paid")
    # A claim with no manifest is named after its folder, and this one fails inside the flow.
    failing = folder / SURNAME
    failing.mkdir()
    (failing / f"{SURNAME}.pdf").write_bytes(b"%PDF-1.4 cut short")
    claim_intake = Installation(folder / "home")
    with claim_intake.session() as session:
        session.connection().exec_driver_sql(
            f"CREATE TRIGGER fault BEFORE INSERT ON results WHEN NEW.claim_key = 2 "
            f"BEGIN SELECT RAISE(ABORT, 'no room for {SURNAME}'); END"
        )
    done = claim_intake(
        "run",
        folder / "paid",
        failing,
        "--json",
        PREFECT_LOGGING_LEVEL="DEBUG",
        PREFECT_LOGGING_HANDLERS_CONSOLE_LEVEL="DEBUG",
    )
    return claim_intake, done


def test_scans_come_out_as_a_cited_payment(main_job):
    result = by_claim(main_job[1].stdout)["paid"]
    expected = json.loads((DEMO / "truth.json").read_text())["paid"]["expected"]
    assert (result["outcome"], result["amount"]) == ("pay", expected["amount"])
    assert result["deadlines"]["decide_by"] == expected["decide_by"]
    assert all(step["clause"] for step in result["steps"]) and result["steps"]
    sick_leave = next(document for document in result["documents"] if document["kind"] == "sick_leave")
    source = sick_leave["facts"]["person"]["source"]
    assert SURNAME.lower() in source["quote"].lower() and all(0 <= edge <= 1 for edge in source["box"])


def test_originals_are_kept_unchanged_even_of_a_claim_that_failed(main_job):
    claim_intake, done = main_job
    assert done.returncode == 1
    with claim_intake.session() as session:
        stored = {file.name: file.sha256 for file in session.scalars(select(File))}
    assert f"{SURNAME}.pdf" in stored
    for path in (DEMO / "paid").glob("*.pdf"):
        [original] = claim_intake.home.glob(f"originals/*/{stored[path.name]}")
        assert original.read_bytes() == path.read_bytes()


def test_a_surname_reaches_neither_prefect_nor_the_logs(main_job):
    claim_intake, done = main_job
    with closing(sqlite3.connect(claim_intake.home / "prefect" / "prefect.db")) as prefect:
        tasks = dict(prefect.execute("SELECT name, state_type FROM task_run"))
        logs = [message for (message,) in prefect.execute("SELECT message FROM log")]
        dump = "\n".join(prefect.iterdump())
    assert (tasks["extract-and-decide-1"], tasks["extract-and-decide-2"]) == ("COMPLETED", "FAILED")
    assert (tasks["claim-1"], tasks["claim-2"]) == ("COMPLETED", "FAILED")
    assert any("IntegrityError" in message for message in logs)

    [complaint] = [line for line in done.stderr.splitlines() if line.startswith("Error: ")]
    assert f"no room for {SURNAME}" in complaint
    files = [
        path.read_bytes().decode(errors="ignore")
        for path in (claim_intake.home / "prefect").rglob("*")
        if path.is_file()
    ]
    for text in (dump, done.stderr.replace(complaint, ""), *files):
        assert SURNAME not in text and json.dumps(SURNAME)[1:-1] not in text


def test_telemetry_is_off_whatever_the_shell_says(tmp_path, monkeypatch):

    script = (
        "import pathlib, sys; from flows.prefect.orchestrator import Orchestrator;"
        "Orchestrator(pathlib.Path(sys.argv[1]));"
        "from prefect.settings import get_current_settings as get;"
        "from prefect._internal.analytics.enabled import is_telemetry_enabled as sdk;"
        "print(get().server.analytics_enabled, get().cloud.enable_orchestration_telemetry, sdk())"
    )
    monkeypatch.setenv("PREFECT_API_URL", "http://127.0.0.1:1/api")
    monkeypatch.setenv("PREFECT_SERVER_ANALYTICS_ENABLED", "true")
    monkeypatch.delenv("CI", raising=False)
    assert subprocess.check_output([sys.executable, "-c", script, tmp_path], text=True).split() == ["False"] * 3


def test_a_wrong_password_for_prefect_is_named_as_such(tmp_path, inbox, fill):
    fill("pay")
    with patch.dict(os.environ), Orchestrator(tmp_path / "standing") as standing:
        standing.wait()
        done = Installation(tmp_path / "home")("run", inbox / "c0", PREFECT_API_AUTH_STRING="admin:wrong")
    assert done.returncode != 0
    assert "401" in done.stderr and "PREFECT_API_AUTH_STRING" in done.stderr


def test_each_folder_gets_its_own_answer_in_order_whatever_is_wrong_with_the_others(claim_intake, inbox, fill):
    expected = fill("pay", "refuse", "incomplete", "review", "pay", "pay")
    manifest = json.loads((inbox / "c4" / "claim.json").read_text())
    manifest["policy"]["terms"]["daily_rate_precent"] = "1"
    (inbox / "c4" / "claim.json").write_text(json.dumps(manifest))
    (inbox / "c5" / "old.pdf").write_bytes(b"")
    (inbox / "c0" / "Thumbs.db").write_bytes(b"\xd0\xcf\x11\xe0")
    shutil.copy(next((inbox / "c0").glob("*.pdf")), inbox / "c0" / "the same again.pdf")
    shutil.copytree(inbox / "c1", inbox / "twin")

    done = claim_intake("run", *sorted(inbox.iterdir()), inbox / "absent", "--json")

    results = by_claim(done.stdout)
    assert list(results) == ["c0", "c1", "c2", "c3", "c5"]
    assert [problem["file"] for problem in results.pop("c5")["problems"]] == ["old.pdf"]
    assert answers(results) == answers({claim: expected[claim] for claim in results})
    assert results["c0"]["problems"] == []
    bad_term, twin, absent = done.stderr.splitlines()
    assert "claim.json" in bad_term and "daily_rate_precent" in bad_term
    assert "twin" in twin and "'c1' is taken" in twin
    assert "absent: no such folder" in absent
    assert done.returncode == 1


def test_without_a_manifest_the_list_is_checked_and_a_person_reads_a_summary(claim_intake, tmp_path):
    folder = tmp_path / "[bold]по почте"
    digital_claim(folder, "incomplete")
    (folder / "claim.json").unlink()
    done = claim_intake("run", folder, "--product", "sogaz-accident", CLAIM_INTAKE_LANGUAGE="ru")
    assert (done.returncode, done.stderr) == (0, "")
    assert "[bold]по почте" in done.stdout and "ВЫПЛАТИТЬ" not in done.stdout
    assert "п. 10.6" in done.stdout or "риск" in done.stdout
