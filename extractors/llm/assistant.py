"""Reads a claim with patterns, then asks the language model about what they left open."""

from collections.abc import Callable, Mapping, Sequence

from extractors.choosing.settings import FactSettings
from extractors.documents import read_documents
from extractors.layout.legibility import is_legible
from extractors.learning.model import ReaderModel
from extractors.llm.consultation import Consultation, ReplyCache
from extractors.llm.endpoint import Endpoint
from extractors.llm.needs import circumstances_to_ask, facts_to_ask
from extractors.llm.pictures import PictureReader
from extractors.llm.settings import LlmSettings
from extractors.llm.texts import TextReader
from extractors.llm.transcript import Transcript
from extractors.llm.trust import SUGGESTED, Trust
from extractors.page import ClaimPage, PageEdit
from rules.model.evidence import Document, PageRef, Reading
from rules.model.result import ModelUse
from rules.model.vocabulary import Kind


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
        picture: Callable[[ClaimPage], bytes],
        known_names: Sequence[str] = (),
        insured: str | None = None,
        model: ReaderModel | None = None,
    ) -> tuple[Reading, ModelUse]:
        """Never raises for the model's failures. `known_names` are for masking alone."""
        settings = self._settings
        threshold = FactSettings().sure_threshold if threshold is None else threshold
        reading = read_documents(pages, edits=edits, threshold=threshold, insured=insured, model=model)
        consultation = Consultation(self._endpoint, settings, self._cache)
        trust = Trust(reading.documents, threshold, settings.trusted)
        names = [*known_names, *(str(d.facts["person"].value) for d in reading.documents if "person" in d.facts)]
        by_ref = {page.ref: page for page in pages}
        transcripts = [
            Transcript([by_ref[ref] for ref in document.pages], names, masked=settings.masking)
            for document in reading.documents
        ]
        documents = list(reading.documents)
        texts = TextReader(consultation, settings)
        # Step by step over the whole claim, so that the limit of calls cuts off the least useful questions.
        for step in (_with_kind, _with_facts, _with_circumstances):
            documents = [
                step(document, transcript, texts, trust) if _is_open(document, transcript) else document
                for document, transcript in zip(documents, transcripts, strict=True)
            ]
        if settings.vision_model:
            pictures = PictureReader(consultation, settings.vision_model, picture)
            documents = pictures.improved(documents, reading.problems, by_ref)
        return Reading(documents=documents, problems=reading.problems), consultation.use


def _is_open(document: Document, transcript: Transcript) -> bool:
    """A blank form has nothing to tell, and an XML file has told it all."""
    pages = [page.page for page in transcript.pages]
    return not document.unfilled and any(not page.stated and is_legible(page) for page in pages)


def _with_kind(document: Document, transcript: Transcript, texts: TextReader, trust: Trust) -> Document:
    if document.by == "handler" or (document.sure and document.kind is not Kind.UNKNOWN):
        return document
    if (kind := texts.kind(transcript)) is None:
        return document
    if document.kind not in (Kind.UNKNOWN, kind):
        return document.model_copy(update={"resembles": list(dict.fromkeys([*document.resembles, kind]))})
    unopposed = document.kind is kind or not document.resembles or kind in document.resembles
    sure = unopposed and trust.relies_on_model(transcript)
    if document.kind is kind and not sure:
        return document
    named = _read_as(kind, transcript.pages, trust.threshold)
    if named is None or named.unfilled:
        return document
    if sure:
        return named.model_copy(update={"by": "llm", "sure": True})
    # Patterns found these facts by the kind, so they are no surer than it is.
    facts = {
        name: fact.model_copy(update={"sure": False, "confidence": min(fact.confidence, SUGGESTED)})
        for name, fact in named.facts.items()
    }
    resembles = [other for other in document.resembles if other is not kind]
    return named.model_copy(update={"by": "llm", "sure": False, "facts": facts, "resembles": resembles})


def _read_as(kind: Kind, pages: Sequence[ClaimPage], threshold: float) -> Document | None:
    edits = {page.ref: PageEdit(kind, starts_document=page is pages[0]) for page in pages}
    documents = read_documents(pages, edits=edits, threshold=threshold).documents
    return documents[0] if len(documents) == 1 else None


def _with_facts(document: Document, transcript: Transcript, texts: TextReader, trust: Trust) -> Document:
    return trust.weigh(texts.facts(document.kind, facts_to_ask(document, transcript), transcript), document, transcript)


def _with_circumstances(document: Document, transcript: Transcript, texts: TextReader, trust: Trust) -> Document:
    claims = texts.facts(document.kind, circumstances_to_ask(document, transcript), transcript)
    return trust.weigh(claims, document, transcript)
