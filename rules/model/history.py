"""What the store knows beyond one claim's own papers, as an input to the rules."""

from datetime import date
from decimal import Decimal

from pydantic import Field

from rules.model.evidence import Document, Model
from rules.model.matches import ClaimMatch, Reversal
from rules.model.result import Coverage, Payee


class SignedPayment(Model):
    """One sign-off that has not been reversed, for all of its payees."""

    claim: str
    risk: str
    amount: Decimal
    paid_on: date | None = None
    covers: Coverage = Field(default=Coverage(), description="The signed result's.")
    payees: list[Payee] = Field(default=[], description="With no names or accounts once that claim is erased.")
    documents: list[Document] = Field(default=[], description="The signed result's; none once that claim is erased.")


class History(Model):
    payments: list[SignedPayment] = Field(default=[], description="On this policy, this claim's own too, oldest first.")
    matches: list[ClaimMatch] = []
    reversals: list[Reversal] = []
    arrivals: dict[str, date] = Field(default={}, description="The day on which each of this claim's files came.")
    today: date | None = Field(default=None, description="The insurer's, since the rules have no clock.")
