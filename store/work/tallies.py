"""Totals for monitoring. They are in the database, so they are right whichever process did the work."""

from collections.abc import Mapping

from sqlalchemy import select, update
from sqlalchemy.orm import Session

from store.statements import insert_if_absent
from store.tables.work import Tally


def add(session: Session, amounts: Mapping[tuple[str, str], float]) -> None:
    """By name and label."""
    # In one order, or two processes could each hold a row that the other waits for.
    for (name, label), amount in sorted(amounts.items()):
        insert_if_absent(session, Tally, name=name, label=label, value=0)
        session.execute(update(Tally).filter_by(name=name, label=label).values(value=Tally.value + amount))


def put(session: Session, name: str, label: str, value: float) -> None:
    insert_if_absent(session, Tally, name=name, label=label, value=value)
    session.execute(update(Tally).filter_by(name=name, label=label).values(value=value))


def by_label(session: Session, name: str) -> dict[str, float]:
    return dict(session.execute(select(Tally.label, Tally.value).filter_by(name=name)).all())
