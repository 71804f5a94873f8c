"""What kind of paper a page, or a run of pages, is."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from extractors.language.cues import Cue
from extractors.layout.legibility import real_word_share
from extractors.layout.page_text import PageText
from extractors.sorting.signatures import SIGNATURES
from extractors.sorting.signatures.headings import OTHER_TITLES, TOPICS
from extractors.sorting.titles import Title, titles
from rules.model.vocabulary import MEDICAL, Kind

_COVER_LETTER = Cue(
    "(?:направля|пересыла|высыла|переда|препровожда)(?:ю|ем) (?:вам|в ваш|полученн~|документы|пакет|копии|оригиналы)",
    "(?:просим|прошу) (?:вас )?(?:предоставить|представить|направить|выслать) | в дополнение к",
)
_LETTERS = {Kind.CLAIM_APPLICATION, Kind.DEBT_STATEMENT, Kind.ACCIDENT_REPORT, Kind.BANK_DETAILS}
"""Kinds that may themselves come as a letter."""
_UNTITLED = {Kind.IDENTITY_DOCUMENT, Kind.BANK_DETAILS}
"""Kinds that have no title, so a label at the top of the page is none either."""
# Evidence is counted in marks of the body; its proof, and its topic at the head of the page, count for two each.
_ENOUGH_WITH_TITLE = 4
_ENOUGH_UNDER_A_HEAD = 4
_ENOUGH_WITHOUT_TITLE = 6
_ENOUGH_TO_RESEMBLE = 4
_CLEAR_LEAD = 2
_PATRONYMIC = Cue("[а-я]{2,}(?:[ое]вич(?:|а|у|ем)|(?:[ое]вн|ичн)(?:а|ы|е|у|ой))", "оглы", "кызы")
_MOST_RESEMBLED = 5
_HEAD_ROWS = 6
_WELL_READ = 0.7
# These head a section of a paper as often as a whole one.
_SECTION_HEADS = re.compile(
    "заключение|результаты?|описание|исследование|сведения|данные|решение|осмотр|реквизиты|информация"
)


@dataclass(frozen=True)
class Verdict:
    kind: Kind
    sure: bool = True
    resembles: tuple[Kind, ...] = ()
    titled: bool = False
    """The page opens a paper."""
    by_title: bool = False
    """Its title names the kind, or a paper that we have no use for."""


class Body:
    """A text's evidence for each kind, worked out only when asked for."""

    def __init__(self, plain: str) -> None:
        self.plain = plain
        self._head = "\n".join(line for line in plain.split("\n", _HEAD_ROWS)[:_HEAD_ROWS] if len(line) < 100)
        self._marks: dict[Kind, int] = {}

    def marks(self, kind: Kind) -> int:
        if kind not in self._marks:
            cues = SIGNATURES[kind].marks if kind in SIGNATURES else ()
            self._marks[kind] = sum(cue.search(self.plain) is not None for cue in cues)
        return self._marks[kind]

    def proves(self, kind: Kind) -> bool:
        return SIGNATURES[kind].proof.search(self.plain) is not None

    def rules_out(self, kind: Kind) -> bool:
        return SIGNATURES[kind].unless.search(self.plain) is not None

    def names_a_person(self) -> bool:
        return _PATRONYMIC.search(self.plain) is not None

    def evidence(self, kind: Kind) -> int:
        topical = kind in TOPICS and TOPICS[kind].search(self._head) is not None
        return 0 if self.rules_out(kind) else self.marks(kind) + 2 * self.proves(kind) + 2 * topical

    def proven_kinds(self) -> list[Kind]:
        return [kind for kind in SIGNATURES if self.proves(kind) and self.evidence(kind) >= _ENOUGH_TO_RESEMBLE]

    def ranking(self, kinds: Iterable[Kind]) -> list[tuple[int, Kind]]:
        return sorted(((self.evidence(kind), kind) for kind in kinds), key=lambda pair: -pair[0])


def classify(sheets: list[PageText]) -> Verdict:
    body = Body("".join(sheet.plain for sheet in sheets))
    found = titles(sheets[0])
    named: list[Kind] = []
    for title in found:
        # Under a paper's own large title, a lesser line that names another paper is only a mention.
        if title.prominence < found[0].prominence - 1 and found[0].prominence > 3 and title.row != found[0].row + 1:
            continue
        for kind in _named_by(title, sheets[0]):
            if kind is Kind.UNKNOWN:
                return _other_paper(title, body)
            if not body.rules_out(kind):
                if title.prominence + body.marks(kind) + body.proves(kind) >= _ENOUGH_WITH_TITLE:
                    return Verdict(kind, titled=True, by_title=True)
                named += [kind] if title.is_prominent else []
        if title.is_prominent and (verdict := _under_head(title, body)):
            return verdict
    verdict = _by_body(body, found[0] if found and found[0].is_prominent else None, named)
    poorly_read = verdict.kind is Kind.UNKNOWN and any(real_word_share(sheet.page) < _WELL_READ for sheet in sheets)
    return replace(verdict, sure=False) if poorly_read else verdict


def by_elimination(sheets: list[PageText], verdict: Verdict) -> Verdict:
    """Names a whole paper that no title names, if it is about a person and speaks of one kind far more than of others.

    A page is not judged so until it has failed to join a paper, since later pages speak of other things.
    """
    if verdict.sure:
        return verdict
    body = Body("".join(sheet.plain for sheet in sheets))
    proven = body.ranking(kind for kind in SIGNATURES if body.proves(kind))
    if not proven or not body.names_a_person():
        return verdict
    (evidence, best), *others = proven
    # Any clinic's note speaks of a patient and a diagnosis, so that alone never makes it a certificate.
    if best in MEDICAL or best not in (verdict.kind, *verdict.resembles) or body.marks(best) < 2:
        return verdict
    unproven = max(body.evidence(kind) for kind in SIGNATURES if not body.proves(kind))
    lead = evidence - max([unproven - 1, *(theirs for theirs, _ in others)])
    is_clear = evidence >= _ENOUGH_TO_RESEMBLE and lead >= _CLEAR_LEAD + (evidence == _ENOUGH_TO_RESEMBLE)
    return Verdict(best, titled=verdict.titled) if is_clear else verdict


def _named_by(title: Title, sheet: PageText) -> Iterator[Kind]:
    starts = {0, title.noun_at, *(index + 1 for index, char in enumerate(title.text[: title.noun_at]) if char == " ")}
    text = f"{title.text}\n{'.' * 200}{sheet.plain[title.start :]}"  # For the cues that look ahead into the body.
    for start in sorted(starts):
        if (title.prominence > 3 or (title.is_prominent and title.noun == "письмо")) and OTHER_TITLES.match(
            text, start
        ):
            yield Kind.UNKNOWN
        yield from (kind for kind, signature in SIGNATURES.items() if signature.title.match(text, start))


def _headed_by(title: Title | None) -> list[Kind]:
    return [
        kind for kind, signature in SIGNATURES.items() if title and title.noun.rstrip("ы") in signature.heads.split()
    ]


def _other_paper(title: Title, body: Body) -> Verdict:
    """A blank may list its uses, «о приёме, о переводе, об увольнении», and leave the choice to its body."""
    shown = _under_head(title, body)
    if not shown or body.evidence(shown.kind) < _ENOUGH_WITHOUT_TITLE:
        return Verdict(Kind.UNKNOWN, titled=True, by_title=True)
    if shown.kind in TOPICS and TOPICS[shown.kind].search(title.text):
        return shown
    return Verdict(Kind.UNKNOWN, False, (shown.kind,), titled=True, by_title=True)


def _under_head(title: Title, body: Body) -> Verdict | None:
    """A bare «СПРАВКА» or «ПРИКАЗ» is whatever its body shows it to be."""
    ranked = body.ranking(kind for kind in _headed_by(title) if body.proves(kind))
    if not ranked or ranked[0][0] < _ENOUGH_UNDER_A_HEAD or not body.marks(ranked[0][1]):
        return None
    rivals = _rivals(ranked)
    return Verdict(
        ranked[0][1], not rivals, rivals, titled=not _SECTION_HEADS.fullmatch(title.noun) or title.prominence > 4
    )


def _by_body(body: Body, title: Title | None, named: list[Kind]) -> Verdict:
    ranked = body.ranking(SIGNATURES)
    evidence, best = ranked[0]
    only_mentioned = best is Kind.CLAIM_APPLICATION and not re.search("прошу|заявляю", body.plain)
    headed = _headed_by(title)
    is_more = best in _LETTERS and body.proves(best) and evidence >= _ENOUGH_WITHOUT_TITLE
    is_more |= best in headed and (body.proves(best) or evidence >= _ENOUGH_TO_RESEMBLE)
    if _COVER_LETTER.search(body.plain) and (only_mentioned or not is_more):
        return Verdict(Kind.UNKNOWN, titled=True)
    opens = title is not None and not _SECTION_HEADS.fullmatch(title.noun)
    if evidence >= _ENOUGH_WITHOUT_TITLE - (best is Kind.IDENTITY_DOCUMENT) and body.proves(best):
        rivals = _rivals(ranked)
        called_otherwise = opens and evidence == body.marks(best) + 2 and best not in _UNTITLED
        if rivals or called_otherwise:
            return Verdict(best, False, tuple(dict.fromkeys([*rivals, *named, *_with_evidence(ranked[1:])])), opens)
        return Verdict(best, titled=opens)
    near = [kind for evidence, kind in ranked if evidence + (kind in headed) >= _ENOUGH_TO_RESEMBLE]
    # A paper taken for a sure `unknown` would be asked for again, so its topic or proof and one mark raise doubt.
    near += [kind for evidence, kind in ranked if evidence > body.marks(kind) > 0 and (kind in headed or not headed)]
    further = _with_evidence(ranked) if named or near else []
    resembles = tuple(dict.fromkeys([*named, *near, *further]))[:_MOST_RESEMBLED]
    return Verdict(Kind.UNKNOWN, not resembles, resembles, titled=opens)


def _with_evidence(ranked: list[tuple[int, Kind]]) -> list[Kind]:
    """Once a paper is in doubt, every kind with some evidence is named: the rules look only at those."""
    return [kind for evidence, kind in ranked if evidence >= _ENOUGH_TO_RESEMBLE - 2][:_MOST_RESEMBLED]


def _rivals(ranked: list[tuple[int, Kind]]) -> tuple[Kind, ...]:
    """Either medical paper meets the same requirements, so doubt between the two is none."""
    top, best = ranked[0]
    return tuple(kind for evidence, kind in ranked[1:] if evidence >= top and not (kind in MEDICAL and best in MEDICAL))
