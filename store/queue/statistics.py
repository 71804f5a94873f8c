"""Figures about the claims that arrived in a period."""

from collections import Counter, defaultdict
from dataclasses import dataclass, field
from datetime import date

from sqlalchemy import func, select
from sqlalchemy.orm import Session

from store.tables.claims import Claim


@dataclass
class Figures:
    by_day: dict[date, Counter[str]] = field(default_factory=lambda: defaultdict(Counter))
    """Today's outcomes, by the day of arrival."""
    outcomes: Counter[str] = field(default_factory=Counter)
    straight_through: int = 0
    """Claims that never went to review, and on which no handler had to settle anything."""
    causes_of_review: Counter[str] = field(default_factory=Counter)
    """By reason code, cleared claims included."""


def since(session: Session, first_day: date) -> Figures:
    columns = (Claim.created_on, Claim.outcome, Claim.handled, Claim.first_review_code)
    groups = select(*columns, func.count()).where(Claim.created_on >= first_day).group_by(*columns)
    figures = Figures()
    for day, outcome, handled, cause, number in session.execute(groups):
        if outcome is None:
            continue
        figures.by_day[day][outcome] += number
        figures.outcomes[outcome] += number
        if cause:
            figures.causes_of_review[cause] += number
        elif outcome != "review" and not handled:
            figures.straight_through += number
    return figures
