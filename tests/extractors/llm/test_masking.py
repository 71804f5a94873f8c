import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from extractors.llm.quotes import locate
from extractors.llm.transcript import Transcript, in_parts
from tests.extractors.llm.pages import page


def shown(text, *known_names):
    return Transcript([page(text)], known_names).shown


@pytest.mark.parametrize(
    ("text", "masked"),
    [
        ("Выдана Лаптевой Анне Ильиничне в том", "Выдана [ФИО-1] в том"),
        ("Врач Е.И. Громов, медсестра Ким А.Р.", "Врач [ФИО-1], медсестра [ФИО-2]"),
        ("Со слов Лаптева, он упал", "Со слов [ФИО-1], он упал"),
        ("паспорт 45 17 № 673271, выдан", "паспорт [ПАСПОРТ-1], выдан"),
        ("серия 4517 номер 673271", "серия [ПАСПОРТ-1]"),
        ("паспорт 6 90 4 1 17804 выдан", "паспорт [ПАСПОРТ-1] выдан"),
        ("PNRUSLAPTEV<<EGOR<<<<", "[ПАСПОРТ-1]"),
        ("СНИЛС 201-935-415 32", "СНИЛС [СНИЛС-1]"),
        ("СНИЛС 20193541532", "СНИЛС [СНИЛС-1]"),
        ("счёт 40817810068689101467.", "счёт [СЧЁТ-1]."),
        ("счёт 40817 810 0 6868 9101467", "счёт [СЧЁТ-1]"),
        ("счёт 408178100686891О1467", "счёт [СЧЁТ-1]"),
        ("карта 2202 2012 3456 7890", "карта [СЧЁТ-1]"),
        ("ИНН 809818592965", "ИНН [НОМЕР-1]"),
        ("тел. +7 (934) 238-23-56, egor@example.org", "тел. [ТЕЛЕФОН-1], [ПОЧТА-1]"),
        ("живёт: г. Рязань, ул. Заводская, д. 79,\nкв. 11, лечился", "живёт: [АДРЕС-1], лечился"),
        ("адрес: 390000, город Рязань, Лесной проспект, 5-12", "адрес: [АДРЕС-1]"),
        ("упал на ул. Лесной, 12.03.2025 обратился", "упал на [АДРЕС-1], 12.03.2025 обратился"),
    ],
)
def test_what_identifies_a_person_is_masked(text, masked):
    assert shown(text) == masked


@pytest.mark.parametrize(
    "text",
    [
        "Лечился с 06.08.2025 по 10.09.2025 г., диагноз S86.0, этанол 1,2 г/л",
        "06.08.2025 07.08.2025 2025",
        "Уволить по п. 2 ч. 1 ст. 81 ТК РФ. Сумма 1 500 000,00 руб., БИК 047019832",
        "Больной трезв. Группа вторая. Полис № ПЛ-2025-819738",
        "04 2000 45000.00 09 2000 45000.00",
    ],
)
def test_what_the_model_must_read_is_left(text):
    assert shown(text) == text


def test_a_known_surname_is_masked_in_any_case_though_it_is_a_common_word_or_misread():
    text = "Осмотрели Коваля. Трофнмовой назначено лечение."
    assert shown(text, "Коваль Пётр Ильич", "Трофимова Анна") == "Осмотрели [ФИО-1]. [ФИО-2] назначено лечение."


def test_a_masked_quote_is_found_on_the_page_and_a_forged_placeholder_is_not():
    transcript = Transcript([page("Пациент Лаптев Егор Ильич. Врач [ФИО-1]")])
    assert transcript.shown == "Пациент [ФИО-1]. Врач (ФИО-1)"
    assert transcript.printed(transcript.find("Пациент [ФИО-1]")) == "Пациент Лаптев Егор Ильич."
    assert transcript.find("Пациент [ФИО-7]") is None


def test_masking_can_be_turned_off():
    assert Transcript([page("Лаптев Егор Ильич")], masked=False).shown == "Лаптев Егор Ильич"


@pytest.mark.parametrize(
    ("quote", "found"),
    [
        ("повторный прием", "Повторный приём"),
        ("приём 5 мая 2025", "приём «5»\u00a0мая\u00a02025"),
        ("листок нетрудоспособности", "листок нетрудо-\nспособности"),
        ("код S42.0", "кoд $42.0"),
        ("закрытый перелом ключицы", "закрытьй перепом ключицы."),
        ("5 мая", "«5»\u00a0мая"),
        ("признаков опьянения нет", None),
        ("6 мая", None),
        ("...", None),
    ],
)
def test_a_quote_is_located_through_noise(quote, found):
    text = "С 15 мая. Повторный приём «5»\u00a0мая\u00a02025 листок нетрудо-\nспособности "
    text += "кoд $42.0 закрытьй перепом ключицы."
    span = locate(quote, text)
    assert (span and text[span.start : span.end]) == found


def test_a_quote_longer_than_the_page_is_not_on_it():
    assert locate("Дата травмы 05.05.2025, признаков опьянения нет", "Дата травмы") is None


@settings(max_examples=60, derandomize=True, deadline=None, database=None)
@given(st.text(), st.text(alphabet="аяЁİß Лул.д,\n[]-0159ФИО№", max_size=80))
def test_any_text_can_be_masked_searched_and_cut(quote, text):
    transcript = Transcript([page(text)], [quote])
    assert "".join("".join(in_parts(transcript.shown, 10)).split()) == "".join(transcript.shown.split())
    span = transcript.find(quote)
    assert span is None or transcript.printed(span).strip()


def test_the_model_is_shown_a_tick_and_may_quote_it():
    transcript = Transcript([page("Опьянение:   Да   ^Нет")])
    assert transcript.shown == "Опьянение: Да (✓) Нет"
    assert transcript.printed(transcript.find("(✓) Нет")) == "Нет"
