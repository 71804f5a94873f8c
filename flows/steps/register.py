"""Finds the policy of a claim whose manifest has none, in the policy register."""

from collections.abc import Sequence

from sqlalchemy.orm import Session

from rules.common.names import is_full_enough, same_person
from rules.model.evidence import Document, Fact, Reading
from rules.model.manifest import Manifest
from rules.model.vocabulary import MEDICAL, Kind
from store import policies
from store.tables.policies import RegisteredPolicy

# The applicant may be a relative who has a policy too, so these papers say who the insured is, where the file has any.
_ABOUT_THE_INSURED = (
    Kind.POLICY,
    *MEDICAL,
    Kind.SICK_LEAVE,
    Kind.MSE_CERTIFICATE,
    Kind.DEATH_CERTIFICATE,
    Kind.MEDICAL_DEATH_CERTIFICATE,
    Kind.DISMISSAL_ORDER,
    Kind.UNEMPLOYMENT_CERTIFICATE,
)
_MOST_CANDIDATES = 8


def complete(session: Session, claim_key: int, manifest: Manifest, reading: Reading) -> tuple[Manifest, int | None]:
    """The manifest with the register's product and policy, and that policy's version. A manifest's own policy wins."""
    if manifest.policy:
        return manifest, None
    found = policies.chosen(session, claim_key) or _surely_named(session, manifest, reading.documents)
    if found is None:
        return manifest, None
    return manifest.model_copy(update={"product": found.product, "policy": found.as_policy()}), found.version


def candidates(session: Session, documents: Sequence[Document]) -> list[RegisteredPolicy]:
    """For a handler to pick from: by a number that was read, however doubtfully, and then by the name."""
    found = [policies.find(session, str(number.value)) for number in _facts(documents, "policy_number")]
    for name in dict.fromkeys(str(name.value) for name in _insureds_names(documents)):
        named = [one for one in policies.namesakes(session, name) if same_person(name, one.as_policy().insured.name)]
        found += sorted(named, key=lambda one: one.as_policy().start, reverse=True)
    return list(dict.fromkeys(filter(None, found)))[:_MOST_CANDIDATES]


def _surely_named(session: Session, manifest: Manifest, documents: Sequence[Document]) -> RegisteredPolicy | None:
    numbers = {policies.folded(str(number.value)) for number in _facts(documents, "policy_number") if number.sure}
    found = policies.find(session, numbers.pop()) if len(numbers) == 1 else None
    if found is None or manifest.product not in (None, found.product):
        return None
    insured = found.as_policy().insured.name
    names = (str(name.value) for name in _insureds_names(documents) if name.sure)
    return found if any(is_full_enough(name) and same_person(name, insured) for name in names) else None


def _insureds_names(documents: Sequence[Document]) -> list[Fact]:
    return _facts([one for one in documents if one.kind in _ABOUT_THE_INSURED], "person") or _facts(documents, "person")


def _facts(documents: Sequence[Document], name: str) -> list[Fact]:
    return [document.facts[name] for document in documents if name in document.facts and not document.unfilled]
