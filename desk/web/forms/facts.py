"""The form of facts: what it shows for each paper, and what a handler's entries in it mean."""

from dataclasses import dataclass, field
from typing import Literal, TypeAlias

from pydantic_core import to_jsonable_python

from desk.web.access import Form
from desk.web.errors import malformed
from desk.web.forms.placing import name_paper, place_on
from desk.web.snapshot import page_id
from desk.wording.speech import Speech
from rules.model.errors import BadValue
from rules.model.evidence import Document, Fact, PageRef, Source
from rules.model.result import Reason, Result
from rules.model.value_parsing import parse_value
from rules.model.vocabulary import KINDS, FactSpec, Kind
from store.actions import Action, SetFact

_State: TypeAlias = Literal["unread", "wanted", "unsure", "suggested", "questioned", "handler", "sure", "absent"]
_DOUBTFUL = ("unread", "wanted", "unsure", "suggested", "questioned")
_ABOUT_ONE_READING = ("fact_unsure", "fact_unread", "name_unread")
_KIND = "kind"


@dataclass(frozen=True)
class FactEntry:
    """What a handler put into one row."""

    text: str
    ticked: bool
    error: str | None = None


@dataclass
class Entries:
    rows: dict[tuple[PageRef, int, str], FactEntry] = field(default_factory=dict)
    """By the paper's first page and its place there, which still find the paper after a colleague's change."""
    actions: list[Action] = field(default_factory=list)

    @property
    def faulty(self) -> bool:
        return any(entry.error for entry in self.rows.values())


@dataclass(frozen=True)
class FactRow:
    spec: FactSpec
    fact: Fact | None
    state: _State
    needed: bool
    """The outcome waits for it."""
    page: str
    source: Source | None
    entry: FactEntry | None

    @property
    def doubtful(self) -> bool:
        return self.state in _DOUBTFUL


@dataclass(frozen=True)
class PaperForm:
    index: int
    place: int
    document: Document
    rows: list[FactRow]
    spare_rows: list[FactRow]
    """Facts that the paper does not seem to state."""
    reasons: list[Reason]
    kind_in_doubt: bool
    kind_entry: FactEntry | None

    @property
    def page(self) -> str:
        return page_id(self.document.pages[0])

    @property
    def needed(self) -> bool:
        return self.kind_in_doubt or any(row.needed for row in self.rows)


def is_said_by_its_field(reason: Reason, result: Result) -> bool:
    """Its text says no more than the marked field does, so it is folded away under the paper."""
    if reason.effect != "review" or reason.code not in _ABOUT_ONE_READING or len(reason.facts) != 1:
        return False
    document, name = result.documents[reason.facts[0].document], reason.facts[0].fact
    return name in document.unread or (name in document.facts and not document.facts[name].sure)


def explains_fields(reason: Reason, result: Result) -> bool:
    """It says why values that were read are marked, as when papers disagree, so it stands above them."""
    read = any(ref.fact in result.documents[ref.document].facts for ref in reason.facts)
    return reason.effect == "review" and reason.ways_out[:1] == ["facts"] and read


def lay_out(result: Result, entries: Entries) -> list[PaperForm]:
    """Papers that the outcome waits for come first, then those with any doubt."""
    asking = [one for one in result.reasons if one.effect == "review" and result.outcome == "review"]
    papers = []
    for index, document in enumerate(result.documents):
        if not document.pages:
            continue
        needed = {ref.fact for reason in asking for ref in reason.facts if ref.document == index}
        # A question for a ruling cites facts too, but nothing suggests that they were misread.
        disputed = {
            ref.fact
            for reason in asking
            if reason.ways_out[:1] == ["facts"]
            for ref in reason.facts
            if ref.document == index
        }
        typed = {
            name: entry
            for (page, place, name), entry in entries.rows.items()
            if page in document.pages and place == place_on(page, document, result)
        }
        rows = [_row(document, spec, needed, disputed, typed) for spec in KINDS[document.kind].facts.values()]
        rows.sort(key=lambda row: not row.doubtful)
        by_hand = bool(document.unread) or not document.facts or any(row.state == "wanted" for row in rows)
        spare = [row for row in rows if _is_spare(row, by_hand)]
        papers.append(
            PaperForm(
                index,
                place_on(document.pages[0], document, result),
                document,
                [row for row in rows if not _is_spare(row, by_hand)],
                spare,
                [one for one in asking if is_said_by_its_field(one, result) and one.facts[0].document == index],
                result.outcome == "review" and _kind_in_doubt(document),
                typed.get(_KIND),
            )
        )
    return sorted(papers, key=lambda paper: (not paper.needed, not any(row.doubtful for row in paper.rows)))


def _kind_in_doubt(document: Document) -> bool:
    return document.by != "handler" and (
        not document.sure or (document.kind is Kind.UNKNOWN and bool(document.resembles))
    )


def _is_spare(row: FactRow, by_hand: bool) -> bool:
    if row.fact or row.entry or row.needed:
        return False
    return not by_hand or row.spec.hint or row.spec.rare


def _row(
    document: Document, spec: FactSpec, needed: set[str], disputed: set[str], typed: dict[str, FactEntry]
) -> FactRow:
    fact = document.facts.get(spec.name)
    state: _State
    if fact is None:
        state = "unread" if spec.name in document.unread else "wanted" if spec.name in needed else "absent"
    elif fact.by == "handler":
        state = "handler"
    elif not fact.sure:
        state = "suggested" if fact.by == "llm" or (fact.model and not fact.disputed) else "unsure"
    else:
        state = "questioned" if spec.name in disputed else "sure"
    holds_up = spec.name in disputed or (spec.name in needed and state in _DOUBTFUL)
    page = page_id(_page_of(document, spec.name))
    return FactRow(spec, fact, state, holds_up, page, _source_of(document, spec.name), typed.get(spec.name))


def _source_of(document: Document, name: str) -> Source | None:
    return document.facts[name].source if name in document.facts else document.unread_at.get(name)


def _page_of(document: Document, name: str) -> PageRef:
    """The page that states the fact, so that a correction follows it if the paper is split."""
    source = _source_of(document, name)
    page = PageRef(file=source.file, page=source.page) if source else None
    return page if page and page in document.pages else document.pages[0]


def read_entries(form: Form, seen: Result, say: Speech) -> Entries:
    """Only what the handler changed or ticked, against the result that they saw. Nothing is confirmed by default."""
    entries = Entries()
    for index, document in enumerate(seen.documents):
        if document.pages:
            _read_kind(form, seen, index, entries)
            for spec in KINDS[document.kind].facts.values():
                _read_fact(form, seen, index, spec, say, entries)
    return entries


def _row_key(document: Document, name: str, seen: Result) -> tuple[PageRef, int, str]:
    return document.pages[0], place_on(document.pages[0], document, seen), name


def _read_kind(form: Form, seen: Result, index: int, entries: Entries) -> None:
    document = seen.documents[index]
    text, ticked = form.get(f"kind.{index}", document.kind), f"ok.{index}" in form
    if text not in KINDS:
        raise malformed()
    if ticked or text != document.kind:
        entries.rows[_row_key(document, _KIND, seen)] = FactEntry(text, ticked)
        entries.actions.append(name_paper(document, Kind(text), seen))


def _read_fact(form: Form, seen: Result, index: int, spec: FactSpec, say: Speech, entries: Entries) -> None:
    document, name = seen.documents[index], spec.name
    if (text := form.get(f"fact.{index}.{name}")) is None:
        return
    fact, ticked, row = document.facts.get(name), f"ok.{index}.{name}" in form, _row_key(document, name, seen)
    try:
        value = parse_value(spec, text) if text.strip() else None
    except BadValue as error:
        entries.rows[row] = FactEntry(text, ticked, say.error(error))
        return
    if ticked or value != (fact.value if fact else None):
        entries.rows[row] = FactEntry(text, ticked)
        page, plain = _page_of(document, name), to_jsonable_python(value)
        place = place_on(page, document, seen)
        entries.actions.append(SetFact(page=page, fact=name, value=plain, kind=document.kind, place=place))
