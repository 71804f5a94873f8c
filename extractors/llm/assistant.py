"""Reads a claim without the language model, then asks the model about what was left open."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import TypeAlias

from extractors.choosing.settings import FactSettings
from extractors.documents import read_documents
from extractors.layout.legibility import is_legible
from extractors.learning.model import ReaderModel
from extractors.llm.consultation import Consultation, ReplyCache
from extractors.llm.endpoint import Endpoint
from extractors.llm.needs import circumstances_to_ask, facts_to_ask, readable_facts
from extractors.llm.pictures import PictureReader
from extractors.llm.settings import LlmSettings
from extractors.llm.texts import TextReader
from extractors.llm.track_record import TrackRecord, controls
from extractors.llm.transcript import Transcript
from extractors.llm.trust import SUGGESTED, Claimed, Trust, same_value
from extractors.page import ClaimPage, PageEdit
from rules.model.evidence import Document, PageRef, Reading
from rules.model.result import ModelUse
from rules.model.vocabulary import Kind

_Read: TypeAlias = Callable[..., Reading]
_MOST_CONTROL_CALLS = 4
DISCREDITED = "discredited"


@dataclass
class _Hearing:
    """What the model has said of one document."""

    document: Document
    transcript: Transcript
    kind: Kind | None = None
    claims: list[Claimed] = field(default_factory=list)

    @property
    def is_open(self) -> bool:
        """A blank form has nothing to tell, and an XML file has told it all."""
        pages = [page.page for page in self.transcript.pages]
        return not self.document.unfilled and any(not page.stated and is_legible(page) for page in pages)

    @property
    def has_news(self) -> bool:
        known = {name: fact.value for name, fact in self.document.facts.items() if fact.sure}
        return self.kind is not None or any(
            one.spec.name not in known or not same_value(one.spec, known[one.spec.name], one.found.value)
            for one in self.claims
        )


class Assistant:
    """One per process. Thread-safe: claims share its bound on requests in flight and its breaker."""

    def __init__(self, settings: LlmSettings, cache: ReplyCache | None = None) -> None:
        self._settings = settings
        self._cache = cache
        self._endpoint = Endpoint(settings)

    def read(
        self,
        pages: Sequence[ClaimPage],
        *,
        edits: Mapping[PageRef, PageEdit],
        threshold: float | None,
        picture: Callable[[ClaimPage], bytes] | None,
        known_names: Sequence[str] = (),
        insured: str | None = None,
        model: ReaderModel | None = None,
    ) -> tuple[Reading, ModelUse]:
        """Never raises for the language model's failures. `known_names` are for masking alone."""
        settings = self._settings
        threshold = FactSettings().sure_threshold if threshold is None else threshold
        read = partial(read_documents, threshold=threshold, insured=insured, model=model)
        reading = read(pages, edits=edits)
        consultation = Consultation(self._endpoint, settings, self._cache)
        trust, texts = Trust(reading.documents, threshold, settings.trusted), TextReader(consultation, settings)
        names = [*known_names, *(str(d.facts["person"].value) for d in reading.documents if "person" in d.facts)]
        by_ref = {page.ref: page for page in pages}
        hearings = [
            _Hearing(document, Transcript([by_ref[ref] for ref in document.pages], names, masked=settings.masking))
            for document in reading.documents
        ]
        record = _hear([one for one in hearings if one.is_open], texts, trust, read)
        if record.discredited:
            consultation.use.failures.append(DISCREDITED)
            documents = reading.documents
        else:
            if record.proven or settings.trusted:
                _second(hearings, partial(read, pages, edits=edits))
            documents = [trust.weigh(one.claims, one.document, one.transcript) for one in hearings]
        if settings.vision_model and picture:
            pictures = PictureReader(consultation, settings.vision_model, picture)
            documents = pictures.improved(documents, reading.problems, by_ref)
        return reading.model_copy(update={"documents": documents}), consultation.use


def _hear(hearings: Sequence[_Hearing], texts: TextReader, trust: Trust, read: _Read) -> TrackRecord:
    """Step by step over the whole claim, so that the limit of calls cuts off the least useful questions."""
    record, unasked = TrackRecord(), []
    for one in hearings:
        if one.document.by != "handler" and (not one.document.sure or one.document.kind is Kind.UNKNOWN):
            one.kind = texts.kind(one.transcript)
            one.document = _with_kind(one, trust, read)
    for one in hearings:
        if not (specs := facts_to_ask(one.document, one.transcript)):
            unasked.append(one)
        one.claims += texts.facts(one.document.kind, specs, one.transcript)
        record.add(one.claims, one.document)
    for one in hearings:
        one.claims += texts.facts(one.document.kind, circumstances_to_ask(one.document, one.transcript), one.transcript)
    if any(one.has_news for one in hearings):
        for one in sorted(unasked, key=lambda one: -len(controls(one.document)))[:_MOST_CONTROL_CALLS]:
            if not record.is_settled:
                specs = [spec for spec in readable_facts(one.document.kind) if spec.name in controls(one.document)]
                record.add(claims := texts.facts(one.document.kind, specs, one.transcript), one.document)
                one.claims += claims
    return record


def _with_kind(hearing: _Hearing, trust: Trust, read: _Read) -> Document:
    document, kind = hearing.document, hearing.kind
    if kind is None:
        return document
    if document.kind not in (Kind.UNKNOWN, kind):
        return document.model_copy(update={"resembles": list(dict.fromkeys([*document.resembles, kind]))})
    unopposed = document.kind is kind or not document.resembles or kind in document.resembles
    sure = unopposed and trust.relies_on_model(hearing.transcript)
    if document.kind is kind:
        return _surely_of_its_kind(document) if sure else document
    pages = hearing.transcript.pages
    edits = {page.ref: PageEdit(kind, starts_document=page is pages[0]) for page in pages}
    named, *others = read(pages, edits=edits).documents
    if others or named.unfilled:
        return document
    named.loose_pages = document.loose_pages
    if sure:
        return _surely_of_its_kind(named)
    # These facts were found by the kind, so they are no surer than it is.
    facts = {
        name: fact.model_copy(update={"sure": False, "confidence": min(fact.confidence, SUGGESTED)})
        for name, fact in named.facts.items()
    }
    resembles = [other for other in document.resembles if other is not kind]
    return named.model_copy(update={"by": "llm", "sure": False, "facts": facts, "resembles": resembles})


def _surely_of_its_kind(document: Document) -> Document:
    return document.model_copy(update={"by": "llm", "sure": True, "resembles": []})


def _second(hearings: Sequence[_Hearing], read_again: _Read) -> None:
    """Where the model chose what the sorter or the scorer chose, the two readers agree.

    The claim is read again for that, so that every other doubt, such as a smudge or a lost row, still counts.
    """
    heard = [one for one in hearings if one.document.by != "llm" and not one.transcript.instructions]
    seconded = {
        one.document.pages[0]: {
            claimed.spec.name: claimed.found.value for claimed in one.claims if claimed.final and claimed.found.plain
        }
        for one in heard
    }
    again = {document.pages[0]: document for document in read_again(seconded=seconded).documents}
    for one in heard:
        before = one.document
        if (after := again.get(before.pages[0])) and after.kind is before.kind:
            settled = {name: fact for name, fact in after.facts.items() if fact.sure}
            unread = [name for name in before.unread if name not in settled]
            one.document = before.model_copy(update={"facts": before.facts | settled, "unread": unread})
        if one.kind is before.kind:
            one.document = _surely_of_its_kind(one.document)
