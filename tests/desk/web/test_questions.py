"""Questions that one key settles, in a real browser."""

from playwright.sync_api import expect

from tests.desk.serving import Server
from tests.desk.web.papers import manifest, papers
from tests.desk.web.visitors import fact_of, kinds, log_in_as, upload_texts
from tests.extractors.llm.minds import answering
from tests.extractors.llm.stand_in import StandIn


def test_one_key_says_whether_a_page_is_the_paper_sought(server, page):
    name = "Вопросов Егор Ильич"
    file = {f"{title}.pdf": [text] for title, text in papers(name, 300100).items() if title != "leave"}
    file["x1.pdf"] = ["Квитанция химчистки 4411 от 12.02.2024\nПальто мужское, чистка, 1 900 рублей"]
    file["x2.pdf"] = [f"Бумага 77 от 18.02.2024\n{name} отсутствовал\nс 09.02.2024 по 18.02.2024"]
    page.goto(upload_texts(server, manifest("искомый", name, 300100), file))

    for key, file_name in (("x", "x1.pdf"), ("y", "x2.pdf")):
        expect(page.locator(".question.in-view")).to_contain_text("Это он: Листок нетрудоспособности")
        expect(page.locator(".stage img:visible")).to_have_attribute("alt", f"{file_name}, стр.\u00a01")
        with page.expect_navigation():
            page.keyboard.press(key)

    expect(page.locator(".question")).to_have_count(0)
    assert kinds(server.result("искомый"))[-2:] == ["unknown", "sick_leave"]


def test_an_unread_field_offers_what_the_policy_says(server, page):
    name = "Подсказов Егор Ильич"
    file = {f"{title}.pdf": [text] for title, text in papers(name, 300200).items()}
    file["certificate.pdf"] = [file["certificate.pdf"][0].replace(name, "")]
    page.goto(upload_texts(server, manifest("подсказка", name, 300200), file))

    page.keyboard.press("j")
    expect(page.locator(".fact:focus-within .offer")).to_have_text(f"={name} — полис")
    page.keyboard.press("=")
    page.keyboard.press("Control+Enter")

    expect(page.locator("#outcome")).to_have_text("К выплате 10 000,00 ₽")


def test_a_language_models_suggestion_is_shown_cropped_and_confirmed_by_enter(page, tmp_path):
    name, sentence = "Моделев Егор Ильич", "Гололёд подвёл его 09.02.2024"
    file = {f"{title}.pdf": [text] for title, text in papers(name, 300300).items()}
    free_form = file["certificate.pdf"][0].replace("Дата травмы 09.02.2024", f"{sentence}, а снимок сделали 11.02.2024")
    file["certificate.pdf"] = [free_form]
    mind = answering(accident_date=(sentence, "09.02.2024"))
    with StandIn(mind) as model, Server(tmp_path / "home", **model.environment) as server:
        log_in_as(page, server, "anna")
        page.goto(server.url + upload_texts(server, manifest("модель", name, 300300), file))

        suggested = page.locator(".fact.suggested")
        expect(suggested).to_contain_text("Предложено языковой моделью")
        expect(suggested.locator("canvas")).to_be_visible()
        expect(suggested.locator("input[data-type]")).to_have_value("09.02.2024")
        suggested.locator("input[data-type]").press("Enter")
        page.keyboard.press("Control+Enter")

        expect(page.locator("#outcome")).to_have_text("К выплате 10 000,00 ₽")
        assert fact_of(server.result("модель"), "medical_certificate", "accident_date")["by"] == "handler"
