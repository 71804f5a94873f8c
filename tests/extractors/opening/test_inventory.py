import io
import struct
import zipfile
import zlib
from concurrent.futures import ThreadPoolExecutor

import pytest
from PIL import Image

from extractors.opening import is_clutter, list_pages
from fixtures.formats.compound_file import compound_file
from fixtures.formats.containers import rar4, zipped
from fixtures.formats.programs import SAVED
from tests.extractors.drawing import encoded, listed, pdf, typed

IMAGE = Image.effect_noise((200, 300), 40)
JPEG = encoded(IMAGE)
PDF = pdf(typed, typed)
TIFF = encoded(IMAGE, "TIFF", save_all=True, append_images=[IMAGE, IMAGE])


def outcome(inventory):
    return len(inventory.pages), [problem.code for problem in inventory.problems]


def names(inventory):
    return [ref.file for ref, _ in inventory.pages]


def png_claiming(width, height):
    png = encoded(IMAGE, "PNG")
    header = b"IHDR" + struct.pack(">II", width, height) + png[24:29]
    return png[:12] + header + struct.pack(">I", zlib.crc32(header)) + png[33:]


def locked_zip():
    data = bytearray(zipped({"a.jpg": JPEG}))
    data[data.rindex(b"PK\x01\x02") + 8] |= 1
    return bytes(data)


GOOD = {
    "pdf": (PDF, 2),
    "pdf after mail headers": (b"Content-Type: application/pdf\r\n\r\n" + PDF, 2),
    "jpeg": (JPEG, 1),
    "jpeg with a video after it": (JPEG + b"ftypmp42" * 100, 1),
    "mpo": (encoded(IMAGE, "MPO", save_all=True, append_images=[IMAGE]), 1),
    "png": (encoded(IMAGE, "PNG"), 1),
    "webp": (encoded(IMAGE, "WEBP"), 1),
    "tiff": (TIFF, 3),
    "zip": (zipped({"a": PDF, "b": JPEG}), 3),
    "xml signature": (b'<Signature xmlns="http://www.w3.org/2000/09/xmldsig#"/>', 0),
}
BAD = {
    "empty": (b"", "empty_file"),
    "empty zip": (zipped({}), "empty_file"),
    "half a pdf": (PDF[: len(PDF) // 2], "damaged_file"),
    "half a jpeg": (JPEG[: len(JPEG) // 2], "damaged_file"),
    "half a png": (encoded(IMAGE, "PNG")[:9000], "damaged_file"),
    "half a zip": (zipped({"a": JPEG})[:900], "damaged_file"),
    "half an xml": (b"<?xml version='1.0'?><row><lnCode>", "damaged_file"),
    "locked pdf": (pdf(typed, encrypt="secret"), "password_protected"),
    "locked zip": (locked_zip(), "password_protected"),
    "locked docx": (compound_file({"EncryptedPackage": bytes(600)}), "password_protected"),
    "locked 7z": ((SAVED / "locked.7z").read_bytes(), "password_protected"),
    "half a doc": ((SAVED / "claim.doc").read_bytes()[:9000], "damaged_file"),
    "half an rtf": ((SAVED / "claim.rtf").read_bytes()[:30_000], "damaged_file"),
    "half a rar": (rar4({"a": JPEG})[:40], "damaged_file"),
    "slides": (zipped({"[Content_Types].xml": "<a/>", "ppt/presentation.xml": "<a/>"}), "unsupported_format"),
    "noise": (bytes(range(256)), "unsupported_format"),
    "blank text": (b" \r\n", "empty_file"),
    "other xml": (b"<invoice/>", "unsupported_format"),
    "xml with entities": (b'<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>', "unsupported_format"),
    "enormous png": (png_claiming(50_000, 50_000), "image_too_large"),
    "zip bomb": (zipped({"a": bytes(60 << 20)}), "archive_too_large"),
    "zips in zips": (zipped({"a": zipped({"b": zipped({"c": zipped({"d": JPEG})})})}), "archive_too_deep"),
}


@pytest.mark.parametrize("kind", GOOD)
def test_a_format_is_known_by_its_content(tmp_path, kind):
    data, pages = GOOD[kind]
    assert outcome(listed(tmp_path, data, "misnamed.txt")) == (pages, [])


@pytest.mark.parametrize("kind", BAD)
def test_a_file_that_will_not_open_is_a_problem_that_names_it(tmp_path, kind):
    data, code = BAD[kind]
    inventory = listed(tmp_path, data, "справка.pdf")
    assert outcome(inventory) == (0, [code])
    (problem,) = inventory.problems
    assert problem.file.startswith("справка.pdf")
    assert problem.page is None
    assert "Попросите" in problem.text
    assert "Ask" in problem.text_en


def test_a_file_that_has_gone_is_a_problem(tmp_path):
    assert outcome(list_pages(tmp_path / "gone", "a.pdf")) == (0, ["inaccessible_file"])


def test_a_tiff_cut_short_keeps_its_whole_pages(tmp_path):
    inventory = listed(tmp_path, TIFF[:-9000])
    assert (outcome(inventory), inventory.problems[0].page) == ((2, ["damaged_file"]), 3)


@pytest.mark.parametrize(
    ("setting", "data", "code"),
    [
        ("MAX_PAGES", PDF, "too_many_pages"),
        ("MAX_PAGES", zipped({"a": JPEG, "b": JPEG}), "too_many_pages"),
        ("MAX_FILE_MB", JPEG + bytes(1 << 20), "file_too_large"),
        ("MAX_TEXT_MB", b"<a>" + b" " * (1 << 20) + b"</a>", "text_too_large"),
        ("MAX_ARCHIVE_FILES", zipped({"a": JPEG, "b": JPEG}), "archive_too_large"),
        ("MAX_ARCHIVE_MB", zipped({"a": JPEG + bytes(1 << 20)}), "archive_too_large"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_an_operator_sets_the_limits(tmp_path, monkeypatch, setting, data, code):
    monkeypatch.setenv(f"CLAIM_INTAKE_{setting}", "1")
    assert outcome(listed(tmp_path, data)) == (0, [code])


@pytest.mark.parametrize("encoding", ["cp866", "cp1251", "utf-8"])
def test_russian_names_in_an_archive_are_decoded(tmp_path, encoding):
    name = "Документы/Справка врача.jpg".encode(encoding)
    data = zipped({"x" * len(name): JPEG}).replace(b"x" * len(name), name)
    assert names(listed(tmp_path, data, "дело.zip")) == ["дело.zip/Документы/Справка врача.jpg"]


def test_one_bad_member_costs_an_archive_nothing_else(tmp_path):
    files = {"b.zip": zipped({"../c.jpg": JPEG}), "a.pdf": b"", "__MACOSX/._a.pdf": b"x", "Thumbs.db": b"x"}
    inventory = listed(tmp_path, zipped(files), "all.zip")
    assert names(inventory) == ["all.zip/b.zip/c.jpg"]
    assert [(problem.file, problem.code) for problem in inventory.problems] == [("all.zip/a.pdf", "empty_file")]


def test_members_of_one_name_stay_apart(tmp_path):
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w") as archive, pytest.warns(UserWarning, match="Duplicate"):
        archive.writestr("a.jpg", JPEG)
        archive.writestr("a.jpg", JPEG)
    assert names(listed(tmp_path, output.getvalue(), "z")) == ["z/a.jpg", "z/a.jpg (2)"]


def test_clutter_is_known_by_name():
    assert all(map(is_clutter, ["Thumbs.db", "scans/.DS_Store", "~$заявление.docx", "._IMG_1.jpg", "a_files/b.css"]))
    assert not any(map(is_clutter, ["thumbs.jpg", "_scan.pdf"]))


def test_threads_can_list_pdfs_at_once(tmp_path):
    (tmp_path / "a").write_bytes(PDF)
    with ThreadPoolExecutor(8) as threads:
        outcomes = list(threads.map(lambda _: outcome(list_pages(tmp_path / "a", "a")), range(100)))
    assert outcomes == [(2, [])] * 100
