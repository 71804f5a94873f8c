"""Which letters a result allows, and each as a file."""

import re
from dataclasses import dataclass

from desk.letters.act import write_act
from desk.letters.paper import OfficeSheet
from desk.letters.particulars import Particulars
from desk.letters.to_claimant import to_send_again, write_refusal, write_request
from rules.loading.catalog import Catalog
from rules.model.handling import Handling
from rules.model.manifest import Manifest
from rules.model.result import Result
from store import clock

DOCX_TYPE = "application/vnd.openxmlformats-officedocument.wordprocessingml.document"
_LETTERS = {
    "request": ("Запрос документов", write_request),
    "refusal": ("Отказ в выплате", write_refusal),
    "act": ("Страховой акт", write_act),
}
_LONGEST_ID = 80


@dataclass(frozen=True)
class Letter:
    file_name: str
    content: bytes


def available(result: Result) -> list[str]:
    if result.outcome in ("pay", "refuse"):
        return ["act" if result.outcome == "pay" else "refusal"]
    return ["request"] if result.missing or to_send_again(result) else []


def compose(
    kind: str, result: Result, manifest: Manifest, catalog: Catalog, *, handler: str, handling: Handling | None = None
) -> Letter:
    """Raises ValueError unless `kind` is available for this result."""
    if kind not in available(result):
        raise ValueError(f"a claim whose outcome is {result.outcome} has no such letter")
    title, write = _LETTERS[kind]
    product = catalog.products.get(result.product or "")
    paper = OfficeSheet(title, handler)
    write(paper, Particulars(result, manifest, product, handling or Handling(), handler, clock.today()))
    claim_id = re.sub(r"[^\w-]+", "_", result.claim)[:_LONGEST_ID]
    return Letter(f"{title} {claim_id}.docx", paper.content())
