"""The policy register: every version of each policy, found by its number however that was typed."""

import hashlib
import json
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, Literal, Self, TypeAlias

from sqlalchemy import insert, select
from sqlalchemy.orm import Session

from rules.model.manifest import Policy
from store import audit, claims
from store.tables.claims import Claim
from store.tables.policies import ChosenPolicy, RegisteredPolicy

Change: TypeAlias = Literal["added", "changed", "unchanged"]

_CYRILLIC_TWINS = str.maketrans("ABCEHKMOPTXYЁ", "АВСЕНКМОРТХУЕ")
_AT_ONCE = 5000
_MOST_NAMESAKES = 200


@dataclass(frozen=True, slots=True)
class PolicyEntry:
    """A checked policy on its way into the register. It is kept as text, since an import holds all of its own."""

    number: str
    folded_number: str
    folded_name: str
    product: str
    policy_json: str

    @classmethod
    def of(cls, number: str, product: str, policy: Policy) -> Self:
        text = policy.model_dump_json(exclude_defaults=True)
        return cls(number, folded(number), _folded_name(policy.insured.name), product, text)

    @property
    def digest(self) -> str:
        return hashlib.sha256(ascii((self.product, self.policy_json)).encode()).hexdigest()[:32]


def folded(number: str) -> str:
    """Without case, «№», spaces or Latin look-alikes. A mark between digits counts: 1-23 is not 12-3."""
    bare = re.sub(r"\s", "", number).upper().translate(_CYRILLIC_TWINS)
    return "-".join(re.sub(r"[\W_]", "", part) for part in re.split(r"(?<=\d)[\W_]+(?=\d)", bare))


def find(session: Session, number: str) -> RegisteredPolicy | None:
    """The latest version."""
    versions = select(RegisteredPolicy).filter_by(folded_number=folded(number))
    return session.scalar(versions.order_by(RegisteredPolicy.version.desc()).limit(1))


def namesakes(session: Session, name: str) -> list[RegisteredPolicy]:
    """The policies whose insured has, or in an earlier version had, this surname and initial."""
    numbers = select(RegisteredPolicy.folded_number).filter_by(folded_name=_folded_name(name)).distinct()
    return [found for number in session.scalars(numbers.limit(_MOST_NAMESAKES)) if (found := find(session, number))]


def compare(session: Session, entries: Sequence[PolicyEntry]) -> Counter[Change]:
    """What `register` would do."""
    return Counter(change for _, change, _ in _compared(session, entries))


def register(session: Session, entries: Sequence[PolicyEntry], actor: str) -> Counter[Change]:
    """Adds a version of each policy that differs. Open claims that may rest on one are queued for a new result."""
    compared = list(_compared(session, entries))
    new = [(entry, version) for entry, change, version in compared if change != "unchanged"]
    for start in range(0, len(new), _AT_ONCE):
        session.connection().execute(insert(RegisteredPolicy), [_row(*one) for one in new[start : start + _AT_ONCE]])
    counts = Counter(change for _, change, _ in compared)
    if new:
        audit.record(session, actor, "policies_imported", added=counts["added"], changed=counts["changed"])
        _queue_claims(session, {entry.folded_number for entry, _ in new})
    return counts


def chosen(session: Session, claim_key: int) -> RegisteredPolicy | None:
    choice = session.get(ChosenPolicy, claim_key)
    return find(session, choice.folded_number) if choice else None


def choose(session: Session, claim: Claim, policy: RegisteredPolicy, actor: str) -> None:
    session.merge(ChosenPolicy(claim_key=claim.key, folded_number=policy.folded_number))
    claims.reopen(session, claim)
    audit.record(session, actor, "policy_chosen", claim.key, number=policy.number)


def _compared(session: Session, entries: Sequence[PolicyEntry]) -> Iterator[tuple[PolicyEntry, Change, int]]:
    """Each entry with the version that it would get."""
    columns = select(RegisteredPolicy.folded_number, RegisteredPolicy.version, RegisteredPolicy.digest)
    for start in range(0, len(entries), _AT_ONCE):
        part = entries[start : start + _AT_ONCE]
        stored = columns.where(RegisteredPolicy.folded_number.in_([entry.folded_number for entry in part]))
        latest = {row.folded_number: row for row in session.execute(stored.order_by(RegisteredPolicy.version))}
        for entry in part:
            if (before := latest.get(entry.folded_number)) is None:
                yield entry, "added", 1
            else:
                yield entry, "unchanged" if before.digest == entry.digest else "changed", before.version + 1


def _row(entry: PolicyEntry, version: int) -> dict[str, Any]:
    same = ("number", "folded_number", "folded_name", "product", "digest")
    return {name: getattr(entry, name) for name in same} | {"version": version, "policy": json.loads(entry.policy_json)}


def _queue_claims(session: Session, folded_numbers: set[str]) -> None:
    without_policy = Claim.manifest[("policy", "start")].as_string().is_(None)
    waiting = session.execute(
        select(Claim.key, Claim.policy_number)
        .where(Claim.closed_at.is_(None), Claim.policy_number.is_not(None), without_policy)
        .order_by(Claim.key)
    ).all()
    for key, number in waiting:
        if folded(number or "") in folded_numbers and not (claim := claims.lock(session, key)).closed_at:
            claims.reopen(session, claim)


def _folded_name(name: str) -> str:
    surname, _, rest = claims.searchable(name).partition(" ")
    return f"{surname} {rest[:1]}"
