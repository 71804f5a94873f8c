import ast
import re

import pytest

from desk.web.access import Form
from desk.web.forms.manifest_form import term_paths
from desk.wording import journal
from desk.wording.events import EVENTS
from desk.wording.manifest_fields import FieldWords
from desk.wording.speech import Speech
from rules.loading.catalog import load_catalog
from rules.model.manifest import Manifest
from store import audit, claims
from store.database import Store
from store.settings import StoreSettings
from tests.desk.web.papers import manifest
from tests.test_structure import SOURCES

CATALOG = load_catalog()
RU = Speech("ru")


@pytest.fixture
def session(tmp_path):
    store = Store(StoreSettings(home=tmp_path))
    with store.writing() as session:
        yield session
    store.close()


def told(session, claim):
    return [" ".join(line.text.split()) for line in journal.lines(session, claim.key, RU, CATALOG)]


def test_every_kind_of_entry_that_the_code_writes_has_words():
    calls = (node for tree in SOURCES.values() for node in ast.walk(tree) if isinstance(node, ast.Call))
    whats = [call.args[2] for call in calls if ast.unparse(call.func) in ("audit.record", "record_call")]
    written = {what.value for what in whats if isinstance(what, ast.Constant)}
    assert len(written) > 30
    assert written - set(EVENTS) == set()


def test_a_change_of_the_manifest_gives_old_and_new_values_with_no_internal_name(session):
    before = manifest("1", "Орлов Пётр Ильич", 100200)
    paid = [{"risk": "death", "amount": 5000}]
    after = before | {"risk": "death", "received_on": "2024-03-02", "policy": before["policy"] | {"paid_before": paid}}
    claim = claims.find_or_create(session, Manifest.model_validate(before), "api")
    claims.set_manifest(session, claim, Manifest.model_validate(after), "anna")

    [text] = told(session, claim)

    assert "Документы получены: 01.03.2024 → 02.03.2024" in text
    assert "Прежняя выплата 1: сумма, ₽: — → 5 000,00" in text
    assert not re.search("[a-z]", text)


def test_entries_that_have_lost_their_details_keep_their_titles(session):
    claim = claims.find_or_create(session, Manifest(id="1"), "api")
    for what in ("set_fact", "decided", "manifest_changed", "erased"):
        audit.record(session, "anna", what, claim.key)
    assert told(session, claim) == ["Правка", "Результат", "Изменены данные полиса", "Персональные данные дела удалены"]


@pytest.mark.parametrize("product", CATALOG.products.values(), ids=CATALOG.products)
def test_every_term_has_a_russian_title(product):
    fields = FieldWords(CATALOG, product, RU)
    assert [path for path in term_paths(product, Form()) if re.search("[a-z]", fields.title(path))] == []
