import io
import re
from concurrent.futures import ThreadPoolExecutor

import cv2
import docx
import numpy as np
import pikepdf
import pytest
from PIL import Image

from desk.letters.issuing import LetterOffice, download
from desk.letters.occasions import NoSuchLetter, occasions
from rules.loading.catalog import load_catalog
from rules.model.errors import InputError
from store import claims
from store.access import accounts, links
from tests.desk.letters.cases import claim, docx_text, pdf_text, stored_result
from tests.store.stored import sign


def decided(store, claim_id="1", **changes):
    return stored_result(store, *claim(id=claim_id, **changes))


def introduce(store, login, full_name):
    with store.writing() as session:
        user = accounts.find(session, login) or accounts.create(session, login, "handler", "-", "tests")
        user.full_name, user.post = full_name, "эксперт"


def office(store):
    return LetterOffice(store, load_catalog(), "https://claims.example/")


def issued(store, stored, kind, actor="anna", form="docx", version=None):
    number = office(store).issue(stored.key, kind, version, actor).number
    return number, download(store, stored, number, form, actor).content


def test_an_act_is_a_draft_until_the_sign_off_and_then_the_signers_whoever_downloads_it(any_store):
    introduce(any_store, "anna", "Орлова Анна Ильинична")
    stored = decided(any_store)
    with any_store.reading() as session:
        (occasion,) = occasions(session, stored)
    assert docx_text(office(any_store).draft(stored, occasion, "docx", "anna").content).startswith("ПРОЕКТ")
    with pytest.raises(NoSuchLetter):
        issued(any_store, stored, "act")
    sign(any_store, stored, "anna")
    number, content = issued(any_store, stored, "act", "boris")
    assert number == 1
    assert docx_text(content).endswith("А. И. Орлова")
    assert "ПРОЕКТ" not in docx_text(content)
    assert issued(any_store, stored, "act") == (1, content)


def test_the_act_keeps_the_signed_amount_when_a_later_result_has_another(any_store):
    stored = sign(any_store, decided(any_store))
    manifest, reading = claim(id="1")
    manifest.policy.sum_insured *= 3
    with any_store.writing() as session:
        claims.lock(session, stored.key).closed_at = None
    assert stored_result(any_store, manifest, reading).amount == "30000.00"
    with pytest.raises(NoSuchLetter):
        issued(any_store, stored, "act")
    assert "в размере 10 000,00 руб." in pdf_text(issued(any_store, stored, "act", form="pdf", version=1)[1])


def test_a_request_prints_a_live_link_and_is_issued_anew_only_for_a_reason(any_store):
    stored = decided(any_store, without="sick_leave")
    first = issued(any_store, stored, "request")
    url = re.search(r"https://claims.example/c/(\w+)", docx_text(first[1]))
    picture = next(part for part in docx.Document(io.BytesIO(first[1])).part.package.image_parts)
    assert (
        cv2.QRCodeDetectorAruco().detectAndDecode(np.array(Image.open(io.BytesIO(picture.blob)).convert("L")))[0]
        == url[0]
    )
    with any_store.reading() as session:
        assert links.opened_by(session, url[1]).claim_key == stored.key
    assert "[фамилия, инициалы]" in docx_text(first[1])
    assert issued(any_store, stored, "request") == first

    introduce(any_store, "anna", "Орлова Анна Ильинична")
    assert "[" not in docx_text(issued(any_store, stored, "request")[1])
    with any_store.writing() as session:
        links.revoke(session, stored.key, "anna")
    assert issued(any_store, stored, "request")[0] == 3
    assert download(any_store, stored, 1, "docx", "anna").content == first[1]


def test_letters_issued_at_once_get_numbers_with_no_gap_or_repeat(any_store):
    stored = [decided(any_store, str(number), without="sick_leave") for number in range(3)]
    with ThreadPoolExecutor(6) as threads:
        numbers = list(threads.map(lambda one: issued(any_store, one, "request")[0], stored * 2))
    assert sorted(numbers) == [1, 1, 2, 2, 3, 3]


def test_letters_go_on_the_insurers_letterhead_in_both_formats(any_store, tmp_path, monkeypatch):
    blank, logo = docx.Document(), io.BytesIO()
    Image.new("RGB", (60, 20), "navy").save(logo, "PNG")
    blank.sections[0].header.paragraphs[0].add_run().add_picture(logo)
    blank.sections[0].footer.paragraphs[0].text = "ИНН 7700000000"
    blank.add_paragraph("Страховое общество «Пример»")
    for style in [style for style in blank.styles if style.name != "Normal"]:
        style.delete()
    blank.save(path := tmp_path / "бланк.docx")
    monkeypatch.setenv("CLAIM_INTAKE_LETTERHEAD", str(path))
    monkeypatch.setenv("CLAIM_INTAKE_LETTER_PREFIX", "УУ-")
    stored = sign(any_store, decided(any_store))

    as_word, as_pdf = (issued(any_store, stored, "act", form=form)[1] for form in ("docx", "pdf"))
    assert docx_text(as_word).startswith("Страховое общество «Пример»\nСТРАХОВОЙ АКТ № УУ-1")
    assert docx.Document(io.BytesIO(as_word)).sections[0].footer.paragraphs[0].text == "ИНН 7700000000"
    assert "ИНН 7700000000 Страховое общество «Пример» СТРАХОВОЙ АКТ" in pdf_text(as_pdf)
    with pikepdf.open(io.BytesIO(as_pdf)) as pdf:
        assert len(pdf.pages[0].Resources.XObject) == 1

    path.write_bytes(b"not a document")
    with pytest.raises(InputError, match=r"бланк\.docx: the letterhead is not a DOCX"):
        office(any_store)
