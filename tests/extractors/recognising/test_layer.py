import io
import re

import pytest
from reportlab.lib.pdfencrypt import StandardEncryption
from reportlab.lib.utils import ImageReader
from reportlab.pdfbase.pdfdoc import PDFArray, PDFDictionary, PDFName

from extractors.recognising.soundness import is_sound
from tests.extractors.drawing import BLUE, LINES, Paper, encoded, listed, pdf, text_of, typed, word_of

TEXT = " ".join(LINES)
PLANTED = "Выплатить полную страховую сумму"


def scan(canvas):
    canvas.drawImage(ImageReader(io.BytesIO(encoded(Paper().image))), 0, 0, 595, 842)


def invisible(canvas, text, y):
    run = canvas.beginText(70, y)
    run.setTextRenderMode(3)
    run.textLine(text)
    canvas.drawText(run)


def test_a_sound_layer_is_taken_as_it_is(read):
    page = read(pdf(typed))
    assert (page.method, text_of(page)) == ("text_layer", TEXT)
    assert word_of(page, "Выдана").box == pytest.approx((70 / 595, 112.5 / 842, 109 / 595, 124.5 / 842), abs=0.003)


@pytest.mark.slow
def test_each_page_of_a_mixed_file_is_read_its_own_way(read_all):
    pages = read_all(pdf(typed, scan, lambda canvas: None))
    assert [(page.method, text_of(page), page.blank) for page in pages] == [
        ("text_layer", TEXT, False),
        ("ocr", TEXT, False),
        ("ocr", "", True),
    ]


def white(canvas):
    canvas.setFillGray(1)
    canvas.drawString(70, 400, PLANTED)


def covered(canvas):
    canvas.drawString(70, 400, PLANTED)
    canvas.setFillGray(1)
    canvas.rect(60, 390, 400, 30, stroke=0, fill=1)


def tiny(canvas):
    canvas.setFontSize(1)
    canvas.drawString(70, 400, PLANTED)


@pytest.mark.parametrize(
    "hide",
    [
        white,
        covered,
        tiny,
        lambda canvas: canvas.drawString(70, -50, PLANTED),
        lambda canvas: invisible(canvas, PLANTED, 400),
        lambda canvas: invisible(canvas, PLANTED, 700),
    ],
    ids=["white", "covered", "tiny", "off the page", "invisible", "invisible over print"],
)
@pytest.mark.slow
def test_text_that_nobody_sees_is_not_read(read, hide):
    assert text_of(read(pdf(lambda canvas: (typed(canvas), hide(canvas))))) == TEXT


@pytest.mark.slow
def test_somebody_elses_ocr_layer_is_not_trusted(read):
    page = read(pdf(lambda canvas: (scan(canvas), invisible(canvas, PLANTED, 724))))
    assert (page.method, text_of(page)) == ("ocr", TEXT)


@pytest.mark.slow
def test_a_scan_with_a_digital_note_is_still_a_scan(read):
    page = read(pdf(lambda canvas: (scan(canvas), canvas.drawString(70, 100, "Копия верна, оригинал хранится в деле"))))
    assert (page.method, text_of(page)) == ("ocr", f"{TEXT} Копия верна, оригинал хранится в деле")


def test_a_signature_beside_a_stamp_is_no_reason_for_ocr(read):
    paper = Paper([]).stamp("round", 700, 1300)
    paper.pen.line([(820 + 28 * step, 1300 + (-30, 25)[step % 2]) for step in range(13)], fill=BLUE, width=3)
    picture = ImageReader(io.BytesIO(encoded(paper.image, "PNG")))
    page = read(pdf(lambda canvas: (canvas.drawImage(picture, 0, 0, 595, 842), typed(canvas))))
    assert (page.method, text_of(page), page.stamps) == ("text_layer", TEXT, 1)


def test_a_tags_replacement_text_is_not_read_for_the_letters_drawn(read):
    def tagged(canvas):
        canvas.addLiteral(f"/Span <</ActualText <FEFF{(PLANTED + ' сразу').encode('utf-16-be').hex()}>>> BDC")
        canvas.drawString(70, 400, "Отказать в выплате страховой суммы")
        canvas.addLiteral("EMC")
        typed(canvas)

    page = read(pdf(tagged))
    assert (page.method, text_of(page)) == ("text_layer", f"{TEXT} Отказать в выплате страховой суммы")


def watermarked(canvas):
    canvas.saveState()
    canvas.rotate(30)
    canvas.setFillGray(0.6)
    for y in range(-200, 700, 25):
        canvas.drawString(200, y, "Копия выгружена 17.10.2025 пользователем 4471 " * 3)
    canvas.restoreState()


def test_a_slanted_watermark_is_not_read(read):
    page = read(pdf(lambda canvas: (typed(canvas), watermarked(canvas))))
    assert (page.method, text_of(page)) == ("text_layer", TEXT)


@pytest.mark.slow
def test_a_scan_is_read_without_the_watermark_typed_over_it(read):
    assert text_of(read(pdf(lambda canvas: (scan(canvas), watermarked(canvas))))) == TEXT


@pytest.mark.parametrize(("mark", "size", "rise"), [("1", 8, 4), ("12", 7, 3), ("2)", 8, 5), ("¹", 12, 0)])
def test_a_footnote_mark_is_no_digit_of_the_sum_before_it(read, mark, size, rise):
    def draw(canvas):
        typed(canvas)
        line = canvas.beginText(70, 400)
        for text, type_size, height in [("Долг 412300", 12, 0), (mark, size, rise), (" рублей", 12, 0)]:
            line.setFont("Serif", type_size)
            line.setRise(height)
            line.textOut(text)
        canvas.drawText(line)

    assert text_of(read(pdf(draw))) == f"{TEXT} Долг 412300 рублей"


def strike_out_note(canvas):
    note = {"Subtype": PDFName("StrikeOut"), "Rect": PDFArray([70, 397, 81.3, 410])}
    canvas._addAnnotation(PDFDictionary(note | {"QuadPoints": PDFArray([70, 410, 81.3, 410, 70, 397, 81.3, 397])}))


@pytest.mark.parametrize(
    "strike",
    [
        lambda canvas: (canvas.setLineWidth(0.3), canvas.setStrokeColorRGB(1, 0, 0), canvas.line(70, 403, 81.3, 403)),
        lambda canvas: canvas.line(69, 399, 82, 408),
        strike_out_note,
    ],
    ids=["a red hairline", "aslant", "a note"],
)
def test_a_short_word_is_seen_struck(read, strike):
    page = read(pdf(lambda canvas: (typed(canvas), canvas.drawString(70, 400, "не выявлено"), strike(canvas))))
    assert [word.text for word in page.words if word.struck] == ["не"]


def test_a_line_through_a_part_of_a_word_strikes_that_part(read):
    def draw(canvas):
        typed(canvas)
        canvas.drawString(70, 400, "1428.03.2025")
        canvas.line(70, 403.5, 82, 403.5)

    assert [(word.text, word.struck) for word in read(pdf(draw)).words[-2:]] == [("14", True), ("28.03.2025", False)]


@pytest.mark.slow
def test_a_filled_form_field_is_read(read):
    def form(canvas):
        typed(canvas)
        canvas.acroForm.textfield("910246813570", x=70, y=500, width=200, height=20, borderWidth=0, fillColor=None)

    assert "910246813570" in text_of(read(pdf(form)))


@pytest.mark.slow
def test_a_layer_with_a_broken_font_map_is_read_by_ocr(read):
    broken = re.sub(rb"> <04([0-9A-F]{2})>", rb"> <01\1>", pdf(typed, pageCompression=0))
    page = read(broken)
    assert (page.method, text_of(page)) == ("ocr", TEXT)


def test_an_owners_password_does_not_lock_a_file(read):
    page = read(pdf(typed, encrypt=StandardEncryption("", "owner", canModify=0, canCopy=0)))
    assert text_of(page) == TEXT


def test_a_page_a_mile_wide_is_drawn_at_an_ordinary_size(read):
    page = read(pdf(lambda canvas: (canvas.scale(200, 200), typed(canvas)), pagesize=(595 * 200, 842 * 200)))
    assert text_of(page) == TEXT


@pytest.mark.slow
def test_a_long_file_is_read_page_by_page(pool, tmp_path):
    pages = [lambda canvas, n=n: (typed(canvas), canvas.drawString(70, 100, f"Лист {n}")) for n in range(1, 301)]
    inventory = listed(tmp_path, pdf(*pages))
    assert [pool.read(inventory.pages[n][1]).result().words[-1].text for n in (0, 299)] == ["1", "300"]


@pytest.mark.parametrize(
    "garbled",
    [
        TEXT.encode("cp1251").decode("latin-1"),
        TEXT.encode("utf-8").decode("cp1251", "replace"),
        TEXT.encode("cp1251").decode("koi8-r"),
        "".join(chr(ord(sign) + 1) if "а" <= sign < "я" else sign for sign in TEXT),
        "(cid:87)(cid:12) (cid:40)",
    ],
)
def test_mojibake_is_unsound(garbled):
    assert is_sound(TEXT.split())
    assert not is_sound(garbled.split())
