"""The queue: claims by what they wait for, nearest deadline first."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date
from typing import Any

from sqlalchemy import ColumnElement, SQLColumnExpression, and_, func, or_, select
from sqlalchemy.orm import Session, aliased, defer

from store import audit, claims, clock
from store.errors import Conflict
from store.ledger import spot_checks
from store.tables.claims import Claim

PAGE_SIZE = 50
_MOST_SEARCH_WORDS = 8
_LONGEST_WORD = 200
_NUMBER_SIGN = re.compile(r"№|#|\bNo?\.?(?= )")
_INITIAL = re.compile(r"(?<![^\s.,])([^\W\d_])(?:\.|(?=\s|$))")
_OPEN = Claim.closed_at.is_(None)
_NOT_FAILED = Claim.status != "failed"
_OUTCOMES = ("review", "incomplete", "refuse", "pay")

VIEWS: dict[str, ColumnElement[bool]] = {
    "work": or_(_OPEN, spot_checks.AWAITED),
    **{outcome: and_(_OPEN, Claim.outcome == outcome, _NOT_FAILED) for outcome in _OUTCOMES},
    "failed": Claim.status == "failed",
    "closed": and_(Claim.closed_at.is_not(None), claims.NOT_ERASED),
    "all": claims.NOT_ERASED,
    "check": spot_checks.AWAITED,
}


@dataclass(frozen=True)
class Filter:
    view: str = "work"
    search: str = ""
    product: str = ""
    taken_by: str | None = None
    """A user's name, or empty for claims that nobody has taken."""
    overdue: bool = False

    def conditions(self) -> list[ColumnElement[bool]]:
        return [VIEWS[self.view], *self.narrowing()]

    def narrowing(self) -> list[ColumnElement[bool]]:
        """All but the view."""
        found: list[ColumnElement[bool]] = []
        if patterns := _patterns(self.search):
            # Asked apart from the other conditions, the search reads its own narrow index and not the whole table.
            text = aliased(Claim)
            matches = ((" " + text.search_text).like(pattern, escape="/") for pattern in patterns)
            found.append(Claim.key.in_(select(text.key).where(*matches)))
        if self.product:
            found.append(Claim.product == self.product)
        if self.taken_by is not None:
            found.append(Claim.taken_by == (self.taken_by or None))
        if self.overdue:
            found.append(and_(_OPEN, Claim.deadline < clock.today()))
        return found


def _patterns(search: str) -> list[str]:
    """One for each word typed, and one for initials, which begin words in their order."""
    typed = claims.searchable(_NUMBER_SIGN.sub(" ", search.replace("\0", " ")))
    initials = _INITIAL.findall(typed)[:_MOST_SEARCH_WORDS]
    words = [word.strip(",;:.«»\"'()")[:_LONGEST_WORD] for word in _INITIAL.sub(" ", typed).split()]
    patterns = ["%" + re.sub("[%_/]", r"/\g<0>", word) + "%" for word in words[:_MOST_SEARCH_WORDS] if word]
    return [*patterns, *([f"% {'% '.join(initials)}%"] if initials else [])]


@dataclass(frozen=True)
class Listing:
    claims: Sequence[Claim]
    total: int
    page: int
    pages: int


def find(session: Session, wanted: Filter, page: int = 1) -> Listing:
    """A page past the end gives the last one."""
    in_order = select(Claim.key).where(*wanted.conditions()).order_by(*_order(wanted.view))
    # A search is dear enough to be run only once; without one, counting is cheaper than fetching every key.
    matches = session.connection().scalars(in_order).all() if wanted.search else None
    total = _count(session, wanted) if matches is None else len(matches)
    pages = max(1, -(-total // PAGE_SIZE))
    page = min(max(page, 1), pages)
    skipped = (page - 1) * PAGE_SIZE
    if matches is None:
        keys = session.scalars(in_order.limit(PAGE_SIZE).offset(skipped)).all() if total else []
    else:
        keys = matches[skipped : skipped + PAGE_SIZE]
    rows = session.scalars(select(Claim).where(Claim.key.in_(keys)).options(defer(Claim.manifest)))
    return Listing(sorted(rows, key=lambda claim: keys.index(claim.key)), total, page, pages)


def _count(session: Session, wanted: Filter) -> int:
    return session.scalar(select(func.count()).select_from(Claim).where(*wanted.conditions())) or 0


def counts(session: Session, wanted: Filter) -> Counter[str]:
    """How many claims each view holds under the same filters. Closed ones are counted only in a search."""
    if wanted.search:
        # A search is dear, so it is run once for all views.
        each = (func.count().filter(condition) for condition in VIEWS.values())
        numbers = session.execute(select(*each).select_from(Claim).where(*wanted.narrowing())).one()
        return Counter(dict(zip(VIEWS, numbers, strict=True)))
    found: Counter[str] = Counter()
    groups = select(Claim.outcome, Claim.status, func.count()).where(_OPEN, *wanted.narrowing())
    for outcome, status, number in session.execute(groups.group_by(Claim.outcome, Claim.status)):
        found["failed" if status == "failed" else outcome or "new"] += number
    found["check"] = _count(session, replace(wanted, view="check"))
    found["work"] = found.total()
    return found


def next_for(session: Session, user_name: str, after: Claim) -> int | None:
    """The following claim in the queue that is not left to a colleague; past the end, the first."""
    free = or_(Claim.taken_by.is_(None), Claim.taken_by == user_name)
    waiting = select(Claim.key).where(VIEWS["work"], free, Claim.status != "processing", Claim.key != after.key)
    waiting = waiting.order_by(*_order("work")).limit(PAGE_SIZE)
    due = after.deadline or after.created_on
    later = or_(_due() > due, and_(_due() == due, Claim.key > after.key))
    # The signature is looked at apart, since the queue's index does not hold it.
    keys = (key for part in (waiting.where(later), waiting) for key in session.scalars(part).all())
    return next((key for key in keys if session.get_one(Claim, key).first_signed_by != user_name), None)


def take(session: Session, key: int, user_name: str, *, seen_holder: str | None, release: bool = False) -> None:
    """Raises Conflict if the claim was closed or changed hands after the caller saw it with `seen_holder`."""
    claim = claims.lock(session, key)
    if claim.taken_by != seen_holder or claim.closed_at:
        raise Conflict
    claim.taken_by = None if release else user_name
    audit.record(session, user_name, "released" if release else "taken", key, previous=seen_holder)


def release_all(session: Session, user_name: str, actor: str) -> int:
    """Puts back the claims of somebody who may no longer work them. Says how many."""
    held = session.scalars(select(Claim).where(_OPEN, Claim.taken_by == user_name).with_for_update()).all()
    for claim in held:
        claim.taken_by = None
        audit.record(session, actor, "holder_left", claim.key, user=user_name)
    return len(held)


def _due() -> ColumnElement[date]:
    # A claim with no known deadline may have a near one, so it must not sink to the bottom.
    return func.coalesce(Claim.deadline, Claim.created_on)


def _order(view: str) -> tuple[SQLColumnExpression[Any], ...]:
    if view == "all":
        return (Claim.key.desc(),)
    return Claim.closed_at.desc() if view == "closed" else _due(), Claim.key
