"""From an alert to the bank's register, with two people's signatures."""

import json
import shutil

from playwright.sync_api import expect

from store import claims
from store.ledger import spot_checks
from tests.desk.web.visitors import address, journal_of, log_in_as, stored, words


def test_an_alert_is_cleared_the_payment_signed_by_two_and_put_in_a_register(server, page, claim, tmp_path):
    original = claim("pay")
    copy = shutil.copytree(tmp_path / original.id, tmp_path / "copy")
    manifest = json.loads((copy / "claim.json").read_text())
    manifest["id"], manifest["policy"]["number"] = "копия", "ДРУГОЙ-1"
    (copy / "claim.json").write_text(json.dumps(manifest))
    server.result(server.upload(copy))
    page.goto(address(server, "копия"))

    alert = page.locator(".reason", has_text="Тот же файл")
    expect(alert.get_by_role("link", name=original.id)).to_have_attribute("href", original.path)
    alert.get_by_role("button", name="Сравнить крупно").click()
    here, there = (page.locator("dialog[open] figure").nth(side).locator("img").first for side in (0, 1))
    for image in (here, there):
        expect(image).not_to_have_js_property("naturalWidth", 0)
    assert here.bounding_box()["y"] == there.bounding_box()["y"] and original.path in there.get_attribute("src")
    page.keyboard.press("Escape")
    while server.result("копия")["outcome"] == "review":
        page.get_by_text("Решить вопрос…").first.click()
        page.locator("textarea:visible").fill("У клиента два полиса")
        with page.expect_navigation():
            page.get_by_role("button", name="Не препятствует выплате").click()

    page.locator("#policy").get_by_text("Указать сумму…").click()
    page.fill("#policy [name=amount]", "4 321")
    page.fill("#policy [name=why]", "По таблице")
    page.keyboard.press("Control+Enter")
    expect(page.locator("#second-person")).to_contain_text("Изменения внёс: anna")
    page.get_by_role("button", name="Поставить первую подпись").click()
    expect(page.locator(".step")).to_contain_text("Нужна вторая подпись")
    expect(page.locator(".heading form[action$=close]")).to_have_count(0)

    log_in_as(page, server, "boris")
    page.goto("/?q=копия&view=work")
    expect(page.locator(".queue")).to_contain_text("Ждёт второй подписи")
    page.locator(".whole-row").click()
    page.get_by_role("button", name="Утвердить выплату").click()
    expect(page.locator("#payments")).to_contain_text("anna, boris")

    page.get_by_role("link", name="Реестры").click()
    expect(page.locator("#waiting")).to_contain_text("4 321,00")
    page.get_by_role("button", name="Сформировать реестр").click()
    expect(page.locator("#waiting li")).to_have_count(0)
    with page.expect_download() as download:
        page.locator("#made").get_by_role("link", name="1С").first.click()
    content = download.value.path().read_text("cp1251")
    assert content.startswith("1CClientBankExchange") and "Сумма=4321.00" in content


def test_an_admin_reverses_a_payment_with_a_reason(server, anna, root, claim):
    filed = claim("pay")
    anna.act(filed.path, "close")
    assert "Сторнировать" not in anna.get(filed.path).text
    entry = {"entry": root.get(filed.path).text.partition('name="entry" value="')[2].partition('"')[0]}

    assert root.act(filed.path, "reversal", entry).status_code == 422
    root.act(filed.path, "reversal", entry | {"why": "Не тот счёт"})

    assert (stored(server, filed.id).outcome, stored(server, filed.id).closed_at) == ("review", None)
    assert "Выплата сторнирована" in journal_of(anna, filed.path)
    assert root.act(filed.path, "reversal", entry | {"why": "Ещё раз"}).status_code == 409


def test_a_spot_check_waits_in_the_queue_for_another_person_and_counts_on_the_overview(server, anna, boris, claim):
    filed = claim("pay")
    anna.act(filed.path, "close")
    with server.store.writing() as session:
        spot_checks.draw(session, claims.find(session, filed.id), 100)
    assert f'"{filed.path}"' in boris.get(f"/?view=work&q={filed.id}").text
    assert "Записать итог" not in anna.get(filed.path).text

    assert boris.act(filed.path, "spot-check", {"wrong": ""}).status_code == 422
    boris.act(filed.path, "spot-check", {"wrong": "", "why": "Лишний день"})

    assert f'"{filed.path}"' not in boris.get(f"/?view=work&q={filed.id}").text
    assert "1 из 1 проверенных выплат ошибочны" in words(boris.get("/overview").text)
