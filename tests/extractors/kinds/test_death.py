import pytest

from tests.extractors.typeset import assert_reads, document, scan, sure_facts

CERTIFICATE = """
              МЕДИЦИНСКОЕ СВИДЕТЕЛЬСТВО О СМЕРТИ
    1. Фамилия, имя, отчество умершего(ей) Грач Ефим Кузьмич
    3. Дата рождения: число 04, месяц 04, год 1960
    4. Дата смерти: число 19, месяц 07, год 2025, время 03:10
    15. Смерть произошла: {manner}
    16. В случае смерти от несчастного случая, убийства, самоубийства указать дату травмы: 17.07.2025
    19. Причины смерти:                                      Код по МКБ-10
    I  а) Отёк головного мозга                               G93.6
       б) Перелом основания черепа                           {code}
       в)
       г) Падение с лестницы                                 W10.0
    II Прочие важные состояния: гипертензия                  I10
    Получатель Грач Вера Ефимовна
"""


@pytest.mark.parametrize(
    "manner",
    [
        "от несчастного случая, не связанного с производством",
        "от заболевания 1, *несчастного* *случая* 2, убийства 4, самоубийства 5",
        "[ ] от заболевания  [X] от несчастного случая  [ ] убийства",
    ],
)
def test_the_underlying_cause_is_the_lowest_row_of_the_chain(manner):
    facts = {"person": "Грач Ефим Кузьмич", "died_on": "2025-07-19", "accident_date": "2025-07-17"}
    text = CERTIFICATE.format(manner=manner, code="S02.1")
    assert_reads(text, "medical_death_certificate", **facts, icd10="S02.1", manner="accident")


def test_the_immediate_cause_does_not_stand_in_for_a_lost_code():
    assert "icd10" not in sure_facts(document(scan(CERTIFICATE.format(manner="от несчастного случая", code=""))))


def test_an_unmarked_manner_is_unread():
    text = CERTIFICATE.format(manner="от заболевания 1, несчастного случая 2, убийства 4, самоубийства 5", code="S02.1")
    assert document(text.replace("W10.0", "")).unread == ["manner"]


def test_the_date_in_words_overrules_misread_digits():
    text = """
                 СВИДЕТЕЛЬСТВО О СМЕРТИ
        Грач Ефим Кузьмич
        умер 18.07.2025
        девятнадцатого июля две тысячи двадцать пятого года
        о чём 22.07.2025 составлена запись акта о смерти № 170259204208514293857
    """
    died_on = document(scan(text)).facts["died_on"]
    assert (str(died_on.value), died_on.sure) == ("2025-07-19", False)


def test_an_experts_report_on_a_body():
    assert_reads(
        """
        Бюро судебно-медицинской экспертизы
                    ЗАКЛЮЧЕНИЕ ЭКСПЕРТА № 410
        20.07.2025 эксперт Дьяков Лев Ильич по постановлению следователя Ершовой Инны Петровны
        произвёл экспертизу трупа Грача Ефима Кузьмича, 1960 г.р.
        Наружное исследование. Внутреннее исследование.
        Выводы: смерть Грача Е.К. наступила 19 июля 2025 года от травмы головы.
        """,
        "autopsy_report",
        person="Грач Ефим Кузьмич",
        died_on="2025-07-19",
    )


def test_toxicology_tells_blood_from_urine():
    assert_reads(
        """
                 Справка о результатах химико-токсикологического исследования
        Объекты от трупа Грача Ефима Кузьмича. Метод: газовая хроматография.
        Объект        Вещество       Результат
        Моча          этанол         2,40 ‰
        Кровь         этанол         1,70 ‰
        Наркотические вещества не обнаружены.
        """,
        "toxicology_report",
        person="Грач Ефим Кузьмич",
        ethanol="1.70",
    )


def test_the_heir_is_not_the_notary_or_the_deceased():
    assert_reads(
        """
                 СВИДЕТЕЛЬСТВО О ПРАВЕ НА НАСЛЕДСТВО
        Я, Малых Ольга Ивановна, нотариус города Орла, удостоверяю, что наследницей имущества
        гр. Грача Ефима Кузьмича, умершего 19.07.2025, является дочь — Грач Вера Ефимовна.
        """,
        "inheritance_certificate",
        person="Грач Вера Ефимовна",
    )
