from datetime import timedelta

import pytest

from rules.model.manifest import Manifest
from store import audit, claims, clock
from store.access import accounts
from store.queue import listing, statistics
from store.queue.listing import Filter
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
    assert ids(session) == ["cleared", "overdue", "undated", "new", "broken", "later"]
    counts = listing.counts(session, Filter())
    for view in listing.VIEWS.keys() - {"closed", "all"}:
        assert counts[view] == len(ids(session, view=view)), view
    assert ids(session, view="closed") == ["closed"]


def test_filters_and_search(session):
    assert ids(session, overdue=True) == ["cleared", "overdue"]
    assert ids(session, taken_by="boris") == ["overdue"]
    assert "overdue" not in ids(session, taken_by="")
    assert ids(session, search="СЕМЕНОВ") == ["overdue", "later"]
    assert ids(session, search="алена семёнова") == ids(session, search="%") == ids(session, product="a") == ["later"]
    assert ids(session, search="_") == []


@pytest.mark.parametrize(
    "typed",
    [
        "Овсянникова Ю.П.",
        "Ю. П. Овсянникова",
        "овсянникова ю п",
        "Овсянникова, Юлия",
        "№ ДС-2025-401621",
        "№ДС-2025-401621",
        "ДC-2025-401621",
        "дс–2025–401621\u00a0",
    ],
)
def test_a_name_or_number_is_found_as_people_type_it(session, typed):
    add(session, "wanted", "pay", name="ДС-2025-401621 Овсянникова Юлия Петровна")
    add(session, "namesake", "pay", name="ДС-2025-401622 Овсянникова Полина Юрьевна")
    assert ids(session, search=typed) == ["wanted"]


def test_a_claim_is_found_while_it_is_still_being_read(session):
    policy = {"start": "2025-01-01", "end": "2025-12-31", "sum_insured": 1, "risks": ["death"]}
    manifest = Manifest(id="unread", policy=policy | {"number": "НС-7", "insured": {"name": "Рябов Илья"}})
    claims.find_or_create(session, manifest, "api")
    assert ids(session, search="Рябов И.") == ids(session, search="HC-7") == ["unread"]


def test_tab_counts_follow_the_search_and_the_filters(session):
    assert +listing.counts(session, Filter(search="семенов")) == {"work": 2, "incomplete": 1, "refuse": 1, "all": 2}
    assert +listing.counts(session, Filter(search="closed")) == {"closed": 1, "all": 1}
    assert +listing.counts(session, Filter(taken_by="boris")) == {"work": 1, "refuse": 1}


@pytest.mark.parametrize(("change", "to"), [(accounts.set_disabled, True), (accounts.set_role, "viewer")])
def test_the_claims_of_a_user_who_loses_access_go_back_to_the_queue(session, change, to):
    accounts.create(session, "boris", "handler", "-", "root")
    assert change(session, "boris", to, "root") == 1
    assert "overdue" in ids(session, taken_by="")
    assert [entry.what for entry in audit.trail(session, claims.find(session, "overdue").key)] == ["holder_left"]


def test_pages_follow_each_other(session):
    for number in range(listing.PAGE_SIZE):
        add(session, f"more-{number}", "review", 20)
    first, last = listing.find(session, Filter()), listing.find(session, Filter(), 99)
    assert (first.total, last.page, len(last.claims)) == (listing.PAGE_SIZE + 6, 2, 6)
    assert len({claim.key for claim in [*first.claims, *last.claims]}) == first.total


def test_the_next_claim_skips_colleagues_claims_and_comes_round(session):
    def after(claim_id, user="anna"):
        return session.get(Claim, listing.next_for(session, user, claims.find(session, claim_id))).id

    assert [after("undated"), after("broken"), after("later")] == ["broken", "later", "cleared"]
    assert (after("cleared"), after("cleared", "boris")) == ("undated", "overdue")
    claims.find(session, "cleared").first_signed_by = "anna"
    assert (after("later"), after("later", "boris")) == ("undated", "cleared")


def test_a_cleared_claim_still_counts_as_a_review(session):
    figures = statistics.since(session, TODAY - timedelta(29))
    assert figures.outcomes == figures.by_day[TODAY] == {"incomplete": 1, "review": 1, "refuse": 1, "pay": 2}
    assert figures.straight_through == 3
    assert figures.causes_of_review == {"product_unknown": 1, "fact_unread": 1}
