"""API tokens."""

from datetime import datetime

from sqlalchemy.orm import Mapped, mapped_column

from store.tables.base import Base, now


class ApiToken(Base):
    __tablename__ = "tokens"

    key: Mapped[int] = mapped_column(primary_key=True)
    name: Mapped[str]
    secret_hash: Mapped[str] = mapped_column(unique=True)
    created_at: Mapped[datetime] = mapped_column(default=now)
    created_by: Mapped[str | None]
    scopes: Mapped[str] = mapped_column(server_default="read write")
    """Parted by spaces."""
    revoked_at: Mapped[datetime | None]
