"""Typists' shorthand, and printed legends and lists that are not the paper's own answer."""

import pytest

from tests.extractors.typeset import document, page, scan, sure_facts

SUMMARY = "              ВЫПИСНОЙ ЭПИКРИЗ\nПациент: Орлов Пётр Ильич, 04.03.1980 г.р.\n{}\nЛечащий врач      Юдин В.Д."
LEAVE = (
    "          ЭЛЕКТРОННЫЙ ЛИСТОК НЕТРУДОСПОСОБНОСТИ № 910111222333\nПациент: Шевчук Олеся Павловна\n{}\n"
    "Освобождение от работы с 01.06.2025 по 10.06.2025"
)
DEATH = (
    "          МЕДИЦИНСКОЕ СВИДЕТЕЛЬСТВО О СМЕРТИ\nФамилия, имя, отчество умершего Грач Ефим Кузьмич\n"
    "Дата, место смерти: 19.07.2025, Кострома\n{}\nПричины смерти\n{}"
)
LEGEND = "Коды причин: 01 — заболевание, 02 — травма, 03 — карантин, 11 — социально значимое."
INFARCTION = "а) Отёк лёгких      J81\nб) Острый инфаркт миокарда      I21.1"
MANNERS = "Смерть последовала от (подчеркнуть): заболевания 1; несчастного случая 2; убийства 4; род не установлен 8."


def reads(name, text):
    facts = [sure_facts(document(typed(text))).get(name) for typed in (page, scan)]
    assert facts[0] == facts[1]
    return facts[0]


@pytest.mark.parametrize(
    "code", ["/S52.5/.", "/ S52.5/", "S52.5/S52.6", "(S-52.5)", "МКБ10/S52.5", "справаS52.5", "МКБ-10: S 5 2 . 5"]
)
def test_a_code_as_typists_set_it(code):
    lines = f"Диагноз при выписке: перелом лучевой кости {code}\nСопутств.: миопия /H52.1/."
    assert reads("icd10", SUMMARY.format(lines)) == "S52.5"


@pytest.mark.parametrize(
    ("wording", "drunk"),
    [
        ("Без признаков алк. опьянения.", False),
        ("Без призн. алког. опьянения.", False),
        ("БЕЗ ПРИЗНАКОВ АЛК. ОПЬЯНЕНИЯ.", False),
        ("Нет данных за алк. и нарк. опьянение.", False),
        ("Признаков алк. опьянения нет.", False),
        ("АД 140/90. Алк. опьянение.", True),
        ("Рвоты нет. Алк. опьянение.", True),
        ("Доставлен в сост. алк. опьянения.", True),
        ("Алк. опьянение?", None),
    ],
)
def test_intoxication_in_clipped_words(wording, drunk):
    assert reads("intoxicated", SUMMARY.format(f"Диагноз: перелом лучевой кости S52.5.\n{wording}")) is drunk


def test_an_old_illness_under_no_heading_is_not_the_main_one():
    assert reads("icd10", SUMMARY.format("Гастрит K29.5 с 2017 года.\nПерелом лучевой кости S52.5")) == "S52.5"
    assert reads("icd10", SUMMARY.format("Гастрит K29.5.\nПерелом лучевой кости S52.5")) is None


def test_the_end_of_a_period_does_not_stand_in_for_its_spoilt_start():
    found = document(scan(SUMMARY.format("Проходил лечение в отделении с\n11.09.25г.¦11.99.25г. по 22.09.25г.")))
    assert (str(found.facts["start"].value), str(found.facts["end"].value)) == ("2025-09-11", "2025-09-22")


@pytest.mark.parametrize(
    ("lines", "code"),
    [
        (f"Код причины: 02\n{LEGEND}", "02"),
        (f"Причина: 01 — заболевание\n{LEGEND}", "01"),
        (f"{LEGEND}\nПричина: 02 — травма", "02"),
        ("Причина (01 — заболевание, 02 — травма): 02", "02"),
        ("Причина (заболевание — 01, травма — 02): 01", "01"),
        ("Причина: заболевание, *травма,* карантин", "02"),
        ("Случай: травма (02)", "02"),
        ("Причина: заболевание, травма, карантин", None),
        (LEGEND, None),
        ("Коды причин: 01 - болезнь, 02 - травма, 03 - карантин", None),
        ("Причина: 02\nРасшифровка причин: 01 - болезнь; 02 - несчастный случай", "02"),
        ("Причина: ☐ заболевание ☒ травма ☐ карантин", "02"),
    ],
)
def test_a_legend_is_not_the_cause_of_a_leave(lines, code):
    assert reads("cause_code", LEAVE.format(lines)) == code


@pytest.mark.parametrize(
    "rows",
    [
        "S06.3     Iб, первоначальная     Ушиб головного мозга\nJ44.8     II, прочие             Бронхит",
        "S06.3     Iб     Ушиб головного мозга\nJ44.8     II     Бронхит",
        "S06.3     Ушиб головного мозга\nV78.6     Съезд автобуса в кювет\nJ44.8     Бронхит",
    ],
)
def test_part_two_is_not_the_underlying_cause(rows):
    assert reads("icd10", DEATH.format("", rows)) == "S06.3"


def test_a_trifling_last_code_is_not_a_sure_cause():
    assert reads("icd10", DEATH.format("", f"{INFARCTION}\nХронический ринит      J31.0")) is None


@pytest.mark.parametrize(
    ("manner", "rows", "expected"),
    [
        (MANNERS.replace("заболевания", "*заболевания*"), "", "illness"),
        (MANNERS, INFARCTION, "illness"),
        ("Род смерти: неизвестен", INFARCTION, None),
        (MANNERS.replace("род не установлен", "*род* *не* *установлен*"), INFARCTION, None),
        (MANNERS, "а) Ушиб головного мозга      S06.3", None),
        (MANNERS, "а) Отёк лёгких      J81", None),
    ],
)
def test_the_manner_by_its_mark_or_else_by_a_disease(manner, rows, expected):
    assert reads("manner", DEATH.format(manner, rows)) == expected


def test_a_date_of_death_labelled_with_its_place():
    assert reads("died_on", DEATH.format("", INFARCTION)) == "2025-07-19"
