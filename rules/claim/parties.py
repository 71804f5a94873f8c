"""Who is who in a claim: the insured, those entitled to the money, those to be paid now, and who acts for them."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from datetime import date

from rules.claim.namesakes import Namesakes, namesakes
from rules.claim.papers import STATED_BY, Kinds, Papers, Statement
from rules.common.names import is_full_enough, several_people
from rules.common.periods import full_years
from rules.model.evidence import Document
from rules.model.manifest import Beneficiary, Manifest, Policy
from rules.model.vocabulary import Kind

ADULT_AGE = 18
APPLICATIONS = (Kind.CLAIM_APPLICATION,)
INHERITANCE = (Kind.INHERITANCE_CERTIFICATE,)
_APPLICANTS_PAPERS = (Kind.CLAIM_APPLICATION, Kind.IDENTITY_DOCUMENT)
_PAYEES_PAPERS = (Kind.INHERITANCE_CERTIFICATE, Kind.POWER_OF_ATTORNEY, Kind.BANK_DETAILS)
_CHILDS_PAPERS = (Kind.BIRTH_CERTIFICATE, Kind.GUARDIANSHIP_ACT)
_ANY_PARTYS_PAPERS = (Kind.IDENTITY_DOCUMENT, Kind.TAX_CERTIFICATE, Kind.PREMIUM_RECEIPT, *_CHILDS_PAPERS)
ANYBODYS_PAPERS = (Kind.CONSENT, Kind.MARRIAGE_CERTIFICATE)
"""A stranger's name on one of these misleads nobody."""
NAME_DECIDES = (*_APPLICANTS_PAPERS, *_PAYEES_PAPERS, *_CHILDS_PAPERS)
"""These papers are in the file to show who somebody is, so without a name they show nothing."""
_INSUREDS_PAPERS = tuple(
    kind for kind in STATED_BY["person"] if kind not in (*NAME_DECIDES, *_ANY_PARTYS_PAPERS, *ANYBODYS_PAPERS)
)


@dataclass(frozen=True)
class Parties:
    insured: str | None
    payee: str | None
    """The first of `payees`."""
    applicant: str | None
    """The first of `applicants`."""
    entitled: tuple[str, ...] = ()
    """All the beneficiaries, or all the heirs that the file shows, or else the one payee."""
    payees: tuple[str, ...] = ()
    """Those of them whose money this claim asks for."""
    applicants: tuple[str, ...] = ()
    inherit: bool = False
    share_out: bool = False
    """Others may be owed a part of the same benefit."""
    minors: tuple[str, ...] = ()
    """Among the entitled."""
    guardians: Mapping[str, tuple[Statement, ...]] = field(default_factory=dict)
    """For each of the entitled, the applicants whom a paper names as a minor's parent or as a guardian."""
    names: Namesakes = field(default_factory=Namesakes)

    def expected_on(self, kind: Kind) -> list[str]:
        names: list[str | None] = [self.insured]
        if kind in _ANY_PARTYS_PAPERS:
            names = [*self.applicants, *self.payees, self.insured, *self.entitled]
        elif kind in (Kind.CLAIM_APPLICATION, Kind.BANK_DETAILS):
            names = [*self.applicants, *self.payees, *self.entitled]
        elif kind in _PAYEES_PAPERS:
            names = [*self.payees, *self.entitled]
        return list(dict.fromkeys(name for name in names if name))

    def is_about(self, document: Document, *people: str | None) -> bool:
        name = document.facts.get("person")
        return name is not None and self.names.among(str(name.value), people)

    def is_insureds(self, document: Document) -> bool:
        return self.is_about(document, self.insured)

    def guardians_of(self, name: str | None) -> list[str]:
        return [found.value for found in self.guardians.get(name or "", ())]


def beneficiaries(policy: Policy | None) -> list[Beneficiary]:
    if policy is None or policy.beneficiary is None:
        return policy.beneficiaries if policy else []
    return [Beneficiary.model_construct(name=name, share=None) for name in several_people(policy.beneficiary)]


def shares_in_words(policy: Policy | None) -> bool:
    """The field for one beneficiary seems to give a share too, which is not for us to guess at."""
    return bool(policy and re.search(r"(?<!100)(?<!100 )%|\d/\d|[½⅓¼]", policy.beneficiary or ""))


def find_parties(manifest: Manifest, papers: Papers, *, insured_died: bool) -> Parties:
    """The manifest names the insured and the beneficiaries; only the papers name an heir or a representative."""
    policy, by_proxy = manifest.policy, manifest.claimant == "representative"
    named = [one.name for one in beneficiaries(policy)]
    names = namesakes(papers, [policy.insured.name, *named] if policy else ())

    def named_on(kinds: Kinds, *others: str | None) -> list[str]:
        return [name for name in _people_on(papers, names, kinds) if not names.among(name, others)]

    insured = policy.insured.name if policy else next(iter(named_on((Kind.POLICY, *_INSUREDS_PAPERS))), None)
    entitled, inherit = [insured] if insured else [], False
    if manifest.claimant in ("heir", "beneficiary") or insured_died or insured is None:
        inherit = manifest.claimant == "heir" or not named
        sources = _PAYEES_PAPERS if by_proxy else (*_APPLICANTS_PAPERS, Kind.BANK_DETAILS)
        entitled = (named_on(INHERITANCE, insured) or named_on(sources, insured)[:1]) if inherit else named
    in_part = len(named) > 1 or any(one.share not in (None, "1") for one in beneficiaries(policy))
    share_out = inherit or (entitled == named and (in_part or shares_in_words(policy)))
    parties = Parties(insured, None, None, tuple(entitled), inherit=inherit, share_out=share_out, names=names)
    parties = replace(parties, minors=tuple(name for name in entitled if _is_minor(name, parties, manifest, papers)))
    applying = named_on(APPLICATIONS) or named_on(_APPLICANTS_PAPERS)
    parties = replace(parties, guardians={name: _guardians(name, parties, applying, papers) for name in entitled})
    asking = [*applying, *(named_on((Kind.POWER_OF_ATTORNEY,)) if by_proxy else ())]
    payees = [name for name in entitled if names.among(name, asking) or parties.guardians[name]] or entitled[:1]
    acting = [guardian for name in payees for guardian in parties.guardians_of(name)]
    acting += [name for name in payees if names.among(name, applying) and not parties.guardians[name]]
    if by_proxy and not any(map(parties.guardians.get, payees)):
        acting = named_on(_APPLICANTS_PAPERS, insured, *entitled)[:1] or acting or named_on(APPLICATIONS, insured)[:1]
    applicants = names.distinct(acting) or payees[:1]
    payee, applicant = (next(iter(people), None) for people in (payees, applicants))
    return replace(parties, payee=payee, applicant=applicant, payees=tuple(payees), applicants=tuple(applicants))


def _people_on(papers: Papers, names: Namesakes, kinds: Kinds) -> list[str]:
    """The surest, fullest names first, and those on the first of these papers."""
    found = sorted(
        (not one.sure, kinds.index(papers.documents[one.document].kind), -len(one.value), one.value)
        for one in papers.statements("person", kinds)
        if is_full_enough(one.value)
    )
    return names.distinct(one[-1] for one in found)


def _is_minor(name: str, parties: Parties, manifest: Manifest, papers: Papers) -> bool:
    """On the day of applying, not of the event."""
    policy = manifest.policy
    born: list[date] = [
        one.value for one in papers.statements("born") if parties.is_about(papers.documents[one.document], name)
    ]
    if policy and policy.insured.born and name == parties.insured:
        born = [policy.insured.born]
    day = manifest.received_on or manifest.notified_on or (policy.end if policy else None)
    return day is not None and any(full_years(one, day) < ADULT_AGE for one in born)


def _guardians(name: str, parties: Parties, applying: list[str], papers: Papers) -> tuple[Statement, ...]:
    roles = ("guardian", "mother", "father") if name in parties.minors else ("guardian",)
    return tuple(
        found
        for role in roles
        for found in papers.statements(role)
        if parties.is_about(papers.documents[found.document], name)
        and is_full_enough(found.value)
        and parties.names.among(found.value, applying)
    )
