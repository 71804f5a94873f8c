"""PostgreSQL, S3, a standing Prefect server and two workers, each process with a data folder of its own."""

import shutil
from contextlib import ExitStack

import httpx2
from sqlalchemy import select

from store.tables.claims import Claim, ResultVersion
from tests import services
from tests.commands import COMMAND, DEMO, Installation, answers, by_claim


def test_a_claim_is_decided_though_one_worker_dies_and_another_is_stopped(tmp_path, inbox, new_database, prefect_url):
    expected = {"paid": ("pay", "49500.00")}
    shutil.copytree(DEMO / "paid", inbox / "paid")
    with ExitStack() as running:
        settings = {
            **running.enter_context(services.s3_bucket(tmp_path)),
            "CLAIM_INTAKE_DATABASE_URL": new_database(),
            "CLAIM_INTAKE_WORK_POOL": "claims",
            "CLAIM_INTAKE_LEASE_SECONDS": "4",
            "PREFECT_API_URL": prefect_url,
        }
        dispatcher = Installation(tmp_path / "dispatcher", **settings)
        workers = {}
        for name in ("first", "second"):
            environment = Installation(tmp_path / name, **settings).environment
            command = [COMMAND, "worker", "--limit", "1"]
            workers[name] = running.enter_context(
                services.background(command, tmp_path / f"{name}.log", env=environment)
            )
            running.callback(lambda worker=workers[name]: services.kill_with_children(worker))
        batch = dispatcher.start("batch", inbox, "--json")
        running.callback(batch.kill)

        def listed_workers():
            return httpx2.post(f"{prefect_url}/work_pools/claims/workers/filter", json={}, trust_env=False).json()

        def worker_reading_the_scans():
            with dispatcher.session() as session:
                holder = session.scalar(select(Claim.holder).filter_by(id="paid", status="processing"))
            return holder and next((name for name in workers if (tmp_path / name / "holders" / holder).exists()), None)

        dead = services.wait_until(worker_reading_the_scans, "a worker to take the scanned claim")
        services.kill_with_children(workers[dead])
        (alive,) = workers.keys() - {dead}
        services.wait_until(lambda: worker_reading_the_scans() == alive, "the other worker")
        listed = len(listed_workers())
        workers[alive].terminate()
        output, errors = batch.communicate(timeout=services.PATIENCE_SECONDS)
        assert workers[alive].wait(services.PATIENCE_SECONDS) == 0
        assert len(listed_workers()) == listed - 1

    assert batch.returncode == 0, errors
    assert answers(by_claim(output)) == expected
    with dispatcher.session() as session:
        assert len(session.scalars(select(ResultVersion)).all()) == 1
    assert not list(tmp_path.glob("*/originals"))

    only_ours = {"work_pools": {"name": {"any_": ["claims"]}}}
    runs = httpx2.post(f"{prefect_url}/flow_runs/filter", json=only_ours, trust_env=False).json()
    assert [run["state_type"] for run in runs].count("CRASHED") == 1
    assert all(isinstance(key, int) for run in runs for key in run["parameters"]["claims"])
    queues = httpx2.post(f"{prefect_url}/work_pools/claims/queues/filter", json={}, trust_env=False).json()
    assert [queue["name"] for queue in sorted(queues, key=lambda queue: queue["priority"])][:2] == ["uploads", "batch"]
    for name in workers:
        assert "Бондаренко" not in (tmp_path / f"{name}.log").read_text()
