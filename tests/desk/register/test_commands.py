import json
from urllib.parse import quote

import pytest

from tests.commands import DEMO, Installation
from tests.desk.lacking import write_lacking

SAMPLE = DEMO.with_name("policies") / "export.csv"


@pytest.mark.slow
def test_an_import_has_a_dry_run_and_changes_nothing_when_a_row_is_bad(tmp_path):
    claim_intake = Installation(tmp_path / "home")
    (bad := tmp_path / "bad.csv").write_text(
        SAMPLE.read_text().replace("31.12.2025", "32.12.2025").replace("000,50", "x")
    )
    refused = claim_intake("policies", "import", bad)
    assert refused.returncode == 2
    assert 'row 3: Дата окончания: "32.12.2025" is not in the calendar' in refused.stderr
    assert "row 4: Страховая сумма" in refused.stderr
    for flags in (["--dry-run"], []):
        assert "3 new, 0 changed" in claim_intake("policies", "import", SAMPLE, *flags).stdout
    assert json.loads(claim_intake("policies", "show", "hc-2025-000017").stdout)["policy"]["sum_insured"] == "100000.00"


def test_a_claim_with_only_its_id_and_dates_is_paid_from_the_register_even_if_the_policy_comes_later(server, tmp_path):
    claim = write_lacking(tmp_path)
    manifest, (name, leave) = claim.manifest, claim.leave
    (claim.folder / name).write_bytes(leave)
    (claim.folder / "claim.json").write_text(
        json.dumps({key: manifest[key] for key in ("id", "notified_on", "received_on")})
    )
    assert server.result(server.upload(claim.folder))["outcome"] == "review"

    policy = manifest["policy"]
    path = f"/api/policies/{quote(policy.pop('number'), safe='')}"
    misspelt = server.api.put(path, json={"product": manifest["product"], "policy": policy | {"terms": {"rate": 1}}})
    assert (misspelt.status_code, misspelt.json()["field"]) == (422, "policy.terms.rate")
    assert server.api.get(path).status_code == 404
    for change in ("added", "unchanged"):
        assert server.api.put(path, json={"product": manifest["product"], "policy": policy}).json()["change"] == change
    result = server.result(claim.id)
    assert (result["outcome"], result["amount"], result["policy_version"]) == ("pay", claim.amount, 1)
    assert server.api.get(path).json()["policy"]["sum_insured"] == policy["sum_insured"]
