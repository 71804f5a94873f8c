"""How long `claim-intake policies import` takes for a large export, as CSV and as XLSX, each into an empty store.

Run `python -m benchmarks.policies`.
"""

import argparse
import csv
import json
import sys
import tempfile
from collections.abc import Iterator
from datetime import date, timedelta
from pathlib import Path

import xlsxwriter

from benchmarks.measuring import CLAIM_INTAKE, measure

_SAMPLE = Path(__file__).parents[1] / "fixtures" / "policies" / "export.csv"
_LONGEST_SECONDS_PER_100_000 = 60


def _rows(count: int) -> Iterator[list[str]]:
    """The sample's first policy, with a number, name, dates and sum of each row's own."""
    header, first, *_ = csv.reader(_SAMPLE.read_text("utf-8").splitlines(), delimiter=";")
    yield header
    for number in range(count):
        name = "".join("абвгдежзик"[int(digit)] for digit in str(number)).capitalize() + "ова Анна Петровна"
        start = date(2024, 1, 1) + timedelta(number % 700)
        days = [
            f"{day:%d.%m.%Y}" for day in (date(1960, 1, 1) + timedelta(number % 15000), start, start + timedelta(364))
        ]
        yield [f"НС-{number:07}", first[1], name, *days, f"{100 + number % 900} 000,00", *first[7:]]


def _write(path: Path, count: int) -> None:
    if path.suffix == ".csv":
        with path.open("w", encoding="cp1251", newline="") as file:
            csv.writer(file, delimiter=";").writerows(_rows(count))
        return
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet()
        for number, row in enumerate(_rows(count)):
            sheet.write_row(number, 0, row)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--policies", type=int, default=100_000)
    count, slowest = parser.parse_args().policies, 0.0
    with tempfile.TemporaryDirectory() as folder:
        for suffix in ("csv", "xlsx"):
            _write(path := Path(folder) / f"export.{suffix}", count)
            run = measure([CLAIM_INTAKE, "policies", "import", path, "--json"], CLAIM_INTAKE_HOME=f"{folder}/{suffix}")
            print(f"{suffix}: {json.loads(run.output)['added']} policies in {run.seconds:.1f} s, {run.megabytes} MB")
            slowest = max(slowest, run.seconds)
    if slowest > _LONGEST_SECONDS_PER_100_000 * max(count / 100_000, 1):
        sys.exit(f"Slower than {_LONGEST_SECONDS_PER_100_000} s for 100,000 policies.")


if __name__ == "__main__":
    main()
