"""A wrong file can be taken out, and then counts for nothing."""

from io import BytesIO

import docx
import pytest

from store import claims
from tests.desk.web.papers import papers
from tests.desk.web.visitors import file_key, journal_of, stored, text_pdf, words

STRANGERS = text_pdf(papers("Чужаков Семён Ильич", 777001)["leave"].strip().splitlines())


def answer(result):
    return [result[part] for part in ("outcome", "amount", "missing", "deadlines", "documents", "problems")]


@pytest.mark.parametrize("content", [STRANGERS, b"%PDF-1.7 cut short"], ids=["a stranger's leave", "a corrupt file"])
def test_a_file_set_aside_leaves_the_claim_as_it_was_until_it_is_brought_back(server, anna, claim, content):
    filed = claim("incomplete")
    received_on = stored(server, filed.id).received_on
    anna.add_file(filed.path, "чужой.pdf", content)
    with_it = server.result(filed.id)
    assert answer(with_it) != answer(filed.result)
    wrong = f"files/{file_key(anna, filed.path, 'чужой.pdf')}"

    assert anna.act(filed.path, f"{wrong}/aside", {"why": " "}).status_code == 422
    anna.act(filed.path, f"{wrong}/aside", {"why": "Не из этого дела"})

    assert answer(server.result(filed.id)) == answer(filed.result)
    assert stored(server, filed.id).received_on == received_on
    letter = docx.Document(BytesIO(anna.get(f"{filed.path}/letters/request").content)).element.xml
    assert "чужой" not in letter and "Чужаков" not in letter
    assert "Файл исключён из дела: чужой.pdf. Обоснование: Не из этого дела" in journal_of(anna, filed.path)
    anna.add_file(filed.path, "он же.pdf", content)
    assert answer(server.result(filed.id)) == answer(filed.result)
    anna.act(filed.path, f"{wrong}/back")
    assert answer(server.result(filed.id)) == answer(with_it)


def test_a_file_is_moved_to_a_claim_of_its_own(server, anna, claim):
    filed = claim("pay")
    leave = papers("Переносов Семён Ильич", 777002)["leave"]
    anna.add_file(filed.path, "чужой.pdf", text_pdf(leave.strip().splitlines()))
    server.result(filed.id)

    anna.act(filed.path, f"files/{file_key(anna, filed.path, 'чужой.pdf')}/aside", {"why": "Другой клиент", "move": ""})

    assert answer(server.result(filed.id)) == answer(filed.result)
    own_id = journal_of(anna, filed.path).partition("чужой.pdf, дело ")[2].partition(".")[0]
    assert [document["kind"] for document in server.result(own_id)["documents"]] == ["sick_leave"]
    assert stored(server, own_id).insured == "Переносов Семён Ильич"


def test_an_id_in_use_takes_no_files_until_that_is_confirmed(server, anna, claim):
    filed = claim("pay")
    form, files = anna.form_of("/new") | {"id": filed.id}, {"files": ("ещё.pdf", text_pdf(["Читательский билет"]))}

    def names():
        with server.store.reading() as session:
            return [file.name for file in claims.files_of(session, stored(server, filed.id).key)]

    asked = anna.post("/new", data=form, files=files)
    assert asked.status_code == 409 and stored(server, filed.id).insured in words(asked.text)
    assert "ещё.pdf" not in names()
    anna.post("/new", data=form | {"merge": "on"}, files=files)
    assert "ещё.pdf" in names()


def test_a_claim_held_up_by_an_unreadable_file_offers_a_letter_that_asks_for_it_again(server, anna, claim):
    filed = claim("incomplete")
    anna.add_file(filed.path, "больничный.pdf", b"%PDF-1.7 cut short")
    assert server.result(filed.id)["outcome"] == "review"
    assert f"{filed.path}/letters/request" in anna.get(filed.path).text
    assert "больничный.pdf" in docx.Document(BytesIO(anna.get(f"{filed.path}/letters/request").content)).element.xml
