import json
from pathlib import Path

import yaml
from sqlalchemy import delete, select

import rules
from store import claims, results
from store.ledger import signing
from store.tables.claims import Claim
from store.tables.work import CacheEntry


def test_new_rules_are_previewed_then_applied_without_reading_and_spare_closed_claims(
    claim_intake, inbox, fill, tmp_path
):
    fill("review", "review", "pay", "pay", "refuse")
    before = claim_intake.results("batch", inbox)
    with claim_intake.session() as session:
        closed = claims.find(session, "c3")
        signing.sign(session, closed, *results.version_of(session, closed.key, closed.version), "anna")
        session.execute(delete(CacheEntry))
    for original in claim_intake.home.glob("originals/*/*"):
        original.unlink()

    product = yaml.safe_load((Path(rules.__file__).parent / "products" / "sogaz-accident.yaml").read_text())
    product["documents"].append({"clause": "99.1", "any_of": ["tax_certificate"]})
    (tmp_path / "products").mkdir()
    (tmp_path / "products" / "stricter.yaml").write_text(yaml.safe_dump(product))

    def redecide(*options):
        done = claim_intake("redecide", "--json", *options, CLAIM_INTAKE_PRODUCTS=str(tmp_path / "products"))
        assert done.returncode == 0, done.stderr
        changes = map(json.loads, done.stdout.splitlines())
        return {change["claim"]: (change["before"]["outcome"], change["after"]["outcome"]) for change in changes}

    def stored():
        with claim_intake.session() as session:
            return {claim.id: claim.outcome for claim in session.scalars(select(Claim))}

    # c1 holds a paper of no known kind, which may be the one now asked for, so it stays with a handler.
    changes = {"c0": ("review", "incomplete"), "c2": ("pay", "incomplete")}
    assert changes.items() <= (preview := redecide()).items() and "c3" not in preview
    assert stored() == {claim: result["outcome"] for claim, result in before.items()}
    assert redecide("--apply") == preview
    assert stored() == {"c0": "incomplete", "c1": "review", "c2": "incomplete", "c3": "pay", "c4": "refuse"}
    assert redecide() == {}
