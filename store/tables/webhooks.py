"""What the webhook has yet to report."""

from datetime import datetime

from sqlalchemy import ForeignKey
from sqlalchemy.orm import Mapped, mapped_column

from store.tables.base import Base, now


class Announcement(Base):
    """A result that the webhook has yet to report."""

    __tablename__ = "announcements"

    result_key: Mapped[int] = mapped_column(ForeignKey("results.key"), primary_key=True)
    attempts: Mapped[int] = mapped_column(default=0)
    due_at: Mapped[datetime] = mapped_column(default=now, index=True)
