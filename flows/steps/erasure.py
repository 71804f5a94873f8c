"""Erases a claim from the store and from the morning reports."""

import re
from pathlib import Path

from sqlalchemy import select

from store.database import Store
from store.erasure import holds
from store.erasure.rows import erase_rows
from store.erasure.traces import remove_traces
from store.tables.claims import Claim, Folder


def erase(store: Store, key: int, actor: str) -> bool:
    """Raises OnHold or UnknownClaim. False when the database's free pages are left for the night."""
    forget(store, key, actor)
    return remove_traces(store)


def forget(store: Store, key: int, actor: str, seen_revision: int | None = None) -> None:
    """All but `remove_traces`, which one call does for many claims."""
    with store.reading() as session:
        if holds.of(session, key):
            raise holds.OnHold
        folders = session.scalars(select(Folder.path).filter_by(claim_key=key))
        names = [session.get_one(Claim, key).id, *(Path(folder).name for folder in folders)]
    # First, since afterwards nothing knows these names.
    _strike_from_reports(store.home, names)
    with store.writing() as session:
        erase_rows(session, key, actor, seen_revision)


def _strike_from_reports(home: Path, names: list[str]) -> None:
    """A report lists claims and folders on indented lines, one to a line."""
    line = re.compile(rf"(?m)^  .*(?<![\w-])(?:{'|'.join(map(re.escape, names))})(?![\w-]).*$")
    for report in (home / "reports").glob("*.txt"):
        text, struck = line.subn("  —", report.read_text("utf-8"))
        if struck:
            report.write_text(text, "utf-8")
