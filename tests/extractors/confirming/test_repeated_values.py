import pytest

from tests.extractors.typeset import read, scan, sure_facts

POLICY = """
                    СТРАХОВОЙ ПОЛИС № {}
    Застрахованный: Лыкова Вера Павловна
    Страховая сумма: 500 000 руб.
    Оформлен 10.01.2025, оплачен 11.01.2025
    Срок страхования: с 01.02.2025 по 31.01.2026
"""
APPLICATION = """
                    ЗАЯВЛЕНИЕ НА СТРАХОВУЮ ВЫПЛАТУ
    Заявитель: Лыкова Вера Павловна
    Полис № {}
    Прошу произвести страховую выплату.
"""
CONTINUED_LEAVE = """
                  ЭЛЕКТРОННЫЙ ЛИСТОК НЕТРУДОСПОСОБНОСТИ
    Номер 910 111 222 333            Продолжение листка № 910 000 999 888
    Пациент: Шевчук Олеся Павловна         Дата рождения 05.05.1985
    Причина нетрудоспособности     код     доп. код     код изм.
                                   02
    Находился в стационаре с 01.06.2025 по 04.06.2025
    Освобождение от работы
    С              По             Врач
    01.06.2025     10.06.2025     Рыбак Н.Н.
    11.06.2025     20.06.2025     Рыбак Н.Н.
    Иное 31 — продолжает болеть
"""


def test_a_cut_policy_number_is_completed_from_the_policy():
    _, application = read(POLICY.format("ЛС-631-532660"), scan(APPLICATION.format("1-532660"))).documents
    assert application.facts["policy_number"].value == "ЛС-631-532660"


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
    pages = scan(APPLICATION.format(read_as)), scan(POLICY.format(printed))
    assert [sure_facts(found).get("policy_number") for found in read(*pages).documents] == [sure, printed]


@pytest.mark.parametrize(("year", "sure"), [(2025, True), (2029, False)])
def test_a_scanned_date_years_after_all_the_others_is_a_misreading(year, sure):
    death = f"{'СВИДЕТЕЛЬСТВО О СМЕРТИ':^90}\nЛыкова Вера Павловна\nДата смерти: 02.07.{year}"
    assert ("died_on" in sure_facts(read(scan(POLICY.format("328-288138")), scan(death)).documents[1])) is sure


@pytest.mark.parametrize(("first_day", "sure"), [("21.06.2025", True), ("28.06.2025", False)])
def test_a_continued_leave_that_stops_short_of_the_next_has_lost_a_row(first_day, sure):
    following = f"ЛИСТОК НЕТРУДОСПОСОБНОСТИ № 910111222444\nОсвобождение от работы с {first_day} по 09.07.2025"
    assert read(scan(CONTINUED_LEAVE), following).documents[0].facts["end"].sure is sure
