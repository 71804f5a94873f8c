from extractors.page import Page, PageEdit, PageMove
from rules.model.evidence import PageRef
from rules.model.vocabulary import Kind
from tests.extractors.sorting.pages import NOTE, SUMMARY, SUMMARY_END, leave
from tests.extractors.typeset import read


def at(number):
    return PageRef(file="scan.pdf", page=number)


def papers(pages, moves):
    reading = read(*pages, edits={at(number): PageEdit(move=move) for number, move in moves.items()})
    assert reading.problems == []
    return [(found.kind, found.by, [ref.page for ref in found.pages]) for found in reading.documents]


def test_naming_the_second_of_two_joined_pages_leaves_the_first():
    assert papers([SUMMARY, SUMMARY_END], {2: PageMove(0, Kind.SICK_LEAVE)}) == [
        ("discharge_summary", "pattern", [1]),
        ("sick_leave", "handler", [2]),
    ]


def test_what_remains_of_a_paper_keeps_its_kind():
    assert papers([SUMMARY, SUMMARY_END], {1: PageMove(0, Kind.UNKNOWN)})[1] == ("discharge_summary", "pattern", [2])


def test_a_joined_page_takes_the_kind_of_the_paper_that_it_joins():
    assert papers([SUMMARY, leave()], {2: PageMove(at(1))}) == [("discharge_summary", "pattern", [1, 2])]


def test_an_illegible_page_can_be_joined():
    pages = [leave(), NOTE, Page(method="ocr", problem="illegible")]
    assert papers(pages, {3: PageMove(at(1))})[0] == ("sick_leave", "pattern", [1, 3])


def test_a_copy_that_a_handler_set_apart_stays_apart_and_is_named_by_the_reader():
    assert len(papers([leave(), leave()], {})) == 1
    assert papers([leave(), leave()], {1: PageMove(0)}) == [("sick_leave", "pattern", [number]) for number in (1, 2)]
