import base64
import json
import re
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from datetime import UTC, datetime, timedelta
from decimal import Decimal
from email.utils import format_datetime
from pathlib import Path

import pytest
from sqlalchemy import select, update
from standardwebhooks import Webhook, WebhookVerificationError
from typer.testing import CliRunner

from desk.cli import webhooks
from flows import webhook
from flows.settings import FlowSettings
from rules.model.manifest import Manifest
from rules.model.result import Result
from store import announcements, audit, claims, results
from store.database import Store
from store.settings import StoreSettings
from store.tables.base import now
from store.tables.webhooks import Announcement
from tests.flows.office import empty_store
from tests.flows.webhook_receiver import SECRET, SILENCE, receiver


@pytest.fixture
def store(tmp_path):
    with empty_store(tmp_path) as opened:
        yield opened


def decide(store, *claim_ids):
    with store.writing() as session:
        for claim_id in claim_ids:
            manifest = Manifest(id=claim_id)
            claim = claims.find_or_create(session, manifest, "api")
            result = Result(claim=claim_id, product="any", risk="death", outcome="pay", amount=Decimal("1000.50"))
            results.save(session, claim.key, claim.revision, manifest, result, announce=True)


def deliver(store, hook, webhook_secret=SECRET, **settings):
    return webhook.deliver_due(store, FlowSettings(webhook_url=hook.url, webhook_secret=webhook_secret, **settings))


def waiting(store):
    with store.reading() as session:
        return session.scalars(select(Announcement).where(announcements.WAITING).order_by(Announcement.key)).all()


def make_due(store, **values):
    with store.writing() as session:
        session.execute(update(Announcement).values(due_at=now(), **values))


def test_a_result_is_reported_once_with_nothing_medical_and_passes_the_manuals_check(store):
    manual = (Path(__file__).parents[2] / "docs" / "integrator.md").read_text()
    exec(re.search(r"```python\n(.*?)```", manual, re.DOTALL)[1], example := {})
    decide(store, "Дело/1")
    with receiver() as hook:
        deliver(store, hook)
        deliver(store, hook)

    ((headers, body),) = hook.requests
    assert hook.reports[0].pop("decided_at").endswith("Z")
    assert hook.reports == [{"event": "result", "claim": "Дело/1", "version": 1, "outcome": "pay", "amount": "1000.50"}]
    assert example["is_genuine"](headers, body, SECRET)
    assert not example["is_genuine"](headers, body.replace(b"1000", b"9000"), SECRET)
    assert not example["is_genuine"](headers, body, "another secret")
    assert not waiting(store)


@pytest.mark.parametrize("status", [500, 404, 307])
def test_a_failure_is_tried_again_after_a_growing_pause_by_any_process(store, status):
    decide(store, "one")
    with receiver(status) as hook:
        for attempts, seconds in ((1, 2), (2, 4), (3, 8)):
            make_due(store)
            before = now()
            deliver(store, hook)
            (left,) = waiting(store)
            assert (left.attempts, len(hook.requests)) == (attempts, attempts)
            assert (left.due_at - now()).total_seconds() <= 1.25 * seconds
            assert (left.due_at - before).total_seconds() >= 0.75 * seconds
        deliver(store, hook)
        assert len(hook.requests) == 3

        hook.status = 204
        make_due(store)
        with closing(Store(StoreSettings(home=store.home))) as restarted:
            deliver(restarted, hook)

    assert len(hook.requests) == 4
    assert not waiting(store)


def test_a_silent_address_costs_one_timeout_however_many_results_wait(store, monkeypatch):
    monkeypatch.setattr(webhook.delivery, "_TIMEOUT_SECONDS", 0.2)
    decide(store, "one", "two", "three")
    with receiver(SILENCE) as hook:
        assert deliver(store, hook) is False
    assert [one.attempts for one in waiting(store)] == [1, 0, 0]


def test_a_rejected_report_does_not_hold_up_the_rest_and_is_given_up_in_the_end(store, caplog):
    decide(store, "Овсянникова", "two")
    make_due(store, attempts=79)
    with receiver(400) as hook:
        deliver(store, hook)

    assert (len(hook.reports), waiting(store)) == (2, [])
    with store.reading() as session:
        assert audit.trail(session, claims.find(session, "two").key)[-1].what == "webhook_abandoned"
    assert "gave up" in caplog.text
    assert "Овсянникова" not in caplog.text


def test_senders_at_once_report_each_result_once(any_store):
    ids = [f"claim-{number:02}" for number in range(20)]
    decide(any_store, *ids)
    with receiver() as hook, ThreadPoolExecutor(3) as threads:
        list(threads.map(lambda _: deliver(any_store, hook), range(3)))
    assert sorted(report["claim"] for report in hook.reports) == ids


def test_the_standard_library_accepts_either_of_two_secrets_and_no_other(store):
    following, other = (f"whsec_{base64.b64encode(bytes([byte] * 32)).decode()}" for byte in (1, 2))
    decide(store, "Дело/1")
    with receiver() as hook:
        deliver(store, hook, webhook_next_secret=following)

    ((headers, body),) = hook.requests
    assert Webhook(SECRET.encode()).verify(body, dict(headers))["claim"] == "Дело/1"
    assert Webhook(following).verify(body, dict(headers))["claim"] == "Дело/1"
    with pytest.raises(WebhookVerificationError):
        Webhook(other).verify(body, dict(headers))


def test_reports_that_failed_together_come_back_apart(store):
    decide(store, *map(str, range(10)))
    make_due(store, attempts=20)
    with receiver(500) as hook:
        deliver(store, hook)
    due = [one.due_at for one in waiting(store)]
    assert max(due) - min(due) > timedelta(minutes=2)


@pytest.mark.parametrize("written", ["seconds", "date"])
def test_a_receiver_that_asks_for_a_pause_is_left_alone(store, written):
    decide(store, "one", "two")
    then = datetime.now(UTC) + timedelta(seconds=600)
    with receiver(429) as hook:
        hook.retry_after = "600" if written == "seconds" else format_datetime(then, usegmt=True)
        assert deliver(store, hook) is False
    assert len(hook.requests) == 1
    assert [500 < (one.due_at - now()).total_seconds() <= 600 for one in waiting(store)] == [True, True]


def test_a_report_is_sent_again_by_its_number_with_the_same_id_and_body(store):
    decide(store, "one", "two")
    with receiver() as hook:
        deliver(store, hook)
        settings = {"HOME": str(store.home), "WEBHOOK_URL": hook.url, "WEBHOOK_SECRET": SECRET}
        runner = CliRunner(env={f"CLAIM_INTAKE_{name}": value for name, value in settings.items()})
        listed = json.loads(runner.invoke(webhooks.app, ["list", "two", "--json"]).stdout)
        assert runner.invoke(webhooks.app, ["resend", str(listed["number"])]).exit_code == 0
        assert runner.invoke(webhooks.app, ["resend", "99"]).exit_code == 2

    one, two, again = ((headers["webhook-id"], body) for headers, body in hook.requests)
    assert (listed["state"], again) == ("delivered", two)
    assert one[0] != two[0]
