"""Letters and acts, as they were issued."""

from datetime import datetime

from sqlalchemy import ForeignKey
from sqlalchemy.orm import Mapped, mapped_column

from store.tables.base import Base, now


class IssuedLetter(Base):
    __tablename__ = "letters"

    number: Mapped[int] = mapped_column(primary_key=True, autoincrement=False)
    claim_key: Mapped[int] = mapped_column(ForeignKey("claims.key"), index=True)
    kind: Mapped[str]
    version: Mapped[int]
    """Of the result that it was made from."""
    issued_at: Mapped[datetime] = mapped_column(default=now)
    issued_by: Mapped[str]
    blanks: Mapped[int]
    """How many places were left for the handler to fill in."""
    link_key: Mapped[int | None]
    """The claimant's link that it prints."""
    docx: Mapped[bytes] = mapped_column(deferred=True)
    pdf: Mapped[bytes] = mapped_column(deferred=True)
    pdf_without_link: Mapped[bytes | None] = mapped_column(deferred=True)
    """For the case file, whose readers must not get a way into the claim."""


class LetterCounter(Base):
    """One row. A number is never given twice, even after its letter is erased."""

    __tablename__ = "letter_counter"

    key: Mapped[int] = mapped_column(primary_key=True, autoincrement=False)
    last_number: Mapped[int]
