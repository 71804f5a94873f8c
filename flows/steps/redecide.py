"""Applies today's rules and history to stored facts. Nothing is read again, and closed claims are left alone."""

from collections.abc import Iterator
from dataclasses import dataclass

from sqlalchemy import select

from flows.steps.intake import Intake
from rules.model.errors import InputError
from rules.model.result import Result
from store import claims, results
from store.ledger import entries
from store.tables.claims import Claim


@dataclass(frozen=True)
class Redecided:
    before: Result
    after: Result

    @property
    def changed(self) -> bool:
        return _answer(self.before) != _answer(self.after)


def redecide(intake: Intake, *, apply: bool, product: str | None = None) -> Iterator[Redecided | InputError]:
    """An InputError stands for a claim whose manifest today's products no longer accept."""
    still_open = select(Claim.key).filter_by(status="done", closed_at=None).order_by(Claim.key)
    with intake.store.reading() as session:
        keys = session.scalars(still_open.filter_by(product=product) if product else still_open).all()
    for key in keys:
        try:
            if redecided := _redecide(intake, key, apply):
                yield redecided
        except InputError as error:
            yield error


def _redecide(intake: Intake, key: int, apply: bool) -> Redecided | None:
    with intake.store.writing() if apply else intake.store.reading() as session:
        if apply:
            entries.hold(session)
        claim = claims.lock(session, key) if apply else session.get_one(Claim, key)
        before = results.latest(session, claim)
        # A claim that changed meanwhile gets today's rules from whoever changed it.
        if before is None or claim.closed_at or claim.status != "done":
            return None
        intake.catalog.check(claims.manifest_of(claim), claim.id)
        decided = intake.decider.from_result(session, claim, before)
        if apply:
            intake.decider.save(session, claim, decided)
        return Redecided(before, decided.result)


def _answer(result: Result) -> object:
    shares = [(payee.role, payee.amount) for payee in result.payees]
    return result.outcome, result.amount, shares, [missing.any_of for missing in result.missing]
