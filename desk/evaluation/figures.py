"""Adds marks up into the figures of a report, which is also what `--json` prints."""

from bisect import bisect_right
from collections import Counter, defaultdict
from itertools import pairwise

from pydantic import BaseModel, Field, computed_field

from desk.evaluation.marking import ClaimMark, DocumentMark, FactMark

_CONFIDENCE_EDGES = (0.0, 0.5, 0.7, 0.8, 0.9, 0.95, 0.99, 1.0)


class Share(BaseModel):
    count: int = 0
    of: int = 0

    @computed_field  # type: ignore[prop-decorator]
    @property
    def percent(self) -> float | None:
        """Null when there was nothing to count."""
        return round(100 * self.count / self.of, 2) if self.of else None

    def add(self, hit: bool) -> None:
        self.count += hit
        self.of += 1


class ReadingFigures(BaseModel):
    documents_right: Share = Field(default_factory=Share, description="Kind and pages.")
    facts_right: Share = Field(default_factory=Share)
    facts_sure: Share = Field(default_factory=Share, description="Of the facts that the papers state.")
    sure_but_wrong: Share = Field(default_factory=Share, description="Of the sure facts.")

    def add_document(self, document: DocumentMark) -> None:
        self.documents_right.add(document.right)
        for fact in document.facts:
            self.add_fact(fact)

    def add_fact(self, fact: FactMark) -> None:
        if fact.labelled:
            self.facts_right.add(fact.right)
        if fact.expected is not None:
            self.facts_sure.add(fact.sure)
        if fact.sure:
            self.sure_but_wrong.add(not fact.right)


class Headline(BaseModel):
    wrong_decisions: Share = Field(default_factory=Share, description="Of the automatic answers that have a label.")
    straight_through: Share = Field(default_factory=Share, description="Right, of the claims that need no handler.")
    automatic: Share = Field(default_factory=Share, description="Not sent to review, of all claims.")
    printed: ReadingFigures = Field(default_factory=ReadingFigures, description="Without handwritten papers.")
    all_papers: ReadingFigures = Field(default_factory=ReadingFigures)

    def add(self, mark: ClaimMark) -> None:
        automatic = mark.result.outcome != "review"
        self.automatic.add(automatic)
        if automatic and mark.verdict:
            self.wrong_decisions.add(mark.verdict == "wrong")
        if mark.decidable:
            self.straight_through.add(mark.verdict == "right")
        for document in mark.documents:
            self.all_papers.add_document(document)
            if document.label.capture != "handwritten":
                self.printed.add_document(document)


class Band(BaseModel):
    """The facts found with a confidence from `low` up to `high`."""

    low: float
    high: float
    mean_confidence: float = 0
    right: Share = Field(default_factory=Share)


class Cost(BaseModel):
    seconds: float = Field(default=0, description="Finding facts and deciding; reading the pages is not included.")
    calls: int = 0
    prompt_tokens: int = 0
    completion_tokens: int = 0
    claims_model_failed: int = 0


class Miss(BaseModel):
    claim: str
    where: str | None = Field(description="The paper; null for the decision.")
    what: str
    expected: str | None
    found: str | None
    harmful: bool = Field(description="A wrong automatic answer, or a wrong fact that was sure.")


class EvaluationRun(BaseModel):
    """The set under one configuration."""

    model: str | None = None
    headline: Headline = Field(default_factory=Headline)
    outcomes: dict[str, Counter[str]] = Field(default={}, description="Claims by expected, then by given outcome.")
    by_capture: dict[str, ReadingFigures] = Field(default_factory=lambda: defaultdict(ReadingFigures))
    by_kind: dict[str, ReadingFigures] = Field(default_factory=lambda: defaultdict(ReadingFigures))
    by_fact: dict[str, ReadingFigures] = Field(default_factory=lambda: defaultdict(ReadingFigures))
    calibration: list[Band] = Field(
        default_factory=lambda: [Band(low=low, high=high) for low, high in pairwise(_CONFIDENCE_EDGES)]
    )
    cost: Cost = Field(default_factory=Cost)
    misses: list[Miss] | None = Field(default=None, description="Only on request, since they quote the papers.")

    def add(self, mark: ClaimMark, seconds: float) -> None:
        self.headline.add(mark)
        if mark.labels.expected:
            self.outcomes.setdefault(mark.labels.expected.outcome, Counter())[mark.result.outcome] += 1
        for document in mark.documents:
            self.by_capture[document.label.capture].add_document(document)
            self.by_kind[document.label.kind.value].add_document(document)
            for fact in document.facts:
                self.by_fact[fact.name].add_fact(fact)
                self._calibrate(fact)
        self.cost.seconds += seconds
        if use := mark.result.llm:
            self.cost.calls += use.calls
            self.cost.prompt_tokens += use.prompt_tokens
            self.cost.completion_tokens += use.completion_tokens
            self.cost.claims_model_failed += not use.available
        if self.misses is not None:
            self.misses += _misses(mark)

    def _calibrate(self, fact: FactMark) -> None:
        if fact.found:
            band = self.calibration[bisect_right(_CONFIDENCE_EDGES[1:-1], fact.found.confidence)]
            band.right.add(fact.right)
            band.mean_confidence += (fact.found.confidence - band.mean_confidence) / band.right.of


class AtThreshold(Headline):
    threshold: float


class UnreadClaim(BaseModel):
    claim: str
    error: str
    error_ru: str | None = None


class Report(BaseModel):
    claims: int = Field(default=0, description="Those that got a result. Failures are in no figure.")
    pages: int = 0
    seconds: float = 0
    run: EvaluationRun
    without_model: EvaluationRun | None = None
    thresholds: list[AtThreshold] = Field(default=[], description="Always without the language model.")
    failures: list[UnreadClaim] = []


def _shown(value: object) -> str | None:
    if isinstance(value, dict):
        value = [f"{key}: {each}" for key, each in value.items()]
    if isinstance(value, list):
        return ", ".join(map(str, value)) or None
    return None if value is None else str(value)


def _misses(mark: ClaimMark) -> list[Miss]:
    def miss(where: str | None, what: str, expected: object, found: object, harmful: bool) -> Miss:
        return Miss(
            claim=mark.claim, where=where, what=what, expected=_shown(expected), found=_shown(found), harmful=harmful
        )

    misses = [miss(None, each.what, each.expected, each.found, mark.verdict == "wrong") for each in mark.differences]
    if mark.verdict == "to_review":
        codes = dict.fromkeys(reason.code for reason in mark.result.reasons if reason.effect == "review")
        misses[0].found = f"review ({', '.join(codes)})"
    for document in mark.documents:
        label, found = document.label, document.found
        where = f"{label.pages[0].file}:{label.pages[0].page} {label.layout or label.kind}"
        if not document.right:
            wanted = f"{label.kind} ×{len(label.pages)}"
            misses.append(miss(where, "document", wanted, found and f"{found.kind} ×{len(found.pages)}", False))
        misses += [
            miss(where, fact.name, fact.expected, fact.found and fact.found.value, fact.sure)
            for fact in document.facts
            if not fact.right
        ]
    return misses
