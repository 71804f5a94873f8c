"""Trains the reader on a store's claims, and puts the new model in force unless it reads worse."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from sqlalchemy import or_, select

from extractors.language.spelling import fold
from extractors.learning.model import shipped_model
from extractors.training.lessons import CheckedPaper, Lesson, Standing, standing
from extractors.training.refitting import refit
from flows.steps.corrections import Corrections, target_of
from flows.steps.intake import Intake
from rules.model.evidence import Document
from rules.model.result import Result
from store import results
from store.database import Store
from store.tables.claims import Claim
from store.work import reader_models

HELD_BACK = 4
"""Every fourth claim of the store is only ever tested on, so no model has seen it."""
_MOST_CLAIMS = 400


@dataclass(frozen=True)
class Trial:
    model: str
    standing: Standing


@dataclass(frozen=True)
class Training:
    trained_on: int
    tested_on: int
    before: Trial
    after: Trial

    @property
    def is_worse(self) -> bool:
        return self.after.standing.is_worse_than(self.before.standing)


def train(intake: Intake, actor: str, *, keep: bool = True) -> Training | None:
    """None when there is no checked claim to learn from, or none to test on."""
    keys, current = _checked_claims(intake.store), intake.model.now()
    tests = list(_lessons(intake, [key for key in keys if key % HELD_BACK == 0]))
    lessons = list(_lessons(intake, [key for key in keys if key % HELD_BACK]))
    if not (tests and lessons):
        return None
    model = refit(lessons, current)
    before, after = (Trial(one.name, standing(one, tests)) for one in (current, model))
    training = Training(len(lessons), len(tests), before, after)
    if keep and not training.is_worse and model.name != current.name:
        with intake.store.writing() as session:
            reader_models.add(session, model.name, shipped_model().name, model.learners, actor)
    return training


def roll_back(store: Store, actor: str) -> tuple[str, str] | None:
    """The names of the model withdrawn and of the one in force now. None when the shipped model was in force."""
    shipped = shipped_model().name
    with store.writing() as session:
        if (latest := reader_models.in_force(session, shipped)) is None:
            return None
        reader_models.withdraw(session, latest, actor)
        session.flush()
        earlier = reader_models.in_force(session, shipped)
        return latest.name, earlier.name if earlier else shipped


def _checked_claims(store: Store) -> Sequence[int]:
    """Corrected claims before those merely signed off, and the latest first."""
    checked = select(Claim.key).filter_by(status="done").where(or_(Claim.handled, Claim.closed_at.is_not(None)))
    with store.reading() as session:
        return sorted(session.scalars(checked.order_by(Claim.handled.desc(), Claim.key.desc()).limit(_MOST_CLAIMS)))


def _lessons(intake: Intake, keys: Sequence[int]) -> Iterator[Lesson]:
    for key in keys:
        with intake.store.reading() as session:
            claim = session.get_one(Claim, key)
            result = results.latest(session, claim)
        if result is None or claim.revision != (inputs := intake.inputs(key)).revision:
            continue
        signed = claim.closed_at is not None
        papers = [paper for one in result.documents if (paper := _checked(one, result, inputs.corrections, signed))]
        if papers:
            insured = inputs.manifest.policy.insured.name if inputs.manifest.policy else None
            yield Lesson(f"claim of {fold(claim.insured or str(key))}", insured, intake.pages_of(inputs).pages, papers)


def _checked(document: Document, result: Result, corrections: Corrections, signed: bool) -> CheckedPaper | None:
    """What the reader was unsure of and nobody confirmed teaches nothing. Nor does a scan of two papers."""
    if any(other is not document and set(other.pages) & set(document.pages) for other in result.documents):
        return None
    names = {one.fact for one in corrections.facts if target_of(one, result.documents) is document}
    stated = {name: fact.value if (fact := document.facts.get(name)) else None for name in sorted(names)}
    placed = any(page in corrections.edits for page in document.pages)
    if not (stated or document.by == "handler" or (document.sure and (placed or signed))):
        return None
    sure = {name: fact.value for name, fact in document.facts.items() if fact.sure and name not in stated}
    return CheckedPaper(document.kind, document.pages, stated, sure if signed else {})
