"""Forms that print every answer and leave the choice to a tick or a line."""

import pytest

from tests.extractors.offices import CUT, NAME, check

INJURY = f"Пациент: {NAME}\nДиагноз: перелом левой ключицы (S42.0)\n"
HIRED = f"Работник: {NAME}\nДата начала работы: 03.02.2023\n"


@pytest.mark.parametrize(
    ("row", "drunk"),
    [
        ("Опьянение при первом осмотре в нашей больнице|да|^нет", False),
        ("Опьянение при первом осмотре в нашей больнице|^да|нет", True),
        ("Опьянение при первом осмотре в нашей больнице|да|нет", None),
        ("Доставлена: *трезвая* / в состоянии опьянения", False),
        ("Доставлена: трезвая / *в* *состоянии* *опьянения*", True),
        ("Доставлена: трезвая / в состоянии опьянения (подчеркнуть)", None),
        ("Признаков опьянения дежурный врач не отметил.", False),
        ("Данных за употребление алкоголя дежурным врачом не получено.", False),
        ("Кроме признаков опьянения врач ничего не отметил.", None),
    ],
)
def test_intoxication(row, drunk):
    check("medical_certificate", "МЕДИЦИНСКАЯ СПРАВКА", INJURY + row, intoxicated=drunk)


@pytest.mark.parametrize(
    ("terms", "months"),
    [
        ("не назначается, один месяц, *два* *месяца*, три месяца", 2),
        ("*не* *назначается*, один месяц, два месяца, три месяца", 0),
        ("не назначается, один месяц, два месяца, три месяца", None),
    ],
)
def test_probation(terms, months):
    body = f"{HIRED}Срок испытания (подчеркнуть): {terms}"
    check("employment_contract", "ТРУДОВОЙ ДОГОВОР", body, probation_months=months)


@pytest.mark.parametrize(
    ("grounds", "ground"),
    [
        (f"п. 3 ч. 1 ст. 77 ТК РФ\n^{CUT}", "tk:81.1.2"),
        (f"^п. 3 ч. 1 ст. 77 ТК РФ\n{CUT}", "tk:77.1.3"),
        (f"п. 3 ч. 1 ст. 77 ТК РФ\n{CUT}", None),
    ],
)
def test_the_ground_of_dismissal(grounds, ground):
    body = f"Работник: {NAME}\nДата увольнения: 17.12.2025\nОснование:\n{grounds}"
    check("dismissal_order", "ПРИКАЗ об увольнении", body, ground=ground)


def test_the_role_in_a_crash():
    body = f"Пострадавшая: {NAME}\nДата ДТП: 01.06.2025\nВ каком качестве участвовала:|пешеход|водитель|^пассажир"
    check("accident_report", "СПРАВКА о ДТП", body, role="passenger")


def test_a_choice_under_the_number_of_a_leave_is_not_its_caption():
    body = f"№ 910685759287\n^первичный|продолжение\nВыдан: {NAME}\nОсвобождение от работы с 23.09.2025 по 14.10.2025"
    check("sick_leave", "ЛИСТОК НЕТРУДОСПОСОБНОСТИ", body, number="910685759287")
