import pytest

from fixtures.formats.records import EMPLOYMENT, death_certificate, income_statement, sick_leave
from rules.model.value_parsing import parse_ground
from tests.extractors.drawing import text_of

FACTS = {
    "person": "Мельников Степан Андреевич",
    "number": "910246813570",
    "cause_code": "02",
    "start": "2025-03-04",
    "end": "2025-03-28",
}


def test_each_sick_leave_of_a_file_is_a_page_that_states_its_facts(read_all):
    first, second = read_all(f"<rowset>{sick_leave()}{sick_leave('910000000017', extra='021')}</rowset>".encode())
    assert (first.stated.kind, first.stated.facts) == ("sick_leave", FACTS)
    assert second.stated.facts == {**FACTS, "number": "910000000017", "mentions_intoxication": "true"}
    assert "с 15.03.2025 по 28.03.2025" in text_of(first)


@pytest.mark.parametrize("encoding", ["windows-1251", "utf-16"])
def test_the_older_format_reads_alike_in_any_encoding(read, encoding):
    xml = f"""<?xml version="1.0" encoding="{encoding}"?><ROWSET><ROW><SURNAME>Мельников</SURNAME><NAME>Степан</NAME>
    <PATRONIMIC>Андреевич</PATRONIMIC><LN_CODE>910246813570</LN_CODE><REASON1>01</REASON1><REASON3>02</REASON3>
    <TREAT_PERIOD><TREAT_DT1>2025-03-04</TREAT_DT1><TREAT_DT2>2025-03-28</TREAT_DT2></TREAT_PERIOD></ROW></ROWSET>"""
    assert read(xml.encode(encoding)).stated.facts == FACTS


@pytest.mark.parametrize("change", [{"state": "090"}, {"resumed": "2025-03-20"}, {"resumed": "soon"}])
def test_a_cancelled_or_broken_leave_states_no_span_of_days(read, change):
    assert read(sick_leave(**change).encode()).stated.facts.keys() == {"person", "number", "cause_code"}


def test_a_death_certificate_states_the_lowest_filled_cause(read):
    page = read(death_certificate().encode())
    assert page.stated.kind == "medical_death_certificate"
    assert page.stated.facts == {
        "person": "Мельников Степан Андреевич",
        "died_on": "2025-03-06",
        "accident_date": "2025-03-04",
        "manner": "accident",
        "icd10": "S06.2",
        "external_cause": "W13.0",
    }


def test_another_clinical_document_gives_only_its_words(read):
    page = read(death_certificate("Протокол вскрытия").encode())
    assert page.stated is None
    assert "Падение с высоты" in text_of(page)


@pytest.mark.parametrize(("state", "is_open"), [("010", "true"), ("020", "true"), ("030", None)])
def test_a_leave_says_whether_it_is_still_open(read, state, is_open):
    assert read(sick_leave(state=state).encode()).stated.facts.get("still_open") == is_open


def test_a_carer_takes_nothing_from_the_childs_name(read):
    child = "<servData><servFullData><name>Ольга</name><patronymic>Степановна</patronymic></servFullData></servData>"
    xml = sick_leave(more=child).replace("<patronymic>АНДРЕЕВИЧ</patronymic>", "")
    assert read(xml.encode()).stated.facts["person"] == "Мельников Степан"


@pytest.mark.parametrize(("code", "preliminary"), [("1", None), ("2", "true"), ("3", None)])
def test_a_death_certificate_says_whether_it_is_preliminary(read, code, preliminary):
    field = f'<observation><code code="511"/><value code="{code}"/></observation>'
    assert read(death_certificate(more=field).encode()).stated.facts.get("preliminary") == preliminary


def test_a_statement_of_income_adds_up_each_month_with_its_reversals(read):
    stated = read(income_statement()).stated
    assert stated.facts == {"person": FACTS["person"], "income": "2025-01: 61200.00; 2025-02: 44600.50"}
    assert (stated.kind, stated.doubtful) == ("income_statement", [])


@pytest.mark.parametrize("change", [{"total": "200000.00"}, {"correction": "99"}])
def test_income_is_in_doubt_if_it_misses_its_total_or_is_annulled(read, change):
    assert read(income_statement(**change)).stated.doubtful == ["income"]


def test_an_employment_record_states_the_last_job_and_a_later_hiring(read):
    stated = read(
        EMPLOYMENT.format(more="<Мероприятие><Дата>2025-06-02</Дата><Вид>1</Вид></Мероприятие>").encode()
    ).stated
    assert parse_ground(stated.facts.pop("ground")) == "tk:81.1.2"
    days = {"hired_on": "2019-04-01", "dismissed_on": "2025-03-31", "rehired_on": "2025-06-02"}
    assert (stated.kind, stated.facts, stated.doubtful) == (
        "employment_record",
        {"person": FACTS["person"], **days},
        [],
    )


def test_a_cancelled_dismissal_is_none(read):
    xml = EMPLOYMENT.format(more="<МероприятиеОтменяемое><UUID>b</UUID></МероприятиеОтменяемое>")
    assert read(xml.encode()).stated.facts.keys() == {"person", "hired_on"}


def test_a_second_job_leaves_the_dismissal_to_a_handler(read):
    xml = EMPLOYMENT.format(more="<Мероприятие><Дата>2021-06-02</Дата><Вид>1</Вид></Мероприятие>")
    assert "dismissed_on" in read(xml.encode()).stated.doubtful
