"""Whose claim it is and on which policy, as keyed hashes that can be compared but not read."""

import hmac
import re
from collections.abc import Iterator, Sequence

from pydantic import BaseModel
from sqlalchemy import select
from sqlalchemy.orm import Session

from rules.common.names import is_full_enough, same_person
from rules.model.evidence import Document
from rules.model.manifest import Manifest
from rules.model.matches import SHARED_KINDS
from rules.model.vocabulary import Kind
from store.claims import searchable
from store.tables.marks import HashKey

_PAYEES_PAPERS = (Kind.CLAIM_APPLICATION, Kind.BANK_DETAILS)
_NOT_THE_INSUREDS = (*SHARED_KINDS, Kind.CLAIM_APPLICATION, Kind.INHERITANCE_CERTIFICATE)


class Hasher:
    def __init__(self, session: Session) -> None:
        if HashKey not in session.info:
            session.info[HashKey] = bytes.fromhex(session.scalars(select(HashKey.secret)).one())
        self._secret: bytes = session.info[HashKey]

    def __call__(self, *parts: object) -> str:
        return hmac.digest(self._secret, "\0".join(map(str, parts)).encode(), "sha256")[:16].hex()


class PolicyIdentity(BaseModel):
    product: str | None = None
    number: str | None = None
    start: str | None = None

    def is_same(self, other: "PolicyIdentity") -> bool:
        """For one insured person. What either side does not know cannot tell two policies apart."""
        if self.product and other.product and self.product != other.product:
            return False
        if self.number and other.number:
            return self.number == other.number
        return not (self.start and other.start) or self.start == other.start


class Subject(BaseModel):
    insured: list[str]
    """Several hashes, of which one is enough: a group policy has one number for many, and a surname may change."""
    policy: PolicyIdentity
    family: list[str]


def subject_of(hashed: Hasher, manifest: Manifest, documents: Sequence[Document]) -> Subject:
    policy, insured = manifest.policy, _insureds_names(manifest, documents)
    spellings: list[tuple[object, ...]] = []
    for words in map(words_of, insured):
        spellings.append(tuple(sorted(words)))
        if policy and policy.insured.born:
            spellings += [(policy.insured.born, *words[1:]), (policy.insured.born, *words[:2])]
    number = policy_number_of(manifest, documents)
    return Subject(
        insured=sorted({hashed("insured", *spelling) for spelling in spellings}),
        policy=PolicyIdentity(
            product=manifest.product,
            number=hashed("policy", "".join(words_of(number))) if number else None,
            start=hashed("start", policy.start) if policy else None,
        ),
        # By the surname and the given name, since papers often leave the patronymic out.
        family=sorted({hashed("kin", *words_of(name)[:2]) for name in (*insured, *_relatives(manifest, documents))}),
    )


def policy_number_of(manifest: Manifest, documents: Sequence[Document]) -> str | None:
    if manifest.policy:
        return manifest.policy.number
    return next(_stated(documents, "policy_number", only_sure=True), None)


def _insureds_names(manifest: Manifest, documents: Sequence[Document]) -> list[str]:
    """The papers may spell out a name that the manifest gives by its initials."""
    about_insured = [one for one in documents if one.kind is Kind.POLICY or one.kind not in _NOT_THE_INSUREDS]
    on_papers = [name for name in _stated(about_insured, "person", only_sure=True) if is_full_enough(name)]
    names = [manifest.policy.insured.name] if manifest.policy else on_papers[:1]
    for document in documents:
        renamed = [*_stated([document], "person", only_sure=True), *_stated([document], "former_name", only_sure=True)]
        if document.kind is Kind.MARRIAGE_CERTIFICATE and any(same_person(a, b) for a in renamed for b in names):
            names += renamed
    return [*names, *(name for name in on_papers if any(same_person(name, known) for known in names))]


def _relatives(manifest: Manifest, documents: Sequence[Document]) -> Iterator[str]:
    if policy := manifest.policy:
        yield from filter(None, [policy.beneficiary, *(one.name for one in policy.beneficiaries or ())])
    for fact in ("mother", "father", "guardian"):
        yield from _stated(documents, fact)
    yield from _stated([one for one in documents if one.kind is Kind.INHERITANCE_CERTIFICATE], "person")
    # Anybody can be given a power of attorney, so an attorney's two clients are no family.
    proxies = [one for one in documents if one.kind is Kind.POWER_OF_ATTORNEY]
    yield from _stated(proxies or [one for one in documents if one.kind in _PAYEES_PAPERS], "person")


def _stated(documents: Sequence[Document], name: str, *, only_sure: bool = False) -> Iterator[str]:
    facts = (document.facts.get(name) for document in documents)
    return (str(fact.value) for fact in facts if fact and (fact.sure or not only_sure))


def words_of(text: str) -> list[str]:
    return re.findall(r"[^\W_]+", searchable(text).replace("й", "и"))
