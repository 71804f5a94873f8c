import json
import re
from datetime import date
from io import BytesIO

import openpyxl
import pytest
from PIL import Image
from sqlalchemy import select

from desk.web.forms import manifest_form
from desk.web.snapshot import page_id
from desk.wording.speech import Speech
from fixtures.quick import digital_claim
from rules.model.evidence import PageRef
from rules.model.manifest import Manifest
from rules.model.result import Reason, Result
from store import audit, claims, results
from store.tables.claims import AuditEntry
from tests.desk.web.visitors import (
    Visitor,
    address,
    fact_of,
    field_of,
    kinds,
    last_correction,
    policy_form,
    stored,
    text_pdf,
    words,
)


def trail(server, claim_id):
    with server.store.reading() as session:
        return [(entry.actor, entry.what) for entry in audit.trail(session, stored(server, claim_id).key)]


def rewrite_result(server, filed, change):
    result = Result.model_validate(filed.result)
    change(result)
    claim = stored(server, filed.id)
    with server.store.writing() as session:
        results.save(session, claim.key, claim.revision, claims.manifest_of(claim), result, announce=False)


def test_a_correction_survives_a_later_upload_and_can_be_undone(server, anna, claim):
    filed = claim("pay")
    anna.act(filed.path, "facts", {field_of(filed.result, "medical_certificate", "accident_date"): "01.01.2020"})
    assert stored(server, filed.id).outcome != "pay"

    late = {"files": ("письмо.pdf", text_pdf(["Счёт на оплату № 17 от 12.01.2026", "Услуги связи за декабрь"]))}
    anna.post(f"{filed.path}/files", data=anna.form_of(filed.path), files=late)
    result = server.result(filed.id)
    fact = fact_of(result, "medical_certificate", "accident_date")
    assert len(result["documents"]) == len(filed.result["documents"]) + 1
    assert (fact["value"], fact["by"]) == ("2020-01-01", "handler")

    anna.act(filed.path, "undo", {"event": last_correction(anna, filed.path)})
    assert server.result(filed.id)["amount"] == filed.result["amount"]


def test_the_second_handler_is_told_of_the_first_ones_change_and_keeps_what_they_typed(server, anna, boris, claim):
    filed = claim("pay")
    code, end = (field_of(filed.result, "medical_certificate", name) for name in ("icd10", "end"))
    stale = boris.form_of(filed.path) | {
        code: fact_of(filed.result, "medical_certificate", "icd10")["value"],
        end: "20.02.2024",
    }
    anna.act(filed.path, "facts", {code: "S82.1"})

    answer = boris.post(f"{filed.path}/facts", data=stale)

    notice = answer.text[answer.text.index("Не сохранено") : answer.text.index("Вы вводили")]
    assert answer.status_code == 409
    assert "anna" in notice and "S82.1" in notice
    assert 'value="20.02.2024"' in answer.text
    assert 'value="S82.1"' in answer.text, "a field that boris left alone shows anna's value"
    assert fact_of(server.result(filed.id), "medical_certificate", "end")["by"] == "pattern"


def test_a_bad_value_saves_nothing_and_keeps_the_rest(server, anna, claim):
    filed = claim("pay")
    code, end = (field_of(filed.result, "medical_certificate", name) for name in ("icd10", "end"))
    answer = anna.act(filed.path, "facts", {code: "S82.1", end: "31.11.2025"})
    assert answer.status_code == 422
    assert "такой даты нет в календаре" in answer.text and 'value="S82.1"' in answer.text
    assert not stored(server, filed.id).handled


def test_a_suggestion_is_accepted_only_when_ticked(server, anna, claim):
    filed = claim("pay")
    name = field_of(filed.result, "medical_certificate", "icd10")

    def suggest(result):
        fact = result.documents[int(name.split(".")[1])].facts["icd10"]
        fact.by, fact.sure = "llm", False

    rewrite_result(server, filed, suggest)
    assert "Предложено языковой моделью" in anna.get(filed.path).text
    code = fact_of(filed.result, "medical_certificate", "icd10")["value"]
    assert anna.act(filed.path, "facts", {name: code}).headers["location"].endswith("done=nothing")
    anna.act(filed.path, "facts", {name: code, name.replace("fact", "ok"): "on"})
    assert fact_of(server.result(filed.id), "medical_certificate", "icd10")["by"] == "handler"


def test_a_result_that_changed_unseen_cannot_be_approved(server, anna, boris, claim):
    filed = claim("pay")
    stale = boris.form_of(filed.path)
    anna.act(filed.path, "amount", {"amount": "1 000,50", "why": "По таблице"})
    assert boris.post(f"{filed.path}/close", data=stale).status_code == 409
    assert stored(server, filed.id).closed_at is None
    boris.act(filed.path, "close")
    assert (stored(server, filed.id).closed_by, stored(server, filed.id).amount) == ("boris", "1000.50")


def test_a_ruling_needs_a_reason_and_may_refuse(server, anna, claim):
    filed = claim("review")
    ruling = {"about": filed.result["reasons"][0]["key"], "verdict": "refuse"}
    assert anna.act(filed.path, "close").status_code == 422
    assert anna.act(filed.path, "ruling", ruling | {"why": " \n"}).status_code == 422
    anna.act(filed.path, "ruling", ruling | {"why": "Причина опоздания\r\nне названа"})
    result = server.result(filed.id)
    assert result["outcome"] == "refuse"
    assert "Причина опоздания не названа" in result["reasons"][0]["text"]


def test_a_waiver_needs_a_reason_and_lifts_the_requirement(server, anna, claim):
    filed = claim("incomplete")
    assert anna.get(f"{filed.path}/letters/request").status_code == 200
    assert anna.get(f"{filed.path}/letters/act").status_code == 409
    assert anna.act(filed.path, "waiver", {"about": "sick_leave"}).status_code == 422
    anna.act(filed.path, "waiver", {"about": "sick_leave", "why": "Не работает"})
    result = server.result(filed.id)
    assert result["missing"] == []
    assert {"any_of": ["sick_leave"], "state": "waived"}.items() <= result["checklist"][3].items()


def test_each_way_out_has_its_control_beside_the_reason(server, anna, claim):
    controls = {
        "ruling": 'value="clear"',
        "facts": 'href="#facts"',
        "pages": 'href="#files"',
        "amount": '/amount"',
        "manifest": '/policy"',
    }
    assert set(controls) == set(Reason.model_json_schema()["properties"]["ways_out"]["items"]["enum"])
    filed = claim("review")

    def ask(result):
        common = {"code": "new", "effect": "review", "clause": None, "text_en": ""}
        result.reasons = [Reason(key=way, text=f"Вопрос {way}", ways_out=[way], **common) for way in controls]

    rewrite_result(server, filed, ask)
    page = anna.get(filed.path).text
    for way in controls:
        card = page[page.index(f"Вопрос {way}") :].partition("</article>")[0]
        assert [name for name, control in controls.items() if control in card] == [way]
        assert 'value="refuse"' in card


def test_pages_are_joined_split_named_and_turned(server, anna):
    invoice = [
        "Счёт на оплату № 17 от 12.01.2026",
        "Поставщик: ООО «Связь»",
        "Услуги связи за декабрь, итого 500 рублей",
    ]
    consent = ["Согласие на обработку персональных данных", "Я, Орлова Анна Петровна, даю согласие на обработку"]
    files = {"files": ("pile.pdf", text_pdf(consent, invoice, []))}
    anna.post("/new", data=anna.form_of("/new") | {"id": "desk-pile"}, files=files)
    assert kinds(server.result("desk-pile")) == ["consent", "unknown"]
    path = address(server, "desk-pile")
    second, blank = (f"pages/{page_id(PageRef(file='pile.pdf', page=number))}" for number in (2, 3))

    def after(fields):
        assert anna.act(path, second, fields).status_code == 303
        return kinds(server.result("desk-pile"))

    def is_upright(page):
        width, height = Image.open(BytesIO(anna.get(f"{path}/{page}").content)).size
        return height > width

    assert after({"do": "join"}) == ["consent"]
    assert after({"do": "split"}) == ["consent", "unknown"]
    assert after({"do": "kind", "kind": "premium_receipt"}) == ["consent", "premium_receipt"]
    assert is_upright(second) and is_upright(blank)
    after({"do": "right"})
    assert not is_upright(second)
    after({"do": "left"})
    assert is_upright(second)


def test_a_claim_with_no_manifest_is_paid_once_its_policy_is_entered(server, anna, tmp_path):
    labels = digital_claim(tmp_path / "bare", seed=11)
    manifest = json.loads((tmp_path / "bare" / "claim.json").read_text())
    policy = manifest.pop("policy")
    files = [("files", (path.name, path.read_bytes())) for path in (tmp_path / "bare").glob("*.pdf")]
    anna.post("/new", data=anna.form_of("/new") | {"id": "desk-bare"}, files=files)
    assert server.result("desk-bare")["outcome"] == "review"
    path = address(server, "desk-bare")
    typed = {
        **manifest,
        **{f"policy.{name}": policy[name] for name in ("start", "end", "sum_insured")},
        **{f"policy.terms.{name}": value for name, value in policy["terms"].items()},
        f"policy.risks.{manifest['risk']}": "on",
    }

    answer = anna.act(path, "policy", typed)
    assert answer.status_code == 422
    assert re.search(r'name="policy.insured.name"[^>]*aria-invalid', answer.text)
    anna.act(path, "policy", typed | {"policy.insured.name": policy["insured"]["name"]})
    assert stored(server, "desk-bare").amount == labels["expected"]["amount"]
    assert f"Первый день страхования: — → {date.fromisoformat(policy['start']):%d.%m.%Y}" in anna.get(path).text


def test_saving_an_untouched_policy_changes_nothing_whatever_the_order_of_its_risks(server, anna, claim):
    filed = claim("pay")
    form = manifest_form.to_form(Manifest.model_validate(stored(server, filed.id).manifest), Speech("ru"))
    answer = anna.act(filed.path, "policy", dict(reversed(form.multi_items())))
    assert answer.headers["location"].endswith("done=nothing")


def test_a_new_claim_takes_a_manifest_file_but_not_beside_typed_details(server, anna, tmp_path):
    digital_claim(tmp_path / "desk-by-file", seed=12)
    files = [("files", (path.name, path.read_bytes())) for path in (tmp_path / "desk-by-file").iterdir()]
    form = anna.form_of("/new")
    assert anna.post("/new", data=form | {"policy.number": "1"}, files=files).status_code == 422
    assert anna.post("/new", data=form, files=files).headers["location"].endswith("done=created")
    assert server.result("desk-by-file")["outcome"] == "pay"


def test_taking_a_claim_shows_in_the_queue_and_is_not_overridden_unseen(server, anna, boris, claim):
    filed = claim("review")
    anna.act(filed.path, "take", {"holder": ""})
    assert boris.act(filed.path, "take", {"holder": ""}).status_code == 409
    assert f'"{filed.path}"' in anna.get(f"/?who=me&q={filed.id}").text
    assert f'"{filed.path}"' not in boris.get(f"/?who=nobody&q={filed.id}").text
    boris.act(filed.path, "take", {"holder": "anna"})
    assert stored(server, filed.id).taken_by == "boris"


def test_a_failed_claim_says_why_and_is_tried_again(server, anna, claim):
    filed = claim("pay")
    with server.store.writing() as session:
        failed = claims.find(session, filed.id)
        failed.status, failed.error = "failed", "the disk was full"
    assert "the disk was full" in anna.get(f"/?view=work&q={filed.id}").text
    anna.act(filed.path, "retry")
    assert server.result(filed.id)["outcome"] == "pay"


def test_originals_are_only_attachments_and_every_look_is_recorded(server, anna):
    page_of_its_own = b"<html><script>alert(1)</script></html>"
    files = [("files", ("справка.html", page_of_its_own)), ("files", ("a.pdf", text_pdf(["Счёт на оплату"])))]
    anna.post("/new", data=anna.form_of("/new") | {"id": "desk-html"}, files=files)
    server.result("desk-html")
    path = address(server, "desk-html")
    page = anna.get(path)
    with Visitor(server, "viktor", "viewer") as viewer:
        image = viewer.get(re.search(r'src="(/claims[^"]+)"', page.text)[1])
        original = viewer.get(re.search(r'href="([^"]+)"[^>]*>справка.html', page.text)[1])
        assert "<form" not in viewer.get(path).text.partition("<main")[2].partition("</main>")[0]

    assert original.content == page_of_its_own
    assert original.headers["content-type"] == "application/octet-stream"
    assert original.headers["content-disposition"].startswith("attachment")
    assert {answer.headers["cache-control"] for answer in (page, image, original)} == {"no-store"}
    assert [what for actor, what in trail(server, "desk-html") if actor == "viktor"] == ["viewed", "file_downloaded"]
    assert "viktor" in anna.get(path).text


def test_the_queue_exports_what_its_filter_shows(anna, claim):
    filed, other = claim("refuse"), claim("refuse")
    sheet = openpyxl.load_workbook(BytesIO(anna.get(f"/exports/claims.xlsx?q={filed.id}").content)).active
    cells = {cell for row in sheet.values for cell in row}
    assert filed.id in cells and other.id not in cells


@pytest.mark.parametrize(
    ("path", "status"),
    [
        ("/claims/2000000000", 404),
        ("/claims/99999999999999999999", 422),
        ("/static/..%2Fsite.py", 404),
        ("/?page=-5&view=none&q=%00%25&product=%00", 200),
        ("/?page=99999999999999999999999", 200),
        ("/overview?days=-1", 200),
    ],
)
def test_a_wrong_address_gets_a_page(anna, path, status):
    answer = anna.get(path)
    assert (answer.status_code, answer.headers["content-type"]) == (status, "text/html; charset=utf-8")


@pytest.mark.parametrize(
    ("field", "text"),
    [("policy.insured.born", "01.01.2079"), ("policy.sum_insured", "0"), ("received_on", "01.01.2052")],
)
def test_an_impossible_value_is_turned_back_at_its_field(anna, claim, field, text):
    filed = claim("pay")
    answer = anna.post(f"{filed.path}/policy", data=policy_form(anna, filed.path) | {field: text})
    assert answer.status_code == 422
    assert re.search(rf'name="{field}" value="{text}"[^>]*aria-invalid="true">\s*<span class="fault"', answer.text)
    assert field not in words(answer.text)


def test_a_claim_stored_with_an_impossible_value_opens_and_goes_to_review(server, anna, claim):
    filed = claim("pay")
    with server.store.writing() as session:
        held = claims.find(session, filed.id)
        held.manifest = held.manifest | {"policy": held.manifest["policy"] | {"sum_insured": "0"}}
    anna.act(filed.path, "retry")
    assert server.result(filed.id)["outcome"] == "review"
    assert [anna.get(filed.path + page).status_code for page in ("", "/policy")] == [200, 200]


def test_the_address_of_a_form_leads_to_its_page(root):
    pages = {"/claims/7/facts": "/claims/7", "/claims/7/files/3/aside": "/claims/7", "/admin/tokens": "/admin"}
    assert {path: root.get(path).headers["location"] for path in pages} == pages


def test_a_search_is_recorded_by_what_it_found_and_not_by_its_words(server, claim):
    filed = claim("pay")
    name = stored(server, filed.id).insured
    with Visitor(server, "curious", "viewer") as viewer:
        for _ in range(2):
            viewer.get("/", params={"q": f"{name} {filed.id}"})
            viewer.get("/?view=closed")
    with server.store.reading() as session:
        entries = session.scalars(select(AuditEntry).filter_by(actor="curious").order_by(AuditEntry.key))
        assert [(entry.what, entry.details) for entry in entries][1:] == [
            ("searched", {"found": 1, "shown": [stored(server, filed.id).key]}),
            ("queue_viewed", {"view": "closed"}),
        ]
