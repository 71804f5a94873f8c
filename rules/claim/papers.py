"""The facts of a file as the rules may use them. Every read gives a sure value, or blocks with the reason."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, NamedTuple, TypeAlias, TypeVar, cast

from rules.claim.findings import Blocked, Finding, Findings, Rank, Ref, WayOut
from rules.model.evidence import Document, Reading
from rules.model.vocabulary import KINDS, Kind, ValueType
from rules.wording import Rubles, Words, fact_title, ground_in_words, label, listed, say

Kinds: TypeAlias = Sequence[Kind]
_Answer = TypeVar("_Answer")

STATED_BY: dict[str, tuple[Kind, ...]] = {
    name: tuple(kind for kind in KINDS if name in KINDS[kind].facts) for spec in KINDS.values() for name in spec.facts
}
DEATH_CAUSE = (Kind.MEDICAL_DEATH_CERTIFICATE,)


class Statement(NamedTuple):
    document: int
    name: str
    value: Any
    sure: bool


class Papers:
    def __init__(self, reading: Reading, findings: Findings) -> None:
        self.documents = list(reading.documents)
        self.problems = reading.problems
        self.carried: dict[int, str] = {}
        """The papers that an earlier claim proved, with its id. They come after this claim's own."""
        self._findings = findings
        self._by_kind: dict[Kind, list[int]] = {}
        self.trail: list[Ref] = []
        """Every fact that was relied on, in the order of use."""
        self.doubted: dict[int, Finding] = {}
        """Papers none of whose facts can be relied on: it is not sure what they are, or whose."""
        self.lacking: set[Kind] = set()
        """Kinds that the list already asks for. What only they could state needs no second complaint."""
        self.open_to: set[Kind] = set()
        """Kinds of which one more paper could change the answer, as a second leave changes a daily benefit."""
        self._at_face_value = False
        self._answers: dict[Hashable, tuple[Any, list[Ref]]] = {}
        for index, document in enumerate(self.documents):
            if document.unfilled:
                continue
            self._by_kind.setdefault(document.kind, []).append(index)
            if not document.sure and document.kind is not Kind.UNKNOWN:
                self.doubt_paper(index, self.kind_in_doubt(index))
        self._await_final_certificate()

    def kind_in_doubt(self, index: int) -> Finding:
        return self.about("document_unsure", index, ("pages", "ruling"))

    def _await_final_certificate(self) -> None:
        """A final certificate of death replaces a preliminary one, whose cause of death may yet change."""
        preliminary = [found.document for found in self.statements("preliminary") if found.value]
        if final := [index for index in self.of(DEATH_CAUSE) if index not in preliminary]:
            self._by_kind[Kind.MEDICAL_DEATH_CERTIFICATE] = final
            return
        for index in preliminary:
            self.doubt_paper(index, self.about("certificate_preliminary", index, ("ruling", "facts"), "preliminary"))

    def take_over(self, document: Document, claim: str) -> None:
        self.carried[len(self.documents)] = claim
        self._by_kind.setdefault(document.kind, []).append(len(self.documents))
        self.documents.append(document)
        self._answers.clear()

    def of(self, kinds: Kinds) -> list[int]:
        return [index for kind in kinds for index in self._by_kind.get(kind, ())]

    def was_read(self, index: int) -> bool:
        """Read from pages, not stated outright: its silence on a fact may be the reader's miss."""
        return bool(self.documents[index].pages)

    def doubt_paper(self, index: int, finding: Finding) -> None:
        if not self._findings.cleared(finding):
            self.doubted.setdefault(index, finding)
            self._answers.clear()

    def recall(self, question: Hashable, work_out: Callable[[], _Answer]) -> _Answer:
        """Many checks ask the same thing. The answer is worked out once, and its facts join the trail each time."""
        if self._at_face_value:
            return work_out()
        if known := self._answers.get(question):
            self.trail += known[1]
            return cast(_Answer, known[0])
        mark = len(self.trail)
        answer = work_out()
        self._answers[question] = answer, self.trail[mark:]
        return answer

    def about(self, code: str, index: int, ways_out: tuple[WayOut, ...], fact: str = "", **values: object) -> Finding:
        """A question about one paper, or one of its facts."""
        document = self.documents[index]
        values |= {"paper": document.kind} | ({"fact": fact_title(document.kind, fact)} if fact else {})
        refs = ((index, fact),) if fact else ()
        return Finding(code, Rank.QUESTION, values, refs=refs, ways_out=ways_out, about=identity(document))

    @contextmanager
    def at_face_value(self) -> Iterator[None]:
        """Takes doubtful readings as sure, to learn what they would lead to. Leaves no trail."""
        self._at_face_value, mark = True, len(self.trail)
        try:
            yield
        finally:
            self._at_face_value = False
            del self.trail[mark:]

    def statement(self, index: int, name: str) -> Statement | None:
        if (fact := self.documents[index].facts.get(name)) is None:
            return None
        sure = self._at_face_value or fact.by == "handler" or (fact.sure and index not in self.doubted)
        return Statement(index, name, fact.value, sure)

    def statements(self, name: str, kinds: Kinds | None = None) -> list[Statement]:
        return [
            found
            for kind in kinds or STATED_BY[name]
            for index in self._by_kind.get(kind, ())
            if (found := self.statement(index, name))
        ]

    def rely_on(self, *statements: Statement) -> None:
        self.trail += [(statement.document, statement.name) for statement in statements]

    def shown(self, statement: Statement) -> object:
        match KINDS[self.documents[statement.document].kind].facts[statement.name].type:
            case ValueType.MONEY:
                return Rubles(statement.value)
            case ValueType.MONTHLY_MONEY:
                return [listed([month, Rubles(amount)], ": ", ": ") for month, amount in statement.value.items()]
            case ValueType.GROUND:
                return ground_in_words(statement.value)
            case ValueType.CHOICE:
                return label(statement.name, statement.value)
        return statement.value

    def unsure(self, statement: Statement, *, dispensable: bool = False) -> Finding:
        """`dispensable`: the decision can do without the fact, so a ruling may set the reading aside."""
        if statement.document in self.doubted and self.documents[statement.document].facts[statement.name].sure:
            return self.doubted[statement.document]
        ways_out: tuple[WayOut, ...] = ("facts", "ruling") if dispensable else ("facts",)
        return self.about("fact_unsure", statement.document, ways_out, statement.name, value=self.shown(statement))

    def silent(self, index: int, name: str, *, dispensable: bool = False) -> Finding:
        code = "fact_unread" if name in self.documents[index].unread else "fact_absent"
        return self.about(code, index, ("facts", "ruling") if dispensable else ("facts",), name)

    def unread(self, name: str, kinds: Kinds | None = None, *, expected: bool = False) -> list[Finding]:
        """`expected`: such a paper always states this, so a reader that found nothing has probably missed it."""
        return [
            self.silent(index, name, dispensable=True)
            for index in self.of(kinds or STATED_BY[name])
            if name not in (document := self.documents[index]).facts
            and (name in document.unread or (expected and document.pages))
        ]

    def absent(self, name: str, kinds: Kinds | None = None) -> Blocked:
        kinds = kinds or STATED_BY[name]
        if carriers := self.of(kinds):
            unread = [index for index in carriers if name in self.documents[index].unread]
            if unread or self.lacking.isdisjoint(kinds):
                first = min(
                    unread or carriers, key=lambda i: (kinds.index(self.documents[i].kind), identity(self.documents[i]))
                )
                return Blocked(self.silent(first, name))
        if not self.lacking.isdisjoint(kinds):
            return Blocked()
        values = {"fact": fact_title(kinds[0], name), "paper": kinds[0]}
        return Blocked(Finding("fact_without_paper", Rank.QUESTION, values, ways_out=("pages", "ruling")))

    def settled(self, name: str, kinds: Kinds | None = None) -> list[Statement]:
        """For a fact with one true value: a handler's word replaces every reading."""
        found = self.statements(name, kinds)
        return [one for one in found if self.documents[one.document].facts[name].by == "handler"] or found

    def judge(self, name: str, kinds: Kinds | None, question: Callable[[Any], _Answer]) -> _Answer:
        """The answer that every paper's value gives. Papers may differ where it makes no difference to the answer."""
        found = self.settled(name, kinds)
        if not found:
            raise self.absent(name, kinds)
        return self.agreed(found, question)

    def agreed(self, found: Sequence[Statement], question: Callable[[Any], _Answer]) -> _Answer:
        sure = [one for one in found if one.sure]
        answers = {question(one.value) for one in sure}
        if len(answers) > 1:
            raise Blocked(self.conflict(sure))
        if unsure := [one for one in found if not one.sure and question(one.value) not in answers]:
            raise Blocked(*map(self.unsure, unsure))
        self.rely_on(*sure)
        return answers.pop()

    def one(self, name: str, kinds: Kinds | None = None) -> Any:
        """A fact that the decision needs."""
        return self.judge(name, kinds, lambda value: value)

    def maybe(self, name: str, kinds: Kinds | None = None, *, expected: bool = False) -> Any:
        """A fact that counts only where stated. None is silence."""
        found = self.settled(name, kinds)
        if any(one.sure for one in found):
            return self.one(name, kinds)
        self._findings.insist(
            *(self.unsure(one, dispensable=True) for one in found), *self.unread(name, kinds, expected=expected)
        )
        return None

    def each(self, name: str, kinds: Kinds | None = None) -> list[Any]:
        """The values of a fact on which papers may rightly differ, in order, each once."""
        found = self.statements(name, kinds)
        sure = [one for one in found if one.sure]
        values = {one.value for one in sure}
        self._findings.insist(*(self.unsure(one, dispensable=bool(sure)) for one in found if one.value not in values))
        self.rely_on(*sure)
        return sorted(values)

    def shows(self, name: str, test: Callable[[Any], bool], kinds: Kinds | None = None) -> list[Any]:
        """The sure values that pass `test`. With none, any doubtful reading blocks: it might have passed."""
        found = self.statements(name, kinds)
        sure = [one for one in found if one.sure]
        if passing := [one for one in sure if test(one.value)]:
            self.rely_on(*passing)
            return sorted({one.value for one in passing})
        values = {one.value for one in sure}
        doubts = [self.unsure(one, dispensable=True) for one in found if one.value not in values]
        self._findings.insist(*doubts, *self.unread(name, kinds))
        self.rely_on(*sure)
        return []

    def versions(self, statements: Sequence[Statement], *, titled: bool = False) -> Words:
        """Each value with its paper, and with the name of its fact if `titled`."""
        versions = set()
        for one in statements:
            kind = self.documents[one.document].kind
            value = listed([fact_title(kind, one.name), self.shown(one)], " — ", " is ") if titled else self.shown(one)
            versions.add(say("phrases", "version", {"value": value, "paper": kind}))
        return listed(sorted(versions), "; ", "; ")

    def conflict(self, statements: Sequence[Statement]) -> Finding:
        title = min(fact_title(self.documents[one.document].kind, one.name) for one in statements)
        return Finding(
            "papers_disagree",
            Rank.FILE_DOUBT,
            {"fact": title, "versions": self.versions(statements)},
            refs=tuple((one.document, one.name) for one in statements),
            ways_out=("facts", "pages"),
        )


def identity(document: Document) -> str:
    """Tells a paper from the others whatever their order, and stays the same when more arrive."""
    if document.pages:
        return f"{document.pages[0].file}#{document.pages[0].page}"
    return repr(sorted((name, str(fact.value)) for name, fact in document.facts.items()))


def place_of(document: Document) -> Words:
    if not document.pages:
        return Words(KINDS[document.kind].ru, KINDS[document.kind].en)
    return place_in_words(document.pages[0].file, document.pages[0].page)


def place_in_words(file: str, page: int | None) -> Words:
    return Words(file, file) if page is None else Words(f"{file}, стр. {page}", f"{file}, page {page}")
