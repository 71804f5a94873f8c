import pytest

from extractors.language.spelling import twins
from extractors.sorting.stems import stems
from tests.extractors.sorting.letterhead import NAME, OTHER, typed
from tests.extractors.typeset import document, read

PAYOFF = (
    "Клиент {} получила кредит в нашем банке под 17 процентов годовых.\nТело кредита|140 781,18\n"
    "Набежавшие проценты|2 040,00\nПени|0,00\nДля полного погашения обязательств требуется|142 821,18\n"
    "Ближайший платёж ожидается в следующем месяце. Остаток долга указан на день расчёта."
)
TERMS = (
    f"Сторона-работник|{NAME}\nСторона-работодатель|ООО «Север»\nТрудовая функция|диспетчер\n"
    "Первый рабочий день|31.05.2023\nВид занятости|основная работа\nИспытательный срок, мес.|2\n"
    "Стороны заключили трудовой договор и соблюдают правила внутреннего распорядка."
)


@pytest.mark.parametrize(
    ("kind", "title", "body"),
    [
        ("debt_statement", "Сколько осталось", PAYOFF.format(NAME)),
        ("employment_contract", "Наши договорённости", TERMS),
    ],
)
def test_a_paper_under_a_title_of_its_own_is_known_by_its_words(kind, title, body):
    found = document(typed(title, body))
    assert (found.kind, found.sure) == (kind, True)


def test_a_paper_whose_title_contradicts_its_words_is_in_doubt():
    found = document(typed("КРЕДИТНЫЙ ДОГОВОР", PAYOFF.format(NAME)))
    assert not (found.sure or found.beyond_doubt)


def test_a_theatre_ticket_is_no_travel_ticket():
    assert document(typed("ЭЛЕКТРОННЫЙ БИЛЕТ", f"Партер, ряд 7, место 12. Зритель: {NAME}")).kind == "unknown"


def test_names_and_numbers_have_no_say():
    one, other = (
        twins(f"{name} взял {sum_} рублей в банке «{bank}»")[1]
        for name, sum_, bank in ((NAME, 5, "Ясень"), (OTHER, 70, "Клён"))
    )
    assert stems(one) == stems(other) != []


def test_the_signed_last_lines_of_a_paper_stay_with_it():
    first = typed(
        "СПРАВКА серия МСЭ-2023", f"{NAME}\nИнвалидность установлена впервые 12.12.2025\nГруппа инвалидности третья"
    )
    last = (
        "Действует до 01.01.2027\nАкт освидетельствования № 493 от 19.12.2025\n"
        + "Руководитель бюро МСЭ".ljust(70)
        + "Громов О.И."
    )
    assert [len(found.pages) for found in read(first, last).documents] == [2]
