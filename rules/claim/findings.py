"""What the rules find about a claim, and what a handler's rulings make of it."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from enum import IntEnum
from functools import cached_property
from hashlib import blake2s
from typing import Literal, TypeAlias

from rules.model.evidence import PageRef
from rules.model.handling import Ruling
from rules.model.result import Outcome
from rules.model.vocabulary import Kind
from rules.wording import Words, in_words, listed, say

Ref: TypeAlias = tuple[int, str]
"""A document's index and the name of its fact."""
WayOut: TypeAlias = Literal["ruling", "facts", "pages", "amount", "manifest"]


class Rank(IntEnum):
    """The lowest rank found gives the outcome."""

    FILE_DOUBT = 1
    """The file itself is in doubt."""
    REFUSAL = 2
    LIST_DOUBT = 3
    """Asking for papers now might ask for the wrong ones, or for papers that cannot help."""
    INCOMPLETE = 4
    QUESTION = 5
    PAYMENT = 6
    NOTE = 7


OUTCOMES: dict[Rank, Outcome] = {
    Rank.FILE_DOUBT: "review",
    Rank.REFUSAL: "refuse",
    Rank.LIST_DOUBT: "review",
    Rank.INCOMPLETE: "incomplete",
    Rank.QUESTION: "review",
    Rank.PAYMENT: "pay",
}


@dataclass
class Finding:
    code: str
    """Names its sentence in `wording/reasons/`."""
    rank: Rank
    values: Mapping[str, object] = field(default_factory=dict)
    clause: str | None = None
    refs: tuple[Ref, ...] = ()
    ways_out: tuple[WayOut, ...] = ("ruling",)
    about: str = ""
    """Whatever else tells this question from another with the same values, such as the page it arose on."""
    remark: Words | None = None
    """Follows its sentence, and is no part of the question."""
    pages: tuple[PageRef, ...] = ()
    files: tuple[str, ...] = ()
    sought: tuple[Kind, ...] = ()
    other_claim: str | None = None
    other_pages: tuple[PageRef, ...] = ()

    @cached_property
    def key(self) -> str:
        """Changes with the values in question, so a ruling never covers a question that the handler did not see."""
        question = [self.clause or "", self.about, *(in_words(self.values[name]).en for name in sorted(self.values))]
        return f"{self.code}:{digest(question)}"

    @property
    def words(self) -> Words:
        words = say("reasons", self.code, self.values)
        return listed([words, self.remark], " ", " ") if self.remark else words


class Blocked(Exception):
    """A check or formula cannot go on. Its findings say why; with none, something already reported does."""

    def __init__(self, *findings: Finding) -> None:
        self.findings = findings


class Findings:
    """The findings of one claim, each once."""

    def __init__(self, rulings: Iterable[Ruling]) -> None:
        self._rulings = {ruling.question: ruling for ruling in rulings}
        self._found: dict[str, Finding] = {}

    def add(self, *findings: Finding) -> None:
        for finding in findings:
            if known := self._found.get(finding.key):
                refs = (*known.refs, *finding.refs)
                self._found[finding.key] = replace(known, rank=min(known.rank, finding.rank), refs=refs)
            else:
                self._found[finding.key] = finding

    def cleared(self, finding: Finding) -> bool:
        """Whether a handler has set this aside. If so it stays on the record, as a note."""
        if not self._rulings or self.rank(finding) is not Rank.NOTE:
            return False
        self.add(finding)
        return True

    def insist(self, *findings: Finding) -> None:
        """Blocks the caller unless a handler has set all of these aside."""
        if standing := [finding for finding in findings if not self.cleared(finding)]:
            raise Blocked(*standing)

    def ruling(self, finding: Finding) -> Ruling | None:
        ruling = self._rulings.get(finding.key) if self._rulings else None
        if ruling is None or OUTCOMES.get(finding.rank) not in ("review", "refuse"):
            return None
        return ruling if ruling.verdict == "refuse" or "ruling" in finding.ways_out else None

    def rank(self, finding: Finding) -> Rank:
        """After a handler's ruling on it."""
        if ruling := self.ruling(finding):
            return Rank.REFUSAL if ruling.verdict == "refuse" else Rank.NOTE
        return finding.rank

    def leading(self) -> Rank:
        return min(map(self.rank, self._found.values()), default=Rank.NOTE)

    def standing(self, *ranks: Rank) -> list[Finding]:
        """Of these ranks, or of all. Those that give the outcome come first."""
        return sorted((one for one in self._found.values() if not ranks or self.rank(one) in ranks), key=self.rank)

    def withdraw(self, findings: Iterable[Finding]) -> None:
        for finding in findings:
            del self._found[finding.key]


def digest(value: object) -> str:
    return blake2s(repr(value).encode(), digest_size=6).hexdigest()
