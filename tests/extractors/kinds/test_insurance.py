import pytest

from tests.extractors.typeset import assert_reads, document, scan, sure_facts

ACCOUNT, BIK = "40817810938160925982", "044525225"


def test_an_heirs_application_is_about_the_heir():
    assert_reads(
        f"""
                                         Генеральному директору ООО СК «Щит»
                                         Носову Игорю Ильичу
                                         от наследника Грач Веры Ефимовны
                            ЗАЯВЛЕНИЕ
        В связи со смертью застрахованного Грача Ефима Кузьмича прошу произвести страховую выплату
        по договору страхования от 01.02.2025 № 0425/НС-118 на мой счёт 4081 7810 9381 6092 5982
        в ПАО «Банк», к/с 30101810400000000225, БИК {BIK}.
        Приложения:
        Свидетельство о смерти
        Справка о ДТП
        """,
        "claim_application",
        person="Грач Вера Ефимовна",
        policy_number="0425/НС-118",
        account=ACCOUNT,
        bik=BIK,
    )


def test_an_application_form_that_names_the_insured_first():
    assert_reads(
        """
        Заявление на страховую выплату
        Номер полиса       ЖЗ-2025-000417
        Застрахованное лицо
        Фамилия            Имя            Отчество
        ГРАЧ               ЕФИМ           КУЗЬМИЧ
        Заявитель
        Фамилия            Имя            Отчество
        ЛОСЕВА             ЯНА            ЮРЬЕВНА
        Событие: [X] травма  [ ] спортивная травма  [ ] смерть
        """,
        "claim_application",
        person="Лосева Яна Юрьевна",
        policy_number="ЖЗ-2025-000417",
    )


@pytest.mark.parametrize(
    "term",
    [
        "Договор действует с 1 марта 2025 года по 28 февраля 2026 года включительно.",
        "Начало страхования: 01.03.2025        Окончание страхования: 28.02.2026",
        "Период страхования 01.03.2025 — 28.02.2026",
        "Договор вступает в силу с 00 часов 00 минут 01.03.2025 и действует до 24 часов 00 минут 28.02.2026.",
    ],
)
def test_the_policy_is_about_the_insured_and_not_the_policyholder(term):
    assert_reads(
        f"""
        ООО СК «Щит», лицензия СЛ № 1208 от 05.08.2015
                ДОГОВОР СТРАХОВАНИЯ ОТ НЕСЧАСТНЫХ СЛУЧАЕВ № 77-001234
        Страхователь: Грач Вера Ефимовна
        Застрахованный: Грач Ефим Кузьмич
        Выгодоприобретатель: Лосева Яна Юрьевна
        Риск              Страховая сумма, руб.       Страховая премия, руб.
        Смерть            750 000                     4 100
        {term}
        """,
        "policy",
        person="Грач Ефим Кузьмич",
        policy_number="77-001234",
        start="2025-03-01",
        end="2026-02-28",
        sum_insured="750000.00",
        product_name="ООО СК «Щит», СТРАХОВАНИЯ ОТ НЕСЧАСТНЫХ СЛУЧАЕВ",
    )


DETAILS = """
    Банк получателя
    ПАО «Банк»
    Корреспондентский счёт
    30101810400000000225
    БИК
    {bik}
    Номер счёта
    {account}
    Получатель
    ЛОСЕВА ЯНА ЮРЬЕВНА
"""


def test_bank_details_with_no_title():
    assert_reads(
        DETAILS.format(bik=BIK, account=ACCOUNT), "bank_details", person="Лосева Яна Юрьевна", account=ACCOUNT, bik=BIK
    )


def test_an_account_that_fails_its_key_is_not_sure():
    assert "account" not in sure_facts(document(scan(DETAILS.format(bik=BIK, account=ACCOUNT[:-1] + "3"))))


def test_an_account_that_was_lost_beside_its_bank_code_is_unread():
    assert document(scan(f"ЗАЯВЛЕНИЕ о страховой выплате\nЯ, Лосева Яна Юрьевна\nСчёт\nБИК {BIK}")).unread == [
        "account"
    ]


def test_the_key_picks_between_two_readings_of_an_account():
    found = document(scan(DETAILS.format(bik=BIK, account=f"{ACCOUNT[:-1]}3¦{ACCOUNT}")))
    assert sure_facts(found)["account"] == ACCOUNT


@pytest.mark.parametrize(
    "lines",
    [
        ["Основной долг 300 000,00", "Проценты 4 500,25", "Итого 304 500,25"],
        [
            "Задолженность по основному долгу — 300 000,00 руб., задолженность по процентам — 4 500,25 руб.",
            "Всего к погашению: 304 500 руб. 25 коп.",
        ],
        [
            "Задолженность по кредитному договору № 118 от 01.02.2023 на 01.08.2025 составляет 304 500,25",
            "(триста четыре тысячи пятьсот рублей 25 копеек), из них основной долг 300 000,00 руб.",
        ],
        ["Основной долг       Проценты       Общая задолженность", "300 000,00          4 500,25       304 500,25"],
    ],
)
def test_the_debt_is_the_total(lines):
    head = [
        "ПАО «Банк»",
        "            Справка о задолженности",
        "Заёмщик: Грач Ефим Кузьмич. Сумма кредита 900 000,00 руб.",
    ]
    assert_reads("\n".join(head + lines), "debt_statement", person="Грач Ефим Кузьмич", debt="304500.25")


def test_a_receipt_names_the_payer():
    assert_reads(
        """
                 КВИТАНЦИЯ № 004512
        на получение страховой премии (взноса)
        Страхователь Грач Вера Ефимовна
        Представитель страховщика Носов Игорь Ильич
        Получена страховая премия 4 100 руб.
        """,
        "premium_receipt",
        person="Грач Вера Ефимовна",
    )
