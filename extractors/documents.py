"""Pages to documents with their facts. Pure: no image, no I/O, and no sight of the manifest."""

from collections.abc import Mapping, Sequence

from extractors.candidates.pipeline import analyse
from extractors.choosing.dating import Dates
from extractors.choosing.settings import FactSettings
from extractors.confirming.known_people import with_known_people
from extractors.confirming.repeated_values import corroborate
from extractors.confirming.second_look import read_twice
from extractors.kinds.sick_leave import doubt_broken_chains
from extractors.layout.handwriting import is_filled_by_hand
from extractors.layout.legibility import is_legible
from extractors.layout.page_text import lay_out
from extractors.layout.paper import Paper
from extractors.learning.model import ReaderModel
from extractors.page import ClaimPage, PageEdit
from extractors.problems import problem
from extractors.proposals import Answers, Proposal
from extractors.sorting.duplicates import merge_copies, without_repeats
from extractors.sorting.splitting import Bundle, Leaf, split
from rules.model.evidence import Document, Fact, PageRef, Problem, Reading, Source
from rules.model.value_parsing import parse_value
from rules.model.vocabulary import KINDS, Kind

_LONGEST_QUOTE = 300
_STAMPS_IN_DOUBT = 0.6
_STAMPS_COUNTED = 0.97


def warm_up() -> None:
    """Loads spaCy and the dictionaries, so that the first claim does not wait for them."""
    analyse("Справка выдана Иванову Ивану Ивановичу первого мая 2025 года.")


def read_documents(
    pages: Sequence[ClaimPage],
    *,
    edits: Mapping[PageRef, PageEdit] = {},
    threshold: float | None = None,
    insured: str | None = None,
    model: ReaderModel | None = None,
) -> Reading:
    """`pages` come in file order. `threshold` is the confidence that makes a fact sure, by default the operator's."""
    threshold = FactSettings().sure_threshold if threshold is None else threshold
    leaves, problems = _legible_leaves(pages, edits)
    bundles = split(leaves, edits)
    originals = [
        [bundle.leaves[index] for index in without_repeats([leaf.sheet for leaf in bundle.leaves])]
        for bundle in bundles
    ]
    papers = [Paper([leaf.sheet for leaf in own], model=model, insured=insured) for own in originals]
    kinds = [bundle.verdict.kind for bundle in bundles]
    alone = [read_twice(kind, paper) for kind, paper in zip(kinds, papers, strict=True)]
    answers = corroborate(papers, with_known_people(kinds, papers, alone))
    doubt_broken_chains(papers, answers)
    documents = [_document(*parts, threshold) for parts in zip(bundles, originals, papers, answers, strict=True)]
    kept_apart = [edits.get(bundle.leaves[0].ref, PageEdit()).starts_document is True for bundle in bundles]
    return Reading(documents=merge_copies(documents, [paper.plain for paper in papers], kept_apart), problems=problems)


def _legible_leaves(pages: Sequence[ClaimPage], edits: Mapping[PageRef, PageEdit]) -> tuple[list[Leaf], list[Problem]]:
    """A page that a handler has placed is no longer a problem, whatever can be read on it."""
    leaves, problems = [], []
    for claim_page in pages:
        page, ref, edit = claim_page.page, claim_page.ref, edits.get(claim_page.ref, PageEdit())
        sheet = lay_out(page)
        placed = edit.kind is not None or edit.starts_document is False
        if placed or page.stated or not (page.problem or page.blank or not is_legible(page)):
            leaves.append(Leaf(ref, sheet))
        elif page.problem or not page.blank:
            code = page.problem or ("handwritten" if is_filled_by_hand(sheet) else "illegible")
            problems.append(problem(code, ref.file, ref.page))
    return leaves, problems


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
        pages=[leaf.ref for leaf in bundle.leaves],
        facts=facts,
        sure=bundle.verdict.sure,
        by="handler" if bundle.by_handler else "pattern",
        unfilled=unfilled,
        resembles=list(bundle.verdict.resembles),
        unread=[name for name in specs if name in unread],
    )


def _fact(finding: Proposal, leaves: list[Leaf], paper: Paper, threshold: float) -> Fact:
    ref = leaves[paper.page_at(finding.start)].ref
    quote = paper.quote(finding.start, finding.end)[:_LONGEST_QUOTE]
    source = Source(file=ref.file, page=ref.page, box=paper.box(finding.start, finding.end), quote=quote)
    confidence = round(finding.confidence, 3)
    return Fact(value=finding.value, confidence=confidence, sure=confidence >= threshold, source=source)


def _stated_facts(kind: Kind, leaves: list[Leaf]) -> dict[str, Fact]:
    return {
        name: Fact(value=value, source=Source(file=leaf.ref.file, page=leaf.ref.page, quote=value))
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
