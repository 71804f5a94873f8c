"""What the rules need to know that every page is accounted for."""

import pytest

from tests.extractors.sorting.pages import SUMMARY, SUMMARY_END, leave
from tests.extractors.typeset import document, page, read

LETTER = "Добрый день!\nПосылаю вам копии документов: паспорт, справку и больничный лист.{}\nС уважением, Грач Е.К."
RULES = """
    8.2. Страховщик принимает решение о выплате в течение 15 рабочих дней со дня получения всех документов.
    8.3. Если иное не предусмотрено договором страхования, Застрахованный представляет листок нетрудоспособности.
    8.4. Страховая выплата по настоящим Правилам не может превышать страховой суммы и 500 000 руб.
    8.5. Страхователь обязан сообщить Страховщику о событии, имеющем признаки страхового случая.
"""
CARD = "        ЧИТАТЕЛЬСКИЙ БИЛЕТ\nГородская библиотека. Читатель Грач Ефим Кузьмич.\n{}"


@pytest.mark.parametrize("text", [RULES, LETTER.format("")])
def test_a_rulebooks_page_and_a_bare_letter_are_harmless(text):
    found = document(text)
    assert (found.kind, found.sure, found.harmless) == ("unknown", True, True)


@pytest.mark.parametrize("detail", [" Лечился до 12.05.2025.", " Жду 45 000 руб.", " Листок № 910111222333."])
def test_a_letter_that_states_something_is_not_harmless(detail):
    assert not document(LETTER.format(detail)).harmless


def test_an_unrelated_paper_is_like_nothing_of_ours_but_is_not_harmless():
    found = document(CARD.format(""))
    assert (found.kind, found.sure, found.resembles, found.harmless) == ("unknown", True, [], False)


def test_a_mails_text_is_no_paper_and_joins_none():
    text = page("листок нетрудоспособности и выписку из больницы направляю", cover_letter=True)
    found = read(SUMMARY, text).documents
    assert [(one.kind, one.harmless) for one in found] == [("discharge_summary", False), ("unknown", True)]


def test_a_period_is_flagged_unless_it_is_a_fact_or_a_years_term():
    assert document(CARD.format("Не приходил с 01.06.2025 по 10.06.2025.")).states_period
    assert not document(CARD.format("Действителен с 01.06.2025 по 31.05.2026.")).states_period
    assert not document(leave()).states_period


def test_a_numbered_second_page_is_not_loose():
    found = document(SUMMARY + "    Стр. 1 из 2", SUMMARY_END + "    Стр. 2 из 2")
    assert (found.loose_pages, found.beyond_doubt) == ([], True)


def test_a_scrap_after_an_unsigned_paper_is_never_silently_part_of_it():
    *_, last = read(SUMMARY, "Грач Ефим Кузьмич, с 01.06.2025 по 10.06.2025, продлено комиссией").documents
    assert last.pages[-1].page == 2
    assert last.loose_pages or (last.kind == "unknown" and not last.harmless)
    assert last.states_period
