import pytest

from tests.extractors.typeset import assert_reads, document, scan, sure_facts

INCOME = {"2025-01": "50000.00", "2025-02": "62500.50", "2025-03": "50000.00"}
TAX_FORM = """
           СПРАВКА О ДОХОДАХ И СУММАХ НАЛОГА ФИЗИЧЕСКОГО ЛИЦА
                    за 2025 год от 10.04.2025
    Фамилия Рудая    Имя Нина    Отчество Львовна
    Месяц   Код дохода   Сумма дохода   Код вычета   Сумма вычета     Месяц   Код дохода   Сумма дохода
    01      2000         50 000,00      126          1 400,00         {month}      2002         {bonus}
    02      2000         50 000,00                                    03      2000         50 000,00
    Общая сумма дохода   162 500,50
"""


def test_a_months_rows_are_added_up_and_deductions_left_out():
    assert_reads(
        TAX_FORM.format(month="02", bonus="12 500,50"), "income_statement", person="Рудая Нина Львовна", income=INCOME
    )


def test_the_total_picks_between_two_readings_of_a_sum():
    assert sure_facts(document(scan(TAX_FORM.format(month="02", bonus="12300,50¦12500,50"))))["income"] == INCOME


def test_rows_that_do_not_add_up_are_not_sure():
    assert not document(scan(TAX_FORM.format(month="02", bonus="12 300,50"))).facts["income"].sure


def test_a_lost_month_is_suggested_but_not_sure():
    income = document(scan(TAX_FORM.format(month="  ", bonus="12 500,50"))).facts["income"]
    assert (str(income.value["2025-02"]), income.sure) == ("62500.50", False)


@pytest.mark.parametrize(
    "table",
    [
        """
        №   Месяц           Начислено, руб.    НДФЛ        К выплате
        1   январь 2025     50 000,00          6 500,00    43 500,00
        2   февраль 2025    62 500,50          8 125,00    54 375,50
        3   март 2025       50 000,00          6 500,00    43 500,00
            Итого           162 500,50         21 125,00   141 375,50
        """,
        """
        Период      Оклад        Премия       Всего
        01.2025     50000.00     0.00         50000.00
        02.2025     50000.00     12500.50     62500.50
        03.2025     50000.00     0.00         50000.00
        """,
        """
        Её доход за 2025 год составил: январь — 50 000 руб.; февраль — 62 500 руб. 50 коп.;
        март — 50 000 руб. Всего 162 500,50 руб.
        """,
        """
        2025 год     Январь        Февраль       Март          Итого
        Доход        50 000,00     62 500,50     50 000,00     162 500,50
        """,
    ],
)
def test_an_employers_own_table(table):
    head = """
        ООО «Вектор»
                       Справка о заработной плате
        Выдана Рудой Нине Львовне (Рудая Н.Л.) в том, что она работает с 3 февраля 2020 года."""
    assert_reads(head + table, "income_statement", person="Рудая Нина Львовна", income=INCOME)
