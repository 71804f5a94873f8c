import socket

import pytest

from fixtures.formats.containers import zipped
from fixtures.formats.documents import docx_with, entries, trap_files, web_archive
from fixtures.formats.papers import SCAN_SIZE, claim_docx, claim_xlsx
from tests.extractors.drawing import text_of, word_of

SHEETS = ("xlsx", "xls", "ods")
SENTENCE = "Опьянение установлено"


def marked(page):
    return " ".join("~" * word.struck + "_" * word.underlined + "+" * word.ticked + word.text for word in page.words)


@pytest.mark.parametrize("kind", ["docx", "doc", "rtf", "odt"])
def test_a_document_says_what_its_program_would_show(read_all, kind):
    page, scan, comments = read_all(trap_files()[kind])
    assert marked(page) == (
        "Больница Опьянение ~не установлено ~повторно _впервые Долг 412300 руб. Перелом закрытый Дата 04.03.2025"
    )
    assert word_of(page, "Дата").line == word_of(page, "04").line
    assert (scan, text_of(comments), comments.cover_letter) == (SCAN_SIZE, "Уточнить сумму", True)


@pytest.mark.parametrize("kind", SHEETS)
def test_a_spreadsheet_says_what_its_program_would_show(read_all, kind):
    page, scan, comments = read_all(trap_files()[kind])
    assert (
        marked(page) == "Опьянение ~не установлено Долг 412300 руб. 04.03.2025 02 -14340,50 910538453884 500100732259"
    )
    assert (scan, text_of(comments)) == (SCAN_SIZE, "Уточнить сумму")


@pytest.mark.parametrize(
    ("html", "shown"),
    [
        ("<p>Опьянение <s>не</s>установлено", "Опьянение ~не установлено"),
        ("<style>.old b{text-decoration:line-through}</style><p class=old>Было <b>да</b>", "Было ~да"),
        ("<p>Долг 412300<sup>1</sup> руб.<span hidden>0</span><i style='color:#FFF'>да</i>", "Долг 412300 руб."),
        ("<p>Перелом <select><option>открытый<option selected>закрытый</select>", "Перелом закрытый"),
        ("<p><input type=checkbox>болезнь <input type=checkbox checked>травма <input value=02>", "болезнь +травма 02"),
        ("<table><tr bgcolor=navy><td><font color=white>Дата</font><td>04.03.2025</table>", "Дата 04.03.2025"),
        ("<p>Справка<div style='transform: rotate(-35deg)'>Копия от 17.10.2025</div>", "Справка"),
        ("<p>Справка<script>document.write('выплатить')</script>", "Справка"),
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8", "cp1251"])
def test_a_web_page_says_what_a_browser_would_show(read, html, shown, encoding):
    assert marked(read(f"<html><meta charset={encoding}>{html}".encode(encoding))) == shown


def test_a_saved_page_obeys_the_style_sheet_saved_with_it(read):
    page = read(web_archive("<p>Справка <b class=menu>Выйти</b>", ".menu {display: none}"))
    assert (text_of(page), page.cover_letter) == ("Справка", False)


def test_what_a_page_links_to_is_named_and_never_fetched(unpack):
    with socket.create_server(("127.0.0.1", 0)) as server:
        server.setblocking(False)
        link = f"http://127.0.0.1:{server.getsockname()[1]}/scan"
        html = f"<html><link rel=stylesheet href={link}><p>Справка<img src={link} width=600 height=800>"
        assert unpack(html.encode())[1] == [("file", "linked_content")]
        with pytest.raises(BlockingIOError):
            server.accept()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1251", "cp866"])
def test_plain_text_reads_alike_in_any_encoding(read, encoding):
    text = "Справка выдана Мельникову Степану Андреевичу"
    assert text_of(read(f"{text}\r\n".encode(encoding))) == text


def test_a_long_line_of_a_csv_file_loses_nothing(read):
    cells = [str(number) for number in range(2000, 2100)]
    assert text_of(read(";".join(cells).encode())) == " ".join(cells)


def test_plain_text_can_strike_and_raise_too(read):
    assert marked(read("н\u0336е\u0336 выявлено 412300¹".encode())) == "~не выявлено 412300"


def test_rtf_in_a_russian_code_page(read):
    escaped = "".join(f"\\'{byte:02x}" for byte in SENTENCE.encode("cp1251"))
    rtf = rf"{{\rtf1\ansi\ansicpg1252{{\fonttbl{{\f0\fcharset204 Arial;}}}}\f0 {escaped}{{\deleted old}}\par}}"
    assert text_of(read(rtf.encode())) == SENTENCE


@pytest.mark.parametrize(
    "inserted",
    [
        f"<html><p>{SENTENCE}".encode(),
        SENTENCE.encode(),
        rb"{\rtf1\ansicpg1251 %s}" % SENTENCE.encode("cp1251"),
        web_archive(f"<p>{SENTENCE}"),
        claim_docx([[(SENTENCE,)]]),
    ],
    ids=["html", "text", "rtf", "mht", "docx"],
)
def test_a_file_inserted_into_a_docx_runs_on_with_its_text(read, inserted):
    assert text_of(read(docx_with(inserted=inserted))) == f"Справка {SENTENCE}"


def test_an_insertion_that_cannot_be_read_is_named(unpack):
    assert unpack(docx_with(inserted=bytes(range(256))))[1] == [("file/word/inserted", "unsupported_format")]


def test_a_part_that_no_reader_knows_is_named(unpack):
    file = zipped(entries(docx_with()) | {"word/diagrams/data1.xml": b"<dataModel/>"})
    assert unpack(file)[1] == [("file/word/diagrams/data1.xml", "unsupported_format")]


def test_a_workbook_opens_whatever_the_letter_case_of_its_parts(read_all):
    parts = entries(claim_xlsx())
    parts["xl/SharedStrings.xml"] = parts.pop("xl/sharedStrings.xml")
    assert text_of(read_all(zipped(parts))[0]).startswith("ЗАЯВЛЕНИЕ")
