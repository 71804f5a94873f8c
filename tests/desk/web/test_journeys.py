"""A handler's work from start to end, in a real browser."""

import base64
import json
import re

import docx
from playwright.sync_api import expect

from fixtures.quick import digital_claim
from tests.commands import DEMO
from tests.desk.web.visitors import PASSWORD, address, fact_of, field_of, log_in_as, make_user, stored, text_pdf

MARKUP = "<img src=x onerror=alert(1)>"


def demo(server, name, tmp_path):
    """A demo claim under an id of its own, since the server is shared."""
    folder = tmp_path / name
    folder.mkdir()
    for file in (DEMO / name).iterdir():
        (folder / file.name).write_bytes(file.read_bytes())
    manifest = json.loads((folder / "claim.json").read_text()) | {"id": f"journey-{name}"}
    (folder / "claim.json").write_text(json.dumps(manifest))
    assert server.result(server.upload(folder))["outcome"] == name
    return manifest["id"]


def test_an_incomplete_claim_is_paid_once_the_paper_is_added(server, page, tmp_path):
    claim_id = demo(server, "incomplete", tmp_path)
    # Playwright starts to catch file dialogs a moment after the first listener, which a key press can outrun.
    page.on("filechooser", lambda _: None)
    page.goto(address(server, claim_id))
    expect(page.locator("#outcome")).to_have_text("Неполный комплект")
    expect(page.locator(".checklist .absent")).to_contain_text("Листок нетрудоспособности")

    with page.expect_file_chooser() as chooser:
        page.keyboard.press("a")
    chooser.value.set_files(DEMO.parent / "late-paper" / "sick-leave.pdf")

    expect(page.locator("#outcome")).to_have_text("К выплате 125 000,00 ₽")
    expect(page.locator(".checklist .absent")).to_have_count(0)
    expect(page.locator("#history")).to_contain_text("Добавлены файлы: sick-leave.pdf")
    assert server.result(claim_id)["amount"] == "125000.00"


def test_a_handwritten_claim_is_paid_by_keyboard_alone_with_one_submit(server, page, tmp_path):
    on_the_paper = {
        "medical_certificate": {
            "person": "=",
            "icd10": "s52.5",
            "accident_date": "26062025",
            "start": "26062025",
            "end": "08.08.2025",
        },
        "claim_application": {"person": "=", "policy_number": "ДС-2025-516042"},
    }
    claim_id = demo(server, "review", tmp_path)
    page.goto(address(server, claim_id))
    expect(page.locator("#outcome")).to_have_text("Проверка")

    page.keyboard.press("j")
    with page.expect_navigation():
        for _ in range(page.locator("#decision .fact:is(.doubtful, .absent):visible").count()):
            kind, name = page.evaluate(
                "[document.activeElement.closest('.paper').dataset.kind, document.activeElement.name]"
            )
            page.keyboard.type(on_the_paper.get(kind, {}).get(name.rpartition(".")[2], ""))
            page.keyboard.press("Enter")

    expect(page.locator("#outcome")).to_have_text("К выплате 44 000,00 ₽")
    person = fact_of(server.result(claim_id), "medical_certificate", "person")
    assert (person["value"], person["by"]) == ("Вишневская Ирина Евгеньевна", "handler")
    assert stored(server, claim_id).version == 2


def test_a_refusal_is_found_in_the_queue_confirmed_and_its_letter_downloaded(server, page, claim):
    refused = claim("refuse")
    page.context.clear_cookies()
    page.goto(f"/?view=refuse&q={refused.id}")
    page.get_by_label("Имя пользователя").fill(make_user(server, "galina"))
    page.get_by_label("Пароль").fill(PASSWORD)
    with page.expect_navigation():
        page.keyboard.press("Enter")

    for keys in (["j", "Enter"], ["c", "Enter"]):
        with page.expect_navigation():
            for key in keys:
                page.keyboard.press(key)
    expect(page.locator(".step")).to_contain_text("Отказ подтверждён: galina")
    with page.expect_download() as download:
        page.keyboard.press("l")

    with download.value.path().open("rb") as file:
        text = " ".join(" ".join(paragraph.text for paragraph in docx.Document(file).paragraphs).split())
    assert download.value.suggested_filename.endswith(".docx")
    assert refused.result["reasons"][0]["clause"] in text
    assert stored(server, refused.id).insured.partition(" ")[2] in text
    page.goto(f"/?view=refuse&q={refused.id}")
    expect(page.locator("main")).to_contain_text("Таких дел нет")


def test_choosing_a_fact_shows_its_page_with_the_box_in_view(page, claim):
    paid = claim("pay")
    source = fact_of(paid.result, "claim_application", "account")["source"]
    page.goto(paid.path)

    page.locator(f'[name="{field_of(paid.result, "claim_application", "account")}"]').focus()

    image = page.locator(".stage img:visible")
    expect(image).to_have_attribute("alt", re.compile(re.escape(source["file"])))
    expect(image).not_to_have_js_property("naturalWidth", 0)
    expect(page.locator(".box")).to_be_in_viewport(ratio=1)
    box, sheet = page.locator(".box").bounding_box(), image.bounding_box()
    assert abs((box["x"] - sheet["x"]) / sheet["width"] - source["box"][0]) < 0.005
    assert abs((box["y"] - sheet["y"]) / sheet["height"] - source["box"][1]) < 0.005


def test_a_question_is_settled_with_a_reason_and_shortcuts_work_in_the_russian_layout(page, claim):
    page.goto(claim("review").path)

    page.locator("body").dispatch_event("keydown", {"key": "о", "code": "KeyJ"})
    page.keyboard.press("Enter")
    expect(page.locator("#decision textarea:visible")).to_be_focused()
    page.keyboard.type("Был в стационаре")
    page.keyboard.press("Tab")
    page.keyboard.press("Enter")

    expect(page.locator("#outcome")).to_contain_text("К выплате")
    expect(page.locator("#decision")).to_contain_text("Был в стационаре")


def test_a_new_claim_from_dropped_files_and_a_typed_policy(server, page, tmp_path):
    labels = digital_claim(tmp_path / "post", seed=5)
    manifest = json.loads((tmp_path / "post" / "claim.json").read_text())
    policy = manifest["policy"]
    files = [[path.name, base64.b64encode(path.read_bytes()).decode()] for path in (tmp_path / "post").glob("*.pdf")]
    page.goto("/new")
    dropped = page.evaluate_handle(
        """files => {
            const transfer = new DataTransfer();
            for (const [name, data] of files)
                transfer.items.add(new File([Uint8Array.from(atob(data), letter => letter.charCodeAt(0))], name));
            return transfer;
        }""",
        files,
    )
    page.locator(".drop").dispatch_event("drop", {"dataTransfer": dropped})
    page.select_option("[name=product]", manifest["product"])
    page.select_option("[name=risk]:enabled", manifest["risk"])
    page.locator("summary:visible", has_text="Условия полиса").click()
    typed = {
        "id": "по почте/7",
        "notified_on": manifest["notified_on"],
        "policy.number": policy["number"],
        "policy.insured.name": policy["insured"]["name"],
        "policy.start": policy["start"],
        "policy.end": "31.02.2026",
        "policy.sum_insured": policy["sum_insured"],
        **{f"policy.terms.{term}": str(value) for term, value in policy["terms"].items()},
    }
    for name, text in typed.items():
        page.fill(f'[name="{name}"]:enabled', text)

    page.keyboard.press("Control+Enter")
    expect(page.locator('label:has([name="policy.end"]) .fault')).to_contain_text("такой даты нет в календаре")
    expect(page.locator('[name="policy.end"]')).to_be_focused()
    expect(page.locator(".chosen li")).to_have_count(len(files))
    page.keyboard.type(policy["end"])
    page.keyboard.press("Control+Enter")

    expect(page.locator("#outcome")).to_contain_text("К выплате")
    assert server.result("по почте/7")["amount"] == labels["expected"]["amount"]


def test_markup_in_names_files_and_pages_stays_text(server, page):
    order = [
        "Приказ о прекращении (расторжении) трудового договора с работником (увольнении)",
        "Уволить 15.12.2025 по п. 2 ч. 1 ст. 81 ТК РФ",
        f"Должность: бухгалтер {MARKUP}",
    ]
    injury = [
        "Справка",
        "Выдана Иванову Ивану Ивановичу",
        "Диагноз: перелом, S42.0",
        f"Травма на тренировке по боксу {MARKUP}",
    ]
    policy = {"start": "2020-01-01", "end": "2025-12-31", "sum_insured": 1000, "risks": ["temporary_disability"]}
    manifest = {
        "id": f"\"'>{MARKUP}",
        "product": "sogaz-accident",
        "risk": "temporary_disability",
        "received_on": "2020-01-09",  # The longest overdue, which the overview names.
        "policy": policy | {"number": MARKUP, "insured": {"name": f'"{MARKUP} Иван'}},
    }
    files = [("files", (f"{MARKUP}.pdf", text_pdf(order, injury))), ("files", (f"{MARKUP}.html", b"<script></script>"))]
    server.api.post("/api/claims", data={"manifest": json.dumps(manifest)}, files=files).raise_for_status()
    result = server.result(manifest["id"])
    assert any("<img" in fact["source"]["quote"] for one in result["documents"] for fact in one["facts"].values())
    path = address(server, manifest["id"])
    page.goto(path)
    page.get_by_text("Решить вопрос").locator("visible=true").first.click()
    page.locator("textarea:visible").fill(f"</textarea>{MARKUP}")
    with page.expect_navigation():
        page.get_by_role("button", name="Не препятствует выплате").click()

    for shown in (path, f"{path}/policy", "/?view=all&q=onerror", f'/?q=">{MARKUP}', "/overview"):
        page.goto(shown)
        assert "onerror" in page.content(), shown
        assert page.locator("[onerror], img[src=x], body script").count() == 0, shown
    page.goto(path)
    expect(page.locator("h1")).to_have_text(f'"{MARKUP} Иван')
    expect(page.locator(".files a").first).to_have_text(f"{MARKUP}.pdf")
    page.goto("/new")
    page.set_input_files("[name=files]", {"name": MARKUP, "mimeType": "text/html", "buffer": b"1"})
    expect(page.locator(".chosen li")).to_contain_text(MARKUP)


def test_every_control_has_a_name_and_english_leaves_no_russian_labels(server, page, claim):
    path = claim("review").path
    log_in_as(page, server, "root", "admin")
    page.goto("/")
    page.get_by_role("link", name="English").click()
    for shown in ("/", path, f"{path}/policy", "/new", "/overview", "/admin", "/account", "/registers"):
        page.goto(shown)
        expect(page.locator("html")).to_have_attribute("lang", "en")
        nameless = page.evaluate(
            """[...document.querySelectorAll("input:not([type=hidden]), select, textarea")]
                .filter(field => !field.labels.length && !field.ariaLabel).map(field => field.name)"""
        )
        assert nameless == [], shown
        words = " ".join(
            page.locator("h2, summary, thead, kbd, nav, .saving, .step, .fact > label").all_text_contents()
        )
        assert not re.findall("[а-яё]{3,}", words), shown
        assert page.evaluate("document.documentElement.scrollWidth") <= 1280, shown
