"""What a claim has in common with others. The store finds it, and the rules say whether it is innocent."""

from decimal import Decimal
from typing import Literal

from pydantic import Field

from rules.model.evidence import Model, PageRef
from rules.model.vocabulary import Kind

SHARED_KINDS = frozenset(
    {
        Kind.POLICY,
        Kind.IDENTITY_DOCUMENT,
        Kind.BANK_DETAILS,
        Kind.TAX_CERTIFICATE,
        Kind.PREMIUM_RECEIPT,
        Kind.CONSENT,
        Kind.POWER_OF_ATTORNEY,
        Kind.BIRTH_CERTIFICATE,
        Kind.MARRIAGE_CERTIFICATE,
        Kind.GUARDIANSHIP_ACT,
        Kind.STAFF_REDUCTION_ORDER,
        Kind.DISMISSAL_ORDER,
        Kind.DISMISSAL_NOTICE,
        Kind.DISMISSAL_GROUND_PROOF,
        Kind.PAY_CHANGE_STATEMENT,
        Kind.ACCIDENT_REPORT,
        Kind.TRAVEL_TICKET,
        Kind.UNKNOWN,
    }
)
"""Papers that a family, colleagues or fellow passengers rightly have in common, and that are never matched."""


class ClaimMatch(Model):
    """One paper of this claim, and its like in a claim that had it first or has been paid."""

    what: Literal["file", "paper", "number", "account"]
    kind: Kind
    pages: list[PageRef]
    claim: str
    other_pages: list[PageRef]
    same_insured: bool
    same_policy: bool
    related: bool = Field(description="Somebody is insured, a relative or the payee in both claims.")
    closed_risks: list[str] = Field(description="Those under which the other claim was paid, or refused for good.")
    identical: bool = Field(default=True, description="No legible number tells the two papers apart.")
    same_name: bool = Field(default=True, description="The two papers do not name different people.")
    same_spell: bool = Field(default=True, description="The periods that they state, if any, overlap or adjoin.")


class Reversal(Model):
    """An entry of this claim that was undone since its last sign-off."""

    entry: int
    amount: Decimal
    why: str
