"""What the webhook has reported, and what it has yet to."""

from datetime import datetime
from typing import Any

from sqlalchemy import ForeignKey
from sqlalchemy.orm import Mapped, mapped_column

from store.tables.base import Base, now


class Announcement(Base):
    __tablename__ = "webhooks"

    key: Mapped[int] = mapped_column(primary_key=True)
    claim_key: Mapped[int] = mapped_column(ForeignKey("claims.key"), index=True)
    event: Mapped[str]
    at: Mapped[datetime] = mapped_column(default=now)
    details: Mapped[dict[str, Any]]
    """The body's numbers and outcome. The claim's id is added when it is sent."""
    attempts: Mapped[int] = mapped_column(default=0)
    due_at: Mapped[datetime | None] = mapped_column(default=now, index=True)
    """Null once it is delivered or given up."""
    delivered_at: Mapped[datetime | None]
