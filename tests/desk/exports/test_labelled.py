import io
import json
from contextlib import closing
from zipfile import ZipFile

import pytest

from desk.evaluation.labels import load_set
from desk.evaluation.running import Plan, evaluate_set
from desk.exports.labelled import write_corrections
from fixtures.quick import digital_claim
from flows.steps.intake import Intake
from rules.loading.manifests import parse_manifest
from rules.model.handling import Waiver
from store import actions, claims
from store.database import Store
from store.settings import StoreSettings
from store.tables.claims import Claim
from tests.store.stored import sign


@pytest.fixture
def intake(tmp_path):
    with closing(Store(StoreSettings(home=tmp_path / "home"))) as store, Intake(store) as opened:
        yield opened


def take_in(intake, folder, claim_id):
    """The papers come in one archive with an awkward name."""
    digital_claim(folder, "pay")
    with ZipFile(packed := io.BytesIO(), "w") as archive:
        for path in sorted(folder.glob("*.pdf")):
            archive.write(path, path.name)
    upload = intake.store.originals.add("..\\сканы: все/дело.zip", io.BytesIO(packed.getvalue()))
    manifest = parse_manifest((folder / "claim.json").read_bytes(), "claim.json").model_copy(update={"id": claim_id})
    with intake.store.writing() as session:
        claim = claims.find_or_create(session, manifest, "api")
        claims.add_files(session, claim, [upload], "api", "tests")
    return claim.key, {document.kind: document for document in intake.decide(claim.key).documents}


def handle(intake, key, *done):
    with intake.store.writing() as session:
        actions.record(session, key, session.get(Claim, key).revision, "handler", done)
    intake.decide(key)
    with intake.store.reading() as session:
        claim = session.get(Claim, key)
    return sign(intake.store, claim, "colleague")


def test_only_what_handlers_stated_is_labelled_and_evaluate_reads_it(intake, tmp_path):
    take_in(intake, tmp_path / "a", "untouched")
    key, documents = take_in(intake, tmp_path / "b", "../../УБ/17")
    medical = documents["medical_certificate"]
    confirm = actions.SetFact(page=medical.pages[0], fact="icd10", value=medical.facts["icd10"].value)
    closed = handle(intake, key, confirm, actions.SetFact(page=medical.pages[0], fact="ethanol", value=None))
    key, _ = take_in(intake, tmp_path / "c", "waived")
    handle(intake, key, confirm, actions.Waive(waiver=Waiver(kind="consent", why="signed at the office")))

    out = io.BytesIO()
    assert write_corrections(intake.store, out) == 2

    with ZipFile(out) as archive:
        archive.extractall(tmp_path / "set")
        assert "claims/002-УБ_17/001-сканы_все_дело.zip" in archive.namelist()
    truth = json.loads((tmp_path / "set" / "truth.json").read_bytes())
    (label,) = truth["002-УБ_17"]["documents"]
    assert (label["kind"], label["facts"]) == ("medical_certificate", {"icd10": confirm.value, "ethanol": None})
    assert truth["002-УБ_17"]["expected"] == {"outcome": "pay", "amount": closed.amount}
    assert "expected" not in truth["003-waived"]
    report = evaluate_set(load_set(tmp_path / "set"), intake.catalog, Plan(list_misses=True))
    assert (report.claims, report.failures, report.run.misses) == (2, [], [])
