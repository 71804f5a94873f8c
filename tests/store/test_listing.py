from datetime import timedelta

import pytest

from store import claims, clock, listing, statistics
from store.listing import Filter
from store.tables.base import now
from store.tables.claims import Claim

TODAY = clock.today()


def add(session, claim_id, outcome, due=None, name="", **columns):
    deadline = None if due is None else TODAY + timedelta(due)
    common = {"manifest": {}, "origin": "api", "uploaded_on": TODAY, "status": "done"}
    text = claims.searchable(f"{claim_id} {name}")
    session.add(Claim(id=claim_id, outcome=outcome, deadline=deadline, search_text=text, **common | columns))
    session.flush()


@pytest.fixture
def session(any_store):
    with any_store.writing() as session:
        add(session, "later", "incomplete", 9, "Семёнова Алёна НС-100%", product="a")
        add(session, "undated", "review", None, first_review_code="product_unknown")
        add(session, "overdue", "refuse", -1, "Семенов Пётр", taken_by="boris")
        add(session, "cleared", "pay", -5, handled=True, first_review_code="fact_unread")
        add(session, "closed", "refuse", -9, closed_at=now(), created_on=TODAY - timedelta(40))
        add(session, "broken", "pay", 3, status="failed")
        add(session, "new", None, status="processing")
        yield session


def ids(session, **wanted):
    return [claim.id for claim in listing.find(session, Filter(**wanted)).claims]


def test_the_queue_holds_what_waits_nearest_deadline_first(session):
    assert ids(session) == ["overdue", "undated", "new", "broken", "later"]
    counts = listing.open_counts(session)
    for view in listing.VIEWS.keys() - {"closed", "all"}:
        assert counts[view] == len(ids(session, view=view)), view
    assert ids(session, view="closed") == ["closed"]


def test_filters_and_search(session):
    assert ids(session, overdue=True) == ids(session, taken_by="boris") == ["overdue"]
    assert "overdue" not in ids(session, taken_by="")
    assert ids(session, search="СЕМЕНОВ") == ["overdue", "later"]
    assert ids(session, search="алена семёнова") == ids(session, search="%") == ids(session, product="a") == ["later"]
    assert ids(session, search="_") == []


def test_pages_follow_each_other(session):
    for number in range(listing.PAGE_SIZE):
        add(session, f"more-{number}", "review", 20)
    first, last = listing.find(session, Filter()), listing.find(session, Filter(), 99)
    assert (first.total, last.page, len(last.claims)) == (listing.PAGE_SIZE + 5, 2, 5)
    assert len({claim.key for claim in [*first.claims, *last.claims]}) == first.total


def test_the_next_claim_skips_colleagues_claims_and_comes_round(session):
    def after(claim_id, user="anna"):
        return session.get(Claim, listing.next_for(session, user, claims.find(session, claim_id))).id

    assert [after("undated"), after("broken"), after("later")] == ["broken", "later", "undated"]
    assert after("later", "boris") == "overdue"


def test_a_cleared_claim_still_counts_as_a_review(session):
    figures = statistics.since(session, TODAY - timedelta(29))
    assert figures.outcomes == figures.by_day[TODAY] == {"incomplete": 1, "review": 1, "refuse": 1, "pay": 2}
    assert figures.straight_through == 3
    assert figures.causes_of_review == {"product_unknown": 1, "fact_unread": 1}
