"""What the ledger says of a claim: the signatures that it needs, what was paid, and a check that waits."""

from dataclasses import dataclass

from desk.web.access import Visit
from store.ledger import entries, signing, spot_checks
from store.tables.claims import Claim


@dataclass(frozen=True)
class LedgerState:
    needs: signing.Needs
    entries: list[entries.Entry]
    awaits_spot_check: bool


def ledger_state(visit: Visit, claim: Claim) -> LedgerState:
    with visit.store.reading() as session:
        return LedgerState(
            signing.needs(session, claim, visit.intake.settings.approval_limit),
            entries.of_claim(session, claim.key),
            spot_checks.waiting(session, claim.key) is not None,
        )
