import numpy as np
import pytest
from PIL import Image, ImageDraw

from extractors.opening.settings import PageSettings
from extractors.recognising.engines import start_engine
from extractors.recognising.lstm.traineddata import UnknownModel, load_model
from tests.extractors.drawing import LINES, font

pytestmark = pytest.mark.slow

TEXTS = {
    "rus": [*LINES, "Счёт № 40817810400000000021", "МЕЛЬНИКОВ", "02"],
    "eng": ["M54.5", "84 310,50", "The patient was admitted on 04.03.2025"],
}


def line_of(text):
    face = font(30, "LiberationSans-Regular.ttf")
    image = Image.new("L", (round(face.getlength(text)) + 14, 38), "white")
    ImageDraw.Draw(image).text((7, 2), text, font=face)
    return image


@pytest.fixture(scope="module")
def batched():
    engine = start_engine(PageSettings(ocr_engine="auto"))
    assert engine.name == "batched"
    return engine


@pytest.mark.parametrize("language", ["rus", "eng"])
def test_lines_read_together_come_out_as_tesseract_itself_reads_them(batched, language):
    lines = [line_of(text) for text in TEXTS[language]]
    ours, theirs = (
        [word for line in engine.read(lines, language) for word in line]
        for engine in (batched, start_engine(PageSettings(ocr_engine="pytesseract")))
    )
    assert [word.text for word in ours] == [word.text for word in theirs] == " ".join(TEXTS[language]).split()
    pairs = list(zip(ours, theirs, strict=True))
    assert np.median([abs(one.confidence - other.confidence) for one, other in pairs]) < 0.02
    assert np.median([abs(one.left - other.left) for one, other in pairs]) < 12


def test_a_line_reads_the_same_whatever_is_read_beside_it(batched):
    lines = [line_of(text) for text in TEXTS["rus"]]
    alone = [[word.text for word in batched.read([line], "rus")[0]] for line in lines]
    assert [[word.text for word in words] for words in batched.read(lines * 25, "rus")] == alone * 25


def test_noise_is_never_read_with_confidence(batched):
    noise = np.random.default_rng(0).integers(0, 256, (10, 12, 100), np.uint8)
    read = batched.read([Image.fromarray(line).resize((300, 36)) for line in noise], "rus")
    assert not [word for words in read for word in words if len(word.text) > 2 and word.confidence > 0.8]


@pytest.mark.parametrize("content", [b"", b"\x18\0\0\0" + b"\xff" * 400, b"not a model"])
def test_a_language_file_of_another_shape_is_left_to_tesseract(tmp_path, content):
    (tmp_path / "rus.traineddata").write_bytes(content)
    with pytest.raises(UnknownModel):
        load_model(tmp_path / "rus.traineddata")
