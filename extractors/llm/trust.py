"""How far a value from the model counts beside what patterns read. Nothing here asks the model anything."""

from collections.abc import Sequence
from dataclasses import dataclass

from extractors.llm.confirming import fails_check_digit, is_confirmed
from extractors.llm.grounding import Grounded
from extractors.llm.transcript import Transcript
from rules.common.names import same_person
from rules.model.evidence import Document, Fact
from rules.model.value_parsing import Value
from rules.model.vocabulary import MEDICAL, FactSpec, ValueType

# A model gives no usable probability, so these only rank its values among the others.
SUGGESTED = 0.5
_TRUSTED = 0.95
_CONFIRMED = 0.99
_SAME_AS_SILENCE = ("intoxicated", "at_work", "ethanol")


@dataclass(frozen=True)
class Claimed:
    """A value that the model gave and our code found on the page."""

    spec: FactSpec
    found: Grounded
    model: str
    prompt: str
    final: bool
    """The model saw the whole paper and gave no other value for another part of it."""


@dataclass(frozen=True)
class Trust:
    by_patterns: Sequence[Document]
    """The claim before the model was asked, so that two of its answers never confirm each other."""
    threshold: float
    trusted: bool

    def relies_on_model(self, transcript: Transcript) -> bool:
        return self.trusted and not transcript.instructions

    def weigh(self, claims: Sequence[Claimed], document: Document, transcript: Transcript) -> Document:
        """The document with the model's values added. What the model is silent on stays as it was."""
        facts = dict(document.facts)
        for claimed in claims:
            name = claimed.spec.name
            if name in facts:
                facts[name] = _compared(facts[name], claimed)
            else:
                facts[name] = self._new_fact(claimed, document, transcript)
        idle = [name for name in _SAME_AS_SILENCE if name in facts and _tells_nothing(name, facts[name], document)]
        if all(fact.sure for name, fact in facts.items() if name not in idle):
            facts = {name: fact for name, fact in facts.items() if name not in idle}
        return document.model_copy(update={"facts": facts})

    def _new_fact(self, claimed: Claimed, document: Document, transcript: Transcript) -> Fact:
        name, found = claimed.spec.name, claimed.found
        legibility = 1 - transcript.paper.slip(*found.span)
        confidence = SUGGESTED * legibility
        # Where patterns saw the field and could not read it, a value from elsewhere on the page may not be the field's.
        settled = document.sure and found.plain and claimed.final and name not in document.unread
        if settled and not transcript.instructions:
            if is_confirmed(name, found, document, transcript, self.by_patterns):
                confidence = _CONFIRMED
            elif self.trusted and not fails_check_digit(name, str(found.value), transcript):
                confidence = max(confidence, _TRUSTED * legibility)
        return Fact(
            value=found.value,
            confidence=round(confidence, 3),
            sure=confidence > SUGGESTED and confidence >= self.threshold,
            by="llm",
            source=transcript.source(found.span, found.quote),
            model=claimed.model,
            prompt=claimed.prompt,
        )


def _compared(fact: Fact, claimed: Claimed) -> Fact:
    """The model's value never replaces the readers'. What its agreement settles has been settled already."""
    if fact.by != "pattern":
        return fact
    credit = {"model": claimed.model, "prompt": claimed.prompt}
    if same_value(claimed.spec, fact.value, claimed.found.value):
        return fact.model_copy(update=credit)
    if claimed.spec.type is ValueType.TEXT or not claimed.final:
        return fact  # two readers rarely end a free text at the same word
    doubt = {"sure": False, "disputed": fact.sure, "confidence": min(fact.confidence, SUGGESTED)}
    return fact.model_copy(update=credit | doubt)


def same_value(spec: FactSpec, first: Value, second: Value) -> bool:
    return same_person(str(first), str(second)) if spec.type is ValueType.PERSON else first == second


def _tells_nothing(name: str, fact: Fact, document: Document) -> bool:
    """Exclusions apply on evidence, so an unconfirmed «трезв» would only call a handler to an otherwise clean paper."""
    suggested = fact.by == "llm" and not fact.sure
    return suggested and not fact.value and document.kind in MEDICAL and name not in document.unread
