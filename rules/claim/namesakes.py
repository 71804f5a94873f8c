"""Which of the names in a claim are one person's."""

from collections.abc import Iterable
from dataclasses import dataclass

from rules.claim.papers import STATED_BY, Papers
from rules.common.names import is_full_enough, same_person
from rules.model.vocabulary import KINDS, Kind, ValueType

_NAME_FACTS = tuple(name for name, kinds in STATED_BY.items() if KINDS[kinds[0]].facts[name].type is ValueType.PERSON)


@dataclass(frozen=True)
class Namesakes:
    by_ocr: frozenset[str] = frozenset()
    """Only these spellings may hold a slip. In any other, a different letter makes a different name."""
    changes: tuple[tuple[str, str], ...] = ()
    """Pairs of names that a marriage or name-change certificate joins."""

    def same(self, name: str, other: str) -> bool:
        names = [name]
        for known in names:  # grows, so that a name changed twice is followed
            if self._alike(known, other):
                return True
            joined = [pair for pair in self.changes if any(self._alike(known, one) for one in pair)]
            names += [one for pair in joined for one in pair if one not in names]
        return False

    def among(self, name: str | None, others: Iterable[str | None]) -> bool:
        return bool(name) and any(self.same(name or "", other) for other in others if other)

    def distinct(self, names: Iterable[str]) -> list[str]:
        """The first spelling of each person."""
        people: list[str] = []
        for name in names:
            if not self.among(name, people):
                people.append(name)
        return people

    def _alike(self, name: str, other: str) -> bool:
        return name == other or same_person(name, other, exact=self.by_ocr.isdisjoint((name, other)))


def namesakes(papers: Papers, typed: Iterable[str]) -> Namesakes:
    """`typed` are the manifest's names."""
    exact, read = set(typed), set[str]()
    for document in papers.documents:
        for name in _NAME_FACTS:
            if fact := document.facts.get(name):
                certain = fact.by == "handler" or (fact.sure and (fact.exact or not document.pages))
                (exact if certain else read).add(str(fact.value))
    changes = []
    for index in papers.of((Kind.MARRIAGE_CERTIFICATE,)):
        new, former = papers.statement(index, "person"), papers.statement(index, "former_name")
        if new and former and new.sure and former.sure and is_full_enough(new.value):
            in_full = is_full_enough(former.value)
            changes.append((new.value, former.value if in_full else " ".join([former.value, *new.value.split()[1:]])))
    return Namesakes(frozenset(read - exact), tuple(changes))
