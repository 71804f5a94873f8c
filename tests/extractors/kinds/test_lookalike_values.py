"""Row numbers, premiums and other leaves' numbers stand where a fact might."""

from tests.extractors.typeset import document, scan, sure_facts

NUMBERED = """
    Бюро медико-социальной экспертизы № 4
    Справка, подтверждающая факт установления инвалидности
    1      Гражданин                Дудник Раиса Фёдоровна
    2      {label:<25}{group}
    3      Дата установл.           14.04.2025
"""
POLICY = """
                 СТРАХОВОЙ ПОЛИС № 4471-902113
    Застрахованный: Дудник Раиса Фёдоровна
    {}
"""
LEAVE = """
              ЛИСТОК НЕТРУДОСПОСОБНОСТИ
    Номер {number}
    Пациент: Дудник Раиса Фёдоровна
    Прич. врем. нетрудосп.: 02
    Освобождена от работы с 03.03.2025 по 17.03.2025
    {last}
"""


def policy(*lines):
    return document(POLICY.format("\n    ".join(lines)))


def test_a_row_number_is_no_group():
    facts = sure_facts(document(NUMBERED.format(label="Группа инвалидности", group="III")))
    assert (facts["group"], facts["established_on"]) == (3, "2025-04-14")


def test_a_list_of_groups_needs_a_mark_and_no_label():
    assert sure_facts(document(NUMBERED.format(label="Решение", group="первая   вторая   ^третья")))["group"] == 3
    assert "group" in document(NUMBERED.format(label="Решение", group="первая   вторая   третья")).unread


def test_a_caption_names_the_sum_over_it():
    found = policy("400 000 руб.", "страховая сумма по договору", "3 200 руб.", "страховая премия")
    assert sure_facts(found)["sum_insured"] == "400000.00"


def test_a_sum_insured_that_another_sum_dwarfs_is_unsure():
    assert "sum_insured" not in sure_facts(policy("400 000 руб.", "Страховая сумма", "3 200 руб."))


def test_a_loan_casts_no_doubt_on_the_sum_insured():
    found = policy("Сумма кредита: 3 000 000 руб.", "Страховая сумма: 400 000 руб.")
    assert sure_facts(found)["sum_insured"] == "400000.00"


def test_a_term_under_short_heads():
    for heads in ("Срок действия     с 00:00            по 23:59", "Валюта            Нач. срока         Оконч. срока"):
        facts = sure_facts(policy(heads, "                  01.03.2025         28.02.2026"))
        assert (facts["start"], facts["end"]) == ("2025-03-01", "2026-02-28")


def test_a_series_parted_by_a_speck_is_not_dropped_silently():
    found = document(scan(POLICY.replace("№ 4471-902113", "№ КЛ' 902113").format("Страховая сумма: 400 000 руб.")))
    assert sure_facts(found).get("policy_number") != "902113"


def test_a_shortened_label_of_the_cause():
    assert sure_facts(document(LEAVE.format(number="910111222333", last="")))["cause_code"] == "02"


def test_the_next_leave_does_not_stand_in_for_a_spoilt_number():
    for last in ("Продолжает болеть, выдан 910777888999", "См. также ЭЛН 910777888999"):
        assert "number" not in sure_facts(document(scan(LEAVE.format(number="9101:1122'2333", last=last))))
