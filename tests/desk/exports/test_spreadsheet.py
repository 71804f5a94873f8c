import io
from contextlib import closing
from datetime import date, datetime

import openpyxl
import pytest
from typer.testing import CliRunner

from desk.cli.app import app
from desk.exports import sheets, spreadsheet
from rules.loading.catalog import load_catalog
from store.database import Store
from store.settings import StoreSettings
from store.tables.claims import Claim


@pytest.fixture
def store(tmp_path):
    with closing(Store(StoreSettings(home=tmp_path / "home"))) as opened:
        yield opened


def add(store, *rows):
    with store.writing() as session:
        for number, row in enumerate(rows):
            session.add(Claim(**{"id": f"{number:03}", "manifest": {}, "origin": "api", "uploaded_on": date.min} | row))


def book(store, *where):
    spreadsheet.write_claims(store, out := io.BytesIO(), *where)
    return openpyxl.load_workbook(out)


def column(sheet, heading):
    return next(cells[1:] for cells in sheet.columns if cells[0].value == heading)


def test_sums_and_dates_are_numbers_and_ids_keep_their_zeros(any_store):
    add(any_store, {"outcome": "pay", "amount": "400000.01", "deadline": date(2025, 7, 28)}, {"outcome": "refuse"})
    headings, *rows = book(any_store, Claim.outcome == "pay").active.values
    (row,) = (dict(zip(headings, row, strict=True)) for row in rows)
    assert (row["Дело"], row["Исход"], row["Сумма, руб."]) == ("000", "выплата", 400000.01)
    assert row["Срок"] == datetime(2025, 7, 28)


def test_products_and_risks_are_shown_by_their_titles_and_erased_claims_not_at_all(store):
    add(store, {"product": "sogaz-accident", "risk": "death"}, {"product": "withdrawn"}, {"status": "erased"})
    product, sheet = load_catalog().products["sogaz-accident"], book(store).active
    assert [cell.value for cell in column(sheet, "Продукт")] == [product.title.ru, "withdrawn"]
    assert column(sheet, "Риск")[0].value == product.risks["death"].title.ru


def test_a_claimants_text_stays_text(store):
    names = ["=1+1", "+1", "-1", "@SUM(A1)", "{=1+1}", "#N/A", "mailto:a", "<r></r></is><f>1+1</f><is><r></r>"]
    add(store, *({"insured": name} for name in names))
    cells = column(book(store).active, "Застрахованный")
    assert [(cell.value.strip(), cell.data_type, cell.quotePrefix) for cell in cells] == [(n, "s", True) for n in names]


def test_characters_and_lengths_that_excel_forbids_do_not_spoil_the_file(store):
    add(store, {"insured": "Зо\x00ри\x1bна\uffff", "reason": "я" * 40_000})
    sheet = book(store).active
    assert column(sheet, "Застрахованный")[0].value == "Зо_x0000_ри_x001B_на_xFFFF_"
    assert len(column(sheet, "Причина")[0].value) == 32_767


def test_rows_past_a_sheets_end_go_on_in_the_next(store, monkeypatch):
    monkeypatch.setattr(sheets, "_ROWS_PER_SHEET", 2)
    add(store, {}, {}, {})
    assert [[cell.value for cell in column(sheet, "Дело")] for sheet in book(store)] == [["000", "001"], ["002"]]


def test_the_command_filters_by_day_and_overwrites_nothing(store, tmp_path):
    add(store, *({"received_on": date(2025, 7, day)} for day in (1, 2, 3)))
    call = ["export", "claims", str(tmp_path / "july.xlsx"), "--since", "02.07.2025", "--until", "2025-07-02"]
    runner = CliRunner(env={"CLAIM_INTAKE_HOME": str(store.home)})

    assert runner.invoke(app, call).exit_code == 0
    again = runner.invoke(app, call[:3])

    assert (again.exit_code, "already exists" in again.stderr) == (2, True)
    assert [cell.value for cell in column(openpyxl.load_workbook(tmp_path / "july.xlsx").active, "Claim")] == ["001"]
    assert (tmp_path / "july.xlsx").stat().st_mode & 0o077 == 0
