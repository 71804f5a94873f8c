"""Applies the rules to a claim together with its history, inside the transaction that stores the answer.

Whoever stores an answer holds the ledger first, so no payment can land between the look at history and the result.
"""

from collections.abc import Mapping
from dataclasses import dataclass

from sqlalchemy.orm import Session

from flows.settings import FlowSettings
from flows.steps import register
from flows.steps.corrections import replay
from rules.deciding.engine import decide
from rules.loading.catalog import Catalog
from rules.model.evidence import Reading
from rules.model.manifest import Manifest
from rules.model.result import ModelUse, Reason, Result
from store import actions, claims, history, results
from store.ledger import signing
from store.matching import marks
from store.matching.marks import Imprint
from store.tables.claims import Claim

_MODEL_UNAVAILABLE = Reason(
    code="model_unavailable",
    key="model_unavailable",
    effect="note",
    clause=None,
    text="Языковая модель была недоступна: решение принято по тому, что удалось прочитать без неё.",
    text_en="The language model was unavailable: the claim was decided from what could be read without it.",
)


@dataclass(frozen=True)
class Decided:
    manifest: Manifest
    """With its policy from the register, where it has none of its own."""
    result: Result


@dataclass(frozen=True)
class Decider:
    catalog: Catalog
    settings: FlowSettings

    def from_reading(
        self, session: Session, claim: Claim, reading: Reading, imprints: Mapping[int, Imprint], use: ModelUse | None
    ) -> Decided:
        """Also leaves the marks by which other claims find this one."""
        claims.note_unopened(session, claim, {problem.file for problem in reading.problems if problem.page is None})
        return self._decide(session, claim, reading, use, imprints)

    def from_result(self, session: Session, claim: Claim, before: Result) -> Decided:
        """From the facts of an earlier result. Nothing is read or written."""
        reading = Reading(documents=before.documents, problems=before.problems)
        decided = self._decide(session, claim, reading, before.llm)
        decided.result.reader = before.reader
        return decided

    def save(self, session: Session, claim: Claim, decided: Decided) -> None:
        if claim.closed_at and claim.status == "done":
            return
        if decided.result.settled:
            signing.let_payment_stand(session, claim)
            return
        announce = self.settings.announces("result")
        results.save(session, claim.key, claim.revision, decided.manifest, decided.result, announce=announce)

    def _decide(
        self,
        session: Session,
        claim: Claim,
        reading: Reading,
        use: ModelUse | None,
        imprints: Mapping[int, Imprint] | None = None,
    ) -> Decided:
        manifest, policy_version = register.complete(session, claim.key, claims.manifest_of(claim), reading)
        if imprints is not None:
            marks.leave(session, claim.key, manifest, reading.documents, imprints)
        handling = replay(action for _, action in actions.in_force(session, claim.key)).handling
        known = history.of_claim(session, claim, manifest, reading.documents)
        result = decide(manifest, reading, self.catalog, handling, known)
        result.llm, result.policy_version = use, policy_version
        if use and not use.available:
            result.reasons.append(_MODEL_UNAVAILABLE)
        return Decided(manifest, result)
