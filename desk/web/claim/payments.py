"""What the ledger says of a claim: the signatures that it needs, what was paid, and a check that waits."""

from dataclasses import dataclass
from datetime import date

from desk.web.access import Visit
from desk.web.snapshot import Snapshot
from rules.deciding.deadlines import once_signed
from rules.model.result import Deadlines
from store.ledger import entries, signing, spot_checks


@dataclass(frozen=True)
class LedgerState:
    needs: signing.Needs
    entries: list[entries.Entry]
    awaits_spot_check: bool
    deadlines: Deadlines
    """Once the result is signed, some count from that day."""


def ledger_state(visit: Visit, snapshot: Snapshot) -> LedgerState:
    claim = snapshot.claim
    with visit.store.reading() as session:
        signed = [one.signed_on for one in entries.sign_offs(session, claim.key) if one.version == claim.version]
        return LedgerState(
            signing.needs(session, claim, visit.intake.settings.approval_limit),
            entries.of_claim(session, claim.key),
            spot_checks.waiting(session, claim.key) is not None,
            _deadlines(visit, snapshot, max(signed, default=None)),
        )


def _deadlines(visit: Visit, snapshot: Snapshot, signed_on: date | None) -> Deadlines:
    if (result := snapshot.result) is None:
        return Deadlines()
    if signed_on and (product := visit.intake.catalog.products.get(result.product or "")):
        return once_signed(result, product, signed_on, snapshot.policy.terms if snapshot.policy else None)
    return result.deadlines
