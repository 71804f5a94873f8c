"""Trained models of the reader. The latest that has not been withdrawn is in force, for every process alike."""

import json
import zlib
from typing import Any

from sqlalchemy import select
from sqlalchemy.orm import Session

from store import audit
from store.tables.base import now
from store.tables.reader_models import TrainedModel


def in_force(session: Session, base: str) -> TrainedModel | None:
    """A model trained on another release's features is passed over."""
    standing = select(TrainedModel).filter_by(base=base, withdrawn_at=None)
    return session.scalar(standing.order_by(TrainedModel.key.desc()).limit(1))


def weights_of(model: TrainedModel) -> Any:
    return json.loads(zlib.decompress(model.packed))


def add(session: Session, name: str, base: str, weights: object, actor: str) -> None:
    session.add(TrainedModel(name=name, base=base, packed=zlib.compress(json.dumps(weights).encode())))
    audit.record(session, actor, "reader_trained", name=name)


def withdraw(session: Session, model: TrainedModel, actor: str) -> None:
    model.withdrawn_at = now()
    audit.record(session, actor, "reader_rolled_back", name=model.name)
