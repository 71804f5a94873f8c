import pytest

from tests.extractors.typeset import assert_reads, document, page, scan, sure_facts


def certificate(*lines):
    head = """
        ГБУЗ «Сосновская районная больница»
                                  СПРАВКА № 77
        Выдана Лебедю Аркадию Львовичу, 02.02.1980 г.р., в том, что он проходил лечение.
    """
    return head.rstrip() + "".join(f"\n        {line}" for line in (*lines, "Врач        Гусева О.П."))


def test_trauma_centre_form_with_captions_under_the_values():
    assert_reads(
        """
        Травматологический пункт ГБУЗ «Поликлиника № 3»     Лицензия № ЛО-52-01-006541 от 14.03.2019
                          С П Р А В К А
           КРАВЕЦ ТАРАС ИЛЬИЧ                       07.07.1990
           (фамилия, имя, отчество)               (дата рождения)
           «3» мая 2025 г. в 18:20                  4 мая 2025 г.
           (дата и время травмы)                  (дата обращения)
        Вид травмы: производственная, *бытовая,* уличная (нужное подчеркнуть)
        Ds: Закрытый перелом левой ключицы S42.0
        Лечился амбулаторно с 4 по 30 мая 2025 г.
        Алкогольное опьянение: да / *нет*
        Дежурный травматолог     Зотов Пётр Ильич
        """,
        "medical_certificate",
        person="Кравец Тарас Ильич",
        icd10="S42.0",
        accident_date="2025-05-03",
        start="2025-05-04",
        end="2025-05-30",
        intoxicated=False,
        at_work=False,
    )


def test_discharge_summary_in_a_table_with_history_before_the_main_diagnosis():
    assert_reads(
        """
        ООО «Клиника Здоровье»
        Выписной эпикриз из истории болезни № 5512
        Ф.И.О. пациента                  Дата рождения      Дата поступления      Дата выписки
        Толстая Любовь Игоревна          01.09.1971         12.03.2025            26.03.2025
        Анамнез жизни: в 2015 году перелом лодыжки (S82.6), лечилась с 01.02.2015 по 20.03.2015.
        Диагноз при поступлении: Сотрясение головного мозга (S06.0)
        Анамнез заболевания: 11.03.2025 около 22:00 поскользнулась и упала во дворе своего дома.
        Сознание ясное, без признаков алкогольного или наркотического опьянения.
        Заключительный клинический диагноз
        Основное заболевание: S06.2 Ушиб головного мозга. Ушибленная рана головы S01.0
        Осложнения: G93.6 Отёк мозга
        Рекомендовано: ограничить занятия спортом, исключить алкоголь.
        Лечащий врач: Мамедова Лейла Руслановна
        """,
        "discharge_summary",
        person="Толстая Любовь Игоревна",
        icd10="S06.2",
        accident_date="2025-03-11",
        start="2025-03-12",
        end="2025-03-26",
        intoxicated=False,
    )


def test_illness_in_running_prose():
    assert_reads(
        """
                              ВЫПИСКА
                   из медицинской карты амбулаторного больного
        Настоящим подтверждаем, что гражданин Руслан Маратович Гайдай, 1968 года рождения,
        поступил в кардиологическое отделение 28 апреля 2025 года и выписан 12 мая 2025 года
        с диагнозом: острый инфаркт миокарда нижней стенки, код по МКБ-10 I21.1. Впервые диагноз
        установлен 28.04.25. Сопутствующие заболевания: гастрит К29.5.
        Заведующий отделением Орлов Иван Ильич
        """,
        "discharge_summary",
        person="Гайдай Руслан Маратович",
        icd10="I21.1",
        diagnosed_on="2025-04-28",
        start="2025-04-28",
        end="2025-05-12",
    )


def test_values_under_their_labels():
    assert_reads(
        """
        Медицинская справка
        Пациент
        Алиев Эльдар Мамед оглы
        Дата получения травмы
        09.01.2026
        Начало лечения
        10.01.2026
        Окончание лечения
        02.02.2026
        Диагноз по МКБ-10
        Т24.2 Термический ожог голени
        Связь травмы с производством
        Нет
        Признаки опьянения
        Не выявлены
        Врач
        Седых Анна Олеговна
        """,
        "medical_certificate",
        person="Алиев Эльдар Мамед оглы",
        icd10="T24.2",
        accident_date="2026-01-09",
        start="2026-01-10",
        end="2026-02-02",
        intoxicated=False,
        at_work=False,
    )


@pytest.mark.parametrize(
    ("line", "start", "end"),
    [
        ("Срок лечения: 03.05.2025 – 17.05.2025", "2025-05-03", "2025-05-17"),
        ("Находился на лечении с 28 декабря по 9 января 2026 года.", "2025-12-28", "2026-01-09"),
        ("Период лечения 03.05–17.05.2025 (15 дней)", "2025-05-03", "2025-05-17"),
        (
            "Лечился в стационаре с 03.05.25 по 10.05.25, амбулаторно с 11.05.25 по 30.05.25.",
            "2025-05-03",
            "2025-05-30",
        ),
        ("Поступил: 03.05.2025 14:20      Выписан: 17.05.2025 12:00", "2025-05-03", "2025-05-17"),
        ("Обратился 3 мая 2025 г. Лечение завершено 17 мая 2025 г. Явка 20.05.2025.", "2025-05-03", "2025-05-17"),
        ("Освобождён от занятий с 03.05.2025 по 17.05.2025", "2025-05-03", "2025-05-17"),
        ("Лечение: с 03.05.2025 по 17.05.2025. Выдан ЭЛН с 03.05.2025 по 24.05.2025.", "2025-05-03", "2025-05-17"),
        ("Лечение начато 03.05.2025, окончено 17.05.2025.", "2025-05-03", "2025-05-17"),
        ("Даты лечения (начало / окончание)     03.05.2025 / 17.05.2025", "2025-05-03", "2025-05-17"),
        ("03.05.2025 госпитализирован в отделение, 17.05.2025 выписан домой.", "2025-05-03", "2025-05-17"),
    ],
)
def test_treatment_period(line, start, end):
    facts = sure_facts(document(certificate("Диагноз: перелом ребра S22.3", line)))
    assert (facts.get("start"), facts.get("end")) == (start, end)


def test_the_end_of_a_period_does_not_stand_in_for_its_lost_start():
    found = document(scan(certificate("Диагноз: S22.3", "Находился на лечении с по 17.05.2025")))
    assert (sure_facts(found)["end"], found.unread) == ("2025-05-17", ["start"])


def test_a_course_of_drugs_is_not_the_treatment():
    lines = ("Поступил 10.06.2025. Выписан 20.06.2025.", "Лечение: цефтриаксон с 10.06.2025 по 16.06.2025.")
    assert sure_facts(document(certificate("Диагноз: S22.3", *lines)))["end"] == "2025-06-20"


@pytest.mark.parametrize(
    ("answers", "at_work"), [("нет                            да", False), ("Да                             Нет", True)]
)
def test_answers_belong_to_their_own_columns(answers, at_work):
    facts = sure_facts(document(certificate("Диагноз: S22.3", "Производственная травма        Опьянение", answers)))
    assert (facts["at_work"], facts["intoxicated"]) == (at_work, not at_work)


def test_a_lost_comma_does_not_make_the_patient_sober():
    found = document(scan(certificate("Диагноз: S22.3", "В состоянии алкогольного опьянения переломов нет.")))
    assert found.unread == ["intoxicated"]


def test_treatment_with_a_break_is_left_to_a_handler():
    found = document(certificate("Диагноз: S22.3", "Лечение с 03.05.2025 по 10.05.2025 и с 01.06.2025 по 09.06.2025."))
    assert not found.facts["end"].sure


@pytest.mark.parametrize(
    "line",
    [
        "Травма бытовая, 02.05.2025, упал с лестницы.",
        "Со слов пациента, 2 мая 2025 года на улице его сбил велосипедист.",
        "Несчастный случай произошёл 02.05.2025 в 10:15.",
        "Обратился 03.05.2025 по поводу травмы, полученной 02.05.2025.",
        "Дата и обстоятельства травмы: 02.05.2025, падение.",
        "Пострадал в ДТП 02.05.2025, доставлен 03.05.2025.",
        "Дата несчастного случая        второе мая две тысячи двадцать пятого года",
        "Обстоятельства травмы: катаясь с горки 02.05.2025, повредил ногу.",
    ],
)
def test_accident_date(line):
    assert sure_facts(document(certificate("Диагноз: S22.3", line))).get("accident_date") == "2025-05-02"


@pytest.mark.parametrize(
    ("line", "intoxicated"),
    [
        ("Доставлен в состоянии алкогольного опьянения, сознание не терял.", True),
        ("Сознание не терял, был в нетрезвом виде.", True),
        ("Сопутствующий: алкогольное опьянение.", True),
        ("Алкогольное опьянение средней степени", True),
        ("Состояние опьянения:      установлено", True),
        ("Признаки опьянения: есть", True),
        ("Опьянение    [X] да   [ ] нет", True),
        ("Запах алкоголя изо рта, признаки алкогольного опьянения.", True),
        ("На момент осмотра трезв.", False),
        ("Данных за алкогольное опьянение нет.", False),
        ("В состоянии опьянения не находился.", False),
        ("Состояние опьянения не установлено.", False),
        ("Признаков опьянения, запаха алкоголя не отмечается.", False),
        ("Употребление алкоголя отрицает.", False),
        ("Алкоголь: нет", False),
        ("Находился ли в состоянии опьянения? Нет", False),
        ("Опьянение    [ ] да   [X] нет", False),
    ],
)
def test_intoxication_in_words(line, intoxicated):
    found = document(certificate("Диагноз: S22.3", line))
    assert sure_facts(found).get("intoxicated") is intoxicated
    assert intoxicated or "mentions_intoxication" not in found.facts


@pytest.mark.parametrize(
    "line",
    [
        "Алкогольное опьянение?",
        "Не исключается алкогольное опьянение.",
        "Запах алкоголя изо рта.",
        "Опьянение: да / нет",
        "Признаки опьянения",
        "Направлен на освидетельствование на состояние опьянения.",
        "Сбит пьяным водителем.",
        "Освидетельствование на алкоголь: положительно",
        "Алкотест (+).",
    ],
)
def test_intoxication_that_cannot_be_settled_is_unread(line):
    found = document(certificate("Диагноз: S22.3", line))
    assert "intoxicated" not in found.facts
    assert "intoxicated" in found.unread


def test_a_test_that_was_not_done_says_nothing():
    found = document(certificate("Диагноз: S22.3", "Освидетельствование на состояние опьянения не проводилось."))
    assert (set(found.facts), found.unread) == ({"person", "icd10"}, [])


@pytest.mark.parametrize(
    ("line", "level"),
    [
        ("Этанол: в моче 2,1 ‰, в крови 1,4 ‰.", "1.4"),
        ("Обнаружен этиловый спирт: 0,3 г/л в крови и 0,9 г/л в моче.", "0.3"),
        ("Алкоголь в крови — 0,25 промилле (норма до 0,3).", "0.25"),
        ("Кровь на алкоголь от 03.05.2025: 1,85 %о", "1.85"),
        ("Этанол крови, г/л        0,6", "0.6"),
        ("Содержание алкоголя в крови 120 мг/дл.", "1.2"),
        ("Этанол в крови не обнаружен, глюкоза 5,1 г/л.", "0"),
        ("В крови обнаружен этанол 0,8 ‰, метиловый спирт не обнаружен.", "0.8"),
    ],
)
def test_ethanol_in_blood(line, level):
    assert sure_facts(document(certificate("Диагноз: S22.3", line))).get("ethanol") == level


def test_ethanol_in_breath_alone_is_unread():
    found = document(certificate("Диагноз: S22.3", "Алкоголь в выдыхаемом воздухе 0,45 мг/л."))
    assert "ethanol" not in found.facts
    assert "ethanol" in found.unread


@pytest.mark.parametrize(
    ("line", "at_work"),
    [
        ("Травма производственная.", True),
        ("Травма получена при исполнении трудовых обязанностей.", True),
        ("Несчастный случай на производстве: да", True),
        ("Травма на производстве: нет", False),
        ("Травма с производством не связана.", False),
        ("Травма не связана с производством.", False),
        ("Характер травмы:  [ ] производственная  [X] бытовая", False),
        ("Упал по дороге на работу.", None),
        ("Место работы: производственная база, ул. Производственная, 4", None),
    ],
)
def test_injury_at_work(line, at_work):
    found = document(certificate("Диагноз: S22.3", line))
    assert (sure_facts(found).get("at_work"), found.unread) == (at_work, [])


def test_an_injury_that_may_be_at_work_is_unread():
    assert document(certificate("Диагноз: S22.3", "Ударился во время работы.")).unread == ["at_work"]


@pytest.mark.parametrize(
    ("lines", "code"),
    [
        (["Сопутствующий диагноз: Миопия Н52.1", "Основной диагноз: Вывих плеча S43.0"], "S43.0"),
        (["Диагноз: Инсульт. МКБ-10: 163.5. Назначен витамин В12."], "I63.5"),
        (["Диагноз: ХБП С5 (N18,5)"], "N18.5"),
        (["Диагноз: Перелом тела Т12 позвонка, код S22.00; W10.0"], "S22.00"),
        (["Диагноз: Рак молочной железы", "Осложнения: нет", "Код по МКБ-10: С50.4"], "C50.4"),
        (
            [
                "Код     Наименование          Вид",
                "I10     Гипертензия           сопутствующий",
                "S52.5   Перелом лучевой кости     основной",
            ],
            "S52.5",
        ),
        (["Диагноз: перелом голени", "Код по МКБ-10   S 8 2 . 1"], "S82.1"),
    ],
)
def test_main_diagnosis(lines, code):
    assert sure_facts(document(certificate(*lines))).get("icd10") == code


@pytest.mark.parametrize("printed", ["634.1¦C34.1", "(34.1¦C341"])
def test_the_second_look_supplies_a_codes_latin_letter(printed):
    assert sure_facts(document(scan(certificate(f"Диагноз: рак лёгкого {printed}"))))["icd10"] == "C34.1"


def test_a_queried_diagnosis_is_not_sure():
    assert not document(certificate("Диагноз: Сотрясение головного мозга? S06.0")).facts["icd10"].sure


def test_a_code_that_contradicts_its_words_is_not_sure():
    assert not document(scan(certificate("Диагноз: Перелом лодыжки. МКБ-10: 532.6"))).facts["icd10"].sure


def test_the_code_of_a_comorbidity_is_not_the_diagnosis():
    assert "icd10" not in document(certificate("Диагноз: Перелом ребра.", "Сопутствующий: Миопия (Н52.1)")).facts


def test_handwriting_may_hide_an_exclusion():
    found = document(scan(certificate("Диагноз: S22.3", "", "Отметки ✍прмзнакм ✍алнагальнога ✍опбеннмя", "", "")))
    assert {"intoxicated", "at_work"} <= set(found.unread)


def test_stamps_are_counted_over_the_pages():
    found = document(page(certificate("Диагноз: S22.3"), stamps=2, stamps_sure=True))
    assert sure_facts(found)["stamps"] == 2
    assert not document(page(certificate("Диагноз: S22.3"), stamps=1)).facts["stamps"].sure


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
    found = document(certificate("Диагноз: S22.3.", line))
    assert [(name, fact.source.quote) for name, fact in found.facts.items() if name.startswith("mentions")] == [
        (f"mentions_{topic}", line)
    ]


@pytest.mark.parametrize(
    "line",
    [
        "Рекомендовано ограничить занятия спортом.",
        "Освобождён от занятий спортом на месяц.",
        "Спортом не занимается. Суицидальных мыслей нет.",
        "Травма не связана с занятиями спортом.",
        "Адрес: ул. Спортивная, д. 4. Отделение лучевой диагностики.",
        "Вредные привычки: алкоголь не употребляет. Наркотики отрицает.",
        "Назначены наркотические анальгетики. ВИЧ, гепатит в анамнезе отрицает.",
        "Вид травмы: *бытовая,* спортивная, уличная (подчеркнуть)",
    ],
)
def test_advice_denials_and_preprinted_words_are_no_hints(line):
    assert not [name for name in document(certificate("Диагноз: S22.3.", line)).facts if name.startswith("mentions")]
