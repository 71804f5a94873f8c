"""Who must sign a result, and what their signatures write."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import datetime
from decimal import Decimal
from typing import Literal, TypeAlias

from sqlalchemy import select
from sqlalchemy.orm import Session

from rules.model.manifest import Manifest
from rules.model.result import Coverage, Result
from store import actions, audit, clock, results, tokens
from store.errors import Conflict
from store.ledger import entries
from store.matching.subject import Hasher, policy_number_of, subject_of
from store.statements import insert_if_absent
from store.tables.base import now
from store.tables.claims import AuditEntry, Claim
from store.tables.ledger import Signature, SignOff
from store.tables.marks import StoredMark

Cause: TypeAlias = Literal["amount_set", "account_changed", "above_limit"]

_BANK_FACTS = ("account", "bik", "creditor_account", "creditor_bik")
_POLICY_FIELDS: dict[str, Cause] = {
    "sum_insured": "amount_set",
    "terms": "amount_set",
    "paid_before": "amount_set",
    "creditor": "account_changed",
}
_REFUSALS = {
    "outdated": (
        "this version is no longer the right answer: read the claim again",
        "это решение устарело: откройте дело заново",
    ),
    "not_signable": (
        "only a payment or a refusal can be signed",
        "подписать можно только решение о выплате или отказе",
    ),
    "needs_second_person": (
        "the second signature must be of another person, who changed neither the amount nor the account",
        "вторую подпись ставит другой сотрудник, который не менял ни сумму, ни счёт",
    ),
}


class CannotSign(Conflict):
    def __init__(self, code: Literal["outdated", "not_signable", "needs_second_person"]) -> None:
        self.code = code
        self.cause, self.cause_ru = _REFUSALS[code]
        super().__init__(self.cause)


@dataclass
class Needs:
    """What the latest result still needs. Whoever changed the amount or the account is the first of its two people."""

    causes: list[Cause] = field(default_factory=list)
    changed_by: set[str] = field(default_factory=set)
    signed_by: list[str] = field(default_factory=list)
    makers: dict[str, set[str]] = field(default_factory=dict)
    """Who made each token. It stands for them, or they could countersign their own work."""

    def may_sign(self, actor: str) -> bool:
        return not self.signed_by or self.completed_by(actor)

    def completed_by(self, actor: str) -> bool:
        if not self._people(actor).isdisjoint(self.changed_by):
            return False
        return "above_limit" not in self.causes or any(self._are_two(first, actor) for first in self.signed_by)

    def _people(self, actor: str) -> set[str]:
        return {actor, *self.makers.get(actor, ())}

    def _are_two(self, first: str, second: str) -> bool:
        both_tokens = first.startswith(tokens.ACTOR_PREFIX) and second.startswith(tokens.ACTOR_PREFIX)
        return not both_tokens and self._people(first).isdisjoint(self._people(second))


def needs(session: Session, claim: Claim, approval_limit: Decimal | None) -> Needs:
    if claim.outcome != "pay":
        return Needs()
    changes = list(_changes(session, claim.key))
    found = Needs(list(dict.fromkeys(cause for cause, _ in changes)), {actor for _, actor in changes})
    if approval_limit is not None and Decimal(claim.amount or 0) > approval_limit:
        found.causes.append("above_limit")
    signers = select(Signature.actor).filter_by(claim_key=claim.key, version=claim.version).order_by(Signature.key)
    found.signed_by = list(session.scalars(signers))
    for token in tokens.listed(session):
        if token.created_by:
            found.makers.setdefault(tokens.ACTOR_PREFIX + token.name, set()).add(token.created_by)
    return found


def sign(
    session: Session, claim: Claim, manifest: Manifest, result: Result, actor: str, limit: Decimal | None = None
) -> SignOff | None:
    """Adds a signature to the latest version of a locked claim. None while it needs another. Raises CannotSign."""
    needed = needs(session, claim, limit)
    complete = needed.completed_by(actor)
    if not complete and actor in needed.signed_by:
        return None
    if not needed.may_sign(actor):
        raise CannotSign("needs_second_person")
    insert_if_absent(session, Signature, claim_key=claim.key, version=claim.version, actor=actor)
    # So that no page opened before this can save over it.
    claim.revision += 1
    claim.taken_by = None
    if not complete:
        claim.first_signed_by = actor
        audit.record(session, actor, "signed_first", claim.key, version=claim.version)
        return None
    first = next((one for one in needed.signed_by if one != actor), None)
    claim.closed_at, claim.closed_by, claim.first_signed_by = now(), actor, None
    what = "payment_approved" if result.outcome == "pay" else "refusal_confirmed"
    audit.record(session, actor, what, claim.key, version=claim.version)
    return enter(session, claim.key, claim.version, manifest, result, (first, actor), claim.closed_at)


def enter(
    session: Session,
    claim_key: int,
    version: int,
    manifest: Manifest,
    result: Result,
    signers: tuple[str | None, str],
    at: datetime,
    *,
    sent_before: bool = False,
) -> SignOff:
    """Writes a sign-off with an entry for each payee, and the marks by which later claims find it."""
    subject = subject_of(Hasher(session), manifest.model_copy(update={"product": result.product}), result.documents)
    sign_off = SignOff(
        claim_key=claim_key,
        version=version,
        outcome=result.outcome,
        at=at,
        signed_on=clock.local(at).date(),
        first_signed_by=signers[0],
        signed_by=signers[1],
        product=result.product,
        risk=result.risk,
        policy=subject.policy.model_dump(),
        covers=(result.covers or Coverage()).model_dump(mode="json", exclude_defaults=True),
    )
    session.add(sign_off)
    session.flush()
    if result.outcome == "pay":
        number = policy_number_of(manifest, result.documents)
        for payee in result.payees:
            if payee.amount:
                entries.write(session, sign_off, payee, number, sent_before=sent_before)
        for digest in subject.insured:
            session.add(StoredMark(claim_key=claim_key, sign_off_key=sign_off.key, digest=digest, details={}))
    return sign_off


def let_payment_stand(session: Session, claim: Claim) -> None:
    """Nothing more is owed, so the signed version is the claim's answer again, also after a question about it."""
    signed = entries.sign_offs(session, claim.key)[-1]
    claim.status, claim.error = "done", None
    claim.version, claim.closed_at, claim.closed_by = signed.version, signed.at, signed.signed_by
    claim.first_signed_by = claim.taken_by = None
    results.summarise(claim, *results.version_of(session, claim.key, signed.version))
    audit.record(session, audit.SYSTEM, "payment_stands", claim.key, version=signed.version)


def _changes(session: Session, key: int) -> Iterator[tuple[Cause, str]]:
    for event, action in actions.in_force(session, key):
        if isinstance(action, actions.FixAmount):
            yield "amount_set", event.actor
        elif isinstance(action, actions.SetFact) and _retypes_the_account(session, key, action):
            yield "account_changed", event.actor
    # The policy's form is another way to the same end.
    for edit in session.scalars(select(AuditEntry).filter_by(claim_key=key, what="manifest_changed")):
        stored = [edit.details.get(when, {}) for when in ("before", "after")]
        by_handler = edit.actor != audit.SYSTEM and not edit.actor.startswith(tokens.ACTOR_PREFIX)
        if by_handler and all(manifest.get("policy") for manifest in stored):
            before, after = (Manifest.model_validate(manifest).policy for manifest in stored)
            for name, cause in _POLICY_FIELDS.items():
                if getattr(before, name) != getattr(after, name):
                    yield cause, edit.actor


def _retypes_the_account(session: Session, key: int, action: actions.SetFact) -> bool:
    """To confirm what the reader found on a paper is no change."""
    if action.fact not in _BANK_FACTS or action.value is None:
        return False
    documents = (one for version in results.versions(session, key) for one in version.result["documents"])
    read = (fact for document in documents if (fact := document["facts"].get(action.fact)))
    return not any(fact["by"] != "handler" and fact["value"] == action.value for fact in read)
