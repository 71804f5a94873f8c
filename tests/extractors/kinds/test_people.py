"""Whom a paper is about, when OCR or its wording leaves that in doubt, and what the other papers add."""

import pytest

from tests.extractors.typeset import document, read, scan, sure_facts

NAME = "Лыкова Вера Павловна"
POLICY = f"СТРАХОВОЙ ПОЛИС № ЛС-631-532660\nЗастрахованный: {NAME}\nСтраховая сумма 500 000 руб."
DEBT = "СПРАВКА О ЗАДОЛЖЕННОСТИ ПО КРЕДИТУ\n{}\nОбщая сумма задолженности 5 000,00 руб."
APPLICATION = f"ЗАЯВЛЕНИЕ НА СТРАХОВУЮ ВЫПЛАТУ\nЗаявитель: {NAME}\n"


def debtor(wording, *others):
    found = read(*others, scan(DEBT.format(wording))).documents[-1].facts.get("person")
    return found and (found.value, found.sure)


@pytest.mark.parametrize(
    "wording",
    [
        "Заёмщик: Лыкова Вера Пав ловна",
        "Ф.  ЛЫКОВА\nИ.  ВЕРА\n0.  ПАВЛОВНА",
        "Ф.  ЛЫКОВА\nИ.  ВЕРА\nО.  ПАВЛ ОВНА",
    ],
)
def test_a_name_in_pieces_is_put_together(wording):
    assert debtor(wording) == (NAME, True)


def test_the_other_papers_settle_a_tie():
    wording = f"Упомянуты: Гущин Олег Ильич; а также {NAME}."
    assert debtor(wording) == ("Гущин Олег Ильич", False)
    assert debtor(wording, POLICY) == (NAME, True)


def test_a_paper_plainly_about_somebody_else_stays_so():
    assert debtor(f"Заёмщик: Гущин Олег Ильич. Поручитель: {NAME}.", POLICY) == ("Гущин Олег Ильич", True)


def test_a_garbled_name_is_recognised_but_never_sure():
    assert debtor("Заёмщик: лы[ко]ва ве[ра] пав[л]ов]иа", POLICY) == (NAME, False)


@pytest.mark.parametrize("relative", ["Лыкова Нина Павловна", "Лыкова Нина Пав]лов]на", "Лыкова Вера Карловна"])
def test_a_relative_is_not_taken_for_a_garbled_name(relative):
    assert NAME not in (debtor(f"Заёмщик: {relative}", POLICY) or ())


@pytest.mark.parametrize(
    ("printed", "number"),
    [("219нС808006", "219НС808006"), ("Сж 504/227380", "СЖ 504/227380"), ("лС-984-527565", "ЛС-984-527565")],
)
def test_a_series_is_in_capitals(printed, number):
    assert sure_facts(document(scan(f"{APPLICATION}Полис № {printed}")))["policy_number"] == number


def test_a_cut_policy_number_is_completed_from_the_policy():
    _, application = read(POLICY, scan(f"{APPLICATION}Полис № 1-532660")).documents
    assert application.facts["policy_number"].value == "ЛС-631-532660"


def test_an_illegible_account_is_unread_and_not_absent():
    found = document(scan(f"{APPLICATION}БИК  0 412 7 875\nЛицевой счёт  [46] 7[8]2[6]4"))
    assert {"account", "bik"} <= set(found.unread)
