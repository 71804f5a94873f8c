import pytest

from tests.extractors.typeset import assert_reads, document, scan, sure_facts

FORM = """
    ФКУ «ГБ МСЭ по Тульской области»
                    СПРАВКА
             серия МСЭ-2024 № 0012345
    Дудник Раиса Фёдоровна, дата рождения 3 марта 1966 г.
    установлена инвалидность {times} (нужное подчеркнуть)
                   14 апреля 2025 г.
            (дата установления инвалидности)
    Группа инвалидности {group}
    Причина инвалидности общее заболевание
    Инвалидность установлена на срок до 1 мая 2026 г.
    Дата очередного освидетельствования 14 апреля 2026 г.
"""


@pytest.mark.parametrize(
    ("times", "first_time"),
    [("*впервые,* повторно", True), ("впервые, *повторно*", False), ("~впервые,~ повторно", False)],
)
def test_a_preprinted_alternative_is_chosen_by_its_mark(times, first_time):
    facts = {"person": "Дудник Раиса Фёдоровна", "group": 2, "established_on": "2025-04-14", "first_time": first_time}
    assert_reads(FORM.format(times=times, group="вторая"), "mse_certificate", **facts)


def test_an_unmarked_alternative_is_unread():
    assert document(FORM.format(times="впервые, повторно", group="вторая")).unread == ["first_time"]


@pytest.mark.parametrize(
    ("printed", "group"),
    [
        ("III", 3),
        ("I (первая)", 1),
        ("2-я", 2),
        ("ТРЕТЬЯ", 3),
        ("категория «ребёнок-инвалид»", "child"),
        ("первая, *вторая,* третья", 2),
    ],
)
def test_group(printed, group):
    assert sure_facts(document(FORM.format(times="впервые", group=printed))).get("group") == group


def test_a_roman_numeral_that_ocr_took_for_a_letter_is_not_sure():
    group = document(scan(FORM.format(times="впервые", group="П"))).facts["group"]
    assert (group.value, group.sure) == (2, False)


def test_a_certificate_in_prose():
    assert_reads(
        """
                         Справка об установлении инвалидности
        Бюро медико-социальной экспертизы № 4 подтверждает, что Чёрный Глеб Саввич, 01.01.1975 г.р.,
        с 20 июня 2025 года повторно признан инвалидом I группы на срок до 01.07.2027.
        Ранее была установлена третья группа. Акт № 12.4.71/2025 от 27.06.2025.
        """,
        "mse_certificate",
        person="Чёрный Глеб Саввич",
        group=1,
        established_on="2025-06-20",
        first_time=False,
    )


def test_lost_professional_capacity():
    assert_reads(
        """
        Бюро МСЭ № 2
                            СПРАВКА № 15
        Пострадавшему Сороке Денису Юрьевичу 05.09.2025 установлена степень утраты профессиональной
        трудоспособности 30 (тридцать) процентов в связи с несчастным случаем от 01.02.2025.
        Срок — до 01.10.2026.
        """,
        "work_capacity_certificate",
        person="Сорока Денис Юрьевич",
        percent="30",
        established_on="2025-09-05",
    )
