"""Evidence, owing nothing to the model, that a value is the fact and not merely something printed on the page."""

import re
from collections.abc import Sequence

from extractors.candidates.identifiers import digit_runs, inn_is_valid
from extractors.language.spelling import fold
from extractors.llm.grounding import Grounded
from extractors.llm.transcript import Transcript
from rules.common.bank_accounts import account_fits
from rules.model.evidence import Document
from rules.model.vocabulary import Kind

# Facts that mean one and the same event on every paper of a claim, with the words that must stand beside them.
# `start` and `end` are not among them: treatment, sick leave and cover are different periods.
_SHARED = {
    "accident_date": re.compile(r"травм(?![ап][тп]|пункт)|несчастн|дтп|происшеств|произош|упал|пострадал"),
    "died_on": re.compile(r"смерт|умер(?:ла)?\b|скончал|погиб"),
    "dismissed_on": re.compile(r"уволить|уволен|дата увольнения|последни\w+ (?:рабоч\w+ )?(?:день|днем)"),
    "policy_number": re.compile(r"полис|договор\w* страхования"),
}
_OTHER_ROLE = re.compile(
    r"рожд|г\. ?р\b|выда|обрати|обращ|поступ|выпис|зарегистр|запис|вскрыт|ранее|анамнез|повторн|осмотр|лечени"
)
_CLAUSE_BREAK = re.compile(r"\d|[;\n]|(?<=[а-я]{3})\.")
_LABEL_REACH = 60
_NAMES_SEVERAL = {Kind.CLAIM_APPLICATION, Kind.POWER_OF_ATTORNEY, Kind.INHERITANCE_CERTIFICATE, Kind.ACCIDENT_REPORT}
_PERSONAL_ACCOUNTS = ("408", "423", "426")


def is_confirmed(
    name: str, found: Grounded, document: Document, transcript: Transcript, by_patterns: Sequence[Document]
) -> bool:
    """`by_patterns` is the claim as it was read before the model was asked."""
    if name in ("account", "bik", "inn"):
        return _check_digit_proves(name, str(found.value), transcript)
    if name == "person":
        in_role = document.kind not in _NAMES_SEVERAL and _is_only_person(found, transcript)
    else:
        in_role = name in _SHARED and _is_labelled(name, found, transcript)
    elsewhere = {
        fold(str(fact.value))
        for other in by_patterns
        if other.sure and other.pages != document.pages and (fact := other.facts.get(name)) and fact.sure
    }
    value = fold(str(found.value))
    return in_role and (value in elsewhere if name == "person" else elsewhere == {value})


def fails_check_digit(name: str, value: str, transcript: Transcript) -> bool:
    if name == "inn":
        return not inn_is_valid(value)
    pairs = _bank_pairs(transcript)
    return name in ("account", "bik") and not any(value in pair for pair in pairs)


def _check_digit_proves(name: str, value: str, transcript: Transcript) -> bool:
    """The key proves the digits. That the paper has no other such number of a private person proves the role."""
    if name == "inn":
        return {run.value for run in digit_runs(transcript.paper.text, 12)} == {value} and inn_is_valid(value)
    pairs = _bank_pairs(transcript)
    return len(_personal_accounts(transcript)) == len(pairs) == 1 and pairs.pop()[name == "bik"] == value


def _personal_accounts(transcript: Transcript) -> set[str]:
    return {run.value for run in digit_runs(transcript.paper.text, 20) if run.value.startswith(_PERSONAL_ACCOUNTS)}


def _bank_pairs(transcript: Transcript) -> set[tuple[str, str]]:
    biks = {run.value for run in digit_runs(transcript.paper.text, 9) if run.value.startswith("0")}
    return {(account, bik) for account in _personal_accounts(transcript) for bik in biks if account_fits(account, bik)}


def _is_only_person(found: Grounded, transcript: Transcript) -> bool:
    """Signatories come later and in initials. A paper about somebody else would name that person first or in full."""
    text = transcript.paper.text
    in_full = {fold(name.value) for name in text.names}
    return in_full == {fold(str(found.value))} and all(short.start > text.names[0].start for short in text.short_names)


def _is_labelled(name: str, found: Grounded, transcript: Transcript) -> bool:
    """Goes by the page's words next to the value, and not by the quote, whose bounds the model chose."""
    plain = transcript.paper.plain
    label = _CLAUSE_BREAK.split(plain[max(0, found.span.start - _LABEL_REACH) : found.span.start].rstrip())[-1]
    following = _CLAUSE_BREAK.split(plain[found.span.end : found.span.end + _LABEL_REACH])[0]
    if not re.search("[а-я]{3}", label):
        label = following.partition(",")[0]
    return bool(_SHARED[name].search(label)) and not _OTHER_ROLE.search(f"{label} {following[:16]}")
