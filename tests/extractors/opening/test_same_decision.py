from decimal import Decimal
from functools import partial

import pytest

from extractors.pool import PagePool
from extractors.reading import ClaimFile, ClaimReader
from fixtures.formats.containers import CONTAINERS
from fixtures.formats.documents import claim_files
from fixtures.formats.papers import CLAIM
from rules import Manifest, decide, load_catalog
from tests.extractors.drawing import pdf

pytestmark = pytest.mark.slow

MANIFEST = {
    "id": "claim",
    "product": "sogaz-accident",
    "risk": "temporary_disability",
    "received_on": "2025-06-25",
    "policy": {
        "number": "НС-2025-000017",
        "insured": {"name": "Зорина Анна Петровна", "born": "1990-03-14"},
        "start": "2025-01-11",
        "end": "2026-01-10",
        "sum_insured": "1000000.00",
        "risks": ["temporary_disability"],
        "terms": {"daily_rate_percent": "0.5"},
    },
}


def printed(paper, canvas):
    for number, row in enumerate(paper):
        canvas.drawString(70, 760 - 24 * number, " ".join(row))


@pytest.fixture(scope="module")
def decision(tmp_path_factory):
    with PagePool(1) as pool:
        reader, catalog = ClaimReader(pool), load_catalog()

        def decision(data):
            (path := tmp_path_factory.mktemp("claim") / "file").write_bytes(data)
            reading, _ = reader.understand(reader.start([ClaimFile.at(path, "file")]).wait())
            result = decide(Manifest.model_validate(MANIFEST), reading, catalog)
            return result.outcome, result.amount, reading.problems

        yield decision


@pytest.mark.parametrize("kind", CONTAINERS)
def test_a_claim_is_paid_alike_in_any_container(decision, kind):
    files = {f"{number}.pdf": pdf(partial(printed, paper)) for number, paper in enumerate(CLAIM)}
    assert decision(CONTAINERS[kind](files)) == ("pay", Decimal(100_000), [])


@pytest.mark.parametrize("kind", ["docx", "doc", "rtf", "odt", "xlsx", "xls", "ods", "html", "mht", "txt"])
def test_a_claim_is_paid_alike_in_any_office_format(decision, kind):
    assert decision(claim_files()[kind]) == ("pay", Decimal(100_000), [])
