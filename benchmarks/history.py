"""Times what history adds to a decision with many claims stored: python -m benchmarks.history [--claims N]

One claim is really read, decided and paid, and then comes again under more ids: each copy meets its payment, and every
paper of the others. The rest of the store is that claim's rows, marks and entry with other hashes, and no results.
"""

import argparse
import statistics
import sys
import tempfile
import time
from contextlib import closing
from pathlib import Path

from sqlalchemy import func, select, text

from fixtures.quick import digital_claim
from flows.jobs.folder_job import FolderJob
from flows.jobs.folders import look_at
from flows.settings import FlowSettings
from flows.steps.imprints import imprints_of
from flows.steps.intake import Intake
from flows.steps.sign_off import sign_off
from rules.deciding.engine import decide
from rules.model.evidence import Reading
from store import claims, history
from store.database import Store
from store.matching import marks
from store.settings import StoreSettings
from store.tables.claims import Claim
from store.tables.ledger import LedgerEntry, SignOff
from store.tables.marks import StoredMark

_TARGET_MS = 50
_COPIES = 5
_REPEATS = 40
_BATCH = 20_000
# Above the keys that the real claims take.
_FIRST_KEY = 1000


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--claims", type=int, default=100_000)
    count = parser.parse_args().claims
    with (
        tempfile.TemporaryDirectory() as scratch,
        closing(Store(StoreSettings(home=Path(scratch, "home"), database_url=None, originals_url=None))) as store,
        Intake(store, FlowSettings(webhook_url=None, approval_limit=None)) as intake,
    ):
        paid = _take_in(intake, Path(scratch, "paid"))
        sign_off(intake, paid, 1, "benchmark")
        stored = _multiply(store, count)
        copies = [_take_in(intake, Path(scratch, f"copy-{number}")) for number in range(_COPIES)]
        times = _added_ms(intake, copies[-1])
    median = statistics.median(times)
    print(
        f"{count} claims, {stored} marks: history adds {median:.1f} ms to a decision, and {max(times):.1f} ms at worst"
    )
    print(f"The target is under {_TARGET_MS} ms")
    sys.exit(median >= _TARGET_MS)


def _take_in(intake: Intake, folder: Path) -> int:
    digital_claim(folder, "pay", seed=1)
    key = FolderJob(intake, print).take_in(look_at(folder)).key
    intake.decide(key)
    return key


def _multiply(store: Store, count: int) -> int:
    """Says how many marks there then are."""
    random_digest = "lower(hex(randomblob(16)))"
    renumbered = {
        Claim: {"key": "n", "id": "n"},
        SignOff: {"key": "n", "claim_key": "n"},
        LedgerEntry: {"key": "n", "sign_off_key": "n"},
        StoredMark: {"key": "NULL", "claim_key": "n", "sign_off_key": "sign_off_key * n", "digest": random_digest},
    }
    for first in range(_FIRST_KEY, _FIRST_KEY + count, _BATCH):
        last = min(first + _BATCH, _FIRST_KEY + count) - 1
        numbers = f"WITH RECURSIVE numbers(n) AS (SELECT {first} UNION ALL SELECT n + 1 FROM numbers WHERE n < {last})"
        with store.writing() as session:
            for table, new in renumbered.items():
                name, columns = table.__tablename__, table.__table__.c.keys()
                values = ", ".join(new.get(column, column) for column in columns)
                original = f"SELECT * FROM {name} WHERE {'claim_key' if table is StoredMark else 'key'} = 1"
                copies = f"SELECT {values} FROM numbers, ({original})"
                session.execute(text(f"{numbers} INSERT INTO {name} ({', '.join(columns)}) {copies}"))
    with store.reading() as session:
        return session.scalar(select(func.count()).select_from(StoredMark)) or 0


def _added_ms(intake: Intake, key: int) -> list[float]:
    """Taking the imprints, leaving the marks, fetching the history and deciding with it, less deciding without."""
    result, pages = intake.decide(key), intake.pages_of(intake.inputs(key)).pages
    reading, times = Reading(documents=result.documents), []
    for _ in range(_REPEATS):
        with intake.store.writing() as session:
            claim = claims.lock(session, key)
            manifest = claims.manifest_of(claim)
            marks.leave(session, key, manifest, [], {})
            session.flush()
            began = time.perf_counter()
            decide(manifest, reading, intake.catalog)
            alone = time.perf_counter()
            marks.leave(session, key, manifest, reading.documents, imprints_of(reading.documents, pages))
            known = history.of_claim(session, claim, manifest, reading.documents)
            decide(manifest, reading, intake.catalog, history=known)
            times.append(1000 * (time.perf_counter() - alone - (alone - began)))
        if not (known.payments and known.matches):
            sys.exit("The copy met no history, so there is nothing to time.")
    return times


if __name__ == "__main__":
    main()
