"""Times the desk's pages over HTTP with many claims stored: python -m benchmarks.desk_pages [--claims N]

Four claims are really read and decided. The rest are their copies, each with its own name, dates, result and audit
trail, spread over two years. Nobody has closed any, so the queue is as long as it can be. It needs about 2 GB of disk.
"""

import argparse
import os
import re
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager
from datetime import timedelta
from pathlib import Path
from random import Random

import httpx2
from sqlalchemy import insert, literal, select
from sqlalchemy.orm import Session

from benchmarks.measuring import CLAIM_INTAKE, measure
from desk.web.access import SESSION_COOKIE
from fixtures.quick import digital_claim
from rules.model.result import Outcome
from store import claims, clock
from store.access import accounts, logins
from store.database import Store
from store.settings import StoreSettings
from store.tables.base import Base
from store.tables.claims import AuditEntry, Claim, File, ResultVersion

_TARGET_MS = 200
_REPEATS = 15
_SHARES: dict[Outcome, int] = {"pay": 55, "refuse": 12, "incomplete": 18, "review": 15}
_STEMS = "Иван Петр Сидор Кузнец Смирн Волк Орл Зайц Белоус Громы Лебед Ершик Новик Мороз Сокол Комар"
_ENDINGS = ("ов", "ин", "енко", "ский", "цев", "ович")
_BATCH = 10_000


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--claims", type=int, default=100_000)
    parser.add_argument("--home", type=Path, help="keep the store here, and reuse it if it exists")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        home = options.home or Path(scratch, "home")
        if not home.exists():
            _fill(home, Path(scratch), options.claims)
        with _served(home) as client:
            slowest = max(_time(client, title, path) for title, path in _pages(options.claims).items())
    print(f"{options.claims} claims; the slowest median is {slowest:.0f} ms, and the target is under {_TARGET_MS} ms")
    sys.exit(slowest >= _TARGET_MS)


def _pages(count: int) -> dict[str, str]:
    return {
        "queue": "/",
        "queue, last page": f"/?page={count}",
        "queue, filtered": "/?view=review&product=sogaz-accident&who=nobody&overdue=1",
        "search by name": "/?q=соколенко",
        "search by policy": f"/?q=НС-{count // 2:07}",
        "search in the queue": "/?view=work&q=соколенко",
        "claim": f"/claims/{count // 2}",
        "next claim": f"/claims/{count // 2}/next",
        "overview, 30 days": "/overview",
        "overview, all time": "/overview?days=0",
    }


def _time(client: httpx2.Client, title: str, path: str) -> float:
    times = []
    for _ in range(_REPEATS):
        started = time.perf_counter()
        client.get(path, follow_redirects=True).raise_for_status()
        times.append((time.perf_counter() - started) * 1000)
    median = statistics.median(times)
    print(f"{title:22} first {times[0]:5.0f} ms   median {median:5.0f} ms   worst {max(times):5.0f} ms")
    return median


def _fill(home: Path, scratch: Path, count: int) -> None:
    for seed, outcome in enumerate(_SHARES):
        digital_claim(scratch / outcome, outcome, seed=seed)
    measure([CLAIM_INTAKE, "run", *(scratch / outcome for outcome in _SHARES)], CLAIM_INTAKE_HOME=str(home))
    random = Random(0)
    with closing(Store(StoreSettings(home=home))) as store, store.writing() as session:
        accounts.create(session, "benchmark", "admin", accounts.hash_password(accounts.random_password()), "benchmark")
        models = [claims.find(session, outcome) for outcome in _SHARES]
        for first in range(len(models) + 1, count + 1, _BATCH):
            keys = range(first, min(first + _BATCH, count + 1))
            chosen = random.choices(models, list(_SHARES.values()), k=len(keys))
            copies = [_copy(model, key, count, random) for model, key in zip(chosen, keys, strict=True)]
            session.execute(insert(Claim), copies)
        for model in models:
            for table in (File, ResultVersion, AuditEntry):
                _copy_rows(session, table, model, len(models))


def _copy(model: Claim, key: int, count: int, random: Random) -> dict[str, object]:
    arrived = clock.today() - timedelta(730 * (count - key) // count)
    surname = random.choice(_STEMS.split()) + random.choice(_ENDINGS)
    name, number = f"{surname} {str(model.insured).partition(' ')[2]}", f"НС-{key:07}"
    return {column.name: getattr(model, column.name) for column in Claim.__table__.columns} | {
        "key": key,
        "id": f"claim-{key}",
        "created_on": arrived,
        "deadline": arrived + timedelta(random.randint(14, 42)),
        "insured": name,
        "policy_number": number,
        "search_text": claims.searchable(f"claim-{key} {number} {name}"),
    }


def _copy_rows(session: Session, table: type[Base], model: Claim, models: int) -> None:
    """Gives each copy of `model` the model's rows of `table`."""
    columns = [column for column in table.__table__.columns if column.name not in ("key", "claim_key")]
    rows = select(Claim.key, *columns).join(table, table.__table__.c.claim_key == literal(model.key))
    rows = rows.where(Claim.outcome == model.outcome, Claim.key > models)
    session.execute(insert(table).from_select(["claim_key", *(column.name for column in columns)], rows))


@contextmanager
def _served(home: Path) -> Iterator[httpx2.Client]:
    with closing(Store(StoreSettings(home=home))) as store, store.writing() as session:
        cookies = {SESSION_COOKIE: logins.begin(session, "benchmark", timedelta(hours=1), "")}
    environment = {**os.environ, "CLAIM_INTAKE_HOME": str(home)}
    command = [str(CLAIM_INTAKE), "serve", "--port", "0"]
    with subprocess.Popen(
        command, env=environment, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True
    ) as server:
        try:
            url = next(found[0] for line in server.stdout or () if (found := re.search(r"http://\S+", line)))
            with httpx2.Client(base_url=url, cookies=cookies, trust_env=False, timeout=60) as client:
                while not client.get("/healthz").json()["ready"]:
                    time.sleep(0.5)
                yield client
        finally:
            server.terminate()


if __name__ == "__main__":
    main()
