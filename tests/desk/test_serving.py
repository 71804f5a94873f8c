import signal

import psutil
import pytest
from sqlalchemy import select

from fixtures.quick import digital_claim
from store import claims
from store.tables.claims import Claim
from tests.desk.serving import Server, claim_path
from tests.flows.webhook_receiver import SECRET, receiver
from tests.services import wait_until

pytestmark = pytest.mark.slow


def _alive(process):
    try:
        return process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


def test_a_claim_accepted_just_before_a_kill_is_decided_and_reported_after_the_restart(tmp_path):
    labels = digital_claim(tmp_path / "Овсянникова", "pay")
    with receiver() as hook:
        settings = {"CLAIM_INTAKE_WEBHOOK_URL": hook.url, "CLAIM_INTAKE_WEBHOOK_SECRET": SECRET}
        with Server(tmp_path / "home", **settings) as killed:
            claim_id = killed.upload(tmp_path / "Овсянникова")
            children = psutil.Process(killed.process.pid).children(recursive=True)
            killed.process.kill()
            killed.process.wait()
            with killed.store.reading() as session:
                assert claims.find(session, claim_id).status == "processing"
        assert "claim-intake user create" in killed.log()

        with Server(tmp_path / "home", **settings) as restarted:
            greeting = restarted.log()
            assert restarted.result(claim_id)["amount"] == str(labels["expected"]["amount"])
            wait_until(lambda: hook.reports, "the webhook")
            assert restarted.api.get(claim_path(claim_id)).json()["version"] == 1
            assert [(report["claim"], report["outcome"]) for report in hook.reports] == [(claim_id, "pay")]
            children += psutil.Process(restarted.process.pid).children(recursive=True)

            for seed in range(1, 7):
                digital_claim(tmp_path / f"in-flight-{seed}", seed=seed)
            for folder in tmp_path.glob("in-flight-*"):
                restarted.upload(folder)
            assert restarted.stop(signal.SIGINT) == 0
            with restarted.store.reading() as session:
                assert "failed" not in set(session.scalars(select(Claim.status)))

    assert restarted.log() == greeting, "nothing is logged, so no name is"
    wait_until(lambda: not any(map(_alive, children)), "the servers' children to end")


def test_sigterm_while_warming_up_stops_it_quietly(tmp_path):
    with Server(tmp_path / "home") as server:
        assert server.api.get("/healthz").json() == {"status": "ok", "ready": False}
        greeting = server.log()
        assert server.stop(signal.SIGTERM) == 0
    assert server.log() == greeting


def test_a_busy_port_is_named(server):
    port = server.url.rpartition(":")[2]
    done = server.command("serve", "--port", port)
    assert done.returncode == 2
    assert done.stderr.startswith(f"Error: port {port} on 127.0.0.1 is in use.")
