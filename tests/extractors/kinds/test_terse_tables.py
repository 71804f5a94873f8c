"""Work and death papers set as tables, with clipped labels and crowded heads."""

import pytest

from tests.extractors.typeset import document, scan, sure_facts

INCOME = {"2025-01": "50000.00", "2025-02": "62500.50"}


@pytest.mark.parametrize(
    "table",
    [
        """
        Месяц    Код     Вид дохода      Сумма
        01       2000    Зарплата        50 000,00
        02       2000    Зарплата        50 000,00
        02       2002    Премия          12 500,50
        Общая сумма дохода   112 500,50
        """,
        """
        Месяц           Оклад        Премия за месяц Всего за месяц
        Январь 2025     50 000,00    0,00            50 000,00
        Февраль 2025    50 000,00    12 500,50       62 500,50
        """,
    ],
)
def test_income_is_the_whole_of_a_months_pay(table):
    head = """
                 СПРАВКА О ДОХОДАХ за 2025 год
        Работник: Рудая Нина Львовна"""
    assert sure_facts(document(scan(head + table)))["income"] == INCOME


CONTRACT = """
              ТРУДОВОЙ ДОГОВОР № 4
    Работник            Рудая Нина Львовна
    Начало работы       03.02.2021
    Занятость           основная работа      {rival}
    Исп. срок           3 мес.
"""


def test_probation_under_a_clipped_label():
    assert sure_facts(document(CONTRACT.format(rival="")))["probation_months"] == 3


def test_an_alternative_is_not_chosen_because_its_rival_is_spoilt():
    assert "part_time" not in sure_facts(document(scan(CONTRACT.format(rival="совмсстнтел ьство"))))


def test_the_orders_own_sentence_is_no_position():
    order = """
              ПРИКАЗ ОБ УВОЛЬНЕНИИ
        Трудовой договор с работником расторгнуть:
        Работник        Рудая Нина Львовна
        Должн.          кассир
        Дата увольн.    14.03.2025
    """
    facts = sure_facts(document(order))
    assert (facts["position"], facts["dismissed_on"]) == ("кассир", "2025-03-14")


def test_a_row_of_the_registers_history_is_not_the_day_of_issue():
    certificate = """
        Центр занятости населения
              СПРАВКА о регистрации в качестве безработного
        Гражданин       Рудая Нина Львовна
        Дата выд.       20.06.2025
        17.03.2025      Постановка на учёт для поиска работы
        21.03.2025      Признание безработным
        04.04.2025      Подбор вакансий
    """
    assert sure_facts(document(certificate))["issued_on"] == "2025-06-20"


DEATH = """
          МЕДИЦИНСКОЕ СВИДЕТЕЛЬСТВО О СМЕРТИ
    Ф.И.О. умершего        Рудая Нина Львовна
    Дата и вр. смерти      10.05.2025
    Причины смерти         Состояние                Код
    а) непосредственная    Пневмония                J15.9
    в) первоначальная      Утопление                {code}
"""


def test_the_words_restore_the_letter_of_the_underlying_cause():
    facts = document(scan(DEATH.format(code="775.1"))).facts
    assert (facts["icd10"].value, str(facts["died_on"].value)) == ("T75.1", "2025-05-10")


def test_an_earlier_cause_does_not_stand_in_for_an_uncoded_underlying_one():
    assert "icd10" not in sure_facts(document(scan(DEATH.format(code=""))))
