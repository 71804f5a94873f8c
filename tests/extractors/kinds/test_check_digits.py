"""A check digit does for a second reading."""

from tests.extractors.typeset import document, scan, sure_facts

PASSPORT = """
              РОССИЙСКАЯ ФЕДЕРАЦИЯ
          ГУ МВД РОССИИ ПО Г. ОРЛУ
    12.10.2019              570-002
              ЛОСЕВА
              ЯНА
              ЮРЬЕВНА
    ЖЕН.      {born}
              ГОР. МЦЕНСК
    PNRUSLOSEVA<<8NA<7R9EVNA<<<<<<<<<<<<<<<<<<<<
    5411234563RUS9909092F<<<<<<<9191012570002<40
"""
TAX = """
              УВЕДОМЛЕНИЕ
    о постановке на учёт физического лица в налоговом органе
    Лосева Яна Юрьевна поставлена на учёт, присвоен ИНН {inn}
"""


def test_the_machine_readable_line_proves_a_birth_date_read_once():
    assert sure_facts(document(scan(PASSPORT.format(born="09.09.1999"), read_twice=False)))["born"] == "1999-09-09"
    assert "born" not in sure_facts(document(scan(PASSPORT.format(born="08.09.1999"), read_twice=False)))


def test_the_tax_numbers_check_digits_decide_whether_it_is_sure():
    assert sure_facts(document(scan(TAX.format(inn="500100732259"), read_twice=False)))["inn"] == "500100732259"
    assert "inn" not in sure_facts(document(scan(TAX.format(inn="500100732258"))))
