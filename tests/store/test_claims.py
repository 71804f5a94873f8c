from concurrent.futures import ThreadPoolExecutor
from datetime import date

import pytest
from sqlalchemy import func, select

from rules.model.evidence import PageRef
from rules.model.manifest import Manifest
from rules.model.result import Result
from store import actions, audit, claims, clock, results
from store.errors import Conflict, StoreError
from store.tables.claims import Claim
from tests.store.stored import fresh, give_result, new_claim, sign, upload


def names(store, claim):
    with store.reading() as session:
        return [file.name for file in claims.files_of(session, claim.key)]


def mirror(store, claim, **files):
    uploads = [upload(store, name, content) for name, content in files.items()]
    with store.writing() as session:
        claims.mirror_folder(session, claims.lock(session, claim.key), uploads)
    return fresh(store, claim)


def act(store, claim, *done):
    with store.writing() as session:
        actions.record(session, claim.key, claim.revision, "anna", done)
    return fresh(store, claim)


def in_force(store, claim):
    with store.reading() as session:
        return actions.in_force(session, claim.key)


def set_start(file):
    return actions.SetFact(page=PageRef(file=file, page=1), fact="start", value="2025-03-01")


def test_an_original_comes_back_byte_for_byte_and_its_loss_is_an_error(any_store):
    stored = upload(any_store, "скан.pdf", b"%PDF\x00\xff")
    path = any_store.originals.path(stored.sha256)
    assert (path.read_bytes(), stored.size) == (b"%PDF\x00\xff", 6)
    path.unlink()
    with pytest.raises(StoreError, match="Restore it"):
        any_store.originals.path(stored.sha256)


def test_the_same_upload_at_the_same_moment_makes_one_claim_with_one_file(any_store):
    with ThreadPoolExecutor(4) as threads:
        claim, *_ = threads.map(lambda _: new_claim(any_store), range(4))
    with any_store.reading() as session:
        assert session.scalar(select(func.count()).select_from(Claim)) == 1
    assert names(any_store, claim) == ["scan.pdf"]


def test_different_photos_under_one_name_are_all_kept(any_store):
    claim = new_claim(any_store, files=[("image.jpg", b"1"), ("image.jpg", b"2"), ("copy.jpg", b"1")])
    new_claim(any_store, files=[("image.jpg", b"3")])
    assert names(any_store, claim) == ["image.jpg", "image (2).jpg", "image (3).jpg"]


def test_a_late_paper_moves_the_day_of_receipt_but_not_of_notice(any_store):
    claim = new_claim(any_store, received_on=date(2025, 7, 7))
    assert claims.manifest_of(claim).received_on == date(2025, 7, 7)
    manifest = claims.manifest_of(new_claim(any_store, files=[("late.pdf", b"two")]))
    assert (manifest.notified_on, manifest.received_on) == (date(2025, 7, 7), clock.today())


def test_a_changed_folder_withdraws_its_own_files_only_and_keeps_their_originals(any_store):
    claim = mirror(any_store, new_claim(any_store), a=b"first", b=b"kept")
    mirror(any_store, claim, a=b"second", b=b"kept")
    assert names(any_store, claim) == ["scan.pdf", "b", "a"]
    assert len(list((any_store.home / "originals").glob("*/*"))) == 4


def test_only_a_different_result_makes_a_version(any_store):
    claim = new_claim(any_store)
    for outcome in ("review", "review", "pay"):
        claim = give_result(any_store, claim, outcome)
    with any_store.reading() as session:
        assert [v.result["outcome"] for v in results.versions(session, claim.key)] == ["review", "pay"]
    assert (claim.status, claim.outcome) == ("done", "pay")


def test_a_result_made_before_the_latest_file_is_not_stored(any_store):
    before = new_claim(any_store)
    new_claim(any_store, files=[("late.pdf", b"two")])
    stale = Result(claim=before.id, product=None, risk=None, outcome="incomplete")
    with pytest.raises(Conflict), any_store.writing() as session:
        results.save(session, before.key, before.revision, Manifest(id=before.id), stale, announce=False)
    assert fresh(any_store, before).status == "processing"


def test_the_second_of_two_handlers_is_stopped(any_store):
    seen_by_both = new_claim(any_store)
    act(any_store, seen_by_both, set_start("scan.pdf"))
    with pytest.raises(Conflict):
        act(any_store, seen_by_both, set_start("scan.pdf"))
    assert len(in_force(any_store, seen_by_both)) == 1


def test_a_correction_outlives_new_files_but_not_the_replacement_of_its_page(any_store):
    claim = act(any_store, mirror(any_store, new_claim(any_store), a=b"first"), set_start("a"))
    mirror(any_store, claim, a=b"first", b=b"new")
    assert [action for _, action in in_force(any_store, claim)] == [set_start("a")]
    mirror(any_store, claim, a=b"another paper", b=b"new")
    assert in_force(any_store, claim) == []


def test_an_undone_action_leaves_force_and_stays_in_the_trail(any_store):
    claim = act(any_store, new_claim(any_store), set_start("scan.pdf"))
    [(event, _)] = in_force(any_store, claim)
    act(any_store, claim, actions.Undo(event=event.key))
    assert in_force(any_store, claim) == []
    with any_store.reading() as session:
        assert [entry.what for entry in audit.trail(session, claim.key)] == ["files_added", "set_fact", "undo"]


def test_a_confirmed_refusal_keeps_its_result_until_a_new_paper_comes(any_store):
    claim = sign(any_store, give_result(any_store, new_claim(any_store), "refuse"))
    assert give_result(any_store, claim, "review").outcome == "refuse"
    new_claim(any_store, files=[("late.pdf", b"two")])
    reopened = give_result(any_store, claim, "review")
    assert (reopened.outcome, reopened.closed_at) == ("review", None)


@pytest.mark.parametrize("why", ["set aside", "will not open"])
def test_a_file_that_counts_for_nothing_does_not_move_the_day_of_receipt(any_store, why):
    new_claim(any_store, received_on=date(2025, 7, 7))
    claim = new_claim(any_store, files=[("late.pdf", b"two")])
    assert claim.received_on == clock.today()
    with any_store.writing() as session:
        locked = claims.lock(session, claim.key)
        if why == "set aside":
            claims.set_aside(session, locked, claims.files_of(session, claim.key)[-1], "чужой")
        else:
            claims.note_unopened(session, locked, {"late.pdf"})
    assert claims.manifest_of(fresh(any_store, claim)).received_on == date(2025, 7, 7)


def test_a_file_set_aside_comes_back_neither_by_upload_nor_from_its_folder(any_store):
    claim = mirror(any_store, new_claim(any_store), a=b"a stranger's")
    with any_store.writing() as session:
        claims.set_aside(session, claims.lock(session, claim.key), claims.files_of(session, claim.key)[-1], "чужой")
    mirror(any_store, claim, a=b"a stranger's")
    new_claim(any_store, files=[("again", b"a stranger's"), ("a", b"new")])
    assert names(any_store, claim) == ["scan.pdf", "a (2)"]
