"""A leave of 20 days pays 100,000."""

import multiprocessing
import os
import signal
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from sqlalchemy import event, func, select

from flows.steps.sign_off import reverse, sign_off
from flows.webhook.bodies import body_of
from rules.model.handling import SetAmount
from store import actions, announcements, audit, claims, clock, tokens
from store.database import Store
from store.errors import Conflict
from store.ledger import spot_checks
from store.ledger.signing import CannotSign
from store.tables.ledger import Signature, SignOff
from tests.flows.office import BIK, account, empty_store, leave, of_another, office
from tests.rules.builders import INSURED, codes

HOOK = {"webhook_url": "http://127.0.0.1/never-sent", "webhook_secret": "secret"}


@pytest.fixture
def store(tmp_path):
    with empty_store(tmp_path) as opened:
        yield opened


@pytest.fixture
def desk(store):
    with office(store, **HOOK) as opened:
        yield opened


def refusal(desk, *arguments, **options):
    with pytest.raises(CannotSign) as error:
        desk.sign(*arguments, **options)
    return error.value.code


def events(desk, claim_id):
    with desk.store.reading() as session:
        return [report.event for report, _ in announcements.listed(session, claim_id)]


def set_amount(amount):
    return actions.FixAmount(amount=SetAmount(amount=amount, why="по таблице"))


def test_a_sign_off_writes_one_entry_however_often_it_is_repeated(desk):
    desk.pay("one")
    assert desk.sign("one", "boris")
    [entry] = desk.ledger()
    assert (entry.claim, entry.amount, entry.signed_by) == ("one", 100_000, "anna")
    assert (entry.payee, entry.account, entry.bik, entry.policy) == (INSURED, account(1), BIK, "НС-2025-123456")


def test_only_the_latest_payment_or_refusal_can_be_signed(desk):
    assert desk.send("one", {"without": ["sick_leave"]}).outcome == "incomplete"
    assert refusal(desk, "one") == "not_signable"
    desk.send("one", leave(0, 10))
    desk.send("one", leave(0, 20))
    assert (refusal(desk, "one", version=2), desk.ledger()) == ("outdated", [])


def test_a_page_opened_before_a_sign_off_cannot_save_over_it(desk):
    desk.send("one")
    seen = desk.claim("one")
    desk.sign("one")
    with pytest.raises(Conflict), desk.store.writing() as session:
        actions.record(session, seen.key, seen.revision, "boris", [set_amount(10_000)])


def test_a_refusal_is_confirmed_again_after_a_paper_that_changes_nothing(desk):
    for file in (b"first", b"second"):
        assert desk.send("one", {"policy.start": "2025-07-01"}, file=file).outcome == "refuse"
        assert desk.claim("one").closed_at is None
        assert desk.sign("one")
    assert (desk.claim("one").closed_by, desk.ledger()) == ("anna", [])


def test_a_payment_has_the_waiting_claims_of_its_policy_decided_again(desk):
    desk.send("longer", leave(0, 30))
    desk.send("stranger", leave(0, 30, "910000000002") | of_another("Громов Пётр Ильич", "НС-2025-123456", 2))
    desk.pay("shorter", leave(0, 20))
    assert refusal(desk, "longer", version=1) == "outdated"
    assert desk.result("longer").amount == 50_000
    assert "shorter" in [step.other_claim for step in desk.result("longer").steps]
    assert (desk.claim("stranger").version, desk.result("stranger").amount) == (1, 150_000)


@pytest.mark.parametrize(
    "typed",
    [
        {"policy.number": "HC 2025/123456"},
        {"policy.number": None},
        {"policy.start": "2025-01-02"},
        {"insured.name": "ЛЕБЕДЕВА  ОЛЬГА  ПЕТРОВНА", "insured.born": None},
        {"insured.name": "Лебедева Ольга"},
        {"insured.name": "Соколова Ольга Петровна"},
    ],
    ids=str,
)
def test_a_policy_is_known_however_its_number_and_name_are_typed(desk, typed):
    desk.pay("one")
    assert desk.send("two", typed).outcome != "pay"


def test_a_policy_renewed_under_its_number_has_its_whole_sum_again(desk):
    desk.pay("last year", leave(-360, 20) | {"policy.start": "2024-01-01", "policy.end": "2024-12-31"})
    assert desk.send("this year", leave(0, 20, "910000000002") | {"policy.sum_insured": 100_000}).amount == 10_000


def test_a_sign_off_looks_at_the_history_again(desk, monkeypatch):
    desk.send("two")
    monkeypatch.setattr("store.matching.matches.waiting_on_policy", lambda *_: [])
    desk.pay("one")
    assert desk.result("two").outcome == "pay"
    assert refusal(desk, "two") == "outdated"
    assert (desk.result("two").outcome != "pay", desk.paid()) == (True, 100_000)


@pytest.mark.parametrize("change", ["unreadable file", "payment recorded", "later claim paid"])
def test_a_paid_claim_stays_as_it_was_signed(desk, change):
    desk.pay("one", leave(0, 20))
    signed = desk.claim("one")
    if change == "payment recorded":
        recorded = {"risk": "temporary_disability", "amount": 100_000, "event_date": "2025-06-02", "days": 20}
        desk.send("one", leave(0, 20) | {"policy.paid_before": [recorded]})
    else:
        if change == "later claim paid":
            desk.pay("two", leave(0, 30))
        desk.send_unreadable("one")
    after = desk.claim("one")
    assert (after.status, after.version, after.closed_at) == ("done", 1, signed.closed_at)
    assert (after.amount, events(desk, "one")) == ("100000.00", ["result"])


def test_further_days_reopen_a_paid_claim_for_the_difference(desk):
    desk.pay("one", leave(0, 20))
    assert (desk.send("one", leave(0, 26)).amount, desk.claim("one").closed_at) == (30_000, None)
    assert desk.sign("one", version=1) and desk.paid() == 100_000
    assert desk.sign("one") and desk.paid() == 130_000


def test_an_overpayment_goes_to_a_handler_and_the_signed_version_returns_once_it_is_cleared(desk):
    desk.pay("one", leave(0, 20))
    signed_at = desk.claim("one").closed_at
    assert (desk.send("one", leave(0, 15)).outcome, desk.claim("one").closed_at) == ("review", None)
    assert (desk.rule("one").amount, desk.claim("one").closed_at) == (100_000, signed_at)
    assert (desk.send("one", leave(0, 21)).amount, desk.claim("one").version) == (5_000, 3)


def test_a_reversal_frees_the_days_and_asks_a_handler_before_they_are_paid_again(desk):
    desk.pay("one")
    reverse(desk.intake, 1, "admin", "счёт закрыт")
    assert [(entry.amount, entry.reversed, entry.why) for entry in desk.ledger()] == [
        (100_000, True, None),
        (-100_000, False, "счёт закрыт"),
    ]
    assert (codes(desk.result("one")), refusal(desk, "one", version=1)) == ({"payment_reversed"}, "outdated")
    for number in (1, 2):
        with pytest.raises(Conflict):
            reverse(desk.intake, number, "admin", "ещё раз")
    desk.rule("one")
    assert desk.sign("one") and desk.paid() == 100_000


@pytest.mark.parametrize("change", ["amount", "account", "sum insured"])
def test_whoever_changed_the_amount_or_account_cannot_approve_alone_even_by_their_token(desk, change):
    desk.send("one")
    with desk.store.writing() as session:
        tokens.create(session, "hers", "anna", ["sign"])
        if change == "sum insured":
            claim = claims.find(session, "one")
            manifest = claims.manifest_of(claim)
            manifest.policy.sum_insured *= 10
            claims.set_manifest(session, claim, manifest, "anna")
    retyped = actions.SetFact(page=desk.page_of("one", "claim_application"), fact="account", value=account(7))
    desk.act("one", "anna", *{"amount": [set_amount(900_000)], "account": [retyped]}.get(change, []))

    assert (desk.sign("one", "anna"), desk.sign("one", "anna"), desk.ledger()) == (False, False, [])
    assert refusal(desk, "one", "token:hers") == "needs_second_person"
    assert desk.claim("one").first_signed_by == "anna"
    assert desk.sign("one", "boris")
    assert [(entry.first_signed_by, entry.signed_by) for entry in desk.ledger()] == [("anna", "boris")]


def test_confirming_the_account_that_was_read_needs_no_second_person(desk):
    desk.send("one")
    desk.act(
        "one", "anna", actions.SetFact(page=desk.page_of("one", "claim_application"), fact="account", value=account(1))
    )
    assert desk.sign("one", "anna")


def test_above_the_limit_two_sign_the_same_version_and_at_most_one_is_a_token(store):
    with office(store, approval_limit=100_000) as desk:
        desk.pay("at the limit", leave(100, 20, "910000000002"))
        desk.send("one", leave(0, 21))
        assert not desk.sign("one", "boris")
        desk.send("one", leave(0, 22))
        assert desk.claim("one").first_signed_by is None
        assert not desk.sign("one", "token:portal")
        assert refusal(desk, "one", "token:other") == "needs_second_person"
        assert desk.sign("one", "anna") and desk.paid() == 210_000


def test_automatic_payments_are_drawn_for_a_check_by_somebody_else(store):
    with office(store, spot_check_percent=100) as desk:
        desk.pay("automatic")
        desk.send("handled", leave(100, 10, "910000000002"))
        desk.act("handled", "boris", set_amount(1000))
        desk.sign("handled")
    key = desk.claim("automatic").key
    with store.writing() as session:
        with pytest.raises(Conflict):
            spot_checks.record(session, key, "anna", wrong=False, note="")
        spot_checks.record(session, key, "boris", wrong=True, note="дни посчитаны неверно")
        assert spot_checks.counts(session, clock.today()) == spot_checks.Counts(drawn=1, checked=1, wrong=1)
        assert spot_checks.waiting(session, key) is None


@pytest.mark.parametrize("asked", ["", "sign_off, reversal,failure"])
def test_events_besides_results_are_reported_only_where_asked_for(store, asked):
    with office(store, webhook_events=asked, **HOOK) as desk:
        desk.pay("one")
        reverse(desk.intake, 1, "admin", "ошибка")
        with store.writing() as session:
            claims.ask_again(claim := claims.find(session, "one"))
        desk.intake.finish(claim.key, "the reader crashed")
    everything = ["result", "sign_off", "reversal", "result", "failure"]
    assert events(desk, "one") == (everything if asked else ["result", "result"])
    with store.reading() as session:
        sent = b"".join(body_of(report, "one") for report, _ in announcements.listed(session, "one"))
    assert "ошибка".encode() not in sent and b"crashed" not in sent


def test_twenty_sign_offs_at_once_of_two_claims_for_one_event_pay_once(any_store):
    with office(any_store) as desk:
        assert [desk.send(claim_id).outcome for claim_id in ("one", "two")] == ["pay", "pay"]
        start = threading.Barrier(20)

        def attempt(number):
            key = desk.claim(("one", "two")[number % 2]).key
            start.wait()
            try:
                return sign_off(desk.intake, key, 1, f"user-{number}")
            except CannotSign:
                return False

        with ThreadPoolExecutor(20) as threads:
            signed = list(threads.map(attempt, range(20)))
        assert sorted([signed[::2], signed[1::2]]) == [[False] * 10, [True] * 10]
        assert [entry.amount for entry in desk.ledger()] == [100_000]


def _sign_until_killed(settings, writes):
    """Is killed after that many of the sign-off's statements have written."""
    with office(Store(settings), **HOOK, webhook_events="sign_off") as desk:
        left = iter(range(writes))

        @event.listens_for(desk.store.engine, "after_cursor_execute")
        def count(connection, cursor, statement, *rest):
            if statement.startswith(("INSERT", "UPDATE")) and "holders" not in statement and next(left, None) is None:
                os.kill(os.getpid(), signal.SIGKILL)

        desk.sign("one")


@pytest.mark.slow
def test_a_kill_at_any_write_of_a_sign_off_leaves_all_of_it_or_none(any_store, store_settings):
    def state():
        with any_store.reading() as session:
            rows = [session.scalar(select(func.count()).select_from(table)) for table in (Signature, SignOff)]
            trail = audit.trail(session, desk.claim("one").key)
        closed, rival = bool(desk.claim("one").closed_at), desk.claim("two").version
        return *rows, desk.paid(), closed, rival, trail[-1].what, events(desk, "one")

    with office(any_store) as desk:
        desk.send("one"), desk.send("two")
    any_store.close()
    for writes in range(100):
        before = state()
        any_store.close()
        signer = multiprocessing.get_context("fork").Process(target=_sign_until_killed, args=(store_settings, writes))
        signer.start()
        signer.join()
        if signer.exitcode == 0:
            break
        assert (signer.exitcode, state()) == (-signal.SIGKILL, before)
    assert writes > 5
    assert state() == (1, 1, 100_000, True, 2, "payment_approved", ["sign_off"])
