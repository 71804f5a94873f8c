"""The audit trail in words, full enough to retell a claim from."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import date, datetime
from typing import Any

from sqlalchemy.orm import Session

from desk.wording.corrections import action_in_words, because
from desk.wording.events import ACTORS, EVENTS
from desk.wording.manifest_fields import FieldWords, flatten
from desk.wording.speech import Speech
from rules.loading.catalog import Catalog
from rules.model.manifest import Manifest
from rules.model.result import Result
from store import actions, audit, results
from store.tables.claims import AuditEntry, Claim

_AS_THEY_ARE = ("file", "error", "user", "full_name", "post", "name", "address", "format", "note")
_CAPTIONS = {
    "version": ("версия {}", "version {}"),
    "number": ("№\u00a0{}", "no.\u00a0{}"),
    "other_claim": ("дело {}", "claim {}"),
    "source": ("порядковый №\u00a0{}", "serial no.\u00a0{}"),
    "entry": ("запись №\u00a0{}", "entry no.\u00a0{}"),
    "payments": ("выплат: {}", "payments: {}"),
    "before": ("было: {}", "was: {}"),
    "previous": ("было у {}", "was with {}"),
    "claims": ("дел: {}", "claims: {}"),
    "found": ("найдено: {}", "found: {}"),
    "added": ("добавлено: {}", "added: {}"),
    "changed": ("изменено: {}", "changed: {}"),
}


@dataclass(frozen=True)
class JournalLine:
    key: int
    at: datetime
    actor: str
    what: str
    text: str
    version: int = 0
    """Of the result that stood once this had happened."""
    event: int | None = None
    """The number of a correction, by which it is undone."""


def lines(session: Session, claim_key: int, say: Speech, catalog: Catalog) -> list[JournalLine]:
    """Oldest first. An erased claim has lost its versions and its entries' details, and gives bare titles."""
    versions = {one.version: one.result for one in results.versions(session, claim_key)}
    # Each event was written together with its entry, so the two come in the same order.
    numbers = (event.key for event in actions.events_of(session, claim_key))
    claim = session.get_one(Claim, claim_key)
    fields = FieldWords(catalog, catalog.products.get(claim.product or claim.manifest.get("product") or ""), say)
    seen: Result | None = None
    version = 0
    corrections: dict[int | None, str] = {}
    told = []
    for entry in audit.trail(session, claim_key):
        number = None
        if "action" in entry.details:
            action, number = actions.parse(entry.details["action"]), next(numbers, None)
            words = corrections[number] = action_in_words(action, seen, say)
            if isinstance(action, actions.Undo):
                text = f"{words}: {corrections.get(action.event, '')}"
            else:
                text = f"{say('Правка', 'Correction')} №\u00a0{number}. {words}"
        elif entry.what == "decided" and entry.details.get("version") in versions:
            version = entry.details["version"]
            seen = Result.model_validate(versions[version])
            text = _result(seen, version, say)
        else:
            text = _entry(entry, fields)
        told.append(JournalLine(entry.key, entry.at, actor(entry.actor, say), entry.what, text, version, number))
    return told


def lines_of_no_claim(entries: Iterable[AuditEntry], say: Speech, catalog: Catalog) -> list[JournalLine]:
    fields = FieldWords(catalog, None, say)
    return [JournalLine(one.key, one.at, actor(one.actor, say), one.what, _entry(one, fields)) for one in entries]


def actor(name: str, say: Speech) -> str:
    return say(*ACTORS[name]) if name in ACTORS else name


def _result(result: Result, version: int, say: Speech) -> str:
    amount = f" {say.money(result.amount)}" if result.outcome == "pay" and result.amount is not None else ""
    causes = [
        " ".join(filter(None, (say(reason.text, reason.text_en), reason.clause and f"({say.clause(reason.clause)})")))
        for reason in result.reasons
        if reason.effect == result.outcome != "pay"
    ]
    title = say(f"Результат, версия {version}", f"Result, version {version}")
    return " ".join([f"{title}: {say.outcome(result.outcome).lower()}{amount}.", *causes])


def _entry(entry: AuditEntry, fields: FieldWords) -> str:
    say, details = fields.say, entry.details
    title = say(*EVENTS.get(entry.what, ("Правка", "A correction")))
    listed = "; ".join(_changes(details, fields)) or ", ".join(_particulars(details, say))
    text = f"{title}: {listed}" if listed else title
    return f"{text}. {because(details['why'], say)}" if details.get("why") else text


def _changes(details: dict[str, Any], fields: FieldWords) -> Iterator[str]:
    changes = details.get("changes", {})
    if "after" in details:
        old, new = (flatten(Manifest.model_validate(details[side])) for side in ("before", "after"))
        changes = {path: (old.get(path), new.get(path)) for path in old | new if old.get(path) != new.get(path)}
    for path, (was, became) in changes.items():
        yield f"{fields.title(path)}: {fields.value(path, was)} → {fields.value(path, became)}"


def _particulars(details: dict[str, Any], say: Speech) -> Iterator[str]:
    stated = {name: value for name, value in details.items() if value not in (None, "")}
    yield from stated.get("files", ())
    yield from (str(stated[name]) for name in _AS_THEY_ARE if name in stated)
    for name, in_words in (("role", say.role), ("outcome", say.outcome), ("view", say.view)):
        if name in stated:
            yield in_words(stated[name]).lower()
    if "wrong" in stated:
        yield say("выплата ошибочна", "the payment was wrong") if stated["wrong"] else say("ошибок нет", "no fault")
    if "amount" in stated:
        yield say.money(stated["amount"])
    yield from (say(*caption).format(stated[name]) for name, caption in _CAPTIONS.items() if name in stated)
    if "until" in stated:
        yield f"{say('до', 'until')} {say.day(date.fromisoformat(stated['until'][:10]))}"
    yield from (say.scope(scope).lower() for scope in stated.get("scopes", ()))
