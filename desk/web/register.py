"""The register's policies that a handler may pick for a claim whose manifest has none."""

from desk.web.access import Visit
from desk.web.snapshot import Snapshot
from flows.steps import register
from store.tables.policies import RegisteredPolicy


def panel(visit: Visit, snapshot: Snapshot) -> list[RegisteredPolicy]:
    """Without the one in use."""
    if snapshot.manifest.policy or snapshot.result is None or snapshot.claim.closed_at or not visit.may("handler"):
        return []
    in_use = snapshot.policy.number if snapshot.policy else None
    with visit.store.reading() as session:
        return [one for one in register.candidates(session, snapshot.result.documents) if one.number != in_use]
