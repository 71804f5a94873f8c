"""A reading that another place in the claim repeats is unlikely to be a slip of OCR."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date, timedelta
from decimal import Decimal

from rapidfuzz import process
from rapidfuzz.distance import Levenshtein

from extractors.candidates.identifiers import digit_runs, policy_numbers
from extractors.language.spelling import fold
from extractors.language.text import Mention
from extractors.layout.paper import Paper
from extractors.proposals import CONTESTED, ILLEGIBLE, IMPLIED, REPEATED, TOPICAL, Answer, Answers, Proposal
from rules.model.value_parsing import Value

_ROUND_SUM = 1000
_SUSPECT = 0.15
_FEWEST_DATES = 4
_FAR_AHEAD = timedelta(730)
_BEYOND_ANY_EVENT = 2060
_TELLING_DIGITS = 6
_LOOK_ALIKE = str.maketrans("лйнпщтъ", "дииишгь")
# Facts that mean the same on whichever paper states them.
_SHARED_FACTS = {
    "accident_date",
    "died_on",
    "dismissed_on",
    "hired_on",
    "ground",
    "policy_number",
    "icd10",
    "start",
    "end",
}


def corroborate(papers: Sequence[Paper], answers: Sequence[Answers]) -> list[Answers]:
    """Only the papers speak here. What the manifest expects never bears on a reading."""
    seen: dict[str, set[tuple[int, int]]] = defaultdict(set)
    stated: dict[tuple[str, str], set[int]] = defaultdict(set)
    for index, (paper, facts) in enumerate(zip(papers, answers, strict=True)):
        for mention in _mentions(paper):
            if paper.slip(mention.start, mention.end) < ILLEGIBLE:
                seen[_key(mention.value)].add((index, mention.start))
        for name, finding in facts.items():
            if isinstance(finding, Proposal) and finding.slip < ILLEGIBLE:
                seen[_key(finding.value)].add((index, finding.start))
                if finding.fit >= TOPICAL:
                    stated[name, _key(finding.value)].add(index)
                if name == "start" and "number" in facts and isinstance(finding.value, date):
                    seen[_key(finding.value - timedelta(1))].add((index, finding.start))  # The leave before ended then.
    numbers = [found for facts in answers if isinstance(found := facts.get("policy_number"), Proposal)]
    answers = [
        facts | {"policy_number": _whole_number(own, numbers)}
        if isinstance(own := facts.get("policy_number"), Proposal)
        else facts
        for facts in answers
    ]
    days = [day.value for paper in papers for day in paper.text.dates]
    answers = [{name: _doubt_stray_date(name, answer, days) for name, answer in facts.items()} for facts in answers]
    return [
        {
            name: _weigh(name, finding, index, seen, stated) if isinstance(finding, Proposal) else finding
            for name, finding in facts.items()
        }
        for index, facts in enumerate(answers)
    ]


def _weigh(
    name: str,
    finding: Proposal,
    index: int,
    seen: dict[str, set[tuple[int, int]]],
    stated: dict[tuple[str, str], set[int]],
) -> Proposal:
    def witnesses(value: Value) -> int:
        places = seen.get(_key(value), set()) if _is_distinctive(value) else set()
        return sum(paper != index or not finding.start - 3 <= start < finding.end for paper, start in places)

    usual = _commoner_spelling(str(finding.value), seen) if name == "person" and finding.slip else None
    if usual and (finding.slip > _SUSPECT or _look_alike(usual, str(finding.value))):
        return replace(finding, value=usual, others=()).borne_out(REPEATED)
    supported = [value for value in (finding.value, *finding.others) if witnesses(value)]
    if len(supported) == 1 or (supported and supported[0] == finding.value and finding.slip < 0.3):
        finding = replace(finding, value=supported[0], others=()).borne_out(REPEATED ** min(2, witnesses(supported[0])))
    if name in _SHARED_FACTS and finding.fit > CONTESTED and stated.get((name, _key(finding.value)), set()) - {index}:
        finding = replace(finding, fit=max(finding.fit, IMPLIED))
    return finding


def _doubt_stray_date(name: str, answer: Answer, days: Sequence[date]) -> Answer:
    """An event years after every other date of the claim has a misread year, even if both looks agree on it."""
    if not (isinstance(answer, Proposal) and answer.slip and isinstance(answer.value, date)) or name == "end":
        return answer
    others = [day for day in days if day != answer.value]
    stray = len(others) >= _FEWEST_DATES and answer.value - max(others) > _FAR_AHEAD
    stray |= answer.value.year >= _BEYOND_ANY_EVENT  # A fax may spoil the same digit in every date of a page.
    return replace(answer, slip=max(answer.slip, ILLEGIBLE)) if stray else answer


def _whole_number(own: Proposal, numbers: Sequence[Proposal]) -> Proposal:
    """A policy number that another paper gives with more to it, or with other letters, was cut or misread."""
    digits = re.sub(r"\D", "", str(own.value))
    for other in numbers if own.slip and len(digits) >= _TELLING_DIGITS else ():
        theirs = re.sub(r"\D", "", str(other.value))
        if other.value == own.value:
            continue
        if _has_digit_for_slash(str(own.value), str(other.value)):
            value = other.value if other.slip < _SUSPECT else own.value
            others = tuple(reading for reading in own.others if reading != value)
            return replace(own, value=value, slip=max(own.slip, _SUSPECT), others=others)
        if not theirs.endswith(digits):
            if theirs.startswith(digits) and not _has_digit_for_slash(str(other.value), str(own.value)):
                return replace(own, slip=max(own.slip, _SUSPECT))
            continue
        if len(str(other.value)) >= len(str(own.value)):
            fuller = not other.slip or (other.slip < _SUSPECT and len(str(other.value)) > len(str(own.value)) + 1)
            return replace(own, value=other.value if fuller else own.value, slip=max(own.slip, _SUSPECT))
    return own


def _has_digit_for_slash(own: str, other: str) -> bool:
    """OCR takes a slash for 1 or 7, and hardly ever the other way round."""
    own, other = own.replace(" ", ""), other.replace(" ", "")
    return own != other and re.fullmatch("[/17]".join(map(re.escape, other.split("/"))), own) is not None


def _commoner_spelling(name: str, seen: dict[str, set[tuple[int, int]]]) -> str | None:
    """The spelling a letter or two away that more of the papers have. It is taken only where OCR may have slipped."""

    def papers(key: str) -> int:
        return len({paper for paper, _ in seen.get(key, ())})

    near = process.extract(fold(name), list(seen), scorer=Levenshtein.distance, score_cutoff=2)
    best = max((key for key, _, _ in near), key=papers, default=None)
    return best.title() if best and papers(best) > max(1, papers(fold(name))) else None


def _look_alike(first: str, second: str) -> bool:
    return fold(first).translate(_LOOK_ALIKE) == fold(second).translate(_LOOK_ALIKE)


def _mentions(paper: Paper) -> Iterator[Mention[Value]]:
    text = paper.text
    for mentions in (text.dates, text.names, text.codes, text.grounds, policy_numbers(text)):
        yield from mentions
    yield from (found for found in text.sums if not found.guessed)
    for length in (9, 12, 20):
        yield from digit_runs(text, length)


def _is_distinctive(value: Value) -> bool:
    """Small numbers and yes or no recur by chance."""
    if isinstance(value, Decimal):
        return value >= _ROUND_SUM
    return isinstance(value, date) or (
        isinstance(value, str) and any(char.isdecimal() or char == " " for char in value) and len(value) > 2
    )


def _key(value: Value) -> str:
    return fold(f"{value:.2f}" if isinstance(value, Decimal) else str(value))
