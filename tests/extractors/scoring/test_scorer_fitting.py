import re
from datetime import date

import pytest

from extractors.kinds.examples import examples
from extractors.kinds.registry import read_facts
from extractors.language.morphology import can_be
from extractors.layout.page_text import lay_out
from extractors.layout.paper import Paper
from extractors.learning.examples import shipped_examples
from extractors.learning.model import ReaderModel, shipped_model
from extractors.scoring.features import LABEL, WORD
from extractors.scoring.fitting import fit
from rules.model.vocabulary import Kind
from tests.extractors.typeset import page

KIND = Kind.DEATH_NOTICE


def notice(day, model=None):
    text = f"СПРАВКА\nОтметка ярлыка: {day + 2}.05.2025\nИсход жребия: {day}.05.2025\nОтметка бланка: {day - 1}.05.2025"
    return Paper([lay_out(page(text))], model=model)


@pytest.fixture(scope="module")
def shipped():
    return [example for example in shipped_examples("scorer") if example.task == "dates/died_on"]


def taught_by(claims, shipped):
    handled = [
        example._replace(source=f"claim {day}", weight=3)
        for day in range(11, 11 + claims)
        for example in examples(KIND, notice(day), {"died_on": date(2025, 5, day)})
    ]
    return ReaderModel({"scorer": fit([*shipped, *handled])})


def test_a_label_that_handlers_confirm_in_several_claims_becomes_sure(shipped):
    found = read_facts(KIND, notice(20, taught_by(6, shipped)))["died_on"]
    assert (found.value, found.confidence > 0.9) == (date(2025, 5, 20), True)


def test_two_claims_make_no_label_sure(shipped):
    assert read_facts(KIND, notice(20, taught_by(2, shipped)))["died_on"].confidence < 0.9


def test_the_words_of_a_single_claim_stay_out_of_the_weights(shipped):
    assert not [name for name in taught_by(1, shipped).learners["scorer"]["dates"] if "жреб" in name]


def test_no_name_or_number_of_a_paper_is_a_feature():
    text = "Сведения о смерти\nКузнец Вера Львовна, г. Тверь, акт 4471, двести рублей, от Шмуцгера\nумерла 03.05.2025"
    labels = {"died_on": date(2025, 5, 3), "person": "Кузнец Вера Львовна"}
    seen = " ".join(name for one in examples(KIND, Paper([lay_out(page(text))]), labels) for name in one.features)
    assert "умере" in seen
    assert not re.search(r"кузн|вера|львов|твер|шмуц|двест|\d\d", seen)


def test_the_shipped_weights_hold_no_name_or_number():
    names = {name for weights in shipped_model().learners["scorer"].values() for name in weights}
    words = [name.split()[-1] for name in names if name.startswith((f"{WORD}is ", LABEL))]
    assert len(words) > 100
    assert not [word for word in words if can_be(word, "Surn", "nomn") and not can_be(word, "inan")]
    assert not [name for name in names if re.search(r"\d\d", name.replace("icd10", ""))]
