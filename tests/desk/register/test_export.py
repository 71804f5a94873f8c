import csv
import io
import json
from datetime import date
from pathlib import Path

import openpyxl
import pytest

from desk.register.export import read_export
from desk.register.headings import field_of
from desk.register.table import TableOptions
from rules.loading.catalog import load_catalog
from rules.model.errors import InputError

SAMPLE = Path(__file__).parents[3] / "fixtures" / "policies" / "export.csv"
HEADER, *ROWS = csv.reader(SAMPLE.read_text("utf-8").splitlines(), delimiter=";")
FIRST = {
    "number": "НС-2025-488622",
    "insured": {
        "name": "Харитонова Жанна Сергеевна",
        "born": "1980-04-20",
        "address": "170100, г. Тверь, ул. Озёрная, д. 4, кв. 12",
    },
    "start": "2025-03-26",
    "end": "2026-03-25",
    "sum_insured": "1250000.00",
    "risks": ["temporary_disability", "disability", "death"],
    "terms": {"daily_rate_percent": "0.5"},
}


def text_of(rows, separator=";"):
    text = io.StringIO()
    csv.writer(text, delimiter=separator).writerows(rows)
    return text.getvalue()


@pytest.fixture
def read(tmp_path):
    def read(content, **options):
        content = text_of(content) if isinstance(content, list) else content
        (path := tmp_path / "export").write_bytes(content.encode() if isinstance(content, str) else content)
        return read_export(path, load_catalog(), TableOptions(**options))

    return read


def policies(export):
    assert export.faults == []
    return [json.loads(entry.policy_json) for entry in export.entries]


def with_column(heading, value):
    return [[*HEADER, heading], [*ROWS[0], value]]


@pytest.mark.parametrize(
    ("separator", "encoding"), [(";", "cp1251"), (",", "utf-8-sig"), ("\t", "utf-16"), ("|", "cp866")]
)
def test_a_table_is_read_whatever_its_separator_encoding_title_and_total(read, separator, encoding):
    above = [["Реестр договоров, действующих на 01.07.2025"], []]
    below = [[], ["Итого", "", "", "", "", "", "1 850 000,50"], ["Исполнитель: Петрова А. А."]]
    rows = [*above, HEADER, list(range(1, 11)), ROWS[0], HEADER, *ROWS[1:], ROWS[0], *below]
    export = read(text_of(rows, separator).encode(encoding))
    assert policies(export)[0] == FIRST
    assert [entry.product for entry in export.entries] == ["sogaz-accident", "sogaz-accident", "helios-passenger"]


def test_a_workbook_is_read_as_its_cells_are_shown(read):
    book = openpyxl.Workbook()
    book.active.append(["Пояснения"])
    sheet = book.create_sheet("Полисы")
    sheet.append(
        ["№ п/п", "№ договора", "Застрахованное лицо", None, "Срок страхования", None, "СС", "Риски", "% в день"]
    )
    sheet.append([None, None, "Фамилия", "Имя", "с", "по"])
    sheet.append([1, 417, "Зорина", "Анна", date(2025, 1, 2), date(2026, 1, 1), 100000.1, "ВНТ", 0.005])
    sheet["B3"].number_format, sheet["I3"].number_format = "000000", "0.0%"
    book.save(file := io.BytesIO())
    export = read(file.getvalue(), product="sogaz-accident")
    assert policies(export) == [
        {
            "number": "000417",
            "insured": {"name": "Зорина Анна"},
            "start": "2025-01-02",
            "end": "2026-01-01",
            "sum_insured": "100000.10",
            "risks": ["temporary_disability"],
            "terms": {"daily_rate_percent": "0.5"},
        }
    ]
    assert (export.unused_columns, export.unused_sheets) == (["№ п/п"], ["Sheet"])


def test_json_lines_give_what_the_table_gives_and_name_a_bad_line(read):
    line = json.dumps({"product": "sogaz-accident", "policy": FIRST})
    assert read(f"{line}\n\n").entries == read([HEADER, ROWS[0]]).entries
    export = read("\n".join([line, "{oops", line.replace("daily_rate", "dialy_rate")]))
    assert [(fault.row, fault.column) for fault in export.faults] == [(2, None), (3, "policy.terms.dialy_rate_percent")]


@pytest.mark.parametrize(
    ("heading", "field"),
    [
        ("№ полиса", "policy.number"),
        ("Серия и номер договора страхования", "policy.number"),
        ("Ф.И.О. застрахованного", "policy.insured.name"),
        ("Действует с", "policy.start"),
        ("Окончание срока действия", "policy.end"),
        ("Страховая сумма (₽)", "policy.sum_insured"),
        ("Процент страховой суммы за день", "policy.terms.daily_rate_percent"),
        ("Выплата за день, руб.", "policy.terms.daily_benefit"),
        ("terms.sums.death", "policy.terms.sums.death"),
        ("PaidBefore", "policy.paid_before"),
        ("Страхователь", None),
        ("Дата рождения страхователя", None),
        ("Дата договора", None),
        ("Страховая премия", None),
        ("Страховая сумма, тыс. руб.", None),
    ],
)
def test_a_heading_names_its_field_and_a_near_miss_names_none(heading, field):
    assert field_of(heading) == field


def test_a_period_a_series_and_earlier_payments_are_put_together(read):
    header = [
        "Серия",
        "Номер",
        "ФИО",
        "Срок действия",
        "Страховая сумма",
        "Риски",
        "paid_before.0.risk",
        "paid_before.0.amount",
    ]
    row = ["НС", "17", "Зорина Анна", "с 01.02.2025 по 31.01.2026", "5000", "death", "death", "100"]
    (policy,) = policies(read([header, row], product="sogaz-accident"))
    assert (policy["number"], policy["start"], policy["end"]) == ("НС 17", "2025-02-01", "2026-01-31")
    assert policy["paid_before"] == [{"risk": "death", "amount": "100.00"}]


@pytest.mark.parametrize(
    ("place", "value", "cause"),
    [
        (0, "1,23457E+11", "lost its digits"),
        (0, "", "is required"),
        (1, "Каско", "unknown product"),
        (3, "20.04.2079", ""),
        (4, "03/04/2025", "ambiguous"),
        (5, "25.03.2024", "ends before it starts"),
        (6, "1.250", "ambiguous"),
        (7, "Инвалидность I группы", "unknown risk"),
        (7, "Смерть в результате болезни", "unknown risk"),
    ],
)
def test_a_bad_cell_is_named_by_its_row_and_heading(read, place, value, cause):
    bad = [*ROWS[0][:place], value, *ROWS[0][place + 1 :]]
    (fault,) = read([["Реестр"], HEADER, ROWS[1], bad]).faults
    assert (fault.row, fault.column) == (4, HEADER[place])
    assert cause in fault.cause


@pytest.mark.parametrize(
    ("heading", "value"),
    [("Лимит по травме", "50000"), ("dayly_benefit", "900"), ("Статус", "Расторгнут"), ("Валюта", "USD")],
)
def test_what_may_change_a_payment_is_never_passed_over_unless_the_operator_says_so(read, heading, value):
    assert [fault.column for fault in read(with_column(heading, value)).faults] == [heading]
    assert policies(read(with_column(heading, value), columns={heading: "skip"})) == [FIRST]


@pytest.mark.parametrize(
    ("heading", "value"),
    [("Выгодоприобретатель", "Наследники по закону"), ("Франшиза", "нет"), ("Франшиза, %", "0,00")],
)
def test_a_cell_that_says_there_is_none_gives_none(read, heading, value):
    assert policies(read(with_column(heading, value))) == [FIRST]


def test_a_name_under_the_policyholders_heading_is_not_the_insureds(read):
    with pytest.raises(InputError, match="no column for «Застрахованный»"):
        read([[*HEADER[:2], "Страхователь", "", *HEADER[4:]], ["", "", "ФИО", "Дата рождения"], ROWS[0]])


def test_rows_that_clash_or_spill_over_are_named(read):
    twin = ["hc 2025-488622", *ROWS[1][1:]]
    faults = read([HEADER, ROWS[0], twin, [*ROWS[1], "ещё"], ["НС-9"], ["Полис 9", "", "Лапин Олег"]]).faults
    assert [fault.row for fault in faults] == [3, 4, 5, 6]
    assert "also in row 2" in faults[0].cause
    assert policies(read([HEADER, ["TOTAL-1", *ROWS[0][1:]]]))[0]["number"] == "TOTAL-1"


def test_rows_that_other_processes_check_keep_their_order_and_numbers(read, monkeypatch):
    monkeypatch.setattr("desk.register.export.ROWS_AT_ONCE", 2)
    export = read([HEADER, *([f"НС-{number}", *ROWS[0][1:]] for number in range(5)), ["НС-9"]])
    assert [entry.number for entry in export.entries] == [f"НС-{number}" for number in range(5)]
    assert [fault.row for fault in export.faults] == [7]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "no header"),
        (b"PK\x03\x04 cut short", "not an XLSX workbook"),
        ([HEADER], "no policies"),
        ([HEADER[:6], ROWS[0][:6]], "no column for «Страховая сумма», «Риски»"),
        (with_column("Полис", "7"), 'means the same as "Номер полиса"'),
        (text_of([HEADER]) + ";".join(ROWS[0]).replace("170100", '"170100') + "\n" + ";".join(ROWS[1]), "quotation"),
    ],
)
def test_a_file_that_cannot_be_used_says_why(read, content, cause):
    with pytest.raises(InputError, match=cause):
        read(content)
