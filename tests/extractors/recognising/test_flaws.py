import pytest
from PIL import Image, ImageFilter

from tests.extractors.drawing import LINES, Paper, photographed

pytestmark = pytest.mark.slow

SHEET = Paper(LINES * 3).image


@pytest.mark.parametrize(
    ("spoil", "flaws"),
    [
        (lambda photo: photo, []),
        (lambda photo: photo.filter(ImageFilter.GaussianBlur(1.2)), []),
        (lambda photo: photo.crop((250, 300, 1500, 1500)), []),
        (lambda photo: photo.filter(ImageFilter.GaussianBlur(4)), ["blurred"]),
        (lambda photo: photo.filter(ImageFilter.GaussianBlur(9)), ["blurred"]),
        (lambda photo: photo.resize((480, 640), Image.Resampling.LANCZOS), ["too_small"]),
        (lambda photo: photo.crop((0, 0, 820, 2560)), ["cut_off"]),
        (lambda photo: photo.crop((470, 0, 1920, 2560)).rotate(90, expand=True), ["cut_off"]),
    ],
    ids=["good", "soft", "margins lost", "blurred", "far out of focus", "thumbnail", "ends lost", "starts lost"],
)
def test_a_photo_is_asked_for_again_only_when_it_is_spoilt(read, spoil, flaws):
    assert read(spoil(photographed(SHEET))).flaws == flaws


def test_a_line_sliced_by_the_foot_of_the_picture_is_cut_off(read):
    assert read(SHEET.crop((0, 0, 1654, 770))).flaws == ["cut_off"]


def test_a_blank_page_has_no_flaws(read):
    assert read(Paper([]).image).flaws == []
