"""Ink that a person reads one way, and plain OCR another."""

import numpy as np
import pytest
from PIL import Image, ImageChops, ImageFilter, ImageOps

from extractors.layout.side_by_side import papers_on
from tests.extractors.drawing import BLUE, LINES, Paper, font, text_of, word_of

pytestmark = pytest.mark.slow

TEXT = " ".join(LINES)
FACES = ["LiberationSerif-Regular.ttf", "LiberationSans-Regular.ttf"]


def scanned(image):
    return image.rotate(0.8, Image.Resampling.BICUBIC, fillcolor="white").filter(ImageFilter.GaussianBlur(0.6))


def added(page):
    return [word for word in page.words if word.line >= len(LINES)]


@pytest.mark.parametrize("name", FACES)
@pytest.mark.parametrize("struck", ["не", "17.03.2025"])
@pytest.mark.parametrize(("overhang", "rise", "ink"), [(0, 0, "black"), (4, 4, BLUE)], ids=["printed", "by pen"])
def test_what_is_struck_through_is_marked_and_its_neighbours_are_not(read, name, struck, overhang, rise, ink):
    paper, face = Paper(), font(32, name)
    start = paper.write("Опьянение не скрыто,", 200, 700, face)[2] + 11
    left, _, right, _ = paper.write(struck, start, 700, face)
    paper.write("выявлено", right + 11, 700, face)
    paper.pen.line((left - overhang, 720 + rise, right + overhang, 720 - rise), fill=ink, width=2)
    words = added(read(scanned(paper.image)))
    assert [word.text for word in words if not word.struck] == ["Опьянение", "не", "скрыто,", "выявлено"]
    assert any(word.struck for word in words)


@pytest.mark.parametrize("name", FACES)
def test_a_minus_of_any_length_stays_before_its_sum(read, name):
    paper = Paper()
    for row, sign in enumerate(["-", "−", "–", ""]):
        paper.write("2012", 300, 700 + 60 * row, font(26, name))
        paper.write(f"{sign}14 300,00", 700, 700 + 60 * row, font(26, name))
    paper.write("с 03.03.2025 – 11.04.2025", 300, 1000, font(26, name))
    texts = [word.text for word in added(read(scanned(paper.image)))]
    assert "".join(texts).startswith("2012-14300,00" * 3 + "201214300,00")
    assert texts[-1] == "11.04.2025"


@pytest.mark.parametrize("name", FACES)
@pytest.mark.parametrize(("amount", "mark", "gap"), [("412 300", "1", 1), ("96 550,00", "2", 1), ("412 300", "3", 9)])
def test_a_footnotes_digit_does_not_join_the_sum(read, name, amount, mark, gap):
    paper = Paper()
    right = paper.write(f"Долг по ставке 13% составляет {amount}", 200, 700, font(32, name))[2]
    paper.write("рублей", paper.write(mark, right + gap, 698, font(21, name))[2] + 10, 700, font(32, name))
    words = added(read(scanned(paper.image)))
    assert " ".join(word.text for word in words) == f"Долг по ставке 13% составляет {amount} рублей"
    assert words[-2].second == words[-2].text


@pytest.mark.parametrize(
    ("legend", "size", "rows", "ink", "degrees"),
    [
        ("Копия выгружена 17.10.2025 пользователем 4471 запрос 90817263", 34, 9, (165,) * 3, 25),
        ("ОБРАЗЕЦ", 210, 1, (170,) * 3, 40),
        ("Для страховой компании 01.02.2024", 60, 3, (240, 140, 140), -30),
    ],
    ids=["many rows", "one large word", "red"],
)
def test_a_slanted_watermark_is_neither_read_nor_in_the_way(read, legend, size, rows, ink, degrees):
    mark = Paper([])
    for row in range(rows):
        mark.write(legend, 150, 550 - 45 * rows + 110 * row, font(size), ink)
    slanted = mark.image.rotate(degrees, Image.Resampling.BICUBIC, center=(600, 550), fillcolor="white")
    page = read(scanned(ImageChops.multiply(Paper(LINES * 2).image, slanted)))
    assert text_of(page) == f"{TEXT} {TEXT}"
    assert not page.stamps_sure


def test_pale_print_that_is_level_is_no_watermark(read):
    paper = Paper()
    for row, line in enumerate(LINES):
        paper.write(line, 180, 700 + 56 * row, fill=(150,) * 3)
    assert text_of(read(scanned(paper.image))) == f"{TEXT} {TEXT}"


@pytest.mark.parametrize(("ground", "ink"), [((0, 0, 0), "white"), ((28, 36, 58), (190, 196, 205))])
def test_a_screenshot_in_dark_mode_is_read(read, ground, ink):
    screen = Paper([], tint=ground, size=(1170, 2532))
    screen.pen.rounded_rectangle((30, 380, 1140, 800), 30, fill=tuple(np.add(ground, 22).tolist()))
    for row, line in enumerate(LINES):
        screen.write(line, 60, 420 + 90 * row, font(38, FACES[1]), ink)
    page = read(screen.image)
    assert (text_of(page), page.problem, page.flaws) == (TEXT, None, [])


def test_a_small_paper_on_a_black_table_is_not_taken_for_dark_mode(read):
    page = read(ImageOps.expand(Paper().image.crop((120, 240, 1000, 600)), 700, (15, 15, 15)))
    assert word_of(page, "28.03.2025").second == "28.03.2025"


@pytest.mark.parametrize(("dash", "gap", "pitch"), [(8, 6, 44), (3, 4, 44), (6, 5, 52)])
def test_characters_in_dashed_boxes_come_out_as_words(read, dash, gap, pitch):
    paper, face = Paper(), font(32, FACES[1])
    for row, value in enumerate(["МЕЛЬНИКОВ", "14032025"]):
        for column, letter in enumerate(value):
            x, y = 200 + pitch * column, 700 + 90 * row
            for step in range(0, 54, dash + gap):
                for side in (0, 44):
                    paper.pen.line((x + side, y + step, x + side, y + min(54, step + dash - 1)), fill="black", width=2)
                for side in (0, 54) if step < 44 else ():
                    paper.pen.line((x + step, y + side, x + min(44, step + dash - 1), y + side), fill="black", width=2)
            paper.pen.text((x + 22, y + 28), letter, font=face, fill="black", anchor="mm")
    assert text_of(read(scanned(paper.image))) == f"{TEXT} МЕЛЬНИКОВ 14032025"


def test_two_papers_that_lie_askew_to_each_other_are_read_apart(read):
    glass = Image.new("RGB", (2339, 1654), "white")
    for left, degrees, title in ((0, 2, "СПРАВКА"), (1170, -2, "ВЫПИСКА")):
        paper = Paper([title, *LINES], size=(1169, 1654))
        glass.paste(paper.image.rotate(degrees, Image.Resampling.BICUBIC, fillcolor="white"), (left, 0))
    parts = papers_on(read(glass), lambda part: part.words[0].text.isupper())
    assert [text_of(part) for part in parts] == [f"СПРАВКА {TEXT}", f"ВЫПИСКА {TEXT}"]


@pytest.mark.parametrize("name", FACES)
@pytest.mark.parametrize("blur", [1.0, 1.3])
def test_blurred_letters_that_touch_are_not_struck_out(read, name, blur):
    paper = Paper()
    for row in range(6):
        paper.write("она без дата за 84 коп. и на 648 день по", 200 + row, 700 + 50 * row, font(24 + row, name))
    words = read(paper.image.filter(ImageFilter.GaussianBlur(blur))).words
    assert [word.text for word in words if word.struck] == []


def test_a_speck_under_a_digit_does_not_make_a_footnote_of_the_next(read):
    paper = Paper()
    left, _, _, bottom = paper.write("10 сентября 2025 года", 300, 700, font(30, FACES[1]))
    paper.pen.rectangle((left + 7, bottom - 1, left + 10, bottom + 2), fill="black")
    assert [word.text for word in added(read(paper.image))][:2] == ["10", "сентября"]


def test_a_line_that_runs_under_a_stamp_is_read(read):
    paper = Paper()
    paper.write("Снят с регистрационного учёта 10.02.2026 в связи с трудоустройством.", 200, 700, font(30, FACES[0]))
    for radius in (150, 110):
        paper.pen.ellipse((660 - radius, 780 - radius, 660 + radius, 780 + radius), outline=BLUE, width=4)
    assert {"Снят", "трудоустройством."} <= {word.text for word in read(scanned(paper.image)).words}
