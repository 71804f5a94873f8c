"""What every letter says about its claim. What is unknown or not sure becomes a blank, never a guess."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from datetime import date
from functools import cached_property

from desk.http.links import NewLink
from desk.letters import russian
from desk.letters.sheet import Blank
from rules.claim.findings import Findings
from rules.claim.outline import Risk
from rules.claim.papers import Papers
from rules.claim.parties import Parties, find_parties
from rules.common.names import same_person
from rules.model.evidence import Reading
from rules.model.handling import Handling
from rules.model.manifest import Manifest
from rules.model.result import Result
from rules.model.value_parsing import Value
from rules.model.vocabulary import Kind
from rules.provisions.product import Product

ALERTS = ("same_file", "same_paper", "same_number", "shared_account", "account_changed", "value_altered")
"""Reasons that no letter quotes, since they may speak of somebody else's claim. A claimant may ask for the act too."""


@dataclass(frozen=True)
class Signatory:
    full_name: str
    post: str

    @property
    def signed_name(self) -> str | Blank:
        return russian.with_initials(self.full_name) if self.full_name else Blank("фамилия, инициалы")

    @property
    def stated_post(self) -> str | Blank:
        return self.post or Blank("должность")


@dataclass(frozen=True)
class Particulars:
    result: Result
    manifest: Manifest
    product: Product | None
    handling: Handling
    signatories: Sequence[Signatory]
    """In the order that they signed."""
    day: date
    number: str | None = None
    """None on a draft."""
    link: NewLink | None = None
    on_letterhead: bool = False

    @property
    def insurer(self) -> str | Blank:
        return self.product.insurer.ru if self.product else Blank("страховщик")

    @property
    def rulebook(self) -> list[str | Blank]:
        if self.product is None:
            return ["Правила страхования ", Blank("название и дата")]
        return [self.product.rulebook or f"Правила страхования по продукту «{self.product.title.ru}»"]

    @property
    def address(self) -> str | Blank:
        """The register knows only the insured's, which is not where an heir or a representative lives."""
        insured, applicant = self.manifest.policy and self.manifest.policy.insured, self.parties.applicant
        registered = insured.address if insured and applicant and same_person(applicant, insured.name) else None
        address = self.agreed("address", (Kind.CLAIM_APPLICATION,)) or registered
        return str(address) if address else Blank("почтовый адрес")

    @property
    def risk(self) -> Risk | None:
        return self.product.risks.get(self.result.risk or "") if self.product else None

    @property
    def policy_number(self) -> str | Blank:
        stated = self.manifest.policy.number if self.manifest.policy else None
        number = stated or self.agreed("policy_number", (Kind.POLICY, Kind.CLAIM_APPLICATION))
        return str(number) if number else Blank("номер полиса")

    @cached_property
    def parties(self) -> Parties:
        papers = Papers(Reading(documents=self.result.documents), Findings(()))
        died = self.risk.event == "death" if self.risk else bool(papers.statements("died_on"))
        found = find_parties(self.manifest, papers, insured_died=died)
        return Parties(self._if_sure(found.insured), self._if_sure(found.payee), self._if_sure(found.applicant))

    def agreed(self, fact: str, kinds: Collection[Kind]) -> Value | None:
        """The value that these papers surely state, unless they differ."""
        values = self._sure_values(fact, kinds)
        return values[0] if values and values.count(values[0]) == len(values) else None

    def _sure_values(self, fact: str, kinds: Collection[Kind]) -> list[Value]:
        stated = (document.facts.get(fact) for document in self.result.documents if document.kind in kinds)
        return [one.value for one in stated if one and one.sure]

    def _if_sure(self, name: str | None) -> str | None:
        policy = self.manifest.policy
        known = [policy.insured.name, policy.beneficiary, *(one.name for one in policy.beneficiaries)] if policy else []
        known += map(str, self._sure_values("person", tuple(Kind)))
        return next((sure for sure in known if name and sure and same_person(name, sure)), None)
