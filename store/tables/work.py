"""Work in hand: cached pages, and the processes that hold claims."""

from datetime import datetime

from sqlalchemy.orm import Mapped, mapped_column

from store.tables.base import Base


class CacheEntry(Base):
    """Read pages and the language model's replies. Losing one costs only the time to make it again."""

    __tablename__ = "cache"

    key: Mapped[str] = mapped_column(primary_key=True)
    packed: Mapped[bytes]


class Holder(Base):
    __tablename__ = "holders"

    name: Mapped[str] = mapped_column(primary_key=True)
    expires_at: Mapped[datetime]
