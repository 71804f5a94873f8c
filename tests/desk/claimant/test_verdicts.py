import pytest

from desk.claimant.verdicts import PageLook, judge_file
from desk.claimant.wording import WHERE_TO_GET
from extractors.problems import problem
from rules.model.evidence import Document, Fact, PageRef
from rules.model.result import FactRef, Reason, Result
from rules.model.vocabulary import Kind

PAGE = PageRef(file="фото.jpg", page=1)
NO_STAMP = Reason(
    code="document_defective",
    key="",
    effect="incomplete",
    clause=None,
    text="",
    text_en="",
    facts=[FactRef(document=0, fact="stamps")],
)


def paper(kind, sure=True, **facts):
    return [Document(kind=kind, pages=[PAGE], facts={name: Fact(value=one, sure=sure) for name, one in facts.items()})]


def judged(looks, **found):
    return judge_file(1, PAGE.file, looks, Result(claim="1", product=None, risk=None, outcome="review", **found))


@pytest.mark.parametrize(
    ("look", "found", "words", "accepted", "replaceable"),
    [
        ({}, {"documents": paper("sick_leave")}, "Принято: Листок нетрудоспособности", True, False),
        ({}, {"documents": paper("unknown")}, "посмотрит специалист", True, False),
        ({}, {"problems": [problem("handwritten", PAGE.file, 1)]}, "посмотрит специалист", True, False),
        ({}, {"documents": [Document(kind="unknown", pages=[PAGE], sure=False)]}, "не удалось прочитать", False, True),
        ({"blank": True}, {}, "не видно текста", False, True),
        ({}, {"problems": [problem("illegible", PAGE.file, 1)]}, "Текст не удалось прочитать", False, True),
        ({"flaws": ["blurred"]}, {"problems": [problem("illegible", PAGE.file, 1)]}, "размыт", False, True),
        ({"flaws": ["too_small"]}, {"documents": paper("sick_leave", False, end="2025-01-01")}, "мелкое", False, True),
        (
            {"flaws": ["cut_off"]},
            {"documents": paper("medical_certificate", intoxicated=True)},
            "обрезана",
            False,
            False,
        ),
        (
            {"flaws": ["blurred"]},
            {"documents": paper("sick_leave", False, mentions_crime=True)},
            "размыт",
            False,
            False,
        ),
        ({}, {"documents": paper("mse_certificate", established_on="2025-01-01")}, "оборотная", False, False),
        ({}, {"documents": paper("mse_certificate", group=2)}, "Принято", True, False),
        ({}, {"documents": paper("medical_certificate", stamps=1), "reasons": [NO_STAMP]}, "печати", False, False),
    ],
)
def test_a_page_is_accepted_or_asked_again_and_a_retake_never_removes_what_was_read(
    look, found, words, accepted, replaceable
):
    verdict = judged([PageLook(PAGE, **look)], **found)
    assert words in verdict.pages[0].text
    assert (verdict.accepted, verdict.replaceable) == (accepted, replaceable)


def test_a_file_that_will_not_open_is_explained_in_the_claimants_own_words():
    (page,) = judged([], problems=[problem("password_protected", f"{PAGE.file}/полис.pdf")]).pages
    assert (page.place, page.text) == ("полис.pdf", "Файл защищён паролем. Отправьте его без пароля.")


def test_a_claimant_is_told_where_to_get_every_kind_of_paper():
    assert set(WHERE_TO_GET) == set(Kind) - {Kind.UNKNOWN}
