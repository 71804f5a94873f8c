import json
import subprocess
import sys

import pytest

from fixtures.quick import digital_claim
from tests.commands import Installation, by_claim
from tests.services import free_port

pytestmark = pytest.mark.slow


@pytest.fixture
def claim_intake(tmp_path):
    return Installation(tmp_path / "home")


@pytest.fixture
def claim(tmp_path):
    return tmp_path / "claim", digital_claim(tmp_path / "claim")


def test_help_imports_nothing_heavy():
    script = "import sys, desk.cli.app; print(*sorted({name.split('.')[0] for name in sys.modules}))"
    loaded = set(subprocess.check_output([sys.executable, "-c", script], text=True).split())
    assert "typer" in loaded
    assert not loaded & {"pydantic", "sqlalchemy", "prefect", "spacy", "cv2", "fastapi", "openai", "numpy"}


def test_version(claim_intake):
    assert claim_intake("--version").stdout.startswith("claim-intake 0.")


@pytest.mark.parametrize(
    ("arguments", "settings", "named"),
    [
        (["run", "nowhere"], {}, "nowhere"),
        (["read", "nothing.pdf"], {}, "nothing.pdf"),
        (["decide", "nothing.json"], {}, "nothing.json"),
        (["batch", "nowhere"], {}, "nowhere"),
        (["batch", "claim"], {}, "claim-intake run"),
        (["run", "claim", "--product", "sogas-accident"], {}, "sogaz-accident"),
        (["documents", "sogaz-accident", "flood"], {}, "temporary_disability"),
        (["worker"], {}, "CLAIM_INTAKE_WORK_POOL"),
        (["run", "claim"], {"CLAIM_INTAKE_LEASE_SECONDS": "soon"}, "CLAIM_INTAKE_LEASE_SECONDS"),
        (["products"], {"CLAIM_INTAKE_PRODUCTS": "nowhere"}, "nowhere"),
    ],
)
def test_a_wrong_call_gets_one_line_and_status_2(claim_intake, claim, tmp_path, arguments, settings, named):
    done = claim_intake(*arguments, cwd=tmp_path, **settings)
    assert (done.returncode, done.stdout) == (2, "")
    [line] = done.stderr.splitlines()
    assert named in line


def test_read_names_files_as_given_and_stores_nothing(claim_intake, claim, tmp_path):
    (tmp_path / "empty.pdf").touch()
    sick_leave = next(paper for paper in claim[1]["documents"] if paper["kind"] == "sick_leave")
    name = f"./claim/{sick_leave['pages'][0]['file']}"
    done = claim_intake("read", name, "empty.pdf", "--json", cwd=tmp_path)
    reading = json.loads(done.stdout)
    [document] = reading["documents"]
    assert (done.returncode, document["kind"], document["pages"]) == (0, "sick_leave", [{"file": name, "page": 1}])
    assert document["facts"]["end"]["value"] == sick_leave["facts"]["end"]
    assert [(problem["file"], problem["page"]) for problem in reading["problems"]] == [("empty.pdf", None)]
    assert not claim_intake.home.exists()


def test_decide_goes_on_past_a_bad_line(claim_intake, claim, tmp_path):
    folder, labels = claim
    papers = [{"kind": paper["kind"], "facts": paper["facts"]} for paper in labels["documents"]]
    case = {**json.loads((folder / "claim.json").read_text()), "documents": papers}
    lines = [json.dumps({**case, "id": "bad", "risc": "death"}), json.dumps(case)]
    (tmp_path / "cases.jsonl").write_text("\n".join(lines))
    done = claim_intake("decide", tmp_path / "cases.jsonl", "--json")
    assert done.returncode == 1 and "cases.jsonl" in done.stderr and "risc" in done.stderr
    assert by_claim(done.stdout)["claim"]["amount"] == labels["expected"]["amount"]


def test_a_file_name_cannot_steer_the_terminal(claim_intake, tmp_path):
    name = "[red]a\x1b]0;b\u202e.pdf"
    (tmp_path / name).touch()
    shown = claim_intake("read", name, cwd=tmp_path).stdout
    assert "[red]a" in shown and "\x1b" not in shown and "\u202e" not in shown


def test_products_and_the_claimants_list(claim_intake):
    listed = [json.loads(line) for line in claim_intake("products", "--json").stdout.splitlines()]
    assert "daily_benefit" in next(product for product in listed if product["id"] == "sogaz-job-loss")["terms"]
    assert "crimea-borrower" in claim_intake("products").stdout
    checklist = claim_intake("documents", "sogaz-accident", "death", "--claimant", "heir").stdout.lower()
    assert "свидетельство о праве на наследство" in checklist and "п. 10.6" in checklist


def test_doctor_passes_a_sound_machine_and_says_how_to_mend_a_broken_one(claim_intake, prefect_url, tmp_path):
    sound = claim_intake("doctor", PREFECT_API_URL=prefect_url)
    assert (sound.returncode, [line[:2] for line in sound.stdout.splitlines()]) == (0, ["ok"] * 6)

    nobody = f"http://127.0.0.1:{free_port()}"
    broken = claim_intake(
        "doctor",
        PATH=str(tmp_path),
        CLAIM_INTAKE_OCR_ENGINE="pytesseract",
        CLAIM_INTAKE_DATABASE_URL="my database",
        PREFECT_API_URL=f"{nobody}/api",
        CLAIM_INTAKE_LLM_BASE_URL=f"{nobody}/v1",
        CLAIM_INTAKE_LLM_MODEL="any",
    )
    failures = [line for line in broken.stdout.splitlines() if line.startswith("FAIL")]
    remedies = ["apt-get install", "CLAIM_INTAKE_DATABASE_URL", "PREFECT_API_URL", "CLAIM_INTAKE_LLM_BASE_URL"]
    assert broken.returncode == 1
    assert all(remedy in line for remedy, line in zip(remedies, failures, strict=True))


def test_russian_is_printed_under_an_ascii_locale(claim_intake):
    done = claim_intake("documents", "sogaz-accident", "death", LC_ALL="C", PYTHONCOERCECLOCALE="0", PYTHONUTF8="0")
    assert (done.returncode, "Необходимые документы" in done.stdout) == (0, True)
