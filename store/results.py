"""A claim's results, each kept as a version."""

from collections.abc import Sequence

from sqlalchemy import func, select
from sqlalchemy.orm import Session

from rules.model.manifest import Manifest
from rules.model.result import Result
from store import announcements, audit, claims
from store.tables.claims import Claim, ResultVersion


def save(session: Session, key: int, seen_revision: int, manifest: Manifest, result: Result, *, announce: bool) -> None:
    """Raises Conflict if the claim changed meanwhile. The same result again makes no new version."""
    claim = claims.lock(session, key, seen_revision)
    unchanged = claim.status == "done"
    claim.status, claim.error = "done", None
    if claim.closed_at and unchanged:
        return
    previous = latest(session, claim)
    if previous and not claim.closed_at and _substance(previous) == _substance(result):
        summarise(claim, manifest, result)
        return
    claims.lift_sign_off(session, claim)
    highest = session.scalar(select(func.max(ResultVersion.version)).filter_by(claim_key=key))
    claim.version, claim.first_signed_by = (highest or 0) + 1, None
    version = ResultVersion(
        claim_key=key,
        version=claim.version,
        manifest=manifest.model_dump(mode="json", by_alias=True, exclude_unset=True),
        result=result.model_dump(mode="json"),
    )
    session.add(version)
    summarise(claim, manifest, result)
    audit.record(
        session, audit.SYSTEM, "decided", key, version=claim.version, outcome=result.outcome, amount=claim.amount
    )
    if announce:
        announcements.add(session, key, "result", version=claim.version, outcome=claim.outcome, amount=claim.amount)


def latest(session: Session, claim: Claim) -> Result | None:
    stored = session.scalar(select(ResultVersion.result).filter_by(claim_key=claim.key, version=claim.version))
    return None if stored is None else Result.model_validate(stored)


def version_of(session: Session, claim_key: int, version: int) -> tuple[Manifest, Result]:
    stored = session.scalars(select(ResultVersion).filter_by(claim_key=claim_key, version=version)).one()
    return Manifest.model_validate(stored.manifest), Result.model_validate(stored.result)


def versions(session: Session, claim_key: int) -> Sequence[ResultVersion]:
    return session.scalars(select(ResultVersion).filter_by(claim_key=claim_key).order_by(ResultVersion.version)).all()


def summarise(claim: Claim, manifest: Manifest, result: Result) -> None:
    claim.outcome, claim.product, claim.risk = result.outcome, result.product, result.risk
    claim.amount = None if result.amount is None else str(result.amount)
    claim.deadline = result.deadlines.notify_missing_by or result.deadlines.decide_by
    reason = result.reasons[0] if result.reasons else None
    claim.reason_code, claim.reason, claim.reason_en = (
        (reason.code, reason.text, reason.text_en) if reason else (None, None, None)
    )
    if result.outcome == "review" and not claim.first_review_code:
        claim.first_review_code = claim.reason_code
    people = _values(result, "person")
    policy = manifest.policy
    claim.insured = policy.insured.name if policy else next(iter(people), None)
    claim.policy_number = policy.number if policy else next(iter(_values(result, "policy_number")), None)
    words = dict.fromkeys(filter(None, [claim.id, claim.policy_number, claim.insured, *people]))
    claim.search_text = claims.searchable(" ".join(words))


def _values(result: Result, fact: str) -> list[str]:
    return [str(document.facts[fact].value) for document in result.documents if fact in document.facts]


def _substance(result: Result) -> dict[str, object]:
    # How many of the model's replies came from the cache is no change of result.
    return result.model_dump(mode="json", exclude={"llm"})
