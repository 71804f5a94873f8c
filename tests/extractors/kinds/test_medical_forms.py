"""Preprinted medical forms and printouts: captions, clipped labels, tables and printed replies."""

import pytest

from tests.extractors.typeset import document, page, scan, sure_facts

SUMMARY = "              ВЫПИСНОЙ ЭПИКРИЗ\nПациент: Орлов Пётр Ильич, 04.03.1980 г.р.\n{}\nЛечащий врач      Юдин В.Д."
CAPTIONED = "{1}\n{0}основное заболевание\nK29.5 Хронический гастрит\n{0}сопутствующая патология"
WARDS = (
    "Отделение          Дата поступления      Дата выписки\n"
    "Хирургия           03.04.2025            06.04.2025\n"
    "Неврология         {}            21.04.2025"
)


def reads(name, lines, form=SUMMARY):
    facts = [sure_facts(document(typed(form.format(lines)))).get(name) for typed in (page, scan)]
    assert facts[0] == facts[1]
    return facts[0]


def test_a_caption_names_the_diagnosis_over_it():
    assert reads("icd10", CAPTIONED.format(" " * 20, "S52.5 Перелом лучевой кости")) == "S52.5"


@pytest.mark.parametrize("first", ["S52.5 Перелом лучевой кости", "Перелом лучевой кости", "K35.8 Острый аппендицит"])
def test_a_heading_that_may_be_a_caption_gives_no_sure_code(first):
    assert reads("icd10", CAPTIONED.format("", first)) is None


def test_an_ailment_is_no_sure_diagnosis_where_an_injury_is_dated():
    assert reads("icd10", "Дата травмы: 03.04.2025\nОсновной диагноз: K29.5 хронический гастрит") is None


@pytest.mark.parametrize(
    ("diagnosis", "code"),
    [("[171] механическая асфиксия", "T71"), ("пневмония, ]18.9", "J18.9"), ("перелом ключицы (S42:0)", "S42.0")],
)
def test_words_vouch_for_a_maimed_code(diagnosis, code):
    assert document(scan(SUMMARY.format(f"Основной диагноз: {diagnosis}"))).facts["icd10"].value == code


@pytest.mark.parametrize("labels", [("Дата поступл.", "Дата вып."), ("Нач. леч.", "Оконч. лечения")])
def test_clipped_labels_of_a_stay(labels):
    lines = "{} 03.04.2025\n{} 21.04.2025".format(*labels)
    assert (reads("start", lines), reads("end", lines)) == ("2025-04-03", "2025-04-21")


@pytest.mark.parametrize(("moved", "end"), [("06.04.2025", "2025-04-21"), ("15.04.2025", None)])
def test_a_stay_ends_in_its_last_ward_unless_there_is_a_gap(moved, end):
    assert reads("end", WARDS.format(moved)) == end


@pytest.mark.parametrize(
    ("name", "line", "value"),
    [
        ("at_work", "Травма с производством *связана* / не связана", True),
        ("at_work", "Травма с производством связана / *не* *связана*", False),
        ("at_work", "Травма с производством связана / не связана", None),
        ("intoxicated", "Опьянение:     ^алкогольное     токсическое     не выявлено", True),
        ("intoxicated", "Опьянение:     алкогольное     токсическое     ^нет", False),
        ("intoxicated", "Опьянение:     алкогольное     токсическое     нет", None),
        ("intoxicated", "Установлено ли опьянение при осмотре", None),
        ("intoxicated", "Установлено ли опьянение при осмотре:", None),
        ("intoxicated", "Установлено ли опьянение при осмотре        да", True),
    ],
)
def test_only_a_reply_answers_a_printed_question(name, line, value):
    assert reads(name, line) is value


@pytest.mark.parametrize(("result", "level"), [("1,4     ", "1.4"), ("не обн. ", "0")])
def test_ethanol_in_a_column_of_its_own(result, level):
    form = "      АКТ СУДЕБНО-ХИМИЧЕСКОГО ИССЛЕДОВАНИЯ\nОт трупа Орлова Петра Ильича\n{}"
    table = (
        "Проба        Метанол, ‰      Этанол, ‰\n"
        "Моча         не обн.         2,1\n"
        f"Кровь        не обн.         {result}"
    )
    assert reads("ethanol", table, form) == level
