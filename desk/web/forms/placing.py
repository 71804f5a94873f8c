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


def name(page: PageRef, kind: Kind, seen: Result) -> PlacePages:
    """A page of a paper that is of this kind already stays in it."""
    paper = owners(seen).get(page)
    if paper and paper.kind is kind and len(paper.pages) > 1:
        return _keep([page], paper)
    return PlacePages(pages=[page], kind=kind)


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


def answer(stray: StrayPages, kind: Kind | None) -> PlacePages:
    """`kind` says "this is it", and None "this is something else"."""
    if kind is None and stray.paper and stray.pages != stray.paper.pages:
        return _keep(stray.pages, stray.paper)
    return PlacePages(pages=stray.pages, kind=kind or stray.stays)


def _keep(pages: list[PageRef], paper: Document) -> PlacePages:
    if paper.pages[0] in pages:
        return PlacePages(pages=paper.pages, kind=paper.kind)
    return PlacePages(pages=pages, onto=paper.pages[0])
