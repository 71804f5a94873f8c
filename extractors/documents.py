"""Pages to documents with their facts. Pure: no image, no I/O, and of the manifest only the insured's name."""

import re
from collections.abc import Iterator, Mapping, Sequence

from extractors.candidates.pipeline import analyse
from extractors.choosing.dating import Dates
from extractors.choosing.settings import FactSettings
from extractors.confirming.known_people import with_known_people
from extractors.confirming.repeated_values import corroborate
from extractors.confirming.second_look import read_twice
from extractors.kinds.fields import field_of
from extractors.kinds.sick_leave import doubt_broken_chains
from extractors.layout.boxes import share_column
from extractors.layout.handwriting import is_filled_by_hand
from extractors.layout.paper import Paper
from extractors.learning.model import ReaderModel, shipped_model
from extractors.page import ClaimPage, Page, PageEdit, Word
from extractors.proposals import CONTESTED, Answers, Proposal
from extractors.sorting.duplicates import merge_copies, without_repeats
from extractors.sorting.leaf import Leaf
from extractors.sorting.pile import sort_pages
from extractors.sorting.sorter import LEARNER, Sorter
from extractors.sorting.splitting import Bundle
from rules.model.evidence import Document, Fact, PageRef, Reading, Source, Tampering
from rules.model.value_parsing import Value, parse_value
from rules.model.vocabulary import KINDS, Kind

_LONGEST_QUOTE = 300
_STAMPS_IN_DOUBT = 0.6
_STAMPS_COUNTED = 0.97
_DOCUMENT_NUMBER = re.compile(r"№ ?\S*\d{3}|\d{9}")
_LONGEST_SPELL = 360
"""In days. A period of a year is how long a card or a contract holds."""


def warm_up() -> None:
    """Loads spaCy and the dictionaries, so that the first claim does not wait for them."""
    analyse("Справка выдана Иванову Ивану Ивановичу первого мая 2025 года.")
    shipped_model()


def read_documents(
    pages: Sequence[ClaimPage],
    *,
    edits: Mapping[PageRef, PageEdit] = {},
    threshold: float | None = None,
    insured: str | None = None,
    model: ReaderModel | None = None,
    seconded: Mapping[PageRef, Mapping[str, Value]] = {},
) -> Reading:
    """`pages` come in file order. `threshold` is the confidence that makes a fact sure, by default the operator's.

    `insured` only picks the right row where a paper lists several people. `seconded` holds, by a paper's first
    page, the values that a language model located on its own.
    """
    threshold = FactSettings().sure_threshold if threshold is None else threshold
    model = model or shipped_model()
    bundles, problems = sort_pages(pages, edits, Sorter(model.learners[LEARNER]))
    originals = [
        [bundle.leaves[index] for index in without_repeats([leaf.sheet for leaf in bundle.leaves])]
        for bundle in bundles
    ]
    papers = [Paper([leaf.sheet for leaf in own], model=model, insured=insured) for own in originals]
    for bundle, paper in zip(bundles, papers, strict=True):
        paper.seconded = seconded.get(bundle.leaves[0].ref, {})
    kinds = [bundle.verdict.kind for bundle in bundles]
    alone = [read_twice(kind, paper) for kind, paper in zip(kinds, papers, strict=True)]
    answers = corroborate(papers, with_known_people(kinds, papers, alone))
    doubt_broken_chains(papers, answers)
    documents = [_document(*parts, threshold) for parts in zip(bundles, originals, papers, answers, strict=True)]
    texts, kept_apart = [paper.plain for paper in papers], [bundle.apart for bundle in bundles]
    return Reading(documents=merge_copies(documents, texts, kept_apart), problems=problems)


def _document(bundle: Bundle, leaves: list[Leaf], paper: Paper, answers: Answers, threshold: float) -> Document:
    kind = bundle.verdict.kind
    specs = KINDS[kind].facts
    facts = {
        name: _fact(found, leaves, paper, threshold) for name, found in answers.items() if isinstance(found, Proposal)
    }
    if stated := _stated_facts(kind, leaves):  # What a structured file leaves out, it leaves out on purpose.
        facts, answers = {name: fact for name, fact in facts.items() if specs[name].hint} | stated, {}
    unread = {name for name in answers if name not in facts}
    for name, fact in list(facts.items()):
        try:
            fact.value = parse_value(specs[name], fact.value)
        except ValueError:
            del facts[name]
            unread.add(name)
    by_hand = any(is_filled_by_hand(leaf.sheet) for leaf in leaves)
    if by_hand:
        unread |= {
            name
            for name, spec in specs.items()
            if name not in facts and not (spec.hint or spec.rare or name == "stamps")
        }
    unfilled = "person" in specs and not (by_hand or bundle.by_handler) and _is_unfilled(paper, facts)
    if "person" in specs and "person" not in facts:
        unread.add("person")
    if unfilled:
        facts, unread = {}, set()
    elif "stamps" in specs and (stamps := _stamps(leaves, threshold)):
        facts["stamps"] = stamps
    return Document(
        kind=kind,
        pages=list(dict.fromkeys(leaf.ref for leaf in bundle.leaves)),
        facts=facts,
        sure=bundle.verdict.sure,
        by="handler" if bundle.by_handler else "pattern",
        unfilled=unfilled,
        resembles=list(bundle.verdict.resembles),
        harmless=bundle.verdict.harmless and not by_hand and _states_nothing(leaves[0], paper),
        beyond_doubt=bundle.verdict.beyond_doubt and kind is not Kind.UNKNOWN and not bundle.verdict.resembles,
        loose_pages=list(dict.fromkeys(leaf.ref for leaf in bundle.loose)),
        states_period=_states_period(bundle, leaves, paper, facts),
        unread=[name for name in specs if name in unread],
        unread_at=dict(_fields(kind, [name for name in specs if name in unread], leaves, paper)),
    )


def _fields(kind: Kind, names: list[str], leaves: list[Leaf], paper: Paper) -> Iterator[tuple[str, Source]]:
    for name in names:
        if field := field_of(kind, paper, name):
            ref = leaves[field[0]].ref
            yield name, Source(file=ref.file, page=ref.page, box=field[1])


def _states_nothing(first: Leaf, paper: Paper) -> bool:
    """A rulebook's dates and sums are about nobody. A letter is somebody's, so it may have none."""
    text = paper.text
    # A rulebook's title page names the director who approved it.
    start = paper.page_end(0) if first.title and first.title.noun == "правила" else 0
    is_letter = first.sheet.page.cover_letter or any(name.start >= start for name in (*text.names, *text.short_names))
    return not (is_letter and (text.dates or text.sums or _DOCUMENT_NUMBER.search(text.plain)))


def _states_period(bundle: Bundle, leaves: list[Leaf], paper: Paper, facts: dict[str, Fact]) -> bool:
    """Of a known paper with loose pages, only those are in question."""
    counted = [fact.value for fact in facts.values()]
    only_loose = bundle.loose and bundle.verdict.kind is not Kind.UNKNOWN
    return any(
        (last.value - first.value).days < _LONGEST_SPELL and not (first.value in counted and last.value in counted)
        for first, last in (mention.value for mention in paper.text.periods)
        if not only_loose or leaves[paper.page_at(first.start)] in bundle.loose
    )


def _fact(finding: Proposal, leaves: list[Leaf], paper: Paper, threshold: float) -> Fact:
    leaf = leaves[paper.page_at(finding.start)]
    quote = paper.quote(finding.start, finding.end)[:_LONGEST_QUOTE]
    box = paper.box(finding.start, finding.end)
    confidence = round(finding.confidence, 3)
    return Fact(
        value=finding.value,
        confidence=confidence,
        sure=confidence >= threshold,
        exact=leaf.sheet.page.method != "ocr",
        altered=_tampering(
            leaf.sheet.page, paper.words(finding.start, min(finding.end, paper.page_end(finding.start)))
        ),
        source=Source(file=leaf.ref.file, page=leaf.ref.page, box=box, quote=quote),
    )


def _tampering(page: Page, words: Sequence[Word]) -> Tampering | None:
    """Lines of print nearly touch, so a word is altered only if the alteration reaches the middle of its height."""
    for change in page.alterations:
        if any(
            share_column(word.box, change.box) and change.box[1] <= (word.box[1] + word.box[3]) / 2 <= change.box[3]
            for word in words
        ):
            return Tampering(before=change.earlier[:_LONGEST_QUOTE], how=change.how)
    return None


def _stated_facts(kind: Kind, leaves: list[Leaf]) -> dict[str, Fact]:
    return {
        name: Fact(
            value=value,
            confidence=CONTESTED if name in stated.doubtful else 1,
            sure=name not in stated.doubtful,
            exact=True,
            source=Source(file=leaf.ref.file, page=leaf.ref.page, quote=value),
        )
        for leaf in leaves
        if (stated := leaf.sheet.page.stated)
        for name, value in stated.facts.items()
        if name in KINDS[kind].facts
    }


def _is_unfilled(paper: Paper, facts: dict[str, Fact]) -> bool:
    """A form names nobody and gives no date of its own, whatever its preprinted words suggest."""
    dates = Dates(paper)
    named = "person" in facts or any(name.value.count(" ") > 1 for name in paper.text.names)
    numbered = any(fact.value and any(char.isdecimal() for char in str(fact.value)) for fact in facts.values())
    return not (named or numbered or dates.births or len(dates.events) > 1)


def _stamps(leaves: list[Leaf], threshold: float) -> Fact | None:
    counted = [leaf for leaf in leaves if leaf.sheet.page.stamps is not None]
    if not counted:
        return None
    count = sum(leaf.sheet.page.stamps or 0 for leaf in counted)
    complete = len(counted) == len(leaves) and all(leaf.sheet.page.stamps_sure for leaf in counted)
    # Only certain stamps are counted, and no rule asks for more than two.
    confidence = _STAMPS_COUNTED if complete or count >= 2 else _STAMPS_IN_DOUBT
    ref = max(counted, key=lambda leaf: leaf.sheet.page.stamps or 0).ref
    return Fact(
        value=count, confidence=confidence, sure=confidence >= threshold, source=Source(file=ref.file, page=ref.page)
    )
