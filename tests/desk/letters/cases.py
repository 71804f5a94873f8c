"""A small claim as the rules take it, and the text of a letter's files."""

import io

import docx
import pypdfium2
from docx.oxml.ns import qn

from rules.deciding.engine import decide
from rules.loading.catalog import load_catalog
from rules.loading.manifests import parse_case
from store import claims, results
from tests.store.stored import new_claim

NAME = "Зорина Анна Петровна"
ACCOUNT = "40817810565541873292"
ADDRESS = "170100, г. Тверь, ул. Озёрная, д. 4"


def claim(*, without=None, medical=None, applicant=None, **changes):
    """Twenty days off work at 0.5% of 100,000 a day."""
    period = {"start": "2025-06-02", "end": "2025-06-21"}
    facts = {
        "claim_application": applicant or {},
        "policy": {},
        "identity_document": {},
        "bank_details": {"account": ACCOUNT, "bik": "046153619"},
        "medical_certificate": {"icd10": "S42.0", "accident_date": "2025-06-02", **period, **(medical or {})},
        "radiology_report": {},
        "sick_leave": {"cause_code": "02", **period},
    }
    policy = {"number": "НС-7", "insured": {"name": NAME, "born": "1990-01-01", "address": ADDRESS}}
    policy |= {"start": "2025-01-01", "end": "2025-12-31", "risks": ["temporary_disability"], "sum_insured": "100000"}
    manifest = {"id": "УБ/17", "product": "sogaz-accident", "risk": "temporary_disability", "received_on": "2025-06-25"}
    manifest["policy"] = policy | {"terms": {"daily_rate_percent": "0.5"}}
    documents = [{"kind": kind, "facts": {"person": NAME, **own}} for kind, own in facts.items() if kind != without]
    return parse_case(manifest | changes | {"documents": documents}, "case")


def stored_result(store, manifest, reading):
    """Makes the claim, if it is new, and stores what the rules say of it."""
    key = new_claim(store, manifest.id, **manifest.model_dump(exclude={"id"}, exclude_none=True)).key
    with store.writing() as session:
        stored = claims.lock(session, key)
        results.save(session, key, stored.revision, manifest, decide(manifest, reading, load_catalog()), announce=False)
    return stored


def docx_text(content):
    body = docx.Document(io.BytesIO(content)).element.body
    return "\n".join(paragraph.text for paragraph in body.iter(qn("w:p"))).replace("\u00a0", " ")


def pdf_pages(content):
    """Each page's words, parted by single spaces."""
    with pypdfium2.PdfDocument(content) as pdf:
        return [" ".join(page.get_textpage().get_text_bounded().split()) for page in pdf]


def pdf_text(content):
    return " ".join(pdf_pages(content))
