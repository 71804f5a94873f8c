"""A product: one rulebook as data. `docs/rules-author.md` describes the file."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Annotated, Any, Literal, Self, TypeAlias

from pydantic import Field, model_validator

from rules.claim.case import Case
from rules.claim.outline import Bilingual, ProductOutline, Strict
from rules.model.errors import BadValue
from rules.model.terms import Terms
from rules.model.value_parsing import unknown_name
from rules.provisions.checks import circumstances, cover, employment, intoxication, medical, mentions, notice, travel
from rules.provisions.document_list import Line
from rules.provisions.formulas import daily, income, shares
from rules.provisions.provision import Provision, Setting, Timed
from rules.wording import label

AnyCheck: TypeAlias = Annotated[
    cover.RiskBought
    | cover.MinimumAge
    | cover.InTerm
    | cover.BeforeTerm
    | cover.FollowsWithin
    | cover.Waiting
    | cover.Pause
    | cover.EndedByPayment
    | cover.CoverPeriod
    | cover.Survival
    | cover.SurvivalConfirmed
    | cover.RightClaimant
    | cover.AskHandler
    | notice.Notice
    | medical.RightCause
    | medical.DiagnosisCheck
    | medical.ShortestTreatment
    | medical.UnbrokenLeave
    | medical.LeaveCause
    | medical.CoveredGroup
    | medical.GroupFitsAge
    | medical.ReExamination
    | medical.HeavierGroup
    | medical.ListedDisease
    | mentions.MentionCheck
    | intoxication.Intoxication
    | circumstances.Suicide
    | circumstances.MannerOfDeath
    | circumstances.ListedSport
    | travel.Passenger
    | travel.TicketFitsAccident
    | travel.ScheduledFlight
    | travel.Transport
    | employment.GroundBought
    | employment.ExcludedGround
    | employment.TopManager
    | employment.NewEmployee
    | employment.SecondJob
    | employment.DeepEnoughCut,
    Field(discriminator="check"),
]
AnyFormula: TypeAlias = Annotated[
    daily.DailyBenefit
    | shares.WholeSum
    | shares.ShareByGroup
    | shares.ShareOfCapacity
    | shares.SurvivalShare
    | shares.PremiumsOrSum
    | shares.SetByHandler
    | income.UnemploymentBenefit
    | income.UnemploymentLumpSum
    | income.LostPay,
    Field(discriminator="formula"),
]


class SumRule(Provision):
    per_risk: bool = Field(default=False, description="A payment under one risk leaves the others' sums whole.")


class MinorsRule(Provision):
    """A minor does not claim alone."""

    parents_account: bool = Field(default=False, description="The money may go to a parent's or guardian's account.")


class Deadline(Timed):
    days: Setting = 0
    working_days: Setting = 0
    after: Literal["receipt", "decision"] = "receipt"
    within_decision: bool = Field(default=False, description="No later than the deadline to decide.")


class DeadlineRules(Strict):
    notify_missing: Deadline | None = None
    decide: Deadline
    pay: Deadline | None = None
    notify_refusal: Deadline | None = None


class Product(ProductOutline):
    edition: str = Field(description="Of this file; the author changes it with the rules.")
    version: str = Field(default="", description="The edition and a digest of the file and its tables, set on load.")
    title: Bilingual
    insurer: Bilingual
    rulebook: str | None = Field(default=None, description="Its title, date and number as letters cite it, in Russian.")
    names: list[list[str]] = Field(default=[], description="A policy scan names the product by all stems of one list.")
    documents: list[Line]
    checks: list[AnyCheck]
    sum: SumRule
    formulas: list[AnyFormula]
    creditor: Provision | None = None
    minors: MinorsRule | None = None
    tax: Provision | None = Field(default=None, description="The clause by which the insurer withholds tax.")
    deadlines: DeadlineRules
    handled_with: dict[str, str] = Field(default={}, description="Clauses that the lines above carry out in passing.")
    left_to_handler: dict[str, str] = {}
    not_applicable: dict[str, str] = {}

    @model_validator(mode="before")
    @classmethod
    def _title_terms(cls, raw: Any) -> Any:
        if not isinstance(raw, dict) or not isinstance(terms := raw.get("terms"), dict):
            return raw
        titled = {}
        for name, term in terms.items():
            if name not in Terms.model_fields:
                raise unknown_name(name, Terms.model_fields, "term", "неизвестное условие", "terms")
            titled[name] = {"title": label("term", name)._asdict()} | (
                term if isinstance(term, dict) else {"clause": term}
            )
        return raw | {"terms": titled}

    @model_validator(mode="after")
    def _references_hold(self) -> Self:
        for place, provision in self.provisions():
            for risk in [*(provision.risks or ()), *getattr(provision, "under", ())]:
                if risk not in self.risks:
                    raise unknown_name(risk, self.risks, "risk", "неизвестный риск", place)
            for term in provision.terms_named():
                if term not in self.terms or not term.endswith(("_days", "_months")):
                    counts = [name for name in self.terms if name.endswith(("_days", "_months"))]
                    raise unknown_name(term, counts, "term", "неизвестное условие", place)
        for number, check in enumerate(self.checks):
            causes = {risk.cause for name, risk in self.risks.items() if check.covers(name)}
            if isinstance(check, medical.RightCause) and not causes <= {"accident", "illness"}:
                raise BadValue(
                    "its risks must have the cause accident or illness",
                    "у рисков этой проверки должна быть причина accident или illness",
                    f"checks[{number}]",
                )
        for risk in self.risks:
            if not any(formula.covers(risk) for formula in self.formulas):
                raise BadValue(f"no formula for the risk {risk}", f"нет формулы для риска {risk}", "formulas")
        return self

    def provisions(self) -> Iterator[tuple[str, Provision]]:
        """Every line that has a clause, with its place in the file."""
        for section in ("documents", "checks", "formulas"):
            for number, provision in enumerate(getattr(self, section)):
                for part in (provision, *getattr(provision, "defects", ()), *getattr(provision, "less", ())):
                    yield f"{section}[{number}]", part
        named = {"sum": self.sum, "creditor": self.creditor, "minors": self.minors, "tax": self.tax} | {
            f"deadlines.{name}": one for name, one in self.deadlines
        }
        yield from ((place, provision) for place, provision in named.items() if provision)

    @cached_property
    def defaults(self) -> Terms:
        return Terms.model_validate({name: term.default for name, term in self.terms.items()})

    def terms_of(self, policy: Terms) -> Terms:
        """The policy's terms over the rulebook's defaults; a table of shares is merged row by row."""
        own = {name: value for name, value in policy.__dict__.items() if value is not None}
        if policy.disability_percent and self.defaults.disability_percent:
            own["disability_percent"] = self.defaults.disability_percent | policy.disability_percent
        return self.defaults.model_copy(update=own)


@dataclass
class ProductCase(Case):
    """A case with all of its product, which deciding needs and the product's own lines must not."""

    product: Product
