from contextlib import closing

import pypdfium2
import pytest

from extractors.opening.settings import PageSettings
from extractors.opening.sources import PageOpener
from extractors.recognising.characters import parse_quickly, parse_thoroughly
from tests.extractors.drawing import listed, pdf, typed


def letters(characters):
    found = zip(characters.texts, characters.boxes.tolist(), characters.level.tolist(), strict=True)
    return [(text, box) for text, box, level in found if level and text.strip()]


def assert_parsers_agree(tmp_path, data):
    with closing(PageOpener(PageSettings())) as opener, opener.open(listed(tmp_path, data).pages[0][1]) as source:
        quick = letters(parse_quickly(source, source.page.get_textpage()))
        thorough = letters(parse_thoroughly(source))
    assert len(thorough) > 20
    assert [text for text, _ in quick] == [text for text, _ in thorough]
    for (_, box), (_, expected) in zip(quick, thorough, strict=True):
        assert box == pytest.approx(expected, abs=0.003)


def scaled(canvas):
    canvas.scale(12, 12)
    canvas.setFontSize(1)
    canvas.drawString(6, 50, "Шрифт в один пункт, увеличенный матрицей")


def spaced(canvas):
    canvas.drawString(70, 500, "СПРАВКА о временной нетрудоспособности", charSpace=2, wordSpace=6)


def hyphenated(canvas):
    canvas.drawString(70, 500, "Находился на стацио-")
    canvas.drawString(70, 486, "нарном лечении")


def in_a_form(canvas):
    canvas.beginForm("body")
    canvas.setFont("Serif", 12)
    typed(canvas)
    canvas.endForm()
    canvas.translate(30, -40)
    canvas.scale(0.8, 0.8)
    canvas.doForm("body")


@pytest.mark.parametrize("draw", [typed, scaled, spaced, hyphenated, in_a_form])
def test_both_parsers_place_every_letter_alike(tmp_path, draw):
    assert_parsers_agree(tmp_path, pdf(draw))


@pytest.mark.parametrize("turn", [0, 90, 180, 270])
def test_boxes_hold_on_a_turned_and_cropped_page(tmp_path, turn):
    def upright(canvas):
        canvas.translate(450, 450)
        canvas.rotate(turn)
        canvas.translate(-300, -600)
        typed(canvas)

    document = pypdfium2.PdfDocument(pdf(upright, pagesize=(900, 900)))
    document[0].set_rotation(turn)
    document[0].set_cropbox(50, 50, 850, 850)
    document.save(tmp_path / "turned.pdf")
    assert_parsers_agree(tmp_path, (tmp_path / "turned.pdf").read_bytes())
