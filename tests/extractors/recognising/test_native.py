import io

import docx
import pytest
from docx.shared import Cm
from PIL import Image

from fixtures.formats.containers import rar4, zipped
from fixtures.formats.documents import claim_files
from fixtures.formats.papers import saved
from tests.extractors.drawing import LINES, Paper, encoded, listed, text_of, word_of


def test_a_docx_gives_what_word_would_show(read):
    document = docx.Document()
    document.sections[0].header.paragraphs[0].text = "Больница"
    paragraph = document.add_paragraph("Мель")
    paragraph.add_run("ников ").bold = True
    paragraph.add_run("впервые").underline = True
    paragraph.add_run(" повторно").font.strike = True
    paragraph.add_run(" выплатить").font.hidden = True
    document.add_paragraph("☐ болезнь ☒ травма ____")
    for cell, text in zip(document.add_table(1, 2).rows[0].cells, ["Дата", "04.03.2025"], strict=True):
        cell.text = text
    page = read(saved(document))
    assert text_of(page) == "Больница Мельников впервые повторно болезнь травма Дата 04.03.2025"
    marks = [[word.text for word in page.words if getattr(word, mark)] for mark in ("underlined", "struck", "ticked")]
    assert marks == [["впервые"], ["повторно"], ["травма"]]
    label, value = word_of(page, "Дата"), word_of(page, "04")
    assert label.line == value.line
    assert value.box[0] - label.box[2] > 0.2


@pytest.mark.slow
def test_page_breaks_and_pasted_scans_make_pages_even_inside_an_archive(read_all):
    document = docx.Document()
    document.add_paragraph("Заявление")
    document.add_page_break()
    document.add_paragraph("Приложение")
    document.add_picture(io.BytesIO(encoded(Paper().image)), width=Cm(16))
    pages = read_all(zipped({"inner.zip": zipped({"a.docx": saved(document)})}))
    assert [text_of(page) for page in pages] == ["Заявление", "Приложение", " ".join(LINES)]


@pytest.mark.parametrize("kind", ["docx", "xlsx", "doc", "xls", "rtf", "odt", "mht", "txt"])
def test_the_picture_of_a_page_has_its_words_in_their_boxes(pool, tmp_path, kind):
    *_, (_, address) = listed(tmp_path, rar4({"claim": claim_files()[kind]})).pages
    page = pool.read(address).result()
    picture = Image.open(io.BytesIO(pool.picture(address, 0).result()))
    left, top, right, bottom = (
        edge * side for edge, side in zip(word_of(page, "9105").box, picture.size * 2, strict=True)
    )
    assert picture.crop((left, top, right, bottom)).getextrema()[0] < 100
    assert picture.crop((right + 3, top, picture.width, bottom)).getextrema()[0] > 200
