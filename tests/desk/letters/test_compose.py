import io

import docx
import pytest
from docx.oxml.ns import qn

from desk.letters.compose import available, compose
from extractors.problems import problem
from rules.deciding.engine import decide
from rules.loading.catalog import load_catalog
from rules.loading.manifests import parse_case
from rules.model.handling import Handling, Ruling, Waiver

NAME = "Зорина Анна Петровна"
ACCOUNT = "40817810000000000001"


def claim(*, without=None, medical=None, account=ACCOUNT, **changes):
    """Twenty days off work at 0.5% of 100,000 a day."""
    period = {"start": "2025-06-02", "end": "2025-06-21"}
    facts = {
        "claim_application": {},
        "policy": {},
        "identity_document": {},
        "bank_details": {"account": account, "bik": "044525225"},
        "medical_certificate": {"icd10": "S42.0", "accident_date": "2025-06-02", **period, **(medical or {})},
        "radiology_report": {},
        "sick_leave": {"cause_code": "02", **period},
    }
    policy = {"number": "НС-7", "insured": {"name": NAME, "born": "1990-01-01"}, "sum_insured": "100000"}
    policy |= {"start": "2025-01-01", "end": "2025-12-31", "risks": ["temporary_disability"]}
    manifest = {"id": "УБ/17", "product": "sogaz-accident", "risk": "temporary_disability", "received_on": "2025-06-25"}
    manifest["policy"] = policy | {"terms": {"daily_rate_percent": "0.5"}}
    documents = [{"kind": kind, "facts": {"person": NAME, **own}} for kind, own in facts.items() if kind != without]
    return parse_case(manifest | changes | {"documents": documents}, "case")


def letter(kind, case, handling=None):
    manifest, reading = case
    result = decide(manifest, reading, load_catalog(), handling)
    assert available(result) == [kind], result.reasons
    return compose(kind, result, manifest, load_catalog(), handler="Петров И. И.", handling=handling)


def text(kind, case, handling=None):
    body = docx.Document(io.BytesIO(letter(kind, case, handling).content)).element.body
    return "\n".join(paragraph.text for paragraph in body.iter(qn("w:p"))).replace("\u00a0", " ")


def test_a_request_lists_what_is_missing_with_its_clause():
    written = text("request", claim(without="sick_leave"))
    assert "Уважаемая Анна Петровна!" in written
    assert "договора страхования № НС-7" in written
    assert "\nЛисток нетрудоспособности (подп. «а» п. 10.6.4.1 Правил).\n" in written
    assert "Петров И. И." in written


def test_a_request_asks_again_for_a_file_that_would_not_open_and_leaves_out_our_advice():
    manifest, reading = claim(without="sick_leave")
    reading.problems = [problem("password_protected", "<b>&\x01.pdf"), problem("handwritten", "ours.jpg", 1)]
    written = text("request", (manifest, reading))
    assert "«<b>& .pdf». Файл защищён паролем.\n" in written
    assert "ours.jpg" not in written


def test_a_refusal_gives_the_fact_the_clause_and_the_right_to_appeal():
    written = text("refusal", claim(medical={"intoxicated": True}))
    assert "в состоянии опьянения. Такие события исключены из страхования (п. 3.4.1 Правил)." in written
    assert "отказать в страховой выплате" in written
    assert "финансовому уполномоченному" in written


def test_a_refusal_by_a_ruling_is_in_the_handlers_words():
    case = claim(medical={"mentions_crime": True})
    question = decide(*case, load_catalog()).reasons[0]
    handling = Handling(rulings=[Ruling(question=question.key, verdict="refuse", why="травма получена при грабеже")])
    written = text("refusal", case, handling)
    assert "\nТравма получена при грабеже (" in written
    assert question.clause.split()[0] in written
    assert "Решите" not in written


def test_an_act_shows_the_calculation_the_sum_in_words_and_the_account():
    written = text("act", claim())
    assert "Дата несчастного случая\n02.06.2025" in written
    assert "100 000,00 руб. × 0,5% × 20 дн." in written
    assert "10 000,00 руб. (Десять тысяч рублей 00 копеек)" in written
    assert f"Получатель: {NAME}, счёт № {ACCOUNT}, БИК 044525225." in written
    assert letter("act", claim()).file_name == "Страховой акт УБ_17.docx"


def test_an_act_leaves_a_blank_for_an_account_that_is_not_sure():
    written = text("act", claim(account={"value": ACCOUNT, "sure": False}))
    assert "счёт № [номер счёта]" in written
    assert ACCOUNT not in written


def test_an_act_records_a_waiver_and_its_reason():
    handling = Handling(waivers=[Waiver(kind="identity_document", why="копия есть в учётной системе")])
    written = text("act", claim(without="identity_document"), handling)
    assert "решено не запрашивать. Основание: копия есть в учётной системе." in written


def test_with_no_policy_a_name_that_is_not_sure_is_not_written_to():
    manifest, reading = claim(without="sick_leave", policy=None)
    reading.problems = [problem("empty_file", "a.pdf")]
    for document in reading.documents:
        document.facts["person"].sure = False
    written = text("request", (manifest, reading))
    assert "Заявитель: [фамилия, имя, отчество]" in written
    assert "Зорина" not in written


def test_no_refusal_is_written_for_a_claim_that_is_paid():
    manifest, reading = claim()
    with pytest.raises(ValueError, match="outcome is pay"):
        compose("refusal", decide(manifest, reading, load_catalog()), manifest, load_catalog(), handler="Петров")
