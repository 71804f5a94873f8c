import hashlib
import io
import re

import pdfplumber
import pikepdf
from sqlalchemy import func, select

from store import claims, tokens
from store.tables.work import CacheEntry
from tests.desk.lacking import photo_of, send_lacking
from tests.desk.letters.cases import pdf_pages, pdf_text
from tests.desk.web.visitors import text_pdf


def pages_stored(server):
    with server.store.reading() as session:
        return session.scalar(select(func.count()).select_from(CacheEntry))


def test_the_case_file_holds_the_decision_searchable_upright_scans_letters_journal_and_hashes(server, tmp_path):
    claim, api = send_lacking(server, tmp_path), server.api
    request = api.post(f"{claim.path}/letters").json()
    secret = re.search(r"/c/(\w+)", pdf_text(api.get(f"{claim.path}/letters/{request['number']}.pdf").content))[1]
    scan, strangers = photo_of(claim.leave[1], turn=90), text_pdf(["Читательский билет: Посторонний Пётр"])
    api.post(f"{claim.path}/files", files=[("files", ("скан.jpg", scan)), ("files", ("Посторонний.pdf", strangers))])
    server.result(claim.id)
    with server.store.writing() as session:
        stored = claims.find(session, claim.id)
        claims.set_aside(session, stored, claims.files_of(session, stored.key)[-1], "чужой")
    result = server.result(claim.id)
    assert api.post(f"{claim.path}/letters").status_code == 409
    with server.store.writing() as session:
        signer = {"Authorization": f"Bearer {tokens.create(session, 'signer', 'tests', ['sign'])}"}
    version = api.get(claim.path).json()["version"]
    assert api.post(f"{claim.path}/sign-off", json={"version": version}, headers=signer).status_code == 200
    act = api.post(f"{claim.path}/letters").json()
    assert api.get(f"{claim.path}/letters").json()["letters"] == [request, act]

    read_before = pages_stored(server)
    content = api.get(f"{claim.path}/case.pdf").raise_for_status().content
    assert pages_stored(server) == read_before
    pages = pdf_pages(content)
    whole = " ".join(pages)
    assert "Произвести страховую выплату" in pages[0]
    assert "Выплата утверждена" in whole
    assert hashlib.sha256(scan).hexdigest() in whole
    assert [word for word in ("Посторонний", hashlib.sha256(strangers).hexdigest(), secret) if word in whole] == []

    leave = next(one for one in result["documents"] if one["kind"] == "sick_leave")
    place = next(place for place, text in enumerate(pages) if "Файл «скан.jpg», страница 1" in text)
    with pdfplumber.open(io.BytesIO(content)) as pdf:
        sheet = pdf.pages[place]
        assert sheet.height > sheet.width
        outlined = [
            sheet.crop((box["x0"], box["top"], box["x1"], box["bottom"])).extract_text() for box in sheet.rects[1:]
        ]
    assert any(leave["facts"]["end"]["source"]["quote"] in text for text in outlined)
    assert leave["facts"]["number"]["value"] in pages[place].replace(" ", "")

    with pikepdf.open(io.BytesIO(content)) as pdf:
        marks = {item.title: item for item in pdf.open_outline().root}
        assert {"Решение", "Расчёт", "Перечень документов", "Журнал дела"} < set(marks)
        assert marks["Документы заявителя"].children[-1].destination[0] == pdf.pages[place].obj
        assert len(marks["Письма и акты"].children) == 2

    done = server.command("case", claim.id, tmp_path / "case.pdf")
    assert pdf_pages((tmp_path / "case.pdf").read_bytes())[place].startswith(pages[place][:500]), done.stderr


def test_the_api_gives_the_originals_as_they_came_and_the_journal(server, tmp_path):
    claim, other = send_lacking(server, tmp_path), send_lacking(server, tmp_path)
    first = server.api.get(f"{claim.path}/originals").json()["originals"][0]
    assert (
        server.api.get(f"{claim.path}/originals/{first['number']}").content
        == (claim.folder / first["name"]).read_bytes()
    )
    assert server.api.get(f"{other.path}/originals/{first['number']}").status_code == 404
    last = server.api.get(f"{claim.path}/journal").json()["journal"][-1]
    assert "tests" in last["actor"]
    assert first["name"] in last["text"]
