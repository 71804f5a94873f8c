import base64
import unicodedata
from urllib.parse import quote

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from desk.http.file_names import safe_name, sent_name

_NAME = "Справка №1.pdf"


@pytest.mark.parametrize(
    "parameter",
    [
        f'filename="{_NAME}"'.encode(),
        f'filename="{_NAME}"'.encode("cp1251"),
        f'filename="{quote(_NAME)}"'.encode(),
        f"filename=\"_.pdf\"; filename*=UTF-8''{quote(_NAME)}".encode(),
        b'filename="=?utf-8?B?%s?="' % base64.b64encode(_NAME.encode()),
    ],
    ids=["utf-8", "cp1251", "escaped", "extended", "mime"],
)
def test_a_name_reads_the_same_from_every_client(parameter):
    assert sent_name(b'form-data; name="files"; ' + parameter) == _NAME


@pytest.mark.parametrize(
    ("sent", "kept"),
    [
        ("паспорт/1.jpg", "паспорт/1.jpg"),
        ("<b>скидка 50%.pdf", "<b>скидка 50%.pdf"),
        ("../../скан.pdf", "скан.pdf"),
        ("/home/ivan/скан.pdf", "скан.pdf"),
        ("C:\\Users\\Иван\\скан.pdf", "скан.pdf"),
        ("скан\u202e\x00\r\n1.pdf", "скан 1.pdf"),
        (unicodedata.normalize("NFD", "мой счёт.pdf"), "мой счёт.pdf"),
        ("..", "file"),
        ("я" * 300 + ".pdf", "я" * 195 + "….pdf"),
    ],
)
def test_a_name_is_made_safe_and_stays_readable(sent, kept):
    assert safe_name(sent) == kept


@settings(derandomize=True, deadline=None, max_examples=200)
@given(st.sampled_from([b'="', b"*=utf-8''", b"*=hex''", b'="=?utf-8?B?', b'="=?x?Q?', b'="%D0%A1']), st.binary())
def test_any_bytes_give_a_name(start, rest):
    name = safe_name(sent_name(b"form-data; filename" + start + rest + b'?="') or "")
    assert name.isprintable()
    assert not {"", ".", ".."} & set(name.split("/"))
