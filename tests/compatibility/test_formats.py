"""What a release read, wrote and sent, beyond what a schema can say."""

import json
import shutil
from contextlib import closing

import pytest
from sqlalchemy import select

from extractors.page import Page
from flows import webhook
from flows.settings import FlowSettings
from flows.steps.intake import Intake
from rules import Result, load_catalog
from store import actions, claims, results
from store.database import Store
from store.settings import StoreSettings
from store.tables.work import CacheEntry
from store.work.cache import Cache
from tests.commands import Installation
from tests.compatibility.test_surface import RELEASES
from tests.flows.webhook_receiver import SECRET, receiver

pytestmark = pytest.mark.parametrize("release", RELEASES, ids=lambda folder: folder.name)


def recorded(release, name):
    return json.loads((release / name).read_text("utf-8"))


@pytest.fixture
def store(release, tmp_path):
    with closing(Store(StoreSettings(home=shutil.copytree(release / "store", tmp_path / "home")))) as opened:
        yield opened


def test_its_product_files_and_tables_load(release):
    catalog = load_catalog(release / "products")
    assert catalog.products["school-accident"].risks.keys() == {"injury"}
    assert [row.item for row in catalog.tables["sogaz-accident"].injuries] == ["31 а", "31 б", "40", "75"]


@pytest.mark.slow
def test_its_calls_exit_as_they_did(release, tmp_path):
    calls = recorded(release, "exit-statuses.json")
    assert {call: Installation(tmp_path)(*call.split(), cwd=release).returncode for call in calls} == calls


def test_its_waiting_webhook_goes_out_with_the_same_headers_and_body(release, store):
    expected = recorded(release, "webhook.json")
    with receiver() as hook:
        webhook.deliver_due(store, FlowSettings(webhook_url=hook.url, webhook_secret=SECRET))
    headers, body = hook.requests[0]
    assert json.loads(body).items() >= expected["body"].items()
    assert all(headers[name].startswith(start) for name, start in expected["headers"].items())


def test_its_store_keeps_every_page_correction_and_result(release, store):
    expected = recorded(release, "store.json")
    with store.reading() as session:
        claim = claims.find(session, expected["claim"])
        assert [action.type for _, action in actions.in_force(session, claim.key)] == expected["actions"]
        versions = [Result.model_validate(version.result) for version in results.versions(session, claim.key)]
        keys = [key.removeprefix("page:") for key in session.scalars(select(CacheEntry.key))]
    assert [version.outcome for version in versions] == expected["outcomes"]
    pages = [Page.model_validate_json(Cache(store, "page").get(key)) for key in keys]
    assert sorted(len(page.words) for page in pages) == expected["words_of_pages"]


@pytest.mark.slow
def test_its_corrected_claim_is_decided_the_same(release, store):
    expected = recorded(release, "store.json")
    with store.reading() as session:
        key = claims.find(session, expected["claim"]).key
    with Intake(store) as intake:
        result = intake.decide(key)
    assert (result.outcome, str(result.amount)) == (expected["outcomes"][-1], expected["amount"])
