"""Whatever is sent, signed and reversed, in any order, no day is paid twice and the sum insured holds."""

import tempfile
from collections import Counter
from contextlib import ExitStack, suppress
from datetime import date, timedelta
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings
from hypothesis import strategies as st
from hypothesis.stateful import (
    RuleBasedStateMachine,
    initialize,
    invariant,
    precondition,
    rule,
    run_state_machine_as_test,
)

from flows.steps.sign_off import reverse
from rules.model.result import Coverage
from store.ledger import entries
from store.ledger.signing import CannotSign
from tests.flows.office import empty_store, leave, office

SUM_INSURED = 100_000
IDS = st.sampled_from(["a", "b", "c"])


class Leaves:
    """Spells that overlap, under one accident date or under several."""

    a_day = 2_000
    papers = st.tuples(st.sampled_from([0, 3, 10, 40]), st.sampled_from([5, 12, 30]), st.booleans())

    @staticmethod
    def send(desk, claim_id, first, days, new_accident):
        spell = leave(first, days, f"9100000000{first:02}", accident=None if new_accident else 0)
        desk.send(claim_id, spell | {"policy.sum_insured": SUM_INSURED, "terms.daily_rate_percent": 2})
        return _days(date(2025, 6, 2) + timedelta(first), date(2025, 6, 2) + timedelta(first + days - 1))


class Months:
    """Certificates of unemployment that confirm up to four months, of 30 or 31 days."""

    a_day = 1_000
    papers = st.tuples(st.sampled_from([date(2025, 10, 16), date(2025, 11, 16), date(2025, 12, 16), date(2026, 1, 16)]))

    @staticmethod
    def send(desk, claim_id, issued_on):
        changes = {"unemployment_certificate.issued_on": str(issued_on), "policy.sum_insured": SUM_INSURED}
        desk.send(claim_id, changes, product="sogaz-job-loss", like="redundancy")
        return _days(date(2025, 9, 16), issued_on)


def _days(first, last):
    return {first + timedelta(number) for number in range((last - first).days + 1)}


def machine_for(benefit, scratch, reached):
    class Machine(RuleBasedStateMachine):
        def __init__(self):
            super().__init__()
            self.resources = ExitStack()
            store = self.resources.enter_context(empty_store(Path(tempfile.mkdtemp(dir=scratch))))
            self.desk = self.resources.enter_context(office(store))
            self.sent, self.days = set(), set()

        def teardown(self):
            self.resources.close()

        @initialize(papers=benefit.papers)
        def first_payment(self, papers):
            self.upload("a", papers, "approved")

        @rule(claim_id=IDS, papers=benefit.papers, then=st.sampled_from(["approved", "signed as it is", "left"]))
        def upload(self, claim_id, papers, then):
            self.days |= benefit.send(self.desk, claim_id, *papers)
            self.sent.add(claim_id)
            if then == "approved":
                self.clear_every_question(claim_id)
            if then != "left":
                self.sign(claim_id, 0)

        @rule(claim_id=IDS)
        def late_file(self, claim_id):
            if claim_id in self.sent:
                self.desk.send_unreadable(claim_id)

        @rule(claim_id=IDS)
        def clear_every_question(self, claim_id):
            if claim_id in self.sent:
                self.desk.rule(claim_id)

        @rule(claim_id=IDS, versions_back=st.sampled_from([0, 0, 1]))
        def sign(self, claim_id, versions_back):
            if claim_id in self.sent:
                with suppress(CannotSign):
                    self.desk.sign(claim_id, version=self.desk.claim(claim_id).version - versions_back)

        @precondition(lambda self: self.desk.paid())
        @rule(pick=st.integers(0, 3))
        def reverse(self, pick):
            live = [entry for entry in self.desk.ledger() if not (entry.reversed or entry.reverses)]
            reverse(self.desk.intake, live[pick % len(live)].number, "admin", "ошибка")

        @invariant()
        def nothing_is_paid_twice_or_past_the_sum(self):
            with self.desk.store.reading() as session:
                signed = [one for name in self.sent for one in entries.sign_offs(session, self.desk.claim(name).key)]
            periods = [period for one in signed for period in Coverage(**one.covers).periods]
            covered = Counter(day for period in periods for day in _days(period.first, period.last))
            reached.update(several=len(signed) > 1, reversals=any(entry.reversed for entry in self.desk.ledger()))
            assert set(covered.values()) <= {1}
            assert 0 <= self.desk.paid() <= min(SUM_INSURED, benefit.a_day * len(covered.keys() & self.days))

    return Machine


@pytest.mark.slow
@pytest.mark.parametrize("benefit", [Leaves, Months])
def test_no_day_or_month_is_paid_twice_or_past_the_sum_insured(benefit, tmp_path):
    reached = Counter()
    quick = settings(
        max_examples=10,
        stateful_step_count=15,
        deadline=None,
        derandomize=True,
        suppress_health_check=list(HealthCheck),
    )
    run_state_machine_as_test(machine_for(benefit, tmp_path, reached), settings=quick)
    assert reached["several"] and reached["reversals"]
