from desk.cli.summary import result_summary
from desk.terminal import console
from rules.deciding.engine import decide
from rules.loading.catalog import load_catalog
from tests.desk.letters.cases import claim


def test_a_step_prints_money_as_the_verdict_does_and_days_as_a_count(capsys):
    console().print(result_summary(decide(*claim(), load_catalog())))
    printed = " ".join(capsys.readouterr().out.split())
    assert "PAY 10,000.00 RUB" in printed
    assert "Sum insured: 100,000.00 RUB" in printed
    assert "10000.00" not in printed
    assert ": 20 §" in printed
