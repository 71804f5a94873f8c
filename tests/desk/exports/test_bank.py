import csv
from datetime import timedelta

import openpyxl
import pytest
from typer.testing import CliRunner

from desk.cli.app import app
from flows.steps.sign_off import reverse
from store import clock
from tests.flows.office import BIK, account, empty_store, leave, office
from tests.rules.builders import INSURED

PAYER = {"NAME": "АО «Страхование»", "INN": "7700000009", "ACCOUNT": account(1, "40701810"), "BIK": BIK}
SECOND = leave(90, 10, "910000000002")


@pytest.fixture
def desk(tmp_path):
    with empty_store(tmp_path / "home") as store, office(store) as opened:
        yield opened


@pytest.fixture
def export(desk, tmp_path):
    def run(name, *options, payer=PAYER):
        env = {f"CLAIM_INTAKE_PAYER_{key}": value for key, value in payer.items()}
        runner = CliRunner(env=env | {"CLAIM_INTAKE_HOME": str(desk.store.home)})
        return runner.invoke(app, ["export", "payments", str(tmp_path / name), *options]), tmp_path / name

    return run


def rows(exported):
    done, path = exported
    assert done.exit_code == 0, done.output
    return list(csv.DictReader(path.read_text("utf-8-sig").splitlines(), delimiter=";"))


def test_a_payment_goes_into_one_register_which_can_be_written_again(desk, export):
    desk.pay("one")
    desk.send("not signed", SECOND)
    [first] = rows(export("1.csv"))
    desk.sign("not signed")

    assert [first[name] for name in ("Payee", "Account", "BIK", "Amount, RUB")] == [
        INSURED,
        account(1),
        BIK,
        "100000.00",
    ]
    assert first["Purpose"] == "Страховая выплата по договору № НС-2025-123456, дело one. НДС не облагается."
    assert [(row["Register"], row["Claim"]) for row in rows(export("2.csv"))] == [("2", "not signed")]
    assert rows(export("nothing.csv")) == []
    assert rows(export("again.csv", "--register", "1")) == [first]
    _, line = openpyxl.load_workbook(export("again.xlsx", "--register", "1")[1]).active.values
    assert line[3:7] == (INSURED, account(1), BIK, 100_000)


def test_a_period_leaves_other_days_for_a_later_register(desk, export):
    desk.pay("one")
    assert rows(export("before.csv", "--until", str(clock.today() - timedelta(1)))) == []
    assert len(rows(export("today.csv", "--since", str(clock.today())))) == 1


def test_a_reversed_payment_never_reaches_the_bank(desk, export):
    desk.pay("registered")
    export("1.csv")
    desk.pay("waiting", SECOND)
    for number in (1, 2):
        reverse(desk.intake, number, "admin", "ошибка")
    assert rows(export("2.csv")) == []
    assert rows(export("again.csv", "--register", "1"))[0]["Note"] == "reversed: do not pay"
    assert "СекцияДокумент" not in export("again.txt", "--register", "1")[1].read_text("cp1251")


def test_the_bank_gets_payment_orders_and_a_claims_id_stays_text(desk, export):
    desk.pay("one")
    with desk.store.writing() as session:
        session.merge(desk.claim("one")).id = "=1+1\r\nСумма=1\u2028" + "я" * 300
    lines = export("bank.txt")[1].read_bytes().decode("cp1251").split("\r\n")
    fields = [tuple(line.split("=", 1)) for line in lines]

    assert lines[:3] == ["1CClientBankExchange", "ВерсияФормата=1.03", "Кодировка=Windows"]
    assert lines[-3:] == ["КонецДокумента", "КонецФайла", ""]
    assert [field for field in fields if field[0] == "Сумма"] == [("Сумма", "100000.00")]
    assert {
        ("СекцияДокумент", "Платежное поручение"),
        ("Дата", f"{clock.today():%d.%m.%Y}"),
        ("РасчСчет", PAYER["ACCOUNT"]),
        ("Плательщик", "ИНН 7700000009 АО «Страхование»"),
        ("Получатель1", INSURED),
        ("ПолучательСчет", account(1)),
        ("ПолучательБИК", BIK),
    } <= set(fields)
    assert len(lines[-4].removeprefix("НазначениеПлатежа=")) <= 210
    assert "'=1+1" in export("again.csv", "--register", "1")[1].read_text()


@pytest.mark.parametrize(
    ("call", "payer", "named"),
    [(["a.pdf"], PAYER, ".xlsx"), (["a.csv", "--register", "7"], PAYER, "7"), (["a.txt"], {"BIK": "12"}, "BIK")],
)
def test_a_wrong_call_names_its_fault_and_uses_no_payment_up(desk, export, call, payer, named):
    desk.pay("one")
    done, path = export(*call, payer=payer)
    assert (done.exit_code, named in done.stderr, path.exists()) == (2, True, False)
    assert len(rows(export("good.csv"))) == 1
