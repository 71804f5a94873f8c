import gzip
import io
import struct
from email.message import EmailMessage

import pikepdf
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from extractors.page import Page
from fixtures.formats.compound_file import compound_file
from fixtures.formats.containers import (
    CONTAINERS,
    GREETING,
    clinical_wrapper,
    letter,
    mailed,
    outlook_message,
    rar5,
    tarred,
    zipped,
)
from fixtures.formats.documents import docx_with
from fixtures.formats.papers import SCAN_SIZE, picture
from fixtures.formats.programs import SAVED, signature
from tests.extractors.drawing import pdf, text_of, typed

PDF = pdf(typed)
NOISE = bytes(range(256))


def dragged_in(content):
    native = b"\2\0paper\0C:\\paper\0\0\0\3\0\2\0\0\0C\0" + struct.pack("<I", len(content)) + content
    return struct.pack("<I", len(native)) + native


def rtf_with(content):
    names = struct.pack("<3I", 0x501, 2, 8) + b"Package\0" + bytes(8)
    return rb"{\rtf1 Text{\object\objemb{\*\objdata %s}}}" % (names + dragged_in(content)).hex().encode()


WRAPPERS = {
    "gzip": gzip.compress,
    "clinical document": clinical_wrapper,
    "docx": lambda content: docx_with(embedded=compound_file({"\1Ole10Native": dragged_in(content)})),
    "rtf": rtf_with,
}
LEAVES = st.sampled_from(["paper", "scan", "noise", "empty", "clutter"])
TREES = st.recursive(
    LEAVES,
    lambda inner: (
        st.tuples(st.sampled_from(sorted(CONTAINERS)), st.lists(inner, min_size=1, max_size=3))
        | st.tuples(
            st.sampled_from(sorted(WRAPPERS)),
            st.lists(inner.filter(lambda one: one != "empty"), min_size=1, max_size=1),
        )
    ),
    max_leaves=6,
)


def packed(tree, leaves):
    if isinstance(tree, str):
        leaves.append(tree)
        kinds = {"paper": f"Бумага {len(leaves)}".encode(), "scan": picture(), "noise": NOISE, "empty": b""}
        return kinds.get(tree, b"\0\0\0\1Bud1")
    kind, children = tree
    files = {f"Файл {number}": packed(child, leaves) for number, child in enumerate(children)}
    return WRAPPERS[kind](*files.values()) if kind in WRAPPERS else CONTAINERS[kind](files)


@pytest.mark.slow
@settings(max_examples=60, deadline=None, derandomize=True)
@given(TREES)
def test_every_part_is_read_or_harmless_or_named(unpack, tree):
    leaves = []
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("CLAIM_INTAKE_MAX_ARCHIVE_DEPTH", "50")
        pages, problems = unpack(packed(tree, leaves))
    texts = [text_of(page) for _, page in pages if isinstance(page, Page)]
    papers = [f"Бумага {number}" for number, leaf in enumerate(leaves, 1) if leaf == "paper"]
    assert sorted(text for text in texts if text.startswith("Бумага")) == sorted(papers)
    assert [page for _, page in pages].count(SCAN_SIZE) == leaves.count("scan")
    codes = {"noise": "unsupported_format", "empty": "empty_file"}
    assert sorted(code for _, code in problems) == sorted(codes[leaf] for leaf in leaves if leaf in codes)


@pytest.mark.parametrize("kind", CONTAINERS)
def test_files_keep_their_names_inside_any_container(unpack, kind):
    pages, problems = unpack(CONTAINERS[kind]({"Лист 1.pdf": PDF, "Лист 2.pdf": PDF}), "дело")
    assert ([name for name, _ in pages if name != "дело"], problems) == (["дело/Лист 1.pdf", "дело/Лист 2.pdf"], [])


@pytest.mark.parametrize("kind", CONTAINERS)
def test_a_container_cut_short_says_so(unpack, kind):
    whole = CONTAINERS[kind]({"a": PDF, "b": pdf(typed, typed)})
    assert "damaged_file" in dict(unpack(whole[: len(whole) * 2 // 3])[1]).values()


@pytest.mark.parametrize("kind", CONTAINERS)
@pytest.mark.parametrize(
    ("setting", "code"),
    [("ARCHIVE_DEPTH", "archive_too_deep"), ("ARCHIVE_FILES", "archive_too_large"), ("PAGES", "too_many_pages")],
)
def test_limits_hold_across_nested_containers(unpack, monkeypatch, kind, setting, code):
    monkeypatch.setenv(f"CLAIM_INTAKE_MAX_{setting}", "1" if setting == "ARCHIVE_DEPTH" else "3")
    inner = CONTAINERS[kind]({"a": b"one", "b": b"two"})
    assert code in dict(unpack(zipped({"1": inner, "2": inner}))[1]).values()


@pytest.mark.parametrize("kind", ["zip", "7z", "tar.gz", "pdf"])
def test_many_small_bombs_are_one_large_one(unpack, kind):
    bomb = CONTAINERS[kind]({"zeros": bytes(10 << 20)})
    codes = [code for _, code in unpack(zipped({str(number): bomb for number in range(30)}))[1]]
    assert codes.count("archive_too_large") >= 25


@pytest.mark.parametrize("name", ["deflate64.zip", "solid.7z"])
def test_what_7zip_wrote_opens(read_all, name):
    assert len(read_all((SAVED / name).read_bytes())) == 5


def test_a_rar_that_ends_with_a_zip_is_not_taken_for_it(read_all):
    assert len(read_all(rar5({"a": PDF, "b": zipped({"c": PDF})}))) == 2


def test_pages_follow_the_numbers_in_their_names(unpack):
    assert [name for name, _ in unpack(tarred({"10": PDF, "9": PDF}), "a")[0]] == ["a/9", "a/10"]


@pytest.mark.parametrize("form", ["DER", "PEM"])
def test_a_signature_gives_only_the_document_inside_it(read_all, form):
    assert read_all(signature(PDF, "-outform", form)) == []
    assert read_all(signature(picture(), "-outform", form, "-nodetach", "-stream")) == [SCAN_SIZE]


def test_signed_content_of_an_unknown_type_is_named(unpack):
    signed = signature(PDF, "-outform", "DER", "-nodetach", "-econtent_type", "1.2.3.4")
    assert unpack(signed)[1] == [("file", "unsupported_format")]


def test_signed_mail_opens(unpack):
    pages, problems = unpack(signature(mailed({"scan": picture()})))
    assert ([page for name, page in pages if name.endswith("scan")], problems) == ([SCAN_SIZE], [])


def test_a_letter_is_a_cover_letter_and_its_logo_is_no_page(unpack):
    forwarded = letter("От: clinic@example.org\nДата: 7 июля 2025, 10:12\nВыписка готова.")
    forwarded.add_attachment(PDF, "application", "pdf", filename="Выписка.pdf")
    message = letter()
    message.add_alternative(
        f'<p>{GREETING}</p><img src="cid:1"><img src="https://example.org/a" width=600 height=400>', "html"
    )
    message.get_body().add_related(picture((600, 150)), "image", "png", cid="<1>")
    message.add_attachment(picture((1200, 1600)), "image", "png", filename="Фото.png", disposition="inline")
    message.add_attachment(forwarded, filename="Из клиники.eml")
    pages, problems = unpack(message.as_bytes(), "m")
    letters = {name: text_of(page) for name, page in pages if isinstance(page, Page) and page.cover_letter}
    assert letters == {"m": GREETING, "m/Из клиники.eml": "Выписка готова."}
    assert ([name for name, _ in pages if name not in letters], problems) == (
        ["m/Фото.png", "m/Из клиники.eml/Выписка.pdf"],
        [],
    )


def test_files_hung_on_one_alternative_are_found(read_all):
    message, rich = letter(), EmailMessage()
    rich.set_content("<p></p>", "html")
    rich.add_attachment(picture(), "image", "png", filename="scan.png")
    message.make_alternative()
    message.get_payload().insert(0, rich)
    assert SCAN_SIZE in read_all(message.as_bytes())


def test_every_message_of_a_mailbox_is_read(read_all):
    message = b"From claimant@example.org Mon Jul  7 10:12:00 2025\n" + mailed({"scan": picture()})
    assert read_all(message + b"\n" + message).count(SCAN_SIZE) == 2


def test_outlook_gives_a_forwarded_message_and_names_a_linked_file(unpack):
    message = outlook_message({"Из клиники": outlook_message({"scan": picture()})})
    message["__attach_version1.0_#00000001"] = {"__substg1.0_3707001E": "Выписка.pdf".encode("cp1251")}
    pages, problems = unpack(compound_file(message), "m")
    assert (pages[0], problems) == (("m/Из клиники/scan", SCAN_SIZE), [("m/Выписка.pdf", "linked_content")])


def test_a_pdf_gives_its_pinned_files_and_its_comments(unpack):
    output = io.BytesIO()
    with pikepdf.open(io.BytesIO(PDF)) as document:
        file = pikepdf.AttachedFileSpec(document, picture(), filename="scan").obj
        document.pages[0].Annots = [
            pikepdf.Dictionary(Subtype=pikepdf.Name.FileAttachment, FS=file),
            pikepdf.Dictionary(Subtype=pikepdf.Name.Text, Contents="Листок аннулирован"),
        ]
        document.save(output)
    (_, (_, comments), attached), problems = unpack(output.getvalue(), "a")
    assert (text_of(comments), attached, problems) == ("Листок аннулирован", ("a/scan", SCAN_SIZE), [])


def test_two_pdfs_joined_end_to_end_are_not_taken_for_one(unpack):
    assert unpack(PDF + PDF)[1] == [("file", "unread_part")]
