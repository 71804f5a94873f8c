import json

import docx
import pytest
from typer.testing import CliRunner

from desk.cli.app import app
from extractors.learning.examples import Example, shipped_examples
from extractors.learning.model import shipped_model
from extractors.training import refitting
from fixtures.claims import write_json
from flows.jobs.folder_job import FolderJob
from flows.jobs.folders import look_at
from flows.steps.intake import Intake
from rules.model.evidence import PageRef
from store import actions
from store.database import Store
from store.tables.claims import Claim

PAGE = PageRef(file="paper.docx", page=1)
NAMES = [f"{surname} Ефим Кузьмич" for surname in ("Грач", "Жук", "Волк", "Заяц", "Орёл", "Сыч", "Кулик", "Чиж")]
SLIP = "ЯРЛЫЧОК СКЛАДЧИНЫ\nПайщик {}\nЛепта зачтена в котёл взаимной подмоги, жетон 7741\nКазначей Тетерев Олег Ильич"
LEAVE = "ЛИСТОК НЕТРУДОСПОСОБНОСТИ № 910111222333\nПациент {}\nОсвобождение от работы с 01.06.2025 по 10.06.2025"


@pytest.fixture
def intake(tmp_path, monkeypatch):
    monkeypatch.setenv("CLAIM_INTAKE_HOME", str(tmp_path / "home"))
    monkeypatch.setenv("CLAIM_INTAKE_WORKERS", "1")
    # Two of the layout sets are enough to refit on, in a fraction of the time.
    monkeypatch.setattr(
        refitting,
        "shipped_examples",
        lambda learner: [one for one in shipped_examples(learner) if one.source in ("a", "b")],
    )
    with Intake(Store()) as intake:
        yield intake


def send(intake, folder, text, name):
    folder.mkdir()
    paper = docx.Document()
    for line in text.format(name).split("\n"):
        paper.add_paragraph(line)
    paper.save(folder / PAGE.file)
    policy = {"number": "1", "insured": {"name": name}, "start": "2025-01-01", "end": "2025-12-31", "sum_insured": "1"}
    write_json(folder / "claim.json", {"product": "sogaz-accident", "policy": policy | {"risks": ["death"]}})
    key = FolderJob(intake, print, None).take_in(look_at(folder), again=True).key
    return key, intake.decide(key)


def name_each(intake, tmp_path, text, kinds):
    for number, (name, kind) in enumerate(zip(NAMES, kinds, strict=True)):
        key, _ = send(intake, tmp_path / f"c{number}", text, name)
        with intake.store.writing() as session:
            revision = session.get_one(Claim, key).revision
            actions.record(session, key, revision, "anna", [actions.PlacePages(pages=[PAGE], kind=kind)])
        intake.decide(key)


def train(*options):
    done = CliRunner().invoke(app, ["train", "--json", *options])
    return done.exit_code, json.loads(done.stdout) if done.stdout else done.stderr


@pytest.mark.slow
def test_a_paper_that_handlers_named_is_known_after_training_until_a_rollback(intake, tmp_path):
    def next_claim(folder):
        _, result = send(intake, tmp_path / folder, SLIP, "Лыкова Вера Павловна")
        return result.documents[0].kind == "premium_receipt" and result.documents[0].sure, result.reader

    name_each(intake, tmp_path, SLIP, ["premium_receipt"] * 8)
    status, report = train()

    assert (status, report["trained_on"], report["tested_on"]) == (0, 6, 2)
    assert report["after"]["standing"] == {"checked": 2, "questions": 0, "wrong": 0} != report["before"]["standing"]
    assert next_claim("trained") == (True, report["after"]["model"])
    weights = json.dumps(intake.model.now().learners, ensure_ascii=False)
    assert "ярлыч" in weights
    assert not [word for word in ("тетер", "кузьм", "грач", "7741") if word in weights]
    assert train("--rollback") == (0, {"withdrawn": report["after"]["model"], "in_force": shipped_model().name})
    assert next_claim("rolled-back") == (False, shipped_model().name)


@pytest.mark.slow
def test_a_model_that_careless_corrections_made_worse_is_refused(intake, tmp_path):
    name_each(intake, tmp_path, LEAVE, ["consent", "consent", "consent", "sick_leave"] * 2)
    status, report = train()
    assert (status, report["refused"]) == (1, True)
    assert intake.model.now() is shipped_model()


@pytest.mark.parametrize(("options", "words"), [((), "too few claims"), (("--rollback",), "nothing to roll back")])
def test_an_empty_store_is_explained(intake, options, words):
    status, error = train(*options)
    assert status == 1
    assert words in error


def test_a_new_word_needs_three_people_and_must_be_no_name_or_number():
    features = dict.fromkeys(["Wсправк", "Wярлычо", "Wтетере", "Wжетон 7741"], 1)
    taught = [Example("kind", "consent", features, source) for source in "abc"]
    taught.append(Example("kind", "consent", {"Wредкос": 1, "Wизвест": 1}, "a"))
    shipped = [Example("kind", "consent", {"Wизвест": 1})]
    kept = {name for one in refitting.impersonal(taught, shipped, {"тетер"}) for name in one.features}
    assert kept == {"Wсправк", "Wярлычо", "Wизвест"}
