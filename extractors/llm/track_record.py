"""How well the model has read this very claim, judged by the facts that were sure without it."""

from collections.abc import Iterable
from dataclasses import dataclass

from extractors.llm.needs import readable_facts
from extractors.llm.trust import Claimed, same_value
from rules.model.evidence import Document
from rules.model.vocabulary import ValueType

# A model that picks any printed value gets about half of these right, so one claim in several hundred would pass it.
_CONTROLS_TO_PROVE = 10
_MISSES_TO_DISCREDIT = 2
_MISSED_SHARE = 0.2


@dataclass
class TrackRecord:
    agreed: int = 0
    missed: int = 0

    def add(self, claims: Iterable[Claimed], document: Document) -> None:
        for claimed in claims:
            if claimed.final and claimed.spec.name in controls(document):
                if same_value(claimed.spec, document.facts[claimed.spec.name].value, claimed.found.value):
                    self.agreed += 1
                else:
                    self.missed += 1

    @property
    def proven(self) -> bool:
        """It may be the second reader of what is in doubt."""
        return self.agreed >= _CONTROLS_TO_PROVE and not self.missed

    @property
    def discredited(self) -> bool:
        """One miss may be the readers' own, and goes to a handler. Many are the model's, and it is not heard."""
        return self.missed >= max(_MISSES_TO_DISCREDIT, _MISSED_SHARE * (self.agreed + self.missed))

    @property
    def is_settled(self) -> bool:
        return self.discredited or self.agreed >= _CONTROLS_TO_PROVE


def controls(document: Document) -> list[str]:
    """Two readers rarely end a free text at the same word, so none of those is a control."""
    return [
        spec.name
        for spec in readable_facts(document.kind)
        if document.sure and spec.type is not ValueType.TEXT and (fact := document.facts.get(spec.name)) and fact.sure
    ]
