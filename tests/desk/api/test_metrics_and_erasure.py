import re
from pathlib import Path

import httpx2
import pytest
from prometheus_client.parser import text_string_to_metric_families

from fixtures.quick import digital_claim
from store import tokens
from tests.desk.serving import claim_path
from tests.services import wait_until


@pytest.fixture(scope="module")
def operator(server):
    with server.store.writing() as session:
        token = tokens.create(session, "operator", "tests", ("metrics", "erase"))
    with httpx2.Client(base_url=server.url, headers={"Authorization": f"Bearer {token}"}, trust_env=False) as client:
        yield client


def scraped(operator):
    families = text_string_to_metric_families(operator.get("/metrics").raise_for_status().text)
    return {(one.name, *one.labels.values()): one.value for family in families for one in family.samples}


def test_the_work_of_the_server_and_of_a_batch_is_counted_and_nobody_is_named(server, operator, tmp_path):
    before = scraped(operator)
    digital_claim(tmp_path / "counted", "incomplete", seed=501)
    digital_claim(tmp_path / "inbox" / "counted-at-night", "incomplete", seed=502)
    server.result(server.upload(tmp_path / "counted"))
    assert server.command("batch", tmp_path / "inbox").returncode == 0

    def grown(*name):
        return scraped(operator).get(name, 0) - before.get(name, 0)

    wait_until(lambda: grown("claim_intake_intakes_total", "done") >= 2, "both processes' counts")
    assert grown("claim_intake_claims", "incomplete") == grown("claim_intake_deadlines", "missed") == 2
    assert grown("claim_intake_stage_seconds_count", "facts") >= 2 and grown(
        "claim_intake_last_batch_timestamp_seconds"
    )
    assert scraped(operator)["claim_intake_queue_oldest_seconds", "handler"] > 0
    text = operator.get("/metrics").text
    assert "counted-at-night" not in text and not re.search("[А-я]", text)


def test_the_alert_rules_name_only_metrics_that_exist(operator):
    rules = (Path(__file__).parents[3] / "deploy" / "alerts.yml").read_text()
    assert set(re.findall(r"claim_intake_\w+", rules)) <= {name for name, *_ in scraped(operator)}


def test_a_claim_is_erased_by_its_route_and_a_repeat_does_no_harm(server, operator, tmp_path):
    digital_claim(tmp_path / "to-erase", seed=503)
    server.result(server.upload(tmp_path / "to-erase"))
    assert server.command("hold", "to-erase", "--why", "суд").returncode == 0
    assert operator.delete(claim_path("to-erase")).json()["error"] == "legal_hold"
    assert server.command("hold", "to-erase", "--lift").returncode == 0
    assert [operator.delete(claim_path(one)).status_code for one in ("to-erase", "to-erase", "never")] == [
        204,
        204,
        404,
    ]
    assert server.api.get(claim_path("to-erase")).status_code == 404
