import pytest

from tests.extractors.typeset import read, scan, sure_facts

NAME = "Лыкова Вера Павловна"
POLICY = f"СТРАХОВОЙ ПОЛИС № ЛС-631-532660\nЗастрахованный: {NAME}\nСтраховая сумма 500 000 руб."
DEBT = "СПРАВКА О ЗАДОЛЖЕННОСТИ ПО КРЕДИТУ\n{}\nОбщая сумма задолженности 5 000,00 руб."
CONSENT = "СОГЛАСИЕ НА ОБРАБОТКУ ПЕРСОНАЛЬНЫХ ДАННЫХ\nЯ, {}, даю согласие на обработку."


def debtor(wording, *others):
    found = read(*others, scan(DEBT.format(wording))).documents[-1].facts.get("person")
    return found and (found.value, found.sure)


def test_the_other_papers_settle_a_tie():
    wording = f"Упомянуты: Гущин Олег Ильич; а также {NAME}."
    assert not debtor(wording)[1]
    assert debtor(wording, POLICY) == (NAME, True)


def test_a_paper_plainly_about_somebody_else_stays_so():
    assert debtor(f"Заёмщик: Гущин Олег Ильич. Поручитель: {NAME}.", POLICY) == ("Гущин Олег Ильич", True)


def test_a_garbled_name_is_recognised_but_never_sure():
    assert debtor("Заёмщик: лы[ко]ва ве[ра] пав[л]ов]иа", POLICY) == (NAME, False)


@pytest.mark.parametrize("relative", ["Лыкова Нина Павловна", "Лыкова Нина Пав]лов]на", "Лыкова Вера Карловна"])
def test_a_relative_is_not_taken_for_a_garbled_name(relative):
    assert NAME not in (debtor(f"Заёмщик: {relative}", POLICY) or ())


@pytest.mark.parametrize("cut", ["Усов Игорь Владимирович", "Усов Игорь Адимирович"])
def test_a_name_whose_parts_are_tails_of_another_papers_is_unsure(cut):
    consent = scan(CONSENT.format("Белоусов Игорь Владимирович"))
    details = scan(f"РЕКВИЗИТЫ\nВладелец счёта: {cut}\nСчёт: 40817810565541873292\nБИК банка: 046153619")
    assert [found.facts["person"].sure for found in read(consent, details).documents] == [True, False]


def test_an_illegible_applicant_is_known_by_the_signature_and_not_taken_for_the_insured():
    application = scan(
        "ЗАЯВЛЕНИЕ НА СТРАХОВУЮ ВЫПЛАТУ\nЗастрахованное лицо: ✍Громов ✍Олег ✍Ильич\n"
        "Ф.И.О. заявителя: ✍лква ✍врн\n"
        "Прошу произвести страховую выплату.\nЗаявитель, 19.10.2025      Лыкова В.П."
    )
    applicant = read(scan(CONSENT.format(NAME)), application).documents[1].facts["person"]
    assert (applicant.value, applicant.sure) == (NAME, False)


def test_a_stray_word_for_a_known_persons_surname_is_unsure():
    application = "ЗАЯВЛЕНИЕ НА СТРАХОВУЮ ВЫПЛАТУ\nЗаявитель: Код Вера Павловна\nПрошу произвести страховую выплату."
    assert "person" not in sure_facts(read(scan(application), scan(POLICY)).documents[0])
