import pytest

from desk.claimant.standing import view_of
from flows.steps.intake import Intake
from rules.model.evidence import Document, PageRef
from store.database import Store
from store.settings import StoreSettings
from tests.desk.letters.cases import claim, stored_result


@pytest.fixture
def view(tmp_path):
    store = Store(StoreSettings(home=tmp_path))
    with Intake(store) as intake:
        yield lambda case: view_of(intake, stored_result(store, *case).key)
    store.close()


def test_a_payment_a_refusal_and_a_handlers_question_look_alike(view):
    paid = view(claim(id="1"))
    assert (paid.stage, {paper.state for paper in paid.papers}) == ("complete", {"received"})
    assert paid.answer_by
    assert view(claim(id="2", medical={"intoxicated": True})) == paid
    assert view(claim(id="3", medical={"mentions_crime": True})) == paid


def test_what_is_missing_comes_first_with_where_to_get_it(view):
    seen = view(claim(without="identity_document"))
    assert (seen.stage, seen.answer_by) == ("wanting", None)
    assert (seen.papers[0].state, seen.papers[0].detail) == ("wanted", "Того, кто подаёт заявление.")
    assert "паспорта" in seen.papers[0].where


def test_a_paper_that_may_be_on_a_page_nobody_has_placed_is_not_called_missing(view):
    manifest, reading = claim(without="sick_leave")
    reading.documents.append(Document(kind="unknown", pages=[PageRef(file="scan.pdf", page=1)]))
    seen = view((manifest, reading))
    assert (seen.stage, seen.papers[0].title, seen.papers[0].state) == (
        "checking",
        "Листок нетрудоспособности",
        "unfound",
    )
