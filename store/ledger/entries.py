"""The ledger's entries: written once at a sign-off, and undone only by another entry."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from decimal import Decimal

from sqlalchemy import ColumnElement, func, select
from sqlalchemy.orm import Session

from rules.model.result import Payee
from store import audit, claims
from store.errors import Conflict
from store.tables.claims import Claim
from store.tables.ledger import REVERSED, STANDING, EntryParticulars, LedgerEntry, RegisterLine, SignOff

_POSTGRES_LOCK = 0x6C6564676572
_ENTRIES = (
    select(
        LedgerEntry.key.label("number"),
        *(Claim.id.label("claim"), (~claims.NOT_ERASED).label("erased")),
        *(SignOff.claim_key, SignOff.version, SignOff.product, SignOff.risk),
        *(LedgerEntry.role, LedgerEntry.amount, LedgerEntry.share, LedgerEntry.at),
        *(LedgerEntry.actor.label("signed_by"), SignOff.first_signed_by),
        *(LedgerEntry.reverses, REVERSED.label("reversed"), LedgerEntry.sent_before),
        RegisterLine.register_key.label("register"),
        EntryParticulars.policy_number.label("policy"),
        *(EntryParticulars.payee, EntryParticulars.account, EntryParticulars.bik, EntryParticulars.why),
    )
    .join_from(LedgerEntry, SignOff)
    .join(Claim, Claim.key == SignOff.claim_key)
    .outerjoin(EntryParticulars, EntryParticulars.entry_key == LedgerEntry.key)
    .outerjoin(RegisterLine, RegisterLine.entry_key == LedgerEntry.key)
)


@dataclass(frozen=True)
class Entry:
    number: int
    claim_key: int
    claim: str
    version: int
    product: str | None
    risk: str | None
    role: str
    amount: Decimal
    """Negative in a reversal."""
    share: str | None
    at: datetime
    signed_by: str
    first_signed_by: str | None
    reverses: int | None
    reversed: bool
    register: int | None
    sent_before: bool
    erased: bool
    # An erasure takes the rest away.
    policy: str | None
    payee: str | None
    account: str | None
    bik: str | None
    why: str | None


def hold(session: Session) -> None:
    """Keeps every other decision, sign-off and register waiting until the transaction ends. Take it before a claim.

    One lock for all, since claims on different policies meet through their files and accounts. SQLite has it anyway.
    """
    if session.get_bind().dialect.name == "postgresql":
        session.execute(select(func.pg_advisory_xact_lock(_POSTGRES_LOCK)))


def write(
    session: Session, sign_off: SignOff, payee: Payee, policy_number: str | None, *, sent_before: bool = False
) -> None:
    entry = LedgerEntry(
        sign_off_key=sign_off.key,
        role=payee.role,
        amount=str(payee.amount),
        share=payee.share,
        actor=sign_off.signed_by,
        at=sign_off.at,
        sent_before=sent_before,
    )
    entry.particulars = EntryParticulars(
        claim_key=sign_off.claim_key,
        policy_number=policy_number,
        payee=payee.name,
        account=payee.account,
        bik=payee.bik,
    )
    session.add(entry)


def reverse(session: Session, number: int, actor: str, why: str) -> Entry:
    """Opens the claim again, and gives the entry that was undone. Raises LookupError, or Conflict if it is not live."""
    found = listed(session, LedgerEntry.key == number)
    if not found:
        raise LookupError(number)
    [entry] = found
    if entry.reversed or entry.reverses:
        raise Conflict
    reversal = LedgerEntry(
        sign_off_key=session.get_one(LedgerEntry, number).sign_off_key,
        role=entry.role,
        amount=str(-entry.amount),
        actor=actor,
        reverses=number,
    )
    session.add(reversal)
    details: dict[str, object] = {"entry": number, "amount": str(entry.amount)}
    if not entry.erased:
        claim = claims.lock(session, entry.claim_key)
        claim.revision += 1
        claim.closed_at = claim.closed_by = None
        bank = {"payee": entry.payee, "account": entry.account, "bik": entry.bik}
        reversal.particulars = EntryParticulars(claim_key=claim.key, policy_number=entry.policy, why=why, **bank)
        details["why"] = why
    audit.record(session, actor, "payment_reversed", entry.claim_key, **details)
    return entry


def listed(session: Session, *where: ColumnElement[bool], limit: int | None = None) -> list[Entry]:
    """Oldest first."""
    rows = session.execute(_ENTRIES.where(*where).order_by(LedgerEntry.key).limit(limit))
    return [replace(Entry(**row._asdict()), amount=Decimal(row.amount)) for row in rows]


def of_claim(session: Session, claim_key: int) -> list[Entry]:
    return listed(session, SignOff.claim_key == claim_key)


def sign_offs(session: Session, claim_key: int) -> Sequence[SignOff]:
    """Those that stand, oldest first: payments not reversed, and the refusal on which the claim is closed."""
    confirmed = (SignOff.outcome == "refuse") & (SignOff.at == Claim.closed_at)
    standing = select(SignOff).join(Claim).where(SignOff.claim_key == claim_key, STANDING | confirmed)
    return session.scalars(standing.order_by(SignOff.key)).all()
