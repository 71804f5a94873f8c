"""Compares a claim's marks with those of other claims."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from datetime import timedelta
from typing import NamedTuple

from sqlalchemy import case, select
from sqlalchemy.orm import Session

from rules.model.matches import ClaimMatch
from store.matching.marks import PaperMark
from store.matching.subject import PolicyIdentity, Subject
from store.tables.claims import Claim
from store.tables.ledger import STANDING, SignOff
from store.tables.marks import StoredMark

# Bounds the work when one file is sent thousands of times. The earliest holders are the ones to show.
_MOST_CANDIDATES = 2000
# OCR loses some numbers of every scan, and a photo's edge some more.
_SHARED_NUMBERS = 0.6
_FEWEST_NUMBERS = 3
# A leave that was closed on a Friday goes on from the Monday.
_ADJOINING = timedelta(days=3)
_NOBODY = Subject(insured=[], policy=PolicyIdentity(), family=[])


class _Held(NamedTuple):
    order: int
    claim_key: int
    mark: PaperMark


class _OtherClaim(NamedTuple):
    id: str
    subject: Subject
    closed_risks: list[str]


def find(session: Session, key: int, subject: Subject) -> list[ClaimMatch]:
    """With claims that had the thing first or have been paid, so that a copy sent later holds up only itself."""
    pairs = list(_alike(session, key))
    if not pairs:
        return []
    others = {other.claim_key for _, other in pairs}
    subjects, paid = _subjects(session, others), defaultdict(list)
    payments = select(SignOff.claim_key, SignOff.risk).where(SignOff.claim_key.in_(others), STANDING)
    for claim_key, risk in session.execute(payments):
        paid[claim_key].append(risk or "")
    refusal = case(((Claim.outcome == "refuse") & Claim.closed_at.is_not(None), Claim.risk))
    known = {
        other: _OtherClaim(name, subjects.get(other, _NOBODY), [*paid[other], *filter(None, [refused])])
        for other, name, refused in session.execute(select(Claim.key, Claim.id, refusal).where(Claim.key.in_(others)))
    }
    return [
        _match(own.mark, other.mark, subject, known[other.claim_key])
        for own, other in pairs
        if other.order < own.order or paid[other.claim_key]
    ]


def waiting_on_policy(session: Session, subject: Subject) -> list[int]:
    """The keys of the open claims that a payment on this policy bears on."""
    holders = select(StoredMark.claim_key, StoredMark.details).join(Claim)
    waiting = holders.where(StoredMark.digest.in_(subject.insured), StoredMark.sign_off_key.is_(None))
    rows = session.execute(waiting.where(Claim.closed_at.is_(None)))
    return sorted({key for key, details in rows if Subject(**details["subject"]).policy.is_same(subject.policy)})


def _alike(session: Session, key: int) -> Iterator[tuple[_Held, _Held]]:
    held = select(StoredMark.digest, StoredMark.key, StoredMark.claim_key, StoredMark.details)
    own: dict[str, list[_Held]] = defaultdict(list)
    for digest, order, _, details in session.execute(held.filter_by(claim_key=key)):
        if "what" in details:
            own[digest].append(_Held(order, key, PaperMark(**details)))
    candidates = held.where(StoredMark.digest.in_(own), StoredMark.claim_key != key)
    for digest, order, other, details in session.execute(candidates.order_by(StoredMark.key).limit(_MOST_CANDIDATES)):
        mark = PaperMark(**details)
        for one in own[digest]:
            if mark.what != "paper" or _is_copy(one.mark, mark):
                yield one, _Held(order, other, mark)


def _is_copy(one: PaperMark, other: PaperMark) -> bool:
    """By what the two say: copies of one printed form look alike to the pixel, and two scans of one page do not."""
    stated_by_both = one.facts.keys() & other.facts.keys()
    if any(one.facts[name] != other.facts[name] for name in stated_by_both):
        return False
    if one.person != other.person:
        return bool(stated_by_both) and _is_identical(one, other)
    fewer = min(len(one.numbers), len(other.numbers))
    if fewer < _FEWEST_NUMBERS:
        return len(stated_by_both) > 1
    return len(one.numbers & other.numbers) >= _SHARED_NUMBERS * fewer


def _is_identical(one: PaperMark, other: PaperMark) -> bool:
    enough = min(len(one.legible), len(other.legible)) >= _FEWEST_NUMBERS
    return enough and one.legible <= other.numbers and other.legible <= one.numbers


def _subjects(session: Session, keys: Collection[int]) -> dict[int, Subject]:
    rows = session.execute(select(StoredMark.claim_key, StoredMark.details).where(StoredMark.claim_key.in_(keys)))
    stored = {key: details["subject"] for key, details in rows if "subject" in details}
    return {key: Subject(**subject) for key, subject in stored.items()}


def _match(own: PaperMark, other: PaperMark, ours: Subject, claim: _OtherClaim) -> ClaimMatch:
    theirs = claim.subject
    same_insured = not set(ours.insured).isdisjoint(theirs.insured)
    spells = [spell for spell in (own.spell, other.spell) if spell]
    return ClaimMatch(
        what=own.what,
        kind=own.kind,
        pages=own.pages,
        claim=claim.id,
        other_pages=other.pages,
        same_insured=same_insured,
        same_policy=same_insured and ours.policy.is_same(theirs.policy),
        related=not set(ours.family).isdisjoint(theirs.family),
        closed_risks=claim.closed_risks,
        identical=own.what != "paper" or _is_identical(own, other),
        same_name=own.person == other.person,
        same_spell=all(start - _ADJOINING <= end for start, _ in spells for _, end in spells),
    )
