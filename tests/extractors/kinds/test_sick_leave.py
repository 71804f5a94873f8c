from tests.extractors.typeset import assert_reads, document, read, scan, sure_facts

TABLE = """
                  ЭЛЕКТРОННЫЙ ЛИСТОК НЕТРУДОСПОСОБНОСТИ
    Номер 910 111 222 333            Продолжение листка № 910 000 999 888
    Пациент: Шевчук Олеся Павловна         Дата рождения 05.05.1985
    Причина нетрудоспособности     код     доп. код     код изм.
                                   02      {extra}
    Находился в стационаре с 01.06.2025 по 04.06.2025
    Освобождение от работы
    С              По             Врач
    01.06.2025     10.06.2025     Рыбак Н.Н.
    {row}     Рыбак Н.Н.
    {tail}
"""


def table(row="11.06.2025     20.06.2025", tail="Приступить к работе с 21.06.2025", extra=""):
    return TABLE.format(row=row, tail=tail, extra=extra)


def test_a_table_of_periods():
    facts = {"person": "Шевчук Олеся Павловна", "number": "910111222333", "cause_code": "02"}
    assert_reads(table(), "sick_leave", **facts, start="2025-06-01", end="2025-06-20")


def test_a_paper_form_with_characters_in_boxes():
    assert_reads(
        """
        ЛИСТОК НЕТРУДОСПОСОБНОСТИ                 9 1 0 4 4 4 5 5 5 6 6 6
        первичный V     дубликат
        Дата выдачи 0 3 - 0 2 - 2 0 2 5
        Ф   Б Е Л Ы Х
        И   Я К О В
        О   Л У К И Ч
        Дата рождения 1 1 - 1 1 - 1 9 7 0
        Причина нетрудоспособности 0 1
        С какого числа            По какое число            Должность врача
        0 3 - 0 2 - 2 0 2 5       1 4 - 0 2 - 2 0 2 5       Т Е Р А П Е В Т
        """,
        "sick_leave",
        person="Белых Яков Лукич",
        number="910444555666",
        cause_code="01",
        start="2025-02-03",
        end="2025-02-14",
    )


def test_a_letter_with_the_cause_in_words():
    assert_reads(
        """
        ГБУЗ «Поликлиника № 9»
                              СПРАВКА
                 о выданном листке нетрудоспособности
        Цою Виктору Ивановичу оформлен электронный листок нетрудоспособности № 910777888999
        по причине: травма. Освобождён от работы с 3 по 17 мая 2025 г., продлён с 18 мая по
        2 июня 2025 г. (врач Жук Анна Ильинична). Всего 31 календарный день.
        """,
        "sick_leave",
        person="Цой Виктор Иванович",
        number="910777888999",
        cause_code="02",
        start="2025-05-03",
        end="2025-06-02",
    )


def test_labelled_first_and_last_days():
    assert_reads(
        """
        Больничный лист № 910-123-123-123
        Застрахованное лицо           Новик Инна Фомична
        Код причины                   02 (травма)
        Дата начала                   2025-08-01
        Дата окончания                2025-08-12
        Дата закрытия                 2025-08-13
        Статус                        закрыт
        """,
        "sick_leave",
        person="Новик Инна Фомична",
        number="910123123123",
        cause_code="02",
        start="2025-08-01",
        end="2025-08-12",
    )


def test_a_half_read_last_row_leaves_the_end_unsure():
    assert not document(scan(table(row="11.06.2025     2О.Об,2О", tail=""))).facts["end"].sure


def test_a_return_to_work_long_after_the_last_row_means_a_lost_row():
    assert not document(scan(table(tail="Приступить к работе с 01.07.2025"))).facts["end"].sure


def test_a_continued_leave_that_stops_short_of_the_next_has_lost_a_row():
    continued = scan(table(tail="Иное 31 — продолжает болеть"))
    for first_day, sure in (("21.06.2025", True), ("28.06.2025", False)):
        following = f"ЛИСТОК НЕТРУДОСПОСОБНОСТИ № 910111222444\nОсвобождение от работы с {first_day} по 09.07.2025"
        assert read(continued, following).documents[0].facts["end"].sure is sure


def test_a_ruled_line_read_as_a_digit_does_not_part_a_row():
    assert sure_facts(document(scan(table(row="11.06.2025    1    20.06.2025"))))["end"] == "2025-06-20"


def test_a_gap_between_rows_is_not_counted_as_days_off():
    assert "end" not in sure_facts(document(table(row="15.06.2025     20.06.2025")))


def test_a_cancelled_leave_gives_no_sure_days():
    assert "start" not in sure_facts(document(table(tail="Статус: действия прекращены")))


def test_the_additional_code_for_intoxication_is_a_hint():
    assert document(table(extra="021")).facts["mentions_intoxication"].value is True
