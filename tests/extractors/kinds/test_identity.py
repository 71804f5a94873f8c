from tests.extractors.typeset import assert_reads, document, scan, sure_facts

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


def test_a_passport_whose_labels_were_too_small_to_read():
    assert_reads(
        PASSPORT.format(born="09.09.1999"), "identity_document", person="Лосева Яна Юрьевна", born="1999-09-09"
    )


def test_the_machine_readable_line_proves_a_birth_date_read_once():
    assert sure_facts(document(scan(PASSPORT.format(born="09.09.1999"), read_twice=False)))["born"] == "1999-09-09"
    assert "born" not in sure_facts(document(scan(PASSPORT.format(born="08.09.1999"), read_twice=False)))


TAX = """
              УВЕДОМЛЕНИЕ
    о постановке на учёт физического лица в налоговом органе
    Лосева Яна Юрьевна поставлена на учёт, присвоен ИНН {inn}
"""


def test_the_tax_numbers_check_digits_decide_whether_it_is_sure():
    assert sure_facts(document(scan(TAX.format(inn="500100732259"), read_twice=False)))["inn"] == "500100732259"
    assert "inn" not in sure_facts(document(scan(TAX.format(inn="500100732258"))))


def test_a_power_of_attorney_is_about_the_principal():
    assert_reads(
        """
                       ДОВЕРЕННОСТЬ
        Гражданин Грач Ефим Кузьмич настоящей доверенностью уполномочивает гражданку Лосеву Яну
        Юрьевну, 09.09.1999 года рождения, представлять его интересы.
        """,
        "power_of_attorney",
        person="Грач Ефим Кузьмич",
    )
