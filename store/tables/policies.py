"""The policy register."""

from datetime import datetime
from typing import Any

from sqlalchemy import ForeignKey
from sqlalchemy.orm import Mapped, mapped_column

from rules.model.manifest import Policy
from store.tables.base import Base, now


class RegisteredPolicy(Base):
    """One version of a policy. A change adds a row, so that a result's version can still be looked up."""

    __tablename__ = "policies"

    folded_number: Mapped[str] = mapped_column(primary_key=True)
    """See `store.policies.folded`."""
    version: Mapped[int] = mapped_column(primary_key=True)
    number: Mapped[str]
    product: Mapped[str]
    policy: Mapped[dict[str, Any]]
    folded_name: Mapped[str] = mapped_column(index=True)
    """The insured's surname and initial, to offer candidates by."""
    digest: Mapped[str]
    registered_at: Mapped[datetime] = mapped_column(default=now)

    def as_policy(self) -> Policy:
        return Policy.model_validate(self.policy)


class ChosenPolicy(Base):
    """The policy that a handler picked for a claim."""

    __tablename__ = "chosen_policies"

    claim_key: Mapped[int] = mapped_column(ForeignKey("claims.key"), primary_key=True)
    folded_number: Mapped[str]
