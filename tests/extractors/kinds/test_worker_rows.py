import pytest

from tests.extractors.typeset import document, page, scan, sure_facts

TITLE = "ПРИКАЗ о прекращении (расторжении) трудового договора с работниками (увольнении)\n"
HEADS = """\
Фамилия, имя,     Номер     Должность     Дата          Дата увольнения     Основание
отчество                                  договора
"""
FROM_THE_TOP = """\
Громов            12        водитель      01.02.2019    25.08.2025          по инициативе работника,
Олег                                                                        пункт 3 части первой
Ильич                                                                       статьи 77 ТК РФ
Лыкова            47        кассир        03.02.2020    29.08.2025          сокращение штата,
Вера                                                                        пункт 2 части первой
Павловна                                                                    статьи 81 ТК РФ
"""
CENTRED = """
Громов                                                                      по инициативе работника,
Олег              12        водитель      01.02.2019    25.08.2025          п. 3 ч. 1 ст. 77
Ильич                                                                       ТК РФ

Лыкова                                                                      п. 2 ч. 1 ст. 81 ТК РФ,
Вера              47        кассир        03.02.2020    29.08.2025          сокращение
Павловна                                                                    штата
"""
PARAGRAPHS = """ПРИКАЗ ОБ УВОЛЬНЕНИИ
Уволить:
1. Громова Олега Ильича, водителя, 25.08.2025 по п. 3 ч. 1 ст. 77 ТК РФ.
2. Лыкову Веру Павловну, кассира, 29.08.2025 по п. 2 ч. 1 ст. 81 ТК РФ.
"""
ORDERS = [TITLE + HEADS + FROM_THE_TOP, TITLE + HEADS + CENTRED, PARAGRAPHS]
WORKERS = [
    {"person": "Громов Олег Ильич", "dismissed_on": "2025-08-25", "ground": "tk:77.1.3", "position": "водитель"},
    {"person": "Лыкова Вера Павловна", "dismissed_on": "2025-08-29", "ground": "tk:81.1.2", "position": "кассир"},
]


@pytest.mark.parametrize("capture", [page, scan])
@pytest.mark.parametrize("worker", WORKERS, ids=["first", "second"])
@pytest.mark.parametrize("order", ORDERS, ids=["from the top", "centred", "paragraphs"])
def test_the_insureds_row_is_read(order, worker, capture):
    assert sure_facts(document(capture(order), insured=worker["person"])) == worker


@pytest.mark.parametrize("insured", [None, "Грач Ефим Кузьмич"])
@pytest.mark.parametrize("order", ORDERS, ids=["from the top", "centred", "paragraphs"])
def test_without_the_insureds_row_the_first_is_offered_and_nothing_is_sure(order, insured):
    found = document(order, insured=insured)
    assert (found.facts["ground"].value, sure_facts(found)) == ("tk:77.1.3", {})
