from datetime import date

from extractors.choosing.chooser import Chooser
from extractors.layout.page_text import lay_out
from extractors.layout.paper import Paper
from extractors.learning.model import ReaderModel, shipped_model
from extractors.proposals import CONTESTED, LIKELY
from rules.model.vocabulary import Kind
from tests.extractors.typeset import page

FIRST, LAST = date(2025, 5, 3), date(2025, 5, 17)
NAMED = "Дата смерти: 03.05.2025\nКвартет: 17.05.2025"
UNNAMED = "Трио: 03.05.2025\nКвартет: 17.05.2025"


def chooser(text, *, favours, **seconded):
    """With a scorer that is certain of one date by its place, and trusted far above any cue."""
    scorer = {"dates": {favours: {"*": 30}}, "confidence": {"!score": {"*": 5}}}
    paper = Paper([lay_out(page(text))], model=ReaderModel(shipped_model().learners | {"scorer": scorer}))
    paper.seconded = seconded
    return Chooser(paper, Kind.DEATH_NOTICE)


def died_on(chooser, cued=()):
    found = chooser.pick("died_on", chooser.dates.events, cued)
    return found.value, found.confidence > 0.9


def test_a_fact_is_sure_when_the_cues_and_the_scorer_agree():
    assert died_on(chooser(NAMED, favours="=place 0")) == (FIRST, True)


def test_neither_reader_overrules_the_other():
    assert died_on(chooser(NAMED, favours="=place 1")) == (LAST, False)


def test_the_scorer_alone_only_proposes():
    assert died_on(chooser(UNNAMED, favours="=place 1")) == (LAST, False)


def test_a_guess_is_no_second_reader():
    reading = chooser(UNNAMED, favours="=place 1")
    assert died_on(reading, [reading.paper.found(reading.dates.events[1], LIKELY)]) == (LAST, False)


def test_a_language_model_seconds_the_scorers_own_choice_and_no_other():
    assert died_on(chooser(UNNAMED, favours="=place 1", died_on=LAST)) == (LAST, True)
    assert died_on(chooser(UNNAMED, favours="=place 1", died_on=FIRST)) == (LAST, False)


def test_a_doubt_outlasts_every_agreement():
    reading = chooser(NAMED, favours="=place 0", died_on=FIRST)
    assert died_on(reading, [reading.paper.found(reading.dates.events[0], CONTESTED)]) == (FIRST, False)
