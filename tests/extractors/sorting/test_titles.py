import pytest

from extractors.layout.page_text import lay_out
from extractors.sorting.titles import titles
from fixtures.typed.pages import scan


@pytest.mark.parametrize("subject", ["О сокращении штата", "«О сокращении штата»", "0 сокращении штата"])
def test_an_orders_subject_is_part_of_its_title(subject):
    page = scan(f"ПРИКАЗ № 18\n19.08.2025 г.\n{subject}\nВвиду падения объёмов производства приказываю")
    assert titles(lay_out(page))[0].text.rstrip('"') == "приказ № 18 о сокращении штата"
