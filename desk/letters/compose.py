"""Which letters a result allows, and what each says."""

from desk.letters.act import write_act
from desk.letters.particulars import Particulars
from desk.letters.sheet import OfficeSheet
from desk.letters.to_claimant import write_refusal, write_request
from desk.letters.unclear import to_send_again
from rules.model.result import Result

TITLES = {"request": "Запрос документов", "refusal": "Отказ в выплате", "act": "Страховой акт"}
_WRITERS = {"request": write_request, "refusal": write_refusal, "act": write_act}
_DRAFT_MARK = "ПРОЕКТ. Решение не утверждено, документ не имеет силы"


def fitting_kind(result: Result) -> str | None:
    if result.outcome in ("pay", "refuse"):
        return "act" if result.outcome == "pay" else "refusal"
    return "request" if result.missing or to_send_again(result) else None


def compose(claim: Particulars) -> OfficeSheet:
    """Raises ValueError when no letter fits the result."""
    if (kind := fitting_kind(claim.result)) is None:
        raise ValueError("this result needs a handler, not a letter")
    sheet = OfficeSheet(TITLES[kind], None if claim.number else _DRAFT_MARK)
    _WRITERS[kind](sheet, claim)
    return sheet
