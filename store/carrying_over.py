"""Brings a store from before the ledger into it: approvals become entries, and claims get their marks."""

from decimal import Decimal

from sqlalchemy import select
from sqlalchemy.orm import Session

from rules.model.manifest import Manifest
from rules.model.result import Payee, Result
from store import results
from store.ledger import signing
from store.matching import marks
from store.tables.claims import AuditEntry, Claim


def carry_over(session: Session) -> None:
    for key, version in session.execute(select(Claim.key, Claim.version).where(Claim.version > 0).order_by(Claim.key)):
        manifest, result = results.version_of(session, key, version)
        marks.leave(session, key, manifest, result.documents, {})
    # From the audit trail, because a late file cleared the claim's own record of an approval whose money had gone.
    approvals = select(AuditEntry).where(AuditEntry.what.in_(("payment_approved", "refusal_confirmed")))
    paid: dict[int | None, list[Payee]] = {}
    for approval in session.scalars(approvals.order_by(AuditEntry.key)).all():
        claim, version = session.get_one(Claim, approval.claim_key), approval.details["version"]
        manifest, result = results.version_of(session, claim.key, version)
        earlier = paid.setdefault(claim.key, [])
        result.payees = _further(manifest, result, earlier)
        earlier += result.payees
        if result.payees and claim.version == version and not claim.closed_at:
            claim.closed_at, claim.closed_by = approval.at, approval.actor
        closes = claim.version == version and claim.closed_by == approval.actor
        if result.payees or (closes and result.outcome == "refuse"):
            at = claim.closed_at if closes and claim.closed_at else approval.at
            signing.enter(session, claim.key, version, manifest, result, (None, approval.actor), at, sent_before=True)
    session.flush()


def _further(manifest: Manifest, result: Result, earlier: list[Payee]) -> list[Payee]:
    """A claim's second approval was for its whole amount again, unless `paid_before` had been told of the first."""
    recorded = {payment.amount for payment in manifest.policy.paid_before} if manifest.policy else set()
    total = sum(payee.amount for payee in earlier)
    unrecorded = [] if total in recorded else [payee for payee in earlier if payee.amount not in recorded]
    further = []
    for payee in result.payees:
        amount = payee.amount - sum((one.amount for one in unrecorded if one.role == payee.role), Decimal(0))
        if amount > 0:
            particulars = _particulars(result) if payee.role == "claimant" else {}
            further.append(payee.model_copy(update={"amount": amount, **particulars}))
    return further


def _particulars(result: Result) -> dict[str, object]:
    for document in result.documents:
        sure = {name: fact.value for name, fact in document.facts.items() if fact.sure}
        if "account" in sure:
            return {"name": sure.get("person"), "account": sure["account"], "bik": sure.get("bik")}
    return {}
