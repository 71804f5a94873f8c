import pytest

from flows.steps.imprints import imprints_of
from rules.model.evidence import Document
from tests.extractors.typeset import in_file, page


def imprint(kind, printed):
    pages = in_file("scan.pdf", printed)
    return imprints_of([Document(kind=kind, pages=[pages[0].ref])], pages)[0]


@pytest.mark.parametrize(
    ("text", "own"),
    [
        ("Городская больница № 15\nСПРАВКА № 4417 от 21.06.2025", "4417"),
        ("Выписка из медицинской карты №77/25", "77/25"),
        ("СПРАВКА форма № 095/у", None),
        ("Выписка № 027/у", None),
        ("Городская больница № 15", None),
    ],
)
def test_a_papers_own_number_is_not_its_forms_or_its_hospitals(text, own):
    assert imprint("medical_certificate", text).own_number == own


def test_a_number_that_ocr_doubts_is_no_evidence():
    scan = page("СВИДЕТЕЛЬСТВО О СМЕРТИ\n01.07.2025\nIV-МЮ № 123456")
    assert imprint("death_certificate", scan).serials == {"IVМЮ123456"}
    scan.words[-1].confidence = 0.6
    doubted = imprint("death_certificate", scan)
    assert (doubted.serials, doubted.legible, doubted.numbers) == (set(), {"01072025"}, {"01072025", "123456"})
