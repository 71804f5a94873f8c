"""Who is who in a claim, and whether each paper is about the right one of them."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from rules.claim.findings import Finding, Rank
from rules.claim.papers import STATED_BY, Kinds, Papers
from rules.common.names import is_full_enough, same_person
from rules.model.evidence import Document
from rules.model.manifest import Manifest
from rules.model.vocabulary import Kind

_APPLICANTS_PAPERS = (Kind.CLAIM_APPLICATION, Kind.IDENTITY_DOCUMENT)
_PAYEES_PAPERS = (Kind.INHERITANCE_CERTIFICATE, Kind.POWER_OF_ATTORNEY, Kind.BANK_DETAILS)
_ANY_PARTYS_PAPERS = (Kind.IDENTITY_DOCUMENT, Kind.TAX_CERTIFICATE, Kind.PREMIUM_RECEIPT)
NAME_DECIDES = (*_APPLICANTS_PAPERS, *_PAYEES_PAPERS)
"""These papers are in the file to show who somebody is, so without a name they show nothing."""
_INSUREDS_PAPERS = tuple(
    kind for kind in STATED_BY["person"] if kind not in (*NAME_DECIDES, *_ANY_PARTYS_PAPERS, Kind.CONSENT)
)


@dataclass(frozen=True)
class Parties:
    insured: str | None
    payee: str | None
    applicant: str | None

    def expected_on(self, kind: Kind) -> list[str]:
        if kind in _ANY_PARTYS_PAPERS:
            names = [self.applicant, self.payee, self.insured]
        elif kind in (Kind.CLAIM_APPLICATION, Kind.BANK_DETAILS):
            names = [self.applicant, self.payee]
        else:
            names = [self.payee if kind in _PAYEES_PAPERS else self.insured]
        return list(dict.fromkeys(name for name in names if name))

    def is_insureds(self, document: Document) -> bool:
        name = document.facts.get("person")
        return bool(name and self.insured and same_person(str(name.value), self.insured))

    def is_another_party(self, name: str) -> bool:
        """Somebody in the claim, but not the applicant."""
        if self.applicant and same_person(name, self.applicant):
            return False
        return any(same_person(name, party) for party in (self.insured, self.payee) if party)


def find_parties(manifest: Manifest, papers: Papers, *, insured_died: bool) -> Parties:
    """The manifest names the insured and the beneficiary; only the papers name an heir or a representative."""
    policy = manifest.policy
    insured = policy.insured.name if policy else _named_on(papers, (Kind.POLICY, *_INSUREDS_PAPERS))
    beneficiary = policy.beneficiary if policy else None
    payee = insured
    if manifest.claimant in ("heir", "beneficiary") or insured_died or insured is None:
        by_proxy = manifest.claimant == "representative"
        sources = _PAYEES_PAPERS if by_proxy else (Kind.INHERITANCE_CERTIFICATE, *_APPLICANTS_PAPERS, Kind.BANK_DETAILS)
        payee = (beneficiary if manifest.claimant != "heir" else None) or _named_on(papers, sources, insured)
    if manifest.claimant != "representative":
        return Parties(insured, payee, payee)
    return Parties(insured, payee, _named_on(papers, _APPLICANTS_PAPERS, insured, payee) or payee)


def _named_on(papers: Papers, kinds: Kinds, *others: str | None) -> str | None:
    """The surest, fullest name on the first of these papers that is none of `others`."""
    names = [
        (not found.sure, kinds.index(papers.documents[found.document].kind), -len(found.value), found.value)
        for found in papers.statements("person", kinds)
        if is_full_enough(found.value) and not any(same_person(found.value, other) for other in others if other)
    ]
    return str(min(names)[-1]) if names else None


def check_names(parties: Parties, papers: Papers) -> Iterator[Finding]:
    """Reports strangers' papers, and puts in doubt those that do not show whose they are."""
    for index in papers.of(STATED_BY["person"]):
        document = papers.documents[index]
        if document.kind is Kind.CONSENT:  # anybody involved may give one, and nothing rests on it
            continue
        name, expected = document.facts.get("person"), parties.expected_on(document.kind)
        if name is None or (not is_full_enough(str(name.value)) and _among(str(name.value), expected)):
            papers.doubt_paper(index, papers.about("name_unread", index, ("facts", "ruling"), "person"))
        elif not _among(str(name.value), expected):
            code = "somebody_else" if name.sure else "name_unsure"
            stranger = papers.about(
                code, index, ("facts", "pages", "ruling"), "person", name=name.value, expected=expected[0]
            )
            if index in papers.doubted:
                continue  # it counts for nothing until a handler says what it is
            if name.sure:
                yield replace(stranger, rank=Rank.FILE_DOUBT)
            else:
                papers.doubt_paper(index, stranger)
                yield stranger


def _among(name: str, expected: list[str]) -> bool:
    return not expected or any(same_person(name, party) for party in expected)
