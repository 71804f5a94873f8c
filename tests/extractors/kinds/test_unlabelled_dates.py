"""Dates that no known label names, and dates that only look like the fact."""

import pytest

from tests.extractors.offices import CUT, NAME, OF, WITH, check, typed
from tests.extractors.typeset import document, read, scan, sure_facts

DIAGNOSIS = f"Пациент: {NAME}\nДиагноз: перелом левой ключицы (S42.0)\n"
POLICY = f"Застрахованное лицо: {NAME}\nСтраховая сумма: 500 000 руб.\n"


@pytest.mark.parametrize(
    "stay",
    [
        "По стационару: прибыл(а) 03.05.2025, убыл(а) 17.05.2025",
        "Поступила 3 мая 2025 года и пробыла у нас до 17 мая 2025 года.",
        "Эпизод стартовал|03.05.2025\nЭпизод завершился|17.05.2025\nСледующая явка|24.05.2025",
        "03.05.2025 — принята в отделение\n17.05.2025 — отпущена домой\n24.05.2025 — контрольный снимок",
        "Курс терапии (гипсовая повязка, ЛФК, массаж) начат 3 мая 2025 года и завершён 17 мая 2025 года.",
        "7|Есть ли аллергия?|не знаю\n8|Когда Вы начали её лечить?|03.05.2025\n9|Когда закончили?|17.05.2025",
    ],
)
def test_the_ends_of_treatment(stay):
    check("medical_certificate", "МЕДИЦИНСКАЯ СПРАВКА", DIAGNOSIS + stay, start="2025-05-03", end="2025-05-17")


@pytest.mark.parametrize(
    "words",
    ["Справка напечатана, приём окончен 17.05.2025", "Планируем закончить 17.05.2025", "Ранее выписана 17.05.2025"],
)
def test_paperwork_plans_and_history_end_no_treatment(words):
    check("medical_certificate", "МЕДИЦИНСКАЯ СПРАВКА", DIAGNOSIS + words, end=None)


@pytest.mark.parametrize("words", ["Первичная постановка д-за 03.05.2025", "Болезнь известна с 03.05.2025."])
def test_the_first_diagnosis(words):
    body = f"Пациент: {NAME}\nДиагноз: острый инфаркт миокарда (I21.9)\n{words}"
    check("medical_certificate", "МЕДИЦИНСКАЯ СПРАВКА", body, diagnosed_on="2025-05-03")


@pytest.mark.parametrize("fracture", ["Закрытый", "Открытый"])
def test_a_fracture_neither_opens_nor_closes_the_treatment(fracture):
    body = f"Пациент: {NAME}\n{fracture} перелом ключицы (S42.0) 12.09.2025"
    check("medical_certificate", "МЕДИЦИНСКАЯ СПРАВКА", body, start=None, end=None)


def test_the_caption_of_a_year_of_birth_takes_no_date_from_below():
    body = f"Пациент: {NAME}, 1982 г.р.\n|год рождения\nНачало лечения: 12.09.2025|10.10.2025 выписана"
    check("medical_certificate", "МЕДИЦИНСКАЯ СПРАВКА", body + "\nДиагноз: ушиб", start="2025-09-12", end="2025-10-10")


def test_the_ends_of_cover():
    body = POLICY + "Защита включается|Защита заканчивается\n12 мая 2025 г.|11 мая 2026 г."
    check("policy", "СТРАХОВОЙ ПОЛИС", body, start="2025-05-12", end="2026-05-11")


@pytest.mark.parametrize(
    "story",
    [
        f"Случай произошёл 26 августа 2025 г. в цехе.\nТравмированный работник {NAME}, 09.12.1984\nУпала с лестницы.",
        f"Разобрана авария в рейсе 314 от 26.08.2025.\nТехосмотр пройден 16.12.2024.\nПострадавшая: {NAME}",
        f"26 августа 2025 года у дома 14 случилось следующее: наезд.\nПострадавшая: {NAME}\n"
        "Водитель предъявил удостоверение от 19.07.2017.",
    ],
)
def test_a_birth_an_inspection_and_a_licence_are_not_the_accident(story):
    body = f"{story}\nДата составления: 29.08.2025"
    check("work_accident_act", "АКТ о несчастном случае на производстве", body, accident_date="2025-08-26")


def test_a_date_left_over_from_long_before_the_report_is_not_sure():
    body = f"Пострадавшая: {NAME}\nСтанок введён в строй 16.12.2023.\nДата составления: 29.08.2025"
    check("work_accident_act", "АКТ о несчастном случае на производстве", body, accident_date=None)


def test_a_dismissal_is_not_dated_by_how_long_the_post_was_held():
    body = f"Трудовые отношения с {WITH}, занимающей должность кассира\nс 30.04.2023, завершить 16.12.2025 по {CUT}."
    check("dismissal_order", "ПРИКАЗ об увольнении", body, dismissed_on="2025-12-16")


@pytest.mark.parametrize(
    "entries",
    [
        "Подано заявление о переходе на электронный формат: 06.02.2023\nМероприятие 1. ПРИЕМ\nСостоялось|03.02.2023\n"
        f"Мероприятие 2. УВОЛЬНЕНИЕ\nСостоялось|17.12.2025\nОснование|{CUT}",
        f"3 февраля 2023 г. зачислена в штат кассиром.\n17 декабря 2025 г. выбыла из штата по {CUT}.",
        f"Принята|Уволена|Причина\n09.12.2020|11.01.2023|перевод в другую фирму\n03.02.2023|17.12.2025|{CUT}",
    ],
)
def test_the_last_job_of_a_record(entries):
    facts = {"hired_on": "2023-02-03", "dismissed_on": "2025-12-17", "ground": "tk:81.1.2"}
    check("employment_record", "СВЕДЕНИЯ О ТРУДОВОЙ ДЕЯТЕЛЬНОСТИ", f"Работник: {NAME}\n{entries}", **facts)


def test_an_employment_centre_writes_after_all_that_it_tells_of():
    body = f"Получатель: {NAME}\nПрекращение работы|17.12.2025\nПостановка на учёт|23.12.2025\n"
    body += "Числится безработной от 24.12.2025\nВыгрузка произведена 22.01.2026"
    facts = {"registered_on": "2025-12-23", "unemployed_since": "2025-12-24", "issued_on": "2026-01-22"}
    check("unemployment_certificate", "СПРАВКА центра занятости", body, **facts)


def test_a_status_granted_long_after_registration_is_in_doubt():
    body = f"{NAME}\nДата постановки на учёт: 23.02.2025\nПризнана безработной 24.12.2025\nДата выдачи: 22.01.2026"
    check("unemployment_certificate", "СПРАВКА центра занятости", body, registered_on=None, unemployed_since=None)


def test_a_loss_of_capacity_is_not_dated_by_the_accident():
    body = f"Пострадавший: {NAME}\nПо несчастному случаю (акт Н-1 от 14.10.2025) определена утрата трудоспособности.\n"
    body += "Потеря способности к труду, %|60\nСтепень установлена с 26.02.2026"
    title = "СПРАВКА о степени утраты профессиональной трудоспособности"
    check("work_capacity_certificate", title, body, established_on="2026-02-26", percent="60")


def test_years_of_life_end_in_the_death():
    body = f"ФИО умершего: {NAME}\nГоды жизни|07.12.1991 — 02.07.2025\nНачало внешнего воздействия|22.06.2025"
    facts = {"died_on": "2025-07-02", "accident_date": "2025-06-22"}
    check("medical_death_certificate", "МЕДИЦИНСКОЕ СВИДЕТЕЛЬСТВО О СМЕРТИ", body, **facts)


@pytest.mark.parametrize(("year", "sure"), [(2025, True), (2029, False)])
def test_a_scanned_date_years_after_all_the_others_is_a_misreading(year, sure):
    dated = typed(
        "СТРАХОВОЙ ПОЛИС", POLICY + "Оформлен 10.01.2025, оплачен 11.01.2025\nСрок: с 12.01.2025 по 11.01.2026"
    )
    death = typed("СВИДЕТЕЛЬСТВО О СМЕРТИ", f"{NAME}\nДата смерти: 02.07.{year}")
    assert ("died_on" in sure_facts(read(scan(dated), scan(death)).documents[1])) is sure


def test_a_street_named_after_a_day_is_no_month_of_income():
    body = f"ул. 8 Марта, тел. (4822) 65-61-26\nЗаработок {OF} составил:\n"
    body += "за февраль 2025 г. — 77 500,00 руб.\nза март 2025 г. — 86 441,01 руб."
    income = document(typed("СПРАВКА о доходах", body)).facts["income"]
    assert {month: str(amount) for month, amount in income.value.items()} == {
        "2025-02": "77500.00",
        "2025-03": "86441.01",
    }
