"""Handlers' corrections as a labelled set: a ZIP that, once unpacked, `claim-intake evaluate` reads.

A label is only what a handler stated. What the readers found and nobody confirmed would mark them against themselves.
"""

import json
import re
import shutil
import time
from collections.abc import Mapping, Sequence
from pathlib import PurePosixPath
from typing import IO, Any
from zipfile import ZipFile, ZipInfo

from pydantic_core import to_jsonable_python
from sqlalchemy import select
from sqlalchemy.orm import Session

from extractors.file_names import natural_order
from flows.steps.corrections import Corrections, replay, target_of
from rules.model.evidence import Document, PageRef
from rules.model.handling import Handling
from rules.model.result import Result
from store import actions, claims, results
from store.database import Store
from store.tables.claims import Claim, Event, File

# In Cyrillic that is 160 of the 255 bytes that a file system allows.
_LONGEST_NAME = 80


def write_corrections(store: Store, out: IO[bytes]) -> int:
    """Every decided claim in which a handler corrected or confirmed the reading. Says how many."""
    with store.reading() as session:
        keys = session.scalars(select(Event.claim_key).distinct().order_by(Event.claim_key)).all()
    truth = {}
    with ZipFile(out, "w") as archive:
        for key in keys:
            with store.reading() as session:
                claim = session.get_one(Claim, key)
                files = _in_reading_order(claims.files_of(session, key))
                names = {file.name: _numbered(number, file.name) for number, file in enumerate(files, 1)}
                labels = _labels(session, claim, names)
            if labels is None:
                continue
            folder = _numbered(key, claim.id)
            truth[folder] = labels
            manifest = claims.manifest_of(claim).model_dump_json(exclude_defaults=True, indent=2)
            archive.writestr(f"claims/{folder}/claim.json", manifest)
            for file in files:
                entry = ZipInfo(f"claims/{folder}/{names[file.name]}", time.localtime()[:6])
                entry.file_size = file.size
                with store.originals.path(file.sha256).open("rb") as original, archive.open(entry, "w") as copy:
                    shutil.copyfileobj(original, copy)
        archive.writestr("truth.json", json.dumps(to_jsonable_python(truth), ensure_ascii=False, indent=2))
    return len(truth)


def _in_reading_order(files: Sequence[File]) -> list[File]:
    from_folder = sorted((file for file in files if file.origin == "folder"), key=lambda file: natural_order(file.name))
    return [*from_folder, *(file for file in files if file.origin != "folder")]


def _numbered(number: int, name: str) -> str:
    """One path segment that any system accepts. The number keeps names apart and files in their order."""
    plain = re.sub(r"[^\w.-]+", "_", name).strip("._")
    if len(plain) > _LONGEST_NAME:
        suffix = PurePosixPath(plain).suffix[:10]
        plain = plain[: _LONGEST_NAME - len(suffix)] + suffix
    return f"{number:03}-{plain}"


def _labels(session: Session, claim: Claim, names: Mapping[str, str]) -> dict[str, Any] | None:
    result = results.latest(session, claim)
    if result is None or claim.status != "done":
        return None
    corrections = replay(action for _, action in actions.in_force(session, claim.key))
    documents = [label for document in result.documents if (label := _document(document, result, corrections, names))]
    if not documents:
        return None
    labels: dict[str, Any] = {"partial": True, "documents": documents}
    # An outcome that rests on a waiver, a ruling or a handler's own amount is not one that the papers give.
    if claim.closed_at and corrections.handling == Handling():
        labels["expected"] = {"outcome": result.outcome} | ({"amount": result.amount} if result.amount else {})
    return labels


def _document(
    document: Document, result: Result, corrections: Corrections, names: Mapping[str, str]
) -> dict[str, Any] | None:
    stated = {one.fact for one in corrections.facts if target_of(one, result.documents) is document}
    if not stated and not any(page in corrections.edits for page in document.pages):
        return None
    facts = {name: fact.value if (fact := document.facts.get(name)) else None for name in sorted(stated)}
    return {"kind": document.kind, "pages": [_renamed(page, names) for page in document.pages], "facts": facts}


def _renamed(page: PageRef, names: Mapping[str, str]) -> PageRef:
    """A page in an archive is `archive.zip/file`, of which only the archive gets a new name."""
    name = max((name for name in names if f"{page.file}/".startswith(f"{name}/")), key=len)
    return PageRef(file=names[name] + page.file.removeprefix(name), page=page.page)
