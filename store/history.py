"""Gathers what the store knows beyond one claim's papers, as the value that the rules take."""

from collections.abc import Sequence
from decimal import Decimal
from typing import Any

from sqlalchemy import select
from sqlalchemy.orm import Session

from rules.model.evidence import Document
from rules.model.history import History, SignedPayment
from rules.model.manifest import Manifest, Policy
from rules.model.matches import Reversal
from rules.model.result import Coverage, Payee
from store import claims, clock
from store.ledger import entries
from store.ledger.entries import Entry
from store.matching import matches
from store.matching.subject import Hasher, PolicyIdentity, Subject, subject_of
from store.tables.claims import Claim, ResultVersion
from store.tables.ledger import LIVE, STANDING, LedgerEntry, SignOff
from store.tables.marks import StoredMark


def of_claim(session: Session, claim: Claim, manifest: Manifest, documents: Sequence[Document]) -> History:
    """Its matches go by the marks that the claim left when it was last read."""
    subject, own = subject_of(Hasher(session), manifest, documents), entries.of_claim(session, claim.key)
    last_payment = max((entry.number for entry in own if not entry.reverses), default=0)
    return History(
        payments=[_payment(session, sign_off) for sign_off in _on_policy(session, claim.key, subject, manifest.policy)],
        matches=matches.find(session, claim.key, subject),
        reversals=[
            Reversal(entry=entry.reverses, amount=-entry.amount, why=entry.why or "")
            for entry in own
            if entry.reverses and entry.number > last_payment
        ],
        arrivals=claims.arrivals(claim, claims.files_of(session, claim.key)),
        today=clock.today(),
    )


def _on_policy(session: Session, key: int, subject: Subject, policy: Policy | None) -> list[SignOff]:
    """A claim's own payments count even if its manifest has named another policy since."""
    insureds = select(StoredMark.sign_off_key).where(StoredMark.digest.in_(subject.insured))
    candidates = SignOff.key.in_(insureds.union(select(SignOff.key).filter_by(claim_key=key)))
    found = session.scalars(select(SignOff).where(candidates, STANDING).order_by(SignOff.key))
    return [one for one in found if one.claim_key == key or _is_on(one, subject.policy, policy)]


def _is_on(sign_off: SignOff, identity: PolicyIdentity, policy: Policy | None) -> bool:
    """A policy renewed under its old number has a new sum, and the last term's events are not its own."""
    paid_on, event = PolicyIdentity(**sign_off.policy), Coverage(**sign_off.covers).event_date
    other_term = policy and event and paid_on.start != identity.start and not policy.start <= event <= policy.end
    return paid_on.is_same(identity) and not other_term


def _payment(session: Session, sign_off: SignOff) -> SignedPayment:
    live = entries.listed(session, LedgerEntry.sign_off_key == sign_off.key, LIVE)
    signed = select(ResultVersion.result).filter_by(claim_key=sign_off.claim_key, version=sign_off.version)
    result = session.scalar(signed) or {}
    return SignedPayment(
        claim=live[0].claim,
        risk=sign_off.risk or "",
        amount=sum((entry.amount for entry in live), Decimal(0)),
        paid_on=sign_off.signed_on,
        covers=Coverage(**sign_off.covers),
        payees=[_payee(entry, result.get("payees", [])) for entry in live],
        documents=result.get("documents", []),
    )


def _payee(entry: Entry, as_signed: list[dict[str, Any]]) -> Payee:
    entered = {
        "role": entry.role,
        "name": entry.payee,
        "account": entry.account,
        "bik": entry.bik,
        "share": entry.share,
    }
    # Only the result says whose money a parent's account was given.
    signed = next((payee for payee in as_signed if entered.items() <= payee.items()), {})
    return Payee.model_validate(signed | entered | {"amount": entry.amount})
