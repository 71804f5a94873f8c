"""What a file only hints at. A hint, sure or not, only ever sends the claim to a handler."""

from typing import Literal

from pydantic import field_validator

from rules.claim.case import Case
from rules.claim.findings import Finding
from rules.claim.papers import Statement, identity
from rules.model.vocabulary import HINTS
from rules.provisions.checks.base import Check, Effect
from rules.wording import label, say

_TOPICS = {hint.name.removeprefix("mentions_"): hint for hint in HINTS}


def quote_of(case: Case, hint: Statement) -> str:
    source = case.papers.documents[hint.document].facts[hint.name].source
    return " ".join(source.quote.split())[:200] if source else ""


def mentions(case: Case, topic: str) -> list[Statement]:
    return [found for found in case.papers.statements(f"mentions_{topic}") if found.value]


def mentioned(check: Check, case: Case, topic: str, hints: list[Statement]) -> Finding | None:
    if not hints:
        return None
    case.papers.rely_on(*hints)
    documents = [case.papers.documents[hint.document] for hint in hints]
    places = {
        say("phrases", "quoted" if quote else "unquoted", {"paper": document.kind, "quote": quote})
        for document, quote in zip(documents, (quote_of(case, hint) for hint in hints), strict=True)
    }
    finding = check.found("mentioned", judgement=True, topic=label("topic", topic), places=sorted(places))
    finding.about = repr(sorted(set(map(identity, documents))))
    return finding


class MentionCheck(Check):
    check: Literal["mention"]
    effect: Effect = "review"
    topic: str

    @field_validator("topic")
    @classmethod
    def _known_topic(cls, topic: str) -> str:
        if topic not in _TOPICS:
            raise ValueError(f"known topics: {', '.join(_TOPICS)}")
        return topic

    def examine(self, case: Case) -> Finding | None:
        return mentioned(self, case, self.topic, mentions(case, self.topic))
