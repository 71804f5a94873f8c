"""What every letter says about its claim. What is unknown or not sure becomes a blank, never a guess."""

from collections.abc import Collection
from dataclasses import dataclass
from datetime import date
from functools import cached_property

from desk.letters.paper import Blank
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


@dataclass(frozen=True)
class Particulars:
    result: Result
    manifest: Manifest
    product: Product | None
    handling: Handling
    handler: str
    today: date

    @property
    def insurer(self) -> str | Blank:
        return self.product.insurer.ru if self.product else Blank("страховщик")

    @property
    def product_title(self) -> str | Blank:
        return f"«{self.product.title.ru}»" if self.product else Blank("название продукта")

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
        return Parties(*map(self._if_sure, (found.insured, found.payee, found.applicant)))

    def agreed(self, fact: str, kinds: Collection[Kind]) -> Value | None:
        """The value that these papers surely state, unless they differ."""
        values = self._sure_values(fact, kinds)
        return values[0] if values and values.count(values[0]) == len(values) else None

    def _sure_values(self, fact: str, kinds: Collection[Kind]) -> list[Value]:
        stated = (document.facts.get(fact) for document in self.result.documents if document.kind in kinds)
        return [one.value for one in stated if one and one.sure]

    def _if_sure(self, name: str | None) -> str | None:
        policy = self.manifest.policy
        known = [policy.insured.name, policy.beneficiary] if policy else []
        known += map(str, self._sure_values("person", tuple(Kind)))
        return next((sure for sure in known if name and sure and same_person(name, sure)), None)
