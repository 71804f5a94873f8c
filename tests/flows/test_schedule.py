from datetime import UTC, datetime, timedelta

import httpx2
import pytest

from tests.commands import COMMAND
from tests.services import background, wait_until


def test_the_deployment_has_its_schedule_and_one_batch_for_missed_nights(
    claim_intake, inbox, fill, prefect_url, tmp_path
):
    fill("pay")
    command = [COMMAND, "schedule", inbox, "--cron", "30 1 * * *", "--timezone", "Asia/Yekaterinburg"]
    environment = {**claim_intake.environment, "PREFECT_RUNNER_POLL_FREQUENCY": "1"}
    with (
        background(command, tmp_path / "log", env=environment, cwd=tmp_path),
        httpx2.Client(base_url=prefect_url, trust_env=False) as prefect,
    ):
        route = "/deployments/name/claim-intake-batch/nightly"
        wait_until(lambda: prefect.get(route).is_success, "the deployment")
        deployment = prefect.get(route).json()
        [schedule] = deployment["schedules"]
        assert (schedule["schedule"]["cron"], schedule["schedule"]["timezone"]) == ("30 1 * * *", "Asia/Yekaterinburg")
        assert str(inbox) not in str(deployment)

        def missed_run(nights_ago):
            due = datetime.now(UTC) - timedelta(nights_ago)
            state = {"type": "SCHEDULED", "state_details": {"scheduled_time": due.isoformat()}}
            run = prefect.post(f"/deployments/{deployment['id']}/create_flow_run", json={"state": state}).json()
            wait_until(lambda: prefect.get(f"/flow_runs/{run['id']}").json()["end_time"], "the batch")
            return prefect.get(f"/flow_runs/{run['id']}").json()["state_name"]

        assert [missed_run(2), missed_run(1)] == ["Completed", "Skipped"]
    [report] = claim_intake.home.glob("reports/*.txt")
    assert "Decided: 1 (pay: 1" in report.read_text()


@pytest.mark.parametrize(("option", "value"), [("--cron", "at two"), ("--timezone", "Moscow")])
def test_a_wrong_time_is_a_wrong_call(claim_intake, inbox, option, value):
    done = claim_intake("schedule", inbox, option, value)
    assert done.returncode == 2 and option in done.stderr and value in done.stderr
