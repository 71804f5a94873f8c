"""What is worth a call. A paper that patterns read whole costs none, and nor does a fact that it has no sign of."""

import re

from extractors.language.morphology import forms
from extractors.language.wordings import speaks_of
from extractors.llm.transcript import Transcript
from rules.common import icd
from rules.model.evidence import Document
from rules.model.vocabulary import KINDS, FactSpec, Kind

# Papers that have these facts nearly always state them. Any other fact is asked along, but its absence costs no call.
_USUAL = frozenset(
    """person born start end sum_insured icd10 number cause_code group established_on percent notified_on hired_on
    registered_on unemployed_since issued_on income died_on manner role departs_on inn debt""".split()  # noqa: SIM905
)
_NUMBER_SIGNS = {"account": re.compile(r"(?:\d[ .-]?){20}"), "bik": re.compile(r"бик\W{0,5}\d")}
# The very subject of these papers, whatever words they use for it.
_SUBJECTS = {
    Kind.ACCIDENT_REPORT: {"accident_date"},
    Kind.WORK_ACCIDENT_ACT: {"accident_date"},
    Kind.DISMISSAL_ORDER: {"dismissed_on", "ground"},
    Kind.TOXICOLOGY_REPORT: {"ethanol"},
    Kind.BANK_DETAILS: {"account", "bik"},
}
# The diagnosis says which of the two to expect, and a story can give either without any word that we could list.
_ONSETS = ("accident_date", "diagnosed_on")
_NOT_IN_WORDS = {"stamps"}
_NARRATIVE_KINDS = {Kind.DISCHARGE_SUMMARY, Kind.ACCIDENT_REPORT, Kind.WORK_ACCIDENT_ACT, Kind.AUTOPSY_REPORT}
_NARRATIVE = re.compile(r"обстоятельств|анамнез|со слов|жалоб|механизм|описание|\bупал|получила? травм")
_OFFICE_VERBS = {"быть", "принять", "проверить", "подписать", "заполнить", "ознакомиться", "зарегистрировать"}


def facts_to_ask(document: Document, transcript: Transcript) -> list[FactSpec]:
    """Nothing, or every fact that the paper may state: patterns that miss one fact may have mistaken another."""
    stated, wanted = [], False
    for spec in readable_facts(document.kind):
        fact, sign = document.facts.get(spec.name), _has_sign(spec.name, transcript.paper.plain)
        if fact:
            wanted |= not fact.sure and not spec.rare
        elif _is_expected(document, spec.name) or (sign and not spec.rare):
            wanted = True
        elif sign is False and spec.name not in _ONSETS:
            continue
        stated.append(spec)
    return stated if wanted else []


def _has_sign(name: str, plain: str) -> bool | None:
    """None for a fact that has no telling words."""
    return bool(_NUMBER_SIGNS[name].search(plain)) if name in _NUMBER_SIGNS else speaks_of(name, plain)


def circumstances_to_ask(document: Document, transcript: Transcript) -> list[FactSpec]:
    specs = [spec for spec in KINDS[document.kind].facts.values() if spec.hint and spec.name not in document.facts]
    return specs if specs and _has_narrative(document.kind, transcript.paper.plain) else []


def _has_narrative(kind: Kind, plain: str) -> bool:
    if kind is Kind.CLAIM_APPLICATION:  # every blank has a line for the circumstances, but few tell a story on it
        return any(map(_tells_what_somebody_did, re.findall(r"[а-я]+л(?:а|ся|ась)?\b", plain)))
    return kind in _NARRATIVE_KINDS or bool(_NARRATIVE.search(plain))


def _tells_what_somebody_did(word: str) -> bool:
    return any(form.grammemes >= {"VERB", "past"} and form.lemma not in _OFFICE_VERBS for form in forms(word)[:1])


def readable_facts(kind: Kind) -> list[FactSpec]:
    return [spec for spec in KINDS[kind].facts.values() if not spec.hint and spec.name not in _NOT_IN_WORDS]


def _is_expected(document: Document, name: str) -> bool:
    diagnosis = document.facts.get("icd10")
    if diagnosis and name == ("accident_date" if icd.within(str(diagnosis.value), icd.INJURIES) else "diagnosed_on"):
        return True
    return name in _USUAL or name in _SUBJECTS.get(document.kind, ()) or name in document.unread
