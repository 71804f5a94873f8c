import hashlib
from datetime import timedelta

import httpx2
import pytest
from fastapi.testclient import TestClient

from desk.app import create_app
from flows.steps.intake import Intake
from store.access import links
from store.tables.base import now
from tests.desk.lacking import send_lacking
from tests.services import wait_until


@pytest.fixture(scope="module")
def lacking(server, tmp_path_factory):
    """For tests that store nothing."""
    return send_lacking(server, tmp_path_factory.mktemp("links"))


@pytest.fixture
def phone():
    with httpx2.Client(trust_env=False, timeout=120) as client:
        yield client


def link_to(server, claim, **state):
    made = server.api.post(f"{claim.path}/link")
    assert made.status_code == 201
    with server.store.writing() as session:
        link = links.opened_by(session, made.json()["url"].rpartition("/")[2])
        for name, value in state.items():
            setattr(link, name, value)
    return made.json()["url"]


def is_stored(server, content):
    return any(server.home.rglob(hashlib.sha256(content).hexdigest()))


def test_a_link_shows_the_list_takes_the_missing_paper_and_touches_no_other_claim(server, phone, lacking, tmp_path):
    own = send_lacking(server, tmp_path)
    url = link_to(server, own)
    page = phone.get(url)
    assert "Не хватает документов" in page.text
    assert "на Госуслугах" in page.text
    assert (page.headers["referrer-policy"], page.headers["cache-control"]) == ("no-referrer", "no-store")

    fields = {"id": lacking.id, "claim": lacking.id, "retakes": "1"}
    for accept, status in (("text/html", 303), ("*/*", 202)):
        sent = phone.post(url, data=fields, files=[("files", own.leave)], headers={"Accept": accept})
        assert sent.status_code == status
    result = server.result(own.id)
    assert (result["outcome"], result["amount"]) == ("pay", own.amount)
    assert server.result(lacking.id)["outcome"] == "incomplete"
    assert [one["origin"] for one in server.api.get(f"{own.path}/originals").json()["originals"]].count("link") == 1

    text = phone.get(url).text
    assert "Все документы получены" in text
    assert "Принято: Листок нетрудоспособности" in text
    assert ".".join(reversed(result["deadlines"]["decide_by"].split("-"))) in text
    diagnoses = {one["facts"]["icd10"]["value"] for one in result["documents"] if "icd10" in one["facts"]}
    surname = own.manifest["policy"]["insured"]["name"].split()[0]
    assert [word for word in (*diagnoses, surname, own.id, "руб", "₽", "<img") if word in text] == []


def test_a_retake_takes_the_place_of_an_unreadable_file_and_of_no_other(server, phone, tmp_path):
    claim = send_lacking(server, tmp_path)
    url = link_to(server, claim)

    def names_after(file, retakes):
        phone.post(url, data={"retakes": retakes}, files=[("files", file)]).raise_for_status()
        server.result(claim.id)
        return {one["name"]: one["number"] for one in server.api.get(f"{claim.path}/originals").json()["originals"]}

    sound = server.api.get(f"{claim.path}/originals").json()["originals"][0]
    names = names_after(("битый.pdf", b"%PDF-1.4 " + claim.id.encode()), sound["number"])
    assert sound["name"] in names
    assert f'name="retakes" value="{names["битый.pdf"]}"' in phone.get(url).text
    assert "битый.pdf" not in names_after(claim.leave, names["битый.pdf"])
    assert server.result(claim.id)["amount"] == claim.amount


def test_a_secret_is_in_neither_the_store_nor_the_log(server, phone, lacking):
    secret = server.command("link", lacking.id).stdout.strip().removeprefix("http://127.0.0.1:8000/c/")
    assert phone.get(f"{server.url}/c/{secret}").status_code == 200
    assert not any(secret.encode() in path.read_bytes() for path in server.home.glob("claims.db*"))
    assert secret not in server.log()


def test_an_expired_revoked_or_unknown_link_shows_and_stores_nothing(server, phone, lacking):
    revoked = link_to(server, lacking)
    assert server.api.delete(f"{lacking.path}/link").status_code == 204
    expired = link_to(server, lacking, expires_at=now() - timedelta(seconds=1))
    unknown = link_to(server, lacking)[:-4] + "0000"
    answers = [phone.get(url) for url in (revoked, expired, unknown)]
    answers += [phone.post(url, files={"files": ("a.pdf", b"too late")}) for url in (revoked, expired, unknown)]
    assert {(answer.status_code, answer.text) for answer in answers} == {(404, answers[0].text)}
    assert "Ссылка не действует" in answers[0].text
    assert not is_stored(server, b"too late")


def test_a_link_revoked_while_its_upload_is_on_the_way_stores_nothing(server, phone, lacking):
    url = link_to(server, lacking)

    def body():
        yield b'--b\r\nContent-Disposition: form-data; name="files"; filename="a.pdf"\r\n\r\nhalf'
        wait_until(lambda: uploads_counted(server, url), "the upload's start")
        server.api.delete(f"{lacking.path}/link")
        yield b"way\r\n--b--\r\n"

    assert (
        phone.post(url, content=body(), headers={"Content-Type": "multipart/form-data; boundary=b"}).status_code == 404
    )
    assert not is_stored(server, b"halfway")


def uploads_counted(server, url):
    with server.store.reading() as session:
        return links.opened_by(session, url.rpartition("/")[2]).uploads_in_hour


@pytest.mark.parametrize(
    ("state", "names", "status", "words"),
    [
        ({"uploads_in_hour": 30}, ["a.pdf"], 429, "через час"),
        ({"bytes_received": 300 << 20}, ["a.pdf"], 413, "слишком много"),
        ({}, ["a.pdf"] * 31, 413, "по частям"),
        ({}, ["a.pdf", "claim.json"], 422, "только документы"),
    ],
)
def test_an_upload_past_a_limit_or_with_a_manifest_is_refused(server, phone, lacking, state, names, status, words):
    answer = phone.post(link_to(server, lacking, **state), files=[("files", (name, b"{ }")) for name in names])
    assert answer.status_code == status
    assert words in answer.text
    assert not is_stored(server, b"{ }")


def test_the_claimants_pages_can_be_served_with_no_desk_and_no_api(server, phone, lacking):
    path = httpx2.URL(link_to(server, lacking)).path
    with Intake(server.store) as intake, TestClient(create_app(intake, None, claimants_only=True)) as outside:
        assert "Не хватает документов" in outside.get(path).text
        hidden = ("/", "/login", "/docs", "/openapi.json", "/metrics", "/static/desk.css", lacking.path)
        assert {outside.get(path, headers=server.api.headers).status_code for path in hidden} == {404}
