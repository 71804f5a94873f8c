"""In a real browser, nothing typed is lost and nothing is done twice."""

import re

from playwright.sync_api import expect
from sqlalchemy import update

from rules.model.manifest import Policy
from store import policies, tokens
from store.tables.base import now
from store.tables.users import Login
from tests.desk.web.papers import manifest
from tests.desk.web.visitors import PASSWORD, days_later, fact_of, field_of, log_in_as, stored, text_pdf

CARD = {"name": "билет.pdf", "mimeType": "application/pdf", "buffer": text_pdf(["Читательский билет № 5"])}


def expire(server, name):
    with server.store.writing() as session:
        session.execute(update(Login).filter_by(user_name=name).values(expires_at=now()))


def log_in_again(page, password=PASSWORD):
    expect(page.locator("#login-again [name=password]")).to_be_focused()
    page.keyboard.type(password)
    page.keyboard.press("Enter")


def end_of_leave(page, result):
    return page.locator(f'[name="{field_of(result, "sick_leave", "end")}"]')


def test_a_login_that_expires_mid_form_is_renewed_with_the_entries_and_files_kept(server, page, claim):
    filed = claim("pay")
    log_in_as(page, server, "dozer")
    page.goto(filed.path)
    end_of_leave(page, filed.result).fill(days_later(filed.result, "sick_leave", "end", -1))
    expire(server, "dozer")

    page.keyboard.press("Control+Enter")
    log_in_again(page, "не тот")
    expect(page.locator("#login-again .fault")).to_contain_text("Неверное имя или пароль")
    log_in_again(page)

    expect(page.locator(".toast")).to_have_text("Сохранено.")
    assert fact_of(server.result(filed.id), "sick_leave", "end")["by"] == "handler"

    page.goto("/new")
    page.set_input_files("[name=files]", CARD)
    page.fill("[name=id]", "после перерыва")
    expire(server, "dozer")
    page.keyboard.press("Control+Enter")
    log_in_again(page)
    expect(page.locator(".files")).to_contain_text("билет.pdf")
    assert stored(server, "после перерыва").origin == "desk"

    expire(server, "dozer")
    page = page.context.new_page()  # The first reloads itself once the claim is read.
    page.goto("/overview")
    expect(page.get_by_role("alert")).to_contain_text("Сеанс закончился")


def test_a_shortcut_asks_before_it_leaves_a_half_filled_form(page, claim):
    path = claim("pay").path
    for address, field in (("/new", "policy.insured.name"), (f"{path}/policy", "policy.beneficiary")):
        page.goto(address)
        page.locator(f'[name="{field}"]').click()
        page.keyboard.type("Орлова")
        page.keyboard.press("Escape")
        page.once("dialog", lambda dialog: dialog.dismiss())
        with page.expect_event("dialog"):
            page.keyboard.press("q")
        expect(page.locator(f'[name="{field}"]')).to_have_value("Орлова")


def test_a_typed_fact_outlives_a_page_tool_and_holds_up_an_approval(server, page, claim):
    filed = claim("pay")
    typed = days_later(filed.result, "sick_leave", "end", -1)
    page.goto(filed.path)
    end_of_leave(page, filed.result).fill(typed)

    page.get_by_role("button", name="Утвердить выплату").click()
    expect(page.locator("#form-notice")).to_contain_text("Сначала сохраните")
    page.select_option("#page-list", index=0)
    page.get_by_text("Страница…").click()
    page.select_option("#page-tools [name=kind]", "consent")
    page.get_by_role("button", name="Вид этой страницы").click()

    expect(page.locator("#form-notice")).to_contain_text("ещё не сохранено")
    result = server.result(filed.id)
    expect(end_of_leave(page, result)).to_have_value(typed)
    assert fact_of(result, "sick_leave", "end")["by"] == "pattern" and not stored(server, filed.id).closed_at
    with page.expect_navigation():
        end_of_leave(page, result).press("Control+Enter")
    assert fact_of(server.result(filed.id), "sick_leave", "end")["by"] == "handler"


def test_an_error_stands_in_view_beside_its_field_and_a_reload_sends_nothing(page, claim):
    filed = claim("pay")
    page.goto(filed.path)
    page.locator("#policy").get_by_text("Указать сумму…").click()
    page.fill("#policy [name=amount]", "сорок")
    page.fill("#policy [name=why]", "По таблице")
    page.keyboard.press("Control+Enter")

    expect(page.locator("label:has([name=amount]) .fault")).to_be_in_viewport(ratio=1)
    expect(page.locator("#policy [name=amount]")).to_be_focused()
    expect(page.locator("#policy [name=why]")).to_have_value("По таблице")
    expect(page).to_have_url(re.compile(f"{filed.path}$"))
    assert page.reload().request.method == "GET"

    page.goto(f"{filed.path}/policy")
    page.get_by_text("Прежние выплаты по полису").locator("visible=true").click()
    page.select_option('[name="policy.paid_before.1.risk"]:enabled', index=1)
    page.fill('[name="policy.paid_before.1.amount"]:enabled', "много")
    page.locator('[name="policy.paid_before.1.event_date"]:enabled').press_sequentially("26062025")
    page.keyboard.press("Control+Enter")
    expect(page.locator('label:has([name="policy.paid_before.1.amount"]) .fault')).to_be_in_viewport(ratio=1)
    expect(page.locator('[name="policy.paid_before.1.event_date"]:enabled')).to_have_value("26.06.2025")
    assert "paid_before" not in page.locator("main").inner_text()


def test_a_reload_makes_no_second_token_and_a_phone_shows_the_users_names(server, page):
    log_in_as(page, server, "root", "admin")
    page.goto("/admin")
    page.get_by_label("Система, которой нужен токен").fill("однажды")
    page.keyboard.press("Enter")
    expect(page.locator("#secret")).to_contain_text("cit_")

    page.reload()

    expect(page.locator("#secret")).to_have_count(0)
    with server.store.reading() as session:
        assert [token.name for token in tokens.listed(session)].count("однажды") == 1
    page.set_viewport_size({"width": 390, "height": 844})
    name = page.locator(".rows b", has_text=re.compile("^root$"))
    name.scroll_into_view_if_needed()
    expect(name).to_be_in_viewport(ratio=1)
    for shown in ("/admin", "/", "/new", "/overview", "/registers"):
        page.goto(shown)
        assert page.evaluate("document.documentElement.scrollWidth") <= 390, shown


def test_the_risks_tick_follows_the_claimed_risk_until_a_handler_sets_one(page):
    def ticked():
        return page.eval_on_selector_all(".risks :checked:enabled", "all => all.map(one => one.name.split('.')[2])")

    page.goto("/new")
    page.select_option("[name=product]", "sogaz-accident")
    for risk in ("death", "disability"):
        page.select_option("[name=risk]:enabled", risk)
        assert ticked() == [risk]
    page.check('[name="policy.risks.death"]:enabled')
    page.select_option("[name=risk]:enabled", "temporary_disability")
    assert ticked() == ["death"]
    expect(page.locator(".uncovered:visible")).to_contain_text("получится отказ")


def test_the_new_claim_form_fills_itself_from_the_register_and_asks_about_an_id_in_use(server, page, claim):
    paid = [{"risk": "temporary_disability", "amount": amount} for amount in (100, 200, 300)]
    policy = Policy.model_validate(manifest("-", "Реестров Иван Ильич", 555001)["policy"] | {"paid_before": paid})
    with server.store.writing() as session:
        policies.register(session, [policies.PolicyEntry.of(policy.number, "sogaz-accident", policy)], "tests")
    taken = claim("pay")
    page.goto("/new")
    page.set_input_files("[name=files]", CARD)
    page.fill("[name=id]", taken.id)

    page.fill('[name="policy.number"]', "№ HC-2024-555001")
    page.keyboard.press("Tab")

    expect(page.locator('[name="policy.insured.name"]')).to_have_value("Реестров Иван Ильич")
    expect(page.locator('[name="policy.paid_before.2.amount"]:enabled')).to_have_value("300,00")
    page.keyboard.press("Control+Enter")
    expect(page.locator("label:has([name=id]) .fault")).to_contain_text(stored(server, taken.id).insured)
    expect(page.get_by_label("Это то же дело")).to_be_visible()
    page.fill("[name=id]", "из реестра")
    page.keyboard.press("Control+Enter")
    expect(page.locator("h1")).to_have_text("Реестров Иван Ильич")
