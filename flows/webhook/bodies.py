"""All that leaves the machine. The rest of a result is behind the API's token."""

from datetime import UTC, datetime
from decimal import Decimal
from typing import Annotated, Literal

from pydantic import BaseModel, Field, RootModel

from rules.model.result import Outcome
from store.tables.webhooks import Announcement


class Webhook(BaseModel):
    """A new version of a result."""

    event: Literal["result"] = "result"
    claim: str
    version: int = Field(description="Reports may repeat or come out of order: keep a claim's highest version.")
    outcome: Outcome
    amount: Decimal | None
    decided_at: datetime


class _SignedOff(BaseModel, title="Sign-off"):
    event: Literal["sign_off"]
    claim: str
    version: int
    outcome: Literal["pay", "refuse"]
    amount: Decimal | None
    at: datetime


class _Reversed(BaseModel, title="Reversal"):
    event: Literal["reversal"]
    claim: str
    version: int = Field(description="Of the result that had been signed.")
    entry: int = Field(description="The ledger's entry that was undone.")
    amount: Decimal
    at: datetime


class _Failed(BaseModel, title="Failure"):
    event: Literal["failure"]
    claim: str
    at: datetime


class OptionalEvent(RootModel[Annotated[_SignedOff | _Reversed | _Failed, Field(discriminator="event")]]):
    """Posted only where the operator has asked for it."""


def body_of(announcement: Announcement, claim_id: str) -> bytes:
    at, said = announcement.at.replace(tzinfo=UTC, microsecond=0), {"claim": claim_id, **announcement.details}
    if announcement.event == "result":
        return Webhook(decided_at=at, **said).model_dump_json().encode()
    return OptionalEvent.model_validate({"event": announcement.event, "at": at, **said}).model_dump_json().encode()
