"""From the claimant's phone to the handler's act, in a real browser."""

import json

from playwright.sync_api import expect

from store.access import accounts
from tests.desk.lacking import photo_of, send_lacking, write_lacking
from tests.desk.letters.cases import docx_text
from tests.desk.web.visitors import address

PHONE = {"viewport": {"width": 360, "height": 740}, "is_mobile": True, "has_touch": True}


def as_file(name, content):
    return {"name": name, "mimeType": "application/octet-stream", "buffer": content}


def test_a_blurred_photo_is_asked_again_a_good_one_completes_the_file_and_the_act_has_no_blank(
    server, browser, page, tmp_path
):
    claim = send_lacking(server, tmp_path)
    with server.store.writing() as session:
        anna = accounts.find(session, "anna")
        anna.full_name, anna.post = "Орлова Анна Ильинична", "ведущий специалист"
    page.goto(address(server, claim.id))
    page.get_by_role("button", name="Создать ссылку для заявителя").click()

    phone = browser.new_page(**PHONE)
    phone.goto(page.locator("#claimants-link").inner_text())
    expect(phone.get_by_role("listitem").first).to_contain_text("Листок нетрудоспособности")
    phone.get_by_label("Сфотографировать").set_input_files(as_file("image.jpg", photo_of(claim.leave[1], blur=5)))
    expect(phone.get_by_role("status")).to_contain_text("Нужно прислать ещё раз")
    expect(phone.locator(".retake")).to_contain_text("Снимок размыт")
    assert phone.evaluate("document.documentElement.scrollWidth") <= PHONE["viewport"]["width"]

    # The first try is lost on the way, and the page repeats it by itself.
    phone.route("**/c/*", lambda route: route.abort(), times=1)
    phone.get_by_label("Переснять").set_input_files(as_file("image.jpg", photo_of(claim.leave[1])))
    expect(phone.get_by_role("status")).to_contain_text("Все документы получены")
    expect(phone.get_by_role("status")).to_contain_text("Страховщик ответит не позднее")
    expect(phone.locator(".retake")).to_have_count(0)

    page.reload()
    page.get_by_role("button", name="Утвердить выплату").click()
    with page.expect_download() as download:
        page.get_by_role("link", name="Страховой акт", exact=True).click()
    act = docx_text(download.value.path().read_bytes())
    assert act.endswith("А. И. Орлова")
    assert [mark for mark in ("[", "ПРОЕКТ") if mark in act] == []
    assert server.result(claim.id)["amount"] == claim.amount


def test_the_page_works_with_no_javascript(server, browser, tmp_path):
    claim = send_lacking(server, tmp_path)
    phone = browser.new_page(java_script_enabled=False, **PHONE)
    phone.goto(server.api.post(f"{claim.path}/link").json()["url"])
    phone.get_by_label("Выбрать файлы").set_input_files(as_file(*claim.leave))
    phone.get_by_role("button", name="Отправить").click()
    expect(phone.get_by_role("status")).to_contain_text("Все документы получены")


def test_a_handler_picks_the_policy_when_the_papers_number_is_not_in_the_register(server, page, tmp_path):
    claim = write_lacking(tmp_path)
    manifest = claim.manifest
    policy = manifest.pop("policy") | {"number": "ДРУГОЙ-1"}
    (claim.folder / "claim.json").write_text(json.dumps(manifest))
    server.api.put("/api/policies/ДРУГОЙ-1", json={"product": manifest["product"], "policy": policy}).raise_for_status()
    assert server.result(server.upload(claim.folder))["policy_version"] is None
    page.goto(address(server, claim.id))
    page.locator("#candidates").get_by_role("button", name="Выбрать").click()
    expect(page.get_by_text("Полис ДРУГОЙ-1 взят из реестра, версия 1.")).to_be_visible()
