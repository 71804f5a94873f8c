"""Whole claims, with a model that knows its papers, one that errs once, and one that guesses."""

import re

import pytest

from extractors.llm.assistant import Assistant
from rules.deciding.engine import decide
from tests.extractors.llm.minds import Liar, answering
from tests.extractors.llm.pages import page
from tests.extractors.llm.test_assistant import CATALOG, CERTIFICATE, MANIFEST, SICK_LEAVE, claim, without_model

STORY = "Со слов: вечером шёл по двору и оступился. Явка к врачу 26.02.2024, затем 11.03.2024."
# Each field with the words before its value.
LABELS = {
    "person": r"(?:Заявитель|Пациент|отчество): ",
    "account": "получателя ",
    "bik": "БИК ",
    "born": "Дата рождения ",
    "number": "НЕТРУДОСПОСОБНОСТИ № ",
    "cause_code": "нетрудоспособности: ",
    "icd10": "МКБ-10 ",
    "accident_date": "Дата травмы ",
    "start": "(?:работы|лечении) с ",
    "end": r"\d{4} по ",
}


def careful(**others):
    def mind(request):
        found = {name: re.search(rf"{label}(\S+)", request.document) for name, label in LABELS.items()}
        answers = {name: (match[0], match[1]) for name, match in found.items() if match}
        return answering(**answers | {name: one for name, one in others.items() if one[0] in request.document})(request)

    return mind


@pytest.fixture
def run(server):
    def decided(pages, mind):
        server.mind = mind
        reading, use = Assistant(server.settings()).read(pages, edits={}, threshold=None, picture=bytes)
        return decide(MANIFEST, reading, CATALOG), use

    return decided


def test_a_model_that_guesses_is_mostly_found_out_and_then_costs_the_claim_nothing(run):
    pages = claim(SICK_LEAVE, CERTIFICATE + STORY)
    runs = [run(pages, Liar(seed, finds_circumstances=1)) for seed in range(8)]
    unheard = [result for result, use in runs if use.failures == ["discredited"]]
    assert len(unheard) > len(runs) / 2 and unheard == [without_model(pages)] * len(unheard)


def test_one_disagreement_of_a_model_that_is_otherwise_right_calls_a_handler(run):
    unlabelled = CERTIFICATE.replace("Дата травмы 09.02.2024", "Дата травмы 09.02.2024\nДиагноз выявлен впервые")
    result, use = run(claim(SICK_LEAVE, unlabelled + STORY), careful(accident_date=("врачу 26.02.2024", "26.02.2024")))
    assert (result.outcome, use.failures) == ("review", [])
    assert result.documents[-1].facts["accident_date"].disputed


UNCAPTIONED = CERTIFICATE.replace("Дата травмы 09.02.2024", "Неприятность вышла 07.02.2024")
AGREES = {"accident_date": ("Неприятность вышла 07.02.2024", "07.02.2024")}


def test_a_proven_model_that_chose_what_the_scorer_chose_makes_a_legible_fact_sure(run):
    pages = claim(SICK_LEAVE, UNCAPTIONED)
    assert without_model(pages).outcome == "review"
    result, _ = run(pages, careful(**AGREES))
    assert (result.outcome, result.documents[-1].facts["accident_date"].model) == ("pay", "stand-in")


def test_the_same_answer_settles_nothing_from_an_unproven_model_or_on_a_smudge(run):
    smudged = page(UNCAPTIONED, "scan.pdf", ocr=True, smudged=["07.02.2024"])
    for pages, mind in (
        (claim(SICK_LEAVE, UNCAPTIONED), answering(**AGREES)),
        (claim(SICK_LEAVE, smudged), careful(**AGREES)),
    ):
        assert not run(pages, mind)[0].documents[-1].facts["accident_date"].sure
