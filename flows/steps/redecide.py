"""Applies today's rules to stored facts. Nothing is read again, and closed claims are left alone."""

from collections.abc import Iterator
from dataclasses import dataclass

from sqlalchemy import select

from flows.steps.intake import Intake
from rules.model.errors import InputError
from rules.model.evidence import Reading
from rules.model.result import Result
from store import results
from store.errors import Conflict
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
        inputs = intake.inputs(key)
        with intake.store.reading() as session:
            claim = session.get_one(Claim, key)
            before = results.latest(session, claim)
        # A claim that changed meanwhile gets today's rules from whoever changed it.
        if before is None or claim.closed_at or claim.status != "done" or claim.revision != inputs.revision:
            continue
        try:
            intake.catalog.check(inputs.manifest, claim.id)
        except InputError as error:
            yield error
            continue
        after = intake.apply_rules(inputs, Reading(documents=before.documents, problems=before.problems), before.llm)
        if apply:
            try:
                intake.save(key, inputs, after)
            except Conflict:
                continue
        yield Redecided(before, after)


def _answer(result: Result) -> object:
    return result.outcome, result.amount, result.payees, [missing.any_of for missing in result.missing]
