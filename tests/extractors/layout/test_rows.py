from extractors.layout.page_text import lay_out
from tests.extractors.typeset import page


def rows(text):
    return [row.split("\t") for row in lay_out(page(text)).printed.splitlines()]


def test_a_full_cell_ends_where_the_next_column_begins():
    table = """
        Степень утраты в процентах  Установлена с     Срок
        30                          21.04.2025        Один год
    """
    assert rows(table)[0] == ["Степень утраты в процентах", "Установлена с", "Срок"]


def test_two_spaces_in_prose_part_nothing():
    prose = """
        Лечение окончено в срок.  Выписан домой
        Врач                                 Зуев А.А.
    """
    assert rows(prose)[0] == ["Лечение окончено в срок. Выписан домой"]


def test_a_label_level_with_the_last_line_of_its_value_comes_before_the_first():
    form = """
        Сведения о пациенте
                                жалобы на боль в колене; опьянения не
        Состояние при осмотре   выявлено
    """
    assert rows(form)[1:] == [["Состояние при осмотре", "жалобы на боль в колене; опьянения не выявлено"]]


def test_the_end_of_a_value_stays_with_its_own_label():
    form = """
        Диагноз       Закрытый перелом лучевой кости
                      левой руки без смещения
        Исход         выздоровление
    """
    assert rows(form) == [
        ["Диагноз", "Закрытый перелом лучевой кости левой руки без смещения"],
        ["Исход", "выздоровление"],
    ]


def test_a_head_goes_on_in_brackets():
    table = """
        Работник      Табельный     Должность         Дата
                      номер         (профессия)       увольнения
        Зуев А.А.     17            диспетчер         18.09.2025
    """
    assert rows(table)[0] == ["Работник", "Табельный номер", "Должность (профессия)", "Дата увольнения"]


def test_the_tick_of_a_dropped_scrap_passes_to_the_next_word():
    spots = lay_out(page("Группа:   | первая   ^|| вторая")).spots
    assert [spot.word.text for spot in spots if spot.word.ticked] == ["вторая"]
