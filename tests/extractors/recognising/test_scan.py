import io

import numpy as np
import pillow_heif
import pypdfium2
import pytest
from PIL import Image, ImageChops, ImageFilter, ImageOps
from rapidfuzz.distance import Levenshtein
from reportlab.lib.utils import ImageReader

from tests.extractors.drawing import BLUE, LINES, Paper, encoded, font, listed, pdf, photographed, text_of, word_of

pytestmark = pytest.mark.slow

TEXT = " ".join(LINES)


@pytest.mark.parametrize("turn", [0, 90, 180, 270])
def test_a_skewed_scan_is_read_at_any_quarter_turn(read, turn):
    page = read(Paper().image.rotate(2.5, Image.Resampling.BICUBIC, fillcolor="white").rotate(turn, expand=True))
    assert (text_of(page), page.turn, page.problem) == (TEXT, turn, None)
    assert [word.line for word in page.words if word.text in ("Выдана", "том,", "что", "требования.")] == [0, 0, 1, 3]


def test_a_handlers_turn_is_obeyed_even_if_the_page_then_cannot_be_read(read):
    page = read(Paper().image, turn=180)
    assert (page.turn, page.problem) == (180, "illegible")


def test_a_photo_with_perspective_and_shadow_is_read(read):
    assert text_of(read(photographed(Paper().image))) == TEXT


def test_rows_hold_together_in_a_photo_that_shows_no_edge_of_the_sheet(read):
    paper = Paper([])
    for row in range(12):
        paper.write("Начислено работнику за месяц", 250, 400 + 130 * row)
        paper.write(f"{5000 + row}", 1300, 400 + 130 * row)
    page = read(photographed(paper.image, ((-90, -300), (2000, -20), (2000, 2580), (-90, 2900))))
    assert [(word.text, word.line) for word in page.words if word.text.isdigit()] == [
        (f"{5000 + row}", row) for row in range(12)
    ]


def test_a_fax_with_half_the_rows_is_read(read):
    fax = Paper().image.convert("L").resize((1654, 1170), Image.Resampling.BOX).point(lambda level: 255 * (level > 170))
    page = read(encoded(fax.convert("1"), "TIFF", compression="group4", dpi=(200, 100)))
    assert page.aspect == pytest.approx(0.707, abs=0.01)
    assert {"Мельникову", "04.03.2025", "28.03.2025"} <= {word.text for word in page.words}


@pytest.mark.parametrize("kind", ["HEIF", "WEBP", "PNG"])
def test_other_image_formats_read_alike(read, kind):
    pillow_heif.register_heif_opener()
    image = Paper().image.crop((100, 250, 1100, 560))
    if kind == "PNG":
        # Black everywhere, and only the letters opaque.
        image = Image.merge("LA", [Image.new("L", image.size), ImageOps.invert(image.convert("L"))])
    assert text_of(read(encoded(image, kind))).lower() == TEXT.lower()


def test_exif_orientation_is_applied_once(read):
    exif = Image.Exif()
    exif[0x0112] = 6
    page = read(encoded(Paper().image.rotate(90, expand=True), exif=exif))
    assert (text_of(page), page.turn) == (TEXT, 0)


def test_boxes_hold_in_the_picture(pool, tmp_path):
    paper = Paper()
    paper.write("Заключение", 900, 1500, fill=(200, 0, 0))
    ((_, address),) = listed(tmp_path, encoded(photographed(paper.image).rotate(270, expand=True))).pages
    page = pool.read(address).result()
    picture = np.asarray(Image.open(io.BytesIO(pool.picture(address, page.turn).result()))).astype(int)
    rows, columns = np.nonzero((picture[..., 0] - picture[..., 1] > 60) & (picture[..., 1] < 90))
    height, width, _ = picture.shape
    red = columns.min() / width, rows.min() / height, columns.max() / width, rows.max() / height
    assert word_of(page, "Заключение").box == pytest.approx(red, abs=0.008)


def test_numbers_keep_their_zeros_and_are_read_twice(read):
    page = read(Paper([*LINES, "Счёт 00817810400000000021 код 02 диагноз по МКБ S52.5"]).image)
    for number in ("00817810400000000021", "02", "04.03.2025"):
        assert word_of(page, number).second == number
    assert page.words[-1].second in ("S52.5", "$52.5")


def test_digits_of_a_few_pixels_are_never_called_confirmed(read):
    page = read(Paper().image.resize((620, 877), Image.Resampling.LANCZOS))
    numbers = [word for word in page.words if word.text[0].isdigit()]
    assert numbers
    assert all(word.second != word.text for word in numbers)


def test_every_cell_of_a_table_is_read_down_to_a_lone_digit(read):
    cells = [["Месяц", "Код", "Сумма"], ["1", "2000", "84 310,50"], ["3", "2012", "7 200,00"], ["4", "2300", "915,08"]]
    paper, face = Paper([]), font(26, "LiberationSans-Regular.ttf")
    for row, values in enumerate(cells):
        for column, value in enumerate(values):
            x, y = 200 + 260 * column, 400 + 44 * row
            paper.pen.rectangle((x, y, x + 260, y + 44), outline="black", width=2)
            paper.write(value, x + 20, y + 8, face)
    page = read(paper.image)
    assert [" ".join(word.text for word in page.words if word.line == row) for row in range(4)] == [
        " ".join(values) for values in cells
    ]
    assert not any(word.underlined for word in page.words)


@pytest.mark.parametrize("pitch", [44, 52])
def test_letters_in_boxes_come_out_as_words(read, pitch):
    paper, face = Paper(), font(34, "LiberationSans-Regular.ttf")
    for row, value in enumerate(["МЕЛЬНИКОВ СТЕПАН", "910246813570"]):
        for column, letter in enumerate(value):
            x, y = 200 + pitch * column, 700 + 90 * row
            paper.pen.rectangle((x, y, x + 44, y + 54), outline="black", width=2)
            paper.pen.text((x + 22, y + 28), letter, font=face, fill="black", anchor="mm")
    assert text_of(read(paper.image)) == f"{TEXT} МЕЛЬНИКОВ СТЕПАН 910246813570"


@pytest.mark.parametrize("walls", ["pale", "dotted"])
def test_faint_boxes_are_taken_off_too(read, walls):
    paper, face = Paper(), font(34, "LiberationSans-Regular.ttf")
    for column, letter in enumerate("МЕЛЬНИКОВ"):
        x, y = 200 + 44 * column, 700
        paper.pen.rectangle((x, y, x + 44, y + 54), outline=(175,) * 3 if walls == "pale" else "black", width=2)
        for step in range(5, 54, 9) if walls == "dotted" else ():
            paper.pen.line((x - 2, y + step, x + 46, y + step), fill="white", width=2)
        paper.pen.text((x + 22, y + 28), letter, font=face, fill="black", anchor="mm")
    assert text_of(read(paper.image)) == f"{TEXT} МЕЛЬНИКОВ"


def test_print_under_a_stamp_and_values_in_blue_are_both_read(read):
    paper = Paper().stamp("round", 760, 390)
    paper.write("Выписан 28.03.2025", 180, 800, fill=BLUE)
    page = read(paper.image)
    # The ring runs along the edge of one letter.
    assert Levenshtein.distance(text_of(page), f"{TEXT} Выписан 28.03.2025") <= 1
    assert [word.second for word in page.words if word.text[0].isdigit()] == ["04.03.2025", "28.03.2025", "28.03.2025"]
    assert (page.stamps, page.stamps_sure, page.handwriting) == (1, True, [])


def test_print_on_a_coloured_pattern_is_read(read):
    ground = Paper([], tint=(240, 225, 228))
    x = np.arange(0, 1654, 4)
    for y in range(0, 900, 14):
        for phase in (0, 2):
            wave = np.column_stack([x, y + 18 * np.sin(x / 30 + phase)])
            ground.pen.line(wave.ravel().tolist(), fill=(215, 160, 175), width=1)
    assert text_of(read(ImageChops.multiply(ground.image, Paper().image))) == TEXT


def test_a_white_heading_on_a_dark_band_is_read(read):
    paper = Paper()
    paper.pen.rectangle((150, 120, 1500, 230), fill=(20, 60, 130))
    paper.write("Реквизиты для перевода", 200, 150, font(44, "LiberationSans-Bold.ttf"), "white")
    assert text_of(read(paper.image)) == f"Реквизиты для перевода {TEXT}"


def test_the_back_of_a_sheet_is_blank_but_faint_print_is_not(read):
    faint = Image.blend(Paper([]).image, Paper(LINES * 5).image, 0.22)
    back = read(ImageOps.mirror(faint).filter(ImageFilter.GaussianBlur(1.2)))
    assert (back.blank, back.words, back.problem) == (True, [], None)
    assert "Мельникову" in text_of(read(faint))


@pytest.mark.parametrize(
    "image",
    [Paper(LINES * 7).image.filter(ImageFilter.GaussianBlur(6)), Image.new("L", (900, 1200), 12)],
    ids=["out of focus", "dark"],
)
def test_a_page_that_cannot_be_read_is_illegible_and_not_blank(read, image):
    page = read(image)
    assert (page.problem, page.blank) == ("illegible", False)


@pytest.mark.parametrize("size", [(1, 1), (3000, 2), (20, 5000), (40, 40)])
def test_an_image_of_any_shape_gives_a_page(read, size):
    page = read(Image.fromarray(np.random.default_rng(0).integers(0, 256, (*size[::-1], 3), np.uint8)))
    assert page.problem or page.blank


def test_an_english_page_is_read_in_english(read):
    lines = ["The patient was admitted with a broken wrist", "and discharged in good health the following week."]
    assert text_of(read(Paper(lines).image)) == " ".join(lines)


def test_a_passports_machine_readable_lines_do_not_make_it_english(read):
    paper = Paper(["ХАРИТОНОВА", "ВЕРА", "ОСКАРОВНА", "ГОР. МОСКВА"])
    for row, line in enumerate(["PNRUSHARITONOVA<<VERA<OSKAROVNA", "3016985439RUS8004200F<<<<<<<9200820432025<12"]):
        paper.write(line.ljust(44, "<"), 180, 700 + 60 * row, font(36, "DejaVuSansMono.ttf"))
    page = read(paper.image)
    assert [word.text.strip(".") for word in page.words[:3]] == ["ХАРИТОНОВА", "ВЕРА", "ОСКАРОВНА"]
    assert page.words[-1].second.startswith("3016985439RUS8004200F")


def test_handwriting_is_marked_where_it_is(read):
    paper, steps = Paper(), np.arange(0, 60, 0.05)
    paper.write("Диагноз", 180, 800)
    pen = np.column_stack(
        [330 + 8 * steps + 9 * np.cos(steps * 2.1), 815 + 11 * np.sin(steps * 2.1) + 6 * np.sin(steps)]
    )
    paper.pen.line(pen.ravel().tolist(), fill=BLUE, width=3)
    ((left, top, right, bottom),) = read(paper.image).handwriting
    assert (left, right, (top + bottom) / 2) == pytest.approx((0.2, 0.49, 0.348), abs=0.02)


def test_a_scanned_pdf_page_follows_its_rotation(read):
    def scan(canvas):
        canvas.drawImage(ImageReader(io.BytesIO(encoded(Paper().image.rotate(90, expand=True)))), 0, 0, 842, 595)

    document, output = pypdfium2.PdfDocument(pdf(scan, pagesize=(842, 595))), io.BytesIO()
    document[0].set_rotation(90)
    document.save(output)
    page = read(output.getvalue())
    assert (text_of(page), page.turn) == (TEXT, 0)


def test_pixels_that_will_not_decode_are_a_problem_of_that_page(read):
    png = bytearray(encoded(Paper().image, "PNG"))
    png[200:2000] = bytes(1800)
    assert read(bytes(png)).problem == "damaged_page"


def test_a_roman_one_alone_in_its_cell_is_kept(read):
    paper, face = Paper(), font(30, "LiberationSans-Regular.ttf")
    for row, values in enumerate([["Группа", "Установлена"], ["I", "первично"]]):
        for column, value in enumerate(values):
            x, y = 200 + 300 * column, 700 + 56 * row
            paper.pen.rectangle((x, y, x + 300, y + 56), outline="black", width=2)
            paper.write(value, x + 20, y + 12, face)
    page = read(paper.image)
    last_row = [word for word in page.words if word.line == word_of(page, "первично").line]
    assert [word.second for word in last_row[:-1]] == ["I"]
