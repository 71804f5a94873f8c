from extractors.kinds.fields import field_of
from extractors.layout.page_text import lay_out
from extractors.layout.paper import Paper
from rules.model.vocabulary import Kind
from tests.extractors.typeset import scan

FILLER = "\n".join(["Прочие сведения"] * 12)
SECOND = scan(f"{FILLER}\nДата травмы     ✍хх.уу.2о25\n{FILLER}")
PAPER = Paper([lay_out(scan("СПРАВКА\nПациент Лыкова Вера Павловна")), lay_out(SECOND)])


def test_the_field_holds_the_caption_and_its_handwriting_and_little_else():
    sheet, (left, top, right, bottom) = field_of(Kind.MEDICAL_CERTIFICATE, PAPER, "accident_date")
    (ink,) = SECOND.handwriting
    assert sheet == 1
    assert left < ink[0] < ink[2] < right and top < ink[1] < ink[3] < bottom
    assert bottom - top < 0.1


def test_a_fact_with_no_caption_has_no_field():
    assert field_of(Kind.MEDICAL_CERTIFICATE, PAPER, "diagnosed_on") is None


def test_a_caption_in_small_print_leads_to_the_writing_over_it():
    page = scan(f"Дана ✍Ъыкобой ✍Ввре\n    (фамилия, имя, отчество пациента)\n{FILLER}\nпроходила лечение с ✍2б.об")
    _, (_, top, _, bottom) = field_of(Kind.MEDICAL_CERTIFICATE, Paper([lay_out(page)]), "person")
    assert top < page.handwriting[0][1] < bottom
