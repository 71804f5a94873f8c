"""The payments on a policy: those signed off here and those in the manifest, with one found in both counted once."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from itertools import accumulate

from rules.common.periods import Span
from rules.model.history import SignedPayment
from rules.model.lenient_fields import Group
from rules.model.manifest import EarlierPayment
from rules.model.result import Payee

_A_FEW_DAYS = 7


@dataclass(frozen=True, eq=False)
class Paid:
    risk: str
    amount: Decimal
    event_date: date | None
    days: int | None
    group: Group | None
    paid_on: date | None
    payees: Sequence[Payee] = ()
    signed: SignedPayment | None = None
    """None for one that only the manifest records."""
    may_be_ours: bool = False
    """The manifest records it for an event that was paid here too, but with another amount."""

    @property
    def claim(self) -> str | None:
        return self.signed.claim if self.signed else None

    @property
    def occurred_on(self) -> date | None:
        return (self.signed.covers.occurred_on if self.signed else None) or self.event_date

    @property
    def periods(self) -> list[Span]:
        return [Span(one.first, one.last) for one in self.signed.covers.periods] if self.signed else []


def total(payments: Iterable[Paid | Payee]) -> Decimal:
    return sum((payment.amount for payment in payments), Decimal("0.00"))


def close_together(day: date, other: date) -> bool:
    """Near enough to be one event under two dates."""
    return abs((day - other).days) <= _A_FEW_DAYS


def merged(recorded: Iterable[EarlierPayment], signed: Iterable[SignedPayment]) -> list[Paid]:
    """The manifest's own first, then ours in their order."""
    theirs, ours = list(map(_recorded, recorded)), list(map(_signed, signed))
    events: dict[tuple[str, date | None], list[Paid]] = defaultdict(list)
    for payment in ours:
        events[payment.risk, payment.event_date].append(payment)
    for payments in events.values():
        entries = [entry for entry in theirs if _may_be_for(entry, payments[0])]
        theirs = [entry for entry in theirs if entry not in entries] + _not_ours(entries, payments)
    return theirs + ours


def _recorded(entry: EarlierPayment) -> Paid:
    payees = [Payee(role="claimant", amount=entry.amount, name=entry.payee)] if entry.payee else []
    return Paid(entry.risk, entry.amount, entry.event_date, entry.days, entry.group, entry.paid_on, payees)


def _signed(payment: SignedPayment) -> Paid:
    covers = payment.covers
    what = covers.event_date, covers.days, covers.group
    return Paid(payment.risk, payment.amount, *what, payment.paid_on, payment.payees, payment)


def _may_be_for(entry: Paid, payment: Paid) -> bool:
    days = [day for day in (payment.event_date, payment.occurred_on) if day]
    if entry.event_date is None or not days:
        return entry.risk == payment.risk
    return entry.risk == payment.risk and any(close_together(entry.event_date, day) for day in days)


def _not_ours(entries: list[Paid], payments: list[Paid]) -> list[Paid]:
    """A policy system may record our payments for one event singly, by payee, or as a running total."""
    amounts = [payment.amount for payment in payments]
    # What the manifest held before we paid is not ours, though an instalment may be of the same size.
    spare = total(entries) - max(one.signed.covers.paid_elsewhere for one in payments if one.signed)
    pieces = Counter(amounts) + Counter(one.amount for paid in payments if paid.payees[1:] for one in paid.payees)
    twins = sum((Counter(entry.amount for entry in entries) & pieces).elements(), Decimal(0))
    twice = spare if spare in accumulate(amounts) else max(min(twins, spare, total(payments)), Decimal(0))
    unclear = twice < min(spare, total(payments))
    kept = []
    for entry in sorted(entries, key=lambda entry: (entry.amount not in pieces, -entries.index(entry))):
        taken = min(entry.amount, twice)
        twice -= taken
        if entry.amount > taken:
            kept.append(replace(entry, amount=entry.amount - taken, may_be_ours=unclear))
    return kept
