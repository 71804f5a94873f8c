"""Which of a claim's stored results a letter can be made from, and what the store adds to it."""

from dataclasses import dataclass

from sqlalchemy import select
from sqlalchemy.orm import Session

from desk.http.errors import Rejected
from desk.letters.compose import fitting_kind
from desk.letters.particulars import Particulars, Signatory
from desk.letters.settings import LetterSettings
from flows.steps.corrections import replay
from rules.deciding.deadlines import once_signed
from rules.loading.catalog import Catalog
from rules.model.manifest import Manifest
from rules.model.result import Result
from store import actions, clock, tokens
from store.access import accounts
from store.ledger import entries
from store.tables.claims import Claim, ResultVersion
from store.tables.ledger import SignOff


class NoSuchLetter(Rejected):
    def __init__(self) -> None:
        cause = "no such letter fits the claim: a request needs something missing, and an act or a refusal a sign-off"
        super().__init__(409, "no_such_letter", None, cause, "это письмо не подходит к текущему результату по делу")


@dataclass(frozen=True)
class Occasion:
    version: int
    result: Result
    manifest: Manifest
    """As the rules had it, with the register's policy where that was used."""
    sign_off: SignOff | None

    @property
    def kind(self) -> str:
        """Of the letter that fits; empty when none does."""
        return fitting_kind(self.result) or ""

    @property
    def is_draft(self) -> bool:
        return self.kind != "request" and self.sign_off is None


def decided_version(session: Session, claim: Claim, version: int) -> Occasion:
    stored = session.scalars(select(ResultVersion).filter_by(claim_key=claim.key, version=version)).one()
    signed = next((one for one in entries.sign_offs(session, claim.key) if one.version == version), None)
    return Occasion(version, Result.model_validate(stored.result), Manifest.model_validate(stored.manifest), signed)


def occasions(session: Session, claim: Claim) -> list[Occasion]:
    """The present result, unless it is out of date, and then the payments signed before it, latest first."""
    versions = {one.version for one in entries.sign_offs(session, claim.key) if one.outcome == "pay"}
    versions.update([claim.version] if claim.status == "done" else [])
    decided = (decided_version(session, claim, version) for version in sorted(versions, reverse=True))
    return [occasion for occasion in decided if occasion.kind]


def choose(session: Session, claim: Claim, kind: str | None, version: int | None = None) -> Occasion:
    """Raises NoSuchLetter."""
    for occasion in occasions(session, claim):
        if kind in (None, occasion.kind) and version in (None, occasion.version):
            return occasion
    raise NoSuchLetter


def particulars_of(
    session: Session, claim_key: int, occasion: Occasion, catalog: Catalog, actor: str | None = None
) -> Particulars:
    """Those who signed the result sign its letter. `actor` signs where nobody has."""
    result, signed, settings = occasion.result, occasion.sign_off, LetterSettings()
    product = catalog.products.get(result.product or "")
    if signed and product:
        terms = occasion.manifest.policy.terms if occasion.manifest.policy else None
        result = result.model_copy(update={"deadlines": once_signed(result, product, signed.signed_on, terms)})
    names = [signed.first_signed_by, signed.signed_by] if signed else [actor]
    return Particulars(
        result,
        occasion.manifest,
        product,
        replay(action for _, action in actions.in_force(session, claim_key)).handling,
        [_signatory(session, name, settings) for name in names if name],
        signed.signed_on if signed and result.outcome == "pay" else clock.today(),
        on_letterhead=settings.letterhead is not None,
    )


def _signatory(session: Session, actor: str, settings: LetterSettings) -> Signatory:
    if not actor.startswith(tokens.ACTOR_PREFIX) and (user := accounts.find(session, actor)):
        return Signatory(user.full_name, user.post)
    return Signatory(settings.signatory_name, settings.signatory_post)
