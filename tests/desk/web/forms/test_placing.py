"""A page action moves the pages that it names, and no other."""

from functools import cache

import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from desk.web.access import Form
from desk.web.forms import placing
from desk.web.forms.facts import read_entries
from desk.wording.speech import Speech
from extractors.documents import read_documents
from extractors.page import PageEdit
from flows.steps.corrections import replay
from rules.model.evidence import Document, PageRef, Reading
from rules.model.result import Reason, Result
from rules.model.vocabulary import Kind
from store.actions import PlacePages, SetBoundary, SetFact, SetKind
from tests.desk.web.papers import papers
from tests.extractors.llm.pages import page

pytestmark = pytest.mark.slow

PAPERS = papers("Лаптев Егор Ильич", 100200)
TEXTS = [
    PAPERS["passport"],
    "МЕСТО ЖИТЕЛЬСТВА\nЗАРЕГИСТРИРОВАН 12.05.2010\nгор. Калуга, ул. Садовая, дом 4, кв. 7",
    PAPERS["application"],
    PAPERS["certificate"] + "Страница 1 из 2",
    "рекомендовано наблюдение травматолога, лечебная физкультура\nЛечащий врач Титова А. А.\nСтраница 2 из 2",
    "",
    PAPERS["leave"],
]
PAGES = [page(text, "pile.pdf", number, blank=not text) for number, text in enumerate(TEXTS, 1)]
REFS = [one.ref for one in PAGES]
KINDS = [Kind.UNKNOWN, Kind.SICK_LEAVE, Kind.MEDICAL_CERTIFICATE, Kind.IDENTITY_DOCUMENT, Kind.POLICY]


def after(*actions):
    corrections = replay(actions)
    reading = corrections.applied_to(read_documents(PAGES, edits=corrections.edits))
    return Result(claim="1", product=None, risk=None, outcome="review", documents=reading.documents)


@cache
def first():
    return after()


def cut(result):
    return {tuple(ref.page for ref in paper.pages): paper.kind.value for paper in result.documents}


def act(tool, ref, kind, seen):
    if tool == "name":
        return placing.name(ref, kind, seen)
    if tool == "name the paper":
        paper = placing.owners(seen).get(ref)
        return paper and placing.name_paper(paper, kind, seen)
    return placing.split(ref, seen) if tool == "split" else placing.join(ref, REFS, seen)


TOOLS = st.sampled_from(["name", "name the paper", "split", "join"])


@settings(max_examples=25, derandomize=True, deadline=None, phases=[Phase.generate], database=None)
@given(st.lists(st.tuples(TOOLS, st.sampled_from(REFS), st.sampled_from(KINDS)), min_size=1, max_size=5))
def test_no_action_changes_a_paper_that_it_did_not_name_and_undoing_leads_back(steps):
    done, results = [], [first()]
    for step in steps:
        before = results[-1]
        if (action := act(*step, before)) is None:
            continue
        done.append(action)
        results.append(now := after(*done))
        was, became = placing.owners(before), placing.owners(now)
        for ref in set(was) - set(action.pages):
            assert became[ref].kind is was[ref].kind, (action, ref)
            assert set(became[ref].pages) - set(action.pages) == set(was[ref].pages) - set(action.pages)
        for ref in action.pages:
            if action.onto:
                assert became[ref] is became[action.onto]
            else:
                assert set(became[ref].pages) == set(action.pages) and action.kind in (None, became[ref].kind)
    while done:
        done.pop()
        results.pop()
        assert after(*done) == results[-1]


def test_the_pile_is_cut_as_these_tests_assume():
    assert cut(first()) == {
        (1, 2): "identity_document",
        (3,): "claim_application",
        (4, 5): "medical_certificate",
        (7,): "sick_leave",
    }


def test_a_joined_page_takes_the_kind_of_the_paper_that_it_joins():
    named = placing.name(REFS[1], Kind.UNKNOWN, first())
    assert cut(after(named))[1,] == "identity_document"
    assert cut(after(named, placing.join(REFS[1], REFS, after(named)))) == cut(first())


def test_naming_the_second_of_two_glued_papers_leaves_the_first():
    papers = cut(after(placing.name(REFS[4], Kind.RADIOLOGY_REPORT, first())))
    assert (papers[4,], papers[5,]) == ("medical_certificate", "radiology_report")


def test_actions_stored_by_the_first_release_still_steer_the_cutting():
    joined = after(SetBoundary(page=REFS[2], starts_document=False), SetKind(pages=[REFS[6]], kind=Kind.POLICY))
    assert (1, 2, 3) in cut(joined) and cut(joined)[7,] == "policy"


@pytest.mark.parametrize(("typed_for", "kept"), [(Kind.SICK_LEAVE, False), (None, True)])
def test_a_typed_fact_does_not_pass_to_a_kind_where_it_means_something_else(typed_for, kept):
    typed = SetFact(page=REFS[6], fact="end", value="2024-03-03", kind=typed_for)
    end = after(typed, PlacePages(pages=[REFS[6]], kind=Kind.POLICY)).documents[-1].facts.get("end")
    assert (end is not None and end.by == "handler") is kept


def test_a_typed_fact_passes_to_a_kind_where_it_means_the_same():
    typed = SetFact(page=REFS[3], fact="icd10", value="S80.1", kind=Kind.MEDICAL_CERTIFICATE)
    renamed = after(typed, PlacePages(pages=REFS[3:5], kind=Kind.DISCHARGE_SUMMARY))
    assert placing.owners(renamed)[REFS[3]].facts["icd10"].value == "S80.1"


@pytest.mark.parametrize(
    ("number", "sought", "becomes"),
    [
        (7, Kind.SICK_LEAVE, {(7,): "unknown"}),
        (5, Kind.SICK_LEAVE, {}),
        (3, Kind.POLICY, {}),
        (6, Kind.POLICY, {(6,): "unknown"}),
    ],
)
def test_something_else_leaves_a_page_what_it_is_unless_that_was_the_paper_sought(number, sought, becomes):
    asked = {"pages": [PageRef(file="pile.pdf", page=number)], "sought": [sought]}
    reason = Reason(code="", key="", effect="review", clause=None, text="", text_en="", **asked)
    [stray] = placing.strays(reason, first())
    assert cut(after(placing.answer(stray, None, first()))) == cut(first()) | becomes
    assert cut(after(placing.answer(stray, sought, first())))[number,] == sought


def test_two_papers_on_one_scan_are_named_and_corrected_apart():
    halves = [Document(kind=kind, pages=[REFS[0]]) for kind in (Kind.MEDICAL_CERTIFICATE, Kind.DISCHARGE_SUMMARY)]
    seen = Result(claim="1", product=None, risk=None, outcome="review", documents=halves)
    form = Form({"fact.1.icd10": "S80.1", "ok.0": "on"})

    corrections = replay(read_entries(form, seen, Speech("ru")).actions)

    assert corrections.edits == {REFS[0]: PageEdit(names=((0, Kind.MEDICAL_CERTIFICATE),))}
    assert [list(one.facts) for one in corrections.applied_to(Reading(documents=halves)).documents] == [[], ["icd10"]]
