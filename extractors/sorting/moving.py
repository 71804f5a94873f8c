"""A handler's moves of pages. They come after the cut, so that a move changes no paper but the two that it names."""

from collections.abc import Mapping, Sequence

from extractors.page import PageEdit, PageMove
from extractors.sorting.leaf import Leaf
from extractors.sorting.sorter import Sorter, Verdict
from extractors.sorting.splitting import Bundle, verdict_on
from rules.model.evidence import PageRef


def with_moves(
    bundles: Sequence[Bundle], leaves: Sequence[Leaf], moves: Mapping[PageRef, PageMove], sorter: Sorter
) -> list[Bundle]:
    """`leaves` come in file order, and include the moved pages that had no part in the cut."""
    homes: dict[PageRef | int, Bundle] = {leaf.ref: bundle for bundle in bundles for leaf in bundle.leaves}
    for bundle in bundles:
        bundle.leaves = [leaf for leaf in bundle.leaves if leaf.ref not in moves]
        bundle.loose = [leaf for leaf in bundle.loose if leaf.ref not in moves]
    made = []
    for leaf in leaves:
        if move := moves.get(leaf.ref):
            if move.to not in homes:
                homes[move.to] = Bundle([], apart=True)
                made.append((homes[move.to], move.kind))
            homes[move.to].leaves.append(leaf)
    for bundle, kind in made:
        bundle.verdict, bundle.by_handler = Verdict(kind) if kind else verdict_on(bundle.leaves, sorter), bool(kind)
    places = {leaf: place for place, leaf in enumerate(leaves)}
    filled = [bundle for bundle in (*bundles, *(bundle for bundle, _ in made)) if bundle.leaves]
    return sorted(filled, key=lambda bundle: places[bundle.leaves[0]])


def name_in_place(bundles: Sequence[Bundle], edits: Mapping[PageRef, PageEdit]) -> None:
    """Papers that share a scan cannot be moved apart, so a handler names each by its place on the page."""
    for ref, edit in edits.items():
        holders = [bundle for bundle in bundles if any(leaf.ref == ref for leaf in bundle.leaves)]
        for place, kind in edit.names:
            for bundle in holders[place : place + 1]:
                bundle.verdict, bundle.by_handler, bundle.loose = Verdict(kind), True, []
