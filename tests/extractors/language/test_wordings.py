from concurrent.futures import ThreadPoolExecutor

import pytest

from extractors.candidates.pipeline import analyse
from extractors.language.wordings import Wording, glossary, speaks_of
from rules.model.vocabulary import KINDS, Kind


def captions(text):
    doc = analyse(text).doc
    return {span.label_: span.text for span in doc.spans["captions"]}


def test_a_pattern_spells_out_its_options():
    wording = Wording("one", "dates", {"captions": "дата [и время] (травмы|[несчастного] случая), день"}, (), ())
    assert {" ".join(phrase) for phrase in wording.phrases("captions")} == {
        *(f"дата{time} {event}" for time in ("", " и время") for event in ("травмы", "случая", "несчастного случая")),
        "день",
    }


@pytest.mark.parametrize("text", ["дата смерти", "датой смерти", "дата (смерти", "дату\nсмерти"])
def test_a_caption_matches_in_any_form_and_past_punctuation(text):
    assert captions(text)["died_on.captions"] == text


def test_a_slip_of_ocr_in_a_word_of_a_caption_is_mended():
    assert "deregistered_on.verbs" in captions("трудоустроеп")


@pytest.mark.parametrize("kind", Kind)
def test_every_wording_that_a_kind_refers_to_is_in_its_glossary(kind):
    own = glossary(kind)
    assert own.aliases.keys() <= KINDS[kind].facts.keys()
    assert set(own.aliases.values()) <= own.wordings.keys()
    assert {name for wording in own.wordings.values() for name in wording.akin} <= own.wordings.keys()


def test_stems_tell_whether_a_text_touches_on_a_fact():
    assert speaks_of("probation_months", "испытание не установлено") is True
    assert speaks_of("probation_months", "оклад 50 000") is False
    assert speaks_of("stamps", "печать") is None


def test_threads_analyse_at_once_and_share_no_words():
    texts = [f"Иванов{'а' * (day % 2)} умер {day:02}.05.2025" for day in range(1, 29)]
    with ThreadPoolExecutor(4) as pool:
        analysed = list(pool.map(analyse, texts))
    assert [text.dates[0].value.day for text in analysed] == list(range(1, 29))
    assert "иванова" in analysed[0].doc.vocab.strings and "иванова" not in analysed[1].doc.vocab.strings
