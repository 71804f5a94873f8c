"""Values that a caption, a neighbouring column, a streak or a wide gap breaks into."""

import pytest

from extractors.language.cues import Cue
from tests.extractors.typeset import document, read, scan, sure_facts

NAME = "Лыкова Вера Павловна"
POLICY = f"""
                    СТРАХОВОЙ ПОЛИС № {{}}
    Застрахованный: {NAME}
    Страховая сумма: 500 000 руб.
    Срок страхования: с 01.02.2025 по 31.01.2026
"""
APPLICATION = """
                    ЗАЯВЛЕНИЕ НА СТРАХОВУЮ ВЫПЛАТУ
    {}
    Прошу произвести страховую выплату.
"""


def application(*lines):
    return scan(APPLICATION.format("\n    ".join(lines)))


@pytest.mark.parametrize("scrap", ["Фа", "Фам", "Фамил", "Фамипня", "ФАМИЛ", "Оаы"])
def test_a_scrap_of_the_caption_is_no_surname(scrap):
    text = f"""
        ПАСПОРТ ГРАЖДАНИНА РОССИЙСКОЙ ФЕДЕРАЦИИ
        ЛЫКОВА            37 18 891949
        {scrap}
        ВЕРА ПАВЛОВНА
        Имя, отчество
        ЖЕН. 12.10.1998
    """
    assert sure_facts(document(scan(text)))["person"] == NAME


@pytest.mark.parametrize(
    "lines", [["Заявитель: Фам Вера Павловна"], ["Фамилия: Фам", "Имя: Вера", "Отчество: Павловна"]]
)
def test_a_surname_may_be_like_its_label(lines):
    assert document(application(*lines)).facts["person"].value == "Фам Вера Павловна"


def test_a_stray_word_for_a_known_persons_surname_is_unsure():
    found = read(application("Заявитель: Код Вера Павловна"), scan(POLICY.format("328-288138"))).documents[0]
    assert "person" not in sure_facts(found)


@pytest.mark.parametrize("order", [1, -1])
def test_the_applicants_column_is_read(order):
    columns = [("Заявитель", "Кузьмина", "Нина", "Ильинична"), ("Застрахованный", "Ильина", "Анна.", "Олеговна")]
    rows = zip(("Сведения", "Фамилия", "Имя", "Отчество"), *columns[::order], strict=True)
    found = document(application(*("".join(cell.ljust(25) for cell in row) for row in rows)))
    assert sure_facts(found)["person"] == "Кузьмина Нина Ильинична"


@pytest.mark.parametrize(
    ("read_as", "printed", "sure"),
    [
        ("СЖ 4691896764", "СЖ 469/896764", "СЖ 469/896764"),
        ("СЖ 4697896764", "СЖ 469/896764", "СЖ 469/896764"),
        ("СЖ 4691896764¦469/896764", "СЖ 469/896764", "СЖ 469/896764"),
        ("328-2881 38", "328-288138", "328-288138"),
        ("328-2881", "328-288138", None),
        ("328-288139", "328-288138", "328-288139"),
    ],
)
def test_a_policy_number_is_held_against_the_policys(read_as, printed, sure):
    pages = application(f"Заявитель: {NAME}", f"Полис № {read_as}"), scan(POLICY.format(printed))
    assert [sure_facts(found).get("policy_number") for found in read(*pages).documents] == [sure, printed]


def test_a_number_with_loose_digits_after_it_is_unsure_alone():
    assert "policy_number" not in sure_facts(document(application(f"Заявитель: {NAME}", "Полис № 328-2881 38")))


@pytest.mark.parametrize(
    "words", ["непогашенный остаток вместе с процентами равен", "невозвращённая сумма составляет", "остаётся вернуть"]
)
def test_a_debt_that_is_not_called_one(words):
    text = f"""
                    СПРАВКА О ЗАДОЛЖЕННОСТИ
        Заёмщик: {NAME}. Ей предоставлен кредит на 140 000,00 руб.
        На конец дня 2 октября 2025 г. {words} 100088-30 руб.
        В том числе проценты: 909-89 руб.
    """
    assert float(sure_facts(document(scan(text)))["debt"]) == 100088.30


def test_a_dismissal_with_a_gap_in_its_sentence():
    text = """
                    ПРИКАЗ ОБ УВОЛЬНЕНИИ
        УВОЛИТЬ:
        ЛЫКОВУ ВЕРУ ПАВЛОВНУ, табельный № 1970,
        должность        ведущий инженер, с 26 октября 2025 г., п. 2 ч. 1 ст. 81 ТК РФ.
        Выплатить компенсацию за неиспользованный отпуск за рабочий период с 19.05.2025.
    """
    facts = sure_facts(document(scan(text)))
    assert (facts["dismissed_on"], facts["position"]) == ("2025-10-26", "ведущий инженер")


def test_a_certificates_date_under_its_title():
    text = """
        Центр занятости населения
                    СПРАВКА № 974
                    «05» января 2026 г.
        Дана Лыковой Вере Павловне в том, что она состоит на учёте в службе занятости
        с 20 августа 2025 г., имеет статус безработного с 28 августа 2025 г.
    """
    assert sure_facts(document(scan(text)))["issued_on"] == "2026-01-05"


def test_a_tax_certificate_with_a_streak_down_it():
    text = f"""
        ФНС России
                    Уведомление о посл ановке на учёт физического лица в налоговом органе
        Внесена запись о гражданке: {NAME}, 13.12.1980 г. р.
        Идентификационный номер на, зогоплательщика: 661352963377
    """
    found = document(scan(text))
    assert (found.kind, found.sure, sure_facts(found)["inn"]) == ("tax_certificate", True, "661352963377")


def test_a_surname_that_lost_its_capitals_is_no_caption():
    text = """
        ПАСПОРТ ГРАЖДАНИНА РОССИЙСКОЙ ФЕДЕРАЦИИ
        Паспорт выдан ОТДЕЛОМ ПО ВОПРОСАМ МИГРАЦИИ
        Фамилия Лыкова
        Имя ВЕРА
        Отчество ПАВЛОВНА
    """
    assert sure_facts(document(scan(text)))["person"] == NAME


def test_the_end_of_a_word_does_not_deny_the_next():
    cue = Cue("(?<!не )снят")
    assert [bool(cue.search(text)) for text in ("в июне снят", "он не снят", "не снят")] == [True, False, False]
