"""Claims through the real store, rules and sign-off, with their papers given as facts so that nothing is read."""

from contextlib import closing, contextmanager
from datetime import date, timedelta
from decimal import Decimal
from functools import cache
from itertools import cycle
from pathlib import Path
from tempfile import TemporaryDirectory

from flows.settings import FlowSettings
from flows.steps import sign_off
from flows.steps.corrections import replay
from flows.steps.intake import Intake
from rules.model.evidence import PageRef, Problem, Reading
from rules.model.handling import Ruling
from store import actions, claims, results
from store.database import Store
from store.ledger import entries
from store.matching.marks import Imprint
from store.settings import StoreSettings
from tests.rules.builders import INSURED, build
from tests.store.stored import upload

BIK = "044525225"


def account(serial, start="40817810"):
    """With a control key that fits `BIK`."""
    drafts = (f"{start}{key}{serial:011}" for key in range(10))
    return next(one for one in drafts if not sum(map(_weighted, BIK[-3:] + one, cycle((7, 1, 3)))) % 10)


def _weighted(digit, weight):
    return int(digit) * weight


def leave(first, days, number="910000000001", accident=None):
    """Changes for a spell that begins `first` days after 2 June, at 5,000 a day."""
    start = date(2025, 6, 2) + timedelta(first)
    period = {"start": str(start), "end": str(start + timedelta(days - 1))}
    onset = str(date(2025, 6, 2) + timedelta(first if accident is None else accident))
    return {
        "medical_certificate": {"icd10": "S42.0", "accident_date": onset, "start": onset, "end": period["end"]},
        "sick_leave": {"number": number, "cause_code": "02", **period},
        "notified_on": onset,
    }


def of_another(name, number, serial):
    """Changes for another insured, with a policy and an account of their own."""
    return {"insured.name": name, "policy.number": number, "claim_application": application(serial)}


def application(serial, **facts):
    return {"account": account(serial), "bik": BIK, **facts}


@cache
def _empty_database():
    with TemporaryDirectory() as home:
        Store(StoreSettings(home=home)).close()
        return Path(home, "claims.db").read_bytes()


@contextmanager
def empty_store(home):
    """Spares each test the migrations."""
    home.mkdir(exist_ok=True)
    (home / "claims.db").write_bytes(_empty_database())
    with closing(Store(StoreSettings(home=home))) as store:
        yield store


@contextmanager
def office(store, **settings):
    with Intake(store, FlowSettings(**settings)) as intake:
        yield Office(intake)


class Office:
    def __init__(self, intake):
        self.intake, self.store = intake, intake.store
        self._read = {}

    def send(self, claim_id, changes=None, *, like="leave", product="sogaz-accident", file=None, imprints=None):
        """A new claim, or the same one with these papers in place of its own. `file` is the upload's content."""
        changes = {"claim_application": application(1), **(changes or {}), "id": claim_id}
        manifest, reading = build(product, like, changes, scanned=True)
        for document in reading.documents:
            if (person := document.facts.get("person")) and person.value == INSURED and manifest.policy:
                person.value = manifest.policy.insured.name
        self._read[claim_id] = reading, imprints or {}
        scan = upload(self.store, "scan.pdf", file or repr(changes).encode())
        with self.store.writing() as session:
            claim = claims.find_or_create(session, manifest, "api")
            claims.set_manifest(session, claim, manifest, "token:portal")
            claims.add_files(session, claim, [scan], "api", "token:portal")
        return self.decide(claim_id)

    def send_unreadable(self, claim_id):
        reading, imprints = self._read[claim_id]
        name = f"late-{len(reading.problems)}.pdf"
        problems = [*reading.problems, Problem(file=name, code="damaged", text="Файл повреждён.")]
        self._read[claim_id] = Reading(documents=reading.documents, problems=problems), imprints
        late = upload(self.store, name, name.encode())
        with self.store.writing() as session:
            claims.add_files(session, claims.lock(session, self.claim(claim_id).key), [late], "api", "token:portal")
        return self.decide(claim_id)

    def decide(self, claim_id):
        """`imprints` go by kind, each a text of numbers of which the first is the paper's own."""
        (reading, printed), key = self._read[claim_id], self.claim(claim_id).key
        imprints = {
            index: Imprint(frozenset(numbers), frozenset(numbers), numbers[0])
            for index, document in enumerate(reading.documents)
            if (numbers := printed.get(document.kind, "").split())
        }
        with self.store.writing() as session:
            entries.hold(session)
            claim = claims.lock(session, key)
            reading = replay(action for _, action in actions.in_force(session, key)).applied_to(reading)
            self.intake.decider.save(
                session, claim, self.intake.decider.from_reading(session, claim, reading, imprints, None)
            )
        return self.result(claim_id)

    def act(self, claim_id, actor, *done):
        claim = self.claim(claim_id)
        with self.store.writing() as session:
            actions.record(session, claim.key, claim.revision, actor, done)
        return self.decide(claim_id)

    def rule(self, claim_id, verdict="clear"):
        """On every open question."""
        asked = [reason for reason in self.result(claim_id).reasons if reason.effect == "review"]
        rulings = (Ruling(question=one.key, verdict=verdict, why="проверено", basis=one.basis) for one in asked)
        return self.act(claim_id, "vera", *(actions.Rule(ruling=ruling) for ruling in rulings))

    def sign(self, claim_id, actor="anna", version=None):
        claim = self.claim(claim_id)
        return sign_off.sign_off(self.intake, claim.key, version or claim.version, actor)

    def pay(self, claim_id, changes=None, **options):
        result = self.send(claim_id, changes, **options)
        assert result.outcome == "pay", [reason.text_en for reason in result.reasons]
        assert self.sign(claim_id)
        return result

    def page_of(self, claim_id, kind) -> PageRef:
        return next(one.pages[0] for one in self.result(claim_id).documents if one.kind == kind)

    def claim(self, claim_id):
        with self.store.reading() as session:
            return claims.find(session, claim_id)

    def result(self, claim_id):
        with self.store.reading() as session:
            return results.latest(session, claims.find(session, claim_id))

    def ledger(self):
        with self.store.reading() as session:
            return entries.listed(session)

    def paid(self):
        return sum((entry.amount for entry in self.ledger()), Decimal(0))
