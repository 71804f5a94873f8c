import numpy as np
import pytest

from tests.extractors.drawing import BLUE, Paper, font, pdf, typed


def marked(page, mark):
    return [word.text.strip(",") for word in page.words if getattr(word, mark)]


def alternatives():
    paper = Paper()
    first = paper.write("впервые,", 200, 700)
    return paper, first, paper.write("повторно", first[2] + 12, 700)


def test_a_printed_underline_marks_only_its_word(read):
    paper, _, (left, _, right, _) = alternatives()
    paper.pen.line((left, 732, right, 732), fill="black", width=2)
    page = read(paper.image)
    assert (marked(page, "underlined"), marked(page, "struck")) == (["повторно"], [])


@pytest.mark.parametrize("word", ["да", "нет"])
def test_a_line_under_a_short_word_marks_it_and_a_dash_marks_nothing(read, word):
    paper = Paper()
    left, _, right, bottom = paper.write(word, paper.write("Опьянение — возможно,", 200, 700)[2] + 14, 700)
    paper.pen.line((left, bottom + 4, right, bottom + 4), fill="black", width=2)
    assert [text.lower() for text in marked(read(paper.image), "underlined")] == [word]


def test_a_wavering_pen_underlines_too(read):
    paper, (left, _, right, _), _ = alternatives()
    x = np.arange(left - 4, right)
    paper.pen.line(np.column_stack([x, 737 + 2 * np.sin(x / 9) + (x - left) / 30]).ravel().tolist(), fill=BLUE, width=3)
    assert marked(read(paper.image), "underlined") == ["впервые"]


def test_a_blank_to_fill_in_is_not_underlining(read):
    paper, (left, *_), _ = alternatives()
    paper.pen.line((left, 736, 1400, 736), fill="black", width=2)
    assert marked(read(paper.image), "underlined") == []


def test_a_word_struck_out_is_marked(read):
    paper, _, (left, _, right, _) = alternatives()
    paper.pen.line((left - 3, 720, right + 3, 720), fill="black", width=2)
    page = read(paper.image)
    assert [word.struck for word in page.words if word.line == 4] == [False, True]


def test_a_ring_around_a_word_ticks_it(read):
    paper = Paper()
    paper.write("заболевание", 200, 700)
    left, top, right, bottom = paper.write("травма", 460, 700)
    paper.pen.ellipse((left - 22, top - 16, right + 22, bottom + 12), outline=BLUE, width=3)
    assert marked(read(paper.image), "ticked") == ["травма"]


@pytest.mark.parametrize("sign", ["cross", "tick"])
@pytest.mark.parametrize("box_at", [-45, 170], ids=["before", "after"])
def test_a_checkbox_ticks_its_own_alternative(read, sign, box_at):
    paper = Paper()
    for x, word in ((300, "заболевание"), (640, "отравление"), (980, "утопление")):
        paper.write(word, x, 700)
        paper.pen.rectangle((x + box_at, 702, x + box_at + 28, 730), outline="black", width=2)
    x = 640 + box_at
    strokes = {
        "cross": [(x, 702, x + 28, 730), (x, 730, x + 28, 702)],
        "tick": [(x + 6, 714, x + 13, 725, x + 33, 692)],
    }
    for stroke in strokes[sign]:
        paper.pen.line(stroke, fill=BLUE, width=3)
    assert marked(read(paper.image), "ticked") == ["отравление"]


def test_a_tick_needs_no_box(read):
    paper = Paper()
    paper.write("заболевание", 300, 700)
    paper.write("травма", 300, 760)
    paper.pen.line((255, 772, 266, 790, 290, 752), fill=BLUE, width=3)
    assert marked(read(paper.image), "ticked") == ["травма"]


def test_round_and_square_letters_are_no_checkboxes(read):
    paper = Paper()
    paper.write("ОПОВЕЩЕНИЕ О ПОДПИСИ", 200, 700, font(40, "LiberationSans-Bold.ttf"))
    paper.write("О порядке освобождения от работы", 200, 800, font(36, "DejaVuSans-Bold.ttf"))
    page = read(paper.image)
    assert marked(page, "ticked") == []
    assert " ".join(word.text for word in page.words if word.line > 3) == (
        "ОПОВЕЩЕНИЕ О ПОДПИСИ О порядке освобождения от работы"
    )


def test_marks_are_found_over_a_text_layer(read):
    def form(canvas):
        typed(canvas)
        for x, word in ((70, "впервые"), (170, "повторно"), (270, "бессрочно")):
            canvas.drawString(x, 600, word)
            canvas.drawString(x + 16, 560, f"не{word}")
            canvas.rect(x, 558, 11, 11)
        canvas.line(70, 598, 113, 598)
        canvas.line(170, 603, 219, 603)
        canvas.lines([(270, 558, 281, 569), (270, 569, 281, 558)])

    page = read(pdf(form))
    assert page.method == "text_layer"
    assert [marked(page, mark) for mark in ("underlined", "struck", "ticked")] == [
        ["впервые"],
        ["повторно"],
        ["небессрочно"],
    ]


@pytest.mark.parametrize(
    ("depth", "underlined"), [(729, [False, True]), (726, [False, False])], ids=["under", "level with"]
)
def test_a_line_joined_to_its_letters_underlines_only_if_it_is_under_their_feet(read, depth, underlined):
    paper, _, (left, _, right, _) = alternatives()
    paper.pen.line((left, depth, right, depth), fill="black", width=5 if any(underlined) else 2)
    assert [word.underlined for word in read(paper.image).words[-2:]] == underlined
