"""The queue, with its filters and search."""

from dataclasses import asdict, dataclass
from typing import Annotated
from urllib.parse import urlencode

from fastapi import APIRouter, Depends, Response

from desk.web.access import Viewer
from desk.web.rendering import render
from store.access import views
from store.queue import listing

router = APIRouter()


@dataclass
class _Chosen:
    """The filters, as they stand in the address."""

    view: str = ""
    q: str = ""
    product: str = ""
    who: str = ""
    overdue: str = ""

    def __post_init__(self) -> None:
        self.q = self.q.strip()
        self.product = self.product if self.product.isprintable() else ""
        if self.view not in listing.VIEWS:
            # Somebody who types a name wants that claim, whatever it is waiting for.
            self.view = "all" if self.q else "work"

    def filter(self, user_name: str) -> listing.Filter:
        taken_by = {"me": user_name, "nobody": ""}.get(self.who)
        return listing.Filter(self.view, self.q, self.product, taken_by, bool(self.overdue))

    def query(self, **changes: object) -> str:
        return urlencode({name: value for name, value in (asdict(self) | changes).items() if value})


Chosen = Annotated[_Chosen, Depends()]


@router.get("/")
def queue_page(visit: Viewer, chosen: Chosen, page: int = 1) -> Response:
    wanted = chosen.filter(visit.name)
    with visit.store.reading() as session:
        found, counts = listing.find(session, wanted, page), listing.counts(session, wanted)
    views.record_listing(visit.store, visit.name, wanted, found)
    products = visit.intake.catalog.products
    return render(
        visit, "queue.html", found=found, counts=counts, chosen=chosen, products=products, views=listing.VIEWS
    )
