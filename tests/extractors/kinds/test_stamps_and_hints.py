import pytest

from tests.extractors.typeset import document, page, sure_facts

CERTIFICATE = """
    ГБУЗ «Сосновская районная больница»
                              СПРАВКА № 77
    Выдана Лебедю Аркадию Львовичу, 02.02.1980 г.р., в том, что он проходил лечение.
    Диагноз: S22.3.
    {}
    Врач        Гусева О.П.
"""


def test_stamps_are_counted_over_the_pages():
    assert sure_facts(document(page(CERTIFICATE.format(""), stamps=2, stamps_sure=True)))["stamps"] == 2
    assert not document(page(CERTIFICATE.format(""), stamps=1)).facts["stamps"].sure


@pytest.mark.parametrize(
    ("line", "topic"),
    [
        ("Упал на тренировке по хоккею.", "sport"),
        ("Со слов родных, нанёс себе порезы.", "self_harm"),
        ("Накануне употреблял спиртные напитки.", "intoxication"),
        ("Страдает гипертонией с 2015 года.", "earlier_diagnosis"),
        ("Управлял мопедом без водительских прав.", "unlicensed_driving"),
        ("Ранен при обстреле.", "war"),
        ("Травмирован при задержании.", "crime"),
        ("Острая лучевая болезнь.", "radiation"),
    ],
)
def test_hints_come_with_their_sentence(line, topic):
    facts = document(CERTIFICATE.format(line)).facts
    hints = [(name, fact.source.quote) for name, fact in facts.items() if name.startswith("mentions")]
    assert hints == [(f"mentions_{topic}", line)]
