"""Handlers' actions, stored as events and replayed at every decision, so that they outlive later uploads."""

from collections.abc import Sequence
from typing import Annotated, Any, Literal, TypeAlias

from pydantic import Field, TypeAdapter
from sqlalchemy import select
from sqlalchemy.orm import Session

from rules.model.evidence import Model, PageRef
from rules.model.handling import Ruling, SetAmount, Waiver
from rules.model.vocabulary import Kind
from store import audit, claims
from store.tables.claims import Event, File


class SetFact(Model):
    """Confirms, corrects or enters a fact of the document that holds `page`."""

    type: Literal["set_fact"] = "set_fact"
    page: PageRef
    fact: str
    value: Any = Field(description="As in JSON. None says that the paper does not state the fact.")
    kind: Kind | None = Field(default=None, description="The paper's kind then. The first release did not store it.")
    place: int = Field(default=0, description="Which of the papers on that page, where several share one scan.")


class PlacePages(Model):
    """Takes pages out of their papers, to join the paper that holds `onto` or else to be a paper of their own."""

    type: Literal["place_pages"] = "place_pages"
    pages: list[PageRef] = Field(min_length=1)
    onto: PageRef | None = None
    kind: Kind | None = Field(default=None, description="Of a paper of their own. None leaves it to the reader.")
    place: int | None = Field(
        default=None,
        description="For a paper that shares a scan: nothing moves, and this paper on `pages[0]` is named.",
    )


class SetKind(Model):
    """Stored by the first release only, as is `SetBoundary`. Both steer the cutting, so neighbours may follow."""

    type: Literal["set_kind"] = "set_kind"
    pages: list[PageRef] = Field(min_length=1)
    kind: Kind


class SetBoundary(Model):
    type: Literal["set_boundary"] = "set_boundary"
    page: PageRef
    starts_document: bool


class TurnPage(Model):
    type: Literal["turn_page"] = "turn_page"
    page: PageRef
    turn: Literal[0, 90, 180, 270] = Field(description="Degrees clockwise from the page as it is in its file.")


class Waive(Model):
    type: Literal["waive"] = "waive"
    waiver: Waiver


class Rule(Model):
    type: Literal["rule"] = "rule"
    ruling: Ruling


class FixAmount(Model):
    type: Literal["fix_amount"] = "fix_amount"
    amount: SetAmount


class Undo(Model):
    type: Literal["undo"] = "undo"
    event: int


Action: TypeAlias = SetFact | PlacePages | SetKind | SetBoundary | TurnPage | Waive | Rule | FixAmount | Undo
_ACTION: TypeAdapter[Action] = TypeAdapter(Annotated[Action, Field(discriminator="type")])


def parse(stored: dict[str, Any]) -> Action:
    return _ACTION.validate_python(stored)


def record(session: Session, key: int, seen_revision: int, actor: str, actions: Sequence[Action]) -> None:
    """Raises Conflict if the claim has changed since the handler saw `seen_revision`."""
    claim = claims.lock(session, key, seen_revision)
    claims.reopen(session, claim)
    claim.handled = True
    for action in actions:
        stored = action.model_dump(mode="json")
        session.add(Event(claim_key=key, revision=claim.revision, actor=actor, action=stored))
        audit.record(session, actor, action.type, key, action=stored)


def events_of(session: Session, claim_key: int) -> Sequence[Event]:
    return session.scalars(select(Event).filter_by(claim_key=claim_key).order_by(Event.key)).all()


def in_force(session: Session, claim_key: int) -> list[tuple[Event, Action]]:
    """Oldest first, without those undone and those about a file that has been replaced or set aside since."""
    actions = [(event, parse(event.action)) for event in events_of(session, claim_key)]
    undone = {action.event for _, action in actions if isinstance(action, Undo)}
    files = claims.files_of(session, claim_key) if actions else []
    return [
        (event, action)
        for event, action in actions
        if not isinstance(action, Undo)
        and event.key not in undone
        and all(_was_there(page, event, files) for page in _pages_of(action))
    ]


def _pages_of(action: Action) -> list[PageRef]:
    if isinstance(action, PlacePages) and action.onto:
        return [*action.pages, action.onto]
    if isinstance(action, PlacePages | SetKind):
        return action.pages
    return [action.page] if isinstance(action, SetFact | SetBoundary | TurnPage) else []


def _was_there(page: PageRef, event: Event, files: Sequence[File]) -> bool:
    return any(file.revision <= event.revision and f"{page.file}/".startswith(f"{file.name}/") for file in files)
