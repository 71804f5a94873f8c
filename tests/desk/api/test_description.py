import json
from pathlib import Path

from jsonschema import validate
from playwright.sync_api import expect

from desk.api.schemas import schemas
from fixtures.quick import digital_claim

_FOLDER = Path(__file__).parents[3] / "docs" / "schemas"


def _published(name):
    return json.loads((_FOLDER / f"{name}.json").read_bytes())


def test_the_published_schemas_are_current():
    published = {path.name: path.read_text("utf-8") for path in _FOLDER.iterdir()}
    assert published == schemas(), "run: python -m desk.api.schemas docs/schemas"


def test_real_bodies_fit_the_schemas(server, tmp_path):
    digital_claim(tmp_path / "described", "pay", seed=105)
    validate(json.loads((tmp_path / "described" / "claim.json").read_bytes()), _published("manifest"))
    validate(server.result(server.upload(tmp_path / "described")), _published("result"))
    validate(server.api.get("/api/claims/nobody").json(), _published("error"))


def test_the_documentation_page_works_under_the_policy_and_asks_no_other_host(server, browser):
    page = browser.new_page()
    complaints, asked = [], []
    page.on("console", lambda message: message.type == "error" and complaints.append(message.text))
    page.on("request", lambda request: asked.append(request.url))
    page.goto(f"{server.url}/docs")
    page.get_by_text("Check Health").click()
    page.get_by_role("button", name="Try it out").click()
    page.get_by_role("button", name="Execute").click()
    expect(page.locator(".live-responses-table")).to_contain_text('"ok"')

    assert complaints == []
    assert all(url.startswith((server.url, "data:", "blob:")) for url in asked)
