import pytest

from extractors.layout.side_by_side import papers_on
from extractors.page import Page, Word

CERTIFICATE = ["СПРАВКА № 318", *["выдана в том что он лечился по 11.04.2025"] * 5]
LEAVE = ["ЛИСТОК НЕТРУДОСПОСОБНОСТИ", *["освобождён от работы с 03.03.2025 по 17.03.2025"] * 5]


def page_of(*blocks, aspect=1.414, **fields):
    """Each block is its lines and where they start."""
    placed = sorted(
        (round(top + 0.03 * row, 3), left + 0.05 * column, text)
        for lines, left, top in blocks
        for row, line in enumerate(lines)
        for column, text in enumerate(line.split())
    )
    levels = sorted({y for y, _, _ in placed})
    words = [Word(text=text, box=(x, y, x + 0.045, y + 0.015), line=levels.index(y)) for y, x, text in placed]
    return Page(method="ocr", words=words, aspect=aspect, **fields)


def has_title(page):
    return page.words[0].text in ("СПРАВКА", "ЛИСТОК")


def lines_of(page):
    return [" ".join(word.text for word in page.words if word.line == line) for line in range(page.words[-1].line + 1)]


@pytest.mark.parametrize("place", [(0.55, 0.1), (0.05, 0.6)], ids=["beside", "below"])
def test_two_titled_papers_are_parted_and_keep_their_boxes(place):
    first, second = papers_on(page_of((CERTIFICATE, 0.05, 0.1), (LEAVE, *place)), has_title)
    assert (lines_of(first), lines_of(second)) == (CERTIFICATE, LEAVE)
    assert second.words[0].box[:2] == place


def test_three_papers_are_three():
    page = page_of((CERTIFICATE, 0.05, 0.05), (LEAVE, 0.05, 0.35), (CERTIFICATE, 0.05, 0.7), aspect=0.707)
    assert [lines_of(part) for part in papers_on(page, has_title)] == [CERTIFICATE, LEAVE, CERTIFICATE]


@pytest.mark.parametrize("place", [(0.55, 0.13), (0.05, 0.6)], ids=["a table's columns", "a gap between sections"])
def test_one_paper_stays_whole(place):
    page = page_of((CERTIFICATE, 0.05, 0.1), (LEAVE[1:], *place))
    assert papers_on(page, has_title) == [page]


def test_an_untitled_page_beside_a_paper_lends_it_no_words():
    parts = papers_on(page_of((CERTIFICATE, 0.05, 0.1), (LEAVE[1:], 0.55, 0.115)), has_title)
    assert [lines_of(part) for part in parts] == [CERTIFICATE, LEAVE[1:]]


def test_neither_paper_is_credited_with_the_others_stamp_or_handwriting():
    ink = (0.6, 0.4, 0.7, 0.45)
    page = page_of((CERTIFICATE, 0.05, 0.1), (LEAVE, 0.55, 0.1), stamps=1, stamps_sure=True, handwriting=[ink])
    assert [(part.stamps, part.stamps_sure, part.handwriting) for part in papers_on(page, has_title)] == [
        (0, False, []),
        (0, False, [ink]),
    ]
