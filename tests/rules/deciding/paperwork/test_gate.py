"""An answer that rests on a paper's absence stands only when every page is accounted for."""

from random import Random

import pytest

from rules.deciding.engine import decide
from rules.loading.catalog import load_catalog
from rules.model.evidence import Document, PageRef, Problem, Reading
from rules.model.vocabulary import Kind
from tests.rules.builders import build, case_file, codes, every_case, paper, ruled

ACCIDENT, JOB = "sogaz-accident", "sogaz-job-loss"
CATALOG = load_catalog()
PAGE = PageRef(file="other.jpg", page=1)
LOCKED = Problem(file="locked.pdf", code="password_protected", text="Файл защищён паролем.")
NO_LEAVE = {"without": ["sick_leave"]}
DRUNK = {"medical_certificate.intoxicated": True}


def stray(kind="unknown", **fields):
    return Document(kind=kind, pages=[PAGE], **fields)


def beside(extra, product=ACCIDENT, claim="leave", changes=None, handling=None):
    manifest, reading = build(product, claim, changes, scanned=True)
    (reading.problems if isinstance(extra, Problem) else reading.documents).append(extra)
    return decide(manifest, reading, CATALOG, handling)


def spoilt(reading, index, unused, rng):
    """The reading with one paper lost in each way in which a reader can lose it."""
    lost = reading.documents[index]
    before, after = reading.documents[:index], reading.documents[index + 1 :]
    # Whatever it is taken for, the reader still sees its period of days, or what it resembles.
    seen = {"states_period": True} if "end" in lost.facts else {"resembles": [lost.kind]}
    if lost.kind not in ("sick_leave", "medical_certificate", "discharge_summary", "unemployment_certificate"):
        seen = {"states_period": "end" in lost.facts}
    another = rng.choice([kind for kind in Kind if kind not in (lost.kind, Kind.UNKNOWN)])
    for way, document in {
        "unknown": Document(kind="unknown", pages=lost.pages, **seen),
        "unsure of another kind": Document(kind=another, sure=False, pages=lost.pages, **seen),
        "a kind not on the list": Document(kind=rng.choice(unused), pages=lost.pages, **seen),
        "unfilled": Document(kind=lost.kind, unfilled=True, pages=lost.pages),
    }.items():
        yield way, Reading(documents=[*before, document, *after])
    yield "illegible", Reading(documents=before + after, problems=[Problem(**dict(lost.pages[0]), code="x", text="…")])
    if before:
        joined = before[-1].model_copy(
            update={"pages": before[-1].pages + lost.pages, "loose_pages": lost.pages, **seen}
        )
        yield "joined to the one before", Reading(documents=[*before[:-1], joined, *after])


def paying_cases(product):
    sound = [(name, {}) for name in case_file(product)["claims"] if name != "policy"]
    changed = [case[3:5] for case in every_case() if case[0] == product and case[3:5][1] and "pay " in case[5]]
    for claim, changes in sound + changed:
        manifest, reading = build(product, claim, changes, scanned=True)
        if (result := decide(manifest, reading, CATALOG)).outcome == "pay":
            yield (claim, changes), manifest, reading, result


@pytest.mark.slow
@pytest.mark.parametrize("product", CATALOG.products)
def test_a_spoilt_paper_gives_review_or_the_same_payment(product):
    rng, wrong, trials = Random(13), [], 0
    on_the_list = {kind for line in CATALOG.products[product].documents for kind in line.any_of}
    unused = [kind for kind in Kind if kind not in on_the_list and kind is not Kind.UNKNOWN]
    for case, manifest, reading, sound in paying_cases(product):
        for index, document in enumerate(reading.documents):
            for way, lossy in spoilt(reading, index, unused, rng):
                result, trials = decide(manifest, lossy, CATALOG), trials + 1
                if result.outcome != "review" and (result.amount, result.payees) != (sound.amount, sound.payees):
                    wrong.append((case, document.kind.value, way, result.outcome, result.amount))
    assert trials > 1000
    assert wrong == []


@pytest.mark.parametrize("product", CATALOG.products)
def test_a_library_card_stops_no_payment_unless_the_file_shows_a_leave_to_be_missing(product):
    for case, manifest, reading, sound in paying_cases(product):
        reading.documents.append(stray())
        result = decide(manifest, reading, CATALOG)
        if result.outcome == "pay":
            assert result.payees == sound.payees, case
        else:
            assert paper(reading, "medical_certificate").facts["end"].value > sound.covers.periods[0].last, case


@pytest.mark.parametrize("changes", [NO_LEAVE, DRUNK], ids=["incomplete", "refuse"])
@pytest.mark.parametrize(
    ("extra", "accounted_for"),
    [
        (stray(harmless=True), True),
        (stray(by="handler"), True),
        (stray("consent", beyond_doubt=True), True),
        (stray("consent"), False),
        (stray(), False),
        (stray("consent", unfilled=True), False),
        (stray("consent", sure=False), False),
        (LOCKED, False),
    ],
)
def test_absence_needs_every_page_accounted_for(changes, extra, accounted_for):
    result, usual = beside(extra, changes=changes), decide(*build(ACCIDENT, "leave", changes), CATALOG)
    if accounted_for:
        assert (result.outcome, result.missing) == (usual.outcome, usual.missing)
    else:
        assert (codes(result), result.missing) == ({"page_unaccounted"}, [])
        assert "document_absent" not in {reason.code for reason in result.reasons}
        assert "absent" not in {line.state for line in result.checklist}


def test_the_question_names_the_page_and_the_paper_sought_and_one_ruling_settles_it():
    asked = beside(stray(), changes=NO_LEAVE)
    assert (asked.reasons[0].pages, asked.reasons[0].sought) == ([PAGE], ["sick_leave"])
    assert "other.jpg, page 1" in asked.reasons[0].text_en
    assert beside(stray(), changes=NO_LEAVE, handling=ruled(asked)).outcome == "incomplete"
    assert beside(stray(), changes=DRUNK, handling=ruled(asked)).outcome == "refuse"
    assert beside(LOCKED, changes=NO_LEAVE).reasons[0].files == ["locked.pdf"]


def test_a_refusal_that_rests_on_the_manifest_waits_for_no_page():
    assert beside(LOCKED, changes={"policy.risks": ["death"]}).outcome == "refuse"


@pytest.mark.parametrize(
    ("extra", "outcome"),
    [
        (stray(), "pay"),
        (stray(resembles=["travel_ticket"]), "pay"),
        (stray("consent", unfilled=True), "pay"),
        (stray(resembles=["sick_leave"]), "review"),
        (stray(states_period=True), "review"),
        (stray(sure=False), "review"),
        (stray("sick_leave", unfilled=True), "review"),
        (LOCKED, "review"),
    ],
)
def test_a_daily_benefit_waits_only_for_a_page_that_could_add_days(extra, outcome):
    assert beside(extra).outcome == outcome


@pytest.mark.parametrize(
    ("product", "claim", "changes", "outcome"),
    [
        pytest.param(ACCIDENT, "leave", {"terms.max_days": 20}, "pay", id="the day limit is reached"),
        pytest.param(ACCIDENT, "disability", {}, "pay", id="no paper adds to a disability"),
        pytest.param(ACCIDENT, "disability", {"risk": None}, "review", id="but one may show another risk"),
        pytest.param(JOB, "redundancy", {}, "pay", id="the whole payment period is confirmed"),
        pytest.param(JOB, "redundancy", {"unemployment_certificate.issued_on": "2025-11-01"}, "review", id="a part is"),
    ],
)
def test_an_unreadable_file_stops_only_a_payment_that_it_could_change(product, claim, changes, outcome):
    result = beside(LOCKED, product, claim, changes)
    assert result.outcome == outcome
    assert ("pages_unread" in [reason.code for reason in result.reasons]) == (outcome == "pay")
