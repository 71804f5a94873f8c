from concurrent.futures import ThreadPoolExecutor

from hypothesis import given, settings
from hypothesis import strategies as st

from extractors.page import Alteration, Page, PageEdit, StatedDocument
from rules.model.evidence import PageRef, Reading
from rules.model.vocabulary import Kind
from tests.extractors.babble import BABBLE
from tests.extractors.typeset import document, page, read, scan, sure_facts

FIRST = PageRef(file="scan.pdf", page=1)
REPORT = "СПРАВКА О ДТП\nДата ДТП 02.05.2025\nПострадавший Грач Ефим Кузьмич"


def certificate(day="02.05.2025", name="Грачу Ефиму Кузьмичу"):
    return f"МЕДИЦИНСКАЯ СПРАВКА\nВыдана {name}\nДиагноз: ушиб\nДата травмы {day}"


def test_a_fact_points_to_its_words():
    typed = page(certificate())
    source = document(typed).facts["accident_date"].source
    assert (source.file, source.page, source.quote, source.box) == ("scan.pdf", 1, "02.05.2025", typed.words[-1].box)


def test_a_number_read_once_is_not_sure_until_another_paper_repeats_it():
    once = scan(certificate(), read_twice=False)
    assert not document(once).facts["accident_date"].sure
    assert read(once, scan(REPORT, read_twice=False)).documents[0].facts["accident_date"].sure


def test_another_paper_picks_between_two_readings():
    disputed = scan(certificate("07.05.2025¦02.05.2025"))
    assert not document(disputed).facts["accident_date"].sure
    assert sure_facts(read(disputed, REPORT).documents[0])["accident_date"] == "2025-05-02"


def test_another_paper_does_not_overrule_a_clear_reading():
    facts = sure_facts(read(scan(certificate("07.05.2025", "Грачу Ефиму Лукичу")), REPORT, REPORT).documents[0])
    assert facts == {"person": "Грач Ефим Лукич", "accident_date": "2025-05-07"}


def test_a_scanned_name_that_has_lost_a_part_is_not_sure():
    assert not document(scan(certificate(name="Лосевой Яне"))).facts["person"].sure


def test_two_values_for_one_fact_are_not_sure():
    assert not document(certificate() + "\nДата травмы 09.05.2025").facts["accident_date"].sure


def test_the_threshold_is_a_setting(monkeypatch):
    once = scan(certificate(), read_twice=False)
    assert document(once, threshold=0.5).facts["accident_date"].sure
    monkeypatch.setenv("CLAIM_INTAKE_SURE_THRESHOLD", "0.5")
    assert document(once).facts["accident_date"].sure


def test_a_value_that_could_not_be_read_is_named():
    typed = scan(certificate("0?.О5.2"))
    found = document(typed)
    assert found.unread == ["accident_date"]
    _, top, _, bottom = found.unread_at["accident_date"].box
    assert typed.words[0].box[1] < top < typed.words[-1].box[1] < bottom


def test_blank_pages_belong_nowhere_and_bad_ones_are_problems():
    garbage = scan("ьтсо нежл ввзап ыфыв олдж ячсм ить кеншщ")
    reading = read(Page(method="ocr", blank=True), garbage, Page(method="ocr", problem="damaged_page"))
    assert reading.documents == []
    assert [(problem.page, problem.code) for problem in reading.problems] == [(2, "illegible"), (3, "damaged_page")]


def test_a_page_that_a_handler_has_named_is_no_longer_a_problem():
    reading = read(Page(method="ocr", problem="handwritten"), edits={FIRST: PageEdit(kind=Kind.SICK_LEAVE)})
    assert reading.problems == []
    assert [(found.kind, found.by, found.unfilled) for found in reading.documents] == [("sick_leave", "handler", False)]


def test_a_structured_file_is_taken_at_its_word_alone():
    stated = StatedDocument(kind=Kind.SICK_LEAVE, facts={"person": "Грач Ефим Кузьмич", "cause_code": "02"})
    found = document(page("Освобождение от работы с 01.06.2025 по 10.06.2025", method="native", stated=stated))
    assert (found.kind, sure_facts(found)) == ("sick_leave", stated.facts)


def test_a_structured_file_may_doubt_a_fact_of_its_own():
    facts = {"person": "Грач Ефим Кузьмич", "cause_code": "02"}
    stated = StatedDocument(kind=Kind.SICK_LEAVE, facts=facts, doubtful=["cause_code"])
    assert sure_facts(document(page("Листок", method="native", stated=stated))).keys() == {"person"}


def test_only_a_fact_from_digital_text_is_exact():
    assert [document(typed(certificate())).facts["person"].exact for typed in (page, scan)] == [True, False]


def test_only_the_fact_that_lies_on_an_alteration_is_altered():
    typed = page(certificate())
    typed.alterations = [Alteration(box=typed.words[-1].box, earlier="02.01.2025", how="covered")]
    facts = document(typed).facts
    assert (facts["accident_date"].altered.before, facts["person"].altered) == ("02.01.2025", None)
    assert document(certificate(), typed).facts["accident_date"].altered, "a clean copy does not clear it"


def test_threads_read_alike():
    with ThreadPoolExecutor(4) as pool:
        readings = list(pool.map(lambda _: read(certificate(), REPORT), range(16)))
    assert readings == [read(certificate(), REPORT)] * 16


@settings(max_examples=350, deadline=None, derandomize=True)
@given(
    st.lists(BABBLE | st.text(), min_size=1, max_size=2),
    st.none() | st.sampled_from(Kind),
    st.sampled_from([page, scan]),
)
def test_any_pages_as_any_kind_give_a_valid_reading_that_loses_no_page(texts, kind, typed):
    reading = read(*map(typed, texts), edits={FIRST: PageEdit(kind=kind)})
    placed = [ref.page for found in reading.documents for ref in found.pages] + [
        problem.page for problem in reading.problems
    ]
    assert sorted(placed) == list(range(1, len(texts) + 1))
    assert Reading.model_validate_json(reading.model_dump_json()) == reading
