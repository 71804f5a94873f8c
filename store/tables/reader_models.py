"""The reader's models that `claim-intake train` made. They hold no personal data."""

from datetime import datetime

from sqlalchemy.orm import Mapped, mapped_column

from store.tables.base import Base, now


class TrainedModel(Base):
    __tablename__ = "reader_models"

    key: Mapped[int] = mapped_column(primary_key=True)
    name: Mapped[str]
    base: Mapped[str]
    """The name of the shipped model whose features it shares."""
    packed: Mapped[bytes] = mapped_column(deferred=True)
    """Its weights, as JSON compressed with zlib."""
    created_at: Mapped[datetime] = mapped_column(default=now)
    withdrawn_at: Mapped[datetime | None]
