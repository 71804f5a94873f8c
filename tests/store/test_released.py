"""Each folder in `released` is a store of that format, as its release wrote it. Its people and secrets are invented."""

import hashlib
import json
import shutil
from contextlib import closing
from pathlib import Path

import pytest
from sqlalchemy import select

from flows.steps.intake import Intake
from store import actions, audit, claims, policies, results, tokens
from store.access import accounts
from store.database import Store
from store.erasure import holds
from store.erasure.rows import was_erased
from store.ledger import entries
from store.schema import MIGRATIONS
from store.settings import StoreSettings
from store.tables.claims import Claim

RELEASED = sorted((Path(__file__).parent / "released").iterdir())


def test_the_present_format_has_a_kept_store():
    assert RELEASED[-1].name == max(path.name[:4] for path in MIGRATIONS.glob("versions/*.py"))


@pytest.mark.parametrize("kept", RELEASED, ids=lambda folder: folder.name)
def test_a_released_store_opens_whole_and_can_be_decided_again(kept, tmp_path):
    expected = json.loads((kept / "expected.json").read_text())
    with closing(Store(StoreSettings(home=shutil.copytree(kept, tmp_path / "home")))) as store:
        with store.reading() as session:
            claim = claims.find(session, expected["claim"])
            files = claims.files_of(session, claim.key)
            versions = results.versions(session, claim.key)
            documents = results.latest(session, claim).model_dump(mode="json")["documents"]
            facts = [[paper["kind"], {name: f["value"] for name, f in paper["facts"].items()}] for paper in documents]
            assert facts == expected["facts"]
            assert [[v.result["outcome"], v.result["amount"]] for v in versions] == expected["answers"]
            assert [[entry.actor, entry.what] for entry in audit.trail(session, claim.key)] == expected["trail"]
            assert [action.type for _, action in actions.in_force(session, claim.key)] == expected["actions"]
            assert claim.closed_by == "handler"
            assert accounts.password_fits(accounts.find(session, "handler"), expected["password"])
            assert tokens.owner(session, expected["token"]) == "portal"
        contents = {file.name: store.originals.path(file.sha256).read_bytes() for file in files}
        assert {name: hashlib.sha256(content).hexdigest() for name, content in contents.items()} == expected["files"]
        with Intake(store) as intake:
            again = intake.decide(claim.key)
    assert [again.outcome, str(again.amount)] == expected["answers"][-1]


@pytest.mark.parametrize("kept", RELEASED[1:], ids=lambda folder: folder.name)
def test_a_store_with_a_ledger_keeps_its_payments_policies_holds_and_erasures(kept, tmp_path):
    expected = json.loads((kept / "expected.json").read_text())
    home = shutil.copytree(kept, tmp_path / "home")
    with closing(Store(StoreSettings(home=home))) as store, store.reading() as session:
        paid = [one for key in session.scalars(select(Claim.key)) for one in entries.of_claim(session, key)]
        paid.sort(key=lambda one: one.number)
        assert [[str(one.amount), one.payee, one.account, one.register] for one in paid] == expected["payments"]
        assert policies.find(session, expected["policy"]).number == expected["policy"]
        assert holds.of(session, claims.find(session, expected["claim"]).key)
        assert was_erased(session, expected["erased"])
