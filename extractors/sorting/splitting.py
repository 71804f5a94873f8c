"""Cuts a claim's pages into papers, joins a paper's pages across files, and names each paper."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from extractors.page import PageEdit
from extractors.sorting.continuity import is_marked_as_next, runs_on
from extractors.sorting.leaf import Leaf
from extractors.sorting.sorter import SURE, Sorter, Verdict, family
from rules.model.evidence import PageRef
from rules.model.vocabulary import Kind

LIKELIER = 0.5
_MIGHT_CONTINUE = 0.15
_OPEN_PAPERS = 12
"""How far from itself a stray page looks for its paper."""


@dataclass(eq=False)
class Bundle:
    leaves: list[Leaf]
    verdict: Verdict = field(default_factory=lambda: Verdict(Kind.UNKNOWN))
    by_handler: bool = False
    """A handler named its kind."""
    apart: bool = False
    """A handler made it a paper of its own, so it is no copy of another."""
    loose: list[Leaf] = field(default_factory=list)
    """Joined to the page before on no sure evidence."""


def split(leaves: Sequence[Leaf], edits: Mapping[PageRef, PageEdit], sorter: Sorter) -> list[Bundle]:
    bundles: list[Bundle] = []
    might_continue: dict[Bundle, Bundle] = {}
    for leaf in leaves:
        edit = edits.get(leaf.ref, PageEdit())
        chance = _continues(bundles[-1], leaf, edit, sorter) if bundles else 0.0
        if chance < LIKELIER:
            bundles.append(Bundle([], apart=edit.starts_document is True))
            if chance >= _MIGHT_CONTINUE:
                might_continue[bundles[-1]] = bundles[-2]
        elif edit.kind is None and edit.starts_document is None and _is_loose(bundles[-1].leaves, leaf, chance, sorter):
            bundles[-1].loose.append(leaf)
        bundles[-1].leaves.append(leaf)
        if edit.kind:
            bundles[-1].verdict, bundles[-1].by_handler = Verdict(edit.kind), True
    for bundle in list(bundles):
        if not (bundle.by_handler or bundle.apart):
            _rehome(bundle, bundles, sorter)
    for bundle in bundles:
        if not bundle.by_handler:
            bundle.verdict = _with_doubts(bundle, might_continue.get(bundle), sorter)
    return bundles


def verdict_on(leaves: Sequence[Leaf], sorter: Sorter) -> Verdict:
    page = leaves[0].sheet.page
    if page.cover_letter:
        return Verdict(Kind.UNKNOWN, harmless=True)
    return Verdict(page.stated.kind) if page.stated else sorter.verdict(leaves)


def _continues(bundle: Bundle, leaf: Leaf, edit: PageEdit, sorter: Sorter) -> float:
    if edit.starts_document is not None:
        return float(not edit.starts_document)
    if not _may_join(bundle, leaf):
        return 0.0
    chance = sorter.continues(bundle.leaves, leaf)
    if edit.kind is None:
        return chance
    kind = bundle.verdict.kind if bundle.by_handler else sorter.verdict(bundle.leaves).kind
    return float(edit.kind is kind and (leaf.title is None or chance >= SURE))


def _is_loose(paper: Sequence[Leaf], leaf: Leaf, chance: float, sorter: Sorter) -> bool:
    """An unfinished page before is no evidence of this page's own, and a titled page may bear a fax's number."""
    alone = sorter.verdict([leaf])
    marked = is_marked_as_next(paper, leaf) and (leaf.plain_title is None or chance >= SURE)
    if marked or (alone.harmless and not leaf.names_a_person):
        return False
    is_like = sorter.verdict(paper).kind in (alone.kind, *sorter.likely([leaf]))
    return chance < SURE or not (is_like or runs_on(paper[-1], leaf))


def _may_join(bundle: Bundle, leaf: Leaf) -> bool:
    """A structured file and a mail's text are whole."""
    return not any(page.stated or page.cover_letter for page in (leaf.sheet.page, bundle.leaves[0].sheet.page))


def _rehome(stray: Bundle, bundles: list[Bundle], sorter: Sorter) -> None:
    """Photos of one paper may come in any order."""
    index, first = bundles.index(stray), stray.leaves[0]
    near = bundles[max(0, index - _OPEN_PAPERS) : index + _OPEN_PAPERS]
    kinds = {sorter.verdict([first]).kind, *sorter.likely([first])}
    alike = [home for home in near if home is not stray and sorter.verdict(home.leaves).kind in kinds]
    homes = [home for home in alike if _may_join(home, first) and sorter.continues(home.leaves, first) >= SURE]
    if len(homes) == 1:
        homes[0].leaves += stray.leaves
        homes[0].loose += stray.loose
        del bundles[index]


def _with_doubts(bundle: Bundle, before: Bundle | None, sorter: Sorter) -> Verdict:
    """A later page may be a paper that lost its title, and a paper may be the rest of the one before."""
    verdict = verdict_on(bundle.leaves, sorter)
    others = [kind for leaf in bundle.loose for kind in sorter.likely([leaf])]
    for place, leaf in enumerate(bundle.leaves[1:], 1):
        if not is_marked_as_next(bundle.leaves[:place], leaf) and (own := sorter.verdict([leaf])).sure:
            others.append(own.kind)
    others += sorter.likely(before.leaves)[:1] if before else []
    others = [kind for kind in others if family(kind) not in (family(verdict.kind), Kind.UNKNOWN)]
    if not others or (verdict.kind is Kind.UNKNOWN and not (verdict.sure or verdict.resembles)):
        return verdict
    return replace(verdict, resembles=tuple(dict.fromkeys([*verdict.resembles, *others])), harmless=False)
