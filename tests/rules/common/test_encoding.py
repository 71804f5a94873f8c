import pytest

from rules.common.encoding import to_name, to_text

MANIFEST = '{"id": "1", "risk": "death", "policy": {"insured": {"name": "Лебедева Алёна Сергеевна"}}}'


@pytest.mark.parametrize("encoding", ["utf-8", "cp866", "cp1251"])
@pytest.mark.parametrize("name", ["Справка.pdf", "ПАСПОРТ.JPG", "ЭЛН.xml", "Счёт №5.pdf", "стр1.jpg", "док/лист 2.pdf"])
def test_a_short_name_reads_in_each_encoding(name, encoding):
    assert to_name(name.encode(encoding), ("cp866", "cp1251")) == name


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1251", "cp866", "koi8-r"]
)
def test_a_file_reads_in_each_encoding(encoding):
    assert to_text(MANIFEST.encode(encoding)) == MANIFEST


@pytest.mark.parametrize("text", ["", "id: a", "id: é", "id: ё", "«Ёж» — 😀", "{}", "#$%&*@!~ ^^ §§"])
def test_utf8_is_never_taken_for_anything_else(text):
    assert to_text(text.encode()) == text
