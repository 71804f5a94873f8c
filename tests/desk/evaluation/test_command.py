import json
import shutil
from xml.etree import ElementTree

import pytest
from typer.testing import CliRunner

from desk.cli.app import app
from fixtures.claims import write_json
from fixtures.quick import digital_claim
from tests.extractors.llm.minds import answering
from tests.extractors.llm.stand_in import StandIn

pytestmark = pytest.mark.slow


@pytest.fixture(autouse=True)
def scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("CLAIM_INTAKE_HOME", str(tmp_path / "home"))
    monkeypatch.setenv("CLAIM_INTAKE_LANGUAGE", "en")
    monkeypatch.delenv("CLAIM_INTAKE_LLM_BASE_URL", raising=False)


def labelled_set(folder, *outcomes):
    truth = {outcome: digital_claim(folder / "claims" / outcome, outcome) for outcome in outcomes}
    write_json(folder / "truth.json", truth)
    return truth


def evaluate(*arguments, **environment):
    return CliRunner().invoke(app, ["evaluate", ".", *arguments], env=environment)


def counts(share):
    return share["count"], share["of"]


def test_a_set_is_scored_and_plotted_and_nothing_is_stored(tmp_path):
    truth = labelled_set(tmp_path, "pay", "refuse", "incomplete", "review")
    truth["pay"]["expected"]["amount"] = "1.00"
    passport = next(paper for paper in truth["refuse"]["documents"] if paper["kind"] == "identity_document")
    passport["facts"]["born"] = "1950-01-01"
    write_json(tmp_path / "truth.json", truth)

    done = evaluate("--json", "--misses", "--reliability", "reliability.svg")

    assert done.exit_code == 0, done.stderr
    report = json.loads(done.stdout)
    headline = report["run"]["headline"]
    facts = sum(len(paper["facts"]) for labels in truth.values() for paper in labels["documents"])
    assert counts(headline["wrong_decisions"]) == (1, 3)
    assert counts(headline["straight_through"]) == (2, 3)
    assert counts(headline["printed"]["facts_right"]) == (facts - 1, facts)
    assert [(miss["claim"], miss["what"]) for miss in report["run"]["misses"]] == [
        ("pay", "amount"),
        ("refuse", "born"),
    ]
    sure = [at["all_papers"]["facts_sure"]["count"] for at in report["thresholds"]]
    assert sure == sorted(sure, reverse=True)
    for plot in ("evaluation.svg", "reliability.svg"):
        assert ElementTree.parse(tmp_path / plot).find(".//{*}circle") is not None
    assert not (tmp_path / "home").exists()


def test_a_threshold_that_nothing_meets_sends_the_claim_to_review(tmp_path):
    labelled_set(tmp_path, "pay")
    report = json.loads(evaluate("--json", "--no-plot", "--threshold", "1").stdout)
    assert report["run"]["outcomes"] == {"pay": {"review": 1}}
    assert report["run"]["misses"] is None
    assert not (tmp_path / "evaluation.svg").exists()


def test_a_lost_claim_is_named_and_the_rest_are_scored(tmp_path):
    labelled_set(tmp_path, "refuse", "pay")
    shutil.rmtree(tmp_path / "claims" / "refuse")
    done = evaluate("--no-plot", CLAIM_INTAKE_LANGUAGE="ru")
    assert done.exit_code == 1
    assert "refuse: такой папки нет" in done.stderr
    assert "Дел: 1," in done.stdout
    assert "sick_leave" in done.stdout


def test_the_run_with_a_model_stands_beside_the_one_without(tmp_path):
    labelled_set(tmp_path, "pay")
    with StandIn(answering()) as server:
        # At this threshold every fact is in doubt, so the model is asked.
        report = json.loads(evaluate("--json", "--compare-llm", "--threshold", "1", **server.environment).stdout)
    assert report["run"]["model"] == "stand-in"
    # The other thresholds must not cost a call.
    assert report["run"]["cost"]["calls"] == len(server.requests) > 0
    assert report["run"]["cost"]["prompt_tokens"] > 0
    assert report["without_model"]["cost"]["calls"] == 0
    assert report["without_model"]["headline"]["printed"]["facts_right"]["percent"] == 100


@pytest.mark.parametrize(
    ("arguments", "words"),
    [((), "truth.json: no such file"), (("--compare-llm",), "LLM_BASE_URL"), (("--plot", "plot.png"), ".svg")],
)
def test_a_wrong_call_is_refused_before_any_reading(arguments, words):
    done = evaluate(*arguments)
    assert done.exit_code == 2
    assert words in done.stderr
