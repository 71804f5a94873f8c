"""The links that open a claimant's page."""

from datetime import date, datetime, timedelta

from sqlalchemy import BigInteger, ForeignKey
from sqlalchemy.orm import Mapped, mapped_column

from store import clock
from store.tables.base import Base, now


class ClaimantLink(Base):
    __tablename__ = "links"

    key: Mapped[int] = mapped_column(primary_key=True)
    claim_key: Mapped[int] = mapped_column(ForeignKey("claims.key"), index=True)
    secret_hash: Mapped[str] = mapped_column(unique=True)
    created_at: Mapped[datetime] = mapped_column(default=now)
    expires_at: Mapped[datetime]
    revoked_at: Mapped[datetime | None]
    bytes_received: Mapped[int] = mapped_column(BigInteger, default=0)
    hour_began_at: Mapped[datetime] = mapped_column(default=now)
    uploads_in_hour: Mapped[int] = mapped_column(default=0)

    @property
    def last_day(self) -> date:
        return clock.local(self.expires_at - timedelta(seconds=1)).date()
