"""Slips that OCR makes on a scan: each is mended, or leaves the fact in doubt."""

import pytest

from tests.extractors.offices import ACCOUNT, BIK, CUT, NAME, WITH, typed
from tests.extractors.typeset import document, scan, sure_facts


def facts_of(title, body):
    return sure_facts(document(scan(typed(title, body))))


@pytest.mark.parametrize(("numeral", "group"), [("П¦I", None), ("Ш¦II", None), ("1¦II", None), ("П¦II", 2), ("|¦I", 1)])
def test_two_looks_that_count_a_numeral_differently_give_no_sure_group(numeral, group):
    text = f"СПРАВКА об установлении инвалидности\n{NAME}\nпризнана инвалидом {numeral} группы с 06.10.2025"
    assert sure_facts(document(scan(text))).get("group") == group


@pytest.mark.parametrize(("second", "code"), [("*02* *травма*", "02"), ("02 травма", None)])
def test_the_first_item_of_a_broken_list_is_not_the_cause(second, code):
    body = f"ФИО: {NAME}\nПричина (подчеркнуть): 01 забсле, {second},. 93 карантин\nС 16.07.2025 по 07.08.2025"
    assert facts_of("ЛИСТОК НЕТРУДОСПОСОБНОСТИ", body).get("cause_code") == code


def test_a_bank_code_never_opens_with_nine():
    body = f"Получатель: {NAME}\nСчёт получателя: {ACCOUNT}\nБИК 9{BIK[1:]}"
    assert document(scan(typed("РЕКВИЗИТЫ СЧЁТА", body))).facts["bik"].value == BIK


@pytest.mark.parametrize(
    "name", ["фамилияАКОПЯН\nимя, отчество БОГДАН ИВАНОВИЧ", "Фамилия|АКОПЯН\nИмя, отчество|БОГ ДАН ИВАНОВИЧ"]
)
def test_a_name_glued_to_its_label_or_cut_in_two(name):
    found = document(scan(typed("ПАСПОРТ ГРАЖДАНИНА РОССИЙСКОЙ ФЕДЕРАЦИИ", f"{name}\nДата рождения 04.05.1986")))
    assert found.facts["person"].value == "Акопян Богдан Иванович"


@pytest.mark.parametrize(("last", "end"), [("01.01.2030", "2030-01-01"), ("14.03.2025", None)])
def test_a_term_that_lost_its_dash(last, end):
    body = f"Застрахованное лицо: {NAME}\nСтраховая сумма 650 000 руб.\nв) 02.01.2025|{last}\n(срок действия договора)"
    assert facts_of("СТРАХОВОЙ ПОЛИС", body).get("end") == end


def test_a_post_that_wraps_after_its_rank():
    body = f"Трудовой договор с {WITH} (должность — ведущий\nинженер) расторгнуть 27.09.2025 по {CUT}."
    assert facts_of("ПРИКАЗ об увольнении", body)["position"] == "ведущий инженер"
