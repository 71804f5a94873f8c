"""A claim's pile of pages to papers: what cannot be read is set aside, the rest is cut, and handlers' moves follow."""

from collections.abc import Mapping, Sequence
from functools import partial
from itertools import pairwise

from extractors.layout.handwriting import is_filled_by_hand
from extractors.layout.legibility import is_legible
from extractors.layout.page_text import lay_out
from extractors.layout.side_by_side import papers_on
from extractors.page import ClaimPage, Page, PageEdit
from extractors.problems import problem
from extractors.sorting.leaf import Leaf
from extractors.sorting.moving import name_in_place, with_moves
from extractors.sorting.sorter import Sorter
from extractors.sorting.splitting import LIKELIER, Bundle, split
from rules.model.evidence import PageRef, Problem
from rules.model.vocabulary import Kind

_NO_PAPER_BY_ITSELF = (Kind.UNKNOWN, Kind.IDENTITY_DOCUMENT, Kind.CONSENT, Kind.BANK_DETAILS)
"""As a part of a page: half of a passport's spread, or a section of an application."""


def sort_pages(
    pages: Sequence[ClaimPage], edits: Mapping[PageRef, PageEdit], sorter: Sorter
) -> tuple[list[Bundle], list[Problem]]:
    """A page that a handler has placed is no longer a problem, whatever can be read on it."""
    leaves, to_cut, problems = [], [], []
    for claim_page in pages:
        page, ref, edit = claim_page.page, claim_page.ref, edits.get(claim_page.ref, PageEdit())
        placed = edit.kind is not None or edit.starts_document is False
        legible = page.stated or not (page.problem or page.blank or not is_legible(page))
        whole = placed or edit.starts_document or page.cover_letter or not legible
        own = [Leaf(ref, lay_out(page))] if whole else _parts(ref, page, sorter)
        leaves += own
        if placed or legible:
            to_cut += own
        elif not edit.move and (page.problem or not page.blank):
            code = page.problem or ("handwritten" if is_filled_by_hand(own[0].sheet) else "illegible")
            problems.append(problem(code, ref.file, ref.page))
    moves = {ref: edit.move for ref, edit in edits.items() if edit.move}
    bundles = with_moves(split(to_cut, edits, sorter), leaves, moves, sorter)
    name_in_place(bundles, edits)
    return bundles, problems


def _parts(ref: PageRef, page: Page, sorter: Sorter) -> list[Leaf]:
    """An upright page stays whole when what looked like a second paper is a section of the first."""
    parts = [Leaf(ref, lay_out(part)) for part in papers_on(page, partial(_opens_a_paper, ref, sorter))]
    sections = (_is_section(first, second, sorter) for first, second in pairwise(parts))
    return [Leaf(ref, lay_out(page))] if len(parts) > 1 and page.aspect < 1 and all(sections) else parts


def _is_section(first: Leaf, second: Leaf, sorter: Sorter) -> bool:
    """Two papers of one kind are called by one noun, and a paper's section by another."""
    one_kind = next(iter(sorter.families([first]))) is next(iter(sorter.families([second])))
    nouns = {leaf.title.noun if leaf.title else None for leaf in (first, second)}
    return (one_kind and len(nouns) > 1) or sorter.continues([first], second) >= LIKELIER


def _opens_a_paper(ref: PageRef, sorter: Sorter, part: Page) -> bool:
    leaf = Leaf(ref, lay_out(part))
    if not (leaf.plain_title and leaf.names_a_person):
        return False
    verdict = sorter.verdict([leaf])
    return verdict.beyond_doubt and verdict.kind not in _NO_PAPER_BY_ITSELF
