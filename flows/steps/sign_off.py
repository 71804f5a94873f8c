"""Signs a result off, for the desk and the API alike, and reverses an entry. Each is one transaction."""

from sqlalchemy.orm import Session

from flows.steps.deciding import Decided
from flows.steps.intake import Intake
from rules.model.result import Result
from store import announcements, claims, results
from store.ledger import entries, signing, spot_checks
from store.ledger.signing import CannotSign
from store.matching import matches
from store.matching.subject import Hasher, subject_of
from store.tables.claims import Claim


def sign_off(intake: Intake, key: int, version: int, actor: str, revision: int | None = None) -> bool:
    """Approves a payment or confirms a refusal. False while it needs a second signature. Raises CannotSign.

    `version`, and `revision` where it is known, are those that the signer saw. To sign again changes nothing.
    """
    with intake.store.writing() as session:
        entries.hold(session)
        claim = claims.lock(session, key)
        if any(signed.version == version for signed in entries.sign_offs(session, key)):
            return True
        seen = results.latest(session, claim)
        is_current = claim.status == "done" and claim.version == version and revision in (None, claim.revision)
        if seen is None or not is_current or claim.closed_at:
            raise CannotSign("outdated")
        if seen.outcome not in ("pay", "refuse"):
            raise CannotSign("not_signable")
        today = intake.decider.from_result(session, claim, seen)
        if _is_same_answer(seen, today.result):
            return _sign(intake, session, claim, today, actor)
        intake.decider.save(session, claim, today)
    # Raised out here, so that the new answer is kept.
    raise CannotSign("outdated")


def reverse(intake: Intake, entry_key: int, actor: str, why: str) -> None:
    """Undoes one entry by another. Raises LookupError, or Conflict if it is a reversal or is reversed already."""
    with intake.store.writing() as session:
        entries.hold(session)
        entry = entries.reverse(session, entry_key, actor, why)
        if intake.settings.announces("reversal"):
            details = {"version": entry.version, "entry": entry.number, "amount": str(entry.amount)}
            announcements.add(session, entry.claim_key, "reversal", **details)
        if not entry.erased and (decided := _decide_again(intake, session, entry.claim_key)):
            _tell_the_policy(intake, session, decided)


def _sign(intake: Intake, session: Session, claim: Claim, decided: Decided, actor: str) -> bool:
    settings = intake.settings
    if not signing.sign(session, claim, decided.manifest, decided.result, actor, settings.approval_limit):
        return False
    if settings.announces("sign_off"):
        details = {"version": claim.version, "outcome": claim.outcome, "amount": claim.amount}
        announcements.add(session, claim.key, "sign_off", **details)
    if claim.outcome == "pay":
        spot_checks.draw(session, claim, settings.spot_check_percent)
        _tell_the_policy(intake, session, decided)
    return True


def _tell_the_policy(intake: Intake, session: Session, decided: Decided) -> None:
    subject = subject_of(Hasher(session), decided.manifest, decided.result.documents)
    for key in matches.waiting_on_policy(session, subject):
        _decide_again(intake, session, key)


def _decide_again(intake: Intake, session: Session, key: int) -> Decided | None:
    claim = claims.lock(session, key)
    if (before := results.latest(session, claim)) is None:
        return None
    decided = intake.decider.from_result(session, claim, before)
    # A claim that is being read will meet the ledger as it then stands.
    if claim.status == "done":
        intake.decider.save(session, claim, decided)
    return decided


def _is_same_answer(seen: Result, today: Result) -> bool:
    """A result from before there was a ledger names no accounts."""
    return (seen.outcome, seen.amount, len(seen.payees)) == (today.outcome, today.amount, len(today.payees)) and all(
        (one.role, one.amount) == (other.role, other.amount) and one.account in (None, other.account)
        for one, other in zip(seen.payees, today.payees, strict=True)
    )
