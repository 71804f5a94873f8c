"""What the policy and the other papers say of a fact that could not be read, for a handler to confirm."""

from dataclasses import dataclass

from desk.wording.speech import Speech
from rules.model.evidence import Document
from rules.model.manifest import Policy
from rules.model.result import Result
from rules.model.value_parsing import Value
from rules.model.vocabulary import KINDS, FactSpec, Kind, ValueType

_MOST = 3
# Each paper has its own, though the field is the same.
_NEVER_SHARED = ("stamps",)


@dataclass(frozen=True)
class Offer:
    text: str
    source: str


def offers(spec: FactSpec, document: Document, result: Result, policy: Policy | None, say: Speech) -> list[Offer]:
    """Papers of the same kind offer nothing: a second sick leave has other dates."""
    found = [(value, say("полис", "the policy")) for value in _in_the_policy(spec, document.kind, policy) if value]
    for other in result.documents:
        fact = other.facts.get(spec.name)
        if fact and fact.sure and other.kind is not document.kind and KINDS[other.kind].facts[spec.name] == spec:
            found.append((fact.value, say.kind(other.kind)))
    sources: dict[str, str] = {}
    for value, source in found:
        sources.setdefault(say.typed(spec, value), source)
    typed_in = spec.type not in (ValueType.FLAG, ValueType.CHOICE) and spec.name not in _NEVER_SHARED
    return [Offer(text, source) for text, source in sources.items() if typed_in][:_MOST]


def _in_the_policy(spec: FactSpec, kind: Kind, policy: Policy | None) -> list[Value | None]:
    if policy is None:
        return []
    if spec.type is ValueType.PERSON:
        return [policy.insured.name, policy.beneficiary, *(one.name for one in policy.beneficiaries)]
    stated: dict[str, Value | None] = {"policy_number": policy.number, "born": policy.insured.born}
    if kind is Kind.POLICY:
        stated |= {"start": policy.start, "end": policy.end, "sum_insured": policy.sum_insured}
    return [stated.get(spec.name)]
