"""What the page tools mean. Each moves the pages that it names, and no other."""

from dataclasses import dataclass

from rules.model.evidence import Document, PageRef
from rules.model.result import Reason, Result
from rules.model.vocabulary import Kind
from store.actions import PlacePages


@dataclass(frozen=True)
class StrayPages:
    """The pages of one paper that a question asks about."""

    pages: list[PageRef]
    paper: Document | None
    stays: Kind
    """What they are if they are none of the papers sought."""


def owners(result: Result | None) -> dict[PageRef, Document]:
    return {page: document for document in result.documents for page in document.pages} if result else {}


def place_on(page: PageRef, paper: Document, seen: Result) -> int:
    """Counted from 0 among the papers on that page. Nearly every page has only one."""
    holders = (document for document in seen.documents if page in document.pages)
    return next(place for place, document in enumerate(holders) if document is paper)


def name_paper(paper: Document, kind: Kind, seen: Result) -> PlacePages:
    shares_a_scan = any(set(other.pages) & set(paper.pages) for other in seen.documents if other is not paper)
    place = place_on(paper.pages[0], paper, seen) if shares_a_scan else None
    return PlacePages(pages=paper.pages, kind=kind, place=place)


def name(page: PageRef, kind: Kind, seen: Result) -> PlacePages | None:
    """A page of a paper that is of this kind already stays in it. None where that leaves nothing to say."""
    paper = owners(seen).get(page)
    if paper is None or paper.kind is not kind:
        return PlacePages(pages=[page], kind=kind)
    if paper.pages == [page]:
        return name_paper(paper, kind, seen)
    return None if page == paper.pages[0] else PlacePages(pages=[page], onto=paper.pages[0])


def split(page: PageRef, seen: Result) -> PlacePages | None:
    """The paper's later pages go along. None where a paper starts already."""
    if (paper := owners(seen).get(page)) is None:
        return PlacePages(pages=[page])
    place = paper.pages.index(page)
    return PlacePages(pages=paper.pages[place:]) if place else None


def join(page: PageRef, in_order: list[PageRef], seen: Result) -> PlacePages | None:
    """To the paper of the nearest page before, past blank and unread ones. None where there is no such paper."""
    placed = owners(seen)
    before = [earlier for earlier in in_order[: in_order.index(page)] if earlier in placed]
    return PlacePages(pages=[page], onto=before[-1]) if before else None


def strays(reason: Reason, seen: Result) -> list[StrayPages]:
    placed = owners(seen)
    found = [StrayPages([page], None, Kind.UNKNOWN) for page in reason.pages if page not in placed]
    for paper in seen.documents:
        if pages := [page for page in paper.pages if page in reason.pages]:
            denied = pages == paper.pages and (paper.kind in reason.sought or paper.unfilled)
            found.append(StrayPages(pages, paper, Kind.UNKNOWN if denied else paper.kind))
    return found


def answer(stray: StrayPages, kind: Kind | None, seen: Result) -> PlacePages:
    """`kind` says "this is it", and None "this is something else"."""
    paper = stray.paper
    if paper and stray.pages == paper.pages:
        return name_paper(paper, kind or stray.stays, seen)
    if paper and kind is None:
        return PlacePages(pages=stray.pages, onto=paper.pages[0])
    return PlacePages(pages=stray.pages, kind=kind or stray.stays)
