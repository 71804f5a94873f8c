"""The bodies that the API answers with."""

from datetime import UTC, date, datetime
from decimal import Decimal
from typing import Annotated, Literal, TypeAlias

from pydantic import AfterValidator, BaseModel, ConfigDict, Field

from rules.model.result import Outcome, Result

Status: TypeAlias = Literal["processing", "done", "failed"]
Moment: TypeAlias = Annotated[datetime, AfterValidator(lambda stored: stored.replace(tzinfo=UTC, microsecond=0))]


class _Answer(BaseModel):
    model_config = ConfigDict(from_attributes=True, validate_by_name=True)


class Accepted(_Answer):
    claim: str = Field(description="The claim's id.")


class Health(_Answer):
    status: Literal["ok"] = "ok"
    ready: bool = Field(description="Prefect and the readers are warm. Uploads are accepted before that too.")


class _Standing(_Answer):
    claim: str = Field(validation_alias="id")
    status: Status
    version: int = Field(description="Of the latest result; 0 before the first.")
    closed_at: Moment | None = Field(description="When a handler approved the payment or confirmed the refusal.")


class ClaimState(_Standing):
    error: str | None = Field(description="Why the status is `failed`.")
    result: Result | None = Field(default=None, description="Null unless the status is `done`.")


class ClaimLine(_Standing):
    """The outcome and what follows it are the latest result's, which is out of date unless the status is `done`."""

    created_at: Moment
    outcome: Outcome | None
    amount: Decimal | None
    product: str | None
    risk: str | None
    deadline: date | None = Field(description="For asking for missing documents, or else for the decision.")


class ClaimList(_Answer):
    claims: list[ClaimLine]
    next: int | None = Field(description="Pass it as `after` for the next page. Null on the last.")


class Version(_Answer):
    version: int
    created_at: Moment
    result: Result


class Versions(_Answer):
    claim: str
    versions: list[Version] = Field(description="Oldest first.")


class Signed(_Answer):
    claim: str
    version: int
    signed_off: bool = Field(description="False while a person at the desk has yet to add the second signature.")


class PaymentLine(_Answer):
    """`policy`, `payee`, `account` and `bik` are null where the papers gave none, and once the claim is erased."""

    entry: int = Field(validation_alias="number")
    claim: str
    version: int = Field(description="Of the result that was signed.")
    amount: Decimal = Field(description="Negative in a reversal.")
    role: Literal["claimant", "creditor"]
    payee: str | None
    account: str | None
    bik: str | None
    policy: str | None
    product: str | None
    risk: str | None
    at: Moment
    signed_by: str = Field(description="A user, or `token:NAME`.")
    first_signed_by: str | None = Field(description="Where two signed.")
    reverses: int | None = Field(description="The entry that this one undoes.")
    why: str | None = Field(description="The reason for a reversal.")
    bank_register: int | None = Field(validation_alias="register", description="The number of the one that holds it.")
    sent_before: bool = Field(description="Approved before there was a ledger. It enters no bank register.")


class PaymentList(_Answer):
    payments: list[PaymentLine]
    next: int | None = Field(description="Pass it as `after` for the next page. Null on the last.")
